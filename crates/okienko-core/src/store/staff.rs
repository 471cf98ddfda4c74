//! The tables `staff` and `guesses`.

use rusqlite::{OptionalExtension, params};

use super::{
    format::{Guesses, Member},
    handles::{Reader, Writer},
    sql::{from_json, to_json},
};
use crate::base::{Cause, Result, hash::sha256};

impl Reader<'_> {
    pub(crate) fn member(&self, login: &str) -> Result<Option<Member>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT member FROM staff WHERE login = ?1")?;
        let json: Option<String> = query.query_row([login], |row| row.get(0)).optional()?;

        let member = json.as_deref().map(from_json).transpose();
        member.map_err(|error| error.because(Cause::RowsUnreadable { count: 1 }))
    }

    /// By login. An account that cannot be read is left out.
    pub(crate) fn members(&self) -> Result<Vec<Member>> {
        Ok(self.member_rows()?.into_iter().flatten().collect())
    }

    pub(crate) fn password_hash(&self, login: &str) -> Result<Option<String>> {
        let select = "SELECT password FROM staff WHERE login = ?1";
        Ok(self
            .sql
            .query_row(select, [login], |row| row.get(0))
            .optional()?)
    }

    pub(crate) fn guesses(&self, subject: &str) -> Result<Option<Guesses>> {
        let select = "SELECT count, last FROM guesses WHERE subject = ?1";
        let guesses = self.sql.query_row(select, [hidden(subject)], |row| {
            Ok(Guesses {
                count: row.get(0)?,
                last: row.get(1)?,
            })
        });

        Ok(guesses.optional()?)
    }

    pub(super) fn unreadable_members(&self) -> Result<usize> {
        Ok(self
            .member_rows()?
            .iter()
            .filter(|row| row.is_none())
            .count())
    }

    fn member_rows(&self) -> Result<Vec<Option<Member>>> {
        let mut query = self
            .sql
            .prepare_cached("SELECT member FROM staff ORDER BY login")?;
        let rows = query.query_map([], |row| {
            let json: Option<String> = row.get(0).ok();
            Ok(json.and_then(|json| from_json(&json).ok()))
        })?;

        Ok(rows.collect::<Result<_, _>>()?)
    }
}

impl Writer<'_> {
    /// Adds or replaces an account.
    pub(crate) fn set_member(&self, member: &Member, password_hash: &str) -> Result<()> {
        self.sql.execute(
            "REPLACE INTO staff VALUES (?1, ?2, ?3)",
            params![member.login, to_json(member)?, password_hash],
        )?;
        Ok(())
    }

    pub(crate) fn set_guesses(&self, subject: &str, guesses: Guesses) -> Result<()> {
        self.sql.execute(
            "REPLACE INTO guesses VALUES (?1, ?2, ?3)",
            params![hidden(subject), guesses.count, guesses.last],
        )?;
        Ok(())
    }

    pub(crate) fn clear_guesses(&self, subject: &str) -> Result<()> {
        self.sql
            .execute("DELETE FROM guesses WHERE subject = ?1", [hidden(subject)])?;
        Ok(())
    }

    pub(crate) fn clear_guesses_before(&self, second: i64) -> Result<()> {
        self.sql
            .execute("DELETE FROM guesses WHERE last < ?1", [second])?;
        Ok(())
    }
}

/// People type passwords into login fields.
fn hidden(subject: &str) -> String {
    sha256(subject.as_bytes())
}
