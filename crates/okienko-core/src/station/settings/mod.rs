//! What an administrator decides: the clinic, the environment, and how soon the window locks.

mod clinic;
mod environment;
mod machine;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

pub(crate) use self::clinic::{parse_workplace, workplace_code};
pub use self::{
    clinic::{Clinic, ClinicForm},
    environment::{Environment, EnvironmentKind, ProfileEntry, ProxySettings},
    machine::{Lock, MachineSettings},
};
use crate::{
    Cause, Job, Result, Session,
    certificates::{CertificateInfo, read_authorities, read_public_key},
    home::Records,
    journal::{Action, Deed},
};

const RECORD: &str = "config";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Config {
    pub(crate) clinic: Clinic,
    pub(crate) environment: Environment,
    /// DER certificates trusted beside the public roots.
    pub(crate) trusted: Vec<Der>,
    /// CeZ's key for opening QR codes.
    pub(crate) proof_key: Option<Der>,
    pub(crate) idle_minutes: u32,
}

/// Public DER, stored as hexadecimal.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Der(#[serde(with = "hex")] pub(crate) Vec<u8>);

/// The settings as the administration screen shows them.
#[derive(Serialize, specta::Type)]
pub struct Settings {
    pub clinic: ClinicForm,
    /// Without the proxy's password.
    pub environment: Environment,
    pub profile: Vec<ProfileEntry>,
    pub trusted: Vec<CertificateInfo>,
    pub has_proof_key: bool,
    pub idle_minutes: u32,
    /// By the machine-wide file.
    pub locked: Vec<Lock>,
}

/// One change to the settings.
pub enum Change {
    Clinic(ClinicForm),
    /// A proxy with a login but no password keeps the password that it had.
    Environment(Environment),
    IdleMinutes(u32),
    Trust(Vec<PathBuf>),
    Distrust {
        fingerprint: String,
    },
    ProofKey(Option<PathBuf>),
}

impl Config {
    pub(crate) const USUAL_IDLE_MINUTES: u32 = 10;

    pub(crate) fn new(clinic: Clinic, environment: Environment) -> Self {
        Self {
            clinic,
            environment,
            trusted: Vec::new(),
            proof_key: None,
            idle_minutes: Self::USUAL_IDLE_MINUTES,
        }
    }

    pub(crate) fn checked_idle_minutes(minutes: u32) -> Result<u32> {
        (1..=240)
            .contains(&minutes)
            .then_some(minutes)
            .ok_or_else(|| {
                Cause::OutOfRange {
                    least: 1,
                    most: 240,
                }
                .in_field("idle_minutes")
            })
    }

    pub(crate) fn load(db: &rusqlite::Connection) -> Result<Self> {
        db.required_record(RECORD)
    }

    pub(crate) fn save(&self, db: &rusqlite::Connection) -> Result<()> {
        db.set_record(RECORD, self)
    }

    pub(crate) fn apply(&mut self, change: Change) -> Result<()> {
        match change {
            Change::Clinic(form) => self.clinic = form.parse()?,
            Change::Environment(new) => {
                self.environment = new.keeping_password_of(&self.environment).checked()?
            }
            Change::IdleMinutes(minutes) => {
                self.idle_minutes = Self::checked_idle_minutes(minutes)?
            }
            Change::Trust(paths) => {
                for authority in read_authorities(&paths)?.into_iter().map(Der) {
                    if !self.trusted.contains(&authority) {
                        self.trusted.push(authority);
                    }
                }
            }
            Change::Distrust { fingerprint } => {
                self.trusted.retain(|der| {
                    CertificateInfo::of(&der.0).is_some_and(|info| info.fingerprint != fingerprint)
                });
            }
            Change::ProofKey(path) => {
                self.proof_key = path.as_deref().map(read_public_key).transpose()?.map(Der)
            }
        }
        Ok(())
    }
}

impl Session {
    pub fn settings(&self) -> Result<Settings> {
        self.allow(Job::Administration)?;
        let config = self.station().config()?;
        Ok(Settings {
            clinic: ClinicForm::of(&config.clinic),
            profile: config.environment.entries()?,
            environment: config.environment.without_password(),
            trusted: config
                .trusted
                .iter()
                .filter_map(|der| CertificateInfo::of(&der.0))
                .collect(),
            has_proof_key: config.proof_key.is_some(),
            idle_minutes: config.idle_minutes,
            locked: self.station().machine().locked.iter().copied().collect(),
        })
    }

    pub fn change_settings(&self, change: Change) -> Result<Settings> {
        let subject = match change {
            Change::Clinic(_) => "clinic",
            Change::Environment(_) => "environment",
            Change::IdleMinutes(_) => "idle_minutes",
            Change::Trust(_) | Change::Distrust { .. } => "trust",
            Change::ProofKey(_) => "proof_key",
        };
        self.act(
            Job::Administration,
            Deed::new(Action::ChangeSettings).on(subject),
            || {
                // Training must not be pointed at a real host.
                if matches!(change, Change::Environment(_)) {
                    self.station().refuse_in_training()?;
                }
                self.station().store().write(|db| {
                    let machine = self.station().machine();
                    let mut config = machine.enforce(Config::load(db)?);
                    config.apply(change)?;
                    machine.admit(&config)?;
                    config.save(db)
                })
            },
        )?;
        self.settings()
    }
}
