use std::{
    fs::File,
    io::{self, Read, Seek},
    path::Path,
    sync::Mutex,
};

use p1_client::{
    Identifier,
    xds::{DocumentEntry, EntryStatus},
};

use super::{Content, Reading};
use crate::{Cause, Result, files, mutex::lock};

pub(super) const LIMIT_MIB: u64 = 512;

/// A document's bytes, to be read or saved. A fetched one lies in a temporary file that has no name.
pub struct Document {
    file: Mutex<File>,
    name: String,
    /// Whose it is expected to be.
    patient: Option<Identifier>,
    /// What its index gives reason to say.
    caveats: Vec<Cause>,
}

impl Document {
    pub fn open(path: &Path, patient: Option<Identifier>) -> Result<Self> {
        let stem = files::name(&path.with_extension(""));
        Ok(Self {
            file: files::open(path, LIMIT_MIB)?.into(),
            name: stem,
            patient,
            caveats: Vec::new(),
        })
    }

    pub(super) fn fetched(file: File, entry: &DocumentEntry, patient: &Identifier) -> Self {
        let is_superseded =
            (entry.status == EntryStatus::Deprecated).then_some(Cause::DocumentSuperseded);
        Self {
            file: file.into(),
            name: entry
                .title
                .clone()
                .unwrap_or_else(|| entry.unique_id.clone()),
            patient: Some(patient.clone()),
            caveats: is_superseded
                .into_iter()
                .chain(entry.hash.is_none().then_some(Cause::DocumentUnchecked))
                .collect(),
        }
    }

    pub fn read(&self) -> Result<Reading> {
        let mut reading =
            Reading::of_file(&mut lock(&self.file), &self.name, self.patient.as_ref())?;
        reading
            .warnings
            .extend(self.caveats.iter().cloned().map(Into::into));
        Ok(reading)
    }

    /// A name to save it under, with the extension that its first bytes call for.
    pub fn file_name(&self) -> Result<String> {
        let (mut file, mut start) = (lock(&self.file), Vec::new());
        let reading = file
            .rewind()
            .and_then(|()| file.by_ref().take(1024).read_to_end(&mut start));
        reading.map_err(|error| {
            Cause::FileUnreadable {
                file: self.name.clone(),
            }
            .detail(error)
        })?;
        Ok(format!(
            "{}.{}",
            self.name.replace(['/', '\\'], "-"),
            Content::extension_of(&start)
        ))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let mut file = lock(&self.file);
        files::save_with(path, |target| {
            let copied = file.rewind().and_then(|()| io::copy(&mut *file, target));
            copied
                .map(drop)
                .map_err(|error| files::cannot_write(path, &error))
        })
    }
}
