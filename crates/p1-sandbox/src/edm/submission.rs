//! Writes to the registry: ITI-42 and ITI-57.

use axum::{body::Bytes, http::HeaderMap, response::Response};
use jiff::civil::DateTime;
use roxmltree::Node;

use super::{
    ebrim::{
        RIM, read,
        response::{RegistryError, write_response},
    },
    registry::{
        Association, CLASS, CONFIDENTIALITY, EVENT_SLOT, Entry, FACILITY, FORMAT, PRACTICE,
        Registry, TYPE, document_hash, first_value,
    },
    saml::Asker,
    soap::{Service, Version},
    xml::{child, children},
};
use crate::state::{Shared, State, in_poland};

const REGISTER: Service = Service {
    version: Version::Soap12,
    action: "urn:ihe:iti:2007:RegisterDocumentSet-b",
    addressing: true,
};
const UPDATE: Service = Service {
    action: "urn:ihe:iti:2010:UpdateDocumentSet",
    ..REGISTER
};

const REQUIRED_SLOTS: [&str; 6] = [
    "creationTime",
    "repositoryUniqueId",
    "hash",
    "size",
    "sourcePatientId",
    EVENT_SLOT,
];
const REQUIRED_CODES: [&str; 6] = [CLASS, TYPE, FORMAT, CONFIDENTIALITY, FACILITY, PRACTICE];

/// How far a submission's time may be from the local time in Poland.
const CLOCK_TOLERANCE_MINUTES: i64 = 15;

pub(super) async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    answer(&REGISTER, &state, &headers, &request)
}

pub(super) async fn update(state: Shared, headers: HeaderMap, request: String) -> Response {
    answer(&UPDATE, &state, &headers, &request)
}

/// Applies a `SubmitObjectsRequest` whole or not at all. `content` is the document, if it came too.
pub(super) fn submit(
    state: &State,
    asker: &Asker,
    request: Node<'_, '_>,
    content: Option<Bytes>,
) -> Result<(), RegistryError> {
    let objects = child(request, RIM, "RegistryObjectList").unwrap_or(request);
    check_submission_time(state, objects)?;

    let entry = child(objects, RIM, "ExtrinsicObject").map(|node| read::entry(node, &asker.user));
    if let Some(entry) = &entry {
        check_metadata(entry, asker)?;
    }
    let associations: Vec<Association> = children(objects, RIM, "Association")
        .map(read::association)
        .collect();

    let mut registry = state.registry();
    let mut withdrawn = withdrawn_entries(&registry, &associations, asker)?;

    if let Some(mut entry) = entry {
        entry.content = content;
        check_hash(&entry)?;

        if let Some(version) = previous_version(objects) {
            let previous = own_current_entry(&registry, |old| {
                old.lid == entry.lid && old.unique_id == entry.unique_id && old.version == version
            })?;
            entry.version = version + 1;
            entry.content = registry.entries[previous].content.clone();
            withdrawn.push(previous);
        } else {
            check_is_new(&registry, &entry)?;
        }

        // Every check has passed, so from here on the registry may change.
        registry.entries.push(entry);
    }

    for index in withdrawn {
        registry.entries[index].deprecated = true;
    }
    for package in children(objects, RIM, "RegistryPackage") {
        if let Some(folder) = read::folder(package, &asker.patient) {
            registry.folders.push(folder);
        }
    }
    registry.associations.extend(associations);

    Ok(())
}

fn answer(service: &Service, state: &State, headers: &HeaderMap, request: &str) -> Response {
    service.run(state, headers, request, |signed| {
        let asker = Asker::from_header(state, signed.security)?;

        let outcome = submit(state, &asker, signed.content, None);
        Ok(service.reply(&write_response(outcome)))
    })
}

