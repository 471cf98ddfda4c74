//! Every failure has a stable code, a sentence on what happened and a sentence on what to do.

mod cause;
mod field;
mod from_formats;
mod from_p1;

use std::collections::BTreeMap;

use p1_client::ErrorKind;
use serde::Serialize;

pub use self::{
    cause::{Cause, Code},
    field::Field,
};
use super::messages::{Fact, Language, Message};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, free of any language. [`Error::problem`] words it.
#[derive(Debug, Clone)]
pub struct Error(Box<Parts>);

#[derive(Debug, Clone)]
struct Parts {
    cause: Cause,
    detail: Option<Detail>,
    field: Option<Field>,
    item: Option<String>,
    p1: Option<p1_client::Error>,
}

#[derive(Debug, Clone)]
enum Detail {
    /// The words of P1, a library or the operating system.
    Quoted(String),
    Message(Message),
    /// The error behind this one, and what it was found in.
    Inner {
        place: Option<String>,
        error: Error,
    },
}

/// An error as the user reads it.
#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
pub struct Problem {
    pub code: Code,
    pub message: String,
    pub remedy: String,
    /// The words of P1 or of the operating system.
    pub detail: Option<String>,
    /// The form field to correct.
    pub field: Option<Field>,
    /// Which one, where a form has several such fields.
    pub item: Option<String>,
}

/// What is kept of an error for later: enough to word it in any language.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Summary {
    pub(crate) code: Code,
    pub(crate) facts: BTreeMap<String, Fact>,
    pub(crate) detail: Option<String>,
}

impl Error {
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    pub fn code(&self) -> Code {
        self.0.cause.code()
    }

    pub fn problem(&self, language: Language) -> Problem {
        Problem {
            field: self.0.field,
            item: self.0.item.clone(),
            ..self.summary(language).problem(language)
        }
    }

    /// Quotes P1, a library or the operating system.
    #[must_use]
    pub fn detail(mut self, words: impl ToString) -> Self {
        let words = words.to_string();
        self.0.detail = (!words.is_empty()).then_some(Detail::Quoted(words));
        self
    }

    /// Says more, in the catalogue's words.
    #[must_use]
    pub fn explained(mut self, message: Message) -> Self {
        self.0.detail = Some(Detail::Message(message));
        self
    }

    /// Shows the error behind this one, such as a bad value's behind a bad line's.
    #[must_use]
    pub(crate) fn wrapping(mut self, error: Self, place: Option<&str>) -> Self {
        let place = place.map(str::to_owned);
        self.0.detail = Some(Detail::Inner { place, error });
        self
    }

    #[must_use]
    pub(crate) fn in_field(mut self, field: Field) -> Self {
        self.0.field = Some(field);
        self.0.item = None;
        self
    }

    /// For a field of which a form has several.
    #[must_use]
    pub(crate) fn in_item(mut self, field: Field, item: impl ToString) -> Self {
        self.0.field = Some(field);
        self.0.item = Some(item.to_string());
        self
    }

    /// Gives a more telling cause, keeping P1's words and the exchange.
    #[must_use]
    pub(crate) fn because(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub(crate) fn quoted_detail(&self) -> Option<&str> {
        match &self.0.detail {
            Some(Detail::Quoted(words)) => Some(words),
            _ => None,
        }
    }

    pub(crate) fn p1(&self) -> Option<&p1_client::Error> {
        self.0.p1.as_ref()
    }

    /// Whether it is no fault of the item asked for, so that the next item would fail the same way.
    pub(crate) fn is_outage(&self) -> bool {
        let Some(p1) = self.p1() else {
            return false;
        };

        match p1.kind() {
            ErrorKind::Connection(_)
            | ErrorKind::TokenRefused { .. }
            | ErrorKind::Unavailable { .. }
            | ErrorKind::AssistantActsForNobody => true,
            // P1's services send no web pages, so this one comes from a proxy or a gateway.
            _ => p1
                .exchange()
                .is_some_and(|sent| is_web_page(&sent.reply_body)),
        }
    }

    /// `language` is for a detail in our own words; the rest stays free of it.
    pub(crate) fn summary(&self, language: Language) -> Summary {
        let facts = self.0.cause.facts().into_iter();

        Summary {
            code: self.code(),
            facts: facts.map(|(name, fact)| (name.to_owned(), fact)).collect(),
            detail: self.0.detail.as_ref().map(|detail| detail.text(language)),
        }
    }
}

impl Detail {
    fn text(&self, language: Language) -> String {
        let (place, inner) = match self {
            Self::Quoted(words) => return words.clone(),
            Self::Message(message) => return language.text(message.clone()),
            Self::Inner { place, error } => (place, error.problem(language)),
        };

        let sentences = format!("{} {}", inner.message, inner.remedy);
        match (place, inner.detail) {
            (Some(place), _) => format!("{place}: {sentences} ({})", inner.code),
            (None, Some(detail)) => format!("{}: {sentences} {detail}", inner.code),
            (None, None) => format!("{}: {sentences}", inner.code),
        }
    }
}

impl Summary {
    pub(crate) fn problem(&self, language: Language) -> Problem {
        let facts = || self.facts.iter().map(|(name, fact)| (name.as_str(), fact));

        Problem {
            code: self.code,
            message: language.format(self.code.as_str(), None, facts()),
            remedy: language.format(self.code.as_str(), Some("remedy"), facts()),
            detail: self.detail.clone(),
            field: None,
            item: None,
        }
    }
}

impl Cause {
    pub fn problem(self, language: Language) -> Problem {
        Error::from(self).problem(language)
    }

