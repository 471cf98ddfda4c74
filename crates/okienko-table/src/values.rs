//! Telling amounts and dates from codes that only look like them. In doubt, a column stays text.

use std::ops::ControlFlow;

use jiff::civil::{Date, DateTime, Time};
use serde::Serialize;

use super::Table;
use crate::{Result, text::fold};

/// Titles of columns whose digits name something rather than count it.
const CODE_TITLES: [&str; 15] = [
    "pesel",
    "nip",
    "regon",
    "npwz",
    "pwz",
    "kod",
    "nr",
    "numer",
    "id",
    "identyfikator",
    "telefon",
    "tel",
    "teryt",
    "ean",
    "icd",
];

#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum ColumnKind {
    Text,
    Number,
    Date,
}

/// A column's kind, with what is needed to read its cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Typing {
    Text,
    Number { decimal: char, places: u32 },
    Date { month_first: bool },
}

/// An exact decimal: `units` / 10^`places`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Amount {
    pub(super) units: i64,
    pub(super) places: u32,
}

/// What a column's cells say about it. Pairs are for a decimal comma and point, or for day and month first.
#[derive(Default, Clone)]
struct Evidence {
    filled: u64,
    numbers: [u64; 2],
    places: [u32; 2],
    dates: [u64; 2],
    has_code: bool,
    has_slashes: bool,
    has_point: bool,
}

impl Table {
    /// Judges each column by all its cells, once.
    pub(super) fn typings(&self) -> Result<&[Typing]> {
        if let Some(typings) = self.kinds.get() {
            return Ok(typings);
        }
        let mut evidence = vec![Evidence::default(); self.head.columns.len()];
        self.each_row(|_, row| {
            if !is_total(&row) {
                evidence
                    .iter_mut()
                    .zip(&row)
                    .for_each(|(column, cell)| column.add(cell));
            }
            Ok(ControlFlow::Continue(()))
        })?;
        let has_decimal_points = self.dialect.delimiter == b',';
        let typings = evidence
            .iter()
            .zip(&self.head.columns)
            .map(|(column, title)| column.judge(title, has_decimal_points));
        Ok(self.kinds.get_or_init(|| typings.collect()))
    }
}

impl Typing {
    pub(super) fn kind(self) -> ColumnKind {
        match self {
            Self::Text => ColumnKind::Text,
            Self::Number { .. } => ColumnKind::Number,
            Self::Date { .. } => ColumnKind::Date,
        }
    }
}

impl Amount {
    pub(super) fn to_f64(self) -> f64 {
        self.units as f64 / 10f64.powi(self.places.cast_signed())
    }
}

impl Evidence {
    fn add(&mut self, cell: &str) {
        if matches!(cell, "" | "-" | "–") {
            return;
        }
        self.filled += 1;
        if !cell.starts_with(|first: char| first.is_ascii_digit() || "-−+".contains(first)) {
            return;
        }
        let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit());
        self.has_code |= is_digits && (cell.len() > 8 || (cell.len() > 1 && cell.starts_with('0')));
        self.has_slashes |= cell.contains('/') && cell.find('/') != Some(4);
        self.has_point |= cell.contains('.');
        for (way, decimal) in [',', '.'].into_iter().enumerate() {
            if let Some(amount) = amount(cell, decimal) {
                self.numbers[way] += 1;
                self.places[way] = self.places[way].max(amount.places);
            } else if way == 0 && date(cell, false).is_some() {
                self.dates[0] += 1;
            } else if way == 1 && self.has_slashes && date(cell, true).is_some() {
                self.dates[1] += 1;
            }
        }
    }

    fn judge(&self, title: &str, has_decimal_points: bool) -> Typing {
        let is_most = |count: u64| {
            count > 0 && (count * 5 >= self.filled * 4 || (count + 1 == self.filled && count > 1))
        };
        let [by_comma, by_point] = self.numbers;
        let [day_first, month_first] = self.dates;
        // 01/02/2026 could be either, and 1.234 could be a fraction or a thousand.
        if is_most(day_first.max(month_first)) && !(self.has_slashes && day_first == month_first) {
            return Typing::Date {
                month_first: month_first > day_first,
            };
        }
        let is_ambiguous = by_comma == by_point && self.has_point && !has_decimal_points;
        let title = fold(title);
        let names_a_code = title
            .split(|c: char| !c.is_alphabetic())
            .any(|word| CODE_TITLES.contains(&word));
        // 89.00 is a procedure and 2026.10 a month.
        let is_dotted_code = self.has_point
            && ["procedura", "okres", "miesiac"]
                .iter()
                .any(|word| title.starts_with(word));
        let counts = ["kwota", "wartosc", "liczba", "ilosc", "suma", "cena"]
            .iter()
            .any(|word| title.starts_with(word));
        if self.has_code
            || is_dotted_code
            || is_ambiguous
            || (names_a_code && !counts)
            || !is_most(by_comma.max(by_point))
        {
            return Typing::Text;
        }
        let way = usize::from(by_point > by_comma || (by_point == by_comma && self.has_point));
        Typing::Number {
            decimal: [',', '.'][way],
            places: self.places[way],
        }
    }
}

