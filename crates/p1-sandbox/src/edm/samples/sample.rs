//! One invented document, and how it is written as CDA and as an index entry.

use axum::body::Bytes;

use crate::{
    Patient,
    edm::{
        registry::{
            AUTHOR, CLASS, CONFIDENTIALITY, Classification, EVENT_SLOT, Entry, FACILITY, FORMAT,
            PRACTICE, Slot, TYPE, document_hash,
        },
        repository::{CLINIC_REPOSITORY, HOSPITAL_REPOSITORY},
    },
    patients::PESEL_ROOT,
};

/// The OID under which P1's own identifiers stand.
const P1: &str = "2.16.840.1.113883.3.4424";

pub(super) const OWN_CLINIC: Provider = Provider {
    name: "Przychodnia Testowa",
    book_number: "000000012345",
    oid_node: 999,
    doctor: Doctor {
        licence_number: "5425740",
        family_name: "Testowa",
        given_name: "Ewa",
    },
    repository: CLINIC_REPOSITORY,
};
pub(super) const HOSPITAL: Provider = Provider {
    name: "Szpital Przykładowy w Testowie",
    book_number: "000000099001",
    oid_node: 998,
    doctor: Doctor {
        licence_number: "9900001",
        family_name: "Przykładowy",
        given_name: "Marek",
    },
    repository: HOSPITAL_REPOSITORY,
};
pub(super) const LABORATORY: Provider = Provider {
    name: "Centrum Diagnostyki Próbnej",
    book_number: "000000099002",
    oid_node: 998,
    doctor: Doctor {
        licence_number: "9900002",
        family_name: "Próbna",
        given_name: "Irena",
    },
    repository: CLINIC_REPOSITORY,
};

pub(super) const DISCHARGE: Kind = Kind {
    class: "00.20",
    name: "Karta informacyjna leczenia szpitalnego",
    loinc: "18842-5",
    body: include_str!("discharge.xml"),
};
pub(super) const RESULT: Kind = Kind {
    class: "06.10",
    name: "Wynik badania laboratoryjnego",
    loinc: "11502-2",
    body: include_str!("result.xml"),
};
pub(super) const CONSULTATION: Kind = Kind {
    class: "05.00",
    name: "Konsultacja lekarska",
    loinc: "11488-4",
    body: include_str!("consultation.xml"),
};
pub(super) const IMAGING: Kind = Kind {
    class: "06.00",
    name: "Opis badania diagnostycznego",
    loinc: "18748-4",
    body: CONSULTATION.body,
};
pub(super) const LETTER: Kind = Kind {
    class: "08.90",
    name: "Informacja dla lekarza kierującego/POZ",
    loinc: "57133-1",
    body: CONSULTATION.body,
};

/// What an invented document is, whose it is and who wrote it.
pub(super) struct Sample<'a> {
    /// What the ids of the document, its entry and its event end in.
    pub(super) number: u32,
    pub(super) patient: &'a Patient,
    pub(super) kind: &'a Kind,
    pub(super) title: &'a str,
    /// As `YYYYMMDDhhmmss`.
    pub(super) created: &'a str,
    pub(super) provider: &'a Provider,
}

/// A kind of document.
pub(super) struct Kind {
    /// Its code in P1's classification.
    class: &'static str,
    pub(super) name: &'static str,
    /// Its type in LOINC.
    loinc: &'static str,
    /// The body of every CDA of this kind.
    body: &'static str,
}

/// A clinic, hospital or laboratory that writes documents.
pub(super) struct Provider {
    pub(super) name: &'static str,
    book_number: &'static str,
    /// The last arc of the OID under which it numbers its patients and events.
    oid_node: u32,
    doctor: Doctor,
    /// The OID of the repository that holds its documents.
    repository: &'static str,
}

struct Doctor {
    licence_number: &'static str,
    family_name: &'static str,
    given_name: &'static str,
}

