//! Vaccination proofs, one at a time or for a list, and printing them.

use std::sync::Arc;

use okienko_core::{
    PatientId, Permission, Result, Session,
    jobs::{
        printing::{self, PrintHabits, Printed, Printers},
        proofs::{self, Batch, BatchSummary, IdList, Issued, ListSummary, ProofSummary, Style},
    },
    p1::vaccination::Immunization,
};
use serde::{Deserialize, Serialize};
use tauri::Window;

use super::{AppState, Base64, Reply};
use crate::{
    app::{App, blocking, require_seated},
    dialogs,
    events::progress_of,
    handles::Handle,
};

/// `proofs` in the commands below is the `handle` of a fetched proof or of a batch.
#[derive(Serialize, specta::Type)]
pub(super) struct FetchedProof {
    handle: Handle,
    proof: ProofSummary,
}

#[derive(Deserialize, specta::Type)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub(super) enum ListSource {
    File(Handle),
    Pasted(String),
}

#[derive(Serialize, specta::Type)]
pub(super) struct HeldList {
    /// A batch with nothing fetched yet.
    batch: Handle,
    list: ListSummary,
}

#[derive(Serialize, specta::Type)]
pub(super) struct HeldBatch {
    handle: Handle,
    batch: BatchSummary,
}

#[tauri::command]
#[specta::specta]
pub(super) async fn vaccinations(
    app: AppState<'_>,
    task: String,
    patient: PatientId,
) -> Reply<Vec<Immunization>> {
    app.as_task(&task, async |session| {
        proofs::vaccinations(&session, &patient.parse()?).await
    })
    .await
}

/// Give the patient only where the id came from their own list.
#[tauri::command]
#[specta::specta]
pub(super) async fn fetch_proof(
    app: AppState<'_>,
    task: String,
    id: String,
    patient: Option<PatientId>,
) -> Reply<FetchedProof> {
    app.as_task(&task, async |session| {
        let patient = patient.as_ref().map(PatientId::parse).transpose()?;
        let issued = proofs::fetch(&session, &id, patient.as_ref()).await?;

        Ok(FetchedProof {
            proof: issued.summary(session.language()),
            handle: app.handles.insert(&session, issued)?,
        })
    })
    .await
}

/// `column` overrides the guess.
#[tauri::command]
#[specta::specta]
pub(super) async fn read_proof_list(
    app: AppState<'_>,
    source: ListSource,
    column: Option<usize>,
) -> Reply<HeldList> {
    app.signed_in(async |session| {
        session.check(Permission::Vaccination).await?;
        let list = read_list(&app, source, column).await?;

        Ok(HeldList {
            batch: app.handles.insert(&session, Arc::new(Batch::new(&list)))?,
            list: list.summary(session.language()),
        })
    })
    .await
}

/// Fetches the rows that have no proof yet. Cancelling the task returns what there is.
#[tauri::command]
#[specta::specta]
pub(super) async fn fill_batch(
    app: AppState<'_>,
    window: Window,
    task: String,
    batch: Handle,
) -> Reply<HeldBatch> {
    app.signed_in(async |session| {
        let running = app.tasks.start(&task, &session);
        session.check(Permission::Vaccination).await?;

        let mut batch = Arc::unwrap_or_clone(app.handles.get::<Batch>(batch)?);
        proofs::fill_batch(&running.session, &mut batch, progress_of(&window, &task)).await?;

        Ok(HeldBatch {
            batch: batch.summary(session.language()),
            handle: app.handles.insert(&session, Arc::new(batch))?,
        })
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn proof_pdf(app: AppState<'_>, proofs: Handle, style: Style) -> Reply<Base64> {
    app.signed_in(async |session| {
        let pdf = draw(&app, &session, proofs, style).await?;
        Ok(Base64::of(&pdf))
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_proof_pdf(
    app: AppState<'_>,
    window: Window,
    proofs: Handle,
    style: Style,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        let pdf = draw(&app, &session, proofs, style).await?;
        dialogs::save_bytes(&window, &session, "potwierdzenie-szczepienia.pdf", pdf).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn printers(app: AppState<'_>) -> Reply<Printers> {
    app.signed_in(async |session| printing::printers(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn remember_print_habits(app: AppState<'_>, habits: PrintHabits) -> Reply<()> {
    app.signed_in(async |session| printing::remember_habits(&session, habits).await)
        .await
}

/// Prints through CUPS, with no dialog.
#[tauri::command]
#[specta::specta]
pub(super) async fn print_proofs(
    app: AppState<'_>,
    proofs: Handle,
    style: Style,
    printer: String,
) -> Reply<Printed> {
    app.signed_in(async |session| {
        let pdf = draw(&app, &session, proofs, style).await?;
        printing::print(&session, &pdf, style.layout, Some(&printer)).await
    })
    .await
}

async fn read_list(app: &App, source: ListSource, column: Option<usize>) -> Result<IdList> {
    match source {
        ListSource::File(file) => {
            let path = app.path(file)?;
            blocking(move || IdList::open(&path, column)).await
        }
        ListSource::Pasted(text) => blocking(move || IdList::paste(&text, column)).await,
    }
}

/// The PDF of a batch, or of a single proof.
async fn draw(app: &App, session: &Session, handle: Handle, style: Style) -> Result<Vec<u8>> {
    session.check(Permission::Vaccination).await?;
    let issued = match app.handles.get::<Batch>(handle) {
        Ok(batch) => batch.proofs(),
        Err(_) => vec![app.handles.get::<Issued>(handle)?],
    };

    let pdf = proofs::pdf(session, issued, style).await?;

    // Drawing cannot be stopped, and its pages must not go on to a printer once the desk is locked.
    require_seated(session)?;
    Ok(pdf)
}
