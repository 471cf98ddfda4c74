//! The few facts of a DICOM manifest that tell a doctor which study it lists. The images stay in
//! the provider's archive.

use serde::Serialize;

use crate::text;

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

impl Manifest {
    /// Walks little-endian elements in a flat line, stepping into sequences. It stops at what it cannot read.
    pub(super) fn read(mut rest: &[u8]) -> Self {
        let (mut manifest, mut images) = (Self::default(), std::collections::HashSet::new());
        while let Some((tag, value)) = next(&mut rest) {
            let words = || text::optional(&text::decode(value).replace(['^', '\0'], " "));
            let field = match tag {
                (0x0008, 0x0020) => {
                    manifest.date = manifest.date.or(words()
                        .and_then(|day| day.parse::<jiff::civil::Date>().ok())
                        .map(|day| day.to_string()));
                    continue;
                }
                (0x0008, 0x1155) => {
                    images.insert(value);
                    continue;
                }
                (0x0008, 0x0080) => &mut manifest.institution,
                (0x0008, 0x1030) => &mut manifest.study,
                (0x0010, 0x0010) => &mut manifest.patient_name,
                (0x0010, 0x0020) => &mut manifest.patient_id,
                _ => continue,
            };
            *field = field.take().or_else(words);
        }
        Self {
            images: images.len(),
            ..manifest
        }
    }
}

fn next<'a>(rest: &mut &'a [u8]) -> Option<((u16, u16), &'a [u8])> {
    let head: [u8; 8] = rest.split_off(..8)?.try_into().ok()?;
    let short = |at: usize| u16::from_le_bytes([head[at], head[at + 1]]);
    let tag = (short(0), short(2));
    let length = match &head[4..6] {
        _ if tag.0 == 0xfffe => 0,
        b"SQ" | b"OB" | b"OW" | b"OF" | b"OD" | b"OL" | b"UC" | b"UR" | b"UT" | b"UN" => {
            let length = u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?);
            if &head[4..6] == b"SQ" { 0 } else { length }
        }
        kind if kind.iter().all(u8::is_ascii_uppercase) => short(6).into(),
        // The implicit syntax names no types: a sequence shows by the item that it starts with.
        _ if rest.starts_with(&[0xfe, 0xff]) => 0,
        _ => u32::from_le_bytes([head[4], head[5], head[6], head[7]]),
    };
    Some((tag, rest.split_off(..length as usize)?))
}
