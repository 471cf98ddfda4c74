//! Register Document Set-b (ITI-42) and Provide and Register Document Set-b (ITI-41).

use base64::prelude::*;
use jiff::Timestamp;

use super::{
    Author, Code, DocumentEntry, Folder, ebrim::Object, query::slot, scheme, writing::new_id,
};
use crate::{
    Caller, Client, Identifier, Oid, Profile,
    error::Result,
    profile::Key,
    repository::{Repository, mtom_request},
    saml::Action,
    soap::{Addressing, Operation, Version},
    xml::{Element, element},
};

const HAS_MEMBER: &str = "urn:oasis:names:tc:ebxml-regrep:AssociationType:HasMember";

/// Who sends a change to the registry.
#[derive(Debug, Clone)]
pub struct Submitter {
    pub(super) node: Oid,
    pub(super) author: Author,
}

/// A new entry, and where it stands among the patient's others.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Submission {
    pub entry: DocumentEntry,
    pub relation: Option<EarlierEntry>,
    pub folder: Option<FolderChoice>,
}

/// What a new document does to an earlier one, named by its [`DocumentEntry::id`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum EarlierEntry {
    Replaced(String),
    AppendedTo(String),
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum FolderChoice {
    Existing(Folder),
    New { title: String },
}

/// A submission set under construction.
pub(super) struct Set {
    id: String,
    objects: Vec<Element>,
}

impl Submitter {
    /// `node` is the clinic's own OID node, under which it makes ids.
    pub fn new(node: Oid, author: Author) -> Self {
        Self { node, author }
    }
}

impl Submission {
    /// Gives the entry its id in the registry, by which it can be found if a reply is lost.
    pub fn new(entry: DocumentEntry) -> Self {
        Self {
            entry: DocumentEntry {
                id: new_id(),
                ..entry
            },
            relation: None,
            folder: None,
        }
    }

    /// The `SubmitObjectsRequest` as it would be sent now.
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
        let id = &self.entry.id;
        let mut set = Set::new(
            patient,
            submitter,
            profile,
            "REGISTER",
            Some(Object::of_entry(&self.entry)),
        )?;
        set.add_member(id, &[("SubmissionSetStatus", "Original")]);
        if let Some(earlier) = &self.relation {
            let (kind, target) = match earlier {
                EarlierEntry::Replaced(target) => ("RPLC", target),
                EarlierEntry::AppendedTo(target) => ("APND", target),
            };
            set.link(
                &format!("urn:ihe:iti:2007:AssociationType:{kind}"),
                id,
                target,
                &[],
            );
        }
        let folder = match &self.folder {
            None => return Ok(set.into_request()),
            Some(FolderChoice::Existing(folder)) => folder.id.clone(),
            Some(FolderChoice::New { title }) => {
                let mut folder = Object {
                    id: Some(new_id()),
                    name: Some(title.clone()),
                    ..Object::default()
                };
                folder.set_codes(scheme::FOLDER_CODE, &self.entry.class);
                folder.identify(
                    scheme::FOLDER_PATIENT_ID,
                    "XDSFolder.patientId",
                    patient.to_cx(),
                );
                folder.identify(
                    scheme::FOLDER_UNIQUE_ID,
                    "XDSFolder.uniqueId",
                    unique_id(submitter, profile.text(Key::FolderBranch)),
                );
                let folder = set.add_package(&folder, scheme::FOLDER)?;
                set.add_member(&folder, &[]);
                folder
            }
        };
        // The set holds the folder's link to the entry as a member too.
        let link = set.link(HAS_MEMBER, &folder, id, &[]);
        set.add_member(&link, &[]);
        Ok(set.into_request())
    }
}

impl Client {
    /// After [`crate::Error::outcome_unknown`], look for the entry with [`Client::own_entries`] before sending it again.
    pub async fn register_document(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        submission: &Submission,
    ) -> Result<()> {
        let request = submission.request(patient, submitter, self.profile())?;
        self.submit(
            caller,
            Some(patient),
            Action::Create,
            [Key::Iti42Path, Key::Iti42Action],
            request,
        )
        .await
        .map(drop)
    }

    /// Hands the document to a repository, which stores it and registers the entry.
    pub async fn provide_document(
        &self,
        caller: &Caller,
        patient: &Identifier,
        submitter: &Submitter,
        submission: &Submission,
        repository: &Repository,
        document: &[u8],
    ) -> Result<()> {
        let action = self.profile().text(Key::Iti41Action);
        let operation = &Operation {
            url: repository.url.clone(),
            action,
            version: Version::Soap12,
            addressing: Addressing::Sent,
        };
        let content = &element("xds:ProvideAndRegisterDocumentSetRequest")
            .attribute("xmlns:xds", "urn:ihe:iti:xds-b:2007")
            .child(submission.request(patient, submitter, self.profile())?)
            .child(
                element("xds:Document")
                    .attribute("id", &submission.entry.id)
                    .markup(&BASE64_STANDARD.encode(document)),
            );
        self.with_assertion(
            caller,
            Some(patient),
            Action::Create,
            |assertion| async move {
                let request =
                    mtom_request(self, operation, &assertion, content.clone(), Some(document))?
                        .writing();
                self.read_registry_reply(
                    self.send_to_repository(request).await?,
                    super::reply::Keep::Entries,
                )
                .await?
                .into_receipt()
                .map(drop)
            },
        )
        .await
    }

