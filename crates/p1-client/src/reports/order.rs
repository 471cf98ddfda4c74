//! Ordering a report, and recognising the order among P1's generations if the reply was lost.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Generation, Parameter, ParameterValues, Report};
use crate::{
    Caller, Client, Profile, Scope, error::Result, json::Tolerant, profile::Key, transport::Request,
};

/// What to generate. It serialises, so that it can be stored before it is sent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Order {
    report_id: i64,
    report_code: String,
    format: String,
    /// Each parameter's id with its values. Stored orders hold these as pairs, so pairs they stay.
    values: Vec<(i64, Vec<Value>)>,
}

impl Client {
    /// Orders a report. If this fails with [`Error::outcome_unknown`](crate::Error::outcome_unknown),
    /// look for the order among [`Client::report_generations`] with [`Order::matches`] before
    /// ordering again.
    pub async fn order_report(&self, caller: &Caller, order: &Order) -> Result<Generation> {
        let url = self.profile().url(Key::ReportOrdersPath, &[]);
        let content = order.to_wire(self.profile()).to_string();
        let request = Request::post(url, "application/json", content)?.writing();

        self.call_json(caller, Scope::Reports, request, |body| {
            Generation::read_single(body, self.profile())
        })
        .await
    }
}

impl Order {
    /// An order with no parameter set. `format` should be one of the report's `formats`.
    pub fn new(report: &Report, format: &str) -> Self {
        Self {
            report_id: report.id,
            report_code: report.code.clone(),
            format: format.to_owned(),
            values: Vec::new(),
        }
    }

    /// Sets a parameter, or with no values unsets it. Each value is typed as the catalogue types
    /// the parameter's choices.
    pub fn set(&mut self, parameter: &Parameter, values: &[String]) {
        self.values.retain(|(id, _)| *id != parameter.id);
        if values.is_empty() {
            return;
        }

        let values = values.iter().map(|value| typed(parameter, value)).collect();
        self.values.push((parameter.id, values));
    }

    /// Whether a listed generation is of this report, format and values.
    ///
    /// What P1 does not list is taken to agree, and P1 may add parameters of its own.
    pub fn matches(&self, generation: &Generation) -> bool {
        let same_report = agrees(&self.report_code, generation.report_code.as_deref());
        let same_format = agrees(&self.format, generation.format.as_deref());

        let listed = &generation.parameters;
        let same_values = listed.is_empty() || self.has_its_values_among(listed);

        same_report && same_format && same_values
    }

    fn has_its_values_among(&self, listed: &[ParameterValues]) -> bool {
        self.values.iter().all(|(id, ours)| {
            listed
                .iter()
                .any(|theirs| theirs.id == Some(*id) && same_values(ours, &theirs.values))
        })
    }

    fn to_wire(&self, profile: &Profile) -> Value {
        let as_text = profile.text(Key::ReportValues) == "text";

        let mut parameters = Vec::new();
        for (id, values) in &self.values {
            let values: Value = if as_text {
                values.iter().map(Value::text).collect()
            } else {
                values.clone().into()
            };
            parameters.push(json!({ "parametrRaportuDefinicjaId": id, "wartosci": values }));
        }

        json!({
            "raportId": self.report_id,
            "formatKod": self.format,
            "uzupelnioneWartosciParametrow": parameters,
        })
    }
}

/// The value as a number or a boolean where its type is one and it reads as one, otherwise as text.
fn typed(parameter: &Parameter, value: &str) -> Value {
    let type_name = type_of(parameter, value).unwrap_or_default();

    let parsed = match type_name.to_uppercase().as_str() {
        "INTEGER" | "INT" | "LONG" | "NUMBER" | "DOUBLE" | "FLOAT" | "DECIMAL" | "BIGDECIMAL" => {
            value.replace(',', ".").parse().ok().map(Value::Number)
        }
        "BOOLEAN" => Value::from(value).flag().map(Value::Bool),
        _ => None,
    };
    parsed.unwrap_or_else(|| value.into())
}

/// Only choices have types, so a value that is none of them takes the type of the first.
fn type_of<'a>(parameter: &'a Parameter, value: &str) -> Option<&'a str> {
    let choices = &parameter.choices;
    let chosen = choices.iter().find(|choice| choice.value == value);

    chosen.or(choices.first())?.value_type.as_deref()
}

fn agrees(ours: &str, theirs: Option<&str>) -> bool {
    theirs.is_none_or(|theirs| theirs.eq_ignore_ascii_case(ours))
}

/// Compares in any order.
fn same_values(ours: &[Value], theirs: &[String]) -> bool {
    let is_listed = |value: &Value| theirs.iter().any(|text| same_value(value, text));
    ours.len() == theirs.len() && ours.iter().all(is_listed)
}

/// Compares as text or as a number, since P1 may list our `5` as `5.0`.
fn same_value(ours: &Value, theirs: &str) -> bool {
    let same_text = ours.text().as_deref() == Some(theirs);
    let same_number = ours
        .as_f64()
        .is_some_and(|number| theirs.parse() == Ok(number));

    same_text || same_number
}
