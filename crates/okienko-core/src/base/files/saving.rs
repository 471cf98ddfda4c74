//! Saving so that no half-made file has a final name, and no draft outlives its purpose.
//!
//! A draft is locked for as long as it is being written. One that nobody holds was left by a killed
//! process and may hold a patient's data, so every save removes those in its folder.

use std::{
    collections::BTreeSet,
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Mutex,
    time::Duration,
};

use tempfile::{NamedTempFile, PathPersistError, TempPath};

use super::names::{folder_of, name};
use crate::base::{
    error::{Cause, Error, Result},
    hash::sha256,
    mutex::lock,
};

/// The name of a home's database, which no result may replace.
pub(crate) const DATABASE: &str = "okienko.db";

const DRAFT_PREFIX: &str = ".okienko-";
const DRAFT_SUFFIX: &str = ".part";
const TAG_LENGTH: usize = 8;

/// The drafts that this process is writing.
static OPEN_DRAFTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// A draft's place in [`OPEN_DRAFTS`].
struct OpenDraft(PathBuf);

/// Writes to a temporary name beside `path`, syncs, then renames over it.
pub fn save(path: &Path, content: &[u8]) -> Result<()> {
    save_with(path, |file| {
        file.write_all(content)
            .map_err(|error| Error::cannot_write(path, &error))
    })
}

/// Refuses a `target` that is the very file which it would be made from.
pub fn refuse_overwriting(source: &Path, target: &Path) -> Result<()> {
    match (source.canonicalize(), target.canonicalize()) {
        (Ok(source), Ok(target)) if source == target => Err(Cause::WouldOverwriteSource.into()),
        _ => Ok(()),
    }
}

/// As [`save`], for content that is written piece by piece.
pub(crate) fn save_with<T>(path: &Path, write: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    let failed = |error: io::Error| Error::cannot_write(path, &error);
    if path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(failed(io::ErrorKind::IsADirectory.into()));
    }
    if name(path) == DATABASE && path.exists() {
        return Err(failed(io::ErrorKind::AlreadyExists.into()));
    }

    let folder = folder_of(path);
    fs::create_dir_all(folder).map_err(failed)?;
    remove_abandoned_drafts(folder);

    let mut draft = new_draft(path).map_err(failed)?;
    let _open = OpenDraft::new(draft.path());
    let written = write(draft.as_file_mut())?;
    draft.as_file().sync_all().map_err(failed)?;

    let (_still_locked, draft) = draft.into_parts();
    name_draft(draft, path, TempPath::persist).map_err(failed)?;
    Ok(written)
}

/// Gives a whole, synced draft its final name, by one of `TempPath`'s ways to persist.
pub(crate) fn name_draft(
    draft: TempPath,
    path: &Path,
    persist: fn(TempPath, PathBuf) -> Result<(), PathPersistError>,
) -> io::Result<()> {
    let folder = folder_of(path);
    // In Windows' canonical form a path may pass 260 characters.
    let target = match (folder.canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path.into(),
    };

    let mut unnamed = Some(draft);
    rename_when_released(|| {
        let draft = unnamed.take().ok_or(io::ErrorKind::NotFound)?;
        persist(draft, target.clone()).map_err(|failure| {
            unnamed = Some(failure.path);
            failure.error
        })
    })?;

    sync_folder(folder);
    Ok(())
}

/// On Windows an antivirus holds a new file for a moment, and a rename fails until it lets go.
pub(crate) fn rename_when_released(mut rename: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let is_held = |error: &io::Error| {
        cfg!(windows)
            && matches!(
                error.raw_os_error(),
                Some(ACCESS_DENIED | SHARING_VIOLATION)
            )
    };

    for _ in 0..20 {
        match rename() {
            Err(error) if is_held(&error) => std::thread::sleep(Duration::from_millis(100)),
            outcome => return outcome,
        }
    }
    rename()
}

/// Makes a rename durable. Windows cannot open a folder, and needs no such step.
pub(crate) fn sync_folder(folder: &Path) {
    if let Ok(folder) = File::open(folder) {
        let _ = folder.sync_all();
    }
}

pub(crate) fn remove_abandoned_drafts(folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else {
        return;
    };

    for path in entries.flatten().map(|entry| entry.path()) {
        if is_draft(&name(&path))
            && let Ok(draft) = File::open(&path)
            && draft.try_lock().is_ok()
        {
            let _ = fs::remove_file(path);
        }
    }
}

/// For a process that is about to end in the middle of a save.
pub(crate) fn remove_open_drafts() {
    for path in lock(&OPEN_DRAFTS).iter() {
        let _ = fs::remove_file(path);
    }
}

fn new_draft(target: &Path) -> io::Result<NamedTempFile> {
    let tag = &sha256(name(target).as_bytes())[..TAG_LENGTH];
    let prefix = format!("{DRAFT_PREFIX}{tag}-");

    loop {
        let draft = tempfile::Builder::new()
            .prefix(&prefix)
            .suffix(DRAFT_SUFFIX)
            .tempfile_in(folder_of(target))?;
        // Some network drives have no locks, and then nobody removes a draft either.
        let _ = draft.as_file().lock();

        // Until it was locked, another save could take it for an abandoned one.
        if draft.path().try_exists()? {
            return Ok(draft);
        }
    }
}

/// A report's partial file has no dash after the tag: it belongs to its order, and waits for it.
fn is_draft(name: &str) -> bool {
    let Some(rest) = name.strip_prefix(DRAFT_PREFIX) else {
        return false;
    };
    rest.find('-') == Some(TAG_LENGTH) && rest.ends_with(DRAFT_SUFFIX)
}

impl OpenDraft {
    fn new(path: &Path) -> Self {
        lock(&OPEN_DRAFTS).insert(path.into());
        Self(path.into())
    }
}

impl Drop for OpenDraft {
    fn drop(&mut self) {
        lock(&OPEN_DRAFTS).remove(&self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names_in(folder: &Path) -> BTreeSet<String> {
        let entries = fs::read_dir(folder).unwrap();
        entries.map(|entry| name(&entry.unwrap().path())).collect()
    }

    #[test]
    fn a_save_removes_any_abandoned_draft_and_spares_live_ones_and_orders() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        let order = ".okienko-0123456789abcdef0123456789abcdef.part";
        fs::write(folder.join(order), "report").unwrap();
        fs::write(folder.join(".okienko-0badf00d-x1y2z3.part"), "patient").unwrap();

        save_with(&folder.join("slow.csv"), |_| {
            save(&folder.join("quick.csv"), b"a")
        })
        .unwrap();

        let expected = [order, "quick.csv", "slow.csv"].map(String::from);
        assert_eq!(names_in(folder), expected.into());
    }
}
