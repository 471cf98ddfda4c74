//! The records office. A write has no `task`: once it is confirmed, it cannot be called back.

use std::path::PathBuf;

use okienko_core::{
    Code, Doubted, PatientId, Permission, Result, Session,
    jobs::records::{
        self, CorrectionForm, IndexForm, IndexPreview, Indexed, RecordsOffice,
        bulk::{self, BulkItem, BulkSummary},
    },
    p1::xds::Availability,
};

use super::{AppState, Reply};
use crate::{
    app::{App, blocking},
    handles::Handle,
};

#[tauri::command]
#[specta::specta]
pub(super) async fn records_office(app: AppState<'_>) -> Reply<RecordsOffice> {
    app.signed_in(async |session| records::office(&session).await)
        .await
}

/// With no file, the form is for a paper document.
#[tauri::command]
#[specta::specta]
pub(super) async fn draft_index(app: AppState<'_>, file: Option<Handle>) -> Reply<IndexForm> {
    app.signed_in(async |session| {
        let path = document_path(&app, &session, file).await?;
        records::draft(&session, path).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn preview_index(
    app: AppState<'_>,
    form: IndexForm,
    file: Option<Handle>,
) -> Reply<IndexPreview> {
    app.signed_in(async |session| {
        let path = document_path(&app, &session, file).await?;
        records::preview(&session, &form, path).await
    })
    .await
}

/// `accepted` holds the codes of the doubts that the user has seen and overruled.
#[tauri::command]
#[specta::specta]
pub(super) async fn index_document(
    app: AppState<'_>,
    form: IndexForm,
    file: Option<Handle>,
    accepted: Vec<Code>,
) -> Reply<Doubted<Indexed>> {
    app.to_the_end(async |session| {
        let path = document_path(&app, &session, file).await?;
        records::index(&session, &form, path, &accepted).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn correct_document(
    app: AppState<'_>,
    patient: PatientId,
    unique_id: String,
    correction: CorrectionForm,
) -> Reply<()> {
    app.to_the_end(async |session| {
        records::correct(&session, &patient.parse()?, &unique_id, &correction).await
    })
    .await
}

/// `entry_id` is the version that the user confirmed.
#[tauri::command]
#[specta::specta]
pub(super) async fn cancel_document(
    app: AppState<'_>,
    patient: PatientId,
    unique_id: String,
    entry_id: String,
) -> Reply<()> {
    app.to_the_end(async |session| {
        records::cancel(&session, &patient.parse()?, &unique_id, &entry_id).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_bulk_list(app: AppState<'_>, file: Handle) -> Reply<Vec<BulkItem>> {
    app.signed_in(async |_| {
        let path = app.path(file)?;
        blocking(move || bulk::read_bulk_list(&path, None)).await
    })
    .await
}

/// The work goes on in the background, and `bulk_changed` tells of each step.
#[tauri::command]
#[specta::specta]
pub(super) async fn place_bulk(
    app: AppState<'_>,
    items: Vec<BulkItem>,
    availability: Availability,
) -> Reply<i64> {
    app.signed_in(async |session| bulk::place(&session, items, availability).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn bulk_jobs(app: AppState<'_>) -> Reply<Vec<BulkSummary>> {
    app.signed_in(async |session| bulk::list(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn retry_bulk(app: AppState<'_>, job: i64) -> Reply<()> {
    app.signed_in(async |session| bulk::retry(&session, job).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn dismiss_bulk(app: AppState<'_>, job: i64) -> Reply<()> {
    app.signed_in(async |session| bulk::dismiss(&session, job).await)
        .await
}

/// The path behind a handle. Someone who may not index is refused before it is looked up.
async fn document_path(
    app: &App,
    session: &Session,
    file: Option<Handle>,
) -> Result<Option<PathBuf>> {
    session.check(Permission::Documents).await?;

    app.optional_path(file)
}
