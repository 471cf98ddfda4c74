//! Checks an order against the catalogue before it is stored or sent.

use std::collections::BTreeMap;

use jiff::{ToSpan, civil::Date};
use p1_client::reports::{Generation, Order, Parameter, ParameterKind, Report};
use serde::{Deserialize, Serialize};

use crate::{Cause, Result, text::fold};

/// Stands for last month in whatever spelling the parameter takes. With `-start` or `-end` after
/// it, it stands for that month's first or last day.
pub(super) const PREVIOUS_MONTH: &str = "@previous-month";
const LONGEST_VALUE: usize = 2000;

/// An order as the user gives it. An error's field is `format` or a parameter's code.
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
    pub(super) fn repeating(generation: &Generation, report: &Report) -> Self {
        let given = |parameter: &Parameter| {
            let values = generation
                .parameters
                .iter()
                .find(|values| values.id == Some(parameter.id));
            (
                parameter.code.clone(),
                values
                    .map(|values| values.values.clone())
                    .unwrap_or_default(),
            )
        };
        let values = report
            .parameters
            .iter()
            .filter(|parameter| parameter.kind != ParameterKind::Info)
            .map(given)
            .collect();
        Self {
            code: report.code.clone(),
            format: generation.format.clone().unwrap_or_default(),
            values,
        }
    }

    pub(super) fn check<'a>(&self, catalogue: &'a [Report], today: Date) -> Result<Checked<'a>> {
        let named = catalogue
            .iter()
            .filter(|report| report.code.eq_ignore_ascii_case(self.code.trim()));
        let report = named
            .max_by_key(|report| report.active)
            .ok_or(Cause::UnknownReport {
                code: self.code.clone(),
            })?;
        if !report.active {
            return Err(Cause::ReportInactive.into());
        }
        let format = self.format.trim().to_uppercase();
        if !report.formats.is_empty() && !report.formats.contains(&format) {
            return Err(Cause::FormatNotOffered {
                offered: report.formats.join(", "),
            }
            .in_field("format"));
        }
        let asked = || {
            report
                .parameters
                .iter()
                .filter(|parameter| parameter.kind != ParameterKind::Info)
        };
        if let Some(name) = self
            .values
            .keys()
            .find(|code| !asked().any(|parameter| parameter.code.eq_ignore_ascii_case(code)))
        {
            let known: Vec<&str> = asked().map(|parameter| parameter.code.as_str()).collect();
            return Err(Cause::UnknownParameter {
                name: name.clone(),
                known: if known.is_empty() {
                    "–".into()
                } else {
                    known.join(", ")
                },
            }
            .into());
        }
        let (mut order, mut values) = (Order::new(report, &format), BTreeMap::new());
        for parameter in asked() {
            let given = self
                .values
                .iter()
                .find(|(code, _)| parameter.code.eq_ignore_ascii_case(code))
                .map(|(_, given)| &given[..]);
            let settled =
                settle(parameter, given, today).map_err(|error| error.in_field(&parameter.code))?;
            order.set(parameter, &settled);
            values.insert(parameter.code.clone(), settled);
        }
        Ok(Checked {
            report,
            request: OrderRequest {
                code: report.code.clone(),
                format,
                values,
            },
            order,
        })
    }
}

impl Checked<'_> {
    /// Free text in a report on people may name one, so only its choices are remembered.
    pub(super) fn without_personal_data(&self) -> OrderRequest {
        let is_safe = |parameter: &Parameter, values: &[String]| {
            let about = fold(&format!("{} {}", parameter.code, parameter.name));
            let may_name_someone = ["pesel", "nazwisk", "imie", "imion", "pacjent", "urodz"]
                .iter()
                .any(|word| about.contains(word))
                || values
                    .iter()
                    .any(|value| value.parse::<p1_client::Pesel>().is_ok());
            !may_name_someone
                && (parameter.kind != ParameterKind::Text || !self.report.personal_data)
        };
        let mut request = self.request.clone();
        request.values.retain(|code, values| {
            self.report
                .parameters
                .iter()
                .any(|parameter| parameter.code == *code && is_safe(parameter, values))
        });
        request
    }
}

