//! The first-run wizard. Its commands work only while there is no home.

use okienko_core::{
    Cause, Result, Workstation,
    certificates::{CertificateFiles, Inspection, Use},
    config::{ClinicForm, Environment, MachineSettings},
    setup::Wizard,
    staff::MemberForm,
};
use serde::Deserialize;

use super::{Reply, Shared};
use crate::{app::App, shelf::Handle};

#[derive(Deserialize, specta::Type)]
pub(super) struct CertificateChoice {
    files: Vec<Handle>,
    /// Every password typed so far; each is tried on each file.
    passwords: Vec<String>,
    /// Fingerprints with their uses, where the files do not tell.
    chosen: Vec<(String, Use)>,
}

#[derive(Deserialize, specta::Type)]
pub(super) struct WizardAnswers {
    environment: Environment,
    trust: Vec<Handle>,
    certificates: CertificateChoice,
    clinic: ClinicForm,
    administrator: MemberForm,
}

impl CertificateChoice {
    pub(super) fn resolve(self, app: &App) -> Result<CertificateFiles> {
        Ok(CertificateFiles {
            paths: app.paths(&self.files)?,
            passwords: self.passwords,
            chosen: self.chosen,
        })
    }
}

/// What the machine-wide file presets and locks.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_presets(app: Shared<'_>) -> Reply<MachineSettings> {
    require_no_home(&app)?;
    Ok(MachineSettings::for_showing()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_inspect(
    app: Shared<'_>,
    certificates: CertificateChoice,
) -> Reply<Inspection> {
    require_no_home(&app)?;
    Ok(certificates.resolve(&app)?.inspect()?)
}

/// Checks one step's answers, so that a mistake shows on its own page.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_check(
    app: Shared<'_>,
    environment: Option<Environment>,
    clinic: Option<ClinicForm>,
) -> Reply<()> {
    require_no_home(&app)?;
    environment.map(Environment::checked).transpose()?;
    Ok(clinic.map(|clinic| clinic.parse()).transpose().map(drop)?)
}

/// Creates the home and signs the administrator in. Returns the recovery code, this once.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_finish(app: Shared<'_>, answers: WizardAnswers) -> Reply<String> {
    require_no_home(&app)?;
    let WizardAnswers {
        environment,
        trust,
        certificates,
        clinic,
        administrator,
    } = answers;
    let (login, password) = (
        administrator.login.clone(),
        administrator.password.clone().unwrap_or_default(),
    );
    let wizard = Wizard {
        environment,
        trust: app.paths(&trust)?,
        certificates: certificates.resolve(&app)?,
        clinic,
        administrator,
    };
    let created = Workstation::create(app.desk.home(), wizard)?;
    app.desk.occupy(Ok(created.station.clone()));
    app.seat(created.station.sign_in(&login, &password)?);
    Ok(created.recovery_code)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_restore(
    app: Shared<'_>,
    backup: Handle,
    passphrase: String,
) -> Reply<()> {
    require_no_home(&app)?;
    app.desk.occupy(Ok(Workstation::restore(
        app.desk.home(),
        &app.path(backup)?,
        &passphrase,
    )?));
    Ok(())
}

fn require_no_home(app: &App) -> Result<()> {
    match app.desk.station() {
        Err(error) if *error.cause() == Cause::NotSetUp && !app.training_only => Ok(()),
        _ => Err(Cause::AlreadySetUp.into()),
    }
}
