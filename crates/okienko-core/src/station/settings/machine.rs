//! What the machine-wide file presets for every user of a computer, and what it locks.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Config, Environment, ProxySettings};
use crate::base::{Cause, Result};

#[derive(Clone, Default, Serialize, specta::Type)]
pub struct MachineSettings {
    /// With the proxy.
    pub environment: Option<Environment>,
    pub idle_minutes: Option<u32>,
    pub locked: BTreeSet<Lock>,
    #[serde(skip)]
    pub(crate) trusted: Vec<Vec<u8>>,
}

#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, specta::Type,
)]
#[serde(rename_all = "snake_case")]
pub enum Lock {
    /// The kind, the profile, the TLS library and the trusted certificates.
    Environment,
    Proxy,
    IdleMinutes,
}

impl MachineSettings {
    /// Starts a new home's settings from the presets.
    pub(crate) fn preset(&self, config: &mut Config) {
        config.idle_minutes = self.idle_minutes.unwrap_or(config.idle_minutes);
        config.trusted.clone_from(&self.trusted);

        if let Some(preset) = &self.environment {
            config.environment = config.environment.clone().keeping_password_of(preset);
        }
    }

    /// Locks hold over whatever a home has stored, so one added later reaches every workstation.
    pub(crate) fn enforce(&self, mut config: Config) -> Config {
        for &lock in &self.locked {
            self.enforce_one(lock, &mut config);
        }
        config
    }

    /// Refuses settings that go against a lock.
    pub(crate) fn admit(&self, config: &Config) -> Result<()> {
        for &lock in &self.locked {
            let mut enforced = config.clone();
            self.enforce_one(lock, &mut enforced);

            if enforced != *config {
                let setting = lock.name().into();
                return Err(Cause::SettingLocked { setting }.into());
            }
        }
        Ok(())
    }

    pub(crate) fn proxy(&self) -> ProxySettings {
        let preset = self.environment.as_ref();
        preset
            .map(|preset| preset.proxy.clone())
            .unwrap_or_default()
    }

    fn enforce_one(&self, lock: Lock, config: &mut Config) {
        match lock {
            Lock::Environment => {
                if let Some(preset) = &self.environment {
                    let proxy = config.environment.proxy.clone();
                    config.environment = Environment {
                        proxy,
                        ..preset.clone()
                    };
                    config.trusted.clone_from(&self.trusted);
                }
            }
            Lock::Proxy => config.environment.proxy = self.proxy(),
            Lock::IdleMinutes => {
                config.idle_minutes = self.idle_minutes.unwrap_or(Config::USUAL_IDLE_MINUTES);
            }
        }
    }
}

impl Lock {
    /// As the file spells it.
    fn name(self) -> &'static str {
        match self {
            Self::Environment => "environment",
            Self::Proxy => "proxy",
            Self::IdleMinutes => "idle_minutes",
        }
    }
}
