//! Finds where rows begin without parsing their cells. It agrees with the `csv` crate on what a row is.

use std::io::Read;

use super::{dialect::Dialect, source::Source};
use crate::{Cause, Result};

#[derive(Default)]
struct Scanner {
    row_start: u64,
    /// As a spreadsheet numbers rows: empty ones count, line breaks inside quotes do not.
    rows_ended: u32,
    has_content: bool,
    in_quotes: bool,
    /// Just past the last closing quote. A quote there is an escaped one, and reopens the cell.
    quote_closed: Option<u64>,
    previous: u8,
}

/// Calls `found` with the offset and the number of each row that holds anything.
pub(super) fn rows(
    source: &Source,
    dialect: &Dialect,
    mut found: impl FnMut(u64, u32),
) -> Result<()> {
    let mut scanner = Scanner {
        row_start: dialect.start,
        ..Scanner::default()
    };
    let (mut reader, mut buffer, mut offset) = (
        source.reader(dialect.start),
        vec![0; 256 << 10],
        dialect.start,
    );
    loop {
        let length = reader
            .read(&mut buffer)
            .map_err(|error| source.unreadable(error))?;
        if length == 0 {
            break;
        }
        scanner.feed(&buffer[..length], offset, dialect, &mut found);
        offset += length as u64;
    }
    if scanner.in_quotes {
        return Err(Cause::UnclosedQuote {
            row: scanner.rows_ended + 1,
        }
        .into());
    }
    if scanner.has_content {
        found(scanner.row_start, scanner.rows_ended + 1);
    }
    Ok(())
}

impl Scanner {
    fn feed(
        &mut self,
        block: &[u8],
        offset: u64,
        dialect: &Dialect,
        found: &mut impl FnMut(u64, u32),
    ) {
        let has_content = |bytes: &[u8]| !bytes.iter().all(|&byte| dialect.is_filler(byte));
        let mut seen = 0;
        for at in memchr::memchr3_iter(b'"', b'\n', b'\r', block) {
            self.has_content = self.has_content || has_content(&block[seen..at]);
            seen = at + 1;
            let (position, previous) = (
                offset + at as u64,
                if at > 0 { block[at - 1] } else { self.previous },
            );
            match block[at] {
                b'"' if self.in_quotes => {
                    (self.in_quotes, self.quote_closed) = (false, Some(position + 1))
                }
                b'"' => {
                    self.in_quotes = position == self.row_start
                        || previous == dialect.delimiter
                        || self.quote_closed == Some(position)
                }
                _ if self.in_quotes => {}
                end => {
                    self.rows_ended = self
                        .rows_ended
                        .saturating_add(u32::from(end != b'\n' || previous != b'\r'));
                    if std::mem::take(&mut self.has_content) {
                        found(self.row_start, self.rows_ended);
                    }
                    self.row_start = position + 1;
                }
            }
        }
        self.has_content = self.has_content || has_content(&block[seen..]);
        self.previous = block.last().copied().unwrap_or_default();
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn each_offset_is_where_the_csv_crate_finds_that_row_at_any_block_size(text in "[a; \"\r\n]{0,40}", block in 1usize..9) {
            let dialect = Dialect::detect(&Source::of_text("a;b\n").unwrap()).unwrap();
            let (mut scanner, mut starts) = (Scanner::default(), Vec::new());
            for (at, bytes) in text.as_bytes().chunks(block).enumerate() {
                scanner.feed(bytes, (at * block) as u64, &dialect, &mut |start, _| starts.push(start as usize));
            }
            starts.extend(scanner.has_content.then_some(scanner.row_start as usize));
            let parse = |text: &str| {
                let (mut reader, mut record, mut rows) = (dialect.reader(text.as_bytes()), csv::ByteRecord::new(), Vec::new());
                while dialect.next_row(&mut reader, &mut record).unwrap() {
                    rows.push(record.clone());
                }
                rows
            };
            let by_offset: Vec<_> = starts.iter().map(|&start| parse(&text[start..]).remove(0)).collect();
            prop_assert_eq!(by_offset, parse(&text));
        }
    }
}
