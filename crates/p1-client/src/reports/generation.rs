use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Parameter, Report, catalogue::list};
use crate::{
    Caller, Client, Profile, Scope, dates,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// What to generate. It serialises, so that it can be stored before it is sent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Order {
    report_id: i64,
    report_code: String,
    format: String,
    values: Vec<(i64, Vec<Value>)>,
}

/// P1 names a generation by a number in one place and by a UUID in another.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct GenerationId {
    /// The UUID where P1 gave one, otherwise the number.
    pub primary: String,
    pub alternative: Option<String>,
}

/// One run of a report.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Generation {
    pub id: GenerationId,
    pub status: GenerationStatus,
    /// The status in P1's words.
    pub status_text: Option<String>,
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub ordered_at: Option<Timestamp>,
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub expected_at: Option<Timestamp>,
    #[cfg_attr(feature = "specta", specta(type = Option<String>))]
    pub available_until: Option<Timestamp>,
    /// The server's text: make it safe before using it as a name on disk.
    pub file_name: Option<String>,
    pub format: Option<String>,
    pub report_code: Option<String>,
    pub report_name: Option<String>,
    pub parameters: Vec<ParameterValues>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum GenerationStatus {
    /// Also any status that we do not know.
    Pending,
    Ready,
    Failed,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct ParameterValues {
    pub id: Option<i64>,
    pub name: Option<String>,
    pub values: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Period {
    Week,
    Year,
}

impl Client {
    /// Orders a report. If this fails with [`Error::outcome_unknown`], look for the order among
    /// [`Client::report_generations`] with [`Order::matches`] before ordering again.
    pub async fn order_report(&self, caller: &Caller, order: &Order) -> Result<Generation> {
        let url = self.profile().url(Key::ReportOrdersPath, &[]);
        let request = Request::post(
            url,
            "application/json",
            order.to_wire(self.profile()).to_string(),
        )?
        .writing();
        self.call_json(caller, Scope::Reports, request, |body| {
            let generation = body.field("generacje").items().first().unwrap_or(body);
            read_generation(generation, self.profile())
        })
        .await
    }

    /// The caller's own generations.
    pub async fn report_generations(
        &self,
        caller: &Caller,
        period: Period,
    ) -> Result<Vec<Generation>> {
        let path = match period {
            Period::Week => Key::ReportOrdersPath,
            Period::Year => Key::ReportHistoryPath,
        };
        self.call_json(
            caller,
            Scope::Reports,
            Request::get(self.profile().url(path, &[])),
            |body| {
                list(body, "generacje")?
                    .iter()
                    .map(|item| read_generation(item, self.profile()))
                    .collect()
            },
        )
        .await
    }
}

impl Order {
    pub fn new(report: &Report, format: &str) -> Self {
        Self {
            report_id: report.id,
            report_code: report.code.clone(),
            format: format.to_owned(),
            values: Vec::new(),
        }
    }

    /// Sets a parameter. Each value is typed as the catalogue types the parameter's choices.
    pub fn set(&mut self, parameter: &Parameter, values: &[String]) {
        self.values.retain(|(id, _)| *id != parameter.id);
        if !values.is_empty() {
            self.values.push((
                parameter.id,
                values.iter().map(|value| typed(parameter, value)).collect(),
            ));
        }
    }

    /// Whether a listed generation is of this report, format and values. P1 may add values of its own.
    pub fn matches(&self, generation: &Generation) -> bool {
        let same = |ours: &str, theirs: &Option<String>| {
            theirs.as_ref().is_none_or(|t| t.eq_ignore_ascii_case(ours))
        };
        let has = |id: i64, ours: &[Value]| {
            generation.parameters.iter().any(|theirs| {
                let is_listed =
                    |value: &Value| theirs.values.iter().any(|text| same_value(value, text));
                theirs.id == Some(id)
                    && theirs.values.len() == ours.len()
                    && ours.iter().all(is_listed)
            })
        };
        same(&self.report_code, &generation.report_code)
            && same(&self.format, &generation.format)
            && (generation.parameters.is_empty()
                || self.values.iter().all(|(id, ours)| has(*id, ours)))
    }

    fn to_wire(&self, profile: &Profile) -> Value {
        let as_text = profile.text(Key::ReportValues) == "text";
        let spell = |value: &Value| {
            if as_text {
                value.text().into()
            } else {
                value.clone()
            }
        };
        let values = self.values.iter().map(|(id, values)| {
            json!({ "parametrRaportuDefinicjaId": id, "wartosci": values.iter().map(spell).collect::<Value>() })
        });
        json!({
            "raportId": self.report_id,
            "formatKod": self.format,
            "uzupelnioneWartosciParametrow": values.collect::<Value>(),
        })
    }
}

impl GenerationId {
    pub fn new(id: impl Into<String>) -> Self {
        Self {
            primary: id.into(),
            alternative: None,
        }
    }

    /// Whether both name one generation, by either of its ids.
    pub fn same_as(&self, other: &Self) -> bool {
        self.spellings().any(|ours| {
            other
                .spellings()
                .any(|theirs| ours.eq_ignore_ascii_case(theirs))
        })
    }

    pub(super) fn spellings(&self) -> impl Iterator<Item = &str> {
        std::iter::once(self.primary.as_str()).chain(self.alternative.as_deref())
    }
}

fn typed(parameter: &Parameter, value: &str) -> Value {
    let choice = parameter
        .choices
        .iter()
        .find(|choice| choice.value == value)
        .or(parameter.choices.first());
    let kind = choice
        .and_then(|choice| choice.value_type.as_deref())
        .unwrap_or_default()
        .to_uppercase();
    let parsed = match kind.as_str() {
        "INTEGER" | "INT" | "LONG" | "NUMBER" | "DOUBLE" | "FLOAT" | "DECIMAL" | "BIGDECIMAL" => {
            value.replace(',', ".").parse().ok().map(Value::Number)
        }
        "BOOLEAN" => Value::from(value).flag().map(Value::Bool),
        _ => None,
    };
    parsed.unwrap_or_else(|| value.into())
}

fn same_value(ours: &Value, theirs: &str) -> bool {
    ours.text().as_deref() == Some(theirs)
        || ours
            .as_f64()
            .is_some_and(|number| theirs.parse() == Ok(number))
}

pub(super) fn read_generation(item: &Value, profile: &Profile) -> Result<Generation> {
    let text = |key| item.field(key).text();
    let zone = profile.zone();
    let time = |key| dates::instant(item.field(key), &zone);
    let mut ids = [text("generacjaUid"), text("generacjaId")]
        .into_iter()
        .flatten();
    let primary = ids
        .next()
        .ok_or_else(|| Error::unreadable("a generation has no id"))?;
    let plain = |word: &str| word.to_uppercase().replace('Ł', "L").replace('Ą', "A");
    let status = plain(&text("generacjaStatus").unwrap_or_default());
    Ok(Generation {
        id: GenerationId {
            alternative: ids.find(|other| *other != primary),
            primary,
        },
        status: if profile
            .list(Key::ReportReadyStatus)
            .any(|ready| status == plain(ready))
        {
            GenerationStatus::Ready
        } else if profile
            .list(Key::ReportFailedStatus)
            .any(|failed| status.contains(&plain(failed)))
        {
            GenerationStatus::Failed
        } else {
            GenerationStatus::Pending
        },
        status_text: text("generacjaStatus"),
        ordered_at: time("generacjaZlecenieData"),
        expected_at: time("generacjaPrognozowanaData"),
        available_until: time("generacjaDataDostepnosciDo"),
        file_name: text("generacjaNazwaPliku"),
        format: text("generacjaFormat"),
        report_code: text("raportKod"),
        report_name: text("raportNazwa"),
        parameters: item
            .field("przekazaneWartosciParametrow")
            .items()
            .iter()
            .map(read_values)
            .collect(),
    })
}

fn read_values(parameter: &Value) -> ParameterValues {
    ParameterValues {
        id: parameter.field("parametrRaportuDefinicjaId").integer(),
        name: parameter.field("parametrNazwa").text(),
        values: parameter
            .field("wartosci")
            .items()
            .iter()
            .filter_map(Value::text)
            .collect(),
    }
}
