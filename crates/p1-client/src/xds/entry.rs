use serde::Serialize;

use super::{
    Institution, Person, QualifiedId,
    ebrim::Object,
    hl7::{component, dtm, escape, iso_time},
    scheme,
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
    pub version: Option<u32>,
    pub status: EntryStatus,
    /// The document's own id, by which it is fetched.
    pub unique_id: String,
    pub title: Option<String>,
    pub comments: Option<String>,
    pub created: Option<String>,
    pub service_start: Option<String>,
    pub service_stop: Option<String>,
    pub patient: Option<QualifiedId>,
    pub source_patient: Option<QualifiedId>,
    /// HL7 `PID` fields, such as `PID-7|19800101`.
    pub source_patient_info: Vec<String>,
    pub medical_event: Option<QualifiedId>,
    pub authors: Vec<Author>,
    pub legal_authenticator: Option<Person>,
    /// The type in P1's dictionary.
    pub class: Option<Code>,
    /// The type in LOINC.
    pub document_type: Option<Code>,
    pub format: Option<Code>,
    pub confidentiality: Vec<Code>,
    pub facility_type: Option<Code>,
    pub practice_setting: Option<Code>,
    pub events: Vec<Code>,
    pub language: Option<String>,
    pub mime_type: Option<String>,
    pub size: Option<u64>,
    /// SHA-1 in hexadecimal.
    pub hash: Option<String>,
    pub availability: Availability,
    pub repository: Option<String>,
    pub home_community: Option<String>,
    pub uri: Option<String>,
    /// Slots that have no field above, or whose value could not be read.
    pub other_slots: Vec<Slot>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EntryStatus {
    #[default]
    Approved,
    /// Replaced, corrected or cancelled.
    Deprecated,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
pub enum Availability {
    #[default]
    Online,
    /// To be had only from its custodian.
    Offline,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Author {
    pub person: Option<Person>,
    pub institutions: Vec<Institution>,
    pub roles: Vec<String>,
    pub specialties: Vec<String>,
}

/// Vendors spell schemes differently, so compare the code alone.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Code {
    pub code: String,
    pub scheme: Option<String>,
    pub name: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Slot {
    pub name: String,
    pub values: Vec<String>,
}

/// The patient as the document's source knows them. What is empty is left out.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct PatientDetails {
    pub family_name: String,
    pub given_names: String,
    /// ISO 8601.
    pub born: String,
    pub sex: String,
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
        use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
        (self.size, self.hash) = (
            Some(content.len() as u64),
            Some(super::hex(
                digest(&SHA1_FOR_LEGACY_USE_ONLY, content).as_ref(),
            )),
        );
    }

    /// Sets `source_patient_info`.
    pub fn describe_patient(&mut self, details: &PatientDetails) {
        let PatientDetails {
            family_name,
            given_names,
            born,
            sex,
            city,
        } = details;
        let name = format!("{}^{}^^^^^^", escape(family_name), escape(given_names));
        let born = if born.is_empty() {
            String::new()
        } else {
            dtm(born)[..8].to_owned()
        };
        let fields = [(5, name), (7, born), (8, escape(sex)), (11, escape(city))]
            .into_iter()
            .filter(|(_, value)| !value.trim_matches('^').is_empty());
        self.source_patient_info = fields
            .map(|(number, value)| format!("PID-{number}|{value}"))
            .collect();
    }

    pub(super) fn read(mut object: Object) -> Self {
        let is_offline = object
            .take_one("documentAvailability")
            .is_some_and(|state| ends_with(&state, "offline"));
        let is_deprecated = object
            .status
            .as_deref()
            .is_some_and(|status| ends_with(status, "deprecated"));
        let mut entry = Self {
            status: if is_deprecated {
                EntryStatus::Deprecated
            } else {
                EntryStatus::Approved
            },
            availability: if is_offline {
                Availability::Offline
            } else {
                Availability::Online
            },
            created: parsed(&mut object, "creationTime", iso_time),
            service_start: parsed(&mut object, "serviceStartTime", iso_time),
            service_stop: parsed(&mut object, "serviceStopTime", iso_time),
            size: parsed(&mut object, "size", |size| size.parse().ok()),
            source_patient: parsed(&mut object, "sourcePatientId", QualifiedId::from_cx),
            medical_event: parsed(&mut object, scheme::MEDICAL_EVENT, QualifiedId::from_cx),
            legal_authenticator: object
                .take_one("legalAuthenticator")
                .as_deref()
                .map(Person::from_xcn),
            source_patient_info: object.take("sourcePatientInfo"),
            language: object.take_one("languageCode"),
            hash: object.take_one("hash"),
            repository: object.take_one("repositoryUniqueId"),
            uri: object.take_one("URI"),
            id: object.id.unwrap_or_default(),
            logical_id: object.logical_id,
            version: object.version.and_then(|version| version.parse().ok()),
            title: object.name,
            comments: object.description,
            mime_type: object.mime_type,
            home_community: object.home,
            other_slots: object.slots,
            ..Self::default()
        };
        object.parts.into_iter().for_each(|part| entry.add(part));
        entry.other_slots.shrink_to_fit();
        entry.authors.shrink_to_fit();
        entry.confidentiality.shrink_to_fit();
        entry
    }

    fn add(&mut self, mut part: Object) {
        part.scheme.make_ascii_lowercase();
        match std::mem::take(&mut part.scheme).as_str() {
            scheme::UNIQUE_ID => self.unique_id = part.value.unwrap_or_default(),
            scheme::PATIENT_ID => {
                self.patient = part.value.as_deref().and_then(QualifiedId::from_cx)
            }
            scheme::AUTHOR => self.authors.push(Author::read(part)),
            scheme::CLASS => self.class = Code::read(part),
            scheme::TYPE => self.document_type = Code::read(part),
            scheme::FORMAT => self.format = Code::read(part),
            scheme::CONFIDENTIALITY => self.confidentiality.extend(Code::read(part)),
            scheme::FACILITY_TYPE => self.facility_type = Code::read(part),
            scheme::PRACTICE_SETTING => self.practice_setting = Code::read(part),
            scheme::EVENT => self.events.extend(Code::read(part)),
            _ => {}
        }
    }
}

impl Author {
    fn read(mut part: Object) -> Self {
        let names = |fields: Vec<String>| {
            fields
                .iter()
                .filter_map(|field| component(field, 1))
                .collect()
        };
        Self {
            person: part
                .take_one("authorPerson")
                .as_deref()
                .map(Person::from_xcn),
            institutions: part
                .take("authorInstitution")
                .iter()
                .map(|field| Institution::from_xon(field))
                .collect(),
            roles: names(part.take("authorRole")),
            specialties: names(part.take("authorSpecialty")),
        }
    }
}

impl Code {
    pub fn new(code: &str, scheme: &str, name: &str) -> Self {
        Self {
            code: code.into(),
            scheme: Some(scheme.into()),
            name: Some(name.into()).filter(|name: &String| !name.is_empty()),
        }
    }

    fn read(mut part: Object) -> Option<Self> {
        Some(Self {
            scheme: part.take_one("codingScheme"),
            code: part.value?,
            name: part.name,
        })
    }
}

/// Takes a slot only if its one value can be read.
fn parsed<T>(object: &mut Object, name: &str, parse: impl Fn(&str) -> Option<T>) -> Option<T> {
    let slot = object.slots.iter().find(|slot| slot.name == name)?;
    let value = parse(slot.values.first()?)?;
    if slot.values.len() == 1 {
        object.take(name);
    }
    Some(value)
}

/// Compares the last word of a URN.
pub(super) fn ends_with(urn: &str, word: &str) -> bool {
    urn.rsplit(':')
        .next()
        .is_some_and(|last| last.trim().eq_ignore_ascii_case(word))
}
