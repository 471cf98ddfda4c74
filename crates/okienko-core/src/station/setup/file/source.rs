//! The text of a TOML file, which can say in which line a mistake is.

use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};

use serde::de::DeserializeOwned;
use toml::Spanned;

use crate::base::{Cause, Error, Result, files, messages};

const LIMIT_MIB: u64 = 1;

/// A file's text, and the folder that its paths start from.
pub(super) struct Source {
    text: String,
    folder: PathBuf,
}

impl Source {
    /// Reads a file in any usual encoding, with any kind of line ending.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let bytes = files::read(path, LIMIT_MIB)?;
        let text = okienko_text::decode(&bytes);

        Ok(Self {
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
            folder: files::folder_of(path).to_owned(),
        })
    }

    pub(super) fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| self.explain(&error))
    }

    /// Reads one value, turning its error into one that names the line and the key.
    pub(super) fn value<V, T>(
        &self,
        value: &Spanned<V>,
        read: impl FnOnce(&V) -> Result<T>,
    ) -> Result<T> {
        read(value.get_ref()).map_err(|error| self.mistake_in(value, error))
    }

    /// Makes an error name the line and the key of the value that caused it.
    pub(super) fn mistake_in<V>(&self, value: &Spanned<V>, error: Error) -> Error {
        let line = self.line_number(value.span().start);
        if let Cause::UnknownProfileKey { key } = error.cause() {
            let key = key.clone();
            return Cause::SetupUnknownKey { key, line }.into();
        }

        let key = self.line(line).split('=').next().unwrap_or_default().trim();
        Error::from(Cause::SetupSyntax { line }).wrapping(error, Some(key))
    }

    /// A path that the file names, with either kind of slash.
    pub(super) fn path(&self, text: &str) -> PathBuf {
        self.folder.join(text.replace('\\', MAIN_SEPARATOR_STR))
    }

    pub(super) fn paths(&self, texts: &[String]) -> Vec<PathBuf> {
        texts.iter().map(|text| self.path(text)).collect()
    }

    fn explain(&self, error: &toml::de::Error) -> Error {
        let line = self.line_number(error.span().map_or(0, |span| span.start));
        let words = error.message();

        if let Some(rest) = words.strip_prefix("unknown field `")
            && let Some((key, expected)) = rest.split_once('`')
        {
            let key = key.to_owned();
            let expected = expected.trim_start_matches([',', ' ']);
            return Cause::SetupUnknownKey { key, line }.detail(expected);
        }

        // In double quotes, the backslashes of a Windows path are escapes.
        if self.line(line).contains('\\') {
            Cause::SetupSyntax { line }.explained(messages::quote_backslash_path(words))
        } else {
            Cause::SetupSyntax { line }.detail(words)
        }
    }

    /// The number, from 1, of the line that holds this byte.
    fn line_number(&self, offset: usize) -> usize {
        let before = self.text.bytes().take(offset);
        1 + before.filter(|&byte| byte == b'\n').count()
    }

    fn line(&self, number: usize) -> &str {
        self.text.lines().nth(number - 1).unwrap_or_default()
    }
}
