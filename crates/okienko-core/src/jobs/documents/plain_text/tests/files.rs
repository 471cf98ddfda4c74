use super::{consultation, open, show, with_narrative};
use crate::base::Code;

fn declared_as(encoding: &str) -> String {
    let declaration = format!(r#"<?xml version="1.0" encoding="{encoding}"?>"#);
    format!("{declaration}\n{}", consultation())
}

fn utf_16(text: &str, unit_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit_bytes).collect()
}

/// The text in a code page that has these bytes for the consultation's Polish letters.
fn in_code_page(text: &str, bytes: &[u8; 10]) -> Vec<u8> {
    let byte = |letter: char| match "ąćęłńóśźżĆ".chars().position(|known| known == letter)
    {
        Some(position) => bytes[position],
        None => u8::try_from(letter).unwrap(),
    };

    text.chars().map(byte).collect()
}

#[test]
fn a_document_reads_the_same_in_every_usual_encoding() {
    let expected = show(consultation());
    let wide = declared_as("UTF-16");
    let windows = b"\xb9\xe6\xea\xb3\xf1\xf3\x9c\x9f\xbf\xc6";
    let iso = b"\xb1\xe6\xea\xb3\xf1\xf3\xb6\xbc\xbf\xc6";

    for content in [
        utf_16(&format!("\u{feff}{wide}"), u16::to_le_bytes),
        utf_16(&wide, u16::to_be_bytes),
        in_code_page(&declared_as("windows-1250"), windows),
        in_code_page(&declared_as("ISO-8859-2"), iso),
    ] {
        assert_eq!(show(&content), expected);
        assert!(open(&content).unwrap().warnings.is_empty());
    }
}

#[test]
fn one_stray_byte_in_utf_8_does_not_garble_the_other_letters() {
    let mut content = with_narrative("Zażółć | jaźń").into_bytes();
    let bar = content.iter().position(|byte| *byte == b'|').unwrap();
    content[bar] = 0xb3;

    let shown = show(content);

    let (_, rest) = shown.split_once("Zażółć ").unwrap();
    let after_stray: String = rest.chars().skip(1).collect();
    assert!(after_stray.starts_with(" jaźń"), "{shown}");
}

#[test]
fn what_is_no_whole_clinical_document_is_refused_as_bad_input() {
    let half: String = consultation().chars().take(900).collect();
    let entity = format!(r#"<!DOCTYPE d [<!ENTITY e "x">]>{}"#, with_narrative("&e;"));
    let nesting = format!("{}{}", "<sub>".repeat(5000), "</sub>".repeat(5000));

    for (case, content) in [
        ("an empty file", String::new()),
        ("other XML", "<faktura/>".to_owned()),
        ("half a document", half),
        ("an entity", entity),
        ("endless nesting", with_narrative(&nesting)),
    ] {
        let error = open(content).err().expect(case);

        assert_eq!(error.code(), Code::NotCda, "{case}");
        assert!(error.cause().is_bad_input(), "{case}");
    }
}
