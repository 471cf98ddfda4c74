//! What the services share: keys, settings, records and the clock.

use std::{
    collections::{HashMap, VecDeque},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use jiff::{SignedDuration, Timestamp, civil::DateTime, tz::TimeZone};

use crate::{
    Fault, Logged, Settings,
    edm::{Directory, Registry},
    pki::Pki,
    reports::Generation,
};

/// The state as a handler receives it.
pub(crate) type Shared = axum::extract::State<Arc<State>>;

/// Everything that the sandbox knows.
pub(crate) struct State {
    pub(crate) pki: Pki,
    pub(crate) settings: Mutex<Settings>,
    pub(crate) faults: Mutex<Vec<Fault>>,
    pub(crate) log: Mutex<VecDeque<Logged>>,
    /// Each client assertion's `jti`, until its `exp`.
    pub(crate) used_assertions: Mutex<HashMap<String, i64>>,
    /// The reports that were ordered, oldest first.
    pub(crate) generations: Mutex<Vec<Generation>>,
    registry: Mutex<Registry>,
    pub(crate) directory: Mutex<Directory>,
    /// The audit messages that were accepted.
    pub(crate) audit: Mutex<Vec<String>>,
    port: u16,
}

impl State {
    pub(crate) fn new(pki: Pki, port: u16, hospital_port: u16) -> Self {
        Self {
            pki,
            settings: Mutex::default(),
            faults: Mutex::default(),
            log: Mutex::default(),
            used_assertions: Mutex::default(),
            generations: Mutex::default(),
            registry: Mutex::new(Registry::seeded()),
            directory: Mutex::new(Directory::new(port, hospital_port)),
            audit: Mutex::default(),
            port,
        }
    }

    pub(crate) fn url(&self) -> String {
        format!("https://localhost:{}", self.port)
    }

    /// A copy of the settings as they are now.
    pub(crate) fn settings(&self) -> Settings {
        lock(&self.settings).clone()
    }

    /// The registry, with the entries that the settings ask for.
    pub(crate) fn registry(&self) -> MutexGuard<'_, Registry> {
        let mut registry = lock(&self.registry);
        registry.follow_settings(&self.settings());
        registry
    }

    /// The time by the sandbox's own clock, which the settings can put ahead or back.
    pub(crate) fn now(&self) -> Timestamp {
        let offset = SignedDuration::from_secs(self.settings().clock_offset_seconds.into());
        Timestamp::now() + offset
    }
}

/// Locks a mutex even if it is poisoned, so that one request's panic does not fail the rest.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The local time in Poland. The rule is written out, because the machine may have no zone files.
pub(crate) fn in_poland(instant: Timestamp) -> DateTime {
    TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3")
        .expect("a valid rule")
        .to_datetime(instant)
}
