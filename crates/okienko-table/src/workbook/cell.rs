//! A workbook's typed cells as text.
//!
//! A number is written in two steps. It is first kept exactly, behind a mark, and gets its look
//! when it is read, because that depends on its whole column.

use calamine::{DataRef, ExcelDateTime};
use okienko_text::fold;

/// Starts a cell that was a number.
pub(super) const NUMBER_MARK: char = '\u{1}';

/// The text that is kept for a cell, or `None` for an empty one.
pub(super) fn to_text(value: &DataRef<'_>) -> Option<String> {
    let text = match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => format!("{NUMBER_MARK}{number}"),
        DataRef::Float(number) => format!("{NUMBER_MARK}{}", float_text(*number)),
        DataRef::String(text) | DataRef::DurationIso(text) => text.replace(NUMBER_MARK, ""),
        DataRef::SharedString(text) => text.replace(NUMBER_MARK, ""),
        DataRef::DateTimeIso(text) => text.trim_end_matches("T00:00:00").replace('T', " "),
        DataRef::DateTime(time) => time_text(time),
        DataRef::Bool(true) => "PRAWDA".into(),
        DataRef::Bool(false) => "FAŁSZ".into(),
        DataRef::Error(error) => error.to_string(),
    };

    if text.is_empty() { None } else { Some(text) }
}

/// Whether a kept text is a number with a fraction.
pub(super) fn has_fraction(text: &str) -> bool {
    text.starts_with(NUMBER_MARK) && text.contains('.') && !is_scientific(text)
}

/// A kept text as it is shown with no regard to its column.
pub(crate) fn show_alone(text: String) -> String {
    match text.strip_prefix(NUMBER_MARK) {
        Some(number) => show_under_title(number, None),
        None => text,
    }
}

/// A number with a decimal comma and at least two places.
pub(super) fn show_with_fraction(number: &str) -> String {
    if is_scientific(number) {
        return number.replace('.', ",");
    }

    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    format!("{whole},{fraction:0<2}")
}

/// A number as it was kept, but with the leading zeros that a PESEL lost by being a number.
pub(super) fn show_under_title(number: &str, title: Option<&String>) -> String {
    if is_scientific(number) {
        return number.replace('.', ",");
    }

    let is_short_pesel = (8..=10).contains(&number.len())
        && title.is_some_and(|title| fold(title).contains("pesel"));
    if is_short_pesel {
        format!("{number:0>11}")
    } else {
        number.into()
    }
}

fn is_scientific(number: &str) -> bool {
    number.contains('E')
}

/// Excel keeps 15 digits. Beyond them a number is shown as rounded, never padded with zeros.
fn float_text(number: f64) -> String {
    if number.abs() >= 1e15 {
        return format!("{number:.14E}").replace('E', "E+");
    }

    let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    rounded.to_string()
}

fn time_text(time: &ExcelDateTime) -> String {
    const SECONDS_IN_A_DAY: f64 = 86_400.0;

    let has_no_date = time.is_duration() || time.as_f64() < 1.0;
    if has_no_date {
        let seconds = (time.as_f64() * SECONDS_IN_A_DAY).round() as i64;
        let minutes = seconds / 60;
        return format!(
            "{:02}:{:02}:{:02}",
            minutes / 60,
            minutes % 60,
            seconds % 60
        );
    }

    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}
