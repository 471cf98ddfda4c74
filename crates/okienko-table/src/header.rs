//! Working out which of a table's first rows is its header.

use crate::values::{DateOrder, filled_cells, is_value, parse_date_time};

/// The header is looked for in this many rows, from the first that is well filled.
const CANDIDATE_ROWS: usize = 8;
const PESEL_LENGTH: usize = 11;

/// Where a table's first rows stop being a title.
pub(crate) enum Start {
    Header(usize),
    /// The table has no header, and this row is its first record.
    Data(usize),
}

/// Finds the header, which is about as full as the data and reads like titles. Lines such as
/// `Okres;2026-11` may stand above it. Returns `None` if no row holds anything.
pub(crate) fn find_start(rows: &[Vec<String>]) -> Option<Start> {
    let fullest = rows.iter().map(|row| filled_cells(row)).max()?;
    let first = rows
        .iter()
        .position(|row| filled_cells(row) * 2 > fullest)?;
    let body = &rows[first..];

    for at in 1..body.len().min(CANDIDATE_ROWS) {
        let row = &body[at];
        let above = &body[..at];
        let below = &body[at + 1..];
        let stands_out = outranks(row, above) || divides_labels_from_data(row, above, below);
        if reads_like_titles(row) && stands_out {
            return Some(Start::Header(first + at));
        }
    }

    if is_record(&body[0], body.get(1)) {
        Some(Start::Data(first))
    } else {
        Some(Start::Header(first))
    }
}

/// Whether the row is fuller than all above it. If the first of those could be a header itself,
/// the row must be wider too, or it is only a record with fewer gaps.
fn outranks(row: &[String], above: &[Vec<String>]) -> bool {
    let is_fullest = above
        .iter()
        .all(|other| filled_cells(other) < filled_cells(row));
    let is_wider = row.len() > above[0].len();

    is_fullest && (is_wider || !reads_like_titles(&above[0]))
}

/// Whether only pairs of a label and its value stand above the row, and only values beneath it.
fn divides_labels_from_data(row: &[String], above: &[Vec<String>], below: &[Vec<String>]) -> bool {
    let is_label = |line: &Vec<String>| filled_cells(line) <= 2 && !starts_with_value(line);
    let labels_above = above.iter().all(is_label) && above.iter().any(|line| has_values(line));

    let value_follows = below.first().is_some_and(|next| starts_with_value(next));
    let data_below = value_follows && below.iter().all(|line| has_values(line));

    filled_cells(row) >= 2 && labels_above && data_below
}

/// Whether the row holds something that no title would, and has its values where the next has.
fn is_record(row: &[String], next: Option<&Vec<String>>) -> bool {
    let value_places =
        |cells: &[String]| -> Vec<bool> { cells.iter().map(|cell| is_value(cell)).collect() };
    let is_like_the_next = next.is_none_or(|next| value_places(next) == value_places(row));

    row.iter().any(|cell| cannot_be_a_title(cell)) && is_like_the_next
}

/// Years or months can be titles, but amounts, days and PESELs cannot.
fn cannot_be_a_title(cell: &str) -> bool {
    let has_cents = cell
        .split_once('.')
        .is_some_and(|(_, cents)| cents.len() == 2);
    let is_amount = cell.contains(',') || has_cents;
    let is_day = parse_date_time(cell, DateOrder::DayFirst).is_some();

    is_value(cell) && (is_amount || is_day || cell.len() == PESEL_LENGTH)
}

fn reads_like_titles(row: &[String]) -> bool {
    let has_label = row.iter().any(|cell| cell.ends_with(':'));
    !has_values(row) && !has_label
}

fn has_values(row: &[String]) -> bool {
    row.iter().any(|cell| is_value(cell))
}

/// A row of unusual spaces alone has no first cell.
fn starts_with_value(row: &[String]) -> bool {
    row.first().is_some_and(|cell| is_value(cell))
}
