//! The registry's objects, read from ebRIM. Whatever is missing is read as empty.

use roxmltree::Node;

use super::{ENTRY_PATIENT_ID, ENTRY_UNIQUE_ID, FOLDER_UNIQUE_ID, RIM};
use crate::edm::{
    registry::{Association, Classification, Entry, Folder, Slot},
    xml::{child, children, text},
};

/// Reads an `ExtrinsicObject` as the first version of an entry.
pub(in crate::edm) fn entry(node: Node<'_, '_>, submitter: &str) -> Entry {
    let id = attribute(node, "id");
    let lid = node.attribute("lid").unwrap_or(&id).to_owned();
    let classifications = children(node, RIM, "Classification").map(classification);

    Entry {
        id,
        lid,
        version: 1,
        deprecated: false,
        unique_id: identifier(node, ENTRY_UNIQUE_ID),
        patient: identifier(node, ENTRY_PATIENT_ID),
        title: name(node),
        mime_type: attribute(node, "mimeType"),
        slots: slots(node),
        classifications: classifications.collect(),
        submitter: Some(submitter.into()),
        clinic_took_part: false,
        content: None,
    }
}

pub(in crate::edm) fn association(node: Node<'_, '_>) -> Association {
    Association {
        kind: attribute(node, "associationType"),
        source: attribute(node, "sourceObject"),
        target: attribute(node, "targetObject"),
    }
}

/// Reads a `RegistryPackage`, if it is a folder and not a submission set.
pub(in crate::edm) fn folder(package: Node<'_, '_>, patient: &str) -> Option<Folder> {
    if identifier(package, FOLDER_UNIQUE_ID).is_empty() {
        return None;
    }

    Some(Folder {
        id: attribute(package, "id"),
        patient: patient.into(),
        title: name(package),
    })
}

/// Reads the slots of any object.
pub(in crate::edm) fn slots(owner: Node<'_, '_>) -> Vec<Slot> {
    children(owner, RIM, "Slot").map(slot).collect()
}

fn slot(node: Node<'_, '_>) -> Slot {
    let values = node
        .descendants()
        .filter(|value| value.has_tag_name((RIM, "Value")))
        .map(|value| text(value).to_owned());

    Slot {
        name: attribute(node, "name"),
        values: values.collect(),
    }
}

fn classification(node: Node<'_, '_>) -> Classification {
    Classification {
        scheme: attribute(node, "classificationScheme"),
        code: attribute(node, "nodeRepresentation"),
        name: name(node),
        slots: slots(node),
    }
}

/// The value of an external identifier, whose scheme is told by the first group of its UUID.
fn identifier(owner: Node<'_, '_>, scheme: &str) -> String {
    let first_group = &scheme[..8];

    children(owner, RIM, "ExternalIdentifier")
        .find(|&node| attribute(node, "identificationScheme").contains(first_group))
        .map(|node| attribute(node, "value"))
        .unwrap_or_default()
}

fn name(owner: Node<'_, '_>) -> String {
    child(owner, RIM, "Name")
        .and_then(|name| name.first_element_child())
        .map(|localised| attribute(localised, "value"))
        .unwrap_or_default()
}

fn attribute(node: Node<'_, '_>, name: &str) -> String {
    node.attribute(name).unwrap_or_default().into()
}
