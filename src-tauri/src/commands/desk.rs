//! Signing in and out, and what needs no sign-in.

use okienko_core::{DeskState, Language, Workstation};
use tauri::Window;

use super::{Reply, Shared};
use crate::dialogs::{self, PickedFile};

#[tauri::command]
#[specta::specta]
pub(super) async fn desk_state(app: Shared<'_>) -> Reply<DeskState> {
    app.until_opened().await;
    Ok(app.desk.state())
}

/// The language of every `Problem` from now on.
#[tauri::command]
#[specta::specta]
pub(super) fn set_language(language: Language) {
    language.make_current();
}

#[tauri::command]
#[specta::specta]
pub(super) async fn sign_in(app: Shared<'_>, login: String, password: String) -> Reply<DeskState> {
    app.seat(app.desk.station()?.sign_in(&login, &password)?);
    Ok(app.desk.state())
}

/// `acting_for` is a login from the user's `principals`.
#[tauri::command]
#[specta::specta]
pub(super) async fn switch_post(
    app: Shared<'_>,
    post: usize,
    acting_for: Option<String>,
) -> Reply<DeskState> {
    app.seat(app.session()?.switch(post, acting_for.as_deref())?);
    Ok(app.desk.state())
}

#[tauri::command]
#[specta::specta]
pub(super) async fn lock(app: Shared<'_>) -> Reply<DeskState> {
    app.desk.lock();
    Ok(app.desk.state())
}

/// Puts off the idle lock. Call it on a key press or a click, at most every few seconds.
#[tauri::command]
#[specta::specta]
pub(super) async fn touch(app: Shared<'_>) -> Reply<()> {
    app.desk.touch();
    Ok(())
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_password(
    app: Shared<'_>,
    current: String,
    password: String,
) -> Reply<()> {
    Ok(app.session()?.change_password(&current, &password)?)
}

/// Returns the next recovery code.
#[tauri::command]
#[specta::specta]
pub(super) async fn recover(
    app: Shared<'_>,
    code: String,
    login: String,
    password: String,
) -> Reply<String> {
    Ok(app.desk.station()?.recover(&code, &login, &password)?)
}

#[tauri::command]
#[specta::specta]
pub(super) async fn start_training(app: Shared<'_>) -> Reply<DeskState> {
    app.desk.occupy(Ok(Workstation::training().await?));
    Ok(app.desk.state())
}

/// Leaves training, or tries a broken home again. A window started for training closes instead.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_home(app: Shared<'_>, handle: tauri::AppHandle) -> Reply<DeskState> {
    if app.training_only {
        handle.exit(0)
    } else {
        app.desk.open_home()
    }
    Ok(app.desk.state())
}

#[tauri::command]
#[specta::specta]
pub(super) async fn cancel_task(app: Shared<'_>, task: String) -> Reply<()> {
    app.cancel(&task);
    Ok(())
}

#[tauri::command]
#[specta::specta]
pub(super) async fn pick_files(app: Shared<'_>, window: Window) -> Reply<Vec<PickedFile>> {
    Ok(app.hold_files(dialogs::open_many(&window).await))
}

#[tauri::command]
#[specta::specta]
pub(super) async fn pick_file(app: Shared<'_>, window: Window) -> Reply<Option<PickedFile>> {
    Ok(app
        .hold_files(Vec::from_iter(dialogs::open_one(&window).await))
        .pop())
}
