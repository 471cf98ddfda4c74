//! What holds of the registry's readers for any input.

use std::io::BufReader;

use super::{
    Author, DocumentEntry, Institution, Person, QualifiedId, Search, ebrim::Object, hl7,
    reply::Keep,
};
use crate::probes::profile;

/// A registry's reply reads the same however it arrives, and its entries can be written back.
pub fn registry_reply(reply: &[u8]) {
    let read_in_pieces_of = |size| {
        let source = BufReader::with_capacity(size, reply);
        Search::read(source, Keep::EntryObjects, &profile()).ok()
    };

    // Three bytes at least, or a byte-order mark is not seen as one.
    let search = read_in_pieces_of(1 << 16);
    assert_eq!(search, read_in_pieces_of(3 + reply.len() % 7));

    for object in search.iter().flat_map(|search| &search.objects) {
        if let Ok(element) = object.to_element("ExtrinsicObject") {
            let had_no_id = object.id.as_deref().unwrap_or_default().is_empty();
            assert_eq!(read_entry(&element.to_string()).id.is_empty(), had_no_id);
        }
    }
}

/// Any text can be read as each HL7 v2 field, and a name comes back from the XML as it was given.
pub fn hl7_fields(text: &str) {
    // These only have to return.
    Person::from_xcn(text);
    Institution::from_xon(text);
    QualifiedId::from_cx(text);

    if let Some(time) = hl7::iso_time(text) {
        assert_eq!(hl7::dtm(&time).len(), 14);
    }

    let name: String = text
        .chars()
        .filter(|letter| !letter.is_control() && *letter < '\u{fffe}')
        .take(15)
        .collect();
    let name = name.trim();
    if name.is_empty() {
        return;
    }

    let entry = entry_full_of(name);
    let written = Object::of_entry(&entry)
        .to_element("ExtrinsicObject")
        .expect("short enough");
    assert_eq!(read_entry(&written.to_string()), entry);
}

/// An entry that has `name` in a field of each HL7 type.
fn entry_full_of(name: &str) -> DocumentEntry {
    let id = Some(QualifiedId::new("1.2.3", name));
    let person = Person {
        id: id.clone(),
        prefix: Some(name.into()),
        given_names: Some(name.into()),
        family_name: Some(name.into()),
    };
    let author = Author {
        person: Some(person),
        institutions: vec![Institution::new(name, id.clone())],
        roles: vec![name.into()],
        specialties: Vec::new(),
    };

    DocumentEntry {
        id: "id".into(),
        unique_id: name.into(),
        title: Some(name.into()),
        source_patient: id,
        authors: vec![author],
        ..DocumentEntry::default()
    }
}

fn read_entry(xml: &str) -> DocumentEntry {
    let reply = format!("<AdhocQueryResponse status='Success'>{xml}</AdhocQueryResponse>");
    Search::read(reply.as_bytes(), Keep::Nothing, &profile())
        .expect("our own XML")
        .documents
        .remove(0)
}
