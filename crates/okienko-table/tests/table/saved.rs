//! Files saved the way that other programs save them.

use std::io::Write;

use okienko_table::Table;
use rust_xlsxwriter::Workbook;
use tempfile::{NamedTempFile, TempPath};

pub(crate) type Rows = Vec<Vec<String>>;

pub(crate) fn row(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.to_owned()).collect()
}

/// A temporary file with this content. Its name ends in `.csv`, whatever it holds.
pub(crate) fn file(content: impl AsRef<[u8]>) -> TempPath {
    let mut file = NamedTempFile::with_suffix(".csv").unwrap();
    file.write_all(content.as_ref()).unwrap();
    file.into_temp_path()
}

/// A table, and the file that lasts as long as it does.
pub(crate) struct Opened {
    pub(crate) table: Table,
    _file: TempPath,
}

pub(crate) fn open(content: impl AsRef<[u8]>) -> Opened {
    let file = file(content);
    Opened {
        table: Table::open(&file, None).unwrap(),
        _file: file,
    }
}

/// Delimited text, with quotes only where they are needed.
pub(crate) fn csv(rows: &[Vec<String>], separator: &str, line_end: &str) -> String {
    let quote_if_needed = |cell: &String| {
        if cell.contains(separator) || cell.contains(['"', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.clone()
        }
    };

    let mut text = String::new();
    for row in rows {
        let cells: Vec<String> = row.iter().map(quote_if_needed).collect();
        text.push_str(&cells.join(separator));
        text.push_str(line_end);
    }
    text
}

pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// A workbook of named sheets, in which every cell is text.
pub(crate) fn workbook(sheets: &[(&str, Rows)]) -> Vec<u8> {
    build_workbook(sheets, |_| None)
}

/// A workbook of one sheet, in which whatever reads as a number is one, unless it starts with a
/// zero.
pub(crate) fn workbook_with_numbers(rows: Rows) -> Vec<u8> {
    build_workbook(&[("Dane", rows)], |cell| {
        cell.parse().ok().filter(|_| !cell.starts_with('0'))
    })
}

fn build_workbook(sheets: &[(&str, Rows)], as_number: fn(&str) -> Option<f64>) -> Vec<u8> {
    let mut book = Workbook::new();
    for (name, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (line, row) in (0..).zip(rows) {
            for (column, cell) in (0..).zip(row) {
                match as_number(cell) {
                    Some(number) => sheet.write_number(line, column, number).unwrap(),
                    None => sheet.write_string(line, column, cell).unwrap(),
                };
            }
        }
    }
    book.save_to_buffer().unwrap()
}
