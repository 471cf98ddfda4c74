//! Dates as people type them.

use jiff::civil::Date;

/// Reads a date such as `2026-12-21` or `21.12.2026`. The year must have four digits.
pub fn parse_date(text: &str) -> Option<Date> {
    let text = text.trim();
    let date = match text.parse() {
        Ok(date) => date,
        Err(_) => Date::strptime("%d.%m.%Y", text.replace(['-', '/'], ".")).ok()?,
    };

    if date.year() < 1000 {
        return None;
    }
    Some(date)
}

/// Whether the text is a date, alone or with more behind it, such as the end of a period.
pub fn starts_with_date(text: &str) -> bool {
    const DATE_LENGTH: usize = "21.12.2026".len();

    is_likely_date(text) || text.get(..DATE_LENGTH).is_some_and(is_likely_date)
}

/// The year is checked because a number such as `10020304` spells a date too.
fn is_likely_date(text: &str) -> bool {
    parse_date(text).is_some_and(|date| (1900..2100).contains(&date.year()))
}
