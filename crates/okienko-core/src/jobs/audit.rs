//! The outbox of audit messages. One leaves it only on P1's acknowledgement.

use std::collections::HashSet;

use futures_util::FutureExt;
use jiff::{SignedDuration, Timestamp};
use p1_client::AuditMessage;
use serde::Serialize;

use crate::{
    base::{Cause, Code, Problem, Result},
    run::{Context, Job, Permission, Session, retry, supervisor::LastingWork},
    station::workstation::Event,
    store::{
        Notes, Reader,
        format::{AUDIT_SILENCE, EnvironmentKind, WaitingAudit, Work},
    },
};

const LOCK: &str = "audit";
/// A message that has waited this long is worth someone's attention.
const OVERDUE: SignedDuration = SignedDuration::from_hours(1);

/// The whole outbox is one piece of work, because its messages go in turn.
pub(super) const OUTBOX: LastingWork = LastingWork {
    kind: WaitingAudit::KIND,
    waiting: |db, environment| {
        let is_empty = due(db, environment, Sending::New)?.is_empty();
        Ok(if is_empty { Vec::new() } else { vec![0] })
    },
    advance: |unattended, _| {
        async move {
            let _lock = unattended.lock(LOCK).await?;
            send(&unattended, Sending::New).await.map(drop)
        }
        .boxed()
    },
};

#[derive(Serialize, specta::Type)]
pub struct OutboxItem {
    pub id: i64,
    #[specta(type = String)]
    pub since: Timestamp,
    /// It is not sent again until someone asks.
    pub refused: bool,
    /// Why the last try failed; for a refusal, with P1's reason.
    pub problem: Option<Problem>,
}

#[derive(Clone, Copy, PartialEq)]
enum Sending {
    /// Those that P1 has not refused.
    New,
    All,
}

/// Oldest first, with the messages that wait for another environment.
pub async fn outbox(session: &Session) -> Result<Vec<OutboxItem>> {
    let job = session.start(Permission::Own).await?;
    let language = job.language();

    let mut items = Vec::new();
    for environment in EnvironmentKind::ALL {
        for (id, waiting) in job
            .look(move |db| db.all_work::<WaitingAudit>(environment))
            .await?
        {
            let problem = if environment == job.environment() {
                waiting.problem.map(|problem| problem.worded(language))
            } else {
                Some(Cause::AuditOfOtherEnvironment.problem(language))
            };

            items.push(OutboxItem {
                id,
                since: waiting.since,
                refused: waiting.refused,
                problem,
            });
        }
    }

    items.sort_by_key(|item| item.id);
    Ok(items)
}

/// Sends what is waiting, also what P1 refused before. Returns how many P1 took.
pub async fn flush(session: &Session) -> Result<usize> {
    let job = session.start(Permission::Own).await?;
    let _lock = job.lock(LOCK).await?;

    send(&job, Sending::All).await
}

/// Sends new messages after a fetch, for a process that has no supervisor. It never queues for the
/// port: it leaves them to a process that is sending already, or in the outbox if the port has just
/// kept silent.
pub async fn send_new(session: &Session) -> Result<()> {
    let job = session.start(Permission::Own).await?;
    let environment = job.environment();

    // A message may be left to this process just as it lets go of the lock, so it looks again.
    while let count @ 1.. = job
        .look(move |db| due(db, environment, Sending::New))
        .await?
        .len()
    {
        if was_silent_just_now(&job).await? {
            return Err(Cause::AuditWaiting { count }.into());
        }
        let Some(_lock) = job.try_lock(LOCK)? else {
            return Ok(());
        };

        send(&job, Sending::New).await?;
    }
    Ok(())
}

pub(super) async fn queue(job: &Job, messages: Vec<AuditMessage>) -> Result<()> {
    let environment = job.environment();

    let mut waiting = Vec::new();
    for message in &messages {
        waiting.push(WaitingAudit {
            message: text_of(message)?,
            fetched_by: Some(job.owner()),
            since: Timestamp::now(),
            refused: false,
            problem: None,
        });
    }

    job.note(move |db| {
        for message in &waiting {
            db.add_work(environment, message)?;
        }
        Ok(())
    })
    .await?;

    job.announce(Event::AuditQueued);
    job.wake_supervisor::<WaitingAudit>();
    Ok(())
}

