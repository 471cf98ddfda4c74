//! The invented patients' documents.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use axum::body::Bytes;
use jiff::{ToSpan, civil::date};

use super::registry::{
    AUTHOR, CLASS, CONFIDENTIALITY, Classification, Entry, FACILITY, FORMAT, Folder, Link,
    PRACTICE, Registry, Slot, TYPE,
};
use crate::{PATIENTS, Patient, Settings, patients::PESEL_ROOT, pdf};

const P1: &str = "2.16.840.1.113883.3.4424";
const ARCHIVE_START: u32 = 100_000;
const OWN_START: u32 = 200_000;
const LARGE: u32 = 300_000;

struct Provider {
    name: &'static str,
    book_number: &'static str,
    /// NPWZ, family name and given name, as HL7 components.
    doctor: &'static str,
    repository: u8,
}

const OWN: Provider = Provider {
    name: "Przychodnia Testowa",
    book_number: "000000012345",
    doctor: "5425740^Testowa^Ewa",
    repository: 1,
};
const HOSPITAL: Provider = Provider {
    name: "Szpital Przykładowy w Testowie",
    book_number: "000000099001",
    doctor: "9900001^Przykładowy^Marek",
    repository: 2,
};
const LABORATORY: Provider = Provider {
    name: "Centrum Diagnostyki Próbnej",
    book_number: "000000099002",
    doctor: "9900002^Próbna^Irena",
    repository: 1,
};

