//! The first-run wizard. Its commands work only while there is no home.

use okienko_core::{
    Cause, Result, Session, Workstation,
    station::{
        certificates::{CertificateFiles, Inspection, Use},
        clinic::ClinicForm,
        creation::Wizard,
        settings::{Environment, MachineSettings},
        setup::machine_presets,
        staff::MemberForm,
    },
};
use serde::Deserialize;

use super::{AppState, Reply};
use crate::{
    app::{App, blocking},
    handles::Handle,
};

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
    pub(super) fn with_paths(self, app: &App) -> Result<CertificateFiles> {
        Ok(CertificateFiles {
            paths: app.paths(&self.files)?,
            passwords: self.passwords,
            chosen: self.chosen,
        })
    }
}

impl WizardAnswers {
    fn with_paths(self, app: &App) -> Result<Wizard> {
        Ok(Wizard {
            environment: self.environment,
            trust: app.paths(&self.trust)?,
            certificates: self.certificates.with_paths(app)?,
            clinic: self.clinic,
            administrator: self.administrator,
        })
    }
}

/// What the machine-wide file presets and locks.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_presets(app: AppState<'_>) -> Reply<MachineSettings> {
    app.answer(async || {
        require_no_home(&app)?;
        blocking(machine_presets).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_inspect(
    app: AppState<'_>,
    certificates: CertificateChoice,
) -> Reply<Inspection> {
    app.answer(async || {
        require_no_home(&app)?;

        let files = certificates.with_paths(&app)?;
        blocking(move || files.inspect()).await
    })
    .await
}

/// Checks one step's answers, so that a mistake shows on its own page.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_check(
    app: AppState<'_>,
    environment: Option<Environment>,
    clinic: Option<ClinicForm>,
) -> Reply<()> {
    app.answer(async || {
        require_no_home(&app)?;

        if let Some(environment) = environment {
            environment.checked()?;
        }
        if let Some(clinic) = clinic {
            clinic.parse()?;
        }
        Ok(())
    })
    .await
}

/// Creates the home and signs the administrator in. Returns the recovery code, this once.
#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_finish(app: AppState<'_>, answers: WizardAnswers) -> Reply<String> {
    app.answer(async || {
        require_no_home(&app)?;
        let login = answers.administrator.login.clone();
        let password = answers.administrator.password.clone().unwrap_or_default();

        let created = Workstation::create(app.desk.home(), answers.with_paths(&app)?).await?;
        app.desk.occupy(Ok(created.station.clone())).await;

        let session = Session::sign_in(&created.station, &login, &password).await?;
        app.seat(&session);
        Ok(created.recovery_code)
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn wizard_restore(
    app: AppState<'_>,
    backup: Handle,
    passphrase: String,
) -> Reply<()> {
    app.answer(async || {
        require_no_home(&app)?;

        let station = Workstation::restore(app.desk.home(), &app.path(backup)?, passphrase).await?;
        app.desk.occupy(Ok(station)).await;
        Ok(())
    })
    .await
}

fn require_no_home(app: &App) -> Result<()> {
    match app.desk.station() {
        Err(error) if *error.cause() == Cause::NotSetUp && !app.training_only => Ok(()),
        _ => Err(Cause::AlreadySetUp.into()),
    }
}
