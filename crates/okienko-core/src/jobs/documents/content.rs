//! What a document is, judged by its bytes: declared media types are often wrong.

use base64::prelude::*;
use p1_client::{Identifier, Pesel};
use serde::Serialize;

use super::dicom::Manifest;
use crate::base::patient;

const LONGEST_TEXT: usize = 1 << 20;
/// How much of a file's start tells its kind.
pub(super) const TELLING_START: usize = 1024;
const DICOM_PREAMBLE: usize = 128;

#[derive(Clone, Serialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Content {
    Cda {
        document: Box<p1_cda::Document>,
    },
    Pdf {
        base64: String,
    },
    /// Only kinds that hold no script.
    Image {
        media_type: String,
        base64: String,
    },
    Dicom {
        manifest: Manifest,
    },
    Text {
        text: String,
    },
    /// It can only be saved.
    TooLarge,
    /// It can only be saved.
    Unknown,
}

impl Content {
    pub fn of(bytes: &[u8]) -> Self {
        if bytes.starts_with(b"%PDF") {
            return Self::Pdf {
                base64: BASE64_STANDARD.encode(bytes),
            };
        }
        if let Some(kind) = image_kind(bytes) {
            return Self::Image {
                media_type: format!("image/{kind}"),
                base64: BASE64_STANDARD.encode(bytes),
            };
        }
        if let Some(elements) = bytes
            .get(DICOM_PREAMBLE..)
            .and_then(|rest| rest.strip_prefix(b"DICM"))
        {
            return Self::Dicom {
                manifest: Manifest::read(elements),
            };
        }
        if let Ok(document) = p1_cda::Document::parse(bytes) {
            return Self::Cda {
                document: Box::new(document),
            };
        }

        as_text(bytes).map_or(Self::Unknown, |text| Self::Text { text })
    }

    /// Judged by the start alone, so it also names what is too large to read.
    pub(in crate::jobs) fn extension_of(bytes: &[u8]) -> String {
        let start = Self::of(&bytes[..bytes.len().min(TELLING_START)]);

        let extension = match &start {
            Self::Cda { .. } => "xml",
            Self::Text { text } if text.trim_start().starts_with('<') => "xml",
            Self::Text { .. } => "txt",
            Self::Pdf { .. } => "pdf",
            Self::Image { media_type, .. } => media_type.trim_start_matches("image/"),
            Self::Dicom { .. } => "dcm",
            Self::TooLarge | Self::Unknown => "dat",
        };
        extension.into()
    }

    /// Whether it says whom it is about, and that is not this patient. A CDA that lacks their
    /// number counts as another's.
    pub(in crate::jobs) fn names_another_than(&self, expected: &Identifier) -> bool {
        match self {
            Self::Cda { document } => {
                let mut ids = document.patients().flat_map(|named| &named.ids);
                !ids.any(|id| {
                    patient::is_same(
                        Some(&id.root),
                        id.extension.as_deref().unwrap_or_default(),
                        expected,
                    )
                })
            }
            // An archive's own patient numbers say nothing.
            Self::Dicom { manifest } => manifest.patient_id.as_ref().is_some_and(|id| {
                id.parse::<Pesel>().is_ok() && !patient::is_same(None, id, expected)
            }),
            _ => false,
        }
    }

    pub(in crate::jobs) fn cda(&self) -> Option<&p1_cda::Document> {
        match self {
            Self::Cda { document } => Some(document),
            _ => None,
        }
    }
}

fn image_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some("png"),
        [0xff, 0xd8, 0xff, ..] => Some("jpeg"),
        [b'G', b'I', b'F', b'8', ..] => Some("gif"),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => Some("bmp"),
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => Some("webp"),
        _ => None,
    }
}

fn as_text(bytes: &[u8]) -> Option<String> {
    if bytes.len() > LONGEST_TEXT {
        return None;
    }

    let text = okienko_text::decode(bytes);
    let is_binary = text.contains(|c: char| c.is_control() && !c.is_whitespace());
    (!is_binary).then(|| text.into_owned())
}
