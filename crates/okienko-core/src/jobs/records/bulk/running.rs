//! Doing a bulk change: by P1's tasks where the profile has their address, and otherwise by one
//! update for each document.

use std::time::{Duration, Instant};

use futures_util::FutureExt;
use p1_client::{
    Identifier,
    xds::{Availability, Correction},
};

use super::{is_finished, load, load_own, tasks};
use crate::{
    base::{Cause, Code, Error, Result},
    jobs::records::{change::revise, registry::current_entry, unsettled::settle_document},
    run::{
        Context, Job, Permission, Session,
        supervisor::{LastingWork, Unattended},
    },
    station::{
        journal::{Action, Entry},
        workstation::Event,
    },
    store::{
        BulkRow, Notes, RowState,
        format::{self, BulkChange, EnvironmentKind, Work},
    },
};

/// One job at a time, so that a newer change of a document always lands after an older one.
const LOCK: &str = "availability";
const ANNOUNCE_EVERY: Duration = Duration::from_millis(500);

pub(in crate::jobs) const BULK_CHANGES: LastingWork = LastingWork {
    kind: BulkChange::KIND,
    waiting: |db, environment| {
        let mut waiting = Vec::new();

        for (id, change) in db.all_work::<BulkChange>(environment)? {
            if !is_finished(db, id, &change)? {
                waiting.push(id);
            }
        }
        Ok(waiting)
    },
    advance: |unattended, id| run_unattended(unattended, id).boxed(),
};

/// Does a stored job. After an error its remaining rows wait for another try.
pub async fn run(session: &Session, id: i64) -> Result<()> {
    let job = session.start(Permission::Documents).await?;

    let done = work_through(&job, id).await;
    note_outcome(&job, id, done).await
}

/// Changes what the store holds of a job, unless it has been dismissed.
pub(super) fn update(
    db: &Notes<'_>,
    environment: EnvironmentKind,
    id: i64,
    change: impl FnOnce(&mut BulkChange),
) -> Result<()> {
    let Some(mut stored) = db.work(environment, id)? else {
        return Ok(());
    };

    change(&mut stored);
    db.set_work(id, &stored)
}

pub(super) fn entry_for(row: &BulkRow) -> Entry {
    Entry::new(Action::ChangeAvailability)
        .on(&row.unique_id)
        .for_patient(patient_of(row).as_ref())
}

pub(super) fn state_after(changed: &Result<()>) -> RowState {
    match changed {
        Ok(()) => RowState::Done,
        Err(error) => RowState::Failed(Some(error.into())),
    }
}

async fn run_unattended(unattended: Unattended, id: i64) -> Result<()> {
    let owner = load(&unattended, id).await?.owner;

    let done = match unattended.resume(&owner, Permission::Documents).await {
        Ok(job) => work_through(&job, id).await,
        Err(refusal) => Err(refusal),
    };
    note_outcome(&unattended, id, done).await
}

async fn work_through(job: &Job, id: i64) -> Result<()> {
    let _lock = job.lock(LOCK).await?;
    let change = load_own(job, id).await?;
    note_problem(job, id, None).await?;

    if job.has_tasks().await? {
        return tasks::run(job, id, change).await;
    }

    by_updates(job, id, change.availability.into()).await?;
    // Tasks that can no longer be asked about have had their rows done one by one.
    let environment = job.environment();
    job.note(move |db| update(db, environment, id, |change| change.tasks.clear()))
        .await
}

async fn by_updates(job: &Job, id: i64, availability: Availability) -> Result<()> {
    let mut correction = Correction::default();
    correction.availability = Some(availability);
    let mut announced = Instant::now();

    for (position, row) in (0..).zip(job.look(move |db| db.bulk_rows(id)).await?) {
        // It may have been superseded or dismissed since the list was read.
        if !job.look(move |db| db.is_row_waiting(id, position)).await? {
            continue;
        }
        job.check().await?;

        let state = match update_one(job, &row, &correction).await {
            Err(error) if !concerns_one_row(&error) => return Err(error),
            changed => state_after(&changed),
        };
        job.note(move |db| db.set_row_state(id, position, &state))
            .await?;

        if announced.elapsed() >= ANNOUNCE_EVERY {
            announced = Instant::now();
            job.announce(Event::BulkChanged);
        }
    }
    Ok(())
}

async fn update_one(job: &Job, row: &BulkRow, correction: &Correction) -> Result<()> {
    settle_document(job, &row.unique_id).await?;

    job.write(entry_for(row), |write| async move {
        let current = current_entry(&write.call, patient_of(row).as_ref(), &row.unique_id).await?;
        let named = current.entry.patient.as_ref();
        let patient = named
            .and_then(|id| id.to_identifier())
            .ok_or(Cause::DocumentNotFound)?;

        revise(job, &write, &patient, &current, correction).await
    })
    .await
}

/// As against an outage, a proxy's page, a stop or a disabled account, which pause the whole job.
fn concerns_one_row(error: &Error) -> bool {
    let is_p1s_answer = error.p1().is_some() && !error.is_outage();

    is_p1s_answer || error.code() == Code::DocumentNotFound
}

fn patient_of(row: &BulkRow) -> Option<Identifier> {
    row.patient.as_ref()?.parse().ok()
}

async fn note_outcome(context: &Context, id: i64, done: Result<()>) -> Result<()> {
    let failure = done
        .as_ref()
        .err()
        .filter(|error| error.code() != Code::Cancelled);
    note_problem(context, id, failure.map(Into::into)).await?;

    done
}

async fn note_problem(context: &Context, id: i64, problem: Option<format::Problem>) -> Result<()> {
    let environment = context.environment();
    context
        .note(move |db| update(db, environment, id, |change| change.problem = problem))
        .await?;

    context.announce(Event::BulkChanged);
    Ok(())
}
