//! Signatures around and inside a document. They are noticed and opened, never verified.

use base64::prelude::*;
use p1_cda::{Document, Error};
use serde_json::json;

use crate::sample::{POLISH, document, polish_xml};

/// A signature with this content. Its value is Base64 too, and is no document.
fn signature(object: &str) -> String {
    let value = BASE64_STANDARD.encode([0xa5; 256]);
    format!(
        "<ds:Signature xmlns:ds='http://www.w3.org/2000/09/xmldsig#'>
           <ds:SignatureValue>{value}</ds:SignatureValue>
           <ds:Object>{object}</ds:Object>
         </ds:Signature>"
    )
}

fn signed_as_base64(xml: &str) -> String {
    signature(&BASE64_STANDARD.encode(xml))
}

fn parse(xml: &str) -> Result<Document, Error> {
    Document::parse(xml.as_bytes())
}

#[test]
fn a_signature_is_noticed_and_hides_nothing() {
    let bare = polish_xml();
    let mut expected = parse(&bare).unwrap();
    assert!(!expected.signed);
    expected.signed = true;

    let end = "</ClinicalDocument>";
    let enveloped = bare.replace(end, &(signature("") + end));
    for signed in [enveloped, signature(&bare), signed_as_base64(&bare)] {
        assert_eq!(json!(parse(&signed).unwrap()), json!(expected), "{signed}");
    }
}

#[test]
fn an_element_of_the_same_name_in_another_namespace_is_no_signature() {
    assert!(!document("<Signature/>").signed);
}

#[test]
fn a_document_is_found_inside_other_xml() {
    let document = parse(&format!("<paczka>{}</paczka>", polish_xml())).unwrap();

    assert_eq!(document.title.as_deref(), Some(POLISH));
    assert!(!document.signed);
}

#[test]
fn a_document_in_base64_has_an_encoding_of_its_own() {
    let xml = polish_xml();
    let (bytes, _, _) = encoding_rs::WINDOWS_1250.encode(&xml);

    let document = parse(&signature(&BASE64_STANDARD.encode(bytes))).unwrap();
    assert_eq!(document.title.as_deref(), Some(POLISH));
}

#[test]
fn four_signatures_around_each_other_are_opened_and_a_fifth_is_not() {
    let mut xml = polish_xml();
    for _ in 0..4 {
        xml = signed_as_base64(&xml);
    }

    assert_eq!(parse(&xml).unwrap().title.as_deref(), Some(POLISH));
    assert_eq!(parse(&signed_as_base64(&xml)).unwrap_err(), Error::NotCda);
}

#[test]
fn base64_is_opened_only_where_there_is_a_signature() {
    let unsigned = format!("<paczka>{}</paczka>", BASE64_STANDARD.encode(polish_xml()));

    assert_eq!(parse(&unsigned).unwrap_err(), Error::NotCda);
}

#[test]
fn a_signature_around_something_else_is_not_a_document() {
    let invoice = format!("<faktura>{}</faktura>", "pozycja ".repeat(20));

    assert_eq!(
        parse(&signed_as_base64(&invoice)).unwrap_err(),
        Error::NotCda
    );
}
