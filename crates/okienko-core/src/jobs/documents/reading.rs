//! What a document is, judged by its content: declared media types are often wrong.

use std::{
    fs::File,
    io::{Read, Seek},
    path::Path,
};

use base64::prelude::*;
use p1_client::Identifier;
use serde::Serialize;

use super::{dicom::Manifest, plain_text};
use crate::{Cause, Problem, Result, files, say, text};

const SHOWN_MIB: u64 = 64;

#[derive(Clone, Serialize, specta::Type)]
pub struct Reading {
    pub content: Content,
    /// Another patient's document (EDM-09) must be shown loudly.
    pub warnings: Vec<Problem>,
}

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

impl Reading {
    /// For `edm show`, which has nothing to say of a file that is not a clinical document.
    pub fn open_cda(path: &Path) -> Result<Self> {
        let bytes = files::read(path, SHOWN_MIB)?;
        let document = p1_cda::Document::parse(&bytes).map_err(|error| {
            match &*Content::extension_of(&bytes) {
                "xml" | "txt" | "dat" => Cause::NotCda.detail(error),
                kind => Cause::NotCda.detail(format_args!(
                    "{} {}",
                    say("To plik", "The file is a"),
                    kind.to_uppercase()
                )),
            }
        })?;
        Ok(Self::of(
            Content::Cda {
                document: Box::new(document),
            },
            None,
        ))
    }

    pub fn plain_text(&self) -> Option<String> {
        self.document().map(plain_text::of)
    }

    /// An attachment's bytes, and a name to save them under.
    pub fn attachment(&self, index: usize) -> Result<(&[u8], String)> {
        let content = self
            .document()
            .and_then(|document| document.attachments.get(index)?.content.as_deref())
            .ok_or(Cause::Gone)?;
        Ok((
            content,
            format!("zalacznik-{}.{}", index + 1, Content::extension_of(content)),
        ))
    }

    pub(super) fn of_file(
        file: &mut File,
        name: &str,
        patient: Option<&Identifier>,
    ) -> Result<Self> {
        let unreadable = |error| Cause::FileUnreadable { file: name.into() }.detail(error);
        if file.metadata().map_err(unreadable)?.len() > SHOWN_MIB * files::MIB {
            return Ok(Self::of(Content::TooLarge, None));
        }
        file.rewind().map_err(unreadable)?;
        Ok(Self::of(
            Content::of(&files::read_from(file.by_ref(), name, SHOWN_MIB)?),
            patient,
        ))
    }

    fn of(content: Content, patient: Option<&Identifier>) -> Self {
        let is_other = patient.is_some_and(|patient| match &content {
            Content::Cda { document } => {
                let is_them = |id: &p1_cda::Id| {
                    id.root == patient.root().as_str()
                        && id.extension.as_deref() == Some(patient.extension())
                };
                !document
                    .patients()
                    .flat_map(|named| &named.ids)
                    .any(is_them)
            }
            Content::Dicom { manifest } => manifest.patient_id.as_ref().is_some_and(|id| {
                id.parse::<p1_client::Pesel>().is_ok() && id != patient.extension()
            }),
            _ => false,
        });
        let is_shared =
            matches!(&content, Content::Cda { document } if !document.further_patients.is_empty());
        let is_signed = matches!(&content, Content::Cda { document } if document.signed);
        let is_cut = matches!(&content, Content::Cda { document } if document.attachments.iter().any(|attachment| attachment.over_limit));
        let warnings = [
            (is_other, Cause::OtherPatient),
            (is_shared, Cause::SeveralPatients),
            (is_cut, Cause::AttachmentsOverLimit),
            (is_signed, Cause::SignatureNotVerified),
        ];
        Self {
            content,
            warnings: warnings
                .into_iter()
                .filter(|warning| warning.0)
                .map(|warning| warning.1.into())
                .collect(),
        }
    }

    fn document(&self) -> Option<&p1_cda::Document> {
        if let Content::Cda { document } = &self.content {
            Some(document)
        } else {
            None
        }
    }
}

impl Content {
    pub fn of(bytes: &[u8]) -> Self {
        let image = |kind: &str| Self::Image {
            media_type: format!("image/{kind}"),
            base64: BASE64_STANDARD.encode(bytes),
        };
        match bytes {
            [b'%', b'P', b'D', b'F', ..] => Self::Pdf {
                base64: BASE64_STANDARD.encode(bytes),
            },
            [0x89, b'P', b'N', b'G', ..] => image("png"),
            [0xff, 0xd8, 0xff, ..] => image("jpeg"),
            [b'G', b'I', b'F', b'8', ..] => image("gif"),
            [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => image("bmp"),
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
            ] => image("webp"),
            _ if bytes.get(128..132) == Some(b"DICM") => Self::Dicom {
                manifest: Manifest::read(&bytes[132..]),
            },
            _ => match (
                p1_cda::Document::parse(bytes),
                text::decode(&bytes[..bytes.len().min(1 << 20)]),
            ) {
                (Ok(document), _) => Self::Cda {
                    document: Box::new(document),
                },
                (_, text)
                    if bytes.len() <= 1 << 20
                        && !text.contains(|c: char| c.is_control() && !c.is_whitespace()) =>
                {
                    Self::Text { text: text.into() }
                }
                _ => Self::Unknown,
            },
        }
    }

    /// Judged by the start alone, so it also names what is too large to read.
    pub(super) fn extension_of(bytes: &[u8]) -> String {
        match Self::of(&bytes[..bytes.len().min(1024)]) {
            Self::Cda { .. } => "xml",
            Self::Text { text } if text.trim_start().starts_with('<') => "xml",
            Self::Text { .. } => "txt",
            Self::Pdf { .. } => "pdf",
            Self::Image { media_type, .. } => return media_type.replace("image/", ""),
            Self::Dicom { .. } => "dcm",
            Self::TooLarge | Self::Unknown => "dat",
        }
        .into()
    }
}
