//! Writes to the registry: ITI-42 and ITI-57.

use axum::{body::Bytes, http::HeaderMap, response::Response};
use jiff::civil::DateTime;
use roxmltree::Node;

use super::{
    query::{RS, RegistryError, error_list},
    registry::{
        CLASS, CONFIDENTIALITY, Classification, Entry, FACILITY, FORMAT, Folder, Link, PRACTICE,
        RIM, Registry, Slot, TYPE, first,
    },
    saml::{Asker, asker},
    samples::sha1,
    soap::{Service, Signed, Version, child, children, text},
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
const EVENT: &str = "urn:extpl:SlotName:MedicalEventId";

pub(super) async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    answer(&REGISTER, &state, &headers, &request)
}

pub(super) async fn update(state: Shared, headers: HeaderMap, request: String) -> Response {
    answer(&UPDATE, &state, &headers, &request)
}

fn answer(service: &Service, state: &State, headers: &HeaderMap, request: &str) -> Response {
    service.run(state, headers, request, |Signed { security, content }| {
        Ok(service.reply(&response(submit(
            state,
            &asker(state, security)?,
            content,
            None,
        ))))
    })
}

pub(super) fn response(outcome: Result<(), RegistryError>) -> String {
    let (status, errors) = outcome.map_or_else(
        |error| ("Failure", error_list(&[(error, "")], "Error")),
        |()| ("Success", String::new()),
    );
    format!(
        "<rs:RegistryResponse xmlns:rs=\"{RS}\" status=\"urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:{status}\">{errors}</rs:RegistryResponse>"
    )
}

/// Applies a `SubmitObjectsRequest` whole or not at all.
pub(super) fn submit(
    state: &State,
    asker: &Asker,
    request: Node<'_, '_>,
    content: Option<Bytes>,
) -> Result<(), RegistryError> {
    let objects = child(request, RIM, "RegistryObjectList").unwrap_or(request);
    let sent_at = children(objects, RIM, "RegistryPackage").find_map(|set| {
        DateTime::strptime("%Y%m%d%H%M%S", first(&slots(set), "submissionTime")).ok()
    });
    if sent_at.is_none_or(|sent_at| {
        sent_at
            .duration_since(in_poland(state.now()))
            .as_mins()
            .abs()
            > 15
    }) {
        return Err((
            "XDSRegistryMetadataError",
            "REG.WER.4636: Data wysyłki odbiega od czasu systemu".into(),
        ));
    }
    let entry = child(objects, RIM, "ExtrinsicObject")
        .map(|node| read_entry(node, asker))
        .transpose()?;
    let links: Vec<_> = children(objects, RIM, "Association")
        .map(|node| (read_link(node), slots(node)))
        .collect();
    let mut registry = state.registry();
    let is_withdrawal = |link: &Link| {
        link.kind.ends_with("RPLC") || link.kind.ends_with("UpdateAvailabilityStatus")
    };
    let mut withdrawn = (links.iter().filter(|(link, _)| is_withdrawal(link)))
        .map(|(link, _)| {
            current(&registry, |old| {
                old.id == link.target && old.patient == asker.patient
            })
        })
        .collect::<Result<Vec<_>, _>>()?;
    if let Some(mut entry) = entry {
        if content
            .as_ref()
            .is_some_and(|content| !sha1(content).eq_ignore_ascii_case(entry.slot("hash")))
        {
            return Err((
                "XDSRepositoryMetadataError",
                "Skrót dokumentu jest inny niż w indeksie".into(),
            ));
        }
        entry.content = content;
        let previous = links
            .iter()
            .find_map(|(_, slots)| first(slots, "PreviousVersion").parse::<u32>().ok());
        if let Some(version) = previous {
            let at = current(&registry, |old| {
                old.lid == entry.lid && old.unique_id == entry.unique_id && old.version == version
            })?;
            (entry.version, entry.content) = (version + 1, registry.entries[at].content.clone());
            withdrawn.push(at);
        } else if registry
            .entries
            .iter()
            .any(|old| old.unique_id == entry.unique_id)
        {
            return Err((
                "XDSDuplicateUniqueIdInRegistry",
                "Dokument o tym identyfikatorze już istnieje".into(),
            ));
        }
        registry.entries.push(entry);
    }
    withdrawn
        .into_iter()
        .for_each(|at| registry.entries[at].deprecated = true);
    let folders = children(objects, RIM, "RegistryPackage")
        .filter(|package| !identifier(*package, "75df8f67").is_empty());
    registry.folders.extend(folders.map(|node| Folder {
        id: attribute(node, "id"),
        patient: asker.patient.clone(),
        title: name(node),
    }));
    registry
        .links
        .extend(links.into_iter().map(|(link, _)| link));
    Ok(())
}