/// A refusal, for administrators, and a backlog that has grown old, for everyone.
pub(super) async fn warnings(session: &Session) -> Result<Vec<Problem>> {
    let items = outbox(session).await?.into_iter();
    let (refused, waiting): (Vec<_>, Vec<_>) = items.partition(|item| item.refused);

    let mut warnings = Vec::new();
    if session.member().admin {
        warnings.extend(refused.into_iter().find_map(|item| item.problem));
    }
    if waiting
        .first()
        .is_some_and(|oldest| oldest.since + OVERDUE < Timestamp::now())
    {
        let count = waiting.len();
        warnings.push(Cause::AuditWaiting { count }.problem(session.language()));
    }
    Ok(warnings)
}

/// Tries each message once, those that are queued meanwhile too. Call it holding the lock.
async fn send(context: &Context, sending: Sending) -> Result<usize> {
    let environment = context.environment();
    let mut tried = HashSet::new();
    let mut sent = 0;
    let mut last_failure = None;

    loop {
        let mut untried = context
            .look(move |db| due(db, environment, sending))
            .await?;
        untried.retain(|(id, _)| tried.insert(*id));
        if untried.is_empty() {
            return last_failure.map_or(Ok(sent), Err);
        }

        for (id, waiting) in untried {
            match send_one(context, id, waiting).await {
                Ok(()) => sent += 1,
                Err(error) if error.p1().is_some() && !error.is_outage() => {
                    last_failure = Some(error)
                }
                Err(error) => return Err(error),
            }
        }
    }
}

async fn send_one(context: &Context, id: i64, waiting: WaitingAudit) -> Result<()> {
    let message =
        serde_json::from_value(waiting.message.clone().into()).map_err(|_| Cause::StoreDamaged)?;
    let fetched_by = waiting.fetched_by.clone();

    let note = move |db: &Notes<'_>, sent: &Result<()>| note_answer(db, id, waiting, sent);
    let sent = context
        .send_audit(&message, fetched_by.as_ref(), note)
        .await;

    context.announce(Event::StateChanged);
    sent
}

fn note_answer(
    db: &Notes<'_>,
    id: i64,
    mut waiting: WaitingAudit,
    sent: &Result<()>,
) -> Result<()> {
    let is_silence = sent
        .as_ref()
        .is_err_and(|error| error.code() == Code::TimedOut);
    db.change_note(&AUDIT_SILENCE, |silence| {
        *silence = is_silence.then(Timestamp::now)
    })?;

    match sent {
        Ok(()) => db.remove_work(id).map(drop),
        Err(error) if error.code() == Code::Cancelled => Ok(()),
        Err(error) => {
            waiting.refused = error.code() == Code::AuditRefused;
            waiting.problem = Some(error.into());
            db.set_work(id, &waiting)
        }
    }
}

fn due(
    db: &Reader<'_>,
    environment: EnvironmentKind,
    sending: Sending,
) -> Result<Vec<(i64, WaitingAudit)>> {
    let mut messages = db.all_work::<WaitingAudit>(environment)?;

    messages.retain(|(_, message)| sending == Sending::All || !message.refused);
    Ok(messages)
}

async fn was_silent_just_now(context: &Context) -> Result<bool> {
    let silence = context.look(|db| db.note(&AUDIT_SILENCE)).await?;

    Ok(silence.is_some_and(|at| {
        Timestamp::now().duration_since(at).unsigned_abs() < retry::LONGEST_PAUSE
    }))
}

/// `p1-client` gives a message's text only by serialising it.
fn text_of(message: &AuditMessage) -> Result<String> {
    let text = serde_json::to_value(message).and_then(serde_json::from_value);
    text.map_err(|error| Cause::Internal.detail(error))
}
