//! An opened home, with its store, its keyring and its connection to P1.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use p1_client::{Caller, Client, ErrorKind, Identifier, Role, TlsBackend};
use serde::Serialize;
use tokio::{sync::broadcast, task::spawn_blocking};

use super::{
    backup, certificates, failures,
    home::{Home, ProcessLock},
    journal,
    settings::{Config, MachineSettings},
    setup,
    vault::Vault,
};
use crate::{
    base::{
        Cause, Code, Error, Result, files, hash::random_bytes, mutex::lock, progress::Progress,
    },
    store::{
        Store,
        format::{CERTIFICATES, Certificates, DRAFT_FOLDERS},
    },
};

/// All that a caller says but its time of sign-in: the role, clinic, user, workplace and principal.
type CallerIdentity = (Role, [Option<Identifier>; 4]);

/// An opened home. Clones share its store and its connection to P1.
#[derive(Clone)]
pub struct Workstation(Arc<Shared>);

struct Shared {
    parts: Parts,
    process: ProcessLock,
    connection: tokio::sync::Mutex<Option<Connection>>,
    /// By login. Tokens are reused among equal callers, and a caller holds its time of sign-in.
    callers: Mutex<HashMap<String, Vec<(CallerIdentity, Caller)>>>,
    p1_state: Mutex<P1State>,
    events: broadcast::Sender<Event>,
    /// The kind of each piece of lasting work that is placed.
    placed_work: broadcast::Sender<&'static str>,
    /// Last, so that its folder is removed after all that uses it.
    training: Option<Training>,
}

pub(super) struct Parts {
    pub(super) home: Home,
    pub(super) machine: MachineSettings,
    pub(super) vault: Vault,
    pub(super) store: Store,
}

pub(super) struct Training {
    pub(super) sandbox: p1_sandbox::Sandbox,
    pub(super) _home: tempfile::TempDir,
}

/// A client with what it was built from, so that a change by another process is noticed.
struct Connection {
    config: Config,
    certificates: Certificates,
    client: Client,
}

/// How the last call to P1 went.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum P1State {
    #[default]
    Unknown,
    Ok,
    Down,
}

/// Something that happened outside any one call. It holds no personal data.
#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Event {
    Locked,
    /// P1's state, or something that needs attention, has changed.
    StateChanged,
    OrdersChanged,
    BulkChanged,
    AuditQueued,
    Downloading {
        order: i64,
        progress: Progress,
    },
    ReportSaved {
        name: String,
    },
    ReportFailed {
        name: String,
    },
}

impl Workstation {
    /// Opens a home, and tidies up after any process that was killed in it.
    pub async fn open(home: &Home) -> Result<Self> {
        // The crypto library gathers entropy for some 50 ms on first use, which can overlap the
        // keyring's wait.
        std::thread::spawn(random_bytes::<1>);

        let home = home.clone();
        let station = spawn_blocking(move || Self::open_now(home)).await??;

        station.close_abandoned_entries().await?;
        Ok(station)
    }

    /// Reads the certificates from the keyring, which can overlap the hashing of a password.
    pub async fn prepare_connection(&self) {
        // A failure comes again, to whoever needs the connection.
        if let Ok(config) = self.config().await {
            let _ = self.client(&config).await;
        }
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.0.events.subscribe()
    }

    /// The stand-in for P1, in training only.
    pub fn sandbox(&self) -> Option<&p1_sandbox::Sandbox> {
        self.0.training.as_ref().map(|training| &training.sandbox)
    }

    pub(super) fn assemble(parts: Parts, training: Option<Training>) -> Result<Self> {
        Ok(Self(Arc::new(Shared {
            process: ProcessLock::take(&parts.home)?,
            parts,
            connection: Default::default(),
            callers: Mutex::default(),
            p1_state: Mutex::default(),
            events: broadcast::Sender::new(256),
            placed_work: broadcast::Sender::new(64),
            training,
        })))
    }

    pub(crate) fn home(&self) -> &Home {
        &self.0.parts.home
    }

    pub(crate) fn machine(&self) -> &MachineSettings {
        &self.0.parts.machine
    }

    pub(crate) fn vault(&self) -> &Vault {
        &self.0.parts.vault
    }

    pub(crate) fn store(&self) -> &Store {
        &self.0.parts.store
    }

    /// What marks this process's open entries.
    pub(crate) fn process(&self) -> &str {
        self.0.process.name()
    }

    pub(crate) fn p1_state(&self) -> P1State {
        *lock(&self.0.p1_state)
    }

    pub(crate) fn is_training(&self) -> bool {
        self.0.training.is_some()
    }

