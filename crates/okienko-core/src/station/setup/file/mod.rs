//! Reads the set-up file and the machine-wide file, naming the line of any mistake.

mod reader;
mod source;
#[cfg(test)]
mod tests;

use std::path::Path;

use toml::Spanned;

use self::{reader::Reader, source::Source};
use super::{
    Existing, Plan, Secrets,
    sections::{File, MachineFile},
};
use crate::{
    base::{Cause, Error, Result},
    station::{
        certificates::{Pair, read_authorities},
        settings::{Change, Config, Lock, MachineSettings, ProxySettings},
    },
};

/// What a set-up file asks for. `existing` is the workstation that the file is applied to again,
/// if there is one.
pub(super) fn plan(
    path: &Path,
    machine: &MachineSettings,
    existing: Option<&Existing>,
    secrets: &dyn Secrets,
) -> Result<Plan> {
    let source = Source::read(path)?;
    let file: File = source.parse()?;
    let reader = Reader {
        source: &source,
        secrets,
    };

    let config = config(&file, &reader, machine, existing)?;
    machine.admit(&config)?;

    let certificates = match &file.certificates {
        Some(section) => reader.certificates(section)?,
        None => Pair::default(),
    };

    let known_staff = existing.map_or(&[][..], |existing| &existing.staff);
    let staff = reader.staff(&file.staff, &config.clinic, known_staff)?;

    Ok(Plan {
        config,
        certificates,
        staff,
    })
}

/// What the machine-wide file presets and locks. Its `[environment]` is the set-up file's.
pub(super) fn read_machine_file(path: &Path) -> Result<MachineSettings> {
    let source = Source::read(path)?;
    let file: MachineFile = source.parse()?;
    let reader = Reader {
        source: &source,
        secrets: &secret_from_variable,
    };

    if file.locked.contains(&Lock::Environment) && file.environment.is_none() {
        return Err(missing_environment());
    }

    let trusted = read_authorities(&reader.trust(file.environment.as_ref()))?;
    let environment = match &file.environment {
        Some(section) => Some(reader.environment(section, ProxySettings::System)?),
        None => None,
    };
    let idle_minutes = match &file.idle_minutes {
        Some(minutes) => Some(idle_minutes(&source, minutes)?),
        None => None,
    };

    Ok(MachineSettings {
        environment,
        idle_minutes,
        locked: file.locked,
        trusted,
    })
}

/// The settings: the machine's presets, then what the workstation had, then the file's own.
fn config(
    file: &File,
    reader: &Reader<'_>,
    machine: &MachineSettings,
    existing: Option<&Existing>,
) -> Result<Config> {
    let clinic = reader.clinic(&file.clinic)?;
    let environment = match (&file.environment, &machine.environment) {
        (Some(section), _) => reader.environment(section, machine.proxy())?,
        (None, Some(preset)) => preset.clone(),
        (None, None) => return Err(missing_environment()),
    };

    let mut config = Config::new(clinic, environment);
    machine.preset(&mut config);
    if let Some(existing) = existing {
        config.idle_minutes = existing.config.idle_minutes;
        config.proof_key = existing.config.proof_key.clone();
    }

    config.apply(Change::Trust(reader.trust(file.environment.as_ref())))?;
    if let Some(minutes) = &file.workstation.idle_minutes {
        config.idle_minutes = idle_minutes(reader.source, minutes)?;
    }
    if let Some(key) = &file.workstation.proof_key {
        config.apply(Change::ProofKey(Some(reader.source.path(key))))?;
    }
    Ok(config)
}

fn idle_minutes(source: &Source, minutes: &Spanned<u32>) -> Result<u32> {
    source.value(minutes, |minutes| Config::checked_idle_minutes(*minutes))
}

/// In the words that the TOML reader has for any other missing section.
fn missing_environment() -> Error {
    Cause::SetupSyntax { line: 1 }.detail("missing field `environment`")
}

/// A password for the machine-wide file, for which nobody is there to be asked.
fn secret_from_variable(variable: Option<&str>, owner: &str) -> Result<String> {
    let Some(variable) = variable else {
        let owner = owner.into();
        return Err(Cause::PasswordSourceMissing { owner }.into());
    };

    std::env::var(variable).map_err(|_| {
        let variable = variable.into();
        Cause::SecretNeeded { variable }.into()
    })
}
