//! Polish letters survive whatever encoding a document is in, or claims to be in.

use encoding_rs::{Encoding, ISO_8859_2, WINDOWS_1250};
use p1_cda::Document;

use crate::sample::{POLISH, polish_xml};

fn declared_as(label: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"{label}\"?>\n{}",
        polish_xml()
    )
}

fn encoded(xml: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, _, had_errors) = encoding.encode(xml);
    assert!(!had_errors);
    bytes.into_owned()
}

fn title(bytes: &[u8]) -> String {
    Document::parse(bytes).unwrap().title.unwrap()
}

#[test]
fn a_declared_single_byte_encoding_is_used() {
    let windows = declared_as("windows-1250");
    assert_eq!(title(&encoded(&windows, WINDOWS_1250)), POLISH);

    let iso = declared_as("ISO-8859-2");
    assert_eq!(title(&encoded(&iso, ISO_8859_2)), POLISH);
    assert_eq!(title(&encoded(&iso.replace('"', "'"), ISO_8859_2)), POLISH);
}

#[test]
fn utf16_is_read_in_either_byte_order_with_or_without_a_mark() {
    for mark in ["", "\u{feff}"] {
        let xml = format!("{mark}{}", declared_as("UTF-16"));

        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = xml.encode_utf16().flat_map(to_bytes).collect();
            assert_eq!(title(&bytes), POLISH);
        }
    }
}

#[test]
fn a_mark_and_white_space_may_come_before_the_declaration() {
    let xml = format!("\u{feff}\r\n  {}", declared_as("UTF-8"));

    assert_eq!(title(xml.as_bytes()), POLISH);
}

#[test]
fn utf8_is_recognised_under_a_wrong_declaration() {
    for label in ["windows-1250", "UTF-16"] {
        assert_eq!(title(declared_as(label).as_bytes()), POLISH);
    }
}

#[test]
fn what_is_not_utf8_and_declares_nothing_usable_is_windows_1250() {
    for xml in [polish_xml(), declared_as("UTF-8"), declared_as("nieznane")] {
        assert_eq!(title(&encoded(&xml, WINDOWS_1250)), POLISH);
    }
}

#[test]
fn one_stray_byte_in_utf8_does_not_garble_the_other_letters() {
    let xml = polish_xml();
    let mut bytes = xml.clone().into_bytes();
    bytes.insert(xml.find("</title>").unwrap(), 0xb3);

    assert_eq!(title(&bytes), format!("{POLISH}\u{fffd}"));
}
