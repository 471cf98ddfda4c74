use std::io::BufReader;

use super::{
    Author, DocumentEntry, Institution, Person, QualifiedId, Search, ebrim::Object, hl7,
    reply::Keep,
};
use crate::probes::profile;

/// A registry's reply reads the same however it arrives, and each of its entries can be written back.
pub fn registry_reply(reply: &[u8]) {
    // Three bytes at least, or a byte-order mark is not seen as one.
    let read = |size| {
        Search::read(
            BufReader::with_capacity(size, reply),
            Keep::Sources,
            &profile(),
        )
        .ok()
    };
    let search = read(1 << 16);
    assert_eq!(search, read(3 + reply.len() % 7));
    for source in search.iter().flat_map(|search| &search.sources) {
        if let Ok(element) = source.to_element("ExtrinsicObject") {
            assert_eq!(
                read_entry(&element.to_string()).id.is_empty(),
                source.id.as_deref().unwrap_or_default().is_empty()
            );
        }
    }
}

/// Any text can be read as each HL7 v2 field, and a name comes back from the registry's XML as it was given.
pub fn hl7_fields(text: &str) {
    let _ = (
        Person::from_xcn(text),
        Institution::from_xon(text),
        QualifiedId::from_cx(text),
    );
    hl7::iso_time(text).inspect(|time| assert_eq!(hl7::dtm(time).len(), 14));

    let name: String = text
        .chars()
        .filter(|letter| !letter.is_control() && *letter < '\u{fffe}')
        .take(15)
        .collect();
    let Some(name) = Some(name.trim().to_owned()).filter(|name| !name.is_empty()) else {
        return;
    };
    let (id, given) = (Some(QualifiedId::new("1.2.3", &name)), Some(name.clone()));
    let person = Person {
        id: id.clone(),
        prefix: given.clone(),
        given_names: given.clone(),
        family_name: given.clone(),
    };
    let author = Author {
        person: Some(person),
        institutions: vec![Institution::new(&name, id.clone())],
        roles: vec![name.clone()],
        specialties: Vec::new(),
    };
    let entry = DocumentEntry {
        id: "id".into(),
        unique_id: name,
        title: given,
        source_patient: id,
        authors: vec![author],
        ..DocumentEntry::default()
    };
    let written = Object::of_entry(&entry)
        .to_element("ExtrinsicObject")
        .expect("short enough");
    assert_eq!(read_entry(&written.to_string()), entry);
}

fn read_entry(xml: &str) -> DocumentEntry {
    let reply = format!("<AdhocQueryResponse status='Success'>{xml}</AdhocQueryResponse>");
    Search::read(reply.as_bytes(), Keep::Entries, &profile())
        .expect("our own XML")
        .documents
        .remove(0)
}
