//! The SQLCipher database. Its `user_version` counts the migrations that it has had.

use std::{path::Path, sync::Mutex, time::Duration};

use rusqlite::{
    Connection, ErrorCode, MAIN_DB, OptionalExtension, TransactionBehavior, ffi, params,
};
use serde::{Serialize, de::DeserializeOwned};

use super::exit;
use crate::{Cause, Error, Result, mutex::lock};

/// Append only: a released migration is never edited.
const MIGRATIONS: &[&str] = &[include_str!("schema-1.sql")];

pub(crate) struct Store(Mutex<Connection>);

impl Store {
    /// Creates the database where there is none. One from a newer version is refused untouched.
    pub(crate) fn open(path: &Path, key: &[u8]) -> Result<Self> {
        let _busy = exit::postpone();
        let connection = Connection::open(path)?;
        connection.execute_batch(&format!(
            "PRAGMA key = \"x'{}'\"; PRAGMA cipher_log_level = NONE;",
            hex::encode(key)
        ))?;
        if connection.is_readonly(MAIN_DB)? {
            return Err(Cause::CannotWrite {
                path: path.display().to_string(),
            }
            .into());
        }
        connection.busy_timeout(Duration::from_secs(15))?;
        Self::migrated(connection)
    }

    pub(crate) fn in_memory() -> Result<Self> {
        let _busy = exit::postpone();
        Self::migrated(Connection::open_in_memory()?)
    }

    pub(crate) fn read<T>(&self, read: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.using(|connection| read(&*connection.transaction()?))
    }

    /// One transaction, on disk before this returns.
    pub(crate) fn write<T>(&self, write: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.using(|connection| commit(connection, write))
    }

    /// Writes a consistent copy under another key.
    pub(super) fn copy_to(&self, path: &Path, key: &[u8]) -> Result<()> {
        self.using(|connection| {
            connection.execute(
                "ATTACH ?1 AS copy KEY ?2",
                params![path.to_string_lossy(), format!("x'{}'", hex::encode(key))],
            )?;
            let copied = connection
                .query_row("SELECT sqlcipher_export('copy')", [], |_| Ok(()))
                .and_then(|()| {
                    connection
                        .execute_batch(&format!("PRAGMA copy.user_version = {}", MIGRATIONS.len()))
                });
            connection.execute_batch("DETACH copy")?;
            Ok(copied?)
        })
    }

    fn using<T>(&self, work: impl FnOnce(&mut Connection) -> Result<T>) -> Result<T> {
        let (mut connection, _busy) = (lock(&self.0), exit::postpone());
        work(&mut connection)
    }

    fn migrated(mut connection: Connection) -> Result<Self> {
        let version = |connection: &Connection| -> Result<usize> {
            let version: u32 =
                connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
            Some(version as usize)
                .filter(|version| *version <= MIGRATIONS.len())
                .ok_or(Cause::StoreFromNewerVersion.into())
        };
        let is_current = version(&connection)? == MIGRATIONS.len();
        connection.execute_batch(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY;",
        )?;
        if !is_current {
            commit(&mut connection, |db| {
                MIGRATIONS[version(db)?..]
                    .iter()
                    .try_for_each(|migration| db.execute_batch(migration))?;
                Ok(db.execute_batch(&format!("PRAGMA user_version = {}", MIGRATIONS.len()))?)
            })?;
        }
        Ok(Self(Mutex::new(connection)))
    }
}

fn commit<T>(
    connection: &mut Connection,
    write: impl FnOnce(&Connection) -> Result<T>,
) -> Result<T> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    let value = write(&transaction)?;
    transaction.commit()?;
    Ok(value)
}

/// The two tables of JSON: `records` by name, and `work` by kind and owner.
pub(crate) trait Records {
    fn record<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>>;
    fn set_record<T: Serialize>(&self, name: &str, value: &T) -> Result<()>;
    fn remove_record(&self, name: &str) -> Result<()>;

    /// Oldest first. No owner means anyone's.
    fn work<T: DeserializeOwned>(&self, kind: &str, owner: Option<&str>) -> Result<Vec<(i64, T)>>;
    fn work_item<T: DeserializeOwned>(&self, kind: &str, id: i64) -> Result<Option<T>>;
    fn add_work<T: Serialize>(&self, kind: &str, owner: &str, value: &T) -> Result<i64>;
    fn set_work<T: Serialize>(&self, id: i64, value: &T) -> Result<()>;
    fn remove_work(&self, id: i64) -> Result<()>;

    fn record_or_default<T: DeserializeOwned + Default>(&self, name: &str) -> Result<T> {
        Ok(self.record(name)?.unwrap_or_default())
    }

