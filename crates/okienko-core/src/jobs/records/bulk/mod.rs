//! Changing the availability of many documents. Each row's progress is stored, so the work survives
//! a restart, and a newer change of a document supersedes any older one that is still to be made.

mod list;
mod running;
mod tasks;

use std::collections::HashSet;

use p1_client::{Identifier, xds::Availability};
use serde::{Deserialize, Serialize};

pub(in crate::jobs) use self::running::BULK_CHANGES;
pub use self::{list::read_bulk_list, running::run};
use super::{form::parse_unique_id, registry};
use crate::{
    base::{Cause, Language, Problem, Result},
    run::{Context, Job, Permission, Session},
    station::{
        journal::{Action, Entry},
        workstation::Event,
    },
    store::{
        self, Notes, Reader, RowState,
        format::{self, BulkChange, EnvironmentKind},
    },
};

/// A person's finished jobs beyond this many are forgotten, the oldest first. The journal keeps their results.
const FINISHED_KEPT: usize = 20;

#[derive(Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct BulkItem {
    pub row: u32,
    pub unique_id: String,
    /// `root:extension`, where it is known.
    pub patient: Option<Identifier>,
}

#[derive(Serialize, specta::Type)]
pub struct BulkSummary {
    pub id: i64,
    pub availability: Availability,
    pub finished: bool,
    /// Says that the work goes through single updates, or why it has stopped for now.
    pub notices: Vec<Problem>,
    pub rows: Vec<BulkRow>,
}

/// Neither done nor failed means that it is waiting.
#[derive(Serialize, specta::Type)]
pub struct BulkRow {
    pub row: u32,
    pub unique_id: String,
    pub done: bool,
    pub error: Option<Problem>,
}

/// Stores the work, which the supervisor or [`run`] then does. The same work, if it is unfinished,
/// is taken up instead, and so does not undo what has superseded some of its rows.
pub async fn place(
    session: &Session,
    mut items: Vec<BulkItem>,
    availability: Availability,
) -> Result<i64> {
    let job = session.start(Permission::Documents).await?;
    registry::submitter(&job)?;
    if items.is_empty() {
        return Err(Cause::ListEmpty.into());
    }

    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.unique_id.clone()));
    let rows: Vec<_> = items.into_iter().map(new_row).collect();
    let change = BulkChange {
        owner: job.owner(),
        availability: availability.into(),
        tasks: Vec::new(),
        problem: None,
    };

    let environment = job.environment();
    let id = job
        .note(move |db| add_or_take_up(db, environment, change, &rows))
        .await?;

    announce_work(&job);
    Ok(id)
}

/// This person's jobs, newest first.
pub async fn list(session: &Session) -> Result<Vec<BulkSummary>> {
    let job = session.start(Permission::Documents).await?;
    let environment = job.environment();
    let language = job.language();
    let login = job.member().login.clone();
    let has_tasks = job.has_tasks().await?;

    job.look(move |db| {
        let mut summaries = Vec::new();

        for (id, change) in changes_of(db, environment, &login)?.into_iter().rev() {
            let mut notices = Vec::new();
            if !has_tasks {
                notices.push(Cause::ThroughUpdates.problem(language));
            }
            notices.extend(
                change
                    .problem
                    .as_ref()
                    .map(|problem| problem.worded(language)),
            );

            summaries.push(BulkSummary {
                id,
                availability: change.availability.into(),
                finished: is_finished(db, id, &change)?,
                notices,
                rows: db
                    .bulk_rows(id)?
                    .into_iter()
                    .map(|row| BulkRow::of(row, language))
                    .collect(),
            });
        }
        Ok(summaries)
    })
    .await
}

/// Puts the failed documents of a finished job back in line. Superseded ones stay as they are.
pub async fn retry(session: &Session, id: i64) -> Result<()> {
    let job = session.start(Permission::Documents).await?;
    let change = load_own(&job, id).await?;

    job.note(move |db| {
        if !is_finished(db, id, &change)? {
            return Ok(());
        }

        for (position, row) in (0..).zip(db.bulk_rows(id)?) {
            if matches!(row.state, RowState::Failed(_)) && parse_unique_id(&row.unique_id).is_ok() {
                db.set_row_state(id, position, &RowState::Waiting)?;
            }
        }
        Ok(())
    })
    .await?;

    announce_work(&job);
    Ok(())
}

/// Forgets a job. One under way stops before its next document.
pub async fn dismiss(session: &Session, id: i64) -> Result<()> {
    let job = session.start(Permission::Documents).await?;
    load_own(&job, id).await?;

    let entry = Entry::new(Action::StopWork).on(Action::ChangeAvailability.name());
    job.change(entry, move |db| db.remove_work(id)).await?;

    job.announce(Event::BulkChanged);
    Ok(())
}

