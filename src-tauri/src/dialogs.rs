//! The system's file dialogs. Each gives `None` or nothing when the user backs out.

use std::path::{Path, PathBuf};

use okienko_core::{Result, files};
use serde::Serialize;
use tauri::Window;
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};
use tokio::sync::oneshot;

use crate::{app::App, shelf::Handle};

/// A file that the user picked or dropped on the window.
#[derive(Clone, Serialize, specta::Type)]
pub(crate) struct PickedFile {
    handle: Handle,
    name: String,
}

struct Picked(PathBuf);

impl App {
    pub(crate) fn hold_files(&self, paths: Vec<PathBuf>) -> Vec<PickedFile> {
        paths
            .into_iter()
            .map(|path| PickedFile {
                name: files::name(&path),
                handle: self.shelf.put(Picked(path), 200),
            })
            .collect()
    }

    pub(crate) fn path(&self, file: Handle) -> Result<PathBuf> {
        Ok(self.shelf.get::<Picked>(file)?.0.clone())
    }

    pub(crate) fn paths(&self, files: &[Handle]) -> Result<Vec<PathBuf>> {
        files.iter().map(|file| self.path(*file)).collect()
    }
}

pub(crate) async fn open_many(window: &Window) -> Vec<PathBuf> {
    let picked: Option<Vec<FilePath>> = answer(|reply| dialog(window).pick_files(reply)).await;
    picked
        .into_iter()
        .flatten()
        .filter_map(|path| path.into_path().ok())
        .collect()
}

pub(crate) async fn open_one(window: &Window) -> Option<PathBuf> {
    answer(|reply| dialog(window).pick_file(reply))
        .await?
        .into_path()
        .ok()
}

pub(crate) async fn folder(window: &Window) -> Option<PathBuf> {
    answer(|reply| dialog(window).pick_folder(reply))
        .await?
        .into_path()
        .ok()
}

/// Asks where to save, then lets `write` do it. Returns the place, for showing to the user.
pub(crate) async fn save(
    window: &Window,
    name: &str,
    write: impl FnOnce(&Path) -> Result<()>,
) -> Result<Option<String>> {
    let name = files::safe_name(name);
    let mut dialog = dialog(window).set_file_name(&name);
    // Windows hides the extension, and adds it back only from a filter.
    if let Some((_, extension)) = name.rsplit_once('.') {
        dialog = dialog.add_filter(extension.to_uppercase(), &[extension]);
    }
    let chosen = answer(|reply| dialog.save_file(reply)).await;
    let Some(path) = chosen.and_then(|path| path.into_path().ok()) else {
        return Ok(None);
    };
    // The desk may have locked while the dialog stood open.
    tauri::Manager::state::<App>(window).session()?;
    tokio::task::block_in_place(|| write(&path))?;
    Ok(Some(path.display().to_string()))
}

fn dialog(window: &Window) -> FileDialogBuilder<tauri::Wry> {
    window.dialog().file().set_parent(window)
}

async fn answer<T: Send + 'static>(
    show: impl FnOnce(Box<dyn FnOnce(Option<T>) + Send>),
) -> Option<T> {
    let (sender, receiver) = oneshot::channel();
    show(Box::new(|choice| drop(sender.send(choice))));
    receiver.await.ok().flatten()
}
