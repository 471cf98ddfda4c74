//! The records office. A write has no `task`: once it has left, it cannot be called back.

use std::path::PathBuf;

use okienko_core::{
    Job, PatientId, Result,
    edm::records::{
        self, BulkItem, BulkSummary, CorrectionForm, IndexForm, IndexPreview, Indexed,
        RecordsOffice,
    },
    p1::xds::Availability,
};

use super::{Reply, Shared};
use crate::{app::App, shelf::Handle};

#[tauri::command]
#[specta::specta]
pub(super) async fn records_office(app: Shared<'_>) -> Reply<RecordsOffice> {
    Ok(app.session()?.records_office()?)
}

/// With no file, the form is for a paper document.
#[tauri::command]
#[specta::specta]
pub(super) async fn draft_index(app: Shared<'_>, file: Option<Handle>) -> Reply<IndexForm> {
    let path = path(&app, file)?;
    Ok(app
        .compute(move |session| session.draft_index(path.as_deref()))
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn preview_index(
    app: Shared<'_>,
    form: IndexForm,
    file: Option<Handle>,
) -> Reply<IndexPreview> {
    let path = path(&app, file)?;
    Ok(app
        .compute(move |session| session.preview_index(&form, path.as_deref()))
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn index_document(
    app: Shared<'_>,
    form: IndexForm,
    file: Option<Handle>,
) -> Reply<Indexed> {
    let path = path(&app, file)?;
    Ok(app
        .write(|session| async move { session.index_document(&form, path.as_deref()).await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn correct_document(
    app: Shared<'_>,
    patient: PatientId,
    unique_id: String,
    correction: CorrectionForm,
) -> Reply<()> {
    Ok(app
        .write(|session| async move {
            session
                .correct_document(&patient.parse()?, &unique_id, &correction)
                .await
        })
        .await?)
}

/// `entry_id` is the version that the user confirmed.
#[tauri::command]
#[specta::specta]
pub(super) async fn cancel_document(
    app: Shared<'_>,
    patient: PatientId,
    unique_id: String,
    entry_id: String,
) -> Reply<()> {
    Ok(app
        .write(|session| async move {
            session
                .cancel_document(&patient.parse()?, &unique_id, &entry_id)
                .await
        })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_bulk_list(app: Shared<'_>, file: Handle) -> Reply<Vec<BulkItem>> {
    let path = app.path(file);
    Ok(app
        .compute(move |_| records::read_bulk_list(&path?, None))
        .await?)
}

/// The work goes on in the background, and `bulk_changed` tells of each step.
#[tauri::command]
#[specta::specta]
pub(super) async fn place_bulk(
    app: Shared<'_>,
    items: Vec<BulkItem>,
    availability: Availability,
) -> Reply<i64> {
    Ok(app.session()?.place_bulk(items, availability)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn bulk_jobs(app: Shared<'_>) -> Reply<Vec<BulkSummary>> {
    Ok(app.session()?.bulk_jobs()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn retry_bulk(app: Shared<'_>, job: i64) -> Reply<()> {
    Ok(app.session()?.retry_bulk(job)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn dismiss_bulk(app: Shared<'_>, job: i64) -> Reply<()> {
    Ok(app.session()?.dismiss_bulk(job)?)
}

fn path(app: &App, file: Option<Handle>) -> Result<Option<PathBuf>> {
    app.session_for(Job::Documents)?;
    file.map(|file| app.path(file)).transpose()
}
