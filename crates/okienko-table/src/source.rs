//! A table's bytes, in an encoding in which separators and quotes are single ASCII bytes.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::Path,
    sync::Mutex,
};

use encoding_rs::UTF_8;

use super::workbook;
use crate::{Cause, Error, Result, files, mutex::lock, text};

/// A workbook may unpack to eight times the limit of its kind of file, and to no more than this.
const UNPACKED_LIMIT_MIB: u64 = 1024;

pub(super) struct Source {
    pub(super) name: String,
    file: Mutex<File>,
    pub(super) sheets: Vec<String>,
    pub(super) sheet: usize,
    /// For a workbook: which columns hold numbers with a fraction.
    pub(super) fractional: Option<Vec<bool>>,
}

/// A position of its own, so that several threads can read one source.
pub(super) struct Cursor<'a> {
    file: &'a Mutex<File>,
    at: u64,
}

impl Source {
    pub(super) fn open(path: &Path, limit_mib: u64, sheet: Option<usize>) -> Result<Self> {
        let source = Self::of_file(files::name(path), files::open(path, limit_mib)?);
        let start = source.sample(0, 4096)?;
        match text::wide_or_marked(&start) {
            _ if start.starts_with(b"PK\x03\x04") => {
                workbook::as_text(&source, sheet, (limit_mib * 8).min(UNPACKED_LIMIT_MIB))
            }
            Some(wide) if wide != UTF_8 => {
                let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
                let mut decoded = decoder
                    .encoding(Some(wide))
                    .strip_bom(true)
                    .build(source.reader(0));
                Self::of_scratch(&source.name, |scratch| {
                    io::copy(&mut decoded, scratch)
                        .map(drop)
                        .map_err(scratch_failed)
                })
            }
            _ if is_something_else(&start) => Err(source.not_a_table()),
            _ => Ok(source),
        }
    }

    pub(super) fn of_text(text: &str) -> Result<Self> {
        Self::of_scratch("", |scratch| {
            scratch.write_all(text.as_bytes()).map_err(scratch_failed)
        })
    }

    /// The system removes the scratch file when it is closed, even after a crash.
    pub(super) fn of_scratch(
        name: &str,
        fill: impl FnOnce(&mut File) -> Result<()>,
    ) -> Result<Self> {
        let mut scratch = tempfile::tempfile().map_err(scratch_failed)?;
        fill(&mut scratch)?;
        Ok(Self::of_file(name.into(), scratch))
    }

    pub(super) fn reader(&self, at: u64) -> Cursor<'_> {
        Cursor {
            file: &self.file,
            at,
        }
    }

    pub(super) fn sample(&self, at: u64, length: usize) -> Result<Vec<u8>> {
        let mut sample = Vec::with_capacity(length);
        self.reader(at)
            .take(length as u64)
            .read_to_end(&mut sample)
            .map_err(|error| self.unreadable(error))?;
        Ok(sample)
    }

    /// A cell as a reader sees it.
    pub(super) fn show(&self, cell: String, column: usize, title: Option<&String>) -> String {
        match (&self.fractional, cell.strip_prefix(workbook::NUMBER)) {
            (Some(fractional), Some(number)) => {
                workbook::show_number(number, fractional.get(column) == Some(&true), title)
            }
            _ => cell,
        }
    }

    pub(super) fn unreadable(&self, error: impl ToString) -> Error {
        Cause::FileUnreadable {
            file: self.name.clone(),
        }
        .detail(error)
    }

    pub(super) fn not_a_table(&self) -> Error {
        Cause::NotATable {
            file: self.name.clone(),
        }
        .into()
    }

    fn of_file(name: String, file: File) -> Self {
        Self {
            name,
            file: Mutex::new(file),
            sheets: Vec::new(),
            sheet: 0,
            fractional: None,
        }
    }
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = lock(self.file);
        file.seek(SeekFrom::Start(self.at))?;
        let amount = file.read(buffer)?;
        self.at += amount as u64;
        Ok(amount)
    }
}

impl Seek for Cursor<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let mut file = lock(self.file);
        file.seek(SeekFrom::Start(self.at))?;
        self.at = file.seek(to)?;
        Ok(self.at)
    }
}

pub(super) fn scratch_failed(error: io::Error) -> Error {
    files::cannot_write(&std::env::temp_dir(), &error)
}

/// A PDF, a web page, or a binary file such as an old or password-protected workbook.
fn is_something_else(start: &[u8]) -> bool {
    let opening = String::from_utf8_lossy(&start[..start.len().min(64)])
        .trim_start_matches('\u{feff}')
        .trim_start()
        .to_lowercase();
    ["%pdf", "<?xml", "<html", "<!doctype"]
        .iter()
        .any(|magic| opening.starts_with(magic))
        || start.contains(&0)
}
