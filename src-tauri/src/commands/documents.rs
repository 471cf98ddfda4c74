use okienko_core::{
    PatientId,
    edm::{Access, SearchRequest},
    p1::xds::Search,
};
use tauri::Window;

use super::{Reply, Shared};
use crate::events::progress_of;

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
            session.search_documents(&patient.parse()?, &access, &request, progress).await
        })
        .await?)
}