/// P1's class, its name, and the LOINC type.
type Kind = (&'static str, &'static str, &'static str);
const DISCHARGE: Kind = (
    "00.20",
    "Karta informacyjna leczenia szpitalnego",
    "18842-5",
);
const RESULT: Kind = ("06.10", "Wynik badania laboratoryjnego", "11502-2");
const IMAGING: Kind = ("06.00", "Opis badania diagnostycznego", "18748-4");
const CONSULTATION: Kind = ("05.00", "Konsultacja lekarska", "11488-4");
const LETTER: Kind = ("08.90", "Informacja dla lekarza kierującego/POZ", "57133-1");

impl Registry {
    pub(crate) fn seeded() -> Self {
        registry()
    }

    /// Adds what the settings ask for to the first patient's entries.
    pub(crate) fn grow(&mut self, settings: &Settings) {
        let own = |at| {
            sample(
                OWN_START + at,
                &PATIENTS[0],
                CONSULTATION,
                &format!("Porada nr {}", at + 1),
                "20250101090000",
                &OWN,
            )
        };
        self.entries
            .extend((self.own_documents..settings.own_documents).map(own));
        self.own_documents = self.own_documents.max(settings.own_documents);
        if self.large_document_bytes != settings.large_document_bytes {
            self.large_document_bytes = settings.large_document_bytes;
            self.entries.retain(|entry| entry.id != entry_id(LARGE));
            let mut content = (0..=u8::MAX)
                .collect::<Vec<_>>()
                .repeat(self.large_document_bytes.div_ceil(256));
            content.truncate(self.large_document_bytes);
            let large = index(
                LARGE,
                &PATIENTS[0],
                IMAGING,
                "Duży plik",
                "20250101090000",
                &OWN,
            );
            self.entries.extend(
                (!content.is_empty()).then(|| large.holding("application/octet-stream", content)),
            );
        }
    }
}

fn registry() -> Registry {
    let (first, second, consenting) = (&PATIENTS[0], &PATIENTS[1], &PATIENTS[3]);
    let entries = vec![
        sample(
            1,
            first,
            DISCHARGE,
            "Karta informacyjna – Oddział Kardiologii",
            "20260318114500",
            &HOSPITAL,
        ),
        sample(
            2,
            first,
            RESULT,
            "Morfologia i lipidogram",
            "20260902081200",
            &LABORATORY,
        )
        .deprecated(),
        sample(
            3,
            first,
            RESULT,
            "Morfologia i lipidogram (wynik poprawiony)",
            "20260902143000",
            &LABORATORY,
        ),
        sample(
            4,
            first,
            CONSULTATION,
            "Porada w POZ",
            "20261005093000",
            &OWN,
        ),
        sample(5, first, IMAGING, "Echo serca", "20260316101500", &HOSPITAL).holding(
            "application/pdf",
            pdf::of_lines(["Echo serca", "Frakcja wyrzutowa 55 %."].map(str::to_owned)),
        ),
        sample(
            6,
            first,
            LETTER,
            "Informacja z poradni ortopedycznej",
            "20241121120000",
            &HOSPITAL,
        )
        .offline(),
        sample(
            7,
            first,
            CONSULTATION,
            "Konsultacja poufna",
            "20250610150000",
            &HOSPITAL,
        )
        .restricted(),
        sample(
            8,
            first,
            IMAGING,
            "Tomografia klatki piersiowej – obrazy",
            "20250212090500",
            &HOSPITAL,
        )
        .holding("application/dicom", manifest(first)),
        sample(
            9,
            second,
            DISCHARGE,
            "Karta informacyjna – Oddział Kardiologii",
            "20260704130000",
            &HOSPITAL,
        ),
        sample(
            10,
            second,
            RESULT,
            "Morfologia i lipidogram",
            "20260811074500",
            &LABORATORY,
        ),
        sample(
            11,
            &PATIENTS[4],
            CONSULTATION,
            "Porada w POZ",
            "20260115110000",
            &OWN,
        ),
        sample(
            12,
            consenting,
            CONSULTATION,
            "Konsultacja z okresu zgody",
            "20260420100000",
            &HOSPITAL,
        ),
        sample(
            13,
            consenting,
            CONSULTATION,
            "Konsultacja sprzed okresu zgody",
            "20250420100000",
            &HOSPITAL,
        ),
        Entry {
            clinic_took_part: true,
            ..sample(
                14,
                consenting,
                RESULT,
                "Badanie zlecone przez przychodnię",
                "20240420080000",
                &LABORATORY,
            )
        },
    ];
    let folder = Folder {
        id: entry_id(90),
        patient: cx(first),
        title: "Hospitalizacja, marzec 2026".into(),
    };
    let link = |kind: &str, source, target| Link {
        kind: kind.into(),
        source: entry_id(source),
        target: entry_id(target),
    };
    let member = "urn:oasis:names:tc:ebxml-regrep:AssociationType:HasMember";
    let links = vec![
        link("urn:ihe:iti:2007:AssociationType:RPLC", 3, 2),
        link(member, 90, 1),
        link(member, 90, 5),
    ];
    Registry {
        entries,
        links,
        folders: vec![folder],
        ..Registry::default()
    }
}

/// The long history of one patient, made on demand: all of it, or the entries that `named` ids end in.
pub(super) fn archive(
    patient_cx: &str,
    size: u32,
    named: Option<&[String]>,
) -> impl Iterator<Item = Entry> + use<> {
    let patient = PATIENTS
        .iter()
        .find(|patient| patient.case == "many_documents" && cx(patient) == patient_cx);
    let all = ARCHIVE_START..ARCHIVE_START + size;
    let numbers: Vec<u32> = match named {
        _ if patient.is_none() => Vec::new(),
        Some(ids) => ids
            .iter()
            .filter_map(|id| id.rsplit(['-', '^']).next()?.parse().ok())
            .filter(|n| all.contains(n))
            .collect(),
        None => all.collect(),
    };
    let content: Bytes = patient
        .map(|patient| {
            document(
                0,
                patient,
                RESULT,
                "Wynik archiwalny",
                "20200101120000",
                &LABORATORY,
            )
        })
        .unwrap_or_default()
        .into();
    let hash = sha1(&content);
    patient.into_iter().flat_map(move |patient| {
        let (content, hash) = (content.clone(), hash.clone());
        numbers.clone().into_iter().map(move |number| {
            let at = number - ARCHIVE_START;
            let (kind, provider) = [
                (RESULT, &LABORATORY),
                (CONSULTATION, &OWN),
                (IMAGING, &HOSPITAL),
            ][at as usize % 3];
            let created = (date(2026, 11, 30) - (i64::from(at) * 4000 / i64::from(size)).days())
                .strftime("%Y%m%d100000")
                .to_string();
            let mut entry = index(
                number,
                patient,
                kind,
                &format!("{} nr {}", kind.1, at + 1),
                &created,
                provider,
            );
            // Without these, 100,000 entries stay under 512 MiB.
            entry.slots.retain(|(name, _)| {
                !name.starts_with("sourcePatient") && !name.ends_with("StorageCategory")
            });
            entry.with_content(content.clone(), &hash)
        })
    })
}

fn sample(
    number: u32,
    patient: &Patient,
    kind: Kind,
    title: &str,
    created: &str,
    provider: &Provider,
) -> Entry {
    index(number, patient, kind, title, created, provider).holding(
        "text/xml",
        document(number, patient, kind, title, created, provider),
    )
}

fn document(
    number: u32,
    patient: &Patient,
    kind: Kind,
    title: &str,
    created: &str,
    provider: &Provider,
) -> Vec<u8> {
    let body = match kind {
        DISCHARGE => include_str!("samples/discharge.xml"),
        RESULT => include_str!("samples/result.xml"),
        _ => include_str!("samples/consultation.xml"),
    };
    let doctor: Vec<&str> = provider.doctor.split('^').collect();
    let century = if &patient.pesel[2..3] < "2" {
        "19"
    } else {
        "20"
    };
    let born = format!(
        "{century}{}{:02}{}",
        &patient.pesel[..2],
        patient.pesel[2..4].parse::<u8>().unwrap_or(1) % 20,
        &patient.pesel[4..6]
    );
    let values = [
        ("body", body),
        ("number", &number.to_string()),
        ("class", kind.0),
        ("class_name", kind.1),
        ("type", kind.2),
        ("title", title),
        ("created", created),
        ("pesel", patient.pesel),
        ("given", patient.given_names),
        ("family", patient.family_name),
        ("born", &born),
        (
            "sex",
            if patient.pesel.as_bytes()[9].is_multiple_of(2) {
                "F"
            } else {
                "M"
            },
        ),
        ("npwz", doctor[0]),
        ("doctor_family", doctor[1]),
        ("doctor_given", doctor[2]),
        ("provider", provider.name),
        ("book_number", provider.book_number),
    ];
    let fill =
        |text: String, (name, value): &(&str, &str)| text.replace(&format!("{{{name}}}"), value);
    values
        .iter()
        .fold(include_str!("samples/header.xml").to_owned(), fill)
        .into_bytes()
}

/// A DICOM key object selection of three images, in the explicit little-endian syntax.
fn manifest(patient: &Patient) -> Vec<u8> {
    let element = |tag: [u16; 2], kind: &str, value: &str| {
        let value = format!("{value}{}", " ".repeat(value.len() % 2));
        [
            &tag[0].to_le_bytes(),
            &tag[1].to_le_bytes(),
            kind.as_bytes(),
            &(value.len() as u16).to_le_bytes(),
            value.as_bytes(),
        ]
        .concat()
    };
    // Of undefined length: each is closed by a delimiter.
    let marker = |element: u16, length: u32| {
        [
            &[0xfe, 0xff][..],
            &element.to_le_bytes(),
            &length.to_le_bytes(),
        ]
        .concat()
    };
    let image = |number| {
        [
            marker(0xe000, u32::MAX),
            element([0x08, 0x1155], "UI", &format!("2.25.10{number}")),
            marker(0xe00d, 0),
        ]
        .concat()
    };
    [
        [&[0; 128][..], b"DICM"].concat(),
        element([0x08, 0x05], "CS", "ISO_IR 192"),
        element([0x08, 0x20], "DA", "20250212"),
        element([0x08, 0x80], "LO", HOSPITAL.name),
        element([0x08, 0x1030], "LO", "TK klatki piersiowej"),
        b"\x08\0\x99\x11SQ\0\0\xff\xff\xff\xff".into(),
        (1..=3).flat_map(image).collect(),
        marker(0xe0dd, 0),
        element(
            [0x10, 0x10],
            "PN",
            &format!("{}^{}", patient.family_name, patient.given_names),
        ),
        element([0x10, 0x20], "LO", patient.pesel),
    ]
    .concat()
}

fn index(
    number: u32,
    patient: &Patient,
    (class, name, loinc): Kind,
    title: &str,
    created: &str,
    provider: &Provider,
) -> Entry {
    let coded = |scheme: &str, code: &str, system: &str, name: &str| Classification {
        scheme: scheme.into(),
        code: code.into(),
        name: name.into(),
        slots: vec![slot("codingScheme", system)],
    };
    let node = if provider.book_number == OWN.book_number {
        999
    } else {
        998
    };
    let author = vec![
        slot(
            "authorPerson",
            &format!("{}^^^lek.^^^&{P1}.1.6.2&ISO", provider.doctor),
        ),
        slot(
            "authorInstitution",
            &format!(
                "{}^^^^^&{P1}.2.3.1&ISO^^^^{}",
                provider.name, provider.book_number
            ),
        ),
        slot("authorRole", "Lekarz"),
    ];
    Entry {
        id: entry_id(number),
        lid: entry_id(number),
        version: 1,
        unique_id: format!("{P1}.2.7.999.2.1^{number}"),
        patient: cx(patient),
        title: title.into(),
        mime_type: "text/xml".into(),
        slots: vec![
            slot("creationTime", created),
            slot("languageCode", "pl-PL"),
            slot(
                "repositoryUniqueId",
                &format!("{P1}.7.24.{}", provider.repository),
            ),
            slot(
                "documentAvailability",
                "urn:ihe:iti:2010:DocumentAvailability:Online",
            ),
            slot(
                "sourcePatientId",
                &format!("{}^^^&{P1}.2.7.{node}.17.1&ISO", patient.pesel),
            ),
            slot(
                "sourcePatientInfo",
                &format!(
                    "PID-5|{}^{}^^^^^^",
                    patient.family_name, patient.given_names
                ),
            ),
            slot(
                "urn:extpl:SlotName:MedicalEventId",
                &format!("{number}^^^&{P1}.2.7.{node}.15.1&ISO^urn:ihe:iti:xds:2015:encounterId"),
            ),
            slot("urn:extpl:SlotName:StorageCategory", "2046"),
        ],
        classifications: vec![
            Classification {
                slots: author,
                ..coded(AUTHOR, "", "", "")
            },
            coded(CLASS, class, "Klasyfikacja dokumentów P1", name),
            coded(TYPE, loinc, "LOINC", name),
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
        ],
        ..Entry::default()
    }
}

impl Entry {
    pub(super) fn set_slot(&mut self, name: &str, value: &str) {
        self.slots.retain(|slot| slot.0 != name);
        self.slots.push(slot(name, value));
    }

    fn holding(mut self, mime_type: &str, content: Vec<u8>) -> Self {
        self.mime_type = mime_type.into();
        if mime_type != "text/xml" {
            self.recode(FORMAT, "urn:ihe:iti:xds:2017:mimeTypeSufficient", mime_type);
        }
        let hash = sha1(&content);
        self.with_content(content.into(), &hash)
    }

    fn with_content(mut self, content: Bytes, hash: &str) -> Self {
        self.set_slot("size", &content.len().to_string());
        self.set_slot("hash", hash);
        Self {
            content: Some(content),
            ..self
        }
    }

    fn deprecated(self) -> Self {
        Self {
            deprecated: true,
            ..self
        }
    }

    fn offline(mut self) -> Self {
        self.set_slot(
            "documentAvailability",
            "urn:ihe:iti:2010:DocumentAvailability:Offline",
        );
        Self {
            content: None,
            ..self
        }
    }

    fn restricted(mut self) -> Self {
        self.recode(CONFIDENTIALITY, "R", "restricted");
        self
    }

    fn recode(&mut self, scheme: &str, code: &str, name: &str) {
        for classification in self
            .classifications
            .iter_mut()
            .filter(|part| part.scheme == scheme)
        {
            (classification.code, classification.name) = (code.into(), name.into());
        }
    }
}

pub(super) fn sha1(content: &[u8]) -> String {
    hex::encode(digest(&SHA1_FOR_LEGACY_USE_ONLY, content))
}

fn slot(name: &str, value: &str) -> Slot {
    (name.into(), vec![value.into()])
}

fn entry_id(number: u32) -> String {
    format!("urn:uuid:5a4d0b0c-0000-4000-8000-{number:012}")
}

fn cx(patient: &Patient) -> String {
    format!("{}^^^&{PESEL_ROOT}&ISO", patient.pesel)
}
