//! The few facts of a DICOM manifest that tell a doctor which study it lists. The images stay in
//! the provider's archive.

use std::collections::HashSet;

use jiff::civil::Date;
use serde::Serialize;

use crate::base::text::optional;

// Tags, each a group and an element (DICOM PS3.6).
const STUDY_DATE: u32 = 0x0008_0020;
const INSTITUTION_NAME: u32 = 0x0008_0080;
const STUDY_DESCRIPTION: u32 = 0x0008_1030;
const REFERENCED_INSTANCE: u32 = 0x0008_1155;
const PATIENT_NAME: u32 = 0x0010_0010;
const PATIENT_ID: u32 = 0x0010_0020;

/// The group of the marks that start and end a sequence's items.
const ITEM_GROUP: u16 = 0xfffe;

/// What a manifest says of its study.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
pub struct Manifest {
    pub study: Option<String>,
    /// ISO 8601.
    pub date: Option<String>,
    pub institution: Option<String>,
    pub patient_name: Option<String>,
    pub patient_id: Option<String>,
    pub images: usize,
}

/// A data element. A sequence or an item has no value of its own: its elements simply follow.
struct Element<'a> {
    tag: u32,
    value: &'a [u8],
}

impl Manifest {
    /// Reads little-endian elements, as far as they can be read. Of a repeated fact the first holds.
    pub(super) fn read(mut rest: &[u8]) -> Self {
        let mut manifest = Self::default();
        let mut images = HashSet::new();

        while let Some(Element { tag, value }) = next_element(&mut rest) {
            match tag {
                STUDY_DATE => manifest.date = manifest.date.or_else(|| date(value)),
                INSTITUTION_NAME => {
                    manifest.institution = manifest.institution.or_else(|| words(value));
                }
                STUDY_DESCRIPTION => manifest.study = manifest.study.or_else(|| words(value)),
                PATIENT_NAME => {
                    manifest.patient_name = manifest.patient_name.or_else(|| words(value));
                }
                PATIENT_ID => manifest.patient_id = manifest.patient_id.or_else(|| words(value)),
                REFERENCED_INSTANCE => {
                    images.insert(value);
                }
                _ => {}
            }
        }

        manifest.images = images.len();
        manifest
    }
}

/// A value as text. Carets part a name's components, and zeros pad a value to an even length.
fn words(value: &[u8]) -> Option<String> {
    optional(&okienko_text::decode(value).replace(['^', '\0'], " "))
}

fn date(value: &[u8]) -> Option<String> {
    let date: Date = words(value)?.parse().ok()?;
    Some(date.to_string())
}

/// Takes one element off the front, in the explicit syntax or the implicit one.
fn next_element<'a>(rest: &mut &'a [u8]) -> Option<Element<'a>> {
    let group = u16::from_le_bytes(take(rest)?);
    let element = u16::from_le_bytes(take(rest)?);
    let type_or_length: [u8; 4] = take(rest)?;

    let length = match &type_or_length[..2] {
        _ if group == ITEM_GROUP => 0,
        b"SQ" => {
            take::<4>(rest)?;
            0
        }
        b"OB" | b"OW" | b"OF" | b"OD" | b"OL" | b"UC" | b"UR" | b"UT" | b"UN" => {
            u32::from_le_bytes(take(rest)?)
        }
        kind if kind.iter().all(u8::is_ascii_uppercase) => {
            u16::from_le_bytes([type_or_length[2], type_or_length[3]]).into()
        }
        // The implicit syntax names no types: a sequence shows by the item that it starts with.
        _ if rest.starts_with(&ITEM_GROUP.to_le_bytes()) => 0,
        _ => u32::from_le_bytes(type_or_length),
    };

    Some(Element {
        tag: (u32::from(group) << 16) | u32::from(element),
        value: rest.split_off(..length as usize)?,
    })
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}
