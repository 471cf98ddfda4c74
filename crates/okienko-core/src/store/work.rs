//! The table `work`: what must outlive the process. Each row belongs to one environment of P1.

use rusqlite::{OptionalExtension, params};

use super::{
    format::{BulkChange, EnvironmentKind, Order, UnsettledWrite, WaitingAudit, Work},
    handles::{Notes, Reader},
    sql::{from_json, to_json},
};
use crate::base::Result;

impl Reader<'_> {
    /// Oldest first, with their ids. A row that cannot be read is left out, and counted by
    /// [`Reader::unreadable_rows`].
    pub(crate) fn all_work<T: Work>(&self, environment: EnvironmentKind) -> Result<Vec<(i64, T)>> {
        let rows = self.work_rows::<T>(environment)?.into_iter();
        Ok(rows.filter_map(|(id, value)| Some((id, value?))).collect())
    }

    pub(crate) fn work<T: Work>(&self, environment: EnvironmentKind, id: i64) -> Result<Option<T>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT value FROM work WHERE kind = ?1 AND id = ?2")?;
        let json: Option<String> = query
            .query_row(params![environment.qualify(T::KIND), id], |row| row.get(0))
            .optional()?;

        json.as_deref().map(from_json).transpose()
    }

    /// How many accounts and pieces of work are being left out of their lists.
    pub(crate) fn unreadable_rows(&self) -> Result<usize> {
        let mut count = self.unreadable_members()?;

        for environment in EnvironmentKind::ALL {
            count += self.unreadable_work::<Order>(environment)?;
            count += self.unreadable_work::<BulkChange>(environment)?;
            count += self.unreadable_work::<WaitingAudit>(environment)?;
            count += self.unreadable_work::<UnsettledWrite>(environment)?;
        }
        Ok(count)
    }

    fn unreadable_work<T: Work>(&self, environment: EnvironmentKind) -> Result<usize> {
        let rows = self.work_rows::<T>(environment)?;
        Ok(rows.iter().filter(|(_, value)| value.is_none()).count())
    }

    fn work_rows<T: Work>(&self, environment: EnvironmentKind) -> Result<Vec<(i64, Option<T>)>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT id, value FROM work WHERE kind = ?1 ORDER BY id")?;
        let rows = query.query_map([environment.qualify(T::KIND)], |row| {
            let json: Option<String> = row.get(1).ok();
            Ok((row.get(0)?, json.and_then(|json| from_json(&json).ok())))
        })?;

        Ok(rows.collect::<Result<_, _>>()?)
    }
}

impl Notes<'_> {
    pub(crate) fn add_work<T: Work>(&self, environment: EnvironmentKind, work: &T) -> Result<i64> {
        self.sql.execute(
            "INSERT INTO work (kind, value) VALUES (?1, ?2)",
            params![environment.qualify(T::KIND), to_json(work)?],
        )?;

        Ok(self.sql.last_insert_rowid())
    }

    pub(crate) fn set_work<T: Work>(&self, id: i64, work: &T) -> Result<()> {
        let update = "UPDATE work SET value = ?2 WHERE id = ?1";
        self.sql.execute(update, params![id, to_json(work)?])?;
        Ok(())
    }

    /// Returns whether it was still there.
    pub(crate) fn remove_work(&self, id: i64) -> Result<bool> {
        self.sql
            .execute("DELETE FROM bulk_rows WHERE job = ?1", [id])?;
        Ok(self.sql.execute("DELETE FROM work WHERE id = ?1", [id])? > 0)
    }
}
