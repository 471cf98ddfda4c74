//! What the window is told without asking.

use okienko_core::{Event, Progress, messages};
use serde::Serialize;
use tauri::{AppHandle, DragDropEvent, Manager, Window, WindowEvent, async_runtime};
use tauri_plugin_notification::NotificationExt;
use tauri_specta::Event as _;
use tokio::sync::broadcast::error::RecvError;

use crate::{app::App, picked_files::PickedFile, window};

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct Happened(Event);

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct TaskProgress {
    task: String,
    progress: Progress,
}

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct FilesDropped(Vec<PickedFile>);

/// Passes the desk's events on to the page, for as long as the program runs.
pub(crate) fn relay(handle: AppHandle) {
    let mut events = handle.state::<App>().desk.events();

    async_runtime::spawn(async move {
        loop {
            let event = match events.recv().await {
                Ok(event) => event,
                Err(RecvError::Lagged(_)) => Event::StateChanged,
                Err(RecvError::Closed) => return,
            };

            match &event {
                Event::Locked => handle.state::<App>().handles.clear(),
                Event::ReportSaved { name } => notify_of_report(&handle, name).await,
                _ => {}
            }
            let _ = Happened(event).emit(&handle);
        }
    });
}

pub(crate) fn on_window_event(window: &Window, event: &WindowEvent) {
    if let WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. }) = event {
        let files = window.state::<App>().hold_files(paths.clone());
        let _ = FilesDropped(files).emit(window);
    }
}

/// A callback that tells the page how far a task has come.
pub(crate) fn progress_of(window: &Window, task: &str) -> impl Fn(Progress) + Send + Sync + use<> {
    let window = window.clone();
    let task = task.to_owned();

    move |progress| {
        let task = task.clone();
        let _ = TaskProgress { task, progress }.emit(&window);
    }
}

/// Shows a desktop notification, unless someone is working in the window and sees it there.
async fn notify_of_report(handle: &AppHandle, name: &str) {
    let desk = handle.state::<App>().desk.clone();
    let is_signed_in = desk.session().await.is_ok();

    let title = desk.language().text(messages::report_is_ready());
    // Some desktops read a notification's text as markup.
    let body = name.replace(['<', '>', '&'], " ");

    let handle = handle.clone();
    async_runtime::spawn_blocking(move || {
        if is_signed_in && window::is_focused(&handle) {
            return;
        }

        let notification = handle.notification().builder().title(title).body(body);
        let _ = notification.show();
    });
}
