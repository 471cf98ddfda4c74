use std::collections::BTreeMap;

use base64::prelude::*;
use okienko_core::{
    Cause, Job, PatientId, files,
    profile::{Presented, ProfileChoices, ProfileOverview},
};
use serde::Serialize;
use tauri::Window;

use super::{Reply, Shared};
use crate::{dialogs, shelf::Handle};

#[derive(Serialize, specta::Type)]
pub(super) struct ProfileAnswer {
    /// The `uuidZdarzeniaInicjujacego` that was sent.
    event: String,
    presented: Presented,
}

/// Nothing until a description has been imported.
#[tauri::command]
#[specta::specta]
pub(super) async fn profile_overview(app: Shared<'_>) -> Reply<Option<ProfileOverview>> {
    Ok(app.compute(|session| session.profile_overview()).await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn import_profile_description(
    app: Shared<'_>,
    file: Handle,
) -> Reply<ProfileOverview> {
    app.session_for(Job::Administration)?;
    let path = app.path(file)?;
    Ok(app
        .compute(move |session| session.import_profile_description(&path))
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn choose_for_profile(
    app: Shared<'_>,
    choices: ProfileChoices,
) -> Reply<ProfileOverview> {
    Ok(app
        .compute(move |session| session.choose_for_profile(&choices))
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_profile(
    app: Shared<'_>,
    task: String,
    operation: String,
    patient: PatientId,
    values: BTreeMap<String, Vec<String>>,
) -> Reply<ProfileAnswer> {
    let reply = app
        .task(&task)
        .run(|session| async move {
            session
                .read_profile(&operation, Some(&patient.parse()?), &values)
                .await
        })
        .await?;
    Ok(ProfileAnswer {
        event: reply.event,
        presented: reply.presented,
    })
}

/// `pdf` is one of a reply's documents.
#[tauri::command]
#[specta::specta]
pub(super) async fn save_profile_pdf(
    app: Shared<'_>,
    window: Window,
    name: String,
    pdf: String,
) -> Reply<Option<String>> {
    app.session_for(Job::PatientProfile)?;
    let pdf = BASE64_STANDARD
        .decode(pdf.split_whitespace().collect::<String>())
        .ok();
    let pdf = pdf
        .filter(|pdf| pdf.starts_with(b"%PDF-"))
        .ok_or(Cause::ReplyUnreadable)?;
    Ok(dialogs::save(
        &window,
        &format!("{}.pdf", name.replace(['/', '\\'], "-")),
        |path| files::save(path, &pdf),
    )
    .await?)
}