    /// Sends a write and returns the `requestId` of its reply, if it has one.
    pub(super) async fn submit(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        [path, name]: [Key; 2],
        request: Element,
    ) -> Result<Option<String>> {
        let (url, name) = (self.profile().url(path, &[]), self.profile().text(name));
        let (operation, request) = (
            &Operation {
                url,
                action: name,
                version: Version::Soap12,
                addressing: Addressing::Sent,
            },
            &request,
        );
        self.with_assertion(caller, patient, action, |assertion| async move {
            let request = self
                .soap_request(operation, Some(&assertion), request.clone())?
                .writing();
            self.read_registry_reply(
                self.0.transport.send(request).await?,
                super::reply::Keep::Entries,
            )
            .await?
            .into_receipt()
        })
        .await
    }
}

impl Set {
    /// `kind` is P1's code for what the submission does.
    pub(super) fn new(
        patient: &Identifier,
        submitter: &Submitter,
        profile: &Profile,
        kind: &str,
        entry: Option<Object>,
    ) -> Result<Self> {
        let mut package = Object {
            id: Some(new_id()),
            ..Object::default()
        };
        // Polish local time, not UTC as in IHE (rule REG.WER.4636).
        package.set(
            "submissionTime",
            [submission_time(Timestamp::now(), profile)],
        );
        package
            .parts
            .push(Object::of_author(scheme::SET_AUTHOR, &submitter.author));
        package.set_codes(scheme::SET_CONTENT, [&Code::new(kind, "Typ wysyłki", kind)]);
        package.identify(
            scheme::SET_UNIQUE_ID,
            "XDSSubmissionSet.uniqueId",
            unique_id(submitter, "20"),
        );
        package.identify(
            scheme::SET_SOURCE_ID,
            "XDSSubmissionSet.sourceId",
            submitter.node.to_string(),
        );
        package.identify(
            scheme::SET_PATIENT_ID,
            "XDSSubmissionSet.patientId",
            patient.to_cx(),
        );
        let entry = entry.map(|entry| {
            entry
                .to_element("rim:ExtrinsicObject")
                .map(|entry| entry.attribute("objectType", scheme::STABLE_ENTRY))
        });
        let mut set = Self {
            id: String::new(),
            objects: Vec::from_iter(entry.transpose()?),
        };
        set.id = set.add_package(&package, scheme::SUBMISSION_SET)?;
        Ok(set)
    }

    pub(super) fn add_member(&mut self, member: &str, slots: &[(&str, &str)]) {
        self.link_from_set(HAS_MEMBER, member, slots);
    }

    pub(super) fn link_from_set(&mut self, kind: &str, target: &str, slots: &[(&str, &str)]) {
        self.link(kind, &self.id.clone(), target, slots);
    }

    pub(super) fn into_request(self) -> Element {
        submit_objects(self.objects)
    }

    fn add_package(&mut self, package: &Object, node: &str) -> Result<String> {
        let id = package.id.clone().unwrap_or_default();
        let label = element("rim:Classification")
            .attribute("id", &new_id())
            .attribute("classifiedObject", &id)
            .attribute("classificationNode", node);
        self.objects
            .extend([package.to_element("rim:RegistryPackage")?, label]);
        Ok(id)
    }

    fn link(&mut self, kind: &str, source: &str, target: &str, slots: &[(&str, &str)]) -> String {
        let id = new_id();
        let link = element("rim:Association")
            .attribute("id", &id)
            .attribute("associationType", kind)
            .attribute("sourceObject", source)
            .attribute("targetObject", target);
        self.objects.push(
            link.children(
                slots
                    .iter()
                    .map(|(name, value)| slot(name, &[(*value).into()])),
            ),
        );
        id
    }
}

pub(super) fn submit_objects(objects: Vec<Element>) -> Element {
    element("lcm:SubmitObjectsRequest")
        .attribute("xmlns:lcm", "urn:oasis:names:tc:ebxml-regrep:xsd:lcm:3.0")
        .attribute("xmlns:rim", scheme::RIM)
        .child(element("rim:RegistryObjectList").children(objects))
}

fn unique_id(submitter: &Submitter, branch: &str) -> String {
    format!(
        "{}.{branch}^{:016x}",
        submitter.node,
        uuid::Uuid::new_v4().as_u128() as u64
    )
}

fn submission_time(now: Timestamp, profile: &Profile) -> String {
    profile
        .zone()
        .to_datetime(now)
        .strftime("%Y%m%d%H%M%S")
        .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn submission_time_is_polish_in_summer_and_in_winter() {
        let at = |instant: &str| {
            submission_time(
                instant.parse().unwrap(),
                &Profile::custom("https://localhost").unwrap(),
            )
        };
        assert_eq!(at("2026-07-01T22:30:00Z"), "20260702003000");
        assert_eq!(at("2026-12-21T22:30:00Z"), "20261221233000");
        assert_eq!(
            [at("2026-03-29T00:59:59Z"), at("2026-03-29T01:00:00Z")],
            ["20260329015959", "20260329030000"]
        );
    }
}
