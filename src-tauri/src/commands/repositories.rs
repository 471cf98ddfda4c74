//! The address book of repositories, and the clinic's own in P1's register.

use okienko_core::jobs::{self, repositories::Repositories};

use super::{AppState, Reply};

#[tauri::command]
#[specta::specta]
pub(super) async fn repositories(app: AppState<'_>) -> Reply<Repositories> {
    app.signed_in(async |session| jobs::repositories::list(&session).await)
        .await
}

/// Changes this workstation's address book. With no address, the entry is removed.
#[tauri::command]
#[specta::specta]
pub(super) async fn note_repository_address(
    app: AppState<'_>,
    id: String,
    address: Option<String>,
) -> Reply<()> {
    app.signed_in(async |session| jobs::repositories::note_address(&session, id, address).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn register_repository(app: AppState<'_>, another: bool) -> Reply<String> {
    app.to_the_end(async |session| jobs::repositories::register(&session, another).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn repository_access_data(
    app: AppState<'_>,
    id: String,
) -> Reply<Vec<(String, String)>> {
    app.signed_in(async |session| jobs::repositories::access_data(&session, &id).await)
        .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn publish_repository_address(
    app: AppState<'_>,
    id: String,
    address: String,
) -> Reply<()> {
    app.to_the_end(async |session| {
        jobs::repositories::publish_address(&session, &id, &address).await
    })
    .await
}
