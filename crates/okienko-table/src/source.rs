//! A table's bytes, in an encoding in which separators and quotes are single ASCII bytes.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::Path,
    sync::{Mutex, MutexGuard, PoisonError},
};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use okienko_scratch::ScratchFile;
use okienko_text::encoding_from_start;

use crate::{
    MIB,
    error::{Error, Limit, Result},
    workbook::{self, WorkbookFacts},
};

/// A workbook may unpack to this many times the limit of its file, and to no more than the cap.
const UNPACKED_RATIO: u64 = 8;
const UNPACKED_CAP_MIB: u64 = 1024;
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// The user's own file, or a temporary rewriting of it.
pub(crate) struct Source {
    /// The name of the user's file.
    pub(crate) name: String,
    /// Present where the bytes are one sheet of a workbook, rewritten as text.
    pub(crate) workbook: Option<WorkbookFacts>,
    content: Mutex<Box<dyn Content>>,
}

trait Content: Read + Seek + Send {}

impl Content for File {}
impl Content for ScratchFile {}

/// A reader with a position of its own, so that several threads can read one source.
pub(crate) struct SourceReader<'a> {
    source: &'a Source,
    position: u64,
}

impl Source {
    pub(crate) fn open(path: &Path, limit_mib: u64, sheet: Option<usize>) -> Result<Self> {
        let original = Self::of_file(path, limit_mib)?;
        let start = original.sample(0, 4096)?;

        if start.starts_with(ZIP_SIGNATURE) {
            let unpacked_limit_mib = (limit_mib * UNPACKED_RATIO).min(UNPACKED_CAP_MIB);
            return workbook::rewrite_as_text(&original, sheet, unpacked_limit_mib);
        }
        if let Some(encoding) = encoding_from_start(&start)
            && encoding != UTF_8
        {
            return original.rewrite_as_utf8(encoding);
        }
        if is_another_kind_of_file(&start) {
            return Err(original.not_a_table());
        }
        Ok(original)
    }

    /// Pasted text, which has no name.
    pub(crate) fn of_text(text: &str) -> Result<Self> {
        let mut scratch = ScratchFile::new().map_err(Error::scratch_failed)?;
        scratch
            .write_all(text.as_bytes())
            .map_err(Error::scratch_failed)?;
        Ok(Self::of_scratch("", scratch))
    }

    pub(crate) fn of_scratch(name: &str, scratch: ScratchFile) -> Self {
        Self {
            name: name.into(),
            workbook: None,
            content: Mutex::new(Box::new(scratch)),
        }
    }

    pub(crate) fn reader(&self, position: u64) -> SourceReader<'_> {
        SourceReader {
            source: self,
            position,
        }
    }

    /// Up to `length` bytes from `position` on.
    pub(crate) fn sample(&self, position: u64, length: usize) -> Result<Vec<u8>> {
        let mut sample = Vec::with_capacity(length);
        self.reader(position)
            .take(length as u64)
            .read_to_end(&mut sample)
            .map_err(|error| self.unreadable(error))?;
        Ok(sample)
    }

    pub(crate) fn unreadable(&self, detail: impl ToString) -> Error {
        Error::Unreadable {
            file: self.name.clone(),
            detail: detail.to_string(),
        }
    }

    pub(crate) fn not_a_table(&self) -> Error {
        Error::NotATable {
            file: self.name.clone(),
            detail: None,
        }
    }

    pub(crate) fn broken_workbook(&self, detail: impl ToString) -> Error {
        Error::NotATable {
            file: self.name.clone(),
            detail: Some(detail.to_string()),
        }
    }

    pub(crate) fn over_limit(&self, limit: Limit) -> Error {
        Error::OverLimit {
            file: self.name.clone(),
            limit,
        }
    }

    fn of_file(path: &Path, limit_mib: u64) -> Result<Self> {
        let cannot_open = |error: io::Error| Error::CannotOpen {
            path: path.into(),
            error,
        };
        let file = File::open(path).map_err(cannot_open)?;
        let metadata = file.metadata().map_err(cannot_open)?;
        if metadata.is_dir() {
            return Err(cannot_open(io::ErrorKind::IsADirectory.into()));
        }

        let name = path.file_name().unwrap_or(path.as_os_str());
        let source = Self {
            name: name.to_string_lossy().into_owned(),
            workbook: None,
            content: Mutex::new(Box::new(file)),
        };
        if metadata.len() > limit_mib * MIB {
            return Err(source.over_limit(Limit::FileSize { mib: limit_mib }));
        }
        Ok(source)
    }

    fn rewrite_as_utf8(&self, encoding: &'static Encoding) -> Result<Self> {
        let mut decoded = DecodeReaderBytesBuilder::new()
            .encoding(Some(encoding))
            .strip_bom(true)
            .build(self.reader(0));

        let mut scratch = ScratchFile::new().map_err(Error::scratch_failed)?;
        io::copy(&mut decoded, &mut scratch).map_err(Error::scratch_failed)?;
        Ok(Self::of_scratch(&self.name, scratch))
    }

    /// Every use starts with a seek, so a thread that panicked leaves nothing half done.
    fn lock(&self) -> MutexGuard<'_, Box<dyn Content>> {
        self.content.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Read for SourceReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut content = self.source.lock();
        content.seek(SeekFrom::Start(self.position))?;

        let length = content.read(buffer)?;
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for SourceReader<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let mut content = self.source.lock();
        content.seek(SeekFrom::Start(self.position))?;

        self.position = content.seek(to)?;
        Ok(self.position)
    }
}

/// Whether this is the start of a PDF, a web page, or a binary file such as an old or
/// password-protected workbook.
fn is_another_kind_of_file(start: &[u8]) -> bool {
    const OPENINGS: [&str; 4] = ["%pdf", "<?xml", "<html", "<!doctype"];

    let opening = String::from_utf8_lossy(&start[..start.len().min(64)])
        .trim_start_matches('\u{feff}')
        .trim_start()
        .to_lowercase();
    let is_document = OPENINGS.iter().any(|known| opening.starts_with(known));
    let is_binary = start.contains(&0);
    is_document || is_binary
}
