//! Working out a file's encoding, its separator and which row is its header.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1250};

use super::{
    ration::{self, Rationed},
    scan,
    source::Source,
    values, workbook,
};
use crate::{Error, Result, text};

const SAMPLE: usize = 256 << 10;
/// In order of preference, where two fit equally well.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
/// For a file of one column: a byte that no text holds.
const NO_DELIMITER: u8 = 0x1f;

pub(super) struct Dialect {
    pub(super) delimiter: u8,
    /// Past a byte-order mark and Excel's `sep=` line.
    pub(super) start: u64,
    encoding: &'static Encoding,
}

impl Dialect {
    pub(super) fn detect(source: &Source) -> Result<Self> {
        if source.fractional.is_some() {
            return Ok(Self {
                delimiter: workbook::DELIMITER,
                start: 0,
                encoding: UTF_8,
            });
        }
        let sample = source.sample(0, SAMPLE)?;
        let text = sample
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(&sample);
        let (delimiter, text) = match text {
            [
                b's' | b'S',
                b'e' | b'E',
                b'p' | b'P',
                b'=',
                stated,
                rest @ ..,
            ] if rest.starts_with(b"\r") || rest.starts_with(b"\n") => (*stated, rest),
            _ => (delimiter(text), text),
        };
        Ok(Self {
            delimiter,
            start: (sample.len() - text.len()) as u64,
            encoding: encoding(source)?,
        })
    }

