//! What is not a document is refused, with the reason.

use p1_cda::{Document, Error};

use crate::sample::{polish_xml, texts, xml};

fn refusal(content: &str) -> Error {
    Document::parse(content.as_bytes()).unwrap_err()
}

/// A document whose deepest element is so many levels down, counting the root.
fn nested(depth: usize) -> String {
    const LEVELS_TO_TEXT: usize = 6;

    let opening = "<sub>".repeat(depth - LEVELS_TO_TEXT);
    let closing = "</sub>".repeat(depth - LEVELS_TO_TEXT);
    xml(&format!(
        "<component><structuredBody><component><section>
           <text>{opening}dno{closing}</text>
         </section></component></structuredBody></component>"
    ))
}

#[test]
fn what_is_not_well_formed_is_not_xml() {
    let whole = polish_xml();
    let without_end = whole.trim_end_matches("</ClinicalDocument>");

    for content in [
        "",
        "%PDF-1.4\n& ClinicalDocument",
        &whole[..20],
        without_end,
    ] {
        let error = refusal(content);
        assert!(matches!(error, Error::NotXml(_)), "{content}: {error}");
    }
}

#[test]
fn other_xml_is_not_a_clinical_document() {
    assert_eq!(refusal("<faktura/>"), Error::NotCda);
    assert_eq!(
        refusal("<faktura>ClinicalDocument</faktura>"),
        Error::NotCda
    );
}

#[test]
fn an_entity_is_never_expanded() {
    let document = xml("<title>&e;</title>");

    for content in [
        format!("<!DOCTYPE d [<!ENTITY e 'x'>]>{document}"),
        document,
    ] {
        let error = refusal(&content);
        assert!(matches!(error, Error::NotXml(_)), "{content}: {error}");
    }
}

#[test]
fn a_document_may_be_256_levels_deep_and_no_more() {
    let deepest = Document::parse(nested(256).as_bytes()).unwrap();
    assert_eq!(texts(&deepest.sections[0].text), ["dno"]);

    assert_eq!(refusal(&nested(257)), Error::TooDeep);
    assert_eq!(refusal(&nested(5000)), Error::TooDeep);
}
