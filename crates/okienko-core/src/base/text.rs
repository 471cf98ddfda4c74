//! The fields of forms, and dates as they are shown.

use jiff::{Timestamp, civil::Date};

use super::error::{Cause, Field, Result};

/// The days between two dates, inclusive. Either end may be open.
#[derive(Clone, Copy)]
pub(crate) struct Period {
    pub(crate) from: Option<Date>,
    pub(crate) to: Option<Date>,
}

impl Period {
    /// Reads the fields `from` and `to`.
    pub(crate) fn parse(from: &str, to: &str) -> Result<Self> {
        let from = optional_date(from, Field::From)?;
        let to = optional_date(to, Field::To)?;

        if from.zip(to).is_some_and(|(from, to)| from > to) {
            return Err(Cause::PeriodReversed.in_field(Field::To));
        }
        Ok(Self { from, to })
    }
}

/// `2026-12-21` or `21.12.2026`.
pub(crate) fn parse_date(text: &str) -> Result<Date> {
    okienko_text::parse_date(text).ok_or_else(|| Cause::BadDate.into())
}

pub(crate) fn optional_date(text: &str, field: Field) -> Result<Option<Date>> {
    let Some(text) = optional(text) else {
        return Ok(None);
    };

    let date = parse_date(&text).map_err(|error| error.in_field(field))?;
    Ok(Some(date))
}

/// The trimmed text of a field that must not be empty.
pub(crate) fn required(text: &str, field: Field) -> Result<String> {
    optional(text).ok_or_else(|| Cause::Required.in_field(field))
}

/// The trimmed text of a field, unless it is empty.
pub(crate) fn optional(text: &str) -> Option<String> {
    let text = text.trim().replace(char::is_control, " ");
    (!text.is_empty()).then_some(text)
}

pub(crate) fn polish_date(instant: Timestamp) -> Date {
    p1_client::polish_time().to_datetime(instant).date()
}

/// The Polish day, as `21.12.2026`.
pub(crate) fn shown_date(instant: Timestamp) -> String {
    polish_date(instant).strftime("%d.%m.%Y").to_string()
}

/// Polish time, as `21.12.2026 14:05`.
pub fn shown_time(instant: Timestamp) -> String {
    let local = p1_client::polish_time().to_datetime(instant);
    local.strftime("%d.%m.%Y %H:%M").to_string()
}
