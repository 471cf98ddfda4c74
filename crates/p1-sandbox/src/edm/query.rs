//! Registry Stored Query (ITI-18): FindDocuments, GetDocuments and GetAll.

use std::{
    collections::{HashMap, HashSet},
    iter,
};

use axum::{
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use roxmltree::Node;

use super::{
    ebrim::{
        QUERY, RIM,
        response::{QUERY_RESPONSE_END, RegistryError, Status, query_response_start},
        write,
    },
    policy::permits,
    registry::{Entry, Registry},
    saml::Asker,
    samples,
    soap::{ENVELOPE_END, Fault, Service, Version},
    xml::{child, children, text},
};
use crate::{
    http::streamed,
    state::{Shared, State},
};

const SERVICE: Service = Service {
    version: Version::Soap12,
    action: "urn:ihe:iti:2007:RegistryStoredQuery",
    addressing: true,
};

/// A long reply is written this many entries at a time, as it is sent.
const ENTRIES_IN_A_CHUNK: usize = 32;

/// A query that has the parameters which its kind requires.
struct Query {
    kind: Kind,
    parameters: HashMap<String, Vec<String>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    FindDocuments,
    GetDocuments,
    GetAll,
}

/// How much of each entry the reply holds.
#[derive(Clone, Copy, PartialEq)]
enum ReturnType {
    /// The whole entry.
    LeafClass,
    /// Only its id.
    ObjectRef,
}

/// The entries that a query matches.
#[derive(Default)]
struct Matches {
    shown: Vec<Entry>,
    /// Whether there are more, which the asker may not see.
    is_incomplete: bool,
}

pub(super) async fn answer(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(&state, &headers, &request, |signed| {
        let asker = Asker::from_header(&state, signed.security)?;
        let return_type = ReturnType::read(signed.content)?;

        match Query::read(signed.content, &asker) {
            Ok(query) => Ok(query.run(&state, &asker, return_type)),
            Err(error) => {
                let start = query_response_start(Status::Failure, &[error]);
                Ok(SERVICE.reply(&(start + QUERY_RESPONSE_END)))
            }
        }
    })
}

impl Query {
    fn read(request: Node<'_, '_>, asker: &Asker) -> Result<Self, RegistryError> {
        let query = child(request, RIM, "AdhocQuery").unwrap_or(request);
        let kind = Kind::with_id(query.attribute("id").unwrap_or_default())?;

        let mut parameters = HashMap::new();
        for slot in children(query, RIM, "Slot") {
            if let Some(name) = slot.attribute("name")
                && let Some(values) = parameter_values(name, slot)
            {
                parameters.insert(name.to_owned(), values);
            }
        }

        let required = kind.required_parameters();
        for &name in required {
            if !parameters.contains_key(name) {
                let context = format!("Brak parametru {name}");
                return Err(RegistryError::new("XDSStoredQueryMissingParam", context));
            }
        }
        if kind == Kind::GetDocuments && parameters.len() != 1 {
            return Err(RegistryError::new(
                "XDSStoredQueryParamNumber",
                "Wymagany jest jeden rodzaj identyfikatorów",
            ));
        }

        if let Some(&patient_parameter) = required.first()
            && parameters[patient_parameter] != [asker.patient.as_str()]
        {
            return Err(RegistryError::new(
                "XDSPatientIdDoesNotMatch",
                "Pacjent w zapytaniu jest inny niż w tokenie",
            ));
        }

        Ok(Self { kind, parameters })
    }

    fn run(&self, state: &State, asker: &Asker, return_type: ReturnType) -> Response {
        let settings = state.settings();
        let registry = state.registry();
        let matches = self.find(&registry, asker, settings.archive_size);

        let wants_whole_entries = return_type == ReturnType::LeafClass;
        if wants_whole_entries && matches.shown.len() > settings.registry_capacity as usize {
            return StatusCode::GATEWAY_TIMEOUT.into_response();
        }

        let mut warnings = Vec::new();
        if matches.is_incomplete {
            warnings.push(RegistryError::warning(
                "IncompleteResultList",
                "Niekompletna lista wyników, istnieją dokumenty, do których nie masz dostępu",
            ));
        }

        let mut start = SERVICE.envelope_start();
        start += &query_response_start(Status::Success, &warnings);
        if wants_whole_entries && self.kind == Kind::GetAll {
            start += &folders_and_associations(&registry, asker, &matches.shown);
        }
        let end = format!("{QUERY_RESPONSE_END}{ENVELOPE_END}");

        let chunks = iter::once(start)
            .chain(in_chunks(matches.shown, return_type))
            .chain([end]);
        ([("content-type", SERVICE.media_type())], streamed(chunks)).into_response()
    }

    fn find(&self, registry: &Registry, asker: &Asker, archive_size: u32) -> Matches {
        let mut matches = Matches::default();

        for entry in &registry.entries {
            let is_patients = asker.patient.is_empty() || entry.patient == asker.patient;
            if is_patients && self.selects(entry) {
                matches.add(entry.clone(), asker);
            }
        }

        let named_ids = self.named_ids();
        for entry in samples::archive(&asker.patient, archive_size, named_ids.as_deref()) {
            if self.selects(&entry) {
                matches.add(entry, asker);
            }
        }

        matches
    }

    /// The ids that are asked for, if this is a query by ids.
    fn named_ids(&self) -> Option<Vec<String>> {
        if self.kind != Kind::GetDocuments {
            return None;
        }
        Some(self.parameters.values().flatten().cloned().collect())
    }

    fn selects(&self, entry: &Entry) -> bool {
        self.parameters
            .iter()
            .all(|(name, values)| satisfies(entry, name, values))
    }
}

impl Kind {
    fn with_id(id: &str) -> Result<Self, RegistryError> {
        match id {
            "urn:uuid:14d4debf-8f97-4251-9a74-a90016b0af0d" => Ok(Self::FindDocuments),
            "urn:uuid:5c4f972b-d56b-40ac-a5fc-c8ca9b40b9d4" => Ok(Self::GetDocuments),
            "urn:uuid:10b545ea-725c-446d-9b95-8aeb444eddf3" => Ok(Self::GetAll),
            _ => Err(RegistryError::new(
                "XDSUnknownStoredQuery",
                "Nieznane zapytanie",
            )),
        }
    }

    /// The parameters that a query must have. The first, if there is any, names the patient.
    fn required_parameters(self) -> &'static [&'static str] {
        match self {
            Self::FindDocuments => &["$XDSDocumentEntryPatientId", "$XDSDocumentEntryStatus"],
            Self::GetDocuments => &[],
            Self::GetAll => &[
                "$patientId",
                "$XDSDocumentEntryStatus",
                "$XDSSubmissionSetStatus",
                "$XDSFolderStatus",
            ],
        }
    }
}

