//! `multipart/related`, as MTOM uses it. The reader takes its input in pieces of any size and holds
//! back no more than a boundary's length.

use memchr::memmem;

use crate::error::{Error, Result};

pub(super) const DOCUMENT_ID: &str = "document@p1-client";
const LONGEST_HEADERS: usize = 64 << 10;

pub(super) enum Piece<'a> {
    /// The `Content-ID`, normalised by [`content_id`].
    Start {
        id: String,
        is_soap: bool,
    },
    Data(&'a [u8]),
}

pub(super) struct Multipart {
    /// A line feed, two dashes and the boundary. A carriage return before it is dropped separately.
    delimiter: memmem::Finder<'static>,
    buffer: Vec<u8>,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Preamble,
    Headers,
    Content,
    Closed,
}

impl Multipart {
    pub(super) fn new(boundary: &str) -> Self {
        // The line feed lets a boundary at the very start be found like any other.
        Self {
            delimiter: memmem::Finder::new(&format!("\n--{boundary}")).into_owned(),
            buffer: b"\n".to_vec(),
            state: State::Preamble,
        }
    }

    pub(super) fn feed(
        &mut self,
        input: &[u8],
        take: &mut impl FnMut(Piece<'_>) -> Result<()>,
    ) -> Result<()> {
        if self.state == State::Closed {
            return Ok(());
        }
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.extend_from_slice(input);
        let mut used = 0;
        while let Some(step) = self.step(&buffer[used..], take)? {
            used += step;
        }
        buffer.drain(..used);
        self.buffer = buffer;
        Ok(())
    }

    pub(super) fn finish(&self) -> Result<()> {
        if self.state == State::Closed {
            Ok(())
        } else {
            Err(Error::unreadable("the multipart reply ends early"))
        }
    }

    /// How much of `rest` was used, or `None` if more input is needed.
    fn step(
        &mut self,
        rest: &[u8],
        take: &mut impl FnMut(Piece<'_>) -> Result<()>,
    ) -> Result<Option<usize>> {
        match self.state {
            State::Closed => Ok(None),
            State::Headers if rest.starts_with(b"--") => {
                self.state = State::Closed;
                Ok(Some(rest.len()))
            }
            State::Headers => {
                let blank_line = |at: usize| {
                    [&b"\n\r\n"[..], b"\n\n"]
                        .into_iter()
                        .find(|blank| rest[at..].starts_with(blank))
                        .map(|blank| at + blank.len())
                };
                let Some(end) =
                    memchr::memchr_iter(b'\n', &rest[..rest.len().min(LONGEST_HEADERS)])
                        .find_map(blank_line)
                else {
                    return if rest.len() > LONGEST_HEADERS {
                        Err(Error::unreadable("a part's headers do not end"))
                    } else {
                        Ok(None)
                    };
                };
                let headers = String::from_utf8_lossy(&rest[..end])
                    .replace("\n ", " ")
                    .replace("\n\t", " ");
                let header = |name: &str| {
                    headers
                        .lines()
                        .find_map(|line| {
                            line.split_once(':')
                                .filter(|(key, _)| key.trim().eq_ignore_ascii_case(name))
                        })
                        .map_or("", |found| found.1)
                };
                take(Piece::Start {
                    id: content_id(header("content-id")),
                    is_soap: header("content-type").contains("xop+xml"),
                })?;
                self.state = State::Content;
                Ok(Some(end))
            }
            State::Preamble | State::Content => {
                let length = self.delimiter.needle().len();
                let (content, used) = match self.delimiter.find(rest) {
                    Some(at) => (
                        rest[..at].strip_suffix(b"\r").unwrap_or(&rest[..at]),
                        at + length,
                    ),
                    None if rest.len() > length => {
                        (&rest[..rest.len() - length], rest.len() - length)
                    }
                    None => return Ok(None),
                };
                if self.state == State::Content && !content.is_empty() {
                    take(Piece::Data(content))?;
                }
                if used > content.len() {
                    self.state = State::Headers;
                }
                Ok(Some(used))
            }
        }
    }
}

/// A parameter of a `Content-Type`, quoted or not.
pub(super) fn parameter<'a>(content_type: &'a str, name: &str) -> Option<&'a str> {
    let pairs = content_type
        .split(';')
        .filter_map(|pair| pair.split_once('='));
    pairs
        .into_iter()
        .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))
        .map(|(_, value)| value.trim().trim_matches('"'))
}

/// One spelling for `<id>`, `id` and `cid:percent%2Dencoded`.
pub(super) fn content_id(text: &str) -> String {
    let bare = text
        .trim()
        .trim_start_matches("cid:")
        .replace('+', "%2B")
        .replace('&', "%26")
        .replace('=', "%3D");
    let decoded: String = url::form_urlencoded::parse(bare.as_bytes())
        .map(|(text, _)| text)
        .collect();
    decoded.trim_matches(['<', '>']).into()
}

/// The content type and the body of an MTOM request.
pub(super) fn package(action: &str, envelope: &str, document: Option<&[u8]>) -> (String, Vec<u8>) {
    let boundary = format!("uuid-{}", uuid::Uuid::new_v4());
    let head = |kind: &str, id: &str| {
        format!(
            "--{boundary}\r\nContent-Type: {kind}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <{id}>\r\n\r\n"
        )
    };
    let mut body = (head(
        "application/xop+xml; charset=UTF-8; type=\"application/soap+xml\"",
        "root@p1-client",
    ) + envelope
        + "\r\n")
        .into_bytes();
    if let Some(document) = document {
        body.extend(
            [
                head("application/octet-stream", DOCUMENT_ID).as_bytes(),
                document,
                b"\r\n",
            ]
            .concat(),
        );
    }
    body.extend(format!("--{boundary}--\r\n").bytes());
    let content_type = format!(
        "multipart/related; type=\"application/xop+xml\"; boundary=\"{boundary}\"; start=\"<root@p1-client>\"; \
         start-info=\"application/soap+xml\"; action=\"{action}\""
    );
    (content_type, body)
}
