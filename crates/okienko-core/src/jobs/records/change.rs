//! Correcting an entry, which makes a new version of it, and cancelling one.

use p1_client::{
    Caller, Client, Identifier,
    xds::{Availability, Correction, DocumentEntry, EntryStatus, OwnEntry},
};
use serde::Deserialize;

use super::{codes, current_entry, write_once};
use crate::{
    Cause, Job, Result, Session,
    edm::repositories::repository_id,
    journal::{Action, Deed},
};

/// What is absent stays as it is.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct CorrectionForm {
    /// The version that the user was looking at.
    pub version: Option<u32>,
    pub title: Option<String>,
    pub comments: Option<String>,
    pub class: Option<String>,
    pub document_type: Option<String>,
    pub confidentiality: Option<String>,
    pub availability: Option<Availability>,
    pub repository: Option<String>,
}

impl Session {
    /// The current version, for naming it in a confirmation.
    pub async fn own_document(
        &self,
        patient: &Identifier,
        unique_id: &str,
    ) -> Result<DocumentEntry> {
        let deed = Deed::new(Action::SearchDocuments)
            .for_patient(patient)
            .on(unique_id);
        self.call(Job::Documents, deed, |client, caller| async move {
            Ok(current_entry(&client, &caller, Some(patient), unique_id)
                .await?
                .entry)
        })
        .await
    }

    pub async fn correct_document(
        &self,
        patient: &Identifier,
        unique_id: &str,
        form: &CorrectionForm,
    ) -> Result<()> {
        let correction = form.parse()?;
        self.call(
            Job::Documents,
            Deed::new(Action::CorrectDocument)
                .for_patient(patient)
                .on(unique_id),
            |client, caller| async move {
                let current = current_entry(&client, &caller, Some(patient), unique_id).await?;
                if form
                    .version
                    .is_some_and(|seen| Some(seen) != current.entry.version)
                {
                    return Err(Cause::VersionConflict.into());
                }
                self.revise(&client, &caller, patient, &current, &correction)
                    .await
            },
        )
        .await
    }

    /// `entry_id` is the version that the user confirmed.
    pub async fn cancel_document(
        &self,
        patient: &Identifier,
        unique_id: &str,
        entry_id: &str,
    ) -> Result<()> {
        self.call(
            Job::Documents,
            Deed::new(Action::CancelDocument)
                .for_patient(patient)
                .on(unique_id),
            |client, caller| async move {
                let (submitter, current) = (
                    self.submitter()?,
                    current_entry(&client, &caller, Some(patient), unique_id)
                        .await?
                        .entry,
                );
                if current.id != entry_id {
                    return Err(Cause::VersionConflict.into());
                }
                let is_gone = || async {
                    let versions = client
                        .own_entries(&caller, Some(patient), unique_id)
                        .await?;
                    Ok(versions.iter().any(|own| {
                        own.entry.id == current.id && own.entry.status == EntryStatus::Deprecated
                    }))
                };
                write_once(
                    || client.cancel_entry(&caller, patient, &submitter, &current),
                    is_gone,
                )
                .await
            },
        )
        .await
    }

    /// Sends nothing where the entry is already as wanted, so that repeating a correction is harmless.
    pub(super) async fn revise(
        &self,
        client: &Client,
        caller: &Caller,
        patient: &Identifier,
        current: &OwnEntry,
        correction: &Correction,
    ) -> Result<()> {
        let submitter = self.submitter()?;
        if !changes(correction, &current.entry) {
            return Ok(());
        }
        let revision = current.revise(correction);
        let is_there = || async {
            Ok(client
                .own_entries(caller, Some(patient), &current.entry.unique_id)
                .await?
                .iter()
                .any(|own| own.entry.id == revision.id()))
        };
        write_once(
            || client.update_entry(caller, patient, &submitter, &revision),
            is_there,
        )
        .await
    }
}

impl CorrectionForm {
    fn parse(&self) -> Result<Correction> {
        let required = |value: &Option<String>, field| {
            value
                .as_deref()
                .map(|text| crate::text::required(text, field))
                .transpose()
        };
        let mut correction = Correction::default();
        correction.title = required(&self.title, "title")?;
        correction.comments = self.comments.as_deref().map(|text| text.trim().into());
        correction.class = required(&self.class, "class")?
            .as_deref()
            .map(codes::class)
            .transpose()?;
        correction.document_type = required(&self.document_type, "document_type")?
            .as_deref()
            .map(codes::document_type)
            .transpose()?;
        correction.confidentiality = self
            .confidentiality
            .as_deref()
            .map(codes::confidentiality)
            .transpose()?;
        correction.availability = self.availability;
        correction.repository = self.repository.as_deref().map(repository_id).transpose()?;
        Ok(correction)
    }
}

fn changes(correction: &Correction, entry: &DocumentEntry) -> bool {
    let texts = [
        (&correction.title, &entry.title),
        (&correction.comments, &entry.comments),
        (&correction.repository, &entry.repository),
    ];
    let codes = [
        (&correction.class, entry.class.as_ref()),
        (&correction.document_type, entry.document_type.as_ref()),
        (&correction.confidentiality, entry.confidentiality.first()),
    ];
    texts.iter().any(|(new, old)| {
        new.as_deref()
            .is_some_and(|new| new != old.as_deref().unwrap_or_default())
    }) || codes.iter().any(|(new, old)| {
        new.as_ref()
            .is_some_and(|new| Some(&new.code) != old.map(|old| &old.code))
    }) || correction
        .availability
        .is_some_and(|new| new != entry.availability)
}
