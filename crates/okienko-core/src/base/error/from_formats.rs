//! The causes of errors in reading and writing files.

use std::{io, path::Path};

use super::{Cause, Error, Field};

impl Error {
    pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Cause::DiskFull.into(),
            _ => {
                let path = path.display().to_string();
                Cause::CannotWrite { path }.detail(error)
            }
        }
    }

    pub(crate) fn over_limit(file: &str, limit_mib: u64) -> Self {
        let limit = if limit_mib >= 1024 {
            format!("{} GiB", limit_mib / 1024)
        } else {
            format!("{limit_mib} MiB")
        };

        over_named_limit(file.into(), &limit)
    }
}

impl From<okienko_keyfile::Error> for Error {
    fn from(error: okienko_keyfile::Error) -> Self {
        use okienko_keyfile::Error::*;

        match error {
            Format { file } => Cause::CertificateFormat { file }.in_field(Field::Files),
            BrokenZip { file, detail } => Cause::CertificateFormat { file }.detail(detail),
            Password { file } => Cause::CertificatePassword { file }.in_field(Field::Password),
            TooManyRounds { file } => over_named_limit(file, "key_rounds").in_field(Field::Files),
            TooManyFiles { file } => over_named_limit(file, "zip_files").in_field(Field::Files),
            TooLarge { file } => Self::over_limit(&file, okienko_keyfile::LIMIT_MIB),
            Unreadable { file, detail } => Cause::FileUnreadable { file }.detail(detail),
            UnusableKey { detail } => Cause::KeyUnusable.detail(detail),
        }
    }
}

impl From<okienko_table::Error> for Error {
    fn from(error: okienko_table::Error) -> Self {
        use okienko_table::Error::*;

        match error {
            CannotOpen { path, error } => {
                let file = path.display().to_string();
                Cause::FileUnreadable { file }.detail(error)
            }
            Unreadable { file, detail } => Cause::FileUnreadable { file }.detail(detail),
            NotATable { file, detail } => {
                Cause::NotATable { file }.detail(detail.unwrap_or_default())
            }
            OverLimit { file, limit } => over_table_limit(file, limit),
            UnclosedQuote { row } => Cause::UnclosedQuote { row }.into(),
            NoSuchSheet { sheets } => Cause::OutOfRange {
                least: 1,
                most: sheets,
            }
            .in_field(Field::Sheet),
            NoSuchColumn { columns } => Cause::OutOfRange {
                least: 1,
                most: columns,
            }
            .in_field(Field::Column),
            DiskFull => Cause::DiskFull.into(),
            Scratch(error) | CannotWrite(error) => {
                Self::cannot_write(&std::env::temp_dir(), &error)
            }
        }
    }
}

fn over_table_limit(file: String, limit: okienko_table::Limit) -> Error {
    use okienko_table::Limit::*;

    match limit {
        FileSize { mib } => Error::over_limit(&file, mib),
        SharedStrings { mib } => Error::over_limit(&format!("{file} (sharedStrings.xml)"), mib),
        RowSize => over_named_limit(file, "row_size"),
        CellSize => over_named_limit(file, "cell_size"),
        ListRows => over_named_limit(file, "list_rows"),
        ExportedCell { row, column } => {
            over_named_limit(file, "cell_letters").detail(format!("R{row}C{column}"))
        }
    }
}

/// `limit` is a size, or a name that the catalogue words.
fn over_named_limit(file: String, limit: &str) -> Error {
    let limit = limit.to_owned();
    Cause::FileOverLimit { file, limit }.into()
}
