//! Looking inside a report. Its rows stay here, and the window asks for those on screen.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use okienko_core::{
    Permission, Result, Session,
    jobs::{
        reports,
        tables::{self, Query, Table, TableHead, View, ViewSummary},
    },
};
use serde::{Deserialize, Serialize};
use tauri::Window;

use super::{AppState, Base64, Reply};
use crate::{
    app::{App, blocking},
    dialogs,
    handles::Handle,
};

#[derive(Deserialize, specta::Type)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub(super) enum ReportSource {
    Order(i64),
    File(Handle),
}

#[derive(Serialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Preview {
    /// Its first rows come at once; `count_rows` comes next, then `view_table` for totals.
    Table {
        table: Handle,
        head: TableHead,
    },
    Pdf {
        content: Base64,
    },
}

#[derive(Serialize, specta::Type)]
pub(super) struct HeldView {
    view: Handle,
    summary: ViewSummary,
}

#[tauri::command]
#[specta::specta]
pub(super) async fn preview_report(
    app: AppState<'_>,
    source: ReportSource,
    sheet: Option<usize>,
) -> Reply<Preview> {
    app.signed_in(async |session| {
        session.check(Permission::Reports).await?;
        let path = match source {
            ReportSource::Order(order) => reports::view(&session, order).await?,
            ReportSource::File(file) => app.path(file)?,
        };

        preview(&app, &session, path, sheet).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn count_rows(app: AppState<'_>, table: Handle) -> Reply<usize> {
    app.signed_in(async |_| {
        let table = app.handles.get::<Table>(table)?;
        blocking(move || Ok(table.count()?)).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn view_table(app: AppState<'_>, table: Handle, query: Query) -> Reply<HeldView> {
    app.signed_in(async |session| {
        let table = app.handles.get::<Table>(table)?;
        let view = blocking(move || Ok(table.view(&query)?)).await?;

        Ok(HeldView {
            summary: view.summary.clone(),
            view: app.handles.insert(&session, Arc::new(view))?,
        })
    })
    .await
}

/// With no view, rows come in the file's order.
#[tauri::command]
#[specta::specta]
pub(super) async fn table_rows(
    app: AppState<'_>,
    table: Handle,
    view: Option<Handle>,
    first: usize,
    count: usize,
) -> Reply<Vec<Vec<String>>> {
    app.signed_in(async |_| {
        let table = app.handles.get::<Table>(table)?;
        let view = view.map(|view| app.handles.get::<View>(view)).transpose()?;

        blocking(move || Ok(table.rows(view.as_deref(), first, count)?)).await
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn export_table(
    app: AppState<'_>,
    window: Window,
    table: Handle,
) -> Reply<Option<String>> {
    app.signed_in(async |session| {
        session.check(Permission::Reports).await?;
        let table = app.handles.get::<Table>(table)?;

        let stem = Path::new(table.file_name()).with_extension("");
        let name = format!("{} (Excel).xlsx", stem.display());

        let write =
            async move |path: PathBuf| blocking(move || tables::export(&table, &path)).await;
        dialogs::save(&window, &session, &name, write).await
    })
    .await
}

async fn preview(
    app: &App,
    session: &Session,
    path: PathBuf,
    sheet: Option<usize>,
) -> Result<Preview> {
    let pdf_path = path.clone();
    if let Some(pdf) = blocking(move || tables::read_if_pdf(&pdf_path)).await? {
        let content = Base64::of(&pdf);
        return Ok(Preview::Pdf { content });
    }

    let table = blocking(move || Ok(Table::open(&path, sheet)?)).await?;
    Ok(Preview::Table {
        head: table.head().clone(),
        table: app.handles.insert(session, Arc::new(table))?,
    })
}
