//! The invented patients' documents, which the registry starts with.

mod dicom;
mod long_history;
mod sample;

pub(super) use self::long_history::archive;
use self::sample::{
    CONSULTATION, DISCHARGE, HOSPITAL, IMAGING, LABORATORY, LETTER, OWN_CLINIC, RESULT, Sample,
    object_id, patient_cx, set_code,
};
use super::registry::{Association, CONFIDENTIALITY, Entry, Folder, Registry};
use crate::{PATIENTS, Patient, Settings, pdf};

const FOLDER_NUMBER: u32 = 90;
/// The number of the first document that the setting `own_documents` adds.
const FIRST_OWN_NUMBER: u32 = 200_000;
/// The number of the document that the setting `large_document_bytes` adds.
const LARGE_NUMBER: u32 = 300_000;

const REPLACES: &str = "urn:ihe:iti:2007:AssociationType:RPLC";
const HAS_MEMBER: &str = "urn:oasis:names:tc:ebxml-regrep:AssociationType:HasMember";

impl Registry {
    /// The registry as the sandbox starts with it.
    pub(crate) fn seeded() -> Self {
        let mut entries = ordinary_entries(&PATIENTS[0]);
        entries.extend(unusual_entries(&PATIENTS[0]));
        entries.extend(entries_of_others(&PATIENTS[1]));
        entries.push(entry_of_the_clinic(&PATIENTS[4]));
        entries.extend(entries_around_a_consent(&PATIENTS[3]));

        let hospital_stay = Folder {
            id: object_id(FOLDER_NUMBER),
            patient: patient_cx(&PATIENTS[0]),
            title: "Hospitalizacja, marzec 2026".into(),
        };
        let associations = vec![
            association(3, REPLACES, 2),
            association(FOLDER_NUMBER, HAS_MEMBER, 1),
            association(FOLDER_NUMBER, HAS_MEMBER, 5),
        ];

        Self {
            entries,
            associations,
            folders: vec![hospital_stay],
            ..Self::default()
        }
    }

    /// Adds what the settings ask for to the first patient's entries.
    pub(crate) fn follow_settings(&mut self, settings: &Settings) {
        let patient = &PATIENTS[0];

        // Lowering this setting takes no entry away.
        while self.own_documents < settings.own_documents {
            self.entries.push(own_entry(patient, self.own_documents));
            self.own_documents += 1;
        }

        let size = settings.large_document_bytes;
        if self.large_document_bytes != size {
            self.large_document_bytes = size;

            let large_id = object_id(LARGE_NUMBER);
            self.entries.retain(|entry| entry.id != large_id);
            if size > 0 {
                self.entries.push(large_entry(patient, size));
            }
        }
    }
}

/// CDA documents that can be read, of which one has been replaced.
fn ordinary_entries(patient: &Patient) -> Vec<Entry> {
    let discharge = Sample {
        number: 1,
        patient,
        kind: &DISCHARGE,
        title: "Karta informacyjna – Oddział Kardiologii",
        created: "20260318114500",
        provider: &HOSPITAL,
    };
    let first_result = Sample {
        number: 2,
        patient,
        kind: &RESULT,
        title: "Morfologia i lipidogram",
        created: "20260902081200",
        provider: &LABORATORY,
    };
    let corrected_result = Sample {
        number: 3,
        patient,
        kind: &RESULT,
        title: "Morfologia i lipidogram (wynik poprawiony)",
        created: "20260902143000",
        provider: &LABORATORY,
    };
    let consultation = Sample {
        number: 4,
        patient,
        kind: &CONSULTATION,
        title: "Porada w POZ",
        created: "20261005093000",
        provider: &OWN_CLINIC,
    };

    let mut replaced = first_result.entry();
    replaced.deprecated = true;

    vec![
        discharge.entry(),
        replaced,
        corrected_result.entry(),
        consultation.entry(),
    ]
}

