//! The system's file dialogs. Each gives `None` or nothing when the user backs out.

use std::path::PathBuf;

use okienko_core::{Result, Session, files};
use tauri::{Manager, Window};
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};
use tokio::sync::oneshot;

use crate::app::{App, blocking, require_seated};

pub(crate) async fn open_many(window: &Window) -> Vec<PathBuf> {
    let picked = choice(|reply| dialog(window).pick_files(reply)).await;

    picked
        .into_iter()
        .flatten()
        .filter_map(local_path)
        .collect()
}

pub(crate) async fn open_one(window: &Window) -> Option<PathBuf> {
    let picked = choice(|reply| dialog(window).pick_file(reply)).await;

    picked.and_then(local_path)
}

pub(crate) async fn folder(window: &Window, session: &Session) -> Result<Option<PathBuf>> {
    let picked = choice(|reply| dialog(window).pick_folder(reply)).await;

    require_still_seated(window, session).await?;
    Ok(picked.and_then(local_path))
}

/// Asks where to save, then lets `write` do it. Returns the place, for showing to the user.
pub(crate) async fn save<T>(
    window: &Window,
    session: &Session,
    name: &str,
    write: impl AsyncFnOnce(PathBuf) -> Result<T>,
) -> Result<Option<String>> {
    let name = files::safe_name(name);
    let mut dialog = dialog(window).set_file_name(&name);
    // Windows hides the extension, and adds it back only from a filter.
    if let Some((_, extension)) = name.rsplit_once('.') {
        dialog = dialog.add_filter(extension.to_uppercase(), &[extension]);
    }

    let picked = choice(|reply| dialog.save_file(reply)).await;
    let Some(path) = picked.and_then(local_path) else {
        return Ok(None);
    };
    require_still_seated(window, session).await?;

    let place = path.display().to_string();
    write(path).await?;
    Ok(Some(place))
}

/// As [`save`], for content that is ready.
pub(crate) async fn save_bytes(
    window: &Window,
    session: &Session,
    name: &str,
    content: Vec<u8>,
) -> Result<Option<String>> {
    let write = async move |path: PathBuf| blocking(move || files::save(&path, &content)).await;

    save(window, session, name, write).await
}

/// The desk may have locked while a dialog stood open, or be due to, as after the machine's sleep.
async fn require_still_seated(window: &Window, session: &Session) -> Result<()> {
    window.state::<App>().desk.session().await?;

    require_seated(session)
}

fn dialog(window: &Window) -> FileDialogBuilder<tauri::Wry> {
    window.dialog().file().set_parent(window)
}

/// Shows a dialog, and waits for what it passes to its callback.
async fn choice<T: Send + 'static>(
    show: impl FnOnce(Box<dyn FnOnce(Option<T>) + Send>),
) -> Option<T> {
    let (sender, receiver) = oneshot::channel();
    show(Box::new(|picked| {
        let _ = sender.send(picked);
    }));

    receiver.await.ok().flatten()
}

fn local_path(picked: FilePath) -> Option<PathBuf> {
    picked.into_path().ok()
}