    /// See [`Error::detail`].
    pub fn detail(self, words: impl ToString) -> Error {
        Error::from(self).detail(words)
    }

    /// See [`Error::explained`].
    pub fn explained(self, message: Message) -> Error {
        Error::from(self).explained(message)
    }

    pub(crate) fn in_field(self, field: Field) -> Error {
        Error::from(self).in_field(field)
    }

    pub(crate) fn in_item(self, field: Field, item: impl ToString) -> Error {
        Error::from(self).in_item(field, item)
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(Box::new(Parts {
            cause,
            detail: None,
            field: None,
            item: None,
            p1: None,
        }))
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(_: tokio::task::JoinError) -> Self {
        Cause::Internal.into()
    }
}

/// For programmers, and so in English.
impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let problem = self.problem(Language::English);
        write!(f, "{}: {}", problem.code, problem.message)
    }
}

impl std::error::Error for Error {}

fn is_web_page(body: &str) -> bool {
    let body = body.trim_start_matches('\u{feff}').trim_start();
    let start = body[..body.floor_char_boundary(512)].to_ascii_lowercase();

    // A SOAP fault may quote a page.
    let is_markup = start.starts_with('<') && !start.contains("envelope");
    is_markup && (start.contains("<html") || start.contains("<!doctype html"))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::{cause::DECLARED, *};
    use crate::base::messages::ERROR_VARIABLES;

    #[test]
    fn every_code_is_unique_and_its_sentences_name_exactly_its_facts() {
        let by_code = |list: &[(&'static str, &[&'static str])]| -> BTreeMap<_, BTreeSet<_>> {
            list.iter()
                .map(|(code, facts)| (*code, facts.iter().copied().collect()))
                .collect()
        };

        assert_eq!(by_code(DECLARED).len(), DECLARED.len());
        assert_eq!(by_code(DECLARED), by_code(ERROR_VARIABLES));
    }

    #[test]
    fn every_code_has_both_sentences_in_both_languages() {
        for (code, _) in DECLARED {
            for language in [Language::Polish, Language::English] {
                for part in [None, Some("remedy")] {
                    let sentence = language.format(code, part, std::iter::empty());
                    assert!(sentence.ends_with('.'), "{code}: {sentence}");
                }
            }
        }
    }

    #[test]
    fn every_code_is_in_the_manual() {
        let manual = include_str!("../../../../../docs/errors.md");
        let missing: Vec<_> = DECLARED
            .iter()
            .filter(|(code, _)| !manual.contains(&format!("`{code}`")))
            .collect();

        assert!(missing.is_empty(), "docs/errors.md lacks {missing:?}");
    }

    #[test]
    fn a_count_takes_its_polish_plural() {
        for (count, words) in [
            (1, "czeka jeden komunikat audytu"),
            (2, "czekają 2 komunikaty audytu"),
            (5, "czeka 5 komunikatów audytu"),
            (12, "czeka 12 komunikatów audytu"),
            (22, "czekają 22 komunikaty audytu"),
        ] {
            let problem = Cause::AuditWaiting { count }.problem(Language::Polish);
            assert!(problem.message.contains(words), "{}", problem.message);
        }
    }

    #[test]
    fn a_fact_stays_text_whatever_it_looks_like() {
        for login in ["007", "{ $login }"] {
            let cause = Cause::LoginTaken {
                login: login.into(),
            };
            let message = cause.problem(Language::Polish).message;
            assert_eq!(message, format!("Login {login} jest już zajęty."));
        }
    }
}
