//! What a single cell or row holds: an amount, a date, a total or nothing.

use jiff::civil::{Date, DateTime, Time};
use okienko_text::fold;

/// A spreadsheet keeps this many digits exactly.
const MOST_DIGITS: usize = 15;
/// What a row that sums up the others starts with.
const TOTAL_LABELS: [&str; 5] = ["razem", "suma", "ogolem", "lacznie", "total"];

/// An exact decimal: `units` / 10^`places`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Amount {
    pub(crate) units: i64,
    pub(crate) places: u32,
}

/// How to read a date whose year comes last.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl Amount {
    /// Reads an amount with this decimal mark. Thousands may be set apart, and a currency may
    /// follow.
    pub(crate) fn parse(cell: &str, decimal_mark: char) -> Option<Self> {
        let number = cell
            .trim_end_matches("zł")
            .trim_end_matches("PLN")
            .trim_end();
        let is_negative = number.starts_with(['-', '−']);
        let unsigned = number.strip_prefix(['-', '−']).unwrap_or(number);
        let (whole, fraction) = match unsigned.split_once(decimal_mark) {
            Some((_, "")) => return None,
            Some(parts) => parts,
            None => (unsigned, ""),
        };
        if !is_well_grouped(whole) {
            return None;
        }

        let whole_digits = whole.chars().filter(|&c| !is_group_separator(c));
        let mut units = 0;
        for (at, digit) in whole_digits.chain(fraction.chars()).enumerate() {
            if at >= MOST_DIGITS {
                return None;
            }
            units = units * 10 + i64::from(digit.to_digit(10)?);
        }

        Some(Self {
            units: if is_negative { -units } else { units },
            places: fraction.len() as u32,
        })
    }

    pub(crate) fn to_f64(self) -> f64 {
        self.units as f64 / 10f64.powi(self.places.cast_signed())
    }
}

/// Reads a date with its year first or last, any of the usual separators, and perhaps a time.
pub(crate) fn parse_date_time(cell: &str, order: DateOrder) -> Option<DateTime> {
    let (date, time) = cell.split_once([' ', 'T']).unwrap_or((cell, ""));
    Some(parse_date(date, order)?.to_datetime(parse_time(time)?))
}

/// Whether the cell has digits and no letters.
pub(crate) fn is_value(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic)
}

/// Whether the row sums up the others, and so must not be added to them.
pub(crate) fn is_total(row: &[String]) -> bool {
    let Some(label) = row.iter().find(|cell| !cell.is_empty()) else {
        return false;
    };

    // Checked first, so that few cells need to be folded.
    let could_be_a_label = label.len() < 24 && label.starts_with(char::is_alphabetic);
    could_be_a_label && TOTAL_LABELS.contains(&fold(label).trim_end_matches([':', ' ']))
}

/// The number of cells that are not empty.
pub(crate) fn filled_cells(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

/// The number of cells up to the last that is not empty.
pub(crate) fn filled_width(row: &[String]) -> usize {
    let last_filled = row.iter().rposition(|cell| !cell.is_empty());
    last_filled.map_or(0, |last| last + 1)
}

/// In an amount's whole part, a comma or a point can only set thousands apart.
fn is_group_separator(c: char) -> bool {
    c.is_whitespace() || c == '.' || c == ','
}

/// Whether a whole part is written as a number is: in threes or in one piece, with no leading zero.
fn is_well_grouped(whole: &str) -> bool {
    let Some((first, others)) = whole.split_once(is_group_separator) else {
        let has_leading_zero = whole.len() > 1 && whole.starts_with('0');
        return !whole.is_empty() && !has_leading_zero;
    };

    let first_fits = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let others_fit = others
        .split(is_group_separator)
        .all(|group| group.len() == 3);
    first_fits && others_fit
}

fn parse_date(text: &str, order: DateOrder) -> Option<Date> {
    let mut parts = text.split(['-', '.', '/']);
    let first = parts.next()?;
    let second = parts.next()?;
    let third = parts.next()?;
    if parts.next().is_some() {
        return None;
    }

    match (first.len(), third.len(), order) {
        (4, 1 | 2, _) => date_of(first, second, third),
        (1 | 2, 4, DateOrder::MonthFirst) => date_of(third, first, second),
        (1 | 2, 4, DateOrder::DayFirst) => date_of(third, second, first),
        _ => None,
    }
}

fn date_of(year: &str, month: &str, day: &str) -> Option<Date> {
    let year = year.parse().ok()?;
    // A spreadsheet's calendar starts in 1900.
    if year < 1900 {
        return None;
    }
    Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
}

fn parse_time(text: &str) -> Option<Time> {
    match text.trim() {
        "" | "r." => Some(Time::MIN),
        // A spreadsheet has no time zones, so a time with one stays text.
        time if time.contains(['Z', '+', '-']) => None,
        time if time.find(':') == Some(1) => format!("0{time}").parse().ok(),
        time => time.parse().ok(),
    }
}
