//! Replies that other vendors' registries wrote. The reference is a plain walk over their XML with
//! another parser, which shares no code and no constant with the reader.

use std::path::Path;

use roxmltree::Node;
use serde_json::{Value, json};

use super::{Keep, Search};
use crate::probes::profile;

// How each scheme's UUID starts (IHE ITI TF-3, 4.2.5).
const CLASS: &str = "urn:uuid:41a5887f";
const DOCUMENT_TYPE: &str = "urn:uuid:f0306f51";
const FORMAT: &str = "urn:uuid:a09d5840";
const FACILITY_TYPE: &str = "urn:uuid:f33fb8ac";
const PRACTICE_SETTING: &str = "urn:uuid:cccf5598";
const CONFIDENTIALITY: &str = "urn:uuid:f4f85eac";
const EVENTS: &str = "urn:uuid:2c6b8cb7";
const AUTHOR: &str = "urn:uuid:93606bcf";
const PATIENT: &str = "urn:uuid:58a6f841";
const UNIQUE_ID: &str = "urn:uuid:2e82c1f6";

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_entry_from_gematik_is_read_as_its_xml_says() {
    assert_read_as_written("gematik/adhocquery-resp.xml", 5);
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn the_entry_from_ehealth_suisse_is_read_as_its_xml_says() {
    assert_read_as_written("ehealthsuisse/ITI-18_response_raw.xml", 1);
}

fn assert_read_as_written(file: &str, entry_count: usize) {
    let corpus = std::env::var_os("P1_CORPUS").expect("P1_CORPUS is set");
    let reply = std::fs::read_to_string(Path::new(&corpus).join("messages").join(file)).unwrap();

    let xml = roxmltree::Document::parse(&reply).unwrap();
    let written: Vec<_> = xml
        .descendants()
        .filter(|node| node.has_tag_name("ExtrinsicObject"))
        .collect();
    assert_eq!(written.len(), entry_count);

    let search = Search::read(reply.as_bytes(), Keep::Nothing, &profile()).unwrap();
    assert!(!search.incomplete);
    assert_eq!(search.documents.len(), entry_count);

    for (entry, element) in search.documents.iter().zip(written) {
        let read = json!(entry);
        for (field, expected) in expected_fields(element).as_object().unwrap() {
            assert_eq!(read.get(field), Some(expected), "{field} of {}", entry.id);
        }

        let names: Vec<Value> = entry
            .authors
            .iter()
            .map(|author| author.person.as_ref())
            .map(|person| json!(person.map(|person| [&person.family_name, &person.given_names])))
            .collect();
        assert_eq!(names, expected_author_names(element), "{}", entry.id);
    }
}

fn expected_fields(entry: Node<'_, '_>) -> Value {
    let (_, status) = entry.attribute("status").unwrap().rsplit_once(':').unwrap();
    let size: u64 = slot(entry, "size").unwrap().parse().unwrap();
    let created =
        jiff::civil::DateTime::strptime("%Y%m%d%H%M%S", slot(entry, "creationTime").unwrap());
    let (extension, authority) = identifier(entry, PATIENT).split_once("^^^&").unwrap();
    let (root, _) = authority.split_once('&').unwrap();

    json!({
        "id": entry.attribute("id"),
        "logical_id": entry.attribute("lid"),
        "mime_type": entry.attribute("mimeType"),
        "home_community": entry.attribute("home"),
        "title": name(entry),
        "unique_id": identifier(entry, UNIQUE_ID),
        "language": slot(entry, "languageCode"),
        "repository": slot(entry, "repositoryUniqueId"),
        "hash": slot(entry, "hash"),
        "uri": slot(entry, "URI"),
        "status": status.to_lowercase(),
        "size": size,
        "created": created.unwrap().to_string(),
        "patient": { "root": root, "extension": extension },
        "class": codes(entry, CLASS)[0],
        "document_type": codes(entry, DOCUMENT_TYPE)[0],
        "format": codes(entry, FORMAT)[0],
        "facility_type": codes(entry, FACILITY_TYPE)[0],
        "practice_setting": codes(entry, PRACTICE_SETTING)[0],
        "confidentiality": codes(entry, CONFIDENTIALITY),
        "events": codes(entry, EVENTS),
    })
}

/// Each author's family name and given names, or null for an author who is no person.
fn expected_author_names(entry: Node<'_, '_>) -> Vec<Value> {
    let mut names = Vec::new();
    for author in parts(entry, AUTHOR) {
        let components =
            slot(author, "authorPerson").map(|person| Vec::from_iter(person.split('^')));
        names.push(json!(
            components.map(|components| [components[1], components[2]])
        ));
    }
    names
}

/// The classifications or identifiers whose scheme starts so.
fn parts<'a>(entry: Node<'a, 'a>, scheme_start: &str) -> Vec<Node<'a, 'a>> {
    let is_in_scheme = |part: &Node<'_, '_>| {
        part.attribute("classificationScheme")
            .or(part.attribute("identificationScheme"))
            .is_some_and(|scheme| scheme.starts_with(scheme_start))
    };
    entry.children().filter(is_in_scheme).collect()
}

fn identifier<'a>(entry: Node<'a, 'a>, scheme_start: &str) -> &'a str {
    parts(entry, scheme_start)[0].attribute("value").unwrap()
}

fn codes(entry: Node<'_, '_>, scheme_start: &str) -> Vec<Value> {
    let mut codes = Vec::new();
    for part in parts(entry, scheme_start) {
        codes.push(json!({
            "code": part.attribute("nodeRepresentation"),
            "scheme": slot(part, "codingScheme"),
            "name": name(part),
        }));
    }
    codes
}

fn slot<'a>(object: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let slot = object
        .children()
        .find(|child| child.has_tag_name("Slot") && child.attribute("name") == Some(name))?;
    let value = slot.first_element_child()?.first_element_child()?;
    value.text().map(str::trim)
}

fn name<'a>(object: Node<'a, 'a>) -> Option<&'a str> {
    let name = object.children().find(|child| child.has_tag_name("Name"))?;
    name.first_element_child()?.attribute("value")
}
