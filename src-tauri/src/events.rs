//! What the window is told without asking.

use okienko_core::{Event, Progress, say};
use serde::Serialize;
use tauri::{AppHandle, DragDropEvent, Manager, Window, WindowEvent};
use tauri_plugin_notification::NotificationExt;
use tauri_specta::Event as _;
use tokio::sync::broadcast::error::RecvError;

use crate::{app::App, dialogs::PickedFile, window};

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct Happened(Event);

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct TaskProgress {
    task: String,
    progress: Progress,
}

#[derive(Clone, Serialize, specta::Type, tauri_specta::Event)]
pub(crate) struct FilesDropped(Vec<PickedFile>);

pub(crate) fn relay(handle: AppHandle) {
    let mut events = handle.state::<App>().desk.events();
    tauri::async_runtime::spawn(async move {
        loop {
            let event = match events.recv().await {
                Ok(event) => event,
                Err(RecvError::Lagged(_)) => Event::StateChanged,
                Err(RecvError::Closed) => return,
            };
            let app = handle.state::<App>();
            match &event {
                Event::Locked => app.shelf.clear(),
                Event::ReportSaved { name }
                    if app.session().is_err() || !window::is_focused(&handle) =>
                {
                    let title = say("Raport jest gotowy", "The report is ready");
                    // Some desktops read a notification's text as markup.
                    let _ = handle
                        .notification()
                        .builder()
                        .title(title)
                        .body(name.replace(['<', '>', '&'], " "))
                        .show();
                }
                _ => {}
            }
            let _ = Happened(event).emit(&handle);
        }
    });
}

pub(crate) fn on_window_event(window: &Window, event: &WindowEvent) {
    if let WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. }) = event {
        let _ = FilesDropped(window.state::<App>().hold_files(paths.clone())).emit(window);
    }
}

pub(crate) fn progress_of<'a>(
    window: &'a Window,
    task: &'a str,
) -> impl Fn(Progress) + Send + Sync + 'a {
    move |progress| {
        drop(
            TaskProgress {
                task: task.into(),
                progress,
            }
            .emit(window),
        )
    }
}
