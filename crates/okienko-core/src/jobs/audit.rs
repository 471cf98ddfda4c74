//! The outbox of audit messages. One leaves it only on P1's acknowledgement.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use p1_client::{AuditMessage, ErrorKind};
use serde::{Deserialize, Serialize};

use crate::{
    Cause, Error, Event, Job, Problem, Result, Session,
    config::EnvironmentKind,
    error::Recorded,
    home::Records,
    journal::{Action, Deed},
};

const KIND: &str = "audit";
const RETRY_PAUSE: Duration = Duration::from_secs(60);
/// A message that has waited this long is worth someone's attention.
const OVERDUE: SignedDuration = SignedDuration::from_hours(1);

#[derive(Serialize, Deserialize)]
struct Waiting {
    message: AuditMessage,
    since: Timestamp,
    refused: bool,
    problem: Option<Recorded>,
}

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

impl Session {
    pub(super) fn queue_audit(
        &self,
        messages: impl IntoIterator<Item = AuditMessage>,
    ) -> Result<()> {
        let (kind, since) = (self.in_environment(KIND)?, Timestamp::now());
        let waiting = |message| Waiting {
            message,
            since,
            refused: false,
            problem: None,
        };
        self.station().store().write(|db| {
            messages
                .into_iter()
                .try_for_each(|message| db.add_work(&kind, "", &waiting(message)).map(drop))
        })?;
        self.station().announce(Event::AuditQueued);
        Ok(())
    }

    /// Oldest first, with those that wait for another environment.
    pub fn audit_outbox(&self) -> Result<Vec<OutboxItem>> {
        self.allow(Job::Own)?;
        let present = self.station().config()?.environment.kind;
        let mut items = Vec::new();
        for environment in EnvironmentKind::ALL {
            let stored = self
                .station()
                .store()
                .read(|db| db.work(&environment.own(KIND), None))?;
            items.extend(stored.into_iter().map(
                |(
                    id,
                    Waiting {
                        since,
                        refused,
                        problem,
                        ..
                    },
                )| {
                    let problem = match environment == present {
                        true => problem.as_ref().map(Recorded::problem),
                        false => Some(Cause::AuditOfOtherEnvironment.into()),
                    };
                    OutboxItem {
                        id,
                        since,
                        refused,
                        problem,
                    }
                },
            ));
        }
        items.sort_by_key(|item| item.id);
        Ok(items)
    }

    /// Sends what is waiting, also what P1 refused before. Returns how many P1 took.
    pub async fn flush_audit(&self) -> Result<usize> {
        self.send_audit(|_| true).await
    }

    /// The same, less the messages that P1 has refused.
    pub async fn send_new_audit(&self) -> Result<usize> {
        self.send_audit(|waiting| !waiting.refused).await
    }

    pub(crate) async fn keep_sending_audit(&self) {
        let mut events = self.station().events();
        loop {
            let _ = self.send_new_audit().await;
            let queued =
                async { while !matches!(events.recv().await, Ok(Event::AuditQueued) | Err(_)) {} };
            let _ = tokio::time::timeout(RETRY_PAUSE, queued).await;
        }
    }

    pub(crate) fn audit_warnings(&self) -> Result<Vec<Problem>> {
        let (refused, waiting): (Vec<_>, Vec<_>) = self
            .audit_outbox()?
            .into_iter()
            .partition(|item| item.refused);
        let is_overdue = waiting
            .first()
            .is_some_and(|oldest| oldest.since + OVERDUE < Timestamp::now());
        let refusal = refused
            .into_iter()
            .find_map(|item| item.problem)
            .filter(|_| self.member().admin);
        Ok(refusal
            .into_iter()
            .chain(is_overdue.then(|| {
                Cause::AuditWaiting {
                    count: waiting.len(),
                }
                .into()
            }))
            .collect())
    }

    async fn send_audit(&self, is_due: impl Fn(&Waiting) -> bool) -> Result<usize> {
        self.allow(Job::Own)?;
        let (station, _lock) = (self.station(), self.station().home().lock("audit").await?);
        let kind = self.in_environment(KIND)?;
        let due = station
            .store()
            .read(|db| db.work::<Waiting>(&kind, None))?
            .into_iter()
            .filter(|(_, waiting)| is_due(waiting));
        let (mut sent, mut failure) = (0, None);
        for (id, waiting) in due {
            let outcome = station.client()?.send_audit(&waiting.message).await;
            let refused = matches!(
                outcome.as_ref().map_err(p1_client::Error::kind),
                Err(ErrorKind::AuditRefused { .. })
            );
            let outcome = outcome.map_err(Error::from);
            station.store().write(|db| {
                match &outcome {
                    Ok(()) => db.remove_work(id)?,
                    Err(error) => db.set_work(
                        id,
                        &Waiting {
                            refused,
                            problem: Some(error.record()),
                            ..waiting
                        },
                    )?,
                }
                // An outage is retried every minute, and would fill the journal.
                if outcome.is_ok() || refused {
                    Deed::new(Action::SendAudit).append(db, Some(self), outcome.as_ref().copied())
                } else {
                    Ok(())
                }
            })?;
            station.announce(Event::StateChanged);
            match outcome {
                Ok(()) => sent += 1,
                Err(error) if error.is_outage() => return Err(error),
                Err(error) => failure = Some(error),
            }
        }
        failure.map_or(Ok(sent), Err)
    }
}
