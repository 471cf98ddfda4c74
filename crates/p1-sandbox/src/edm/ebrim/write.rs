//! The registry's objects, written as ebRIM under the prefix `rim`.

use super::{ENTRY_PATIENT_ID, ENTRY_UNIQUE_ID, FOLDER_UNIQUE_ID};
use crate::edm::{
    registry::{Association, Classification, Entry, Folder, Slot},
    xml::escape,
};

pub(in crate::edm) fn entry(entry: &Entry) -> String {
    let id = &entry.id;
    let mut xml = format!(
        "<rim:ExtrinsicObject id=\"{id}\" lid=\"{lid}\" status=\"{status}\" \
             mimeType=\"{mime_type}\" home=\"urn:oid:2.16.840.1.113883.3.4424.15\" \
             objectType=\"urn:uuid:7edca82f-054d-47f2-a032-9b2a5b5186c1\">\
           {slots}{title}<rim:VersionInfo versionName=\"{version}\"/>",
        lid = entry.lid,
        status = entry.status(),
        mime_type = escape(&entry.mime_type),
        slots = slots(&entry.slots),
        title = name(&entry.title),
        version = entry.version,
    );

    for (index, item) in entry.classifications.iter().enumerate() {
        xml += &classification(id, index, item);
    }
    xml += &identifier(id, ENTRY_PATIENT_ID, &entry.patient);
    xml += &identifier(id, ENTRY_UNIQUE_ID, &entry.unique_id);

    xml + "</rim:ExtrinsicObject>"
}

/// Only the entry's id.
pub(in crate::edm) fn reference(entry: &Entry) -> String {
    format!("<rim:ObjectRef id=\"{}\"/>", entry.id)
}

pub(in crate::edm) fn association(association: &Association) -> String {
    format!(
        "<rim:Association id=\"{source}-{target}\" associationType=\"{kind}\" \
         sourceObject=\"{source}\" targetObject=\"{target}\"/>",
        kind = escape(&association.kind),
        source = escape(&association.source),
        target = escape(&association.target),
    )
}

pub(in crate::edm) fn folder(folder: &Folder) -> String {
    let id = &folder.id;
    let title = name(&folder.title);
    let unique_id = identifier(id, FOLDER_UNIQUE_ID, id);

    format!("<rim:RegistryPackage id=\"{id}\">{title}{unique_id}</rim:RegistryPackage>")
}

pub(in crate::edm) fn slots(slots: &[Slot]) -> String {
    slots.iter().map(slot).collect()
}

fn slot(slot: &Slot) -> String {
    let name = escape(&slot.name);
    let mut values = String::new();
    for value in &slot.values {
        values += &format!("<rim:Value>{}</rim:Value>", escape(value));
    }

    format!("<rim:Slot name=\"{name}\"><rim:ValueList>{values}</rim:ValueList></rim:Slot>")
}

fn classification(owner: &str, index: usize, classification: &Classification) -> String {
    format!(
        "<rim:Classification id=\"{owner}-c{index}\" classificationScheme=\"{scheme}\" \
             classifiedObject=\"{owner}\" nodeRepresentation=\"{code}\">\
           {slots}{name}\
         </rim:Classification>",
        scheme = escape(&classification.scheme),
        code = escape(&classification.code),
        slots = slots(&classification.slots),
        name = name(&classification.name),
    )
}

fn name(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }

    let value = escape(text);
    format!("<rim:Name><rim:LocalizedString value=\"{value}\"/></rim:Name>")
}

fn identifier(owner: &str, scheme: &str, value: &str) -> String {
    format!(
        "<rim:ExternalIdentifier id=\"{owner}-{suffix}\" registryObject=\"{owner}\" \
         identificationScheme=\"urn:uuid:{scheme}\" value=\"{value}\"/>",
        suffix = &scheme[..4],
        value = escape(value),
    )
}
