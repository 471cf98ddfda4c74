//! Files that the user picked or dropped on the window. The page gets a name and a handle.

use std::path::PathBuf;

use okienko_core::{Result, files};
use serde::Serialize;

use crate::{app::App, handles::Handle};

/// A file that the user picked or dropped on the window.
#[derive(Clone, Serialize, specta::Type)]
pub(crate) struct PickedFile {
    handle: Handle,
    name: String,
}

/// What stands behind the handle of a [`PickedFile`].
pub(crate) struct PickedPath(PathBuf);

impl App {
    pub(crate) fn hold_file(&self, path: PathBuf) -> PickedFile {
        PickedFile {
            name: files::name(&path),
            handle: self.handles.insert_path(PickedPath(path)),
        }
    }

    pub(crate) fn hold_files(&self, paths: Vec<PathBuf>) -> Vec<PickedFile> {
        paths.into_iter().map(|path| self.hold_file(path)).collect()
    }

    pub(crate) fn path(&self, file: Handle) -> Result<PathBuf> {
        Ok(self.handles.get::<PickedPath>(file)?.0.clone())
    }

    pub(crate) fn optional_path(&self, file: Option<Handle>) -> Result<Option<PathBuf>> {
        file.map(|file| self.path(file)).transpose()
    }

    pub(crate) fn paths(&self, files: &[Handle]) -> Result<Vec<PathBuf>> {
        files.iter().map(|file| self.path(*file)).collect()
    }
}
