//! Reads `multipart/related`, as MTOM uses it.
//!
//! The reader takes its input in chunks of any size. Of a part's content it holds back no more
//! than a boundary's length.

use memchr::memmem;

use crate::error::{Error, Result};

const MAX_HEADER_BYTES: usize = 64 << 10;

/// What the reader has come to.
pub(super) enum Event<'a> {
    /// A part begins.
    Start {
        /// The `Content-ID`, normalised by [`content_id`].
        id: String,
        /// Whether its type is that of an MTOM envelope.
        is_soap: bool,
    },
    /// More of the content of the part that began last.
    Data(&'a [u8]),
}

pub(super) struct MultipartReader {
    /// A line feed, two dashes and the boundary. A carriage return before it is dropped separately.
    delimiter: memmem::Finder<'static>,
    /// Input that cannot be told apart until more has come.
    pending: Vec<u8>,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Preamble,
    /// Just after a delimiter: a part's headers follow, or the two dashes that end the message.
    Headers,
    Content,
    Closed,
}

impl MultipartReader {
    pub(super) fn new(boundary: &str) -> Self {
        Self {
            delimiter: memmem::Finder::new(&format!("\n--{boundary}")).into_owned(),
            // The line feed lets a boundary at the very start be found like any other.
            pending: b"\n".to_vec(),
            state: State::Preamble,
        }
    }

    /// Reads the next chunk, calling `handle` for everything that is now certain.
    pub(super) fn feed(
        &mut self,
        chunk: &[u8],
        handle: &mut impl FnMut(Event<'_>) -> Result<()>,
    ) -> Result<()> {
        if self.state == State::Closed {
            return Ok(());
        }

        let mut input = std::mem::take(&mut self.pending);
        input.extend_from_slice(chunk);

        let mut position = 0;
        while let Some(used) = self.step(&input[position..], handle)? {
            position += used;
        }

        input.drain(..position);
        self.pending = input;
        Ok(())
    }

    /// Checks that the message came to its closing delimiter.
    pub(super) fn finish(&self) -> Result<()> {
        if self.state != State::Closed {
            return Err(Error::unreadable("the multipart reply ends early"));
        }
        Ok(())
    }

    /// Returns how much of `input` was used, or `None` if more is needed.
    fn step(
        &mut self,
        input: &[u8],
        handle: &mut impl FnMut(Event<'_>) -> Result<()>,
    ) -> Result<Option<usize>> {
        match self.state {
            State::Preamble | State::Content => self.read_content(input, handle),
            State::Headers if input.starts_with(b"--") => {
                self.state = State::Closed;
                Ok(Some(input.len()))
            }
            State::Headers => self.read_headers(input, handle),
            State::Closed => Ok(None),
        }
    }

    fn read_headers(
        &mut self,
        input: &[u8],
        handle: &mut impl FnMut(Event<'_>) -> Result<()>,
    ) -> Result<Option<usize>> {
        let Some(end) = end_of_headers(input) else {
            if input.len() > MAX_HEADER_BYTES {
                return Err(Error::unreadable("a part's headers do not end"));
            }
            return Ok(None);
        };

        // A line that starts with white space continues the header before it.
        let headers = String::from_utf8_lossy(&input[..end])
            .replace("\n ", " ")
            .replace("\n\t", " ");
        handle(Event::Start {
            id: content_id(header(&headers, "content-id")),
            is_soap: header(&headers, "content-type").contains("xop+xml"),
        })?;

        self.state = State::Content;
        Ok(Some(end))
    }

    fn read_content(
        &mut self,
        input: &[u8],
        handle: &mut impl FnMut(Event<'_>) -> Result<()>,
    ) -> Result<Option<usize>> {
        let delimiter_length = self.delimiter.needle().len();

        if let Some(at) = self.delimiter.find(input) {
            let content = &input[..at];
            self.pass_on(content.strip_suffix(b"\r").unwrap_or(content), handle)?;
            self.state = State::Headers;
            return Ok(Some(at + delimiter_length));
        }

        // The end of the input may be the start of a delimiter, with its carriage return.
        if input.len() <= delimiter_length {
            return Ok(None);
        }
        let content = &input[..input.len() - delimiter_length];
        self.pass_on(content, handle)?;
        Ok(Some(content.len()))
    }

    /// Hands on a part's content. The preamble belongs to no part, and is dropped.
    fn pass_on(
        &self,
        content: &[u8],
        handle: &mut impl FnMut(Event<'_>) -> Result<()>,
    ) -> Result<()> {
        if self.state == State::Content && !content.is_empty() {
            handle(Event::Data(content))?;
        }
        Ok(())
    }
}

/// A parameter of a `Content-Type`, quoted or not.
pub(super) fn parameter<'a>(content_type: &'a str, name: &str) -> Option<&'a str> {
    let (_, value) = content_type
        .split(';')
        .filter_map(|pair| pair.split_once('='))
        .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))?;
    Some(value.trim().trim_matches('"'))
}

/// One spelling for `<id>`, `id` and `cid:percent%2Dencoded`.
pub(super) fn content_id(text: &str) -> String {
    // The decoder is meant for forms, so the three signs that are special there are hidden from it.
    let encoded = text
        .trim()
        .trim_start_matches("cid:")
        .replace('+', "%2B")
        .replace('&', "%26")
        .replace('=', "%3D");
    let decoded: String = url::form_urlencoded::parse(encoded.as_bytes())
        .map(|(text, _)| text)
        .collect();

    decoded.trim_matches(['<', '>']).into()
}

/// The position after the blank line that ends a part's headers.
fn end_of_headers(input: &[u8]) -> Option<usize> {
    let searched = &input[..input.len().min(MAX_HEADER_BYTES)];

    for line_feed in memchr::memchr_iter(b'\n', searched) {
        for ending in [&b"\n\r\n"[..], b"\n\n"] {
            if input[line_feed..].starts_with(ending) {
                return Some(line_feed + ending.len());
            }
        }
    }
    None
}

/// The value of a header, which is empty if the header is missing.
fn header<'a>(headers: &'a str, name: &str) -> &'a str {
    headers
        .lines()
        .filter_map(|line| line.split_once(':'))
        .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))
        .map_or("", |(_, value)| value)
}