    pub(crate) fn placed_work(&self) -> &broadcast::Sender<&'static str> {
        &self.0.placed_work
    }

    /// The stored settings, under the machine-wide file's locks.
    pub(crate) async fn config(&self) -> Result<Config> {
        let stored = self.store().read(Config::load).await?;
        Ok(self.machine().enforce(stored))
    }

    pub(crate) fn announce(&self, event: Event) {
        // Nobody listens on the command line.
        let _ = self.0.events.send(event);
    }

    /// Training stays out of the real home's log.
    pub(crate) fn log(&self, action: &str, outcome: journal::Outcome) {
        if !self.is_training() {
            tracing::info!(action, result = journal::result_name(outcome));
        }
    }

    /// Journals the jobs of processes that ended without doing so, each at the time when it began.
    pub(crate) async fn close_abandoned_entries(&self) -> Result<()> {
        let processes = self
            .store()
            .read(|db| db.processes_with_open_entries())
            .await?;

        for process in processes {
            if process == self.process() || !self.home().has_ended(&process) {
                continue;
            }

            let closing = self.store().write(move |db| {
                for entry in db.take_open_entries(&process)? {
                    let begun = entry.begun;
                    journal::append_unfinished(db, entry, begun, Code::EndedMidway)?;
                }
                Ok(())
            });
            closing.await?;
            self.announce(Event::StateChanged);
        }
        Ok(())
    }

    /// The pooled client for these settings and the present certificates.
    pub(crate) async fn client(&self, config: &Config) -> Result<Client> {
        let certificates = self.store().read(|db| db.require(&CERTIFICATES)).await?;

        let mut kept = self.0.connection.lock().await;
        if let Some(kept) = &*kept
            && kept.config == *config
            && kept.certificates == certificates
        {
            return Ok(kept.client.clone());
        }

        let client = self.new_client(config, config.environment.tls).await?;
        *kept = Some(Connection {
            config: config.clone(),
            certificates,
            client: client.clone(),
        });
        Ok(client)
    }

    /// A client with no connection or token yet.
    pub(crate) async fn new_client(&self, config: &Config, backend: TlsBackend) -> Result<Client> {
        let station = self.clone();
        let config = config.clone();

        spawn_blocking(move || {
            let installed = station
                .store()
                .read(|db| db.require(&CERTIFICATES))
                .wait()?;
            let tls = certificates::credential(&installed.tls, station.vault())?;
            let wss = certificates::credential(&installed.wss, station.vault())?;

            let builder = Client::builder(config.environment.profile()?, tls, wss)
                .proxy(config.environment.client_proxy()?)
                .trust(config.trusted)
                .tls_backend(backend);
            Ok(builder.build()?)
        })
        .await?
    }

    /// The caller that was made for this person and `identity` since they last signed in, or a new one.
    pub(crate) fn caller(
        &self,
        login: &str,
        identity: CallerIdentity,
        new: impl FnOnce() -> Caller,
    ) -> Caller {
        let mut callers = lock(&self.0.callers);
        let theirs = callers.entry(login.into()).or_default();

        if let Some((_, caller)) = theirs.iter().find(|(known, _)| *known == identity) {
            return caller.clone();
        }

        let caller = new();
        theirs.push((identity, caller.clone()));
        caller
    }

    pub(super) fn forget_callers(&self, login: &str) {
        lock(&self.0.callers).remove(login);
    }

    /// Notes what a call's outcome says of P1, and keeps a failed exchange for the problem report.
    pub(crate) async fn observe(&self, operation: &str, failure: Option<&Error>) {
        let Some(error) = failure else {
            return self.set_p1_state(P1State::Ok);
        };
        let Some(p1) = error.p1() else {
            return;
        };
        self.keep_failure(operation, error).await;

        match p1.kind() {
            _ if error.code() == Code::RepositoryFailed => {}
            ErrorKind::Connection(_) | ErrorKind::Unavailable { .. } => {
                self.set_p1_state(P1State::Down)
            }
            _ => self.set_p1_state(P1State::Ok),
        }
    }

    /// Best effort: failing to keep it must not hide the failure itself.
    pub(crate) async fn keep_failure(&self, operation: &str, error: &Error) {
        let Some(failure) = failures::masked(operation, error) else {
            return;
        };

        if !self.is_training() {
            let status = error.p1().and_then(|p1| p1.exchange()?.status);
            tracing::warn!(operation, code = failure.code, status);
        }
        let _ = self.store().write(|db| failures::keep(db, failure)).await;
    }

    pub(crate) fn refuse_in_training(&self) -> Result<()> {
        if self.is_training() {
            return Err(Cause::NotInTraining.into());
        }
        Ok(())
    }

    fn open_now(home: Home) -> Result<Self> {
        let (vault, store) = home.open()?;
        let machine = setup::machine_settings()?;

        backup::remove_abandoned_copy(&home);
        for folder in store.read(|db| db.note(&DRAFT_FOLDERS)).wait()? {
            files::remove_abandoned_drafts(&folder);
        }

        let parts = Parts {
            home,
            machine,
            vault,
            store,
        };
        Self::assemble(parts, None)
    }

    fn set_p1_state(&self, state: P1State) {
        let earlier = std::mem::replace(&mut *lock(&self.0.p1_state), state);

        if earlier != state {
            self.announce(Event::StateChanged);
        }
    }
}
