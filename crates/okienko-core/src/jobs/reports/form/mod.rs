//! Checks an order against the catalogue before it is stored or sent.

mod pattern;

use std::collections::BTreeMap;

use jiff::{ToSpan, civil::Date};
use okienko_text::fold;
use p1_client::{
    Pesel,
    reports::{Generation, Order, Parameter, ParameterKind, Report},
};
use serde::{Deserialize, Serialize};

use crate::base::{Cause, Error, Field, Result};

/// Stands for last month in whatever spelling the parameter takes. With `-start` or `-end` after
/// it, it stands for that month's first or last day.
pub(super) const PREVIOUS_MONTH: &str = "@previous-month";

const MONTH_FORMATS: &[&str] = &["%Y-%m", "%m.%Y", "%m-%Y", "%Y%m", "%m/%Y", "%Y/%m", "%Y.%m"];
const DAY_FORMATS: &[&str] = &["%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y", "%Y%m%d"];

/// Parts of words that make a parameter one about a person.
const PERSONAL_WORDS: [&str; 6] = ["pesel", "nazwisk", "imie", "imion", "pacjent", "urodz"];

/// In characters.
const LONGEST_VALUE: usize = 2000;
/// How many of a parameter's choices an error lists.
const CHOICES_LISTED: usize = 24;

/// An order as the user gives it. An error's field is the format or a parameter.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct OrderRequest {
    pub code: String,
    pub format: String,
    /// By the parameters' codes. One that is absent takes its default; one with no values stays empty.
    pub values: BTreeMap<String, Vec<String>>,
}

/// A request that the catalogue accepts, with defaults and months filled in.
pub(super) struct Checked<'a> {
    pub(super) report: &'a Report,
    pub(super) request: OrderRequest,
    pub(super) order: Order,
}

impl OrderRequest {
    /// The request that would make this generation again.
    pub(super) fn repeating(generation: &Generation, report: &Report) -> Self {
        let mut values = BTreeMap::new();
        for parameter in inputs(report) {
            let given = generation
                .parameters
                .iter()
                .find(|given| given.id == Some(parameter.id))
                .map(|given| given.values.clone());
            values.insert(parameter.code.clone(), given.unwrap_or_default());
        }

        Self {
            code: report.code.clone(),
            format: generation.format.clone().unwrap_or_default(),
            values,
        }
    }

    pub(super) fn check<'a>(&self, catalogue: &'a [Report], today: Date) -> Result<Checked<'a>> {
        let report = self.find_report(catalogue)?;
        let format = self.checked_format(report)?;
        self.refuse_unknown_parameters(report)?;

        let mut order = Order::new(report, &format);
        let mut values = BTreeMap::new();
        for parameter in inputs(report) {
            let accepted = accepted_values(parameter, self.given_for(parameter), today)
                .map_err(|error| error.in_item(Field::Parameter, &parameter.code))?;
            order.set(parameter, &accepted);
            values.insert(parameter.code.clone(), accepted);
        }

        let request = Self {
            code: report.code.clone(),
            format,
            values,
        };
        Ok(Checked {
            report,
            request,
            order,
        })
    }

    /// The catalogue may list a retired report under the same code as its successor.
    fn find_report<'a>(&self, catalogue: &'a [Report]) -> Result<&'a Report> {
        let report = catalogue
            .iter()
            .filter(|report| report.code.eq_ignore_ascii_case(self.code.trim()))
            .max_by_key(|report| report.active);

        match report {
            Some(report) if report.active => Ok(report),
            Some(_) => Err(Cause::ReportInactive.into()),
            None => {
                let code = self.code.clone();
                Err(Cause::UnknownReport { code }.into())
            }
        }
    }

    fn checked_format(&self, report: &Report) -> Result<String> {
        let format = self.format.trim().to_uppercase();

        if !report.formats.is_empty() && !report.formats.contains(&format) {
            let offered = report.formats.join(", ");
            return Err(Cause::FormatNotOffered { offered }.in_field(Field::Format));
        }
        Ok(format)
    }

    fn refuse_unknown_parameters(&self, report: &Report) -> Result<()> {
        let codes: Vec<&str> = inputs(report).map(|input| input.code.as_str()).collect();
        let is_known = |name: &str| codes.iter().any(|code| code.eq_ignore_ascii_case(name));
        let Some(name) = self.values.keys().find(|name| !is_known(name)) else {
            return Ok(());
        };

        let known = if codes.is_empty() {
            "–".to_owned()
        } else {
            codes.join(", ")
        };
        let name = name.clone();
        Err(Cause::UnknownParameter { name, known }.into())
    }

    fn given_for(&self, parameter: &Parameter) -> Option<&[String]> {
        self.values
            .iter()
            .find(|(code, _)| parameter.code.eq_ignore_ascii_case(code))
            .map(|(_, given)| given.as_slice())
    }
}

