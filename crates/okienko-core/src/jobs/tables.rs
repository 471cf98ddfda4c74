//! Looking into report files. They are the user's own, so this needs no session. All of it blocks.

use std::{io::Read, path::Path};

pub use okienko_table::{ColumnKind, Query, Table, TableHead, View, ViewSummary};

use crate::base::{Error, Result, files};

const PDF_MAGIC: &[u8] = b"%PDF-";
const SHOWN_PDF_MIB: u64 = 64;

/// Saves a workbook that Excel ruins nothing in. Returns the number of its sheets.
pub fn export(table: &Table, path: &Path) -> Result<usize> {
    files::refuse_overwriting(table.path(), path)?;

    files::save_with(path, |file| {
        // The sheets are put together in clear, so that happens where the user is saving them.
        let written = table.write_workbook(file, files::folder_of(path));

        written.map_err(|error| match error {
            okienko_table::Error::CannotWrite(error) => Error::cannot_write(path, &error),
            other => other.into(),
        })
    })
}

/// The content of a PDF small enough to show, or `None` for a file of another kind.
pub fn read_if_pdf(path: &Path) -> Result<Option<Vec<u8>>> {
    let any_size = u64::MAX / files::MIB;
    let start = files::open(path, any_size)?.take(PDF_MAGIC.len() as u64);

    if files::read_from(start, &files::name(path), 1)? != PDF_MAGIC {
        return Ok(None);
    }
    files::read(path, SHOWN_PDF_MIB).map(Some)
}
