//! Reading delimited text row by row, in bounded memory.

use std::io::{self, Read, Seek, SeekFrom};

use csv::ByteRecord;

use crate::SHEET_COLUMNS;

const LONGEST_ROW: usize = 1 << 20;
/// The end-of-file mark of DOS.
const END_OF_FILE: u8 = 0x1a;

/// A CSV reader that skips empty rows and refuses a row that is too long or too wide.
pub(crate) struct RowReader<R> {
    reader: csv::Reader<RowSizeLimit<R>>,
    record: ByteRecord,
    delimiter: u8,
}

/// Fails once a row has taken too much of the source, because the `csv` crate holds a row whole.
struct RowSizeLimit<R> {
    source: R,
    read_in_this_row: usize,
}

impl<R: Read> RowReader<R> {
    pub(crate) fn new(source: R, delimiter: u8) -> Self {
        let limited = RowSizeLimit {
            source,
            read_in_this_row: 0,
        };
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(limited);

        Self {
            reader,
            record: ByteRecord::new(),
            delimiter,
        }
    }

    /// The next row that holds anything.
    pub(crate) fn next_row(&mut self) -> csv::Result<Option<&ByteRecord>> {
        while self.read_record()? {
            if has_content(self.record.as_slice(), self.delimiter) {
                return Ok(Some(&self.record));
            }
        }
        Ok(None)
    }

    /// Returns `false` at the end of the source.
    fn read_record(&mut self) -> csv::Result<bool> {
        self.reader.get_mut().read_in_this_row = 0;
        let is_read = self.reader.read_byte_record(&mut self.record)?;

        if self.record.len() > SHEET_COLUMNS {
            return Err(row_too_large().into());
        }
        Ok(is_read)
    }
}

impl<R: Read + Seek> RowReader<R> {
    /// The row that begins at this offset of the source.
    pub(crate) fn row_at(&mut self, offset: u64) -> csv::Result<&ByteRecord> {
        self.reader
            .seek_raw(SeekFrom::Start(offset), csv::Position::new())?;
        self.read_record()?;
        Ok(&self.record)
    }
}

impl<R: Read> Read for RowSizeLimit<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.read_in_this_row > LONGEST_ROW {
            return Err(row_too_large());
        }

        let length = self.source.read(buffer)?;
        self.read_in_this_row += length;
        Ok(length)
    }
}

impl<R: Seek> Seek for RowSizeLimit<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}

/// Whether the bytes hold more than separators, quotes and white space.
pub(crate) fn has_content(bytes: &[u8], delimiter: u8) -> bool {
    let is_filler = |&byte: &u8| {
        byte == delimiter || matches!(byte, b' ' | b'\t' | b'"' | b'\r' | b'\n' | END_OF_FILE)
    };
    !bytes.iter().all(is_filler)
}

/// Whether the error is a [`RowReader`]'s refusal of a row.
pub(crate) fn is_row_too_large(error: &csv::Error) -> bool {
    match error.kind() {
        csv::ErrorKind::Io(error) => error.kind() == io::ErrorKind::FileTooLarge,
        _ => false,
    }
}

fn row_too_large() -> io::Error {
    io::ErrorKind::FileTooLarge.into()
}
