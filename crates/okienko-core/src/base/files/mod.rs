//! Users' files: reading them within a limit, naming them, and saving them whole.

mod names;
mod saving;

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

pub(crate) use self::{
    names::{folder_of, free_path},
    saving::{
        DATABASE, name_draft, remove_abandoned_drafts, remove_open_drafts, rename_when_released,
        save_with, sync_folder,
    },
};
pub use self::{
    names::{name, safe_name},
    saving::{refuse_overwriting, save},
};
use super::error::{Cause, Error, Result};

pub(crate) const MIB: u64 = 1 << 20;

pub(crate) fn read(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    read_from(open(path, limit_mib)?, &name(path), limit_mib)
}

/// Opens a file, refusing at once one that is known to be over the limit.
pub(crate) fn open(path: &Path, limit_mib: u64) -> Result<File> {
    let unreadable = |error: io::Error| {
        let file = path.display().to_string();
        Cause::FileUnreadable { file }.detail(error)
    };

    let file = File::open(path).map_err(unreadable)?;
    let about = file.metadata().map_err(unreadable)?;

    if about.is_dir() {
        return Err(unreadable(io::ErrorKind::IsADirectory.into()));
    }
    if about.len() > limit_mib * MIB {
        return Err(Error::over_limit(&name(path), limit_mib));
    }
    Ok(file)
}

pub(crate) fn read_from(source: impl Read, name: &str, limit_mib: u64) -> Result<Vec<u8>> {
    let limit = limit_mib * MIB;

    let mut content = Vec::new();
    source
        .take(limit + 1)
        .read_to_end(&mut content)
        .map_err(|error| Cause::FileUnreadable { file: name.into() }.detail(error))?;

    if content.len() as u64 > limit {
        return Err(Error::over_limit(name, limit_mib));
    }
    Ok(content)
}