impl ReturnType {
    fn read(request: Node<'_, '_>) -> Result<Self, Fault> {
        let option = child(request, QUERY, "ResponseOption");

        match option.and_then(|option| option.attribute("returnType")) {
            Some("LeafClass") => Ok(Self::LeafClass),
            Some("ObjectRef") => Ok(Self::ObjectRef),
            _ => Err(Fault::client("Nieobsługiwany typ odpowiedzi")),
        }
    }
}

impl Matches {
    fn add(&mut self, entry: Entry, asker: &Asker) {
        if permits(asker, &entry) {
            self.shown.push(entry);
        } else {
            self.is_incomplete = true;
        }
    }
}

/// Reads a parameter's values. Text must be quoted and times must not be; anything else counts as
/// a missing parameter.
fn parameter_values(name: &str, slot: Node<'_, '_>) -> Option<Vec<String>> {
    let mut values = Vec::new();

    for list in children(child(slot, RIM, "ValueList")?, RIM, "Value") {
        for item in text(list).trim_matches(['(', ')']).split(',') {
            let value = if name.contains("Time") {
                bare_number(item)?
            } else {
                unquoted(item)?
            };
            values.push(value);
        }
    }

    Some(values)
}

fn bare_number(item: &str) -> Option<String> {
    item.parse::<u64>().ok().map(|_| item.to_owned())
}

fn unquoted(item: &str) -> Option<String> {
    let inner = item.trim().strip_prefix('\'')?.strip_suffix('\'')?;
    Some(inner.replace("''", "'"))
}

/// Whether an entry passes one parameter. A parameter that is not known here passes every entry.
fn satisfies(entry: &Entry, parameter: &str, values: &[String]) -> bool {
    let created = entry.slot("creationTime");

    match parameter {
        "$XDSDocumentEntryStatus" => values.iter().any(|status| status == entry.status()),
        "$XDSDocumentEntryEntryUUID" => values.contains(&entry.id),
        "$XDSDocumentEntryUniqueId" => values.contains(&entry.unique_id),
        "$XDSDocumentEntryCreationTimeFrom" => values.iter().all(|from| created >= from.as_str()),
        "$XDSDocumentEntryCreationTimeTo" => values.iter().all(|to| created < to.as_str()),
        _ => true,
    }
}

/// What GetAll adds to the entries: the patient's folders, and the associations that lead to one
/// of the entries.
fn folders_and_associations(registry: &Registry, asker: &Asker, shown: &[Entry]) -> String {
    let mut xml = String::new();

    for folder in &registry.folders {
        if folder.patient == asker.patient {
            xml += &write::folder(folder);
        }
    }

    let shown_ids: HashSet<&String> = shown.iter().map(|entry| &entry.id).collect();
    for association in &registry.associations {
        if shown_ids.contains(&association.target) {
            xml += &write::association(association);
        }
    }

    xml
}

fn in_chunks(entries: Vec<Entry>, return_type: ReturnType) -> impl Iterator<Item = String> {
    let mut objects = entries.into_iter().map(move |entry| match return_type {
        ReturnType::LeafClass => write::entry(&entry),
        ReturnType::ObjectRef => write::reference(&entry),
    });

    iter::repeat_with(move || {
        objects
            .by_ref()
            .take(ENTRIES_IN_A_CHUNK)
            .collect::<String>()
    })
    .take_while(|chunk| !chunk.is_empty())
}