    pub(super) fn reader<R: Read>(&self, source: R) -> csv::Reader<Rationed<R>> {
        csv::ReaderBuilder::new()
            .delimiter(self.delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(Rationed::new(source))
    }

    /// Reads the next row that holds anything.
    pub(super) fn next_row(
        &self,
        reader: &mut csv::Reader<Rationed<impl Read>>,
        record: &mut csv::ByteRecord,
    ) -> csv::Result<bool> {
        while Rationed::read_row(reader, record)? {
            if !record.as_slice().iter().all(|&byte| self.is_filler(byte)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A row that runs on is most often a quote that was never closed.
    pub(super) fn row_failed(&self, source: &Source, error: &csv::Error) -> Error {
        match ration::refusal(error, &source.name) {
            Some(refusal) => scan::rows(source, self, |_, _| {}).err().unwrap_or(refusal),
            None => source.unreadable(error),
        }
    }

    /// A row of these bytes alone is empty. 0x1a is the end-of-file mark of DOS.
    pub(super) fn is_filler(&self, byte: u8) -> bool {
        byte == self.delimiter || matches!(byte, b' ' | b'\t' | b'"' | b'\r' | b'\n' | 0x1a)
    }

    pub(super) fn decode(&self, raw: &[u8]) -> String {
        // Files that were joined keep their byte-order marks.
        let raw = raw.strip_prefix("\u{feff}".as_bytes()).unwrap_or(raw);
        let text = match std::str::from_utf8(raw) {
            Ok(text) if self.encoding == UTF_8 || text.is_ascii() => text.into(),
            // A row added to a UTF-8 file by an older program.
            _ if self.encoding == UTF_8 => WINDOWS_1250.decode_without_bom_handling(raw).0,
            _ => self.encoding.decode_without_bom_handling(raw).0,
        };
        let cell = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        // `="007"` is how programs keep Excel from dropping zeros; a space before a quote hides it from the parser.
        let unquoted = cell
            .strip_prefix("=\"")
            .or_else(|| cell.strip_prefix('"').filter(|_| text.starts_with(' ')));
        let cell = unquoted
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|inner| !inner.contains('"'))
            .unwrap_or(cell);
        if cell.contains('\r') {
            cell.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            cell.into()
        }
    }
}

/// Reads on until there are enough non-ASCII letters to judge by, however late they come.
fn encoding(source: &Source) -> Result<&'static Encoding> {
    let (mut telling, mut at) = (Vec::new(), 0);
    while telling.len() < 16 << 10 {
        let block = source.sample(at, 1 << 20)?;
        if block.is_empty() {
            break;
        }
        at += block.len() as u64;
        if !block.is_ascii() {
            let lines = block
                .split(|&byte| byte == b'\n')
                .filter(|line| !line.is_ascii());
            telling.extend(lines.flatten().take(64 << 10));
        }
    }
    Ok(text::narrow(&telling))
}

/// The separator that cuts the most rows into the same number of cells.
fn delimiter(sample: &[u8]) -> u8 {
    let fit = |delimiter: u8| {
        let dialect = Dialect {
            delimiter,
            start: 0,
            encoding: UTF_8,
        };
        let (mut reader, mut record, mut rows) =
            (dialect.reader(sample), csv::ByteRecord::new(), Vec::new());
        while rows.len() < 200 && dialect.next_row(&mut reader, &mut record).unwrap_or(false) {
            rows.push(record.clone());
        }
        let first = rows.iter().position(|row| row.len() > 1)?;
        let widths: Vec<usize> = rows[first..].iter().map(csv::ByteRecord::len).collect();
        let alike = |width: usize| widths.iter().filter(|&&other| other == width).count();
        let split = widths.iter().filter(|&&width| width > 1).count();
        let agreeing = widths
            .iter()
            .filter(|&&width| width > 1)
            .map(|&width| alike(width))
            .max()?;
        // One column of numbers with decimal commas, under a title that has none, is not two columns.
        let is_decimal = |row: &csv::ByteRecord| {
            row.len() == 1
                || (row.len() == 2
                    && row
                        .as_slice()
                        .iter()
                        .all(|b| b"0123456789 -+Ee".contains(b)))
        };
        let is_one_column = delimiter == b','
            && rows.iter().skip(first).all(is_decimal)
            && (first > 0 || rows[0].as_slice().contains(&b'E'));
        (split * 2 >= widths.len()
            && !is_one_column
            && (split > 1 || first == 0 || widths[0] > 2 || delimiter != b','))
            .then_some(agreeing)
    };
    DELIMITERS
        .into_iter()
        .rev()
        .filter_map(|delimiter| Some((fit(delimiter)?, delimiter)))
        .max_by_key(|fit| fit.0)
        .map_or(NO_DELIMITER, |fit| fit.1)
}

/// Where a table's first rows stop being a title.
pub(super) enum Start {
    Header(usize),
    /// The table has no header, and this row is its first record.
    Data(usize),
}

/// A header is about as full as the data and reads like titles. Lines such as `Okres;2026-11` may stand above it.
pub(super) fn find_start(rows: &[Vec<String>]) -> Option<Start> {
    let filled = |at: usize| rows[at].iter().filter(|cell| !cell.is_empty()).count();
    let has_values = |at: usize| rows[at].iter().any(|cell| values::is_value(cell));
    // A row of unusual spaces alone has no cells.
    let starts_with_value =
        |row: &Vec<String>| row.first().is_some_and(|cell| values::is_value(cell));
    let is_titles = |at: usize| !has_values(at) && !rows[at].iter().any(|cell| cell.ends_with(':'));
    let fullest = (0..rows.len()).map(filled).max()?;
    let first = (0..rows.len()).find(|&at| filled(at) * 2 > fullest)?;
    let is_header = |&at: &usize| {
        let is_fullest_so_far = (first..at).all(|above| filled(above) < filled(at));
        let is_wider = rows[at].len() > rows[first].len();
        // Above it are only pairs of a label and its value, and beneath it every row holds values.
        let follows_labels = (first..at)
            .all(|above| filled(above) <= 2 && !starts_with_value(&rows[above]))
            && (first..at).any(has_values)
            && rows.get(at + 1).is_some_and(starts_with_value)
            && (at + 1..rows.len()).all(has_values);
        is_titles(at)
            && ((is_fullest_so_far && (is_wider || !is_titles(first)))
                || (follows_labels && filled(at) >= 2))
    };
    if let Some(at) = (first + 1..rows.len().min(first + 8)).find(is_header) {
        return Some(Start::Header(at));
    }
    // Years or months can be titles, but amounts, days and PESELs cannot.
    let is_record = |cell: &String| {
        values::is_value(cell)
            && (cell.contains(',')
                || cell.len() == 11
                || values::date(cell, false).is_some()
                || cell
                    .split_once('.')
                    .is_some_and(|(_, cents)| cents.len() == 2))
    };
    let kinds = |at: usize| {
        rows[at]
            .iter()
            .map(|cell| values::is_value(cell))
            .collect::<Vec<_>>()
    };
    let is_data = rows[first].iter().any(is_record)
        && (first + 1 == rows.len() || kinds(first) == kinds(first + 1));
    Some(if is_data {
        Start::Data(first)
    } else {
        Start::Header(first)
    })
}