pub(super) fn is_value(cell: &str) -> bool {
    !cell.is_empty()
        && cell.contains(|c: char| c.is_ascii_digit())
        && !cell.contains(char::is_alphabetic)
}

/// A row that sums up the others, and so must not be added to them.
pub(super) fn is_total(row: &[String]) -> bool {
    let first = row
        .iter()
        .find(|cell| !cell.is_empty())
        .filter(|cell| cell.len() < 24 && cell.starts_with(char::is_alphabetic));
    first.is_some_and(|cell| {
        ["razem", "suma", "ogolem", "lacznie", "total"]
            .contains(&fold(cell).trim_end_matches([':', ' ']))
    })
}

/// Up to 15 digits, which a spreadsheet keeps exactly. Thousands may be set apart, and a currency may follow.
pub(super) fn amount(cell: &str, decimal: char) -> Option<Amount> {
    let cell = cell
        .trim_end_matches("zł")
        .trim_end_matches("PLN")
        .trim_end();
    let (sign, digits) = cell
        .strip_prefix(['-', '−'])
        .map_or((1, cell), |rest| (-1, rest));
    let (whole, fraction) = digits
        .split_once(decimal)
        .map_or((digits, None), |(whole, fraction)| (whole, Some(fraction)));
    let is_separator = |c: char| c.is_whitespace() || (".,".contains(c) && c != decimal);
    let is_grouped = whole.contains(is_separator);
    let (mut units, mut count) = (0i64, 0);
    for (at, group) in whole.split(is_separator).enumerate() {
        let has_leading_zero = at == 0 && group.starts_with('0') && (group.len() > 1 || is_grouped);
        let fits = if at > 0 {
            group.len() == 3
        } else {
            !group.is_empty() && (!is_grouped || group.len() <= 3)
        };
        (fits && !has_leading_zero).then_some(())?;
    }
    for digit in whole
        .chars()
        .filter(|&c| !is_separator(c))
        .chain(fraction.unwrap_or_default().chars())
    {
        count += 1;
        units = units * 10 + i64::from(digit.to_digit(10).filter(|_| count <= 15)?);
    }
    (fraction != Some("")).then(|| Amount {
        units: sign * units,
        places: fraction.map_or(0, str::len) as u32,
    })
}

/// Year first or last, with any of the usual separators, and perhaps a time.
pub(super) fn date(cell: &str, month_first: bool) -> Option<DateTime> {
    let (day, time) = cell.split_once([' ', 'T']).unwrap_or((cell, ""));
    let mut parts = day.split(['-', '.', '/']);
    let (first, second, third) = (
        parts.next()?,
        parts.next()?,
        parts.next().filter(|_| parts.next().is_none())?,
    );
    let (year, month, day) = match (first.len(), third.len()) {
        (4, 1 | 2) => (first, second, third),
        (1 | 2, 4) if month_first => (third, first, second),
        (1 | 2, 4) => (third, second, first),
        _ => return None,
    };
    let date = Date::new(
        year.parse().ok().filter(|year| *year >= 1900)?,
        month.parse().ok()?,
        day.parse().ok()?,
    )
    .ok()?;
    let time = match time.trim() {
        "" | "r." => Time::MIN,
        time if time.contains(['Z', '+', '-']) => return None,
        time if time.find(':') == Some(1) => format!("0{time}").parse().ok()?,
        time => time.parse().ok()?,
    };
    Some(date.to_datetime(time))
}
