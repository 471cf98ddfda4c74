//! The `csv` crate holds a row whole, so each row may take only so much of the file.

use std::io::{self, Read, Seek, SeekFrom};

use crate::{Cause, Error, say};

const LONGEST_ROW: usize = 1 << 20;
/// As in Excel.
const MOST_COLUMNS: usize = 1 << 14;

pub(super) struct Rationed<R> {
    source: R,
    taken: usize,
}

impl<R: Read> Rationed<R> {
    pub(super) fn new(source: R) -> Self {
        Self { source, taken: 0 }
    }

    pub(super) fn read_row(
        reader: &mut csv::Reader<Self>,
        record: &mut csv::ByteRecord,
    ) -> csv::Result<bool> {
        reader.get_mut().taken = 0;
        let is_read = reader.read_byte_record(record)?;
        if record.len() > MOST_COLUMNS {
            Err(io::Error::from(io::ErrorKind::FileTooLarge).into())
        } else {
            Ok(is_read)
        }
    }
}

/// The refusal, if the error is that a row took more than it may.
pub(super) fn refusal(error: &csv::Error, file: &str) -> Option<Error> {
    let limit = say(
        "1 MiB lub 16 384 kolumn w wierszu",
        "1 MiB or 16,384 columns in a row",
    );
    let is_over = matches!(error.kind(), csv::ErrorKind::Io(error) if error.kind() == io::ErrorKind::FileTooLarge);
    is_over.then(|| {
        Cause::FileOverLimit {
            file: file.into(),
            limit: limit.into(),
        }
        .into()
    })
}

impl<R: Read> Read for Rationed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.taken > LONGEST_ROW {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.source
            .read(buffer)
            .inspect(|amount| self.taken += amount)
    }
}

impl<R: Seek> Seek for Rationed<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}
