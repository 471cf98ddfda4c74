//! What the machine-wide file presets for every user of a computer, and what it locks.

use std::{collections::BTreeSet, path::PathBuf};

use serde::{Deserialize, Serialize};

use super::{Config, Der, Environment, ProxySettings};
use crate::{Cause, Problem, Result};

#[derive(Clone, Default, Serialize, specta::Type)]
pub struct MachineSettings {
    /// With the proxy.
    pub environment: Option<Environment>,
    pub idle_minutes: Option<u32>,
    pub locked: BTreeSet<Lock>,
    #[serde(skip)]
    pub(crate) trusted: Vec<Der>,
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
    /// Without the proxy's password. With no file, nothing is preset.
    pub fn for_showing() -> Result<Self> {
        let settings = Self::load()?;
        Ok(Self {
            environment: settings.environment.map(Environment::without_password),
            ..settings
        })
    }

    pub(crate) fn load() -> Result<Self> {
        let path = location();
        // One that cannot be reached must not pass for none, which would lift its locks.
        if path.try_exists().is_ok_and(|exists| !exists) {
            return Ok(Self::default());
        }
        crate::setup::read_machine_file(&path).map_err(|error| {
            let Problem {
                code,
                message,
                remedy,
                detail,
                ..
            } = error.problem();
            let words = format!("{code}: {message} {remedy} {}", detail.unwrap_or_default());
            Cause::MachineFileBroken {
                file: path.display().to_string(),
            }
            .detail(words.trim())
        })
    }

    /// Starts a new home's settings from the presets.
    pub(crate) fn preset(&self, config: &mut Config) {
        config.idle_minutes = self.idle_minutes.unwrap_or(config.idle_minutes);
        config.trusted.clone_from(&self.trusted);
        if let Some(preset) = &self.environment {
            config.environment = config.environment.clone().keeping_password_of(preset);
        }
    }

    /// Locks hold over whatever a home has stored, so one added later reaches every workstation.
    pub(crate) fn enforce(&self, config: Config) -> Config {
        self.locked
            .iter()
            .fold(config, |config, lock| self.enforce_one(*lock, config))
    }

    pub(crate) fn admit(&self, config: &Config) -> Result<()> {
        let setting = match self
            .locked
            .iter()
            .find(|lock| self.enforce_one(**lock, config.clone()) != *config)
        {
            None => return Ok(()),
            Some(Lock::Environment) => "environment",
            Some(Lock::Proxy) => "proxy",
            Some(Lock::IdleMinutes) => "idle_minutes",
        };
        Err(Cause::SettingLocked {
            setting: setting.into(),
        }
        .into())
    }

    pub(crate) fn proxy(&self) -> ProxySettings {
        self.environment
            .as_ref()
            .map(|preset| preset.proxy.clone())
            .unwrap_or_default()
    }

    fn enforce_one(&self, lock: Lock, config: Config) -> Config {
        match (lock, self.environment.clone()) {
            (Lock::Environment, Some(preset)) => {
                let environment = Environment {
                    proxy: config.environment.proxy,
                    ..preset
                };
                Config {
                    environment,
                    trusted: self.trusted.clone(),
                    ..config
                }
            }
            (Lock::Environment, None) => config,
            (Lock::Proxy, _) => Config {
                environment: Environment {
                    proxy: self.proxy(),
                    ..config.environment
                },
                ..config
            },
            (Lock::IdleMinutes, _) => Config {
                idle_minutes: self.idle_minutes.unwrap_or(Config::USUAL_IDLE_MINUTES),
                ..config
            },
        }
    }
}

fn location() -> PathBuf {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);
    // For tests only: in a release, a user could escape the locks with it.
    if let Some(path) = variable("OKIENKO_MACHINE_FILE").filter(|_| cfg!(debug_assertions)) {
        return path;
    }
    let folder = if cfg!(windows) {
        variable("ProgramData")
            .unwrap_or(r"C:\ProgramData".into())
            .join("Okienko")
    } else if cfg!(target_os = "macos") {
        "/Library/Application Support/Okienko".into()
    } else {
        "/etc/okienko".into()
    };
    folder.join("machine.toml")
}
