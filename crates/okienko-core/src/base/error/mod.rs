//! Every failure has a stable code, a sentence on what happened and a sentence on what to do.

mod cause;
mod from_p1;

use std::{collections::BTreeMap, sync::LazyLock};

use serde::{Deserialize, Serialize};

pub use self::cause::Cause;
use crate::Language;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone)]
pub struct Error(Box<Parts>);

#[derive(Debug, Clone)]
struct Parts {
    cause: Cause,
    detail: Option<String>,
    field: Option<String>,
    p1: Option<p1_client::Error>,
}

/// An error as the user reads it, in the current language.
#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
pub struct Problem {
    pub code: String,
    pub message: String,
    pub remedy: String,
    /// The words of P1 or of the operating system.
    pub detail: Option<String>,
    /// The form field to correct.
    pub field: Option<String>,
}

/// An error as the store keeps it: free of any language.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Recorded {
    code: String,
    facts: BTreeMap<String, String>,
    detail: Option<String>,
}

type Catalogue = BTreeMap<String, [String; 2]>;

static POLISH: LazyLock<Catalogue> =
    LazyLock::new(|| toml::from_str(include_str!("pl.toml")).expect("tested"));
static ENGLISH: LazyLock<Catalogue> =
    LazyLock::new(|| toml::from_str(include_str!("en.toml")).expect("tested"));

impl Error {
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    pub(crate) fn code(&self) -> &'static str {
        self.0.cause.code()
    }

    #[must_use]
    pub fn detail(mut self, detail: impl ToString) -> Self {
        self.0.detail = Some(detail.to_string()).filter(|detail| !detail.is_empty());
        self
    }

    #[must_use]
    pub(crate) fn in_field(mut self, field: impl Into<String>) -> Self {
        self.0.field = Some(field.into());
        self
    }

    pub fn problem(&self) -> Problem {
        Problem {
            field: self.0.field.clone(),
            ..self.record().problem()
        }
    }

    /// Gives a more telling cause, keeping P1's words and the exchange.
    pub(crate) fn because(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub(crate) fn p1(&self) -> Option<&p1_client::Error> {
        self.0.p1.as_ref()
    }

    /// It is no fault of the item asked for, and the next item would fail the same way.
    pub(crate) fn is_outage(&self) -> bool {
        use p1_client::ErrorKind::{AssistantActsForNobody, Connection, TokenRefused, Unavailable};
        matches!(
            self.p1().map(p1_client::Error::kind),
            Some(Connection(_) | TokenRefused { .. } | Unavailable { .. } | AssistantActsForNobody)
        )
    }

    pub(crate) fn record(&self) -> Recorded {
        let facts = self
            .0
            .cause
            .facts()
            .into_iter()
            .map(|(name, value)| (name.to_owned(), value));
        Recorded {
            code: self.code().to_owned(),
            facts: facts.collect(),
            detail: self.0.detail.clone(),
        }
    }
}

impl Recorded {
    pub(crate) fn problem(&self) -> Problem {
        let catalogue = Language::current().pick(&POLISH, &ENGLISH);
        let [message, remedy] = catalogue
            .get(&self.code)
            .cloned()
            .unwrap_or_default()
            .map(|text| self.fill(&text));
        Problem {
            code: self.code.clone(),
            message,
            remedy,
            detail: self.detail.clone(),
            field: None,
        }
    }

    /// In one pass, so that a fact which looks like a placeholder stays text.
    fn fill(&self, template: &str) -> String {
        let pieces = template.split(['{', '}']).enumerate();
        pieces
            .map(|(at, piece)| {
                if at % 2 == 0 {
                    piece
                } else {
                    self.facts.get(piece).map_or("?", String::as_str)
                }
            })
            .collect()
    }
}

impl Cause {
    pub fn detail(self, detail: impl ToString) -> Error {
        Error::from(self).detail(detail)
    }

    pub(crate) fn in_field(self, field: impl Into<String>) -> Error {
        Error::from(self).in_field(field)
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(Box::new(Parts {
            cause,
            detail: None,
            field: None,
            p1: None,
        }))
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        error.problem()
    }
}

impl From<Cause> for Problem {
    fn from(cause: Cause) -> Self {
        Error::from(cause).problem()
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(_: tokio::task::JoinError) -> Self {
        Cause::Internal.into()
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}: {}", self.code(), self.problem().message)
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::{cause::DECLARED, *};

    #[test]
    fn every_code_is_unique_and_has_both_sentences_in_both_languages() {
        for catalogue in [&*POLISH, &*ENGLISH] {
            assert_eq!(catalogue.len(), DECLARED.len());
            for (code, facts) in DECLARED {
                let sentences = catalogue
                    .get(*code)
                    .unwrap_or_else(|| panic!("{code} has no message"));
                assert!(
                    sentences.iter().all(|sentence| sentence.ends_with('.')),
                    "{code}"
                );
                let text = sentences.join(" ");
                let mut named: Vec<_> = text.split(['{', '}']).skip(1).step_by(2).collect();
                named.sort_unstable();
                named.dedup();
                let mut facts = facts.to_vec();
                facts.sort_unstable();
                assert_eq!(named, facts, "{code}");
            }
        }
    }

    #[test]
    fn every_code_is_in_the_manual() {
        let manual = include_str!("../../../../docs/errors.md");
        let missing: Vec<_> = DECLARED
            .iter()
            .filter(|(code, _)| !manual.contains(&format!("`{code}`")))
            .collect();
        assert!(missing.is_empty(), "docs/errors.md lacks {missing:?}");
    }
}