/// A PDF, a document that is offline, a restricted one, and a list of images.
fn unusual_entries(patient: &Patient) -> Vec<Entry> {
    let echo = Sample {
        number: 5,
        patient,
        kind: &IMAGING,
        title: "Echo serca",
        created: "20260316101500",
        provider: &HOSPITAL,
    };
    let letter = Sample {
        number: 6,
        patient,
        kind: &LETTER,
        title: "Informacja z poradni ortopedycznej",
        created: "20241121120000",
        provider: &HOSPITAL,
    };
    let consultation = Sample {
        number: 7,
        patient,
        kind: &CONSULTATION,
        title: "Konsultacja poufna",
        created: "20250610150000",
        provider: &HOSPITAL,
    };
    let tomography = Sample {
        number: 8,
        patient,
        kind: &IMAGING,
        title: "Tomografia klatki piersiowej – obrazy",
        created: "20250212090500",
        provider: &HOSPITAL,
    };

    let echo_report = pdf::of_lines(&["Echo serca", "Frakcja wyrzutowa 55 %."]);

    let mut offline = letter.entry();
    offline.set_slot(
        "documentAvailability",
        "urn:ihe:iti:2010:DocumentAvailability:Offline",
    );
    offline.content = None;

    let mut restricted = consultation.entry();
    set_code(&mut restricted, CONFIDENTIALITY, "R", "restricted");

    vec![
        echo.entry_of_file("application/pdf", echo_report),
        offline,
        restricted,
        tomography.entry_of_file("application/dicom", dicom::manifest(patient)),
    ]
}

/// Other providers' documents, which without a declaration or a consent only an emergency opens.
fn entries_of_others(patient: &Patient) -> Vec<Entry> {
    let discharge = Sample {
        number: 9,
        patient,
        kind: &DISCHARGE,
        title: "Karta informacyjna – Oddział Kardiologii",
        created: "20260704130000",
        provider: &HOSPITAL,
    };
    let result = Sample {
        number: 10,
        patient,
        kind: &RESULT,
        title: "Morfologia i lipidogram",
        created: "20260811074500",
        provider: &LABORATORY,
    };

    vec![discharge.entry(), result.entry()]
}

/// The clinic's own document, which is open to it when it continues the treatment.
fn entry_of_the_clinic(patient: &Patient) -> Entry {
    let consultation = Sample {
        number: 11,
        patient,
        kind: &CONSULTATION,
        title: "Porada w POZ",
        created: "20260115110000",
        provider: &OWN_CLINIC,
    };

    consultation.entry()
}

/// A document from the period of a consent, one from before it, and one that the clinic ordered.
fn entries_around_a_consent(patient: &Patient) -> Vec<Entry> {
    let within_consent = Sample {
        number: 12,
        patient,
        kind: &CONSULTATION,
        title: "Konsultacja z okresu zgody",
        created: "20260420100000",
        provider: &HOSPITAL,
    };
    let before_consent = Sample {
        number: 13,
        patient,
        kind: &CONSULTATION,
        title: "Konsultacja sprzed okresu zgody",
        created: "20250420100000",
        provider: &HOSPITAL,
    };
    let result = Sample {
        number: 14,
        patient,
        kind: &RESULT,
        title: "Badanie zlecone przez przychodnię",
        created: "20240420080000",
        provider: &LABORATORY,
    };

    let mut ordered = result.entry();
    ordered.clinic_took_part = true;

    vec![within_consent.entry(), before_consent.entry(), ordered]
}

fn own_entry(patient: &Patient, index: u32) -> Entry {
    let title = format!("Porada nr {}", index + 1);
    let consultation = Sample {
        number: FIRST_OWN_NUMBER + index,
        patient,
        kind: &CONSULTATION,
        title: &title,
        created: "20250101090000",
        provider: &OWN_CLINIC,
    };

    consultation.entry()
}

/// A document of the bytes from 0 to 255, repeated up to `size`.
fn large_entry(patient: &Patient, size: usize) -> Entry {
    let pattern: Vec<u8> = (0..=u8::MAX).collect();
    let mut content = pattern.repeat(size.div_ceil(pattern.len()));
    content.truncate(size);

    let file = Sample {
        number: LARGE_NUMBER,
        patient,
        kind: &IMAGING,
        title: "Duży plik",
        created: "20250101090000",
        provider: &OWN_CLINIC,
    };
    file.entry_of_file("application/octet-stream", content)
}

fn association(source_number: u32, kind: &str, target_number: u32) -> Association {
    Association {
        kind: kind.into(),
        source: object_id(source_number),
        target: object_id(target_number),
    }
}