/// Makes way for a newer change of these documents. No older job will undo it, and none that is
/// still to report will call its own, opposite change done.
pub(super) fn supersede<'a>(
    db: &Notes<'_>,
    environment: EnvironmentKind,
    documents: impl IntoIterator<Item = &'a str>,
    availability: format::Availability,
) -> Result<()> {
    let mut opposed = Vec::new();
    for (id, older) in db.all_work::<BulkChange>(environment)? {
        if older.availability != availability && !is_finished(db, id, &older)? {
            opposed.push(id);
        }
    }

    for unique_id in documents {
        db.supersede_rows(environment, unique_id)?;

        for &id in &opposed {
            db.supersede_done_row(id, unique_id)?;
        }
    }
    Ok(())
}

fn new_row(item: BulkItem) -> store::BulkRow {
    let state = match parse_unique_id(&item.unique_id) {
        Ok(_) => RowState::Waiting,
        Err(error) => RowState::Failed(Some((&error).into())),
    };

    store::BulkRow {
        list_row: item.row,
        unique_id: item.unique_id,
        patient: item.patient.map(|patient| patient.to_string()),
        state,
    }
}

fn add_or_take_up(
    db: &Notes<'_>,
    environment: EnvironmentKind,
    new: BulkChange,
    rows: &[store::BulkRow],
) -> Result<i64> {
    let mut finished = Vec::new();
    for (id, mut old) in changes_of(db, environment, &new.owner.login)? {
        if is_finished(db, id, &old)? {
            finished.push(id);
        } else if old.availability == new.availability && has_same_rows(db, id, rows)? {
            old.owner = new.owner;
            db.set_work(id, &old)?;
            return Ok(id);
        }
    }

    for &id in finished.iter().rev().skip(FINISHED_KEPT) {
        db.remove_work(id)?;
    }

    let waiting = rows.iter().filter(|row| row.state == RowState::Waiting);
    let documents = waiting.map(|row| row.unique_id.as_str());
    supersede(db, environment, documents, new.availability)?;

    let id = db.add_work(environment, &new)?;
    db.add_bulk_rows(id, rows)?;
    Ok(id)
}

fn has_same_rows(db: &Reader<'_>, id: i64, rows: &[store::BulkRow]) -> Result<bool> {
    let stored = db.bulk_rows(id)?;
    let is_same = |(old, new): (&store::BulkRow, &store::BulkRow)| {
        old.list_row == new.list_row && old.unique_id == new.unique_id && old.patient == new.patient
    };

    Ok(stored.len() == rows.len() && stored.iter().zip(rows).all(is_same))
}

/// A task that was sent is followed to its report even if its rows have been superseded since.
fn is_finished(db: &Reader<'_>, id: i64, change: &BulkChange) -> Result<bool> {
    Ok(change.tasks.is_empty() && !db.has_waiting_rows(id)?)
}

fn changes_of(
    db: &Reader<'_>,
    environment: EnvironmentKind,
    login: &str,
) -> Result<Vec<(i64, BulkChange)>> {
    let mut changes = db.all_work::<BulkChange>(environment)?;

    changes.retain(|(_, change)| change.owner.login == login);
    Ok(changes)
}

async fn load(context: &Context, id: i64) -> Result<BulkChange> {
    let environment = context.environment();
    let change = context.look(move |db| db.work(environment, id)).await?;

    Ok(change.ok_or(Cause::Gone)?)
}

/// Someone else's job is as good as none.
async fn load_own(job: &Job, id: i64) -> Result<BulkChange> {
    let change = load(job, id).await?;

    if change.owner.login != job.member().login {
        return Err(Cause::Gone.into());
    }
    Ok(change)
}

fn announce_work(job: &Job) {
    job.announce(Event::BulkChanged);
    job.wake_supervisor::<BulkChange>();
}

impl BulkRow {
    fn of(row: store::BulkRow, language: Language) -> Self {
        let error = match &row.state {
            RowState::Waiting | RowState::Done => None,
            RowState::Failed(Some(problem)) => Some(problem.worded(language)),
            RowState::Failed(None) => Some(Cause::OutcomeUnknown.problem(language)),
            RowState::Superseded => Some(Cause::ChangeSuperseded.problem(language)),
        };

        Self {
            row: row.list_row,
            done: row.state == RowState::Done,
            unique_id: row.unique_id,
            error,
        }
    }
}

impl From<Availability> for format::Availability {
    fn from(availability: Availability) -> Self {
        match availability {
            Availability::Online => Self::Online,
            Availability::Offline => Self::Offline,
        }
    }
}

impl From<format::Availability> for Availability {
    fn from(stored: format::Availability) -> Self {
        match stored {
            format::Availability::Online => Self::Online,
            format::Availability::Offline => Self::Offline,
        }
    }
}
