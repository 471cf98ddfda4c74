//! Reading users' files within a limit, and writing so that no half-made file has a final name.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use tempfile::{NamedTempFile, PathPersistError, TempPath};

use crate::{
    Cause, Error, Result,
    home::{DATABASE, Fingerprint},
};

pub(crate) const MIB: u64 = 1 << 20;

/// Writes to a temporary name beside `path`, syncs, then renames over it.
pub fn save(path: &Path, content: &[u8]) -> Result<()> {
    save_with(path, |file| {
        file.write_all(content)
            .map_err(|error| cannot_write(path, &error))
    })
}

/// Refuses a `target` that is the very file which it would be made from.
pub fn spare(source: &Path, target: &Path) -> Result<()> {
    match (source.canonicalize(), target.canonicalize()) {
        (Ok(source), Ok(target)) if source == target => Err(Cause::WouldOverwriteSource.into()),
        _ => Ok(()),
    }
}

pub(crate) fn save_with(path: &Path, write: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    let failed = |error: io::Error| cannot_write(path, &error);
    if path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(failed(io::ErrorKind::IsADirectory.into()));
    }
    // No result may replace a home's database.
    if name(path) == DATABASE && path.exists() {
        return Err(failed(io::ErrorKind::AlreadyExists.into()));
    }
    let folder = folder_of(path);
    fs::create_dir_all(folder).map_err(failed)?;
    let prefix = format!(
        ".okienko-{}-",
        &Fingerprint::of(name(path).as_bytes()).0[..8]
    );
    remove_abandoned(folder, &prefix);
    let mut draft: NamedTempFile = tempfile::Builder::new()
        .prefix(&prefix)
        .suffix(".part")
        .tempfile_in(folder)
        .map_err(failed)?;
    // Tells a later run that the draft is alive. Some network drives have no locks.
    let _ = draft.as_file().try_lock();
    write(draft.as_file_mut())?;
    draft.as_file().sync_all().map_err(failed)?;
    let (_locked, draft) = draft.into_parts();
    name_draft(draft, path, TempPath::persist).map_err(failed)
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
    let mut draft = Some(draft);
    once_released(|| {
        persist(draft.take().ok_or(io::ErrorKind::NotFound)?, target.clone()).map_err(|failure| {
            draft = Some(failure.path);
            failure.error
        })
    })?;
    sync_folder(folder);
    Ok(())
}

