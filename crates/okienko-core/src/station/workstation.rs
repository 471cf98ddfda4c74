use std::sync::{Arc, Mutex};

use p1_client::{Client, TlsBackend};
use serde::Serialize;
use tokio::sync::broadcast;

use crate::{
    Cause, Error, Home, Progress, Result,
    certificates::Installed,
    config::{Config, MachineSettings},
    home::{Store, Vault, random_bytes},
    mutex::lock,
    training::Training,
};

/// An opened home. Clones share its store and its connection to P1.
#[derive(Clone)]
pub struct Workstation(Arc<Shared>);

struct Shared {
    home: Home,
    machine: MachineSettings,
    vault: Vault,
    store: Store,
    /// With what it was built from, so that a change by another process is noticed.
    client: Mutex<Option<(Config, Installed, Client)>>,
    p1_state: Mutex<P1State>,
    events: broadcast::Sender<Event>,
    training: Option<Training>,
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
    pub fn open(home: &Home) -> Result<Self> {
        // The crypto library spends some 50 ms gathering entropy on first use, which can overlap the keyring's wait.
        std::thread::spawn(random_bytes::<1>);
        let (vault, store) = home.open()?;
        Ok(Self::assemble(
            home.clone(),
            MachineSettings::load()?,
            vault,
            store,
            None,
        ))
    }

    /// Starts reading the certificates from the keyring, so that it overlaps the hashing of a password.
    /// Join the thread before exiting: exit handlers free what the store is still using.
    pub fn prepare_connection(&self) -> std::thread::JoinHandle<()> {
        let station = self.clone();
        // A failure comes again, to whoever needs the connection.
        std::thread::spawn(move || drop(station.client()))
    }

    pub fn events(&self) -> broadcast::Receiver<Event> {
        self.0.events.subscribe()
    }

    pub(crate) fn p1_state(&self) -> P1State {
        *lock(&self.0.p1_state)
    }

    pub(crate) fn is_training(&self) -> bool {
        self.0.training.is_some()
    }

    pub(crate) fn assemble(
        home: Home,
        machine: MachineSettings,
        vault: Vault,
        store: Store,
        training: Option<Training>,
    ) -> Self {
        let (client, p1_state, events) = (
            Mutex::default(),
            Mutex::default(),
            broadcast::Sender::new(256),
        );
        Self(Arc::new(Shared {
            home,
            machine,
            vault,
            store,
            client,
            p1_state,
            events,
            training,
        }))
    }

    pub(crate) fn home(&self) -> &Home {
        &self.0.home
    }

    pub(crate) fn machine(&self) -> &MachineSettings {
        &self.0.machine
    }

    pub(crate) fn vault(&self) -> &Vault {
        &self.0.vault
    }

    pub(crate) fn store(&self) -> &Store {
        &self.0.store
    }

    pub(crate) fn training_parts(&self) -> Option<&Training> {
        self.0.training.as_ref()
    }

    pub(crate) fn config(&self) -> Result<Config> {
        Ok(self.machine().enforce(self.store().read(Config::load)?))
    }

    pub(crate) fn refuse_in_training(&self) -> Result<()> {
        if self.is_training() {
            Err(Cause::NotInTraining.into())
        } else {
            Ok(())
        }
    }

    pub(crate) fn announce(&self, event: Event) {
        // Nobody listens on the command line.
        let _ = self.0.events.send(event);
    }

    /// The pooled client for the present settings and certificates.
    pub(crate) fn client(&self) -> Result<Client> {
        let (config, installed) = (self.config()?, self.store().read(Installed::load)?);
        let mut kept = lock(&self.0.client);
        if let Some((.., client)) = kept
            .as_ref()
            .filter(|kept| kept.0 == config && kept.1 == installed)
        {
            return Ok(client.clone());
        }
        let client = self.new_client(config.environment.tls)?;
        *kept = Some((config, installed, client.clone()));
        Ok(client)
    }

    /// A client with no connection or token yet.
    pub(crate) fn new_client(&self, backend: TlsBackend) -> Result<Client> {
        let config = self.config()?;
        let [tls, wss] = self
            .store()
            .read(Installed::load)?
            .credentials(self.vault())?;
        Ok(Client::builder(config.environment.profile()?, tls, wss)
            .trust(config.trusted.into_iter().map(|der| der.0))
            .proxy(config.environment.client_proxy()?)
            .tls_backend(backend)
            .build()?)
    }

    /// Notes what a call's outcome says of P1, and keeps a failed exchange for the problem report.
    pub(crate) fn observe(&self, operation: &str, failure: Option<&Error>) {
        use p1_client::ErrorKind::{Connection, Unavailable};
        let state = match failure.map(|error| error.p1().map(p1_client::Error::kind)) {
            Some(None) => return,
            _ if failure
                .is_some_and(|error| matches!(error.cause(), Cause::RepositoryFailed { .. })) =>
            {
                self.p1_state()
            }
            Some(Some(Connection(_) | Unavailable { .. })) => P1State::Down,
            _ => P1State::Ok,
        };
        if let Some(error) = failure {
            self.keep_failure(operation, error);
        }
        if std::mem::replace(&mut *lock(&self.0.p1_state), state) != state {
            self.announce(Event::StateChanged);
        }
    }
}
