use okienko_core::{
    Job, PatientId, Problem, Result,
    edm::{Access, AccessQuestion, Content, Document, Fetched, OutboxItem, Reading, SearchRequest},
    files,
    p1::{
        consent::Answer,
        repository::Server,
        xds::{DocumentEntry, Search},
    },
};
use serde::Serialize;
use tauri::Window;

use super::{Reply, Shared};
use crate::{dialogs, events::progress_of, shelf::Handle};

/// Each is an open file, and takes no memory until it is read.
const DOCUMENTS_KEPT: usize = 200;

#[derive(Serialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum FetchOutcome {
    Fetched {
        document: Handle,
        entry: Box<DocumentEntry>,
        server: Option<Server>,
    },
    Failed {
        problem: Problem,
    },
}

/// The handle leads to the attachments. Only the three latest readings keep theirs.
#[derive(Serialize, specta::Type)]
pub(super) struct HeldReading {
    handle: Handle,
    reading: Reading,
}

#[tauri::command]
#[specta::specta]
pub(super) async fn search_documents(
    app: Shared<'_>,
    window: Window,
    task: String,
    patient: PatientId,
    access: Access,
    request: SearchRequest,
) -> Reply<Search> {
    let progress = progress_of(&window, &task);
    Ok(app
        .task(&task)
        .run(|session| async move {
            session
                .search_documents(&patient.parse()?, &access, &request, progress)
                .await
        })
        .await?)
}

/// One outcome for each id, in order.
#[tauri::command]
#[specta::specta]
pub(super) async fn fetch_documents(
    app: Shared<'_>,
    task: String,
    patient: PatientId,
    access: Access,
    unique_ids: Vec<String>,
) -> Reply<Vec<FetchOutcome>> {
    let task = app.task(&task);
    let fetching = task.run(|session| async move {
        session
            .fetch_documents(&patient.parse()?, &access, &unique_ids)
            .await
    });
    let outcome = |result: Result<Fetched>| match result {
        Ok(Fetched {
            entry,
            server,
            document,
        }) => FetchOutcome::Fetched {
            document: app.shelf.put(document, DOCUMENTS_KEPT),
            entry: entry.into(),
            server,
        },
        Err(error) => FetchOutcome::Failed {
            problem: error.into(),
        },
    };
    Ok(fetching.await?.into_iter().map(outcome).collect())
}

/// With a patient, reading it warns if it is someone else's.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_document(
    app: Shared<'_>,
    file: Handle,
    patient: Option<PatientId>,
) -> Reply<Handle> {
    app.session_for(Job::Documents)?;
    let patient = patient.map(|patient| patient.parse()).transpose()?;
    Ok(app
        .shelf
        .put(Document::open(&app.path(file)?, patient)?, DOCUMENTS_KEPT))
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_document(app: Shared<'_>, document: Handle) -> Reply<HeldReading> {
    let document = app.shelf.get::<Document>(document);
    let reading = app.compute(move |_| document?.read()).await?;
    Ok(HeldReading {
        reading: reading.clone(),
        handle: app.shelf.put(reading, 3),
    })
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_attachment(
    app: Shared<'_>,
    reading: Handle,
    index: usize,
) -> Reply<Content> {
    let reading = app.shelf.get::<Reading>(reading);
    Ok(app
        .compute(move |_| Ok(Content::of(reading?.attachment(index)?.0)))
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_document(
    app: Shared<'_>,
    window: Window,
    document: Handle,
) -> Reply<Option<String>> {
    app.session_for(Job::Documents)?;
    let document = app.shelf.get::<Document>(document)?;
    Ok(dialogs::save(&window, &document.file_name()?, |path| document.save(path)).await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_attachment(
    app: Shared<'_>,
    window: Window,
    reading: Handle,
    index: usize,
) -> Reply<Option<String>> {
    app.session_for(Job::Documents)?;
    let reading = app.shelf.get::<Reading>(reading)?;
    let (content, name) = reading.attachment(index)?;
    Ok(dialogs::save(&window, &name, |path| files::save(path, content)).await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn check_access(
    app: Shared<'_>,
    task: String,
    patient: PatientId,
    access: Access,
    question: AccessQuestion,
) -> Reply<Vec<Answer>> {
    Ok(app
        .task(&task)
        .run(|session| async move {
            session
                .check_access(&patient.parse()?, &access, &question)
                .await
        })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn audit_outbox(app: Shared<'_>) -> Reply<Vec<OutboxItem>> {
    Ok(app.session()?.audit_outbox()?)
}

/// Returns how many messages P1 took.
#[tauri::command]
#[specta::specta]
pub(super) async fn flush_audit(app: Shared<'_>) -> Reply<usize> {
    Ok(app
        .run(|session| async move { session.flush_audit().await })
        .await?)
}
