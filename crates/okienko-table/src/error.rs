//! Why a table could not be read or exported.

use std::{fmt, io, path::PathBuf};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a table could not be read or exported. A `file` is a name without its folder.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The file is missing, forbidden or a folder.
    #[error("cannot open {}: {error}", path.display())]
    CannotOpen { path: PathBuf, error: io::Error },

    /// Reading failed after the file was opened.
    #[error("cannot read {file}: {detail}")]
    Unreadable { file: String, detail: String },

    /// The file is of another kind, or is a broken workbook.
    #[error("{file} is not a table")]
    NotATable {
        file: String,
        detail: Option<String>,
    },

    /// The file, or a part of it, is too large.
    #[error("{file} is over the limit of {limit}")]
    OverLimit { file: String, limit: Limit },

    /// A quotation mark opens a cell in this row, as a spreadsheet numbers it, and none closes it.
    #[error("a quotation mark in row {row} is never closed")]
    UnclosedQuote { row: u32 },

    /// The workbook has only this many visible sheets.
    #[error("the sheet must be one of 1 to {sheets}")]
    NoSuchSheet { sheets: u32 },

    /// The list has only this many columns.
    #[error("the column must be one of 1 to {columns}")]
    NoSuchColumn { columns: u32 },

    /// There is no room for the exported workbook or for a temporary file.
    #[error("the disk is full")]
    DiskFull,

    /// The system's temporary folder cannot be written, for a reason other than a full disk.
    #[error("cannot write a temporary file: {0}")]
    Scratch(io::Error),

    /// The exported workbook cannot be written, for a reason other than a full disk.
    #[error("cannot write the workbook: {0}")]
    CannotWrite(io::Error),
}

/// Which limit a file is over.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// The size of the file, or of a workbook once it is unpacked.
    FileSize { mib: u64 },
    /// The size of a workbook's `sharedStrings.xml`.
    SharedStrings { mib: u64 },
    /// 1 MiB or 16,384 columns in a row.
    RowSize,
    /// 1 MiB in a cell of a workbook.
    CellSize,
    /// 10,000 rows in a list.
    ListRows,
    /// 32,767 characters in an exported cell. Data rows and columns count from one.
    ExportedCell { row: usize, column: usize },
}

impl Error {
    pub(crate) fn scratch_failed(error: io::Error) -> Self {
        if is_disk_full(&error) {
            Self::DiskFull
        } else {
            Self::Scratch(error)
        }
    }

    pub(crate) fn export_failed(error: io::Error) -> Self {
        if is_disk_full(&error) {
            Self::DiskFull
        } else {
            Self::CannotWrite(error)
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FileSize { mib } => write!(formatter, "{mib} MiB"),
            Self::SharedStrings { mib } => write!(formatter, "{mib} MiB of shared strings"),
            Self::RowSize => formatter.write_str("1 MiB or 16,384 columns in a row"),
            Self::CellSize => formatter.write_str("1 MiB in a cell"),
            Self::ListRows => formatter.write_str("10,000 rows"),
            Self::ExportedCell { row, column } => {
                write!(formatter, "32,767 characters in a cell (R{row}C{column})")
            }
        }
    }
}

fn is_disk_full(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded
    )
}
