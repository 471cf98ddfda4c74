//! The tables `journal` and `open_entries`.
//!
//! Each entry's hash covers the one before it, and a separate record holds the last, so an edit, a
//! gap or a shortened end all show. Whoever holds the store's key could rewrite the whole chain;
//! a head written down elsewhere exposes that too.

use jiff::Timestamp;
use rusqlite::{Row, params};

use super::{
    format::{JOURNAL_HEAD, JournalHead, JournalLine, OpenEntry},
    handles::{Reader, Writer},
    sql::{from_json, to_json},
};
use crate::base::{Cause, Result, hash::sha256};

pub(crate) struct JournalRow {
    pub(crate) number: i64,
    pub(crate) at: String,
    pub(crate) line: JournalLine,
    pub(crate) result: String,
    pub(crate) hash: String,
}

/// Which entries are wanted. What is empty or absent matches everything.
pub(crate) struct JournalQuery {
    pub(crate) before_number: Option<i64>,
    pub(crate) from: Option<Timestamp>,
    pub(crate) until: Option<Timestamp>,
    pub(crate) login: String,
    /// The end of a patient's identifier, without spaces or dashes.
    pub(crate) patient: String,
    pub(crate) action: Option<&'static str>,
    pub(crate) failures_only: bool,
    pub(crate) most: i64,
}

impl Reader<'_> {
    /// Newest first.
    pub(crate) fn journal(&self, wanted: &JournalQuery) -> Result<Vec<JournalRow>> {
        let mut query = self.sql.prepare(
            "SELECT * FROM journal
             WHERE number < ?1
             AND (?2 IS NULL OR at >= ?2)
             AND (?3 IS NULL OR at < ?3)
             AND (?4 = '' OR login = ?4)
             AND (?5 = '' OR substr(replace(replace(patient, ' ', ''), '-', ''), -length(?5)) = ?5)
             AND (?6 IS NULL OR action = ?6)
             AND (NOT ?7 OR result <> 'ok')
             ORDER BY number DESC LIMIT ?8",
        )?;
        let values = params![
            wanted.before_number.unwrap_or(i64::MAX),
            wanted.from.map(spell_time),
            wanted.until.map(spell_time),
            wanted.login,
            wanted.patient,
            wanted.action,
            wanted.failures_only,
            wanted.most
        ];

        Ok(query
            .query_map(values, read_row)?
            .collect::<Result<_, _>>()?)
    }

    pub(crate) fn verify_journal(&self) -> Result<JournalHead> {
        let broken_after = |head: &JournalHead| Cause::JournalBroken {
            entry: head.entries + 1,
        };

        let mut reached = JournalHead::default();
        let mut query = self.sql.prepare("SELECT * FROM journal ORDER BY number")?;
        for row in query.query_map([], read_row)? {
            let row = row?;
            if row.number != reached.entries + 1 || row.hash != row.hash_after(&reached.hash)? {
                return Err(broken_after(&reached).into());
            }
            reached = row.into_head();
        }

        if reached != self.get_or_default(&JOURNAL_HEAD)? {
            return Err(broken_after(&reached).into());
        }
        Ok(reached)
    }

    /// The processes that have entries open.
    pub(crate) fn processes_with_open_entries(&self) -> Result<Vec<String>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT DISTINCT process FROM open_entries")?;
        Ok(query
            .query_map([], |row| row.get(0))?
            .collect::<Result<_, _>>()?)
    }
}

