//! Errors on their way into the store and back.

use super::format;
use crate::base::{Cause, Code, Error, Language, Problem, error::Summary, messages::Fact};

impl From<&Error> for format::Problem {
    fn from(error: &Error) -> Self {
        let summary = error.summary(Language::default());
        let facts = summary.facts.into_iter().map(|(name, fact)| match fact {
            Fact::Number(number) => (name, format::Fact::Number(number)),
            Fact::Text(text) => (name, format::Fact::Text(text)),
        });

        Self {
            code: summary.code.as_str().into(),
            facts: facts.collect(),
            detail: summary.detail,
        }
    }
}

impl format::Problem {
    pub(crate) fn worded(&self, language: Language) -> Problem {
        let Some(code) = Code::parse(&self.code) else {
            return Cause::Internal.detail(&self.code).problem(language);
        };
        let facts = self
            .facts
            .clone()
            .into_iter()
            .map(|(name, fact)| match fact {
                format::Fact::Number(number) => (name, Fact::Number(number)),
                format::Fact::Text(text) => (name, Fact::Text(text)),
            });

        let summary = Summary {
            code,
            facts: facts.collect(),
            detail: self.detail.clone(),
        };
        summary.problem(language)
    }
}
