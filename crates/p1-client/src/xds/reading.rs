//! From ebRIM objects to domain types. The way back is in `writing`.

use super::{
    Author, Availability, Code, DocumentEntry, EntryStatus, Folder, Institution, Person,
    QualifiedId, Relation, RelationKind,
    ebrim::Object,
    hl7::{component, iso_time},
    scheme::{self, urn_ends_with},
};

impl DocumentEntry {
    /// Reads an `ExtrinsicObject`. The slots that no field takes become `other_slots`.
    pub(super) fn read(mut object: Object) -> Self {
        let status = match &object.status {
            Some(urn) if urn_ends_with(urn, "deprecated") => EntryStatus::Deprecated,
            _ => EntryStatus::Approved,
        };
        let availability = match object.take_value(scheme::AVAILABILITY) {
            Some(urn) if urn_ends_with(&urn, "offline") => Availability::Offline,
            _ => Availability::Online,
        };
        let legal_authenticator = object.take_value("legalAuthenticator");

        let mut entry = Self {
            status,
            availability,
            created: object.take_parsed("creationTime", iso_time),
            service_start: object.take_parsed("serviceStartTime", iso_time),
            service_stop: object.take_parsed("serviceStopTime", iso_time),
            size: object.take_parsed("size", |size| size.parse().ok()),
            source_patient: object.take_parsed("sourcePatientId", QualifiedId::from_cx),
            medical_event: object.take_parsed(scheme::MEDICAL_EVENT, QualifiedId::from_cx),
            legal_authenticator: legal_authenticator.as_deref().map(Person::from_xcn),
            source_patient_info: object.take_slot("sourcePatientInfo"),
            language: object.take_value("languageCode"),
            hash: object.take_value("hash"),
            repository: object.take_value("repositoryUniqueId"),
            uri: object.take_value("URI"),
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
        for part in object.parts {
            entry.read_part(part);
        }

        // A search may hold 100,000 entries, so their spare capacity adds up.
        entry.other_slots.shrink_to_fit();
        entry.authors.shrink_to_fit();
        entry.confidentiality.shrink_to_fit();
        entry
    }

    /// Fills the field that a classification or an external identifier stands for.
    fn read_part(&mut self, mut part: Object) {
        let mut part_scheme = std::mem::take(&mut part.scheme);
        part_scheme.make_ascii_lowercase();

        match part_scheme.as_str() {
            scheme::UNIQUE_ID => self.unique_id = part.value.unwrap_or_default(),
            scheme::PATIENT_ID => {
                self.patient = part.value.as_deref().and_then(QualifiedId::from_cx);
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
        let person = part.take_value("authorPerson");
        let institutions = part.take_slot("authorInstitution");

        Self {
            person: person.as_deref().map(Person::from_xcn),
            institutions: institutions
                .iter()
                .map(|field| Institution::from_xon(field))
                .collect(),
            roles: first_components(&part.take_slot("authorRole")),
            specialties: first_components(&part.take_slot("authorSpecialty")),
        }
    }
}

impl Code {
    fn read(mut part: Object) -> Option<Self> {
        Some(Self {
            scheme: part.take_value("codingScheme"),
            code: part.value?,
            name: part.name,
        })
    }
}

impl Relation {
    /// Reads an `Association`, unless it is of a type that means nothing to a reader.
    pub(super) fn read(association: Object) -> Option<Self> {
        let kind = match association.scheme.rsplit(':').next()? {
            "RPLC" | "XFRM_RPLC" => RelationKind::Replaces,
            "APND" => RelationKind::Appends,
            "XFRM" => RelationKind::Transforms,
            "signs" => RelationKind::Signs,
            "HasMember" => RelationKind::Contains,
            _ => return None,
        };

        Some(Self {
            kind,
            source: association.source?,
            target: association.target?,
        })
    }
}

impl Folder {
    /// Reads a `RegistryPackage`, unless it is something else, such as a submission set.
    pub(super) fn read(package: Object) -> Option<Self> {
        let is_folder = package
            .parts
            .iter()
            .any(|part| part.scheme == scheme::FOLDER_UNIQUE_ID);
        if !is_folder {
            return None;
        }

        Some(Self {
            id: package.id?,
            title: package.name,
        })
    }
}

fn first_components(fields: &[String]) -> Vec<String> {
    fields
        .iter()
        .filter_map(|field| component(field, 1))
        .collect()
}
