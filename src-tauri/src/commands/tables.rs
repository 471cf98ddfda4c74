//! Looking inside a report. Its rows stay here, and the window asks for those on screen.

use std::path::Path;

use okienko_core::{
    Job, Result, files,
    table::{Query, Table, TableHead, View, ViewSummary},
};
use serde::{Deserialize, Serialize};
use tauri::Window;

use super::{Base64, Reply, Shared};
use crate::{app::App, dialogs, shelf::Handle};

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
    app: Shared<'_>,
    source: ReportSource,
    sheet: Option<usize>,
) -> Reply<Preview> {
    let session = app.session_for(Job::Reports)?;
    let path = match source {
        ReportSource::Order(order) => session.view_report(order)?,
        ReportSource::File(file) => app.path(file)?,
    };
    if let Some(pdf) = files::read_if_pdf(&path)? {
        return Ok(Preview::Pdf {
            content: Base64::of(&pdf),
        });
    }
    let table = app.compute(move |_| Table::open(&path, sheet)).await?;
    Ok(Preview::Table {
        head: table.head().clone(),
        table: app.shelf.put(table, 2),
    })
}

#[tauri::command]
#[specta::specta]
pub(super) async fn count_rows(app: Shared<'_>, table: Handle) -> Reply<usize> {
    Ok(with_table(&app, table, Table::count).await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn view_table(app: Shared<'_>, table: Handle, query: Query) -> Reply<HeldView> {
    let view = with_table(&app, table, move |table| table.view(&query)).await?;
    Ok(HeldView {
        summary: view.summary.clone(),
        view: app.shelf.put(view, 8),
    })
}

/// With no view, rows come in the file's order.
#[tauri::command]
#[specta::specta]
pub(super) async fn table_rows(
    app: Shared<'_>,
    table: Handle,
    view: Option<Handle>,
    first: usize,
    count: usize,
) -> Reply<Vec<Vec<String>>> {
    let view = view.map(|view| app.shelf.get::<View>(view)).transpose();
    Ok(with_table(&app, table, move |table| {
        table.rows(view?.as_deref(), first, count)
    })
    .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn export_table(
    app: Shared<'_>,
    window: Window,
    table: Handle,
) -> Reply<Option<String>> {
    app.session_for(Job::Reports)?;
    let table = app.shelf.get::<Table>(table)?;
    let name = format!(
        "{} (Excel).xlsx",
        Path::new(table.file_name()).with_extension("").display()
    );
    Ok(dialogs::save(&window, &name, |path| table.export(path).map(drop)).await?)
}

async fn with_table<T: Send + 'static>(
    app: &App,
    table: Handle,
    work: impl FnOnce(&Table) -> Result<T> + Send + 'static,
) -> Result<T> {
    let table = app.shelf.get::<Table>(table);
    app.compute(move |_| work(&*table?)).await
}
