//! MTOM: a SOAP envelope whose documents travel beside it, as parts of a MIME message.

use axum::{
    body::Bytes,
    http::HeaderMap,
    response::{IntoResponse, Response},
};
use base64::prelude::*;
use memchr::memmem;

use crate::http::{header, streamed};

const LINE_END: &str = "\r\n";
const HEADERS_END: &[u8] = b"\r\n\r\n";
const REPLY_TYPE: &str = "multipart/related; type=\"application/xop+xml\"; boundary=sandbox";

/// One part of a request.
struct Part<'a> {
    content_id: &'a str,
    content: &'a [u8],
}

/// The documents that go with a reply.
#[derive(Default)]
pub(super) struct Attachments {
    documents: Vec<Attachment>,
}

struct Attachment {
    number: usize,
    content: Bytes,
}

/// The envelope of a request with its attachments put back as Base64, which is what was signed.
pub(super) fn signed_envelope(headers: &HeaderMap, request: &[u8]) -> Option<String> {
    let parts = split(request, boundary(headers)?)?;
    let (root, attachments) = parts.split_first()?;

    let mut envelope = str::from_utf8(root.content).ok()?.to_owned();
    for attachment in attachments {
        let link = envelope.find(&format!("href=\"cid:{}\"", attachment.content_id))?;
        let include_start = envelope[..link].rfind('<')?;
        let include_end = link + envelope[link..].find("/>")? + "/>".len();

        let encoded = BASE64_STANDARD.encode(attachment.content);
        envelope.replace_range(include_start..include_end, &encoded);
    }

    Some(envelope)
}

impl Attachments {
    /// Adds a document under a number of its own, and returns the element that stands for it.
    pub(super) fn add(&mut self, number: usize, content: Bytes) -> String {
        self.documents.push(Attachment { number, content });

        format!(
            "<Include xmlns=\"http://www.w3.org/2004/08/xop/include\" \
             href=\"cid:{number}%40sandbox\"/>"
        )
    }

    /// The reply of this envelope, followed by the documents.
    pub(super) fn into_reply(self, envelope: &str) -> Response {
        let root = format!("--sandbox\r\nContent-Type: application/xop+xml\r\n\r\n{envelope}");
        let mut chunks = vec![Bytes::from(root)];

        for Attachment { number, content } in self.documents {
            let part_start = format!("\r\n--sandbox\r\nContent-ID: <{number}@sandbox>\r\n\r\n");
            chunks.push(Bytes::from(part_start));
            chunks.push(content);
        }
        chunks.push(Bytes::from("\r\n--sandbox--\r\n"));

        let body = streamed(chunks.into_iter());
        ([("content-type", REPLY_TYPE)], body).into_response()
    }
}

fn boundary(headers: &HeaderMap) -> Option<&str> {
    let parameters = header(headers, "content-type")?.strip_prefix("multipart/related;")?;
    let (_before, quoted) = parameters.split_once("boundary=\"")?;
    quoted.split('"').next()
}

fn split<'a>(request: &'a [u8], boundary: &str) -> Option<Vec<Part<'a>>> {
    let delimiter = format!("{LINE_END}--{boundary}");

    let mut parts = Vec::new();
    let mut start = 0;
    for end in memmem::find_iter(request, &delimiter) {
        parts.push(read_part(&request[start..end])?);
        start = end + LINE_END.len();
    }

    Some(parts)
}

/// Reads a part, which starts with its boundary line and must have a `Content-ID`.
fn read_part(bytes: &[u8]) -> Option<Part<'_>> {
    let headers_length = memmem::find(bytes, HEADERS_END)?;
    let headers = str::from_utf8(&bytes[..headers_length]).ok()?;
    let (_before, bracketed) = headers.split_once("Content-ID: <")?;

    Some(Part {
        content_id: bracketed.split('>').next()?,
        content: &bytes[headers_length + HEADERS_END.len()..],
    })
}