impl Writer<'_> {
    /// `result` is `ok`, or an error's code.
    pub(crate) fn append_to_journal(
        &self,
        at: Timestamp,
        line: &JournalLine,
        result: &str,
    ) -> Result<()> {
        let head = self.get_or_default(&JOURNAL_HEAD)?;
        let mut row = JournalRow {
            number: head.entries + 1,
            at: spell_time(at),
            line: line.clone(),
            result: result.into(),
            hash: String::new(),
        };
        row.hash = row.hash_after(&head.hash)?;

        let insert = "INSERT INTO journal VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)";
        self.sql.prepare_cached(insert)?.execute(params![
            row.number,
            row.at,
            line.login,
            line.role,
            line.action,
            line.patient,
            line.subject,
            line.purpose,
            line.reason,
            row.result,
            row.hash
        ])?;

        self.set(&JOURNAL_HEAD, &row.into_head())
    }

    pub(crate) fn set_open_entry(&self, id: &str, process: &str, entry: &OpenEntry) -> Result<()> {
        let mut statement = self
            .sql
            .prepare_cached("REPLACE INTO open_entries VALUES (?1, ?2, ?3)")?;
        statement.execute(params![id, process, to_json(entry)?])?;
        Ok(())
    }

    /// Returns whether it was there.
    pub(crate) fn remove_open_entry(&self, id: &str) -> Result<bool> {
        let mut statement = self
            .sql
            .prepare_cached("DELETE FROM open_entries WHERE id = ?1")?;
        Ok(statement.execute([id])? > 0)
    }

    /// Removes a process's open entries and returns them, oldest first. One that cannot be read stays.
    pub(crate) fn take_open_entries(&self, process: &str) -> Result<Vec<OpenEntry>> {
        let select = "SELECT id, value FROM open_entries WHERE process = ?1 ORDER BY rowid";
        let rows: Vec<(String, String)> = self
            .sql
            .prepare(select)?
            .query_map([process], |row| row.try_into())?
            .collect::<Result<_, _>>()?;

        let mut taken = Vec::new();
        for (id, json) in rows {
            if let Ok(entry) = from_json(&json) {
                self.remove_open_entry(&id)?;
                taken.push(entry);
            }
        }
        Ok(taken)
    }
}

impl JournalRow {
    /// SHA-256 of a JSON array of the previous hash, the number and the other columns in order.
    fn hash_after(&self, previous: &str) -> Result<String> {
        let line = &self.line;
        let covered = (
            previous,
            self.number,
            &self.at,
            &line.login,
            &line.role,
            &line.action,
            &line.patient,
            &line.subject,
            &line.purpose,
            &line.reason,
            &self.result,
        );

        Ok(sha256(to_json(&covered)?.as_bytes()))
    }

    fn into_head(self) -> JournalHead {
        JournalHead {
            entries: self.number,
            hash: self.hash,
        }
    }
}

/// Always with milliseconds, so that times sort as text.
fn spell_time(instant: Timestamp) -> String {
    format!("{instant:.3}")
}

fn read_row(row: &Row<'_>) -> rusqlite::Result<JournalRow> {
    Ok(JournalRow {
        number: row.get(0)?,
        at: row.get(1)?,
        line: JournalLine {
            login: row.get(2)?,
            role: row.get(3)?,
            action: row.get(4)?,
            patient: row.get(5)?,
            subject: row.get(6)?,
            purpose: row.get(7)?,
            reason: row.get(8)?,
        },
        result: row.get(9)?,
        hash: row.get(10)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::thread::Store;

    fn verify_after(tampering: &'static str) -> Result<JournalHead> {
        let store = Store::in_memory().unwrap();

        let verifying = store.write(move |db| {
            for number in 1..=5 {
                let line = JournalLine {
                    subject: number.to_string(),
                    ..JournalLine::default()
                };
                db.append_to_journal(Timestamp::now(), &line, "ok")?;
            }
            assert!(db.run_sql("DELETE FROM journal").is_err());

            db.run_sql(
                "DROP TRIGGER journal_is_not_changed; DROP TRIGGER journal_is_not_shortened",
            )?;
            db.run_sql(tampering)?;
            db.verify_journal()
        });
        verifying.wait()
    }

    #[test]
    fn an_edited_or_removed_entry_is_found_by_number() {
        assert_eq!(verify_after("").unwrap().entries, 5);

        for (tampering, entry) in [
            ("UPDATE journal SET login = 'inny' WHERE number = 3", 3),
            (
                "UPDATE journal SET subject = '', patient = '2' WHERE number = 2",
                2,
            ),
            ("DELETE FROM journal WHERE number = 1", 1),
            (
                "DELETE FROM journal WHERE number = 4; UPDATE journal SET number = 4 WHERE number = 5",
                4,
            ),
            ("DELETE FROM journal WHERE number = 5", 5),
            ("DELETE FROM journal", 1),
        ] {
            let error = verify_after(tampering).unwrap_err();
            assert_eq!(
                *error.cause(),
                Cause::JournalBroken { entry },
                "{tampering}"
            );
        }
    }
}
