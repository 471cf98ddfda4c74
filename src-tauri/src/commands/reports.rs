//! Orders are only placed here. The desk fulfils them and tells of them through `Happened`.

use std::path::PathBuf;

use okienko_core::{
    Cause, Problem, Result, Session,
    p1::reports::{Period, Report},
    reports::{HistoryItem, OrderRequest, OrderSummary, ReportHabits, ReportSet},
};
use serde::Serialize;
use tauri::Window;

use super::{Reply, Shared};
use crate::dialogs;

#[derive(Serialize, specta::Type)]
pub(super) struct PlacedSet {
    folder: PathBuf,
    orders: Vec<i64>,
    /// Report codes that could not be ordered, with the reason.
    refused: Vec<(String, Problem)>,
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_catalogue(app: Shared<'_>, task: String) -> Reply<Vec<Report>> {
    Ok(app
        .task(&task)
        .run(|session| async move { session.report_catalogue().await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_history(
    app: Shared<'_>,
    task: String,
    period: Period,
) -> Reply<Vec<HistoryItem>> {
    Ok(app
        .task(&task)
        .run(|session| async move { session.report_history(period).await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_habits(app: Shared<'_>) -> Reply<ReportHabits> {
    Ok(app.session()?.report_habits()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn mark_favourite(app: Shared<'_>, code: String, favourite: bool) -> Reply<()> {
    Ok(app.session()?.mark_favourite(&code, favourite)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn choose_report_folder(app: Shared<'_>, window: Window) -> Reply<ReportHabits> {
    app.session()?;
    if let Some(folder) = dialogs::folder(&window).await {
        app.session()?.choose_report_folder(&folder)?;
    }
    Ok(app.session()?.report_habits()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn place_order(app: Shared<'_>, request: OrderRequest) -> Reply<i64> {
    Ok(app
        .run(|session| async move { session.place_order(&request, &folder(&session)?).await })
        .await?)
}

/// `generation` is a history item's primary id.
#[tauri::command]
#[specta::specta]
pub(super) async fn place_download(app: Shared<'_>, generation: String) -> Reply<i64> {
    Ok(app
        .run(|session| async move {
            session
                .place_download(&generation, &folder(&session)?)
                .await
        })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn orders(app: Shared<'_>) -> Reply<Vec<OrderSummary>> {
    Ok(app.session()?.orders()?)
}

/// Stops an order under way, or takes a finished one off the list.
#[tauri::command]
#[specta::specta]
pub(super) async fn dismiss_order(app: Shared<'_>, order: i64) -> Reply<()> {
    Ok(app.session()?.dismiss_order(order)?)
}

/// Opens the saved file in the system's program for it.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_report(app: Shared<'_>, order: i64) -> Reply<()> {
    let file = app.session()?.view_report(order)?;
    Ok(tauri_plugin_opener::open_path(file, None::<&str>)
        .map_err(|error| Cause::CannotOpen.detail(error))?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn show_report_in_folder(app: Shared<'_>, order: i64) -> Reply<()> {
    let file = app
        .session()?
        .order(order)?
        .file
        .ok_or(Cause::ReportNotReady)?;
    let shown = tokio::task::spawn_blocking(move || {
        tauri_plugin_opener::reveal_item_in_dir(&file)
            .or_else(|_| tauri_plugin_opener::open_path(file.with_file_name(""), None::<&str>))
    });
    Ok(shown
        .await
        .map_err(okienko_core::Error::from)?
        .map_err(|error| Cause::CannotOpen.detail(error))?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn report_sets(app: Shared<'_>) -> Reply<Vec<ReportSet>> {
    Ok(app.session()?.report_sets()?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn add_to_set(app: Shared<'_>, name: String, request: OrderRequest) -> Reply<()> {
    Ok(app
        .run(|session| async move { session.add_to_set(&name, &request).await })
        .await?)
}

/// With no position, the whole set.
#[tauri::command]
#[specta::specta]
pub(super) async fn remove_from_set(
    app: Shared<'_>,
    name: String,
    position: Option<usize>,
) -> Reply<()> {
    Ok(app.session()?.remove_from_set(&name, position)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn place_set(app: Shared<'_>, name: String) -> Reply<PlacedSet> {
    let (folder, placed) = app
        .run(|session| async move { session.place_set(&name, &folder(&session)?).await })
        .await?;
    let orders = placed
        .iter()
        .filter_map(|(_, order)| order.as_ref().ok().copied())
        .collect();
    let refused = placed
        .into_iter()
        .filter_map(|(code, order)| Some((code, order.err()?.problem())))
        .collect();
    Ok(PlacedSet {
        folder,
        orders,
        refused,
    })
}

fn folder(session: &Session) -> Result<PathBuf> {
    Ok(session.report_habits()?.folder.unwrap_or_default())
}