    fn change_record<T: Serialize + DeserializeOwned + Default>(
        &self,
        name: &str,
        change: impl FnOnce(&mut T),
    ) -> Result<()> {
        let mut value = self.record_or_default(name)?;
        change(&mut value);
        self.set_record(name, &value)
    }

    /// A record that every set-up home has.
    fn required_record<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        self.record(name)?
            .ok_or_else(|| Cause::StoreDamaged.detail(name))
    }
}

impl Records for Connection {
    fn record<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        let mut query = self.prepare_cached("SELECT value FROM records WHERE name = ?1")?;
        query
            .query_row([name], |row| row.get::<_, String>(0))
            .optional()?
            .as_deref()
            .map(from_json)
            .transpose()
    }

    fn set_record<T: Serialize>(&self, name: &str, value: &T) -> Result<()> {
        self.prepare_cached("REPLACE INTO records VALUES (?1, ?2)")?
            .execute(params![name, to_json(value)?])?;
        Ok(())
    }

    fn remove_record(&self, name: &str) -> Result<()> {
        Ok(self
            .execute("DELETE FROM records WHERE name = ?1", [name])
            .map(drop)?)
    }

    fn work<T: DeserializeOwned>(&self, kind: &str, owner: Option<&str>) -> Result<Vec<(i64, T)>> {
        let mut query = self.prepare_cached(
            "SELECT id, value FROM work WHERE kind = ?1 AND (?2 IS NULL OR owner = ?2) ORDER BY id",
        )?;
        query
            .query_and_then(params![kind, owner], |row| {
                Ok((row.get(0)?, from_json(&row.get::<_, String>(1)?)?))
            })?
            .collect()
    }

    fn work_item<T: DeserializeOwned>(&self, kind: &str, id: i64) -> Result<Option<T>> {
        let value = self.query_row(
            "SELECT value FROM work WHERE kind = ?1 AND id = ?2",
            params![kind, id],
            |row| row.get::<_, String>(0),
        );
        value.optional()?.as_deref().map(from_json).transpose()
    }

    fn add_work<T: Serialize>(&self, kind: &str, owner: &str, value: &T) -> Result<i64> {
        self.execute(
            "INSERT INTO work (kind, owner, value) VALUES (?1, ?2, ?3)",
            params![kind, owner, to_json(value)?],
        )?;
        Ok(self.last_insert_rowid())
    }

    fn set_work<T: Serialize>(&self, id: i64, value: &T) -> Result<()> {
        Ok(self
            .execute(
                "UPDATE work SET value = ?2 WHERE id = ?1",
                params![id, to_json(value)?],
            )
            .map(drop)?)
    }

    fn remove_work(&self, id: i64) -> Result<()> {
        Ok(self
            .execute("DELETE FROM work WHERE id = ?1", [id])
            .map(drop)?)
    }
}

pub(crate) fn to_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| Cause::Internal.detail(error))
}

pub(crate) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|_| Cause::StoreDamaged.into())
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        let is = |code| {
            error
                .sqlite_error()
                .is_some_and(|cause| cause.extended_code == code)
        };
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => Cause::DiskFull.into(),
            // The write-ahead log's index is the first thing to need room.
            _ if is(ffi::SQLITE_IOERR_SHMSIZE) => Cause::DiskFull.into(),
            // The file was opened for writing, so this is SQLCipher's answer after a page has failed its check.
            _ if is(ffi::SQLITE_READONLY) => Cause::StoreDamaged.detail(error),
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Cause::StoreBusy.into(),
            Some(
                ErrorCode::ReadOnly
                | ErrorCode::CannotOpen
                | ErrorCode::PermissionDenied
                | ErrorCode::SystemIoFailure,
            ) => Cause::CannotWrite {
                path: super::DATABASE.into(),
            }
            .detail(error),
            _ => Cause::StoreDamaged.detail(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_store_is_unreadable_without_its_key_and_refused_untouched_when_newer() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("db");
        let store = Store::open(&path, &[1; 32]).unwrap();
        store
            .write(|db| db.set_record("patient", &"80010199914"))
            .unwrap();
        store
            .write(|db| Ok(db.execute_batch("PRAGMA user_version = 999")?))
            .unwrap();
        drop(store);
        let before = std::fs::read(&path).unwrap();
        assert!(memchr::memmem::find(&before, b"80010199914").is_none());
        assert_eq!(
            *Store::open(&path, &[2; 32]).err().unwrap().cause(),
            Cause::StoreDamaged
        );
        assert_eq!(
            *Store::open(&path, &[1; 32]).err().unwrap().cause(),
            Cause::StoreFromNewerVersion
        );
        assert_eq!(std::fs::read(&path).unwrap(), before);
    }
}
