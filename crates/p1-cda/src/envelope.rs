//! From bytes to the `ClinicalDocument` element: encodings, limits, and signatures around it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250};
use quick_xml::events::Event;

use crate::{
    Error,
    attachment::decode_base64,
    node::{Walk, Xml},
};

const DEEPEST: usize = 256;
const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
/// A document signed again and again is wrapped as many times.
const MOST_WRAPPERS: usize = 4;

/// Calls `read` with the document's root and whether a signature is present.
pub(crate) fn open<T>(bytes: &[u8], read: &dyn for<'a> Fn(Xml<'a>, bool) -> T) -> Result<T, Error> {
    unwrap(bytes, 0, read)
}

fn unwrap<T>(
    bytes: &[u8],
    wrappers: usize,
    read: &dyn for<'a> Fn(Xml<'a>, bool) -> T,
) -> Result<T, Error> {
    let text = decode(bytes);
    let text = text.trim_start();
    check_depth(text)?;
    let xml = roxmltree::Document::parse(text).map_err(|error| Error::NotXml(error.to_string()))?;
    let signed = wrappers > 0
        || xml
            .descendants()
            .any(|node| node.has_tag_name((DSIG, "Signature")));
    if let Some(root) = xml
        .descendants()
        .find(|node| node.name() == "ClinicalDocument")
    {
        return Ok(read(root, signed));
    }
    // An enveloping signature may hold the document as Base64.
    let packed = xml
        .descendants()
        .filter(|node| signed && wrappers < MOST_WRAPPERS && node.first_element_child().is_none());
    let mut contents = packed.filter_map(|node| {
        decode_base64(
            node.text()
                .filter(|text| node.is_element() && text.len() > 100)?,
        )
    });
    contents
        .find_map(|inner| unwrap(&inner, wrappers + 1, read).ok())
        .ok_or(Error::NotCda)
}

/// By the byte-order mark, else by the bytes, else by the declaration, which editors often leave wrong.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let declared = || {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).into_owned();
        let label = start
            .split_once("?>")?
            .0
            .split_once("encoding")?
            .1
            .split(['"', '\''])
            .nth(1)?;
        Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte())
    };
    let encoding = match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => declared().unwrap_or(WINDOWS_1250),
    };
    encoding.decode(bytes).0
}

/// One stray byte must not garble every Polish letter.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let invalid: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let letters = || {
        bytes
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars())
            .filter(|letter| !letter.is_ascii())
            .count()
    };
    invalid == 0 || invalid * 2 <= letters()
}

/// The parser and this crate both recurse, so the depth is measured first.
fn check_depth(text: &str) -> Result<(), Error> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(text), 0usize);
    while depth <= DEEPEST {
        match reader
            .read_event()
            .map_err(|error| Error::NotXml(error.to_string()))?
        {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
    Err(Error::TooDeep)
}
