//! A document made ready to show, with what its reader must be warned of.

use std::path::Path;

use p1_client::Identifier;
use serde::Serialize;

use super::{Content, plain_text};
use crate::base::{Cause, Language, Problem, Result, files, messages};

pub(super) const SHOWN_MIB: u64 = 64;

#[derive(Clone, Serialize, specta::Type)]
pub struct Reading {
    pub content: Content,
    /// Another patient's document (EDM-09) must be shown loudly.
    pub warnings: Vec<Problem>,
}

impl Reading {
    /// For `edm show`, which has nothing to say of a file that is not a clinical document.
    pub fn open_cda(path: &Path, language: Language) -> Result<Self> {
        let bytes = files::read(path, SHOWN_MIB)?;

        let document = p1_cda::Document::parse(&bytes).map_err(|error| {
            match &*Content::extension_of(&bytes) {
                "xml" | "txt" | "dat" => Cause::NotCda.detail(error),
                kind => Cause::NotCda.explained(messages::file_is_of_kind(kind.to_uppercase())),
            }
        })?;

        let document = Box::new(document);
        Ok(Self::of(Content::Cda { document }, None, language))
    }

    pub fn plain_text(&self, language: Language) -> Option<String> {
        Some(plain_text::of(self.content.cda()?, language))
    }

    /// An attachment's bytes, and a name to save them under.
    pub fn attachment(&self, index: usize) -> Result<(&[u8], String)> {
        let attachment = self
            .content
            .cda()
            .and_then(|document| document.attachments.get(index));
        let content = attachment
            .and_then(|attachment| attachment.content.as_deref())
            .ok_or(Cause::Gone)?;

        let name = format!("zalacznik-{}.{}", index + 1, Content::extension_of(content));
        Ok((content, name))
    }

    /// `patient` is whose it is expected to be.
    pub(super) fn of(content: Content, patient: Option<&Identifier>, language: Language) -> Self {
        let mut causes = Vec::new();

        if patient.is_some_and(|patient| content.names_another_than(patient)) {
            causes.push(Cause::OtherPatient);
        }
        if let Some(document) = content.cda() {
            if !document.further_patients.is_empty() {
                causes.push(Cause::SeveralPatients);
            }
            if document
                .attachments
                .iter()
                .any(|attachment| attachment.over_limit)
            {
                causes.push(Cause::AttachmentsOverLimit);
            }
            if document.signed {
                causes.push(Cause::SignatureNotVerified);
            }
        }

        Self {
            content,
            warnings: causes
                .into_iter()
                .map(|cause| cause.problem(language))
                .collect(),
        }
    }
}
