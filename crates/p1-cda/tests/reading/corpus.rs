//! The sample documents of the Polish CDA guide, compared with a plain walk over their XML.

use std::path::PathBuf;

use base64::prelude::*;
use p1_cda::{Document, PartyRole, Section};
use roxmltree::Node;

use crate::sample::texts;

fn corpus() -> PathBuf {
    std::env::var_os("P1_CORPUS")
        .expect("P1_CORPUS is set")
        .into()
}

/// Calls `check` with each document's file name, its model and the root of its XML.
fn for_each_document(mut check: impl FnMut(&str, &Document, Node<'_, '_>)) {
    let files: Vec<_> = std::fs::read_dir(corpus().join("cda")).unwrap().collect();
    assert_eq!(files.len(), 35);

    for file in files {
        let file = file.unwrap();
        let name = file.file_name().into_string().unwrap();
        let text = std::fs::read_to_string(file.path()).unwrap();

        let document = Document::parse(text.as_bytes()).expect(&name);
        let xml = roxmltree::Document::parse(&text).unwrap();
        check(&name, &document, xml.root_element());
    }
}

fn children<'a>(parent: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    parent
        .children()
        .filter(|node| node.has_tag_name(name))
        .collect()
}

fn descendants<'a>(root: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    root.descendants()
        .filter(|node| node.has_tag_name(name))
        .collect()
}

fn first<'a>(mut node: Node<'a, 'a>, path: &str) -> Node<'a, 'a> {
    for name in path.split('/') {
        node = children(node, name)[0];
    }
    node
}

fn words(element: Node<'_, '_>) -> Vec<String> {
    element
        .descendants()
        .filter(Node::is_text)
        .flat_map(|node| node.text().unwrap().split_whitespace())
        .map(str::to_owned)
        .collect()
}

/// The words of every title and narrative, with each section before those inside it.
fn words_of_sections(sections: &[Section]) -> Vec<String> {
    let mut words = Vec::new();
    for section in sections {
        for piece in section
            .title
            .as_deref()
            .into_iter()
            .chain(texts(&section.text))
        {
            words.extend(piece.split_whitespace().map(str::to_owned));
        }
        words.extend(words_of_sections(&section.sections));
    }
    words
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_sample_has_its_title_its_id_its_patient_and_its_author() {
    for_each_document(|name, document, root| {
        let title = words(first(root, "title")).join(" ");
        assert_eq!(document.title, Some(title), "{name}");

        let id = document.id.as_ref().unwrap();
        assert_eq!(
            Some(id.root.as_str()),
            first(root, "id").attribute("root"),
            "{name}"
        );
        assert_eq!(
            id.extension.as_deref(),
            first(root, "id").attribute("extension"),
            "{name}"
        );

        let family = words(first(root, "recordTarget/patientRole/patient/name/family")).join(" ");
        let read = document.patient.family_name.as_ref().unwrap();
        assert!(read.starts_with(&family), "{name}: {read}");

        assert_eq!(document.parties[0].role, PartyRole::Author, "{name}");
    });
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_word_of_every_samples_sections_is_kept_in_order() {
    for_each_document(|name, document, root| {
        let mut expected = Vec::new();
        for section in descendants(root, "section") {
            for block in [children(section, "title"), children(section, "text")].concat() {
                expected.extend(words(block));
            }
        }

        assert_eq!(words_of_sections(&document.sections), expected, "{name}");
        assert!(
            !expected.is_empty() || !document.attachments.is_empty(),
            "{name}"
        );
    });
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_image_and_file_of_the_samples_is_an_attachment() {
    let mut checked = 0;

    for_each_document(|name, document, root| {
        for media in descendants(root, "observationMedia") {
            let value = first(media, "value");
            let reference = children(value, "reference")
                .first()
                .and_then(|node| node.attribute("value"));
            let content = match reference {
                Some(_) => None,
                None => Some(BASE64_STANDARD.decode(words(value).concat()).unwrap()),
            };

            let is_listed = document.attachments.iter().any(|attachment| {
                value.attribute("mediaType") == Some(&attachment.media_type)
                    && attachment.reference.as_deref() == reference
                    && attachment.content == content
            });
            assert!(is_listed, "{name}");
            checked += 1;
        }
    });

    assert!(checked > 0);
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn a_referral_that_p1_stored_is_read_as_signed() {
    let bytes = std::fs::read(corpus().join("signed/referral.xml")).unwrap();

    let document = Document::parse(&bytes).unwrap();
    assert!(document.signed);
    assert!(document.patient.family_name.is_some());
    assert!(!document.sections.is_empty());
}
