//! What `--json` prints. Scripts rely on it: add keys, but never rename, retype or remove one.
//!
//! No type of the core is serialised, so the core is free to change. Those of `p1-client` are
//! released themselves, and are embedded as they are.

pub(crate) mod administration;
pub(crate) mod documents;
pub(crate) mod profile;
pub(crate) mod proofs;
pub(crate) mod reports;

use std::path::Path;

use serde::Serialize;

use crate::text;

/// The answer of any command that fails as a whole.
#[derive(Serialize)]
pub(crate) struct Failure {
    error: Problem,
}

/// An error or a warning.
#[derive(Serialize)]
pub(crate) struct Problem {
    code: &'static str,
    message: String,
    remedy: String,
    detail: Option<String>,
    field: Option<String>,
}

/// The answer of a command that only saves a file.
#[derive(Serialize)]
pub(crate) struct SavedFile {
    file: PathText,
}

/// The answer of `completions`.
#[derive(Serialize)]
pub(crate) struct Completions<'a> {
    pub(crate) script: &'a str,
}

/// A path as text. JSON cannot hold one that is not Unicode, so such bytes are replaced.
#[derive(Serialize)]
pub(crate) struct PathText(String);

/// Converts each of the core's values.
pub(crate) fn list<'a, Core, Json: From<&'a Core>>(values: &'a [Core]) -> Vec<Json> {
    values.iter().map(Json::from).collect()
}

impl From<&okienko_core::Problem> for Failure {
    fn from(problem: &okienko_core::Problem) -> Self {
        Self {
            error: problem.into(),
        }
    }
}

impl From<&okienko_core::Problem> for Problem {
    fn from(problem: &okienko_core::Problem) -> Self {
        Self {
            code: problem.code.as_str(),
            message: problem.message.clone(),
            remedy: problem.remedy.clone(),
            detail: problem.detail.clone(),
            field: text::field_path(problem),
        }
    }
}

impl From<&Path> for SavedFile {
    fn from(file: &Path) -> Self {
        Self {
            file: PathText::of(file),
        }
    }
}

impl PathText {
    pub(crate) fn of(path: impl AsRef<Path>) -> Self {
        Self(path.as_ref().display().to_string())
    }
}