fn check_submission_time(state: &State, objects: Node<'_, '_>) -> Result<(), RegistryError> {
    let sent_at = children(objects, RIM, "RegistryPackage").find_map(|package| {
        let slots = read::slots(package);
        DateTime::strptime("%Y%m%d%H%M%S", first_value(&slots, "submissionTime")).ok()
    });

    let now = in_poland(state.now());
    let minutes_apart = sent_at.map(|sent_at| sent_at.duration_since(now).as_mins().abs());
    if minutes_apart.is_none_or(|minutes| minutes > CLOCK_TOLERANCE_MINUTES) {
        return Err(RegistryError::metadata(
            "REG.WER.4636: Data wysyłki odbiega od czasu systemu",
        ));
    }

    Ok(())
}

fn check_metadata(entry: &Entry, asker: &Asker) -> Result<(), RegistryError> {
    let missing_slot = REQUIRED_SLOTS
        .into_iter()
        .find(|name| entry.slot(name).is_empty());
    let missing_code = REQUIRED_CODES
        .into_iter()
        .find(|scheme| entry.classification(scheme).is_none());
    if let Some(missing) = missing_slot.or(missing_code) {
        let context = format!("Brak wymaganej metadanej {missing}");
        return Err(RegistryError::metadata(context));
    }

    if entry.patient != asker.patient {
        return Err(RegistryError::new(
            "XDSPatientIdDoesNotMatch",
            "Pacjent w indeksie jest inny niż w tokenie",
        ));
    }

    // Every event exists but number 0.
    if entry.slot(EVENT_SLOT).starts_with("0^") {
        return Err(RegistryError::metadata(
            "REG.WER.6860: Zdarzenie medyczne nie istnieje",
        ));
    }

    Ok(())
}

fn check_hash(entry: &Entry) -> Result<(), RegistryError> {
    if let Some(content) = &entry.content
        && !document_hash(content).eq_ignore_ascii_case(entry.slot("hash"))
    {
        return Err(RegistryError::new(
            "XDSRepositoryMetadataError",
            "Skrót dokumentu jest inny niż w indeksie",
        ));
    }

    Ok(())
}

fn check_is_new(registry: &Registry, entry: &Entry) -> Result<(), RegistryError> {
    let is_known = registry
        .entries
        .iter()
        .any(|old| old.unique_id == entry.unique_id);
    if is_known {
        return Err(RegistryError::new(
            "XDSDuplicateUniqueIdInRegistry",
            "Dokument o tym identyfikatorze już istnieje",
        ));
    }

    Ok(())
}

/// The version of an entry that the submission says it corrects, if it is a correction.
fn previous_version(objects: Node<'_, '_>) -> Option<u32> {
    children(objects, RIM, "Association").find_map(|association| {
        let slots = read::slots(association);
        first_value(&slots, "PreviousVersion").parse().ok()
    })
}

/// The indexes of the entries that these associations replace or cancel.
fn withdrawn_entries(
    registry: &Registry,
    associations: &[Association],
    asker: &Asker,
) -> Result<Vec<usize>, RegistryError> {
    let mut indexes = Vec::new();

    for association in associations {
        let replaces = association.kind.ends_with("RPLC");
        let cancels = association.kind.ends_with("UpdateAvailabilityStatus");
        if replaces || cancels {
            let index = own_current_entry(registry, |old| {
                old.id == association.target && old.patient == asker.patient
            })?;
            indexes.push(index);
        }
    }

    Ok(indexes)
}

/// The index of the entry that is meant, which must be in force and be the clinic's own.
fn own_current_entry(
    registry: &Registry,
    is_meant: impl Fn(&Entry) -> bool,
) -> Result<usize, RegistryError> {
    let found = registry
        .entries
        .iter()
        .position(|entry| is_meant(entry) && !entry.deprecated);
    let Some(index) = found else {
        return Err(RegistryError::new(
            "XDSMetadataVersionError",
            "Wskazana wersja indeksu nie jest aktualna",
        ));
    };

    if !registry.entries[index].is_clinics() {
        return Err(RegistryError::new(
            "XDSRegistryError",
            "Indeks należy do innego podmiotu",
        ));
    }

    Ok(index)
}
