//! Register Document Set-b (ITI-42) and Provide and Register Document Set-b (ITI-41).

#[cfg(test)]
mod tests;

use base64::prelude::*;

use super::{
    DocumentEntry, Folder, Submitter,
    ebrim::{Object, new_id},
    registry::Transaction,
    scheme,
    submission_set::SubmissionSet,
};
use crate::{
    Caller, Client, Identifier, Profile,
    error::Result,
    profile::Key,
    repository::{Repository, XDS_NAMESPACE, mtom_request},
    saml::Action,
    xml::{Element, element},
};

/// A new entry, and where it stands among the patient's others.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Submission {
    /// The entry to register. Its status, version, logical id and home community are not sent.
    pub entry: DocumentEntry,
    /// The earlier document that it replaces or adds to, if there is one.
    pub relation: Option<EarlierEntry>,
    /// The folder into which it goes, if any.
    pub folder: Option<FolderChoice>,
}

/// What a new document does to an earlier one, named by its [`DocumentEntry::id`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum EarlierEntry {
    /// The new document takes its place, and the registry deprecates it.
    Replaced(String),
    /// The new document is an addendum to it, and it stays in force.
    AppendedTo(String),
}

/// The folder into which a new entry goes.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum FolderChoice {
    /// One that the patient has, as [`Client::get_all`] found it.
    Existing(Folder),
    /// One that is made in the same submission. Its code is the entry's class.
    New {
        /// The folder's name.
        title: String,
    },
}

impl Submission {
    /// A submission of this entry alone, with no relation and no folder.
    ///
    /// The entry gets a new [`DocumentEntry::id`], by which it can be found if a reply is lost.
    pub fn new(mut entry: DocumentEntry) -> Self {
        entry.id = new_id();
        Self {
            entry,
            relation: None,
            folder: None,
        }
    }

    /// The `SubmitObjectsRequest` as it would be sent now, for a preview. Nothing is sent.
    ///
    /// A text that the registry cannot hold is [`ValueTooLong`](crate::ErrorKind::ValueTooLong).
    pub fn to_xml(
        &self,
        patient: &Identifier,
        submitter: &Submitter,
        profile: &Profile,
    ) -> Result<String> {
        Ok(self.request(patient, submitter, profile)?.to_string())
    }

    fn request(
        &self,
        patient: &Identifier,
        submitter: &Submitter,
        profile: &Profile,
    ) -> Result<Element> {
        let entry_id = &self.entry.id;
        let entry = Object::of_entry(&self.entry);
        let mut set = SubmissionSet::new(patient, submitter, profile, "REGISTER", Some(&entry))?;
        set.add_member(entry_id, &[("SubmissionSetStatus", "Original")]);

        match &self.relation {
            Some(EarlierEntry::Replaced(earlier)) => {
                set.associate(scheme::REPLACES, entry_id, earlier, &[]);
            }
            Some(EarlierEntry::AppendedTo(earlier)) => {
                set.associate(scheme::APPENDS, entry_id, earlier, &[]);
            }
            None => {}
        }

        if let Some(choice) = &self.folder {
            let folder_id = match choice {
                FolderChoice::Existing(folder) => folder.id.clone(),
                FolderChoice::New { title } => {
                    let unique_id = submitter.new_unique_id(profile.text(Key::FolderBranch));
                    self.add_new_folder(&mut set, title, patient, unique_id)?
                }
            };

            // The set holds the folder's link to the entry as a member too.
            let link_id = set.associate(scheme::HAS_MEMBER, &folder_id, entry_id, &[]);
            set.add_member(&link_id, &[]);
        }

        Ok(set.into_request())
    }

    /// Adds an empty folder to the set, and returns the folder's id.
    fn add_new_folder(
        &self,
        set: &mut SubmissionSet,
        title: &str,
        patient: &Identifier,
        unique_id: String,
    ) -> Result<String> {
        let id = new_id();
        let mut folder = Object {
            id: Some(id.clone()),
            name: Some(title.into()),
            ..Object::default()
        };
        folder.set_codes(scheme::FOLDER_CODE, &self.entry.class);
        folder.add_identifier(
            scheme::FOLDER_PATIENT_ID,
            "XDSFolder.patientId",
            patient.to_cx(),
        );
        folder.add_identifier(scheme::FOLDER_UNIQUE_ID, "XDSFolder.uniqueId", unique_id);

        set.add_package(&folder, scheme::FOLDER)?;
        set.add_member(&id, &[]);
        Ok(id)
    }
}

impl Client {
    /// Registers the entry for a document that is kept elsewhere (ITI-42).
    ///
    /// After [`crate::Error::outcome_unknown`], look for the entry with [`Client::own_entries`]
    /// before sending it again.
    pub async fn register_document(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        submission: &Submission,
    ) -> Result<()> {
        let request = submission.request(patient, submitter, self.profile())?;

        self.submit_to_registry(
            caller,
            Some(patient),
            Action::Create,
            Transaction::REGISTER,
            request,
        )
        .await?;
        Ok(())
    }

    /// Hands the document to a repository, which stores it and registers the entry (ITI-41).
    ///
    /// After [`crate::Error::outcome_unknown`], do as for [`Client::register_document`].
    pub async fn provide_document(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        submission: &Submission,
        repository: &Repository,
        document: &[u8],
    ) -> Result<()> {
        let operation = &repository.operation(self.profile().text(Key::Iti41Action));
        let metadata = submission.request(patient, submitter, self.profile())?;
        let inline_document = element("xds:Document")
            .attribute("id", &submission.entry.id)
            .markup(&BASE64_STANDARD.encode(document));
        let content = &element("xds:ProvideAndRegisterDocumentSetRequest")
            .attribute("xmlns:xds", XDS_NAMESPACE)
            .child(metadata)
            .child(inline_document);

        let send = |assertion| async move {
            let request =
                mtom_request(self, operation, &assertion, content.clone(), Some(document))?;
            let reply = self.send_to_repository(request.writing()).await?;
            self.read_receipt(reply).await
        };
        self.with_assertion(caller, Some(patient), Action::Create, send)
            .await?;
        Ok(())
    }
}
