use std::sync::Arc;

use okienko_core::{
    Job, PatientId, Result, files,
    p1::vaccination::Immunization,
    printing::{PrintHabits, Printed, Printers},
    proofs::{Batch, BatchSummary, IdList, Issued, ListSummary, ProofSummary, Style},
};
use serde::{Deserialize, Serialize};
use tauri::Window;

use super::{Base64, Reply, Shared};
use crate::{app::App, dialogs, events::progress_of, shelf::Handle};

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
    app: Shared<'_>,
    task: String,
    patient: PatientId,
) -> Reply<Vec<Immunization>> {
    Ok(app
        .task(&task)
        .run(|session| async move { session.vaccinations(&patient.parse()?).await })
        .await?)
}

/// Give the patient only where the id came from their own list.
#[tauri::command]
#[specta::specta]
pub(super) async fn fetch_proof(
    app: Shared<'_>,
    task: String,
    id: String,
    patient: Option<PatientId>,
) -> Reply<FetchedProof> {
    let patient = patient.map(|patient| patient.parse()).transpose()?;
    let issued = app
        .task(&task)
        .run(|session| async move { session.proof(&id, patient.as_ref()).await })
        .await?;
    Ok(FetchedProof {
        proof: issued.summary(),
        handle: app.shelf.put(issued, 4),
    })
}

/// `column` overrides the guess.
#[tauri::command]
#[specta::specta]
pub(super) async fn read_proof_list(
    app: Shared<'_>,
    source: ListSource,
    column: Option<usize>,
) -> Reply<HeldList> {
    app.session_for(Job::Vaccination)?;
    let list = match source {
        ListSource::File(file) => IdList::open(&app.path(file)?, column)?,
        ListSource::Pasted(text) => IdList::paste(&text, column)?,
    };
    Ok(HeldList {
        batch: app.shelf.put(Batch::new(&list), 3),
        list: list.summary(),
    })
}

/// Fetches the rows that have no proof yet. Cancelling the task returns what there is.
#[tauri::command]
#[specta::specta]
pub(super) async fn fill_batch(
    app: Shared<'_>,
    window: Window,
    task: String,
    batch: Handle,
) -> Reply<HeldBatch> {
    app.session_for(Job::Vaccination)?;
    let mut batch = Arc::unwrap_or_clone(app.shelf.get::<Batch>(batch)?);
    let (running, progress, filling) = (app.task(&task), progress_of(&window, &task), &mut batch);
    let stop = &running.stop;
    app.run(|session| async move { session.fill_batch(filling, stop, progress).await })
        .await?;
    Ok(HeldBatch {
        batch: batch.summary(),
        handle: app.shelf.put(batch, 3),
    })
}

#[tauri::command]
#[specta::specta]
pub(super) async fn proof_pdf(app: Shared<'_>, proofs: Handle, style: Style) -> Reply<Base64> {
    Ok(Base64::of(&pdf(&app, proofs, style).await?))
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_proof_pdf(
    app: Shared<'_>,
    window: Window,
    proofs: Handle,
    style: Style,
) -> Reply<Option<String>> {
    let pdf = pdf(&app, proofs, style).await?;
    Ok(
        dialogs::save(&window, "potwierdzenie-szczepienia.pdf", |path| {
            files::save(path, &pdf)
        })
        .await?,
    )
}

#[tauri::command]
#[specta::specta]
pub(super) async fn printers(app: Shared<'_>) -> Reply<Printers> {
    Ok(app.session()?.printers().await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn remember_print_habits(app: Shared<'_>, habits: PrintHabits) -> Reply<()> {
    Ok(app.session()?.remember_print_habits(&habits)?)
}

/// Prints through CUPS, with no dialog.
#[tauri::command]
#[specta::specta]
pub(super) async fn print_proofs(
    app: Shared<'_>,
    proofs: Handle,
    style: Style,
    printer: String,
) -> Reply<Printed> {
    let pdf = pdf(&app, proofs, style).await?;
    Ok(app
        .session()?
        .print(&pdf, style.layout, Some(&printer))
        .await?)
}

async fn pdf(app: &App, proofs: Handle, style: Style) -> Result<Vec<u8>> {
    app.session_for(Job::Vaccination)?;
    let (single, batch) = (
        app.shelf.get::<Issued>(proofs),
        app.shelf.get::<Batch>(proofs),
    );
    app.compute(move |session| match batch {
        Ok(batch) => session.proof_pdf(batch.proofs(), style),
        Err(_) => session.proof_pdf([&*single?], style),
    })
    .await
}
