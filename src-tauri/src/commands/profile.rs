//! The e-Profil: its description, and reading a patient's profile by it.

use std::collections::BTreeMap;

use base64::prelude::*;
use okienko_core::{
    Cause, PatientId, Permission, Result,
    jobs::profile::{self, Presented, ProfileChoices, ProfileOverview},
};
use serde::Serialize;
use tauri::Window;

use super::{AppState, Reply};
use crate::{dialogs, handles::Handle};

#[derive(Serialize, specta::Type)]
pub(super) struct ProfileAnswer {
    /// The `uuidZdarzeniaInicjujacego` that was sent.
    event: String,
    presented: Presented,
}

/// Nothing until a description has been imported.
#[tauri::command]
#[specta::specta]
pub(super) async fn profile_overview(app: AppState<'_>) -> Reply<Option<ProfileOverview>> {
    app.signed_in(async |session| profile::overview(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn import_profile_description(
    app: AppState<'_>,
    file: Handle,
) -> Reply<ProfileOverview> {
    app.signed_in(async |session| {
        session.check(Permission::Administration).await?;
        profile::import(&session, app.path(file)?).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn choose_for_profile(
    app: AppState<'_>,
    choices: ProfileChoices,
) -> Reply<ProfileOverview> {
    app.signed_in(async |session| profile::choose(&session, choices).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_profile(
    app: AppState<'_>,
    task: String,
    operation: String,
    patient: PatientId,
    values: BTreeMap<String, Vec<String>>,
) -> Reply<ProfileAnswer> {
    app.as_task(&task, async |session| {
        let patient = patient.parse()?;
        let reply = profile::read(&session, &operation, Some(&patient), &values).await?;

        Ok(ProfileAnswer {
            event: reply.event,
            presented: reply.presented,
        })
    })
    .await
}

/// `pdf` is one of a reply's documents.
#[tauri::command]
#[specta::specta]
pub(super) async fn save_profile_pdf(
    app: AppState<'_>,
    window: Window,
    name: String,
    pdf: String,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::PatientProfile).await?;

        let name = format!("{}.pdf", name.replace(['/', '\\'], "-"));
        dialogs::save_bytes(&window, &session, &name, decode_pdf(&pdf)?).await
    })
    .await
}

fn decode_pdf(base64: &str) -> Result<Vec<u8>> {
    let unbroken: String = base64.split_whitespace().collect();

    match BASE64_STANDARD.decode(unbroken) {
        Ok(pdf) if pdf.starts_with(b"%PDF-") => Ok(pdf),
        _ => Err(Cause::ReplyUnreadable.into()),
    }
}
