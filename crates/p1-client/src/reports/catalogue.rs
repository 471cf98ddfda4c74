//! The reports that P1 offers, and the parameters of each.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::list_in;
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
    /// The number by which it is ordered.
    pub id: i64,
    /// The code by which generations name it, or its number where P1 gives none.
    pub code: String,
    /// Its name for people, or its code where P1 gives none.
    pub name: String,
    /// P1's account of what it contains.
    pub description: Option<String>,
    /// The name of its category, or else that category's code.
    pub category: Option<String>,
    /// The name of its group, or else that group's code.
    pub group: Option<String>,
    /// An icon, usually SVG. It is the server's markup: show it only as an image.
    pub icon: Option<String>,
    /// Whether P1 has it switched on. It counts as active where P1 does not say.
    pub active: bool,
    /// The formats in which it can be ordered, in upper case, such as `CSV`.
    pub formats: Vec<String>,
    /// Whether it holds personal data. If so, P1 requires a warning wherever the content is shown.
    pub personal_data: bool,
    /// What an order may or must fill in, in P1's order.
    pub parameters: Vec<Parameter>,
}

/// One field in the form for ordering a report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Parameter {
    /// The number under which an order sends its values.
    pub id: i64,
    /// Its code, or its number where P1 gives none.
    pub code: String,
    /// Its label, or its code where P1 gives none.
    pub name: String,
    /// P1's hint on what to fill in.
    pub description: Option<String>,
    /// What kind of control it needs.
    pub kind: ParameterKind,
    /// Whether an order must give it a value. The client does not check this.
    pub required: bool,
    /// A Java regular expression that a value must match in full. The client does not check this.
    pub pattern: Option<String>,
    /// P1's message for a value that does not match the pattern.
    pub pattern_message: Option<String>,
    /// The values that P1 offers for it.
    pub choices: Vec<Choice>,
}

/// How a parameter takes its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ParameterKind {
    /// One of its choices (`DROPDOWN`).
    OneOf,
    /// Any number of its choices (`MULTIDROPDOWN`).
    ManyOf,
    /// Free text. This also stands for a list with no choices, and for any kind that we do not know.
    Text,
    /// A note to show. It takes no value.
    Info,
}

/// A value that P1 offers for a parameter.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Choice {
    /// The value as text, which is also its label.
    pub value: String,
    /// P1's name for the value's type, such as `STRING`.
    pub value_type: Option<String>,
    /// Whether a form should start with it chosen.
    pub default: bool,
}

impl Client {
    /// The reports that P1 lists for this caller, inactive ones included.
    pub async fn report_catalogue(&self, caller: &Caller) -> Result<Vec<Report>> {
        let request = Request::get(self.profile().url(Key::ReportCataloguePath, &[]));

        self.call_json(caller, Scope::Reports, request, |body| {
            list_in(body, "raporty")?.iter().map(read_report).collect()
        })
        .await
    }
}

fn read_report(report: &Value) -> Result<Report> {
    let text = |key| report.field(key).text();
    let number = |key| report.field(key).integer();

    let Some(id) = number("id").or_else(|| number("raportId")) else {
        return Err(Error::unreadable("a report has no id"));
    };
    let code = text("raportKod").unwrap_or_else(|| id.to_string());
    let name = text("raportNazwa").unwrap_or_else(|| code.clone());

    let mut parameters = Vec::new();
    for parameter in report.field("parametry").items() {
        parameters.push(read_parameter(parameter)?);
    }

    Ok(Report {
        id,
        code,
        name,
        description: text("raportOpis"),
        category: text("kategoriaNazwa").or_else(|| text("kategoriaKod")),
        group: text("grupaNazwa").or_else(|| text("grupaKod")),
        icon: text("raportIkona"),
        active: report.field("raportAktywny").flag().unwrap_or(true),
        formats: read_formats(report.field("raportFormat")),
        personal_data: report.field("daneOsobowe").flag().unwrap_or(false),
        parameters,
    })
}

/// Reads one string such as `PDF, CSV`, or a list.
fn read_formats(formats: &Value) -> Vec<String> {
    let joined = formats.texts().join(",");

    joined
        .split([',', ';', ' '])
        .filter(|format| !format.is_empty())
        .map(str::to_uppercase)
        .collect()
}

fn read_parameter(parameter: &Value) -> Result<Parameter> {
    let text = |key| parameter.field(key).text();

    let Some(id) = parameter.field("parametrRaportuDefinicjaId").integer() else {
        return Err(Error::unreadable("a report's parameter has no id"));
    };
    let code = text("parametrKod").unwrap_or_else(|| id.to_string());
    let name = text("parametrNazwa").unwrap_or_else(|| code.clone());

    let offered = parameter.field("parametryDostepneWartosci").items();
    let choices: Vec<Choice> = offered.iter().filter_map(read_choice).collect();

    let category = text("parametrKategoria").unwrap_or_default();
    let kind = match category.to_uppercase().as_str() {
        "DROPDOWN" if !choices.is_empty() => ParameterKind::OneOf,
        "MULTIDROPDOWN" if !choices.is_empty() => ParameterKind::ManyOf,
        "INFO" => ParameterKind::Info,
        _ => ParameterKind::Text,
    };

    Ok(Parameter {
        id,
        code,
        name,
        description: text("parametrOpis"),
        kind,
        required: parameter.field("parametrWymagany").flag().unwrap_or(false),
        pattern: text("parametrRegex"),
        pattern_message: text("parametrRegexKomunikat"),
        choices,
    })
}

/// Reads an object with `wartosc`, or a bare value.
fn read_choice(choice: &Value) -> Option<Choice> {
    Some(Choice {
        value: choice.field("wartosc").text().or_else(|| choice.text())?,
        value_type: choice.field("typ").text(),
        default: choice.field("domyslny").flag().unwrap_or(false),
    })
}
