//! JSON in columns, and the causes of SQLite's errors.

use rusqlite::{ErrorCode, ffi};
use serde::{Serialize, de::DeserializeOwned};

use crate::base::{Cause, Error, Result, files::DATABASE};

pub(super) fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Cause::Internal.detail(error))
}

/// The parser's words are left out, because they may quote the row.
pub(super) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|_| Cause::StoreDamaged.into())
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        let extended_code = error.sqlite_error().map(|cause| cause.extended_code);

        match (error.sqlite_error_code(), extended_code) {
            (Some(ErrorCode::DiskFull), _) => Cause::DiskFull.into(),
            // The write-ahead log's index is the first thing to need room.
            (_, Some(ffi::SQLITE_IOERR_SHMSIZE)) => Cause::DiskFull.into(),
            // The file was opened for writing, so this is SQLCipher's answer to a damaged page.
            (_, Some(ffi::SQLITE_READONLY)) => Cause::StoreDamaged.detail(error),
            (Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked), _) => {
                Cause::StoreBusy.into()
            }
            (
                Some(
                    ErrorCode::ReadOnly
                    | ErrorCode::CannotOpen
                    | ErrorCode::PermissionDenied
                    | ErrorCode::SystemIoFailure,
                ),
                _,
            ) => {
                let path = DATABASE.into();
                Cause::CannotWrite { path }.detail(error)
            }
            _ => Cause::StoreDamaged.detail(error),
        }
    }
}
