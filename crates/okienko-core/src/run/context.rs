//! The part of a job that needs no person: its settings, its client and its view of the store.

use std::{fs::File, path::Path, sync::Arc, time::Duration};

use p1_client::{AuditMessage, Client};
use tokio::sync::OnceCell;

use super::stop::Stop;
use crate::{
    base::{Cause, Code, Language, Result},
    station::{
        journal::{self, Outcome},
        lost_writes,
        settings::{Config, MachineSettings},
        workstation::{Event, Workstation},
    },
    store::{
        Notes, Reader,
        format::{EnvironmentKind, JournalLine, Owner, UnsettledWrite, Work},
    },
};

const LOCK_POLL: Duration = Duration::from_millis(250);

/// The settings as they were when a job started, and the client for them.
#[derive(Clone)]
pub(crate) struct Context {
    pub(super) station: Workstation,
    pub(super) stop: Stop,
    config: Arc<Config>,
    /// Made at the first call, because a local job must work without the certificates.
    client: Arc<OnceCell<Client>>,
    language: Language,
}

impl Context {
    pub(super) async fn fix(station: &Workstation, language: Language, stop: Stop) -> Result<Self> {
        Ok(Self {
            config: Arc::new(station.config().await?),
            station: station.clone(),
            client: Arc::default(),
            language,
            stop,
        })
    }

    pub(crate) fn config(&self) -> &Config {
        &self.config
    }

    pub(crate) fn machine(&self) -> &MachineSettings {
        self.station.machine()
    }

    /// The environment whose work and records this job sees.
    pub(crate) fn environment(&self) -> EnvironmentKind {
        self.config.environment.kind.into()
    }

    pub(crate) fn language(&self) -> Language {
        self.language
    }

    pub(crate) fn stop(&self) -> &Stop {
        &self.stop
    }

    pub(crate) fn is_training(&self) -> bool {
        self.station.is_training()
    }

    pub(crate) fn refuse_in_training(&self) -> Result<()> {
        self.station.refuse_in_training()
    }

    pub(crate) fn home_folder(&self) -> &Path {
        self.station.home().folder()
    }

    /// Reads the store.
    pub(crate) async fn look<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Reader<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.station.store().read(read).await
    }

    /// Keeps a habit, a cache or the progress of work. Nothing else can be written this way.
    pub(crate) async fn note<T: Send + 'static>(
        &self,
        note: impl FnOnce(&Notes<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.station.store().write(|db| note(db)).await
    }

    /// Journals outcomes that have just been learnt, in one transaction with a note of the progress.
    /// They are facts, so no account can refuse them.
    pub(crate) async fn conclude(
        &self,
        outcomes: Vec<(JournalLine, Outcome)>,
        note: impl FnOnce(&Notes<'_>) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        for (line, outcome) in &outcomes {
            self.station.log(&line.action, *outcome);
        }

        let concluding = self.station.store().write(move |db| {
            for (line, outcome) in &outcomes {
                journal::append(db, line, *outcome)?;
            }
            note(db)
        });
        concluding.await
    }

    /// Journals what became of an unknown write, unless another process has just done so.
    pub(crate) async fn settle(
        &self,
        id: i64,
        write: UnsettledWrite,
        outcome: Outcome,
    ) -> Result<()> {
        let environment = self.environment();
        let settling = self.station.store().write(move |db| {
            if !db.remove_work(id)? {
                return Ok(());
            }

            if outcome.is_err() {
                lost_writes::keep(db, environment, &write)?;
            }
            journal::append_settled(db, &write, outcome)
        });
        settling.await?;

        self.announce(Event::StateChanged);
        Ok(())
    }

    /// Brings the journal up to date with the jobs of processes that were killed.
    pub(crate) async fn close_abandoned_entries(&self) -> Result<()> {
        self.station.close_abandoned_entries().await
    }

    /// Sends an audit message, which is the clinic's duty whatever has become of the person who
    /// fetched the document. An answer is journalled under them, in one transaction with `note`.
    pub(crate) async fn send_audit(
        &self,
        message: &AuditMessage,
        fetched_by: Option<&Owner>,
        note: impl FnOnce(&Notes<'_>, &Result<()>) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        let check_environment = self.environment_check();
        self.look(check_environment).await?;

        let client = self.client().await?;
        let sending = async { Ok(Box::pin(client.send_audit(message)).await?) };
        let sent = self.stop.unless_requested(sending).await;

        // An outage is tried again and again, and would fill the journal.
        let mut answers = Vec::new();
        let outcome = journal::outcome_of(&sent);
        if matches!(outcome, Ok(()) | Err(Code::AuditRefused)) {
            let entry = journal::Entry::new(journal::Action::SendAudit);
            answers.push((entry.by(fetched_by), outcome));
        }

        let noted = sent.clone();
        self.conclude(answers, move |db| note(db, &noted)).await?;
        sent
    }

    /// Whether the profile says where P1 takes bulk tasks.
    pub(crate) async fn has_tasks(&self) -> Result<bool> {
        Ok(self.client().await?.has_tasks())
    }

    pub(crate) fn announce(&self, event: Event) {
        self.station.announce(event);
    }

    /// Tells the supervisor, if there is one, that there is new work of this kind.
    pub(crate) fn wake_supervisor<T: Work>(&self) {
        let _ = self.station.placed_work().send(T::KIND);
    }

    /// Sleeps, unless the job is stopped.
    pub(crate) async fn pause(&self, duration: Duration) -> Result<()> {
        let sleeping = async {
            tokio::time::sleep(duration).await;
            Ok(())
        };

        self.stop.unless_requested(sleeping).await
    }

    /// Waits for a lock between processes, unless the job is stopped.
    pub(crate) async fn lock(&self, name: &str) -> Result<File> {
        loop {
            if let Some(lock) = self.try_lock(name)? {
                return Ok(lock);
            }
            self.pause(LOCK_POLL).await?;
        }
    }

    /// `None` if another has it.
    pub(crate) fn try_lock(&self, name: &str) -> Result<Option<File>> {
        self.station.home().try_lock(name)
    }

    /// Only for a lock that nobody will need again.
    pub(crate) fn retire_lock(&self, name: &str) {
        self.station.home().retire_lock(name);
    }

    pub(super) async fn client(&self) -> Result<Client> {
        let client = self
            .client
            .get_or_try_init(|| self.station.client(&self.config));
        client.await.cloned()
    }

    /// A check, for the store's thread, that the workstation is still in this job's environment.
    pub(super) fn environment_check(
        &self,
    ) -> impl FnOnce(&Reader<'_>) -> Result<()> + Send + use<> {
        let machine = self.machine().clone();
        let kind = self.config.environment.kind;

        move |db| {
            if machine.enforce(Config::load(db)?).environment.kind != kind {
                return Err(Cause::EnvironmentChanged.into());
            }
            Ok(())
        }
    }
}
