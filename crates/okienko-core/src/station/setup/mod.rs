//! The set-up file and the machine-wide file. A set-up is a [`Plan`], applied whole or not at all.

mod file;
mod sections;

use std::path::{Path, PathBuf};

use super::{
    certificates::Pair,
    journal::{self, Action, Entry},
    settings::{Config, MachineSettings},
    staff::{self, Account, Member},
    vault::Vault,
};
use crate::{
    base::{Cause, Error, Result},
    store::{Store, Writer},
};

/// Finds a password: by the name of its environment variable, or by asking for what is described.
pub trait Secrets: Fn(Option<&str>, &str) -> Result<String> + Send + Sync {}

impl<F: Fn(Option<&str>, &str) -> Result<String> + Send + Sync> Secrets for F {}

pub(crate) struct Plan {
    pub(crate) config: Config,
    pub(crate) certificates: Pair,
    pub(crate) staff: Vec<Account>,
}

/// What a workstation has when a set-up file is applied to it again.
pub(crate) struct Existing {
    pub(crate) config: Config,
    pub(crate) staff: Vec<Member>,
}

impl Plan {
    pub(crate) fn from_file(
        path: &Path,
        machine: &MachineSettings,
        existing: Option<&Existing>,
        secrets: &dyn Secrets,
    ) -> Result<Self> {
        file::plan(path, machine, existing, secrets)
    }

    /// The certificates to install, and the rest as a change to make in the same transaction.
    pub(crate) fn into_change(self) -> (Pair, impl FnOnce(&Writer<'_>) -> Result<()> + Send) {
        let change = move |db: &Writer<'_>| {
            self.config.save(db)?;
            for account in &self.staff {
                account.save(db)?;
            }

            staff::require_administrator(db)
        };

        (self.certificates, change)
    }

    /// Fills a new store, in which there is nobody yet to journal it under.
    pub(super) fn apply_first(self, vault: &Vault, store: &Store) -> Result<()> {
        let (certificates, change) = self.into_change();

        certificates.install(vault, store, |db| {
            change(db)?;
            journal::append(db, &Entry::new(Action::Setup).by(None), Ok(()))
        })
    }
}

/// What the machine-wide file presets and locks, without the proxy's password.
pub fn machine_presets() -> Result<MachineSettings> {
    let mut settings = machine_settings()?;
    settings.environment = settings.environment.map(|preset| preset.without_password());

    Ok(settings)
}

/// With no file, nothing is preset.
pub(super) fn machine_settings() -> Result<MachineSettings> {
    let path = machine_file();
    // One that cannot be reached must not pass for none, which would lift its locks.
    if path.try_exists().is_ok_and(|exists| !exists) {
        return Ok(MachineSettings::default());
    }

    file::read_machine_file(&path).map_err(|error| {
        let file = path.display().to_string();
        Error::from(Cause::MachineFileBroken { file }).wrapping(error, None)
    })
}

fn machine_file() -> PathBuf {
    let variable = |name| std::env::var_os(name).map(PathBuf::from);

    // For tests only: in a release, a user could escape the locks with it.
    if cfg!(debug_assertions)
        && let Some(path) = variable("OKIENKO_MACHINE_FILE")
    {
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