fn settle(parameter: &Parameter, given: Option<&[String]>, today: Date) -> Result<Vec<String>> {
    let name = parameter.name.clone();
    let offered = || {
        let values: Vec<&str> = parameter
            .choices
            .iter()
            .take(24)
            .map(|choice| choice.value.as_str())
            .collect();
        match values[..] {
            [] => Cause::ValueMalformed { name: name.clone() },
            _ => Cause::ValueNotOffered {
                name: name.clone(),
                offered: values.join(", "),
            },
        }
    };
    let mut values: Vec<String> = Vec::new();
    let defaults = parameter
        .choices
        .iter()
        .filter(|choice| choice.default && given.is_none())
        .map(|choice| &choice.value);
    for text in given
        .unwrap_or_default()
        .iter()
        .chain(defaults)
        .map(|text| text.trim())
        .filter(|text| !text.is_empty())
    {
        if text
            .strip_prefix(PREVIOUS_MONTH)
            .is_some_and(|rest| !["", "-start", "-end"].contains(&rest))
        {
            let offered = format!("{PREVIOUS_MONTH}, {PREVIOUS_MONTH}-start, {PREVIOUS_MONTH}-end");
            return Err(Cause::ValueNotOffered { name, offered }.into());
        }
        let mut spellings = spellings(text, today).into_iter();
        let value = match parameter.kind {
            ParameterKind::Text => spellings
                .find(|value| matches(parameter, value))
                .ok_or_else(|| {
                    Cause::ValueMalformed { name: name.clone() }.detail(
                        parameter
                            .pattern_message
                            .as_ref()
                            .or(parameter.pattern.as_ref())
                            .map_or("", String::as_str),
                    )
                })?,
            _ => spellings
                .find_map(|value| {
                    parameter
                        .choices
                        .iter()
                        .find(|choice| choice.value == value)
                        .or_else(|| {
                            parameter
                                .choices
                                .iter()
                                .find(|choice| fold(&choice.value) == fold(&value))
                        })
                })
                .map(|choice| choice.value.clone())
                .ok_or_else(offered)?,
        };
        if !values.contains(&value) {
            values.push(value);
        }
    }
    match values.len() {
        0 if parameter.required => Err(Cause::ParameterMissing { name }.into()),
        2.. if parameter.kind != ParameterKind::ManyOf => Err(offered().into()),
        _ => Ok(values),
    }
}

/// The text itself; then, for a month or a PESEL, the other ways in which P1 may want it.
fn spellings(text: &str, today: Date) -> Vec<String> {
    let month = today.first_of_month() - 1.month();
    let spell = |day: Date, formats: &[&str]| {
        formats
            .iter()
            .map(|format| day.strftime(format).to_string())
            .collect()
    };
    const DAYS: &[&str] = &["%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y", "%Y%m%d"];
    match text.strip_prefix(PREVIOUS_MONTH) {
        Some("") => spell(
            month,
            &["%Y-%m", "%m.%Y", "%m-%Y", "%Y%m", "%m/%Y", "%Y/%m", "%Y.%m"],
        ),
        Some("-start") => spell(month, DAYS),
        Some("-end") => spell(month.last_of_month(), DAYS),
        _ => [text.to_owned()]
            .into_iter()
            .chain(
                text.parse::<p1_client::Pesel>()
                    .ok()
                    .map(|pesel| pesel.to_string()),
            )
            .collect(),
    }
}

/// A pattern that cannot be compiled, or that takes too long, leaves the check to P1.
fn matches(parameter: &Parameter, value: &str) -> bool {
    let verdict = parameter.pattern.as_ref().and_then(|pattern| {
        let mut builder = fancy_regex::RegexBuilder::new(&format!("^(?:{})$", from_java(pattern)));
        builder
            .backtrack_limit(100_000)
            .delegate_size_limit(1 << 22)
            .build()
            .ok()?
            .is_match(value)
            .ok()
    });
    value.chars().count() <= LONGEST_VALUE && verdict.unwrap_or(true)
}

/// Java's classes are ASCII unless asked otherwise, and it can quote with `\Q…\E`.
fn from_java(pattern: &str) -> String {
    const CLASSES: [(&str, &str); 10] = [
        ("d", "[0-9]"),
        ("w", "[0-9A-Za-z_]"),
        ("W", "[^0-9A-Za-z_]"),
        ("h", r"[ \t\u{a0}]"),
        ("p{Digit}", "[0-9]"),
        ("p{Alpha}", "[A-Za-z]"),
        ("p{Alnum}", "[0-9A-Za-z]"),
        ("p{Upper}", "[A-Z]"),
        ("p{Lower}", "[a-z]"),
        ("p{Punct}", "[[:punct:]]"),
    ];
    let (mut translated, mut rest) = (String::new(), pattern);
    while let Some((before, escaped)) = rest.split_once('\\') {
        translated += before;
        rest = if let Some(quoted) = escaped.strip_prefix('Q') {
            let (literal, after) = quoted.split_once(r"\E").unwrap_or((quoted, ""));
            translated += &fancy_regex::escape(literal);
            after
        } else if let Some((name, class)) =
            CLASSES.iter().find(|(name, _)| escaped.starts_with(name))
        {
            translated += class;
            &escaped[name.len()..]
        } else {
            let (letter, after) = escaped.split_at(escaped.ceil_char_boundary(1));
            translated += &format!("\\{letter}");
            after
        };
    }
    translated + rest
}
