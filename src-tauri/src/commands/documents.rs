//! Searching for a patient's documents, fetching them and reading them.

use std::{path::PathBuf, sync::Arc};

use okienko_core::{
    PatientId, Permission, Problem, Result, Session,
    jobs::{
        audit::{self, OutboxItem},
        documents::{
            self, Access, AccessQuestion, Content, Document, EntryFilter, Facets, Fetched, Reading,
            SearchRequest,
        },
    },
    p1::{
        consent::Answer,
        repository::Server,
        xds::{DocumentEntry, Search},
    },
};
use serde::Serialize;
use tauri::Window;

use super::{AppState, Reply};
use crate::{
    app::{App, blocking},
    dialogs,
    events::progress_of,
    handles::Handle,
};

/// The handle is for `filter_documents`. Only the three latest searches keep theirs.
#[derive(Serialize, specta::Type)]
pub(super) struct HeldSearch {
    handle: Handle,
    search: Arc<Search>,
    /// The ids of the entries that name another patient than the one searched for.
    strangers: Vec<String>,
    facets: Facets,
}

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
    reading: Arc<Reading>,
}

#[tauri::command]
#[specta::specta]
pub(super) async fn search_documents(
    app: AppState<'_>,
    window: Window,
    task: String,
    patient: PatientId,
    access: Access,
    request: SearchRequest,
) -> Reply<HeldSearch> {
    app.as_task(&task, async |session| {
        let patient = patient.parse()?;
        let progress = progress_of(&window, &task);
        let found = documents::search(&session, &patient, &access, &request, progress).await?;

        let search = Arc::new(found.search);
        let counted = search.clone();
        let facets = blocking(move || Ok(documents::facets(&counted))).await?;

        Ok(HeldSearch {
            handle: app.handles.insert(&session, search.clone())?,
            search,
            strangers: found.strangers,
            facets,
        })
    })
    .await
}

/// The positions, among a search's documents, of those that the filter admits.
#[tauri::command]
#[specta::specta]
pub(super) async fn filter_documents(
    app: AppState<'_>,
    handle: Handle,
    filter: EntryFilter,
) -> Reply<Vec<u32>> {
    app.signed_in(async |_| {
        let search = app.handles.get::<Search>(handle)?;
        blocking(move || Ok(documents::filter_entries(&search, &filter))).await
    })
    .await
}

/// One outcome for each id, in order.
#[tauri::command]
#[specta::specta]
pub(super) async fn fetch_documents(
    app: AppState<'_>,
    task: String,
    patient: PatientId,
    access: Access,
    unique_ids: Vec<String>,
) -> Reply<Vec<FetchOutcome>> {
    app.as_task(&task, async |session| {
        let results = documents::fetch(&session, &patient.parse()?, &access, &unique_ids).await?;

        results
            .into_iter()
            .map(|result| hold_fetched(&app, &session, result))
            .collect()
    })
    .await
}

/// With a patient, reading it warns if it is someone else's.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_document(
    app: AppState<'_>,
    file: Handle,
    patient: Option<PatientId>,
) -> Reply<Handle> {
    app.signed_in(async |session| {
        session.check(Permission::Documents).await?;
        let patient = patient.as_ref().map(PatientId::parse).transpose()?;
        let path = app.path(file)?;

        let document = blocking(move || Document::open(&path, patient)).await?;
        app.handles.insert(&session, Arc::new(document))
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_document(app: AppState<'_>, document: Handle) -> Reply<HeldReading> {
    app.signed_in(async |session| {
        let document = app.handles.get::<Document>(document)?;
        let language = session.language();

        let reading = Arc::new(blocking(move || document.read(language)).await?);
        Ok(HeldReading {
            handle: app.handles.insert(&session, reading.clone())?,
            reading,
        })
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn read_attachment(
    app: AppState<'_>,
    reading: Handle,
    index: usize,
) -> Reply<Content> {
    app.signed_in(async |_| {
        let reading = app.handles.get::<Reading>(reading)?;

        blocking(move || {
            let (bytes, _name) = reading.attachment(index)?;
            Ok(Content::of(bytes))
        })
        .await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_document(
    app: AppState<'_>,
    window: Window,
    document: Handle,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::Documents).await?;
        let document = app.handles.get::<Document>(document)?;

        let named = document.clone();
        let name = blocking(move || named.file_name()).await?;

        let write = async move |path: PathBuf| blocking(move || document.save(&path)).await;
        dialogs::save(&window, &session, &name, write).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn save_attachment(
    app: AppState<'_>,
    window: Window,
    reading: Handle,
    index: usize,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::Documents).await?;
        let reading = app.handles.get::<Reading>(reading)?;

        let (bytes, name) = reading.attachment(index)?;
        dialogs::save_bytes(&window, &session, &name, bytes.to_vec()).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn check_access(
    app: AppState<'_>,
    task: String,
    patient: PatientId,
    access: Access,
    question: AccessQuestion,
) -> Reply<Vec<Answer>> {
    app.as_task(&task, async |session| {
        documents::check_access(&session, &patient.parse()?, &access, &question).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn audit_outbox(app: AppState<'_>) -> Reply<Vec<OutboxItem>> {
    app.signed_in(async |session| audit::outbox(&session).await)
        .await
}

/// Returns how many messages P1 took.
#[tauri::command]
#[specta::specta]
pub(super) async fn flush_audit(app: AppState<'_>) -> Reply<usize> {
    app.signed_in(async |session| audit::flush(&session).await)
        .await
}

fn hold_fetched(app: &App, session: &Session, result: Result<Fetched>) -> Result<FetchOutcome> {
    Ok(match result {
        Ok(fetched) => FetchOutcome::Fetched {
            document: app.handles.insert(session, Arc::new(fetched.document))?,
            entry: Box::new(fetched.entry),
            server: fetched.server,
        },
        Err(error) => FetchOutcome::Failed {
            problem: error.problem(session.language()),
        },
    })
}
