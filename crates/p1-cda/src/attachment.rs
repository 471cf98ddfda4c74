//! Images and files in a document, unpacked within a limit.

use std::io::Read;

use flate2::read::{DeflateDecoder, GzDecoder, ZlibDecoder};
use serde::Serialize;

use crate::{
    encoding::decode_base64,
    xml::{Walk, Xml},
};

/// The most bytes that all of a document's attachments together may unpack to.
const UNPACKED_LIMIT: u64 = 128 << 20;

/// An image or a file in the document, or the name of one that is kept outside it.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Attachment {
    /// The media type that the document declares, which may be wrong. The default is `text/plain`.
    pub media_type: String,
    /// The name or the address of a file outside the document. It is never followed.
    pub reference: Option<String>,
    /// The unpacked size in bytes. It is missing where the content is not in the document or
    /// cannot be unpacked.
    pub size: Option<usize>,
    /// Whether it is left packed because the attachments together would unpack to over 128 MiB.
    pub over_limit: bool,
    /// The unpacked bytes, present whenever the size is. They are not serialised.
    #[serde(skip)]
    pub content: Option<Vec<u8>>,
    /// The `ID`s by which the narrative may point at it.
    #[serde(skip)]
    pub(crate) anchors: Vec<String>,
}

/// Every attachment under `root`, in the document's order.
pub(crate) fn read_all(root: Xml<'_>) -> Vec<Attachment> {
    let mut bytes_left = UNPACKED_LIMIT;
    let mut attachments = Vec::new();

    for holder in root.descendants() {
        let Some(data) = encapsulated_data(holder) else {
            continue;
        };

        let content = unpack(data, &mut bytes_left);
        attachments.push(Attachment {
            media_type: data
                .trimmed_attribute("mediaType")
                .unwrap_or("text/plain".into()),
            reference: data.child_attribute("reference", "value"),
            size: content.as_ref().map(Vec::len),
            over_limit: content.is_none() && bytes_left == 0,
            content,
            anchors: anchors(holder),
        });
    }
    attachments
}

/// The child that carries a file, if `holder` is an element that may have one.
fn encapsulated_data(holder: Xml<'_>) -> Option<Xml<'_>> {
    match holder.name() {
        "observationMedia" => holder.child("value"),
        "nonXMLBody" => holder.child("text"),
        "externalDocument" | "observation" => holder
            .children()
            .find(|part| part.has_attribute("mediaType") && part.has_attribute("representation")),
        _ => None,
    }
}

/// The narrative may point at an image itself, or at a region that is marked on it.
fn anchors(holder: Xml<'_>) -> Vec<String> {
    let region = holder
        .ancestors()
        .find(|outer| outer.name() == "regionOfInterest");

    std::iter::once(holder)
        .chain(region)
        .filter_map(|node| node.trimmed_attribute("ID"))
        .collect()
}

/// Whatever is unpacked counts against `bytes_left`, even if it proves useless.
fn unpack(data: Xml<'_>, bytes_left: &mut u64) -> Option<Vec<u8>> {
    let packed = packed_bytes(data)?;
    let decoder: Box<dyn Read> = match data.attribute("compression") {
        None => Box::new(&packed[..]),
        Some("DF") => Box::new(DeflateDecoder::new(&packed[..])),
        Some("GZ") => Box::new(GzDecoder::new(&packed[..])),
        Some("ZL") => Box::new(ZlibDecoder::new(&packed[..])),
        Some(_) => return None,
    };

    // One byte more than is allowed tells content that just fits from content that goes on.
    let mut content = Vec::new();
    let outcome = decoder.take(*bytes_left + 1).read_to_end(&mut content);
    let size = content.len() as u64;
    let is_whole = outcome.is_ok() && size <= *bytes_left;

    *bytes_left = bytes_left.saturating_sub(size);
    if is_whole { Some(content) } else { None }
}

fn packed_bytes(data: Xml<'_>) -> Option<Vec<u8>> {
    let text: String = data
        .children()
        .filter(Xml::is_text)
        .filter_map(|node| node.text())
        .collect();
    if text.trim().is_empty() {
        return None;
    }

    match data.attribute("representation") {
        Some("B64") => decode_base64(&text),
        _ => Some(text.into_bytes()),
    }
}
