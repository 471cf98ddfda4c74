use std::{
    io::{self, BufReader, Read, Seek, SeekFrom},
    path::Path,
    sync::Mutex,
};

use okienko_scratch::ScratchFile;
use p1_client::{
    Identifier,
    xds::{DocumentEntry, EntryStatus},
};

use super::{Content, Reading, content::TELLING_START, reading::SHOWN_MIB};
use crate::base::{Cause, Error, Language, Result, files, mutex::lock};

pub(in crate::jobs) const LIMIT_MIB: u64 = 512;
const COPY_BUFFER: usize = 256 << 10;

/// A document's bytes, to be read or saved. A fetched one lies in a temporary file that has no
/// name, under a key that only this process has. All its methods block.
pub struct Document {
    bytes: Mutex<Box<dyn Bytes>>,
    name: String,
    /// Whose it is expected to be.
    patient: Option<Identifier>,
    /// What its index gives reason to say.
    caveats: Vec<Cause>,
}

trait Bytes: Read + Seek + Send {}

impl<T: Read + Seek + Send> Bytes for T {}

impl Document {
    pub fn open(path: &Path, patient: Option<Identifier>) -> Result<Self> {
        Ok(Self {
            bytes: Mutex::new(Box::new(files::open(path, LIMIT_MIB)?)),
            name: files::name(&path.with_extension("")),
            patient,
            caveats: Vec::new(),
        })
    }

    pub(super) fn fetched(file: ScratchFile, entry: &DocumentEntry, patient: &Identifier) -> Self {
        let mut caveats = Vec::new();
        if entry.status == EntryStatus::Deprecated {
            caveats.push(Cause::DocumentSuperseded);
        }
        if entry.hash.is_none() {
            caveats.push(Cause::DocumentUnchecked);
        }

        Self {
            bytes: Mutex::new(Box::new(file)),
            name: entry
                .title
                .clone()
                .unwrap_or_else(|| entry.unique_id.clone()),
            patient: Some(patient.clone()),
            caveats,
        }
    }

    pub fn read(&self, language: Language) -> Result<Reading> {
        let mut reading = Reading::of(self.content()?, self.patient.as_ref(), language);

        let caveats = self
            .caveats
            .iter()
            .map(|cause| cause.clone().problem(language));
        reading.warnings.extend(caveats);
        Ok(reading)
    }

    /// A name to save it under, with the extension that its first bytes call for.
    pub fn file_name(&self) -> Result<String> {
        let mut bytes = lock(&self.bytes);
        bytes.rewind().map_err(|error| self.unreadable(&error))?;
        let start = files::read_from(bytes.by_ref().take(TELLING_START as u64), &self.name, 1)?;

        let stem = self.name.replace(['/', '\\'], "-");
        Ok(format!("{stem}.{}", Content::extension_of(&start)))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let mut bytes = lock(&self.bytes);
        bytes.rewind().map_err(|error| self.unreadable(&error))?;
        let mut source = BufReader::with_capacity(COPY_BUFFER, &mut *bytes);

        files::save_with(path, |target| {
            io::copy(&mut source, target).map_err(|error| Error::cannot_write(path, &error))?;
            Ok(())
        })
    }

    fn content(&self) -> Result<Content> {
        let mut bytes = lock(&self.bytes);

        let size = bytes
            .seek(SeekFrom::End(0))
            .map_err(|error| self.unreadable(&error))?;
        if size > SHOWN_MIB * files::MIB {
            return Ok(Content::TooLarge);
        }

        bytes.rewind().map_err(|error| self.unreadable(&error))?;
        Ok(Content::of(&files::read_from(
            &mut *bytes,
            &self.name,
            SHOWN_MIB,
        )?))
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        let file = self.name.clone();
        Cause::FileUnreadable { file }.detail(error)
    }
}
