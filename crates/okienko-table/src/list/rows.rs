//! A list's rows, read whole into memory.

use super::{Kind, MOST_ROWS, ROOM_FOR_TITLES};
use crate::{
    dialect::Dialect,
    error::{Limit, Result},
    scan,
    source::Source,
    values::{filled_cells, filled_width},
    workbook,
};

/// The identifiers are looked for in this many columns.
const COLUMNS_READ: usize = 256;

/// A row that holds something.
pub(super) struct Row {
    /// As a spreadsheet numbers it.
    pub(super) number: u32,
    /// Up to the last that is not empty.
    pub(super) cells: Vec<String>,
}

impl Row {
    /// The cell in this column, which is empty past the row's end.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled_cells(&self) -> usize {
        filled_cells(&self.cells)
    }
}

/// Reads the rows. Identifiers typed along a single line get a row each.
pub(super) fn read(source: &Source, kind: &Kind) -> Result<Vec<Row>> {
    let rows = read_as_written(source)?;
    if let [line] = rows.as_slice()
        && let Some(split) = split_into_values(line, kind)
    {
        return Ok(split);
    }
    Ok(rows)
}

fn read_as_written(source: &Source) -> Result<Vec<Row>> {
    let dialect = Dialect::detect(source)?;
    let mut numbers = Vec::new();
    scan::rows(source, &dialect, |place| numbers.push(place.number))?;
    if numbers.len() > MOST_ROWS + ROOM_FOR_TITLES {
        return Err(source.over_limit(Limit::ListRows));
    }

    // A list typed along one line is as wide as it is long.
    let most_cells = match numbers.len() {
        1 => usize::MAX,
        _ => COLUMNS_READ,
    };
    let mut reader = dialect.rows(source);
    let mut rows = Vec::new();
    for number in numbers {
        let record = reader
            .next_row()
            .map_err(|error| dialect.row_failed(source, &error))?;
        let Some(record) = record else {
            break;
        };

        let raw_cells = record.iter().take(most_cells);
        let mut cells: Vec<String> = raw_cells.map(|raw| cell(source, &dialect, raw)).collect();
        cells.truncate(filled_width(&cells));
        if !cells.is_empty() {
            rows.push(Row { number, cells });
        }
    }
    Ok(rows)
}

fn cell(source: &Source, dialect: &Dialect, raw: &[u8]) -> String {
    let text = dialect.decode(raw);
    match source.workbook {
        // A column's fractions must not give its whole numbers a decimal part.
        Some(_) => workbook::show_alone(text),
        None => text,
    }
}

/// One row for each word of the line, if all its words are identifiers.
fn split_into_values(line: &Row, kind: &Kind) -> Option<Vec<Row>> {
    // Such as `1 002`, where the space sets thousands apart.
    let is_one_value = line.cells.len() == 1 && (kind.is_value)(line.cell(0));
    if is_one_value {
        return None;
    }

    let mut rows = Vec::new();
    for word in line.cells.iter().flat_map(|cell| cell.split_whitespace()) {
        if !(kind.is_value)(word) {
            return None;
        }
        rows.push(Row {
            number: line.number,
            cells: vec![word.to_owned()],
        });
    }
    Some(rows)
}
