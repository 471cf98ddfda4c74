//! Settings, staff, certificates, backups, the journal and support.

use okienko_core::{
    Permission, Result,
    jobs::{
        self,
        certificates::CertificateStatus,
        diagnostics::Check,
        journal::{JournalFilter, JournalHead, JournalPage},
        problem_report::ReportForm,
        settings::Settings,
    },
    station::{
        certificates::Inspection,
        clinic::ClinicForm,
        settings::{Change, Environment},
        staff::MemberForm,
    },
};
use serde::Deserialize;
use tauri::Window;

use super::{AppState, Reply, setup::CertificateChoice};
use crate::{app::App, dialogs, handles::Handle};

#[derive(Deserialize, specta::Type)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub(super) enum SettingsChange {
    Clinic(ClinicForm),
    /// A proxy with a login but no password keeps the password that it had.
    Environment(Environment),
    IdleMinutes(u32),
    Trust(Vec<Handle>),
    /// A fingerprint.
    Distrust(String),
    ProofKey(Option<Handle>),
}

impl SettingsChange {
    fn with_paths(self, app: &App) -> Result<Change> {
        Ok(match self {
            Self::Clinic(form) => Change::Clinic(form),
            Self::Environment(environment) => Change::Environment(environment),
            Self::IdleMinutes(minutes) => Change::IdleMinutes(minutes),
            Self::Trust(files) => Change::Trust(app.paths(&files)?),
            Self::Distrust(fingerprint) => Change::Distrust { fingerprint },
            Self::ProofKey(file) => Change::ProofKey(app.optional_path(file)?),
        })
    }
}

#[tauri::command]
#[specta::specta]
pub(super) async fn settings(app: AppState<'_>) -> Reply<Settings> {
    app.signed_in(async |session| jobs::settings::show(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_settings(app: AppState<'_>, change: SettingsChange) -> Reply<Settings> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;
        jobs::settings::change(&session, change.with_paths(&app)?).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn staff(app: AppState<'_>) -> Reply<Vec<MemberForm>> {
    app.signed_in(async |session| jobs::staff::list(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn add_member(app: AppState<'_>, member: MemberForm) -> Reply<()> {
    app.signed_in(async |session| jobs::staff::add(&session, member).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_member(app: AppState<'_>, member: MemberForm) -> Reply<()> {
    app.signed_in(async |session| jobs::staff::change(&session, member).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn replace_recovery_code(app: AppState<'_>) -> Reply<String> {
    app.signed_in(async |session| jobs::staff::replace_recovery_code(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn certificates(app: AppState<'_>) -> Reply<CertificateStatus> {
    app.signed_in(async |session| jobs::certificates::status(&session).await)
        .await
}

/// Asks for a folder and returns the two files written there.
#[tauri::command]
#[specta::specta]
pub(super) async fn request_certificates(
    app: AppState<'_>,
    window: Window,
) -> Reply<Option<Vec<String>>> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;
        let Some(folder) = dialogs::folder(&window, &session).await? else {
            return Ok(None);
        };

        let written = jobs::certificates::request(&session, folder).await?;
        let places = written.iter().map(|path| path.display().to_string());
        Ok(Some(places.collect()))
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn inspect_certificates(
    app: AppState<'_>,
    certificates: CertificateChoice,
) -> Reply<Inspection> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;
        jobs::certificates::inspect(&session, certificates.with_paths(&app)?).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn import_certificates(
    app: AppState<'_>,
    certificates: CertificateChoice,
) -> Reply<CertificateStatus> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;
        jobs::certificates::import(&session, certificates.with_paths(&app)?).await
    })
    .await
}

/// The passphrase needs at least 12 characters.
#[tauri::command]
#[specta::specta]
pub(super) async fn back_up(
    app: AppState<'_>,
    window: Window,
    passphrase: String,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;

        let write = async |path| jobs::backup::save(&session, passphrase, path).await;
        dialogs::save(&window, &session, "okienko.backup", write).await
    })
    .await
}

/// `before` is the number of the last entry already shown.
#[tauri::command]
#[specta::specta]
pub(super) async fn journal(
    app: AppState<'_>,
    filter: JournalFilter,
    before: Option<i64>,
) -> Reply<JournalPage> {
    app.signed_in(async |session| jobs::journal::read(&session, &filter, before).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn verify_journal(app: AppState<'_>) -> Reply<JournalHead> {
    app.signed_in(async |session| jobs::journal::verify(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn export_journal(
    app: AppState<'_>,
    window: Window,
    filter: JournalFilter,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;

        let write = async |path| jobs::journal::export(&session, filter, path).await;
        dialogs::save(&window, &session, "dziennik.csv", write).await
    })
    .await
}

/// Open to everyone who is signed in, as is the problem report.
#[tauri::command]
#[specta::specta]
pub(super) async fn diagnose(app: AppState<'_>, task: String) -> Reply<Vec<Check>> {
    app.as_task(&task, async |session| {
        jobs::diagnostics::diagnose(&session).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn problem_report(app: AppState<'_>, form: ReportForm) -> Reply<String> {
    app.signed_in(async |session| jobs::problem_report::compose(&session, form).await)
        .await
}

/// Saves the text as the user has read it, with their corrections.
#[tauri::command]
#[specta::specta]
pub(super) async fn save_problem_report(
    app: AppState<'_>,
    window: Window,
    text: String,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        dialogs::save_bytes(&window, &session, "zgloszenie-cez.txt", text.into_bytes()).await
    })
    .await
}