fn current(registry: &Registry, is_meant: impl Fn(&Entry) -> bool) -> Result<usize, RegistryError> {
    let at = registry
        .entries
        .iter()
        .position(|entry| is_meant(entry) && !entry.deprecated);
    let at = at.ok_or((
        "XDSMetadataVersionError",
        "Wskazana wersja indeksu nie jest aktualna".into(),
    ))?;
    registry.entries[at].is_clinics().then_some(at).ok_or((
        "XDSRegistryError",
        "Indeks należy do innego podmiotu".into(),
    ))
}

fn read_entry(node: Node<'_, '_>, asker: &Asker) -> Result<Entry, RegistryError> {
    let classification = |part| Classification {
        scheme: attribute(part, "classificationScheme"),
        code: attribute(part, "nodeRepresentation"),
        name: name(part),
        slots: slots(part),
    };
    let entry = Entry {
        id: attribute(node, "id"),
        lid: node
            .attribute("lid")
            .map_or(attribute(node, "id"), Into::into),
        version: 1,
        deprecated: false,
        unique_id: identifier(node, "2e82c1f6"),
        patient: identifier(node, "58a6f841"),
        title: name(node),
        mime_type: attribute(node, "mimeType"),
        slots: slots(node),
        classifications: children(node, RIM, "Classification")
            .map(classification)
            .collect(),
        submitter: Some(asker.user.clone()),
        clinic_took_part: false,
        content: None,
    };
    let empty_slot = [
        "creationTime",
        "repositoryUniqueId",
        "hash",
        "size",
        "sourcePatientId",
        EVENT,
    ]
    .into_iter()
    .find(|name| entry.slot(name).is_empty());
    let empty_code = [CLASS, TYPE, FORMAT, CONFIDENTIALITY, FACILITY, PRACTICE]
        .into_iter()
        .find(|scheme| entry.classification(scheme).is_none());
    match empty_slot.or(empty_code) {
        Some(missing) => Err((
            "XDSRegistryMetadataError",
            format!("Brak wymaganej metadanej {missing}"),
        )),
        None if entry.patient != asker.patient => Err((
            "XDSPatientIdDoesNotMatch",
            "Pacjent w indeksie jest inny niż w tokenie".into(),
        )),
        // Every event exists but number 0.
        None if entry.slot(EVENT).starts_with("0^") => Err((
            "XDSRegistryMetadataError",
            "REG.WER.6860: Zdarzenie medyczne nie istnieje".into(),
        )),
        None => Ok(entry),
    }
}

fn read_link(node: Node<'_, '_>) -> Link {
    Link {
        kind: attribute(node, "associationType"),
        source: attribute(node, "sourceObject"),
        target: attribute(node, "targetObject"),
    }
}

pub(super) fn slots(node: Node<'_, '_>) -> Vec<Slot> {
    let values = |slot: Node<'_, '_>| {
        slot.descendants()
            .filter(|value| value.has_tag_name((RIM, "Value")))
            .map(|value| text(value).to_owned())
            .collect()
    };
    children(node, RIM, "Slot")
        .map(|slot| (attribute(slot, "name"), values(slot)))
        .collect()
}

fn identifier(node: Node<'_, '_>, scheme: &str) -> String {
    let found = children(node, RIM, "ExternalIdentifier")
        .find(|part| attribute(*part, "identificationScheme").contains(scheme));
    found
        .map(|part| attribute(part, "value"))
        .unwrap_or_default()
}

fn name(node: Node<'_, '_>) -> String {
    child(node, RIM, "Name")
        .and_then(|name| name.first_element_child())
        .map(|text| attribute(text, "value"))
        .unwrap_or_default()
}

fn attribute(node: Node<'_, '_>, name: &str) -> String {
    node.attribute(name).unwrap_or_default().into()
}
