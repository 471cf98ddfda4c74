//! The long history of one patient. It is made on demand, so it costs no memory between queries.

use axum::body::Bytes;
use jiff::{ToSpan, civil::date};

use super::sample::{
    CONSULTATION, HOSPITAL, IMAGING, Kind, LABORATORY, OWN_CLINIC, Provider, RESULT, Sample,
    attach, patient_cx,
};
use crate::{
    PATIENTS, Patient,
    edm::registry::{Entry, document_hash},
};

const FIRST_NUMBER: u32 = 100_000;
/// The entries are spread evenly over this many days, the latest first.
const DAYS_COVERED: i64 = 4000;

const KINDS: [&Kind; 3] = [&RESULT, &CONSULTATION, &IMAGING];
/// Who writes each of [`KINDS`].
const PROVIDERS: [&Provider; 3] = [&LABORATORY, &OWN_CLINIC, &HOSPITAL];

struct Archive {
    patient: &'static Patient,
    size: u32,
    /// The one document that all the entries share.
    content: Bytes,
    hash: String,
}

/// A patient's archived entries: all of them, or those whose numbers the `named` ids end in. Only
/// the patient with `many_documents` has any.
pub(in crate::edm) fn archive(
    patient: &str,
    size: u32,
    named: Option<&[String]>,
) -> Box<dyn Iterator<Item = Entry>> {
    let Some(archive) = Archive::of(patient, size) else {
        return Box::new(std::iter::empty());
    };

    let all_numbers = FIRST_NUMBER..FIRST_NUMBER + size;
    let numbers: Vec<u32> = match named {
        Some(ids) => ids
            .iter()
            .filter_map(|id| number_in(id))
            .filter(|number| all_numbers.contains(number))
            .collect(),
        None => all_numbers.collect(),
    };

    Box::new(numbers.into_iter().map(move |number| archive.entry(number)))
}

/// The number that an entry's id or a document's unique id ends in.
fn number_in(id: &str) -> Option<u32> {
    id.rsplit(['-', '^']).next()?.parse().ok()
}

impl Archive {
    fn of(cx: &str, size: u32) -> Option<Self> {
        let patient = PATIENTS
            .iter()
            .find(|patient| patient.case == "many_documents" && patient_cx(patient) == cx)?;

        let document = Sample {
            number: 0,
            patient,
            kind: &RESULT,
            title: "Wynik archiwalny",
            created: "20200101120000",
            provider: &LABORATORY,
        };
        let content = Bytes::from(document.cda());

        Some(Self {
            patient,
            size,
            hash: document_hash(&content),
            content,
        })
    }

    fn entry(&self, number: u32) -> Entry {
        let index = number - FIRST_NUMBER;
        let turn = index as usize % KINDS.len();
        let kind = KINDS[turn];
        let title = format!("{} nr {}", kind.name, index + 1);

        let days_ago = i64::from(index) * DAYS_COVERED / i64::from(self.size);
        let day = date(2026, 11, 30) - days_ago.days();
        let created = day.strftime("%Y%m%d100000").to_string();

        let sample = Sample {
            number,
            patient: self.patient,
            kind,
            title: &title,
            created: &created,
            provider: PROVIDERS[turn],
        };
        let mut entry = sample.entry_without_document();

        // Without these, 100,000 entries stay under 512 MiB.
        entry.slots.retain(|slot| {
            !slot.name.starts_with("sourcePatient") && !slot.name.ends_with("StorageCategory")
        });
        attach(&mut entry, self.content.clone(), &self.hash);
        entry
    }
}
