//! How a file is written: its encoding, its separator and where its rows start.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1250};
use okienko_text::encoding_from_letters;

use crate::{
    delimiter,
    error::{Error, Limit, Result},
    row_reader::{RowReader, is_row_too_large},
    scan,
    source::{Source, SourceReader},
    workbook,
};

const SAMPLE_LENGTH: usize = 256 << 10;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// What is needed to cut a source into rows and to decode their cells.
pub(crate) struct Dialect {
    pub(crate) delimiter: u8,
    /// The offset past a byte-order mark and Excel's `sep=` line.
    pub(crate) start: u64,
    encoding: &'static Encoding,
}

impl Dialect {
    pub(crate) fn detect(source: &Source) -> Result<Self> {
        if source.workbook.is_some() {
            return Ok(Self {
                delimiter: workbook::DELIMITER,
                start: 0,
                encoding: UTF_8,
            });
        }

        let sample = source.sample(0, SAMPLE_LENGTH)?;
        let mut text = sample.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&sample);
        let delimiter = match delimiter::stated(text) {
            Some(stated) => {
                text = &text[delimiter::STATEMENT_LENGTH..];
                stated
            }
            None => delimiter::guess(text),
        };

        Ok(Self {
            delimiter,
            start: (sample.len() - text.len()) as u64,
            encoding: detect_encoding(source)?,
        })
    }

    /// A reader of the source's rows, from the first.
    pub(crate) fn rows<'a>(&self, source: &'a Source) -> RowReader<SourceReader<'a>> {
        RowReader::new(source.reader(self.start), self.delimiter)
    }

    /// Explains why a row could not be read.
    pub(crate) fn row_failed(&self, source: &Source, error: &csv::Error) -> Error {
        if !is_row_too_large(error) {
            return source.unreadable(error);
        }

        // A row that runs on is most often a quote that was never closed, which a scan finds.
        match scan::rows(source, self, |_| {}) {
            Err(cause) => cause,
            Ok(()) => source.over_limit(Limit::RowSize),
        }
    }

    /// A cell's text, trimmed, with `\n` for each line break.
    pub(crate) fn decode(&self, raw: &[u8]) -> String {
        // Files that were joined keep their byte-order marks.
        let raw = raw.strip_prefix(BYTE_ORDER_MARK).unwrap_or(raw);
        let text = self.to_text(raw);
        let cell = trim_and_unquote(&text);

        if cell.contains('\r') {
            cell.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            cell.into()
        }
    }

    fn to_text<'a>(&self, raw: &'a [u8]) -> Cow<'a, str> {
        match std::str::from_utf8(raw) {
            Ok(text) if self.encoding == UTF_8 || text.is_ascii() => text.into(),
            // A row added to a UTF-8 file by an older program.
            _ if self.encoding == UTF_8 => WINDOWS_1250.decode_without_bom_handling(raw).0,
            _ => self.encoding.decode_without_bom_handling(raw).0,
        }
    }
}

/// Removes the quotes that the parser leaves: those of `="007"`, which is how programs keep Excel
/// from dropping zeros, and those that a space before them hid from it.
fn trim_and_unquote(text: &str) -> &str {
    let cell = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let after_opening_quote = match cell.strip_prefix("=\"") {
        None if text.starts_with(' ') => cell.strip_prefix('"'),
        formula => formula,
    };

    match after_opening_quote.and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if !inner.contains('"') => inner,
        _ => cell,
    }
}

/// Reads on until there are enough non-ASCII letters to judge by, however late they come.
fn detect_encoding(source: &Source) -> Result<&'static Encoding> {
    const ENOUGH: usize = 16 << 10;
    const BLOCK_LENGTH: usize = 1 << 20;
    const MOST_FROM_A_BLOCK: usize = 64 << 10;

    let mut non_ascii_lines: Vec<u8> = Vec::new();
    let mut position = 0;
    while non_ascii_lines.len() < ENOUGH {
        let block = source.sample(position, BLOCK_LENGTH)?;
        if block.is_empty() {
            break;
        }
        position += block.len() as u64;

        if !block.is_ascii() {
            let lines = block
                .split(|&byte| byte == b'\n')
                .filter(|line| !line.is_ascii());
            non_ascii_lines.extend(lines.flatten().take(MOST_FROM_A_BLOCK));
        }
    }

    Ok(encoding_from_letters(&non_ascii_lines))
}
