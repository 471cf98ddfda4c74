//! A DICOM key object selection of three images, in the explicit little-endian syntax.

use super::sample::HOSPITAL;
use crate::Patient;

const PREAMBLE_LENGTH: usize = 128;
/// The length of a sequence or an item that a delimiter closes.
const UNDEFINED_LENGTH: u32 = u32::MAX;

// Each tag is a group in the high half and an element in the low half.
const CHARACTER_SET: u32 = 0x0008_0005;
const STUDY_DATE: u32 = 0x0008_0020;
const INSTITUTION_NAME: u32 = 0x0008_0080;
const STUDY_DESCRIPTION: u32 = 0x0008_1030;
const REFERENCED_INSTANCE_UID: u32 = 0x0008_1155;
const REFERENCED_SOP_SEQUENCE: u32 = 0x0008_1199;
const PATIENT_NAME: u32 = 0x0010_0010;
const PATIENT_ID: u32 = 0x0010_0020;
const ITEM: u32 = 0xfffe_e000;
const ITEM_END: u32 = 0xfffe_e00d;
const SEQUENCE_END: u32 = 0xfffe_e0dd;

/// A DICOM file as it is being written.
struct Writer {
    bytes: Vec<u8>,
}

pub(super) fn manifest(patient: &Patient) -> Vec<u8> {
    let mut file = Writer::new();
    file.text(CHARACTER_SET, "CS", "ISO_IR 192");
    file.text(STUDY_DATE, "DA", "20250212");
    file.text(INSTITUTION_NAME, "LO", HOSPITAL.name);
    file.text(STUDY_DESCRIPTION, "LO", "TK klatki piersiowej");

    file.start_sequence(REFERENCED_SOP_SEQUENCE);
    for number in 1..=3 {
        file.marker(ITEM, UNDEFINED_LENGTH);
        file.text(REFERENCED_INSTANCE_UID, "UI", &format!("2.25.10{number}"));
        file.marker(ITEM_END, 0);
    }
    file.marker(SEQUENCE_END, 0);

    let name = format!("{}^{}", patient.family_name, patient.given_names);
    file.text(PATIENT_NAME, "PN", &name);
    file.text(PATIENT_ID, "LO", patient.pesel);

    file.bytes
}

impl Writer {
    fn new() -> Self {
        let mut bytes = vec![0; PREAMBLE_LENGTH];
        bytes.extend_from_slice(b"DICM");
        Self { bytes }
    }

    /// Writes an element whose value is text, padded with a space to an even length.
    fn text(&mut self, tag: u32, representation: &str, value: &str) {
        let mut value = value.to_owned();
        if !value.len().is_multiple_of(2) {
            value.push(' ');
        }

        self.tag(tag);
        self.bytes.extend_from_slice(representation.as_bytes());
        self.bytes.extend((value.len() as u16).to_le_bytes());
        self.bytes.extend_from_slice(value.as_bytes());
    }

    fn start_sequence(&mut self, tag: u32) {
        self.tag(tag);
        self.bytes.extend_from_slice(b"SQ\0\0");
        self.bytes.extend(UNDEFINED_LENGTH.to_le_bytes());
    }

    /// Writes the start of an item, or a delimiter.
    fn marker(&mut self, tag: u32, length: u32) {
        self.tag(tag);
        self.bytes.extend(length.to_le_bytes());
    }

    fn tag(&mut self, tag: u32) {
        let group = (tag >> 16) as u16;
        let element = tag as u16;

        self.bytes.extend(group.to_le_bytes());
        self.bytes.extend(element.to_le_bytes());
    }
}
