use okienko_core::{
    Job,
    certificates::{CertificateStatus, Inspection},
    config::{Change, ClinicForm, Environment, Settings},
    files,
    journal::{JournalFilter, JournalHead, JournalPage},
    staff::MemberForm,
    support::{Check, ReportForm},
};
use serde::Deserialize;
use tauri::Window;

use super::{Reply, Shared, setup::CertificateChoice};
use crate::{dialogs, shelf::Handle};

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

#[tauri::command]
#[specta::specta]
pub(super) async fn settings(app: Shared<'_>) -> Reply<Settings> {
    Ok(app.session()?.settings()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_settings(app: Shared<'_>, change: SettingsChange) -> Reply<Settings> {
    let session = app.session_for(Job::Administration)?;
    Ok(session.change_settings(match change {
        SettingsChange::Clinic(form) => Change::Clinic(form),
        SettingsChange::Environment(environment) => Change::Environment(environment),
        SettingsChange::IdleMinutes(minutes) => Change::IdleMinutes(minutes),
        SettingsChange::Trust(files) => Change::Trust(app.paths(&files)?),
        SettingsChange::Distrust(fingerprint) => Change::Distrust { fingerprint },
        SettingsChange::ProofKey(file) => {
            Change::ProofKey(file.map(|file| app.path(file)).transpose()?)
        }
    })?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn staff(app: Shared<'_>) -> Reply<Vec<MemberForm>> {
    Ok(app.session()?.staff()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn add_member(app: Shared<'_>, member: MemberForm) -> Reply<()> {
    Ok(app.session()?.add_member(&member)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_member(app: Shared<'_>, member: MemberForm) -> Reply<()> {
    Ok(app.session()?.change_member(&member)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn replace_recovery_code(app: Shared<'_>) -> Reply<String> {
    Ok(app.session()?.replace_recovery_code()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn certificates(app: Shared<'_>) -> Reply<CertificateStatus> {
    Ok(app.session()?.certificates()?)
}

/// Asks for a folder and returns the two files written there.
#[tauri::command]
#[specta::specta]
pub(super) async fn request_certificates(
    app: Shared<'_>,
    window: Window,
) -> Reply<Option<Vec<String>>> {
    app.session_for(Job::Administration)?;
    let Some(folder) = dialogs::folder(&window).await else {
        return Ok(None);
    };
    Ok(Some(
        app.session()?
            .request_certificates(&folder)?
            .iter()
            .map(|path| path.display().to_string())
            .collect(),
    ))
}

#[tauri::command]
#[specta::specta]
pub(super) async fn inspect_certificates(
    app: Shared<'_>,
    certificates: CertificateChoice,
) -> Reply<Inspection> {
    Ok(app
        .session_for(Job::Administration)?
        .inspect_certificates(&certificates.resolve(&app)?)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn import_certificates(
    app: Shared<'_>,
    certificates: CertificateChoice,
) -> Reply<CertificateStatus> {
    Ok(app
        .session_for(Job::Administration)?
        .import_certificates(&certificates.resolve(&app)?)?)
}

/// The passphrase needs at least 12 characters.
#[tauri::command]
#[specta::specta]
pub(super) async fn back_up(
    app: Shared<'_>,
    window: Window,
    passphrase: String,
) -> Reply<Option<String>> {
    let session = app.session_for(Job::Administration)?;
    Ok(dialogs::save(&window, "okienko.backup", |path| {
        session.back_up(&passphrase, path)
    })
    .await?)
}

/// `before` is the number of the last entry already shown.
#[tauri::command]
#[specta::specta]
pub(super) async fn journal(
    app: Shared<'_>,
    filter: JournalFilter,
    before: Option<i64>,
) -> Reply<JournalPage> {
    Ok(app.session()?.read_journal(&filter, before)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn verify_journal(app: Shared<'_>) -> Reply<JournalHead> {
    Ok(app.compute(|session| session.verify_journal()).await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn export_journal(
    app: Shared<'_>,
    window: Window,
    filter: JournalFilter,
) -> Reply<Option<String>> {
    let session = app.session_for(Job::Administration)?;
    Ok(dialogs::save(&window, "dziennik.csv", |path| {
        session.export_journal(&filter, path).map(drop)
    })
    .await?)
}

/// Open to everyone who is signed in, as is the problem report.
#[tauri::command]
#[specta::specta]
pub(super) async fn diagnose(app: Shared<'_>, task: String) -> Reply<Vec<Check>> {
    Ok(app
        .task(&task)
        .run(|session| async move { session.diagnose().await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn problem_report(app: Shared<'_>, form: ReportForm) -> Reply<String> {
    Ok(app.session()?.problem_report(&form)?)
}

/// Saves the text as the user has read it, with their corrections.
#[tauri::command]
#[specta::specta]
pub(super) async fn save_problem_report(
    app: Shared<'_>,
    window: Window,
    text: String,
) -> Reply<Option<String>> {
    app.session()?;
    Ok(dialogs::save(&window, "zgloszenie-cez.txt", |path| {
        files::save(path, text.as_bytes())
    })
    .await?)
}
