use std::io::Read;

use base64::prelude::*;
use flate2::read::{DeflateDecoder, GzDecoder, ZlibDecoder};
use serde::Serialize;

use crate::node::{Walk, Xml};

/// For all of a document's attachments together, once unpacked.
const UNPACKED_LIMIT: u64 = 128 << 20;

/// An image or a file in the document, or the name of one that is kept outside it.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Attachment {
    /// As the document declares it, which may be wrong.
    pub media_type: String,
    /// A name or an address. It is never followed.
    pub reference: Option<String>,
    /// Missing where the content is not in the document or cannot be unpacked.
    pub size: Option<usize>,
    /// It is left packed, because the attachments together would unpack to over 128 MiB.
    pub over_limit: bool,
    #[serde(skip)]
    pub content: Option<Vec<u8>>,
    /// The `ID`s by which the narrative may point at it.
    #[serde(skip)]
    pub(crate) anchors: Vec<String>,
}

pub(crate) fn all_in(root: Xml<'_>) -> Vec<Attachment> {
    let mut room = UNPACKED_LIMIT;
    let mut read = |holder: Xml<'_>| {
        let value = match holder.name() {
            "observationMedia" => holder.child("value")?,
            "nonXMLBody" => holder.child("text")?,
            "externalDocument" | "observation" => holder.children().find(|part| {
                part.has_attribute("mediaType") && part.has_attribute("representation")
            })?,
            _ => return None,
        };
        let content = content(value, &mut room);
        let region = holder
            .ancestors()
            .find(|outer| outer.name() == "regionOfInterest");
        Some(Attachment {
            media_type: value.attr("mediaType").unwrap_or("text/plain".into()),
            reference: value.value("reference", "value"),
            size: content.as_ref().map(Vec::len),
            over_limit: content.is_none() && room == 0,
            content,
            anchors: [Some(holder), region]
                .into_iter()
                .flatten()
                .filter_map(|node| node.attr("ID"))
                .collect(),
        })
    };
    root.descendants().filter_map(&mut read).collect()
}

/// Whatever is unpacked is taken from `room`, even if it proves useless.
fn content(value: Xml<'_>, room: &mut u64) -> Option<Vec<u8>> {
    let text: String = value
        .children()
        .filter(Xml::is_text)
        .filter_map(|node| node.text())
        .collect();
    let packed = match value.attribute("representation") {
        _ if text.trim().is_empty() => return None,
        Some("B64") => decode_base64(&text)?,
        _ => text.into_bytes(),
    };
    let unpacking: Box<dyn Read> = match value.attribute("compression") {
        None => Box::new(&packed[..]),
        Some("DF") => Box::new(DeflateDecoder::new(&packed[..])),
        Some("GZ") => Box::new(GzDecoder::new(&packed[..])),
        Some("ZL") => Box::new(ZlibDecoder::new(&packed[..])),
        Some(_) => return None,
    };
    let mut content = Vec::new();
    let is_whole = unpacking
        .take(*room + 1)
        .read_to_end(&mut content)
        .is_ok_and(|size| size as u64 <= *room);
    *room = room.saturating_sub(content.len() as u64);
    is_whole.then_some(content)
}

pub(crate) fn decode_base64(text: &str) -> Option<Vec<u8>> {
    let plain: Vec<u8> = text
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace() && *byte != b'=')
        .collect();
    BASE64_STANDARD_NO_PAD.decode(plain).ok()
}