/// On Windows an antivirus holds a new file for a moment, and a rename fails until it lets go.
pub(crate) fn once_released(mut rename: impl FnMut() -> io::Result<()>) -> io::Result<()> {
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

/// Drafts of the same file that a killed process left behind. They may hold a patient's data.
fn remove_abandoned(folder: &Path, prefix: &str) {
    for path in fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
    {
        if name(&path).starts_with(prefix)
            && File::open(&path).is_ok_and(|draft| draft.try_lock().is_ok())
        {
            let _ = fs::remove_file(path);
        }
    }
}

/// Makes a rename durable. Windows cannot open a folder, and needs no such step.
pub(crate) fn sync_folder(folder: &Path) {
    if let Ok(folder) = File::open(folder) {
        let _ = folder.sync_all();
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

pub(crate) fn read(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    read_from(open(path, limit_mib)?, &name(path), limit_mib)
}

/// The content of a PDF small enough to show, or `None` for a file of another kind.
pub fn read_if_pdf(path: &Path) -> Result<Option<Vec<u8>>> {
    let is_pdf = read_from(open(path, u64::MAX / MIB)?.take(5), &name(path), 1)? == b"%PDF-";
    is_pdf.then(|| read(path, 64)).transpose()
}

/// Opens a file, refusing at once one that is known to be over the limit.
pub(crate) fn open(path: &Path, limit_mib: u64) -> Result<File> {
    let unreadable = |error| {
        Cause::FileUnreadable {
            file: path.display().to_string(),
        }
        .detail(error)
    };
    let file = File::open(path).map_err(unreadable)?;
    match file.metadata().map_err(unreadable)? {
        about if about.is_dir() => Err(unreadable(io::ErrorKind::IsADirectory.into())),
        about if about.len() > limit_mib * MIB => Err(over_limit(&name(path), limit_mib)),
        _ => Ok(file),
    }
}

pub(crate) fn read_from(source: impl Read, name: &str, limit_mib: u64) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    let reading = source.take(limit_mib * MIB + 1).read_to_end(&mut content);
    reading.map_err(|error| Cause::FileUnreadable { file: name.into() }.detail(error))?;
    if content.len() as u64 > limit_mib * MIB {
        Err(over_limit(name, limit_mib))
    } else {
        Ok(content)
    }
}

pub(crate) fn over_limit(name: &str, limit_mib: u64) -> Error {
    let limit = if limit_mib >= 1024 {
        format!("{} GiB", limit_mib / 1024)
    } else {
        format!("{limit_mib} MiB")
    };
    Cause::FileOverLimit {
        file: name.into(),
        limit,
    }
    .into()
}

pub fn name(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => Cause::DiskFull.into(),
        _ => Cause::CannotWrite {
            path: path.display().to_string(),
        }
        .detail(error),
    }
}

/// Makes someone else's text a plain file name on every system. It may come out empty.
pub fn safe_name(text: &str) -> String {
    let last = text.rsplit(['/', '\\']).next().unwrap_or_default();
    let is_harmless = |c: char| c.is_alphanumeric() || " ._-()+,".contains(c);
    let mut name: String = last
        .chars()
        .map(|c| if is_harmless(c) { c } else { '_' })
        .collect();
    let extension = name.rfind('.').map_or(0, |dot| name.len() - dot);
    let end = name.len() - if extension <= 8 { extension } else { 0 };
    name.drain(name.floor_char_boundary(140).min(end)..end);
    let name = name.trim_matches(['.', ' ', '-']);
    let stem = name
        .split('.')
        .next()
        .unwrap_or_default()
        .trim_end()
        .to_uppercase();
    let is_port = |prefix| {
        stem.strip_prefix(prefix).is_some_and(|rest: &str| {
            rest.chars().count() == 1 && rest.chars().all(char::is_numeric)
        })
    };
    let is_reserved =
        ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str()) || is_port("COM") || is_port("LPT");
    if is_reserved {
        format!("_{name}")
    } else {
        name.to_owned()
    }
}

/// `stem.extension`, or `stem (2).extension` and so on where that is taken.
pub(crate) fn free_path(folder: &Path, stem: &str, extension: &str) -> PathBuf {
    let numbered = |number| {
        if number == 1 {
            format!("{stem}.{extension}")
        } else {
            format!("{stem} ({number}).{extension}")
        }
    };
    let mut paths = (1u32..).map(|number| folder.join(numbered(number)));
    paths
        .find(|path| path.symlink_metadata().is_err())
        .expect("an endless range")
}

#[cfg(test)]
mod tests {
    use super::safe_name;

    #[test]
    fn a_servers_name_stays_one_plain_name() {
        for (given, safe) in [
            ("../../etc/passwd", "passwd"),
            (r"C:\Windows\a.csv", "a.csv"),
            ("..", ""),
            (".bashrc", "bashrc"),
            ("con.csv", "_con.csv"),
            ("COM¹.tar.gz", "_COM¹.tar.gz"),
            ("raport.csv:strumień", "raport.csv_strumień"),
            ("a\u{202e}vsc.exe\r\n", "a_vsc.exe__"),
            ("Świadczenia 2026.csv. ", "Świadczenia 2026.csv"),
        ] {
            assert_eq!(safe_name(given), safe);
        }
        assert_eq!(
            safe_name(&("ż".repeat(300) + ".pdf")),
            "ż".repeat(70) + ".pdf"
        );
    }
}