impl Checked<'_> {
    /// The request as it may be remembered. Free text in a report on people may name one, so only
    /// its choices are kept.
    pub(super) fn without_personal_data(&self) -> OrderRequest {
        let mut request = self.request.clone();

        request.values.retain(|code, values| {
            let mut parameters = self.report.parameters.iter();
            parameters.any(|known| known.code == *code && !self.may_name_someone(known, values))
        });
        request
    }

    fn may_name_someone(&self, parameter: &Parameter, values: &[String]) -> bool {
        let names = fold(&format!("{} {}", parameter.code, parameter.name));

        let is_about_person = PERSONAL_WORDS.iter().any(|word| names.contains(word));
        let holds_pesel = values.iter().any(|value| value.parse::<Pesel>().is_ok());
        let is_text_on_people = parameter.kind == ParameterKind::Text && self.report.personal_data;
        is_about_person || holds_pesel || is_text_on_people
    }
}

/// The parameters that take values. The others are notes to the reader.
fn inputs(report: &Report) -> impl Iterator<Item = &Parameter> {
    let parameters = report.parameters.iter();
    parameters.filter(|parameter| parameter.kind != ParameterKind::Info)
}

/// A parameter's values as P1 takes them: those given, or its defaults if it was left out.
fn accepted_values(
    parameter: &Parameter,
    given: Option<&[String]>,
    today: Date,
) -> Result<Vec<String>> {
    let texts: Vec<&str> = match given {
        Some(given) => given.iter().map(|text| text.trim()).collect(),
        None => {
            let defaults = parameter.choices.iter().filter(|choice| choice.default);
            defaults.map(|choice| choice.value.trim()).collect()
        }
    };

    let mut values = Vec::new();
    for text in texts.into_iter().filter(|text| !text.is_empty()) {
        let value = accepted_value(parameter, text, today)?;
        if !values.contains(&value) {
            values.push(value);
        }
    }

    if values.is_empty() && parameter.required {
        let name = parameter.name.clone();
        return Err(Cause::ParameterMissing { name }.into());
    }
    if values.len() > 1 && parameter.kind != ParameterKind::ManyOf {
        return Err(not_offered(parameter));
    }
    Ok(values)
}

/// The first spelling of a text that the parameter takes.
fn accepted_value(parameter: &Parameter, text: &str, today: Date) -> Result<String> {
    let Some(spellings) = spellings(text, today) else {
        let name = parameter.name.clone();
        let offered = format!("{PREVIOUS_MONTH}, {PREVIOUS_MONTH}-start, {PREVIOUS_MONTH}-end");
        return Err(Cause::ValueNotOffered { name, offered }.into());
    };

    if parameter.kind == ParameterKind::Text {
        let fitting = spellings.into_iter().find(|value| fits(parameter, value));
        fitting.ok_or_else(|| malformed(parameter))
    } else {
        let chosen = spellings.iter().find_map(|value| choice(parameter, value));
        chosen.ok_or_else(|| not_offered(parameter))
    }
}

/// The ways in which P1 may want a text: itself and a PESEL's bare digits, or each spelling of
/// last month. There are none for a misspelt [`PREVIOUS_MONTH`].
fn spellings(text: &str, today: Date) -> Option<Vec<String>> {
    let Some(suffix) = text.strip_prefix(PREVIOUS_MONTH) else {
        let mut spellings = vec![text.to_owned()];
        if let Ok(pesel) = text.parse::<Pesel>() {
            spellings.push(pesel.to_string());
        }
        return Some(spellings);
    };

    let first_day = today.first_of_month() - 1.month();
    match suffix {
        "" => Some(spell(first_day, MONTH_FORMATS)),
        "-start" => Some(spell(first_day, DAY_FORMATS)),
        "-end" => Some(spell(first_day.last_of_month(), DAY_FORMATS)),
        _ => None,
    }
}

fn spell(day: Date, formats: &[&str]) -> Vec<String> {
    let spelt = |format: &&str| day.strftime(format).to_string();
    formats.iter().map(spelt).collect()
}

fn fits(parameter: &Parameter, value: &str) -> bool {
    if value.chars().count() > LONGEST_VALUE {
        return false;
    }

    match &parameter.pattern {
        Some(java_pattern) => pattern::allows(java_pattern, value),
        None => true,
    }
}

/// The choice spelt exactly so, or else one that differs only in letter case and accents.
fn choice(parameter: &Parameter, value: &str) -> Option<String> {
    let offered = || parameter.choices.iter().map(|choice| &choice.value);

    offered()
        .find(|choice| *choice == value)
        .or_else(|| offered().find(|choice| fold(choice) == fold(value)))
        .cloned()
}

fn malformed(parameter: &Parameter) -> Error {
    let name = parameter.name.clone();
    let message = parameter.pattern_message.as_deref();
    let rule = message.or(parameter.pattern.as_deref());

    Cause::ValueMalformed { name }.detail(rule.unwrap_or_default())
}

fn not_offered(parameter: &Parameter) -> Error {
    let name = parameter.name.clone();
    if parameter.choices.is_empty() {
        return Cause::ValueMalformed { name }.into();
    }

    let listed = parameter.choices.iter().take(CHOICES_LISTED);
    let values: Vec<&str> = listed.map(|choice| choice.value.as_str()).collect();
    let offered = values.join(", ");
    Cause::ValueNotOffered { name, offered }.into()
}
