//! An order for a report, checked against the catalogue.

use jiff::civil::Date;
use serde_json::Value;

use super::catalogue::{self, Report};

/// An order that the catalogue allows.
#[derive(Clone)]
pub(super) struct Order {
    pub(super) report: Report,
    pub(super) format: &'static str,
    /// The parameters that were filled in, in the catalogue's order.
    pub(super) arguments: Vec<Argument>,
}

/// The values that were given for one parameter.
#[derive(Clone)]
pub(super) struct Argument {
    pub(super) parameter_id: u32,
    pub(super) parameter_name: &'static str,
    pub(super) values: Vec<Value>,
}

impl Order {
    /// Reads a request's body. The error is the message for the client.
    pub(super) fn read(body: &Value, today: Date) -> Result<Self, String> {
        let report = catalogue::reports(today)
            .into_iter()
            .find(|report| report.is_active && body["raportId"] == report.id)
            .ok_or("Nie znaleziono aktywnego raportu")?;

        let format = report
            .formats
            .iter()
            .copied()
            .find(|&format| body["formatKod"] == format)
            .ok_or("Nieobsługiwany format raportu")?;

        let given = body["uzupelnioneWartosciParametrow"]
            .as_array()
            .ok_or("Brak listy parametrów")?;
        let arguments = read_arguments(&report, given)?;

        Ok(Self {
            report,
            format,
            arguments,
        })
    }

    /// The first value of a parameter, if it was given as text.
    pub(super) fn text_of(&self, parameter_id: u32) -> Option<&str> {
        let argument = self
            .arguments
            .iter()
            .find(|argument| argument.parameter_id == parameter_id)?;
        argument.values.first()?.as_str()
    }
}

fn read_arguments(report: &Report, given: &[Value]) -> Result<Vec<Argument>, String> {
    let mut arguments = Vec::new();

    for parameter in &report.parameters {
        let item = given
            .iter()
            .find(|item| item["parametrRaportuDefinicjaId"] == parameter.id);
        if item.is_none() && !parameter.is_required {
            continue;
        }

        let values = item
            .and_then(|item| item["wartosci"].as_array())
            .filter(|values| parameter.accepts(values))
            .ok_or_else(|| format!("Nieprawidłowa wartość parametru \"{}\"", parameter.code))?;
        arguments.push(Argument {
            parameter_id: parameter.id,
            parameter_name: parameter.name,
            values: values.clone(),
        });
    }

    // What is left over is not this report's, or was given twice.
    if arguments.len() != given.len() {
        return Err("Nieznany parametr".into());
    }
    Ok(arguments)
}
