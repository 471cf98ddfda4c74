//! Filtering, verifying and exporting the journal, for administrators.

use std::{borrow::Cow, io::Write, path::PathBuf};

use jiff::{Timestamp, civil::Date};
use serde::{Deserialize, Serialize};

use crate::{
    base::{Error, Field, Result, files, text::optional_date},
    run::{Permission, Session},
    station::{
        journal::{Action, Entry},
        staff::normal_login,
    },
    store::journal::{JournalQuery, JournalRow},
};

const PAGE: usize = 200;
const COLUMNS: [&str; 11] = [
    "number", "at", "login", "role", "action", "patient", "subject", "purpose", "reason", "result",
    "hash",
];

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

/// A field that does not apply is empty.
#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
pub struct JournalEntry {
    pub number: i64,
    pub at: String,
    pub login: String,
    pub role: String,
    #[specta(type = Action)]
    pub action: String,
    /// `root:extension`.
    pub patient: String,
    /// What was acted on, such as a vaccination's id or a report's code.
    pub subject: String,
    pub purpose: String,
    pub reason: String,
    /// `ok`, or an error's code.
    pub result: String,
    pub hash: String,
}

/// The journal's length and its last hash.
#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
pub struct JournalHead {
    pub entries: i64,
    pub hash: String,
}

/// The newest matching entries with numbers below `before`.
pub async fn read(
    session: &Session,
    filter: &JournalFilter,
    before: Option<i64>,
) -> Result<JournalPage> {
    let job = session.start(Permission::Administration).await?;
    job.close_abandoned_entries().await?;

    let query = JournalQuery {
        before_number: before,
        most: PAGE as i64 + 1,
        ..filter.to_query()?
    };
    let rows = job.look(move |db| db.journal(&query)).await?;

    Ok(JournalPage {
        has_more: rows.len() > PAGE,
        entries: rows.into_iter().take(PAGE).map(JournalEntry::of).collect(),
    })
}

pub async fn verify(session: &Session) -> Result<JournalHead> {
    let entry = Entry::new(Action::VerifyJournal);
    let job = session.attempt(Permission::Administration, &entry).await?;

    let head = job
        .locally(entry, |local| local.look(|db| db.verify_journal()))
        .await?;
    Ok(JournalHead {
        entries: head.entries,
        hash: head.hash,
    })
}

/// Writes CSV for a Polish Excel, oldest first. Returns how many entries it holds.
pub async fn export(session: &Session, filter: JournalFilter, path: PathBuf) -> Result<usize> {
    let entry = Entry::new(Action::ExportJournal);
    let job = session.attempt(Permission::Administration, &entry).await?;
    job.close_abandoned_entries().await?;

    job.locally(entry, move |local| {
        let query = filter.to_query()?;
        let rows = local.look(move |db| db.journal(&query))?;

        local.save_on_record(&path, || {
            files::save_with(&path, |file| {
                write_csv(file, &rows).map_err(|error| Error::cannot_write(&path, &error))
            })
        })?;
        Ok(rows.len())
    })
    .await
}

impl JournalFilter {
    fn to_query(&self) -> Result<JournalQuery> {
        let first_day = optional_date(&self.from, Field::From)?;
        let last_day = optional_date(&self.to, Field::To)?;

        Ok(JournalQuery {
            before_number: None,
            from: first_day.and_then(start_of),
            until: last_day.and_then(|day| start_of(day.tomorrow().ok()?)),
            login: normal_login(&self.login),
            patient: self.patient.replace([' ', '-'], ""),
            action: self.action.map(Action::name),
            failures_only: self.failures_only,
            most: i64::MAX,
        })
    }
}

impl JournalEntry {
    fn of(row: JournalRow) -> Self {
        Self {
            number: row.number,
            at: row.at,
            login: row.line.login,
            role: row.line.role,
            action: row.line.action,
            patient: row.line.patient,
            subject: row.line.subject,
            purpose: row.line.purpose,
            reason: row.line.reason,
            result: row.result,
            hash: row.hash,
        }
    }
}

fn start_of(day: Date) -> Option<Timestamp> {
    p1_client::polish_time().to_timestamp(day.into()).ok()
}

fn write_csv(file: &mut impl Write, newest_first: &[JournalRow]) -> std::io::Result<()> {
    file.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .delimiter(b';')
        .terminator(csv::Terminator::CRLF)
        .from_writer(file);
    csv.write_record(COLUMNS)?;

    for row in newest_first.iter().rev() {
        let line = &row.line;
        let cells = [
            &row.number.to_string(),
            &row.at,
            &line.login,
            &line.role,
            &line.action,
            &line.patient,
            &line.subject,
            &line.purpose,
            &line.reason,
            &row.result,
            &row.hash,
        ];

        csv.write_record(
            cells
                .map(|cell| as_text(cell))
                .iter()
                .map(|cell| cell.as_bytes()),
        )?;
    }
    csv.flush()
}

/// An apostrophe keeps a spreadsheet from running typed text as a formula.
fn as_text(cell: &str) -> Cow<'_, str> {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}
