//! Guessing where a list's header and data are, and which column holds the identifiers.

use std::cmp::Reverse;

use okienko_text::starts_with_date;

use super::{Kind, ROOM_FOR_TITLES, rows::Row, title_hint::TitleHint};

/// A list's rows, told apart. Title lines are in neither part.
pub(super) struct Layout<'a> {
    pub(super) header: Option<&'a Row>,
    pub(super) data: &'a [Row],
}

/// What speaks for a column. Each field counts only where all those above it are equal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_titled_as_the_ids: bool,
    has_good_values: bool,
    title_hint: TitleHint,
    is_not_row_numbers: bool,
    is_not_patient_numbers: bool,
    good_values: usize,
    varies: bool,
    leftmost: Reverse<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(rows: &'a [Row], width: usize, kind: &Kind) -> Self {
        let rows = &rows[dated_title_lines(rows, kind)..];
        let Some(first_value) = first_value_row(rows, width, kind) else {
            // With no good value anywhere, the first row is taken for the header.
            return Self {
                header: rows.first(),
                data: rows.get(1..).unwrap_or_default(),
            };
        };

        let above = &rows[..first_value];
        let fullest = (0..above.len()).max_by_key(|&at| above[at].filled_cells());
        // In a single column all rows are equally full, so only a title's words tell it.
        let last_title = if width > 1 {
            fullest
        } else {
            let is_title = |row: &Row| TitleHint::of(row.cell(0), kind) > TitleHint::Neutral;
            above.iter().position(is_title)
        };

        // Rows between the titles and the first good value are data too, and get their own errors.
        let data_start = last_title.map_or(first_value, |at| at + 1);
        Self {
            header: fullest.map(|at| &above[at]),
            data: &rows[data_start..],
        }
    }

    /// The column's title, which is empty where it has none.
    pub(super) fn title(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.cell(column))
    }

    pub(super) fn likeliest_column(&self, width: usize, kind: &Kind) -> usize {
        (0..width)
            .max_by_key(|&column| self.merit(column, kind))
            .unwrap_or(0)
    }

    fn merit(&self, column: usize, kind: &Kind) -> Merit {
        let cells: Vec<&str> = self.data.iter().map(|row| row.cell(column)).collect();
        let good_values = cells.iter().filter(|cell| (kind.is_value)(cell)).count();
        let title_hint = TitleHint::of(self.title(column), kind);

        Merit {
            is_titled_as_the_ids: title_hint == TitleHint::NamesItsId,
            has_good_values: good_values > 0,
            title_hint,
            is_not_row_numbers: !are_row_numbers(&cells),
            is_not_patient_numbers: !cells.iter().all(|cell| (kind.is_patient_number)(cell)),
            good_values,
            varies: cells.iter().any(|cell| *cell != cells[0]),
            leftmost: Reverse(column),
        }
    }
}

/// Whether the cells count 1, 2, 3, perhaps with a point after each.
fn are_row_numbers(cells: &[&str]) -> bool {
    cells
        .iter()
        .enumerate()
        .all(|(at, cell)| cell.trim_end_matches('.') == (at + 1).to_string())
}

/// How many lines such as `Rok:;2026` stand above a plain header. Their numbers would pass for
/// identifiers.
fn dated_title_lines(rows: &[Row], kind: &Kind) -> usize {
    let is_day_month_or_year = |cell: &str| matches!(cell.parse(), Ok(1..=31 | 2000..=2099));
    let is_surely_a_value = |cell: &String| (kind.is_value)(cell) && !is_day_month_or_year(cell);
    let names_the_ids = |cell: &String| TitleHint::of(cell, kind) == TitleHint::NamesItsId;

    for (at, row) in rows.iter().take(ROOM_FOR_TITLES).enumerate() {
        if row.cells.iter().any(is_surely_a_value) {
            break;
        }
        if row.filled_cells() > 1 && row.cells.iter().any(names_the_ids) {
            return at;
        }
    }
    0
}

/// The first row with a good value, or the first of the mistyped ones right above it.
fn first_value_row(rows: &[Row], width: usize, kind: &Kind) -> Option<usize> {
    let holds_value = |row: &Row, column: usize| (kind.is_value)(row.cell(column));
    // A number in a half-empty row may belong to a title, so a fuller row is preferred.
    let is_half_empty = |row: &Row| width > 1 && row.filled_cells() * 2 <= width;
    let first_good = (0..width)
        .filter_map(|column| rows.iter().position(|row| holds_value(row, column)))
        .min_by_key(|&at| (is_half_empty(&rows[at]), at))?;

    let good = &rows[first_good];
    let is_mistyped = |row: &Row| {
        let has_long_number_for_a_value = (0..row.cells.len())
            .any(|column| is_long_number(row.cell(column)) && holds_value(good, column));
        row.filled_cells() >= good.filled_cells() && has_long_number_for_a_value
    };

    let mut first = first_good;
    while first > 0 && is_mistyped(&rows[first - 1]) {
        first -= 1;
    }
    Some(first)
}

/// Whether the text is too much of a number to be a title, and is no date or period.
fn is_long_number(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_mostly_digits = digits > 8 && digits * 2 > text.len();
    is_mostly_digits && !text.contains(' ') && !starts_with_date(text)
}
