use std::{env, fs, path::PathBuf};

use base64::prelude::*;
use roxmltree::{Document, Node};

use super::show;

struct Sample {
    name: String,
    source: String,
}

fn corpus() -> Vec<Sample> {
    let root = PathBuf::from(env::var_os("P1_CORPUS").expect("P1_CORPUS is not set"));

    let mut samples = Vec::new();
    for file in fs::read_dir(root.join("cda")).unwrap() {
        let path = file.unwrap().path();
        samples.push(Sample {
            name: path.display().to_string(),
            source: fs::read_to_string(&path).unwrap(),
        });
    }

    assert_eq!(samples.len(), 35);
    samples
}

fn children<'a>(parent: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    let children = parent.children();
    children.filter(|node| node.has_tag_name(name)).collect()
}

fn below<'a>(top: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
    let descendants = top.descendants();
    descendants.filter(|node| node.has_tag_name(name)).collect()
}

/// Every piece of text beneath a node that is not blank, in order and with single spaces.
fn texts(node: Node<'_, '_>) -> Vec<String> {
    node.descendants()
        .filter(|node| node.is_text())
        .map(|node| squeezed(node.text().unwrap()))
        .filter(|text| !text.is_empty())
        .collect()
}

fn squeezed(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ")
}

/// The document's title and its patient's family name.
fn header_texts<'a>(root: Node<'a, 'a>) -> Vec<String> {
    let mut family_name = root;
    for step in ["recordTarget", "patientRole", "patient", "name", "family"] {
        family_name = children(family_name, step)[0];
    }

    [texts(children(root, "title")[0]), texts(family_name)].concat()
}

fn section_texts<'a>(root: Node<'a, 'a>) -> Vec<String> {
    let mut pieces = Vec::new();

    for section in below(root, "section") {
        for part in ["title", "text"] {
            pieces.extend(children(section, part).into_iter().flat_map(texts));
        }
    }
    pieces
}

/// An attachment's media type, then its address or its size.
fn attachment_label<'a>(media: Node<'a, 'a>) -> String {
    let value = children(media, "value")[0];
    let reference = children(value, "reference").into_iter().next();

    let place = match reference.and_then(|reference| reference.attribute("value")) {
        Some(address) => address.to_owned(),
        None => {
            let base64 = texts(value).concat().replace(' ', "");
            format!("{} B", BASE64_STANDARD.decode(base64).unwrap().len())
        }
    };
    format!("{}, {place}", value.attribute("mediaType").unwrap())
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_word_of_every_narrative_in_the_corpus_is_shown() {
    for Sample { name, source } in corpus() {
        let xml = Document::parse(&source).unwrap();
        let shown = show(&source);

        for text in section_texts(xml.root_element()) {
            for word in text.split(' ') {
                assert!(shown.contains(word), "{word} of {name}");
            }
        }
    }
}

#[test]
#[ignore = "needs P1_CORPUS"]
fn every_title_and_text_in_the_corpus_is_shown_in_order_and_every_attachment_is_named() {
    for Sample { name, source } in corpus() {
        let xml = Document::parse(&source).unwrap();
        let root = xml.root_element();
        let pieces = section_texts(root);
        let attachments = below(root, "observationMedia");
        assert!(pieces.len() + attachments.len() > 0, "{name}");

        let shown = show(&source);
        let in_one_line = squeezed(&shown);

        let mut rest = in_one_line.as_str();
        for piece in header_texts(root).iter().chain(&pieces) {
            let Some((_, after)) = rest.split_once(piece.as_str()) else {
                panic!("{piece} of {name}");
            };
            rest = after;
        }
        for media in attachments {
            let label = attachment_label(media);
            assert!(shown.contains(&label), "{label} of {name}");
        }
    }
}
