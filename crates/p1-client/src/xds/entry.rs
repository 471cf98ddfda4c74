//! The registry's entry for one document, and what it is made of.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use serde::Serialize;

use super::{
    Institution, Person, QualifiedId, hex,
    hl7::{dtm, escape},
};

/// The index of one document. Times are ISO 8601, at the precision and in the zone that P1 gave.
#[derive(Clone, PartialEq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct DocumentEntry {
    /// The registry's id for this version of the index.
    pub id: String,
    /// The id that all versions of the index share.
    pub logical_id: Option<String>,
    /// The number of this version of the index, which each correction raises.
    pub version: Option<u32>,
    /// Whether this version is in force.
    pub status: EntryStatus,
    /// The document's own id, by which it is fetched: `root^extension`.
    pub unique_id: String,
    /// The document's title.
    pub title: Option<String>,
    /// Free remarks by whoever indexed it.
    pub comments: Option<String>,
    /// When the document was issued.
    pub created: Option<String>,
    /// When the care that it records began.
    pub service_start: Option<String>,
    /// When the care that it records ended.
    pub service_stop: Option<String>,
    /// The patient as the registry knows them, usually by PESEL.
    pub patient: Option<QualifiedId>,
    /// The patient's number in the system that made the document.
    pub source_patient: Option<QualifiedId>,
    /// HL7 `PID` fields, such as `PID-7|19800101`.
    pub source_patient_info: Vec<String>,
    /// The medical event to which it belongs. P1 must have the event before it takes the entry.
    pub medical_event: Option<QualifiedId>,
    /// Who wrote the document.
    pub authors: Vec<Author>,
    /// Who takes legal responsibility for the document.
    pub legal_authenticator: Option<Person>,
    /// The type in P1's dictionary.
    pub class: Option<Code>,
    /// The type in LOINC.
    pub document_type: Option<Code>,
    /// The technical format, such as `urn:extPL:pl-cda`.
    pub format: Option<Code>,
    /// The levels of confidentiality: `N`, `R` or `V` in P1.
    pub confidentiality: Vec<Code>,
    /// The specialty of the provider's cell that gave the care.
    pub facility_type: Option<Code>,
    /// The medical field of the care.
    pub practice_setting: Option<Code>,
    /// Codes of the main clinical acts that it records. These are not P1's medical events.
    pub events: Vec<Code>,
    /// The document's language tag, such as `pl-PL`.
    pub language: Option<String>,
    /// The document's media type, such as `text/xml`.
    pub mime_type: Option<String>,
    /// The document's size in bytes. A fetched document is checked against it.
    pub size: Option<u64>,
    /// The document's SHA-1 in hexadecimal. A fetched document is checked against it.
    pub hash: Option<String>,
    /// Whether the document can be fetched.
    pub availability: Availability,
    /// The OID of the repository that holds the document.
    pub repository: Option<String>,
    /// The community that holds the document. It is repeated in a request to fetch it.
    pub home_community: Option<String>,
    /// A name or an address that the source gave the document. It is never followed.
    pub uri: Option<String>,
    /// Slots that have no field above, or whose value could not be read.
    pub other_slots: Vec<Slot>,
}

/// Whether a version of an entry is in force.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EntryStatus {
    /// In force. A status that is missing or unknown is read as this one.
    #[default]
    Approved,
    /// Replaced, corrected or cancelled.
    Deprecated,
}

/// Whether a document can be fetched from its repository.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
pub enum Availability {
    /// The repository serves it. An entry that does not say is read as online.
    #[default]
    Online,
    /// To be had only from its custodian.
    Offline,
}

/// The author of a document or of a submission: a person, institutions, or both.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Author {
    /// The person, usually identified by a licence number (NPWZ).
    pub person: Option<Person>,
    /// The providers for which the person acted.
    pub institutions: Vec<Institution>,
    /// The person's roles in words, such as `Lekarz`.
    pub roles: Vec<String>,
    /// The person's specialties, as the source wrote them.
    pub specialties: Vec<String>,
}

/// A term from a dictionary. Vendors spell schemes differently, so compare the code alone.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "EntryCode")]
#[non_exhaustive]
pub struct Code {
    /// The code itself, such as `06.10`.
    pub code: String,
    /// The dictionary, as an OID or, more often in P1, as a Polish name.
    pub scheme: Option<String>,
    /// The display name.
    pub name: Option<String>,
}

/// A named list of values, which is how the registry holds most of an entry's metadata.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Slot {
    /// The name, such as `urn:extpl:SlotName:StorageCategory`.
    pub name: String,
    /// The values. One that is to be sent may have at most 256 characters.
    pub values: Vec<String>,
}

/// The patient as the document's source knows them. What is empty is left out.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct PatientDetails {
    /// The family name.
    pub family_name: String,
    /// The given names, with spaces between them.
    pub given_names: String,
    /// The date of birth in ISO 8601. Only the day is sent.
    pub born: String,
    /// The sex as an HL7 code, such as `F` or `M`.
    pub sex: String,
    /// The city in which the patient lives.
    pub city: String,
}

/// Says nothing of the patient, so that it is safe in a log.
impl std::fmt::Debug for DocumentEntry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("DocumentEntry")
            .field("id", &self.id)
            .field("version", &self.version)
            .finish_non_exhaustive()
    }
}

impl DocumentEntry {
    /// Sets the size and the hash to those of the document.
    pub fn describe_content(&mut self, content: &[u8]) {
        let hash = digest(&SHA1_FOR_LEGACY_USE_ONLY, content);

        self.size = Some(content.len() as u64);
        self.hash = Some(hex(hash.as_ref()));
    }

    /// Replaces [`Self::source_patient_info`] with these details, as HL7 `PID` fields.
    pub fn describe_patient(&mut self, details: &PatientDetails) {
        let family_name = escape(&details.family_name);
        let given_names = escape(&details.given_names);
        let mut fields = Vec::new();

        if !family_name.is_empty() || !given_names.is_empty() {
            fields.push(format!("PID-5|{family_name}^{given_names}^^^^^^"));
        }
        if !details.born.is_empty() {
            let day = &dtm(&details.born)[..8];
            fields.push(format!("PID-7|{day}"));
        }
        if !details.sex.is_empty() {
            fields.push(format!("PID-8|{}", escape(&details.sex)));
        }
        if !details.city.is_empty() {
            fields.push(format!("PID-11|{}", escape(&details.city)));
        }

        self.source_patient_info = fields;
    }
}

impl Code {
    /// A code in any scheme. An empty name counts as none.
    pub fn new(code: &str, scheme: &str, name: &str) -> Self {
        Self {
            code: code.into(),
            scheme: Some(scheme.into()),
            name: if name.is_empty() {
                None
            } else {
                Some(name.into())
            },
        }
    }
}
