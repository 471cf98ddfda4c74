//! Update Document Set (ITI-57): a new version of an entry, or its cancellation.

use super::{
    Availability, Code, DocumentEntry, Submitter, ebrim::Object, query::GET_DOCUMENTS, reply::Keep,
    scheme, submission::Set, writing::new_id,
};
use crate::{
    Caller, Client, ErrorKind, Identifier, Purpose, error::Result, profile::Key, saml::Action,
};

/// An entry with everything that the registry holds on it, so that a new version loses nothing.
#[derive(Clone)]
pub struct OwnEntry {
    pub entry: DocumentEntry,
    source: Object,
}

/// What to change. `None` leaves a field as it is.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Correction {
    pub title: Option<String>,
    pub comments: Option<String>,
    pub class: Option<Code>,
    pub document_type: Option<Code>,
    pub confidentiality: Option<Code>,
    pub availability: Option<Availability>,
    pub repository: Option<String>,
}

/// A new version, with the id by which it can be found if a reply is lost.
#[derive(Clone)]
pub struct Revision {
    object: Object,
    previous_version: u32,
}

impl OwnEntry {
    pub fn revise(&self, correction: &Correction) -> Revision {
        let mut object = self.source.clone();
        object.logical_id = object.logical_id.or(object.id.take());
        object.id = Some(new_id());
        let text = |new: &Option<String>, old: Option<String>| {
            new.clone().or(old).filter(|text| !text.is_empty())
        };
        (object.name, object.description) = (
            text(&correction.title, object.name.take()),
            text(&correction.comments, object.description.take()),
        );
        let codes = [
            (scheme::CLASS, &correction.class),
            (scheme::TYPE, &correction.document_type),
            (scheme::CONFIDENTIALITY, &correction.confidentiality),
        ];
        for (scheme, code) in codes.into_iter().filter(|(_, code)| code.is_some()) {
            object.set_codes(scheme, code);
        }
        if let Some(availability) = correction.availability {
            object.set_availability(availability);
        }
        if correction.repository.is_some() {
            object.set("repositoryUniqueId", correction.repository.clone());
        }
        Revision {
            object,
            previous_version: self.entry.version.unwrap_or(1),
        }
    }
}

impl Revision {
    pub fn id(&self) -> &str {
        self.object.id.as_deref().unwrap_or_default()
    }
}

impl Client {
    /// Every version of the entry for a document that the clinic is about to register or change.
    pub async fn own_entries(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        unique_id: &str,
    ) -> Result<Vec<OwnEntry>> {
        let query = super::query::whole_objects(
            GET_DOCUMENTS,
            "$XDSDocumentEntryUniqueId",
            &[unique_id.into()],
        );
        let is_continued = self.profile().text(Key::OwnLookupPurpose) == "CONTT";
        let caller = &if is_continued {
            caller.clone().for_purpose(Purpose::ContinuedTreatment)
        } else {
            caller.clone()
        };
        let found = self
            .query_as(
                caller,
                patient,
                Action::Update,
                [Key::Iti18Path, Key::Iti18Action],
                query,
                Keep::Sources,
            )
            .await?;
        if found.incomplete && found.documents.is_empty() {
            return Err(ErrorKind::Withheld.into());
        }
        Ok(found
            .documents
            .into_iter()
            .zip(found.sources)
            .map(|(entry, source)| OwnEntry { entry, source })
            .collect())
    }

    pub async fn update_entry(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        revision: &Revision,
    ) -> Result<()> {
        let mut set = Set::new(
            patient,
            submitter,
            self.profile(),
            self.profile().text(Key::UpdateContentType),
            Some(revision.object.clone()),
        )?;
        set.add_member(
            revision.id(),
            &[
                ("SubmissionSetStatus", "Original"),
                ("PreviousVersion", &revision.previous_version.to_string()),
            ],
        );
        self.submit(
            caller,
            Some(patient),
            Action::Update,
            [Key::Iti57Path, Key::Iti57Action],
            set.into_request(),
        )
        .await
        .map(drop)
    }

    pub async fn cancel_entry(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        entry: &DocumentEntry,
    ) -> Result<()> {
        let mut set = Set::new(
            patient,
            submitter,
            self.profile(),
            self.profile().text(Key::UpdateContentType),
            None,
        )?;
        let statuses = [
            ("OriginalStatus", scheme::APPROVED),
            ("NewStatus", scheme::DEPRECATED),
        ];
        set.link_from_set(
            "urn:ihe:iti:2010:AssociationType:UpdateAvailabilityStatus",
            &entry.id,
            &statuses,
        );
        self.submit(
            caller,
            Some(patient),
            Action::Delete,
            [Key::Iti57Path, Key::Iti57Action],
            set.into_request(),
        )
        .await
        .map(drop)
    }
}
