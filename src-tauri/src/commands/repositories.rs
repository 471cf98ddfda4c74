use okienko_core::edm::Repositories;

use super::{Reply, Shared};

#[tauri::command]
#[specta::specta]
pub(super) async fn repositories(app: Shared<'_>) -> Reply<Repositories> {
    Ok(app.session()?.repositories()?)
}

/// Changes this workstation's address book. With no address, the entry is removed.
#[tauri::command]
#[specta::specta]
pub(super) async fn note_repository_address(
    app: Shared<'_>,
    id: String,
    address: Option<String>,
) -> Reply<()> {
    Ok(app
        .session()?
        .note_repository_address(&id, address.as_deref())?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn register_repository(app: Shared<'_>, another: bool) -> Reply<String> {
    Ok(app
        .write(|session| async move { session.register_repository(another).await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn repository_access_data(
    app: Shared<'_>,
    id: String,
) -> Reply<Vec<(String, String)>> {
    Ok(app
        .run(|session| async move { session.repository_access_data(&id).await })
        .await?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn publish_repository_address(
    app: Shared<'_>,
    id: String,
    address: String,
) -> Reply<()> {
    Ok(app
        .write(|session| async move { session.publish_repository_address(&id, &address).await })
        .await?)
}
