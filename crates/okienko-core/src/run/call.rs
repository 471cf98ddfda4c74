//! What the runner hands to a job's work once its entry is on record.

use std::{sync::Arc, time::Duration};

use jiff::Timestamp;
use p1_client::{Caller, Client, Purpose, TlsBackend};

use super::{context::Context, open_entries::OpenEntries, permission::Permission, person::Person};
use crate::{
    base::{Cause, Error, Result},
    station::journal::Action,
    store::{
        Notes, Writer,
        format::{Evidence, Intent},
    },
};

/// How long P1 gets to show a write whose reply was lost.
pub(crate) const ARRIVAL_TIME: Duration = Duration::from_secs(2);

/// The means to read from P1 in a person's name.
#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) client: Client,
    pub(crate) caller: Caller,
}

/// The means to write to P1. Reads that prepare the write go through `call`, and the write itself
/// through [`Write::send`] or [`Write::send_once`].
pub(crate) struct Write {
    pub(crate) call: Call,
    pub(super) context: Context,
    pub(super) person: Arc<Person>,
    pub(super) permission: Permission,
    pub(super) entries: Arc<OpenEntries>,
}

/// The means to test the connection, step by step.
pub(crate) struct Probe {
    pub(crate) caller: Caller,
    pub(super) context: Context,
}

impl Call {
    pub(crate) fn for_purpose(mut self, purpose: Purpose) -> Self {
        self.caller = self.caller.for_purpose(purpose);
        self
    }
}

impl Write {
    /// Stores the intent, then sends. From here on the job cannot be stopped.
    ///
    /// With `evidence`, an outcome that stays unknown is settled later by asking the registry.
    pub(crate) async fn send<T>(
        &self,
        evidence: Option<Evidence>,
        request: impl Future<Output = Result<T, p1_client::Error>>,
    ) -> Result<T> {
        self.note_and_send(|_| Ok(()), evidence, request).await
    }

    /// As [`Self::send`]. The note is stored with the intent, so it stands only if the write may have left.
    pub(crate) async fn note_and_send<T>(
        &self,
        note: impl FnOnce(&Notes<'_>) -> Result<()> + Send + 'static,
        evidence: Option<Evidence>,
        request: impl Future<Output = Result<T, p1_client::Error>>,
    ) -> Result<T> {
        let intent = Intent {
            environment: self.context.environment(),
            owner: self.person.as_owner(),
            sent: Timestamp::now(),
            evidence,
        };
        let person = self.person.clone();
        let permission = self.permission;
        // The reads before a write take time, in which the account may have been disabled.
        let admit_and_note = move |db: &Notes<'_>| {
            person.check(permission, db)?;
            note(db)
        };
        self.entries
            .store_intent(intent, self.context.stop.hold_for_write(), admit_and_note)
            .await?;

        let reply = request.await;
        let is_lost = reply.as_ref().is_err_and(p1_client::Error::outcome_unknown);
        self.entries.set_outcome_known(!is_lost);

        Ok(reply?)
    }

    /// Sends. If the reply is lost, it asks whether the write has arrived, and sends it once more
    /// only if it has not.
    pub(crate) async fn send_once<Sent, Seen>(
        &self,
        evidence: &Evidence,
        request: impl Fn() -> Sent,
        has_arrived: impl Fn() -> Seen,
    ) -> Result<()>
    where
        Sent: Future<Output = Result<(), p1_client::Error>>,
        Seen: Future<Output = Result<bool>>,
    {
        let mut is_resend = false;

        loop {
            let Err(error) = self.send(Some(evidence.clone()), Box::pin(request())).await else {
                return Ok(());
            };
            // The refusal of a resend may only mean that the first one arrived late.
            if !is_resend && !error.p1().is_some_and(p1_client::Error::outcome_unknown) {
                return Err(error);
            }

            tokio::time::sleep(ARRIVAL_TIME).await;
            let answer = Box::pin(has_arrived()).await;
            self.entries.set_outcome_known(answer.is_ok());

            match answer {
                Ok(true) => return Ok(()),
                Ok(false) if is_resend => return Err(error),
                Ok(false) => is_resend = true,
                Err(_) => return Err(error.because(Cause::OutcomeUnknown)),
            }
        }
    }

    /// Makes a local change that follows from the write, in one transaction with its entry.
    pub(crate) fn then_change(
        &self,
        change: impl FnOnce(&Writer<'_>) -> Result<()> + Send + 'static,
    ) {
        self.entries.set_change(Box::new(change));
    }
}

impl Probe {
    /// A client with no connection or token yet.
    pub(crate) async fn new_client(&self, backend: TlsBackend) -> Result<Client> {
        self.context
            .station
            .new_client(self.context.config(), backend)
            .await
    }

    /// Keeps a failed exchange for the problem report.
    pub(crate) async fn keep_failure(&self, error: &Error) {
        self.context
            .station
            .keep_failure(Action::Diagnose.name(), error)
            .await;
    }
}
