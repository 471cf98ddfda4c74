//! Telling columns of amounts and dates from codes that only look like them. In doubt, a column
//! stays text.

use std::ops::ControlFlow;

use okienko_text::fold;
use serde::Serialize;

use crate::{
    Table,
    error::Result,
    values::{Amount, DateOrder, is_total, parse_date_time},
};

/// Words in the titles of columns whose digits name something rather than count it.
const CODE_WORDS: [&str; 15] = [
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
/// Starts of titles that mean a quantity, whatever word follows.
const QUANTITY_TITLES: [&str; 6] = ["kwota", "wartosc", "liczba", "ilosc", "suma", "cena"];
/// Starts of titles under which a point is no decimal mark: 89.00 is a procedure, 2026.10 a month.
const DOTTED_CODE_TITLES: [&str; 3] = ["procedura", "okres", "miesiac"];

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum ColumnKind {
    Text,
    Number,
    Date,
}

/// A column's kind, with what is needed to read its cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum ColumnType {
    Text,
    Number { decimal_mark: char, places: u32 },
    Date(DateOrder),
}

/// What a column's cells say about it.
#[derive(Default, Clone)]
struct Evidence {
    filled: u64,
    with_decimal_comma: Amounts,
    with_decimal_point: Amounts,
    day_first_dates: u64,
    month_first_dates: u64,
    /// A cell has digits alone, with a leading zero or too many for a quantity.
    has_code: bool,
    /// A cell has a slash that does not follow a year.
    has_slashes: bool,
    has_point: bool,
}

/// The cells of a column that read as amounts with one of the decimal marks.
#[derive(Default, Clone)]
struct Amounts {
    count: u64,
    most_places: u32,
}

impl Table {
    /// The type of each column, judged once by all its cells.
    pub(crate) fn column_types(&self) -> Result<&[ColumnType]> {
        if let Some(types) = self.column_types.get() {
            return Ok(types);
        }

        let mut evidence = vec![Evidence::default(); self.head.columns.len()];
        self.each_row(|_, row| {
            if !is_total(&row) {
                for (column, cell) in evidence.iter_mut().zip(&row) {
                    column.add(cell);
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;

        let types = evidence
            .iter()
            .zip(&self.head.columns)
            .map(|(column, title)| column.judge(title, self.dialect.delimiter));
        Ok(self.column_types.get_or_init(|| types.collect()))
    }
}

impl ColumnType {
    pub(crate) fn kind(self) -> ColumnKind {
        match self {
            Self::Text => ColumnKind::Text,
            Self::Number { .. } => ColumnKind::Number,
            Self::Date(_) => ColumnKind::Date,
        }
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

        self.has_code |= is_code(cell);
        self.has_slashes |= cell.find('/').is_some_and(|at| at != "2026".len());
        self.has_point |= cell.contains('.');

        if let Some(amount) = Amount::parse(cell, ',') {
            self.with_decimal_comma.add(amount);
        } else if parse_date_time(cell, DateOrder::DayFirst).is_some() {
            self.day_first_dates += 1;
        }

        if let Some(amount) = Amount::parse(cell, '.') {
            self.with_decimal_point.add(amount);
        } else if self.has_slashes && parse_date_time(cell, DateOrder::MonthFirst).is_some() {
            self.month_first_dates += 1;
        }
    }

    fn judge(&self, title: &str, delimiter: u8) -> ColumnType {
        if let Some(order) = self.date_order() {
            return ColumnType::Date(order);
        }
        if self.has_code || self.is_titled_as_codes(title) {
            return ColumnType::Text;
        }
        self.number_type(delimiter).unwrap_or(ColumnType::Text)
    }

    /// How the column's dates are written, if it is one of dates.
    fn date_order(&self) -> Option<DateOrder> {
        let are_dates = self.is_most(self.day_first_dates.max(self.month_first_dates));
        // 01/02/2026 could be in January or in February.
        let is_ambiguous = self.has_slashes && self.day_first_dates == self.month_first_dates;

        if !are_dates || is_ambiguous {
            None
        } else if self.month_first_dates > self.day_first_dates {
            Some(DateOrder::MonthFirst)
        } else {
            Some(DateOrder::DayFirst)
        }
    }

    /// How the column's amounts are written, if it is one of amounts.
    fn number_type(&self, delimiter: u8) -> Option<ColumnType> {
        let by_comma = &self.with_decimal_comma;
        let by_point = &self.with_decimal_point;
        if !self.is_most(by_comma.count.max(by_point.count)) {
            return None;
        }

        // 1.234 could be a fraction or a thousand. Only commas between the cells settle that.
        let reads_both_ways = by_comma.count == by_point.count && self.has_point;
        if reads_both_ways && delimiter != b',' {
            return None;
        }

        if reads_both_ways || by_point.count > by_comma.count {
            Some(by_point.column_type('.'))
        } else {
            Some(by_comma.column_type(','))
        }
    }

    fn is_titled_as_codes(&self, title: &str) -> bool {
        let title = fold(title);
        let starts_with_any = |starts: &[&str]| starts.iter().any(|start| title.starts_with(start));

        let has_code_word = title
            .split(|c: char| !c.is_alphabetic())
            .any(|word| CODE_WORDS.contains(&word));
        let names_a_code = has_code_word && !starts_with_any(&QUANTITY_TITLES);
        let names_a_dotted_code = self.has_point && starts_with_any(&DOTTED_CODE_TITLES);
        names_a_code || names_a_dotted_code
    }

    /// Whether so many cells are four in five of the filled ones, or several and all but one.
    fn is_most(&self, count: u64) -> bool {
        let is_four_in_five = count > 0 && count * 5 >= self.filled * 4;
        let is_all_but_one = count > 1 && count + 1 == self.filled;
        is_four_in_five || is_all_but_one
    }
}

impl Amounts {
    fn add(&mut self, amount: Amount) {
        self.count += 1;
        self.most_places = self.most_places.max(amount.places);
    }

    fn column_type(&self, decimal_mark: char) -> ColumnType {
        ColumnType::Number {
            decimal_mark,
            places: self.most_places,
        }
    }
}

fn is_code(cell: &str) -> bool {
    let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit());
    let has_leading_zero = cell.len() > 1 && cell.starts_with('0');
    is_digits && (has_leading_zero || cell.len() > 8)
}
