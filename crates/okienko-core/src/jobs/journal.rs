//! Filtering, verifying and exporting the journal, for administrators.

use std::{io::Write, path::Path};

use jiff::civil::Date;
use rusqlite::{Connection, Row, params};
use serde::{Deserialize, Serialize};

use super::{Action, Deed, HEAD, JournalEntry, JournalHead};
use crate::{Cause, Job, Result, Session, files, home::Records, text};

const PAGE: i64 = 200;

/// An empty field matches everything.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct JournalFilter {
    /// Polish calendar days, inclusive.
    pub from: String,
    pub to: String,
    pub login: String,
    /// A PESEL or another identifier's number.
    pub patient: String,
    pub action: Option<Action>,
    pub failures_only: bool,
}

#[derive(Serialize, specta::Type)]
pub struct JournalPage {
    /// Newest first.
    pub entries: Vec<JournalEntry>,
    pub has_more: bool,
}

impl Session {
    /// The newest matching entries with numbers below `before`.
    pub fn read_journal(&self, filter: &JournalFilter, before: Option<i64>) -> Result<JournalPage> {
        self.allow(Job::Administration)?;
        let mut entries = self
            .station()
            .store()
            .read(|db| filter.select(db, before, PAGE + 1))?;
        let has_more = entries.len() as i64 > PAGE;
        entries.truncate(PAGE as usize);
        Ok(JournalPage { entries, has_more })
    }

    pub fn verify_journal(&self) -> Result<JournalHead> {
        self.act(
            Job::Administration,
            Deed::new(Action::VerifyJournal),
            || self.station().store().read(verify),
        )
    }

    /// Writes CSV for a Polish Excel, oldest first. Returns how many entries it holds.
    pub fn export_journal(&self, filter: &JournalFilter, path: &Path) -> Result<usize> {
        self.act(
            Job::Administration,
            Deed::new(Action::ExportJournal),
            || {
                let entries = self
                    .station()
                    .store()
                    .read(|db| filter.select(db, None, i64::MAX))?;
                files::save_with(path, |file| {
                    write_csv(file, &entries).map_err(|error| files::cannot_write(path, &error))
                })?;
                Ok(entries.len())
            },
        )
    }
}

impl JournalFilter {
    fn select(&self, db: &Connection, before: Option<i64>, most: i64) -> Result<Vec<JournalEntry>> {
        let start_of = |day: Date| {
            p1_client::polish_time()
                .to_timestamp(day.into())
                .ok()
                .map(|start| format!("{start:.3}"))
        };
        let from = text::optional_date(&self.from, "from")?.and_then(start_of);
        let until =
            text::optional_date(&self.to, "to")?.and_then(|day| start_of(day.tomorrow().ok()?));
        let patient = self.patient.replace([' ', '-'], "");
        let mut query = db.prepare(
            "SELECT * FROM journal WHERE number < ?1 AND (?2 IS NULL OR at >= ?2) AND (?3 IS NULL OR at < ?3)
             AND (?4 = '' OR login = ?4) AND (?5 = '' OR substr(replace(replace(patient, ' ', ''), '-', ''), -length(?5)) = ?5)
             AND (?6 IS NULL OR action = ?6) AND (NOT ?7 OR result <> 'ok') ORDER BY number DESC LIMIT ?8",
        )?;
        let (login, action) = (
            self.login.trim().to_lowercase(),
            self.action.map(Action::name),
        );
        let values = params![
            before.unwrap_or(i64::MAX),
            from,
            until,
            login,
            patient,
            action,
            self.failures_only,
            most
        ];
        Ok(query.query_map(values, entry)?.collect::<Result<_, _>>()?)
    }
}

fn entry(row: &Row<'_>) -> rusqlite::Result<JournalEntry> {
    let (number, at, login, role, action, patient, subject, purpose, reason, result, hash) =
        row.try_into()?;
    Ok(JournalEntry {
        number,
        at,
        login,
        role,
        action,
        patient,
        subject,
        purpose,
        reason,
        result,
        hash,
    })
}

fn verify(db: &Connection) -> Result<JournalHead> {
    let mut reached = JournalHead::default();
    for entry in db
        .prepare("SELECT * FROM journal ORDER BY number")?
        .query_map([], entry)?
    {
        let entry = entry?;
        if entry.number != reached.entries + 1 || entry.hash != entry.hash_after(&reached.hash)? {
            return Err(Cause::JournalBroken {
                entry: reached.entries + 1,
            }
            .into());
        }
        reached = JournalHead {
            entries: entry.number,
            hash: entry.hash,
        };
    }
    if reached == db.record_or_default(HEAD)? {
        Ok(reached)
    } else {
        Err(Cause::JournalBroken {
            entry: reached.entries + 1,
        }
        .into())
    }
}

fn write_csv(file: &mut impl Write, newest_first: &[JournalEntry]) -> std::io::Result<()> {
    file.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .delimiter(b';')
        .terminator(csv::Terminator::CRLF)
        .from_writer(file);
    csv.write_record([
        "number", "at", "login", "role", "action", "patient", "subject", "purpose", "reason",
        "result", "hash",
    ])?;
    for JournalEntry {
        number,
        at,
        login,
        role,
        action,
        patient,
        subject,
        purpose,
        reason,
        result,
        hash,
    } in newest_first.iter().rev()
    {
        // An apostrophe keeps a spreadsheet from running typed text as a formula.
        let inert = |text: &String| {
            if text.starts_with(['=', '+', '-', '@', '\t', '\r']) {
                format!("'{text}")
            } else {
                text.clone()
            }
        };
        csv.write_record(
            [
                &number.to_string(),
                at,
                login,
                role,
                action,
                patient,
                subject,
                purpose,
                reason,
                result,
                hash,
            ]
            .map(inert),
        )?;
    }
    csv.flush()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::home::Store;

    fn after(tampering: &str) -> Result<JournalHead> {
        let store = Store::in_memory().unwrap();
        store
            .write(|db| {
                (1..=5)
                    .try_for_each(|n| Deed::new(Action::FetchProof).on(n).append(db, None, Ok(())))
            })
            .unwrap();
        assert!(
            store
                .write(|db| Ok(db.execute_batch("DELETE FROM journal")?))
                .is_err()
        );
        let unguarded = format!(
            "DROP TRIGGER journal_is_not_changed; DROP TRIGGER journal_is_not_shortened; {tampering}"
        );
        store.write(|db| Ok(db.execute_batch(&unguarded)?)).unwrap();
        store.read(verify)
    }

    #[test]
    fn an_edited_or_removed_entry_is_found_by_number() {
        assert_eq!(after("").unwrap().entries, 5);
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
            assert_eq!(
                *after(tampering).unwrap_err().cause(),
                Cause::JournalBroken { entry },
                "{tampering}"
            );
        }
    }
}
