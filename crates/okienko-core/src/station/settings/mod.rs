//! What an administrator decides: the clinic, the environment, and how soon the window locks.

mod environment;
mod machine;
mod stored;

use std::{ops::RangeInclusive, path::PathBuf};

pub use self::{
    environment::{Environment, EnvironmentKind, ProfileEntry, ProxySettings},
    machine::{Lock, MachineSettings},
};
use super::{
    certificates::{read_authorities, read_public_key},
    clinic::{Clinic, ClinicForm},
};
use crate::base::{Cause, Field, Result, hash::sha256};

const IDLE_MINUTES: RangeInclusive<u32> = 1..=240;

#[derive(Clone, PartialEq)]
pub(crate) struct Config {
    pub(crate) clinic: Clinic,
    pub(crate) environment: Environment,
    /// DER certificates trusted beside the public roots.
    pub(crate) trusted: Vec<Vec<u8>>,
    /// CeZ's key for opening QR codes, in DER.
    pub(crate) proof_key: Option<Vec<u8>>,
    pub(crate) idle_minutes: u32,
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
        if !IDLE_MINUTES.contains(&minutes) {
            let (least, most) = IDLE_MINUTES.into_inner();
            return Err(Cause::OutOfRange { least, most }.in_field(Field::IdleMinutes));
        }
        Ok(minutes)
    }

    pub(crate) fn apply(&mut self, change: Change) -> Result<()> {
        match change {
            Change::Clinic(form) => self.clinic = form.parse()?,
            Change::Environment(new) => {
                self.environment = new.keeping_password_of(&self.environment).checked()?;
            }
            Change::IdleMinutes(minutes) => {
                self.idle_minutes = Self::checked_idle_minutes(minutes)?
            }
            Change::Trust(paths) => {
                for authority in read_authorities(&paths)? {
                    if !self.trusted.contains(&authority) {
                        self.trusted.push(authority);
                    }
                }
            }
            Change::Distrust { fingerprint } => {
                self.trusted.retain(|der| sha256(der) != fingerprint)
            }
            Change::ProofKey(path) => {
                self.proof_key = path.as_deref().map(read_public_key).transpose()?
            }
        }
        Ok(())
    }
}
