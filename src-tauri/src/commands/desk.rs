//! Signing in and out, and what needs no sign-in.

use okienko_core::{DeskState, Language, Session, Workstation, jobs::staff};
use tauri::{AppHandle, Window};

use super::{AppState, Reply};
use crate::{app::require_seated, dialogs, picked_files::PickedFile};

#[tauri::command]
#[specta::specta]
pub(super) async fn desk_state(app: AppState<'_>) -> Reply<DeskState> {
    app.answer(async || {
        app.until_opened().await;
        Ok(app.desk.state().await)
    })
    .await
}

// Not async, so that it takes effect before any command that the page sends after it.
/// The language of every `Problem` from now on.
#[tauri::command]
#[specta::specta]
pub(super) fn set_language(app: AppState<'_>, language: Language) {
    app.desk.set_language(language);
}

#[tauri::command]
#[specta::specta]
pub(super) async fn sign_in(
    app: AppState<'_>,
    login: String,
    password: String,
) -> Reply<DeskState> {
    app.answer(async || {
        let station = app.desk.station()?;
        let session = Session::sign_in(&station, &login, &password).await?;

        app.seat(&session);
        Ok(app.desk.state().await)
    })
    .await
}

/// `acting_for` is a login from the user's `principals`.
#[tauri::command]
#[specta::specta]
pub(super) async fn switch_post(
    app: AppState<'_>,
    post: usize,
    acting_for: Option<String>,
) -> Reply<DeskState> {
    // It ends the session that it began with, so `signed_in` would withhold its answer.
    app.answer(async || {
        let session = app.desk.session().await?;
        let switched = session.switch(post, acting_for.as_deref()).await?;

        require_seated(&session)?;
        app.seat(&switched);
        Ok(app.desk.state().await)
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn lock(app: AppState<'_>) -> Reply<DeskState> {
    app.answer(async || {
        app.desk.lock().await;
        Ok(app.desk.state().await)
    })
    .await
}

/// Puts off the idle lock. Call it on a key press or a click, at most every few seconds.
#[tauri::command]
#[specta::specta]
pub(super) async fn touch(app: AppState<'_>) -> Reply<()> {
    app.answer(async || {
        app.desk.touch().await;
        Ok(())
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn change_password(
    app: AppState<'_>,
    current: String,
    password: String,
) -> Reply<()> {
    app.signed_in(async |session| staff::change_own_password(&session, current, password).await)
        .await
}

/// Returns the next recovery code.
#[tauri::command]
#[specta::specta]
pub(super) async fn recover(
    app: AppState<'_>,
    code: String,
    login: String,
    password: String,
) -> Reply<String> {
    app.answer(async || app.desk.station()?.recover(code, &login, password).await)
        .await
}

/// The real home goes on with its work. If training cannot start, the screen stays as it was.
#[tauri::command]
#[specta::specta]
pub(super) async fn start_training(app: AppState<'_>) -> Reply<DeskState> {
    app.answer(async || {
        let training = Workstation::training().await?;

        app.desk.occupy(Ok(training)).await;
        Ok(app.desk.state().await)
    })
    .await
}

/// Leaves training, or tries a broken home again. A window started for training closes instead.
#[tauri::command]
#[specta::specta]
pub(super) async fn open_home(app: AppState<'_>, program: AppHandle) -> Reply<DeskState> {
    app.answer(async || {
        if app.training_only {
            program.exit(0);
        } else {
            app.desk.open_home().await;
        }
        Ok(app.desk.state().await)
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn cancel_task(app: AppState<'_>, task: String) -> Reply<()> {
    app.answer(async || {
        app.tasks.cancel(&task);
        Ok(())
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn pick_files(app: AppState<'_>, window: Window) -> Reply<Vec<PickedFile>> {
    app.answer(async || {
        let paths = dialogs::open_many(&window).await;
        Ok(app.hold_files(paths))
    })
    .await
}

#[tauri::command]
#[specta::specta]
pub(super) async fn pick_file(app: AppState<'_>, window: Window) -> Reply<Option<PickedFile>> {
    app.answer(async || {
        let path = dialogs::open_one(&window).await;
        Ok(path.map(|path| app.hold_file(path)))
    })
    .await
}
