//! Update Document Set (ITI-57): a new version of an entry, or its cancellation.

use super::{
    Availability, Code, DocumentEntry, Submitter,
    ebrim::{Object, new_id},
    query::query_by_unique_ids,
    registry::Transaction,
    reply::Keep,
    scheme,
    submission_set::SubmissionSet,
};
use crate::{
    Caller, Client, ErrorKind, Identifier, Purpose, error::Result, profile::Key, saml::Action,
};

/// An entry with everything that the registry holds on it, so that a new version loses nothing.
#[derive(Clone)]
pub struct OwnEntry {
    /// The entry as a search would give it. To change it, use [`OwnEntry::revise`].
    pub entry: DocumentEntry,
    object: Object,
}

/// What to change in an entry. `None` leaves a field as it is.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Correction {
    /// The new title. An empty one removes it.
    pub title: Option<String>,
    /// The new comments. An empty text removes them.
    pub comments: Option<String>,
    /// The new type in P1's dictionary.
    pub class: Option<Code>,
    /// The new type in LOINC.
    pub document_type: Option<Code>,
    /// The level of confidentiality that replaces all present ones.
    pub confidentiality: Option<Code>,
    /// Whether the document can be fetched from now on.
    pub availability: Option<Availability>,
    /// The OID of the repository that now holds the document. The document itself is not moved.
    pub repository: Option<String>,
}

/// A new version of an entry, ready for [`Client::update_entry`].
#[derive(Clone)]
pub struct Revision {
    object: Object,
    previous_version: u32,
}

impl OwnEntry {
    /// Prepares the entry's next version, which differs by the correction. Nothing is sent.
    pub fn revise(&self, correction: &Correction) -> Revision {
        let mut object = self.object.clone();

        // The id of the first version is the logical id of them all.
        object.logical_id = object.logical_id.or(object.id);
        object.id = Some(new_id());

        object.name = corrected_text(object.name, correction.title.as_deref());
        object.description = corrected_text(object.description, correction.comments.as_deref());

        if let Some(class) = &correction.class {
            object.set_codes(scheme::CLASS, [class]);
        }
        if let Some(document_type) = &correction.document_type {
            object.set_codes(scheme::TYPE, [document_type]);
        }
        if let Some(confidentiality) = &correction.confidentiality {
            object.set_codes(scheme::CONFIDENTIALITY, [confidentiality]);
        }
        if let Some(availability) = correction.availability {
            object.set_availability(availability);
        }
        if let Some(repository) = &correction.repository {
            object.set_slot("repositoryUniqueId", [repository.clone()]);
        }

        Revision {
            object,
            previous_version: self.entry.version.unwrap_or(1),
        }
    }
}

impl Revision {
    /// The new version's [`DocumentEntry::id`], by which it can be found if a reply is lost.
    pub fn id(&self) -> &str {
        self.object.id.as_deref().unwrap_or_default()
    }
}

impl Client {
    /// Gets every version of the entry for a document that the clinic registers or changes.
    ///
    /// The list is empty where the registry has none. Where it has the entry and hides it from
    /// this caller, the error is [`ErrorKind::Withheld`]. That P1 allows the look-up with no
    /// `patient` is an assumption.
    pub async fn own_entries(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        unique_id: &str,
    ) -> Result<Vec<OwnEntry>> {
        let mut caller = caller.clone();
        if self.profile().text(Key::OwnLookupPurpose) == "CONTT" {
            caller = caller.for_purpose(Purpose::ContinuedTreatment);
        }

        let query = query_by_unique_ids(&[unique_id.into()]);
        let found = self
            .query_registry(
                &caller,
                patient,
                Action::Update,
                Transaction::QUERY,
                query,
                Keep::EntryObjects,
            )
            .await?;
        if found.incomplete && found.documents.is_empty() {
            return Err(ErrorKind::Withheld.into());
        }

        let versions = found.documents.into_iter().zip(found.objects);
        Ok(versions
            .map(|(entry, object)| OwnEntry { entry, object })
            .collect())
    }

    /// Registers a new version of an entry, which deprecates the one before it.
    ///
    /// After [`crate::Error::outcome_unknown`], look for [`Revision::id`] with
    /// [`Client::own_entries`] before sending it again.
    pub async fn update_entry(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        revision: &Revision,
    ) -> Result<()> {
        let previous_version = revision.previous_version.to_string();
        let slots = [
            ("SubmissionSetStatus", "Original"),
            ("PreviousVersion", &previous_version),
        ];
        let mut set = self.update_set(patient, submitter, Some(&revision.object))?;
        set.add_member(revision.id(), &slots);

        self.send_update(caller, patient, Action::Update, set).await
    }

    /// Withdraws an entry that is in force, by deprecating it. The document is not touched.
    ///
    /// After [`crate::Error::outcome_unknown`], [`Client::own_entries`] shows whether it was done.
    pub async fn cancel_entry(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        entry: &DocumentEntry,
    ) -> Result<()> {
        let slots = [
            ("OriginalStatus", scheme::APPROVED),
            ("NewStatus", scheme::DEPRECATED),
        ];
        let mut set = self.update_set(patient, submitter, None)?;
        set.associate_with_set(scheme::UPDATES_STATUS, &entry.id, &slots);

        self.send_update(caller, patient, Action::Delete, set).await
    }

    fn update_set(
        &self,
        patient: &Identifier,
        submitter: &Submitter,
        entry: Option<&Object>,
    ) -> Result<SubmissionSet> {
        let content_type = self.profile().text(Key::UpdateContentType);
        SubmissionSet::new(patient, submitter, self.profile(), content_type, entry)
    }

    async fn send_update(
        &self,
        caller: &Caller,
        patient: &Identifier,
        action: Action,
        set: SubmissionSet,
    ) -> Result<()> {
        let request = set.into_request();

        self.submit_to_registry(caller, Some(patient), action, Transaction::UPDATE, request)
            .await?;
        Ok(())
    }
}

/// The new text if there is one, or else the old. An empty text is none.
fn corrected_text(old: Option<String>, new: Option<&str>) -> Option<String> {
    new.map(str::to_owned)
        .or(old)
        .filter(|text| !text.is_empty())
}
