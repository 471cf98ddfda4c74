//! The table `records`: small things, as JSON under a name.

use rusqlite::{OptionalExtension, params};
use serde::{Serialize, de::DeserializeOwned};

use super::{
    format::{Note, Record},
    handles::{Notes, Reader, Writer},
    sql::{from_json, to_json},
};
use crate::base::{Cause, Result};

impl Reader<'_> {
    pub(crate) fn get<T: DeserializeOwned>(&self, record: &Record<T>) -> Result<Option<T>> {
        let json = self.json_named(record.name())?;
        json.as_deref().map(from_json).transpose()
    }

    pub(crate) fn get_or_default<T: DeserializeOwned + Default>(
        &self,
        record: &Record<T>,
    ) -> Result<T> {
        Ok(self.get(record)?.unwrap_or_default())
    }

    /// A record that every set-up home has.
    pub(crate) fn require<T: DeserializeOwned>(&self, record: &Record<T>) -> Result<T> {
        self.get(record)?
            .ok_or_else(|| Cause::StoreDamaged.detail(record.name()))
    }

    /// Nothing depends on a note, so one that cannot be read counts as empty.
    pub(crate) fn note<T: DeserializeOwned + Default>(&self, note: &Note<T>) -> Result<T> {
        let json = self.json_named(note.name())?;
        Ok(json
            .and_then(|json| from_json(&json).ok())
            .unwrap_or_default())
    }

    fn json_named(&self, name: &str) -> Result<Option<String>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT value FROM records WHERE name = ?1")?;
        Ok(query.query_row([name], |row| row.get(0)).optional()?)
    }
}

impl Notes<'_> {
    pub(crate) fn change_note<T: Serialize + DeserializeOwned + Default>(
        &self,
        note: &Note<T>,
        change: impl FnOnce(&mut T),
    ) -> Result<()> {
        let mut value = self.note(note)?;
        change(&mut value);

        self.set_named(note.name(), &value)
    }

    fn set_named(&self, name: &str, value: &impl Serialize) -> Result<()> {
        let mut statement = self
            .sql
            .prepare_cached("REPLACE INTO records VALUES (?1, ?2)")?;
        statement.execute(params![name, to_json(value)?])?;
        Ok(())
    }
}

impl Writer<'_> {
    pub(crate) fn set<T: Serialize>(&self, record: &Record<T>, value: &T) -> Result<()> {
        self.set_named(record.name(), value)
    }

    pub(crate) fn change<T: Serialize + DeserializeOwned + Default>(
        &self,
        record: &Record<T>,
        change: impl FnOnce(&mut T),
    ) -> Result<()> {
        let mut value = self.get_or_default(record)?;
        change(&mut value);

        self.set(record, &value)
    }

    pub(crate) fn remove<T>(&self, record: &Record<T>) -> Result<()> {
        self.sql
            .execute("DELETE FROM records WHERE name = ?1", [record.name()])?;
        Ok(())
    }
}