impl Sample<'_> {
    /// The entry, with the sample as CDA for its document.
    pub(super) fn entry(&self) -> Entry {
        let cda = self.cda();
        let hash = document_hash(&cda);

        let mut entry = self.entry_without_document();
        attach(&mut entry, cda.into(), &hash);
        entry
    }

    /// The entry, with a file that is not CDA for its document.
    pub(super) fn entry_of_file(&self, mime_type: &str, content: Vec<u8>) -> Entry {
        let hash = document_hash(&content);

        let mut entry = self.entry_without_document();
        entry.mime_type = mime_type.into();
        set_code(
            &mut entry,
            FORMAT,
            "urn:ihe:iti:xds:2017:mimeTypeSufficient",
            mime_type,
        );
        attach(&mut entry, content.into(), &hash);
        entry
    }

    /// The entry, still without a document, its size and its hash.
    pub(super) fn entry_without_document(&self) -> Entry {
        Entry {
            id: object_id(self.number),
            lid: object_id(self.number),
            version: 1,
            unique_id: format!("{P1}.2.7.999.2.1^{}", self.number),
            patient: patient_cx(self.patient),
            title: self.title.into(),
            mime_type: "text/xml".into(),
            slots: self.slots(),
            classifications: self.classifications(),
            ..Entry::default()
        }
    }

    pub(super) fn cda(&self) -> Vec<u8> {
        let patient = self.patient;
        let doctor = &self.provider.doctor;
        let birth_date = patient.birth_date().strftime("%Y%m%d").to_string();
        let sex = if patient.is_female() { "F" } else { "M" };

        // The body goes in first, so that it may have placeholders too.
        include_str!("header.xml")
            .replace("{body}", self.kind.body)
            .replace("{number}", &self.number.to_string())
            .replace("{class}", self.kind.class)
            .replace("{class_name}", self.kind.name)
            .replace("{type}", self.kind.loinc)
            .replace("{title}", self.title)
            .replace("{created}", self.created)
            .replace("{pesel}", patient.pesel)
            .replace("{given}", patient.given_names)
            .replace("{family}", patient.family_name)
            .replace("{born}", &birth_date)
            .replace("{sex}", sex)
            .replace("{npwz}", doctor.licence_number)
            .replace("{doctor_family}", doctor.family_name)
            .replace("{doctor_given}", doctor.given_name)
            .replace("{provider}", self.provider.name)
            .replace("{book_number}", self.provider.book_number)
            .into_bytes()
    }

    fn slots(&self) -> Vec<Slot> {
        let patient = self.patient;
        let number = self.number;
        let node = format!("{P1}.2.7.{}", self.provider.oid_node);

        let local_id = format!("{}^^^&{node}.17.1&ISO", patient.pesel);
        let name = format!(
            "PID-5|{}^{}^^^^^^",
            patient.family_name, patient.given_names
        );
        let event = format!("{number}^^^&{node}.15.1&ISO^urn:ihe:iti:xds:2015:encounterId");

        vec![
            Slot::new("creationTime", self.created),
            Slot::new("languageCode", "pl-PL"),
            Slot::new("repositoryUniqueId", self.provider.repository),
            Slot::new(
                "documentAvailability",
                "urn:ihe:iti:2010:DocumentAvailability:Online",
            ),
            Slot::new("sourcePatientId", &local_id),
            Slot::new("sourcePatientInfo", &name),
            Slot::new(EVENT_SLOT, &event),
            Slot::new("urn:extpl:SlotName:StorageCategory", "2046"),
        ]
    }

    fn classifications(&self) -> Vec<Classification> {
        let kind = self.kind;

        vec![
            self.provider.as_author(),
            coded(CLASS, kind.class, "Klasyfikacja dokumentów P1", kind.name),
            coded(TYPE, kind.loinc, "LOINC", kind.name),
            coded(CONFIDENTIALITY, "N", "2.16.840.1.113883.5.25", "normal"),
            coded(
                FORMAT,
                "urn:extPL:pl-cda",
                "Kody formatów P1",
                "PIK HL7 CDA",
            ),
            coded(
                FACILITY,
                "1008",
                "Specjalność komórki organizacyjnej",
                "Poradnia specjalistyczna",
            ),
            coded(PRACTICE, "05", "Dziedzina medyczna", "Choroby wewnętrzne"),
        ]
    }
}

impl Provider {
    fn as_author(&self) -> Classification {
        let Doctor {
            licence_number,
            family_name,
            given_name,
        } = self.doctor;
        let person =
            format!("{licence_number}^{family_name}^{given_name}^^^lek.^^^&{P1}.1.6.2&ISO");
        let institution = format!("{}^^^^^&{P1}.2.3.1&ISO^^^^{}", self.name, self.book_number);

        Classification {
            scheme: AUTHOR.into(),
            code: String::new(),
            name: String::new(),
            slots: vec![
                Slot::new("authorPerson", &person),
                Slot::new("authorInstitution", &institution),
                Slot::new("authorRole", "Lekarz"),
            ],
        }
    }
}

/// Gives an entry its document, and the size and hash that describe it.
pub(super) fn attach(entry: &mut Entry, content: Bytes, hash: &str) {
    entry.set_slot("size", &content.len().to_string());
    entry.set_slot("hash", hash);
    entry.content = Some(content);
}

/// Changes an entry's code in one scheme.
pub(super) fn set_code(entry: &mut Entry, scheme: &str, code: &str, name: &str) {
    for classification in &mut entry.classifications {
        if classification.scheme == scheme {
            classification.code = code.into();
            classification.name = name.into();
        }
    }
}

/// The id of the entry or folder with this number.
pub(super) fn object_id(number: u32) -> String {
    format!("urn:uuid:5a4d0b0c-0000-4000-8000-{number:012}")
}

/// A patient's PESEL in HL7 CX notation.
pub(super) fn patient_cx(patient: &Patient) -> String {
    format!("{}^^^&{PESEL_ROOT}&ISO", patient.pesel)
}

fn coded(scheme: &str, code: &str, system: &str, name: &str) -> Classification {
    Classification {
        scheme: scheme.into(),
        code: code.into(),
        name: name.into(),
        slots: vec![Slot::new("codingScheme", system)],
    }
}
