//! Correcting an entry, which makes a new version of it, and cancelling one.

use p1_client::{
    Identifier,
    xds::{Availability, Code, Correction, DocumentEntry, OwnEntry},
};
use serde::Deserialize;

use super::{
    bulk, codes,
    registry::{self, current_entry},
    unsettled::settle_document,
};
use crate::{
    base::{Cause, Field, Result, text::required},
    jobs::repositories::repository_id,
    run::{Job, Permission, Session, Write},
    station::{
        journal::{Action, Entry},
        workstation::Event,
    },
    store::format::Sign,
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

/// The current version of one of the clinic's entries, for naming it in a confirmation.
pub async fn own_document(
    session: &Session,
    patient: &Identifier,
    unique_id: &str,
) -> Result<DocumentEntry> {
    let entry = Entry::new(Action::SearchDocuments)
        .for_patient(patient)
        .on(unique_id);
    let job = session.attempt(Permission::Documents, &entry).await?;
    settle_document(&job, unique_id).await?;

    job.read(entry, |p1| async move {
        Ok(current_entry(&p1, Some(patient), unique_id).await?.entry)
    })
    .await
}

pub async fn correct(
    session: &Session,
    patient: &Identifier,
    unique_id: &str,
    form: &CorrectionForm,
) -> Result<()> {
    let correction = form.parse()?;
    let entry = Entry::new(Action::CorrectDocument)
        .for_patient(patient)
        .on(unique_id);
    let job = &session.attempt(Permission::Documents, &entry).await?;
    settle_document(job, unique_id).await?;

    job.write(entry, |write| async move {
        let current = current_entry(&write.call, Some(patient), unique_id).await?;
        if form
            .version
            .is_some_and(|seen| Some(seen) != current.entry.version)
        {
            return Err(Cause::VersionConflict.into());
        }

        if let Some(availability) = correction.availability {
            supersede_bulk_changes(job, unique_id, availability).await?;
        }
        revise(job, &write, patient, &current, &correction).await
    })
    .await
}

/// Withdraws an entry. `entry_id` is the version that the user confirmed.
pub async fn cancel(
    session: &Session,
    patient: &Identifier,
    unique_id: &str,
    entry_id: &str,
) -> Result<()> {
    let entry = Entry::new(Action::CancelDocument)
        .for_patient(patient)
        .on(unique_id);
    let job = &session.attempt(Permission::Documents, &entry).await?;
    settle_document(job, unique_id).await?;

    job.write(entry, |write| async move {
        let p1 = &write.call;
        let submitter = registry::submitter(job)?;
        let current = current_entry(p1, Some(patient), unique_id).await?.entry;
        if current.id != entry_id {
            return Err(Cause::VersionConflict.into());
        }

        let sign = Sign::Cancelled {
            entry: current.id.clone(),
        };
        let request = || {
            p1.client
                .cancel_entry(&p1.caller, patient, &submitter, &current)
        };
        registry::send_once(&write, patient, unique_id, sign, request).await
    })
    .await
}

/// Sends nothing where the entry is already as wanted, so that repeating a correction is harmless.
pub(super) async fn revise(
    job: &Job,
    write: &Write,
    patient: &Identifier,
    current: &OwnEntry,
    correction: &Correction,
) -> Result<()> {
    let submitter = registry::submitter(job)?;
    if !would_change(correction, &current.entry) {
        return Ok(());
    }

    let p1 = &write.call;
    let revision = current.revise(correction);
    let sign = Sign::Revised {
        entry: revision.id().into(),
    };
    let request = || {
        p1.client
            .update_entry(&p1.caller, patient, &submitter, &revision)
    };

    registry::send_once(write, patient, &current.entry.unique_id, sign, request).await
}

impl CorrectionForm {
    fn parse(&self) -> Result<Correction> {
        let mut correction = Correction::default();

        if let Some(title) = &self.title {
            correction.title = Some(required(title, Field::Title)?);
        }
        if let Some(class) = &self.class {
            correction.class = Some(codes::class(&required(class, Field::Class)?)?);
        }
        if let Some(kind) = &self.document_type {
            correction.document_type =
                Some(codes::document_type(&required(kind, Field::DocumentType)?)?);
        }
        if let Some(level) = &self.confidentiality {
            correction.confidentiality = Some(codes::confidentiality(level)?);
        }
        if let Some(repository) = &self.repository {
            correction.repository = Some(repository_id(repository)?);
        }

        correction.comments = self.comments.as_deref().map(|text| text.trim().into());
        correction.availability = self.availability;
        Ok(correction)
    }
}

/// Otherwise a bulk change that is still waiting would undo this one.
async fn supersede_bulk_changes(
    job: &Job,
    unique_id: &str,
    availability: Availability,
) -> Result<()> {
    let environment = job.environment();
    let unique_id = unique_id.to_owned();
    job.note(move |db| bulk::supersede(db, environment, [unique_id.as_str()], availability.into()))
        .await?;

    job.announce(Event::BulkChanged);
    Ok(())
}

fn would_change(correction: &Correction, entry: &DocumentEntry) -> bool {
    let text_differs = |new: &Option<String>, old: &Option<String>| {
        new.as_deref()
            .is_some_and(|new| new != old.as_deref().unwrap_or_default())
    };
    let code_differs = |new: &Option<Code>, old: Option<&Code>| {
        new.as_ref()
            .is_some_and(|new| old.is_none_or(|old| old.code != new.code))
    };

    text_differs(&correction.title, &entry.title)
        || text_differs(&correction.comments, &entry.comments)
        || text_differs(&correction.repository, &entry.repository)
        || code_differs(&correction.class, entry.class.as_ref())
        || code_differs(&correction.document_type, entry.document_type.as_ref())
        || code_differs(&correction.confidentiality, entry.confidentiality.first())
        || correction
            .availability
            .is_some_and(|new| new != entry.availability)
}
