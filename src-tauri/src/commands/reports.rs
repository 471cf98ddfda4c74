//! Orders are only placed here. The desk fulfils them and tells of them through `Happened`.

use std::path::{Path, PathBuf};

use okienko_core::{
    Cause, Language, Problem, Result, Session,
    jobs::reports::{self, HistoryItem, OrderRequest, OrderSummary, ReportHabits, ReportSet},
    p1::reports::{Period, Report},
};
use serde::Serialize;
use tauri::Window;

use super::{AppState, Reply};
use crate::{app::blocking, dialogs};

#[derive(Serialize, specta::Type)]
pub(super) struct PlacedSet {
    folder: PathBuf,
    orders: Vec<i64>,
    /// Report codes that could not be ordered, with the reason.
    refused: Vec<(String, Problem)>,
}

impl PlacedSet {
    fn worded(set: reports::PlacedSet, language: Language) -> Self {
        let mut orders = Vec::new();
        let mut refused = Vec::new();
        for (code, placed) in set.orders {
            match placed {
                Ok(order) => orders.push(order),
                Err(error) => refused.push((code, error.problem(language))),
            }
        }

        Self {
            folder: set.folder,
            orders,
            refused,
        }
    }
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_catalogue(app: AppState<'_>, task: String) -> Reply<Vec<Report>> {
    app.as_task(&task, async |session| reports::catalogue(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_history(
    app: AppState<'_>,
    task: String,
    period: Period,
) -> Reply<Vec<HistoryItem>> {
    app.as_task(&task, async |session| {
        reports::history(&session, period).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_habits(app: AppState<'_>) -> Reply<ReportHabits> {
    app.signed_in(async |session| reports::habits(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn mark_favourite(app: AppState<'_>, code: String, favourite: bool) -> Reply<()> {
    app.signed_in(async |session| reports::mark_favourite(&session, code, favourite).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn choose_report_folder(app: AppState<'_>, window: Window) -> Reply<ReportHabits> {
    app.signed_in(async |session| {
        if let Some(folder) = dialogs::folder(&window, &session).await? {
            reports::choose_folder(&session, folder).await?;
        }
        reports::habits(&session).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn place_order(app: AppState<'_>, request: OrderRequest) -> Reply<i64> {
    app.signed_in(async |session| {
        let folder = chosen_folder(&session).await?;
        reports::place_order(&session, &request, &folder).await
    })
    .await
}

/// `generation` is a history item's primary id.
#[tauri::command]
#[specta::specta]
pub(super) async fn place_download(app: AppState<'_>, generation: String) -> Reply<i64> {
    app.signed_in(async |session| {
        let folder = chosen_folder(&session).await?;
        reports::place_download(&session, &generation, &folder).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn orders(app: AppState<'_>) -> Reply<Vec<OrderSummary>> {
    app.signed_in(async |session| reports::orders(&session).await)
        .await
}

/// Stops an order under way, or takes a finished one off the list.
#[tauri::command]
#[specta::specta]
pub(super) async fn dismiss_order(app: AppState<'_>, order: i64) -> Reply<()> {
    app.signed_in(async |session| reports::dismiss_order(&session, order).await)
        .await
}

/// Opens the saved file in the system's program for it.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_report(app: AppState<'_>, order: i64) -> Reply<()> {
    app.signed_in(async |session| {
        let file = reports::view(&session, order).await?;
        blocking(move || open_in_system(&file)).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn show_report_in_folder(app: AppState<'_>, order: i64) -> Reply<()> {
    app.signed_in(async |session| {
        let summary = reports::order(&session, order).await?;
        let file = summary.file.ok_or(Cause::ReportNotReady)?;

        blocking(move || show_in_folder(&file)).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_sets(app: AppState<'_>) -> Reply<Vec<ReportSet>> {
    app.signed_in(async |session| reports::sets(&session).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn add_to_set(
    app: AppState<'_>,
    name: String,
    request: OrderRequest,
) -> Reply<()> {
    app.signed_in(async |session| reports::add_to_set(&session, &name, &request).await)
        .await
}

/// With no position, the whole set.
#[tauri::command]
#[specta::specta]
pub(super) async fn remove_from_set(
    app: AppState<'_>,
    name: String,
    position: Option<usize>,
) -> Reply<()> {
    app.signed_in(async |session| reports::remove_from_set(&session, name, position).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn place_set(app: AppState<'_>, name: String) -> Reply<PlacedSet> {
    app.signed_in(async |session| {
        let folder = chosen_folder(&session).await?;
        let set = reports::place_set(&session, &name, &folder).await?;

        Ok(PlacedSet::worded(set, session.language()))
    })
    .await
}

async fn chosen_folder(session: &Session) -> Result<PathBuf> {
    Ok(reports::habits(session).await?.folder)
}

fn open_in_system(path: &Path) -> Result<()> {
    let opened = tauri_plugin_opener::open_path(path, None::<&str>);

    opened.map_err(|error| Cause::CannotOpen.detail(error))
}

/// A desktop that cannot point at a file can still open its folder.
fn show_in_folder(file: &Path) -> Result<()> {
    let shown = tauri_plugin_opener::reveal_item_in_dir(file);

    shown.or_else(|_| open_in_system(&file.with_file_name("")))
}
