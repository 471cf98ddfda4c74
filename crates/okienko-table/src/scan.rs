//! Finding where rows begin without parsing their cells. It agrees with the `csv` crate on what a
//! row is.

use std::io::Read;

use crate::{
    dialect::Dialect,
    error::{Error, Result},
    row_reader::has_content,
    source::Source,
};

const BLOCK_LENGTH: usize = 256 << 10;

/// Where a row is in its file.
pub(crate) struct RowPlace {
    pub(crate) offset: u64,
    /// As a spreadsheet numbers rows: empty ones count, line breaks inside quotes do not.
    pub(crate) number: u32,
}

/// Calls `found` for each row that holds anything.
pub(crate) fn rows(
    source: &Source,
    dialect: &Dialect,
    mut found: impl FnMut(RowPlace),
) -> Result<()> {
    let mut scanner = Scanner::new(dialect.delimiter, dialect.start);
    let mut reader = source.reader(dialect.start);
    let mut block = vec![0; BLOCK_LENGTH];

    loop {
        let length = reader
            .read(&mut block)
            .map_err(|error| source.unreadable(error))?;
        if length == 0 {
            break;
        }
        scanner.feed(&block[..length], &mut found);
    }

    if scanner.in_quotes {
        return Err(Error::UnclosedQuote {
            row: scanner.rows_ended + 1,
        });
    }
    if let Some(last) = scanner.unfinished_row() {
        found(last);
    }
    Ok(())
}

#[derive(Default)]
struct Scanner {
    delimiter: u8,
    /// Where the next block begins.
    block_offset: u64,
    /// The last byte of the block before it.
    last_byte: u8,
    row_offset: u64,
    row_has_content: bool,
    rows_ended: u32,
    in_quotes: bool,
    /// Just past the last closing quote. A quote there is an escaped one, and reopens the cell.
    after_closing_quote: Option<u64>,
}

impl Scanner {
    fn new(delimiter: u8, start: u64) -> Self {
        Self {
            delimiter,
            block_offset: start,
            row_offset: start,
            ..Self::default()
        }
    }

    fn feed(&mut self, block: &[u8], found: &mut impl FnMut(RowPlace)) {
        let mut text_start = 0;
        for at in memchr::memchr3_iter(b'"', b'\n', b'\r', block) {
            self.note_text(&block[text_start..at]);
            text_start = at + 1;

            let offset = self.block_offset + at as u64;
            let previous = if at > 0 {
                block[at - 1]
            } else {
                self.last_byte
            };
            if block[at] == b'"' {
                self.note_quote(offset, previous);
            } else if !self.in_quotes {
                let completes_crlf = previous == b'\r' && block[at] == b'\n';
                if !completes_crlf {
                    self.end_row(found);
                }
                self.row_offset = offset + 1;
            }
        }

        self.note_text(&block[text_start..]);
        self.last_byte = block.last().copied().unwrap_or_default();
        self.block_offset += block.len() as u64;
    }

    /// The last row of a file that does not end with a line break.
    fn unfinished_row(&self) -> Option<RowPlace> {
        if !self.row_has_content {
            return None;
        }
        Some(RowPlace {
            offset: self.row_offset,
            number: self.rows_ended + 1,
        })
    }

    fn note_text(&mut self, text: &[u8]) {
        if !self.row_has_content {
            self.row_has_content = has_content(text, self.delimiter);
        }
    }

    fn note_quote(&mut self, offset: u64, previous: u8) {
        if self.in_quotes {
            self.in_quotes = false;
            self.after_closing_quote = Some(offset + 1);
            return;
        }

        // Anywhere else in a cell, a quote is an ordinary character.
        let starts_cell = offset == self.row_offset || previous == self.delimiter;
        let is_escaped = self.after_closing_quote == Some(offset);
        self.in_quotes = starts_cell || is_escaped;
    }

    fn end_row(&mut self, found: &mut impl FnMut(RowPlace)) {
        self.rows_ended = self.rows_ended.saturating_add(1);
        if self.row_has_content {
            found(RowPlace {
                offset: self.row_offset,
                number: self.rows_ended,
            });
        }
        self.row_has_content = false;
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::Scanner;
    use crate::row_reader::RowReader;

    fn scanned_offsets(text: &str, block_length: usize) -> Vec<usize> {
        let mut scanner = Scanner::new(b';', 0);
        let mut places = Vec::new();
        for block in text.as_bytes().chunks(block_length) {
            scanner.feed(block, &mut |place| places.push(place));
        }
        places.extend(scanner.unfinished_row());

        places.iter().map(|place| place.offset as usize).collect()
    }

    fn parsed_rows(text: &str) -> Vec<csv::ByteRecord> {
        let mut reader = RowReader::new(text.as_bytes(), b';');
        let mut rows = Vec::new();
        while let Some(record) = reader.next_row().unwrap() {
            rows.push(record.clone());
        }
        rows
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn each_offset_is_where_the_csv_crate_finds_that_row_at_any_block_size(
            text in "[a; \"\r\n]{0,40}",
            block_length in 1usize..9,
        ) {
            let by_offset: Vec<_> = scanned_offsets(&text, block_length)
                .into_iter()
                .map(|offset| parsed_rows(&text[offset..]).remove(0))
                .collect();

            prop_assert_eq!(by_offset, parsed_rows(&text));
        }
    }
}
