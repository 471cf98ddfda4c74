//! Character encodings and Base64, read as tolerantly as real documents need.

use std::borrow::Cow;

use base64::prelude::*;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250};

/// How far into a document its XML declaration is looked for.
const DECLARATION_BYTES: usize = 200;

/// Decodes by the byte-order mark, else by the bytes, else by the XML declaration.
///
/// The declaration comes last because editors often leave it wrong.
pub(crate) fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    let guess = match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => declared_single_byte_encoding(bytes).unwrap_or(WINDOWS_1250),
    };

    // `decode` lets a byte-order mark overrule the guess.
    let (text, _, _) = guess.decode(bytes);
    text
}

/// Decodes Base64 that may be broken into lines, with or without its padding.
pub(crate) fn decode_base64(text: &str) -> Option<Vec<u8>> {
    let digits: Vec<u8> = text
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace() && *byte != b'=')
        .collect();
    BASE64_STANDARD_NO_PAD.decode(digits).ok()
}

/// One stray byte must not garble every Polish letter.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let invalid_bytes: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if invalid_bytes == 0 {
        return true;
    }

    let letters_beyond_ascii = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|letter| !letter.is_ascii())
        .count();
    invalid_bytes * 2 <= letters_beyond_ascii
}

fn declared_single_byte_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let (declaration, _) = start.split_once("?>")?;
    let (_, after_name) = declaration.split_once("encoding")?;
    let label = after_name.split(['"', '\'']).nth(1)?;

    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte())
}
