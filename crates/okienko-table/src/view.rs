//! A table searched and sorted, with totals of what is shown.

use std::ops::ControlFlow;

use jiff::civil::DateTime;
use okienko_text::fold;
use serde::{Deserialize, Serialize};

use crate::{
    Table,
    column_type::{ColumnKind, ColumnType},
    error::Result,
    values::{Amount, is_total, parse_date_time},
};

const MOST_ROWS_AT_ONCE: usize = 1000;
/// Titles of columns of numbers whose sum means nothing.
const TITLES_WITHOUT_A_TOTAL: [&str; 4] = ["lp", "rok", "miesiac", "wiek"];

/// Which rows to show, and in what order.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct Query {
    /// Words that a row must all hold, in any case and with or without accents.
    pub search: String,
    pub sort_by: Option<usize>,
    pub descending: bool,
}

/// The rows that a [`Query`] chose, to be read with [`Table::rows`].
pub struct View {
    /// Indices of data rows.
    order: Vec<u32>,
    pub summary: ViewSummary,
}

/// The size of a view, and the kind and total of each of its columns.
#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct ViewSummary {
    pub rows: usize,
    pub kinds: Vec<ColumnKind>,
    /// Exact sums with a decimal comma, for columns of amounts. A file's own "Razem" row is left out.
    pub totals: Vec<Option<String>>,
}

/// A cell as it is compared. Cells that are not of their column's kind sort after those that are.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SortKey {
    Value(i128),
    Text(Box<str>),
}

impl Table {
    /// Searches, sorts and totals the whole table.
    pub fn view(&self, query: &Query) -> Result<View> {
        // Counting refuses a file with an unclosed quote, which the parser would misread.
        self.count()?;
        let types = self.column_types()?;
        let words: Vec<String> = query.search.split_whitespace().map(fold).collect();
        let sort_column = query.sort_by.filter(|&column| column < types.len());

        let mut order = Vec::new();
        let mut keys = Vec::new();
        let mut sums = vec![0; types.len()];
        self.each_row(|index, row| {
            if holds_all(&row, &words) {
                order.push(index as u32);
                if let Some(column) = sort_column {
                    keys.push(SortKey::of(&row[column], types[column]));
                }
                add_to_sums(&mut sums, &row, types);
            }
            Ok(ControlFlow::Continue(()))
        })?;

        if sort_column.is_some() {
            order = sorted(order, keys, query);
        }

        let mut totals = Vec::new();
        for (column, title) in self.head.columns.iter().enumerate() {
            totals.push(total(sums[column], types[column], title));
        }
        let summary = ViewSummary {
            rows: order.len(),
            kinds: types.iter().map(|column| column.kind()).collect(),
            totals,
        };
        Ok(View { order, summary })
    }

    /// At most a thousand rows of a view, or of the whole table in its own order.
    pub fn rows(
        &self,
        view: Option<&View>,
        first: usize,
        count: usize,
    ) -> Result<Vec<Vec<String>>> {
        let wanted = first..first.saturating_add(count.min(MOST_ROWS_AT_ONCE));
        let Some(view) = view else {
            return self.rows_at(wanted);
        };

        let indices = wanted.map_while(|place| view.order.get(place));
        self.rows_at(indices.map(|&index| index as usize))
    }
}

impl SortKey {
    fn of(cell: &str, column_type: ColumnType) -> Self {
        let value = match column_type {
            ColumnType::Date(order) => parse_date_time(cell, order)
                .map(|time| time.duration_since(DateTime::MIN).as_secs().into()),
            _ => scaled_amount(cell, column_type),
        };

        match value {
            Some(value) => Self::Value(value),
            None => Self::Text(polish_sort_text(cell).into()),
        }
    }
}

/// Whether each of the folded words occurs in some cell.
fn holds_all(row: &[String], words: &[String]) -> bool {
    if words.is_empty() {
        return true;
    }

    let text = fold(&row.join("\n"));
    words.iter().all(|word| text.contains(word))
}

fn add_to_sums(sums: &mut [i128], row: &[String], types: &[ColumnType]) {
    if is_total(row) {
        return;
    }
    for (column, sum) in sums.iter_mut().enumerate() {
        *sum += scaled_amount(&row[column], types[column]).unwrap_or(0);
    }
}

/// Rows with equal keys keep the file's order, in either direction.
fn sorted(order: Vec<u32>, keys: Vec<SortKey>, query: &Query) -> Vec<u32> {
    let mut keyed: Vec<(SortKey, u32)> = keys.into_iter().zip(order).collect();
    keyed.sort_by(|(left, _), (right, _)| {
        if query.descending {
            right.cmp(left)
        } else {
            left.cmp(right)
        }
    });
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// Text that sorts as the cell does in the Polish alphabet, where an accented letter follows all
/// words with its plain one: lz, ła, ma.
fn polish_sort_text(cell: &str) -> String {
    const AFTER_EVERY_LETTER: char = '\u{10fffe}';
    const AFTER_THAT: char = '\u{10ffff}';

    if cell.is_ascii() {
        return cell.to_ascii_lowercase();
    }

    let mut text = String::new();
    for letter in cell.to_lowercase().chars() {
        match letter {
            'ą' | 'ć' | 'ę' | 'ł' | 'ń' | 'ó' | 'ś' | 'ź' => {
                text.push_str(&fold(&letter.to_string()));
                text.push(AFTER_EVERY_LETTER);
            }
            'ż' => text.extend(['z', AFTER_THAT]),
            _ => text.push(letter),
        }
    }
    text
}

/// A cell's amount in units of its column's last decimal place.
fn scaled_amount(cell: &str, column_type: ColumnType) -> Option<i128> {
    let ColumnType::Number {
        decimal_mark,
        places,
    } = column_type
    else {
        return None;
    };

    let amount = Amount::parse(cell, decimal_mark)?;
    let missing_places = places.checked_sub(amount.places)?;
    Some(i128::from(amount.units) * 10i128.pow(missing_places))
}

/// A column's sum as it is shown, if the column has one.
fn total(sum: i128, column_type: ColumnType, title: &str) -> Option<String> {
    let ColumnType::Number { places, .. } = column_type else {
        return None;
    };
    if TITLES_WITHOUT_A_TOTAL.contains(&fold(title).replace('.', "").trim()) {
        return None;
    }
    Some(polish_amount(sum, places as usize))
}

/// Writes `units` / 10^`places` as `-1 234,50`.
fn polish_amount(units: i128, places: usize) -> String {
    let digits = format!("{:0>width$}", units.unsigned_abs(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let thousands: Vec<_> = whole
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();

    let sign = if units < 0 { "-" } else { "" };
    let comma = if places > 0 { "," } else { "" };
    format!("{sign}{}{comma}{fraction}", thousands.join("\u{a0}"))
}
