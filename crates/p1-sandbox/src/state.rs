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

pub(crate) type Shared = axum::extract::State<Arc<State>>;

/// Everything that the sandbox knows.
pub(crate) struct State {
    pub(crate) pki: Pki,
    pub(crate) settings: Mutex<Settings>,
    pub(crate) faults: Mutex<Vec<Fault>>,
    pub(crate) log: Mutex<VecDeque<Logged>>,
    /// Each client assertion's `jti`, until its `exp`.
    pub(crate) used_assertions: Mutex<HashMap<String, i64>>,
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

    pub(crate) fn settings(&self) -> Settings {
        lock(&self.settings).clone()
    }

    pub(crate) fn registry(&self) -> MutexGuard<'_, Registry> {
        let mut registry = lock(&self.registry);
        registry.grow(&self.settings());
        registry
    }

    pub(crate) fn now(&self) -> Timestamp {
        Timestamp::now() + SignedDuration::from_secs(self.settings().clock_offset_seconds.into())
    }
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn in_poland(instant: Timestamp) -> DateTime {
    TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3")
        .expect("a valid rule")
        .to_datetime(instant)
}
