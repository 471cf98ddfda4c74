//! Working out which byte separates a file's cells.

use csv::ByteRecord;

use crate::row_reader::RowReader;

/// The length of Excel's first line, without its line break.
pub(crate) const STATEMENT_LENGTH: usize = "sep=;".len();
/// In order of preference, where two fit equally well.
const CANDIDATES: [u8; 4] = [b'\t', b';', b'|', b','];
/// For a file of one column: a byte that no text holds.
const NO_DELIMITER: u8 = 0x1f;
const ROWS_JUDGED: usize = 200;

/// The separator that a first line such as `sep=;` states.
pub(crate) fn stated(text: &[u8]) -> Option<u8> {
    match text.split_at_checked("sep=".len())? {
        (keyword, [delimiter, b'\r' | b'\n', ..]) if keyword.eq_ignore_ascii_case(b"sep=") => {
            Some(*delimiter)
        }
        _ => None,
    }
}

/// The separator that cuts the most rows into the same number of cells.
pub(crate) fn guess(sample: &[u8]) -> u8 {
    let mut best = NO_DELIMITER;
    let mut best_score = 0;
    for candidate in CANDIDATES {
        let score = score(sample, candidate);
        if score > best_score {
            best = candidate;
            best_score = score;
        }
    }
    best
}

/// How many rows the candidate cuts into the same number of cells, or zero if it is no separator.
fn score(sample: &[u8], candidate: u8) -> usize {
    let rows = first_rows(sample, candidate);
    let Some(title_lines) = rows.iter().position(|row| row.len() > 1) else {
        return 0;
    };
    let body = &rows[title_lines..];
    let split_widths: Vec<usize> = body
        .iter()
        .map(ByteRecord::len)
        .filter(|&width| width > 1)
        .collect();

    let splits_half_the_rows = split_widths.len() * 2 >= body.len();
    if !splits_half_the_rows {
        return 0;
    }

    // Unlike the other candidates, a comma is common inside the cells of a single column.
    if candidate == b',' {
        let has_title = title_lines > 0;
        let is_one_stray_comma = has_title && split_widths == [2];
        if is_one_stray_comma || are_decimal_commas(body, has_title) {
            return 0;
        }
    }

    let rows_of_width = |width: &usize| split_widths.iter().filter(|&other| other == width).count();
    split_widths.iter().map(rows_of_width).max().unwrap_or(0)
}

/// Whether rows that were cut at commas are really one column of numbers. Without a title that
/// has no comma, only an exponent, as in `1,23E+15`, tells that from two columns.
fn are_decimal_commas(body: &[ByteRecord], has_title: bool) -> bool {
    let is_numeric = |row: &ByteRecord| {
        let is_part_of_a_number = |byte: &u8| b"0123456789 -+Ee".contains(byte);
        row.as_slice().iter().all(is_part_of_a_number)
    };
    let could_be_one_cell = |row: &ByteRecord| match row.len() {
        1 => true,
        2 => is_numeric(row),
        _ => false,
    };
    let starts_with_exponent = body[0].as_slice().contains(&b'E');

    body.iter().all(could_be_one_cell) && (has_title || starts_with_exponent)
}

/// The rows that are judged. One that is too large ends them.
fn first_rows(sample: &[u8], delimiter: u8) -> Vec<ByteRecord> {
    let mut reader = RowReader::new(sample, delimiter);
    let mut rows = Vec::new();
    while rows.len() < ROWS_JUDGED
        && let Ok(Some(record)) = reader.next_row()
    {
        rows.push(record.clone());
    }
    rows
}
