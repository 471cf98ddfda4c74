//! From bytes to the `ClinicalDocument` element, through any signatures around it.

use quick_xml::events::Event;

use crate::{
    Error,
    encoding::{decode_base64, decode_text},
    xml::{Walk, Xml},
};

const MAX_DEPTH: usize = 256;
/// A document that is signed again and again is wrapped as many times.
const MAX_WRAPPERS: usize = 4;
/// A text no longer than this is a digest or a name, not a document in Base64.
const SHORT_TEXT: usize = 100;
const XML_SIGNATURE: &str = "http://www.w3.org/2000/09/xmldsig#";

/// What is inside the envelope.
pub(crate) struct Content<'a> {
    /// The `ClinicalDocument` element.
    pub(crate) root: Xml<'a>,
    pub(crate) is_signed: bool,
}

/// Finds the document and hands it to `read`, since it borrows text that is decoded here.
pub(crate) fn open<T>(bytes: &[u8], read: fn(Content<'_>) -> T) -> Result<T, Error> {
    open_within(bytes, 0, read)
}

/// `wrappers` counts the signatures that have been opened on the way to these bytes.
fn open_within<T>(bytes: &[u8], wrappers: usize, read: fn(Content<'_>) -> T) -> Result<T, Error> {
    let text = decode_text(bytes);
    let text = text.trim_start();
    check_depth(text)?;
    let xml = roxmltree::Document::parse(text).map_err(not_xml)?;

    let is_signed = wrappers > 0 || xml.descendants().any(is_signature);
    let root = xml
        .descendants()
        .find(|node| node.name() == "ClinicalDocument");
    if let Some(root) = root {
        return Ok(read(Content { root, is_signed }));
    }

    // An enveloping signature may hold the document as Base64.
    if is_signed && wrappers < MAX_WRAPPERS {
        for inner in xml.descendants().filter_map(base64_content) {
            if let Ok(document) = open_within(&inner, wrappers + 1, read) {
                return Ok(document);
            }
        }
    }
    Err(Error::NotCda)
}

fn is_signature(node: Xml<'_>) -> bool {
    node.has_tag_name((XML_SIGNATURE, "Signature"))
}

/// The bytes of an element that holds nothing but a long text in Base64.
fn base64_content(node: Xml<'_>) -> Option<Vec<u8>> {
    let is_leaf = node.is_element() && node.first_element_child().is_none();
    if !is_leaf {
        return None;
    }

    let text = node.text().filter(|text| text.len() > SHORT_TEXT)?;
    decode_base64(text)
}

/// The parser and this crate both recurse, so the depth is measured first.
fn check_depth(text: &str) -> Result<(), Error> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth = 0usize;

    while depth <= MAX_DEPTH {
        match reader.read_event().map_err(not_xml)? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
    Err(Error::TooDeep)
}

fn not_xml(error: impl std::fmt::Display) -> Error {
    Error::NotXml(error.to_string())
}
