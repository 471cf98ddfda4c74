use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{
    Caller, Client, Scope,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// A report that the caller may order.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Report {
    pub id: i64,
    pub code: String,
    pub name: String,
    pub description: Option<String>,
    pub category: Option<String>,
    pub group: Option<String>,
    /// Usually SVG. It is the server's markup: show it only as an image.
    pub icon: Option<String>,
    pub active: bool,
    /// In upper case, such as `CSV`.
    pub formats: Vec<String>,
    /// If set, P1 requires a warning wherever the content is shown.
    pub personal_data: bool,
    pub parameters: Vec<Parameter>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Parameter {
    pub id: i64,
    pub code: String,
    pub name: String,
    pub description: Option<String>,
    pub kind: ParameterKind,
    pub required: bool,
    /// A Java regular expression that a value must match in full.
    pub pattern: Option<String>,
    pub pattern_message: Option<String>,
    pub choices: Vec<Choice>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ParameterKind {
    OneOf,
    ManyOf,
    /// Also any kind that we do not know.
    Text,
    /// A note to show. It takes no value.
    Info,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Choice {
    pub value: String,
    /// P1's name for the value's type, such as `STRING`.
    pub value_type: Option<String>,
    pub default: bool,
}

impl Client {
    pub async fn report_catalogue(&self, caller: &Caller) -> Result<Vec<Report>> {
        let request = Request::get(self.profile().url(Key::ReportCataloguePath, &[]));
        self.call_json(caller, Scope::Reports, request, |body| {
            list(body, "raporty")?.iter().map(read_report).collect()
        })
        .await
    }
}

/// The list under `key`, or the body itself. A success with no list is an empty one.
pub(super) fn list<'a>(body: &'a Value, key: &str) -> Result<&'a [Value]> {
    match (body, body.field(key)) {
        (Value::Array(items), _) => Ok(items),
        (_, Value::Null) if body.field("wynik").is_null() && body.get(key).is_none() => {
            Err(Error::unreadable(format_args!("the reply has no {key}")))
        }
        (_, items) => Ok(items.items()),
    }
}

fn read_report(report: &Value) -> Result<Report> {
    let text = |key| report.field(key).text();
    let id = report
        .field("id")
        .integer()
        .or(report.field("raportId").integer());
    let id = id.ok_or_else(|| Error::unreadable("a report has no id"))?;
    let code = text("raportKod").unwrap_or_else(|| id.to_string());
    let formats = report
        .field("raportFormat")
        .items()
        .iter()
        .filter_map(Value::text)
        .collect::<Vec<_>>()
        .join(",");
    Ok(Report {
        id,
        name: text("raportNazwa").unwrap_or_else(|| code.clone()),
        code,
        description: text("raportOpis"),
        category: text("kategoriaNazwa").or_else(|| text("kategoriaKod")),
        group: text("grupaNazwa").or_else(|| text("grupaKod")),
        icon: text("raportIkona"),
        active: report.field("raportAktywny").flag().unwrap_or(true),
        formats: formats
            .split([',', ';', ' '])
            .filter(|format| !format.is_empty())
            .map(str::to_uppercase)
            .collect(),
        personal_data: report.field("daneOsobowe").flag().unwrap_or(false),
        parameters: report
            .field("parametry")
            .items()
            .iter()
            .map(read_parameter)
            .collect::<Result<_>>()?,
    })
}

fn read_parameter(parameter: &Value) -> Result<Parameter> {
    let text = |key| parameter.field(key).text();
    let id = parameter.field("parametrRaportuDefinicjaId").integer();
    let id = id.ok_or_else(|| Error::unreadable("a report's parameter has no id"))?;
    let code = text("parametrKod").unwrap_or_else(|| id.to_string());
    let choices: Vec<_> = parameter
        .field("parametryDostepneWartosci")
        .items()
        .iter()
        .filter_map(read_choice)
        .collect();
    Ok(Parameter {
        id,
        name: text("parametrNazwa").unwrap_or_else(|| code.clone()),
        code,
        description: text("parametrOpis"),
        kind: match text("parametrKategoria")
            .unwrap_or_default()
            .to_uppercase()
            .as_str()
        {
            "DROPDOWN" if !choices.is_empty() => ParameterKind::OneOf,
            "MULTIDROPDOWN" if !choices.is_empty() => ParameterKind::ManyOf,
            "INFO" => ParameterKind::Info,
            _ => ParameterKind::Text,
        },
        required: parameter.field("parametrWymagany").flag().unwrap_or(false),
        pattern: text("parametrRegex"),
        pattern_message: text("parametrRegexKomunikat"),
        choices,
    })
}

fn read_choice(choice: &Value) -> Option<Choice> {
    Some(Choice {
        value: choice.field("wartosc").text().or_else(|| choice.text())?,
        value_type: choice.field("typ").text(),
        default: choice.field("domyslny").flag().unwrap_or(false),
    })
}
