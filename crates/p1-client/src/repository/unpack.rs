//! Takes the documents out of a repository's reply, with or without MTOM, as it arrives.

use std::io::{self, Write};

use aws_lc_rs::digest::{self, SHA1_FOR_LEGACY_USE_ONLY};
use base64::prelude::*;
use roxmltree::Node;

use super::mime::{Multipart, Piece, content_id, parameter};
use crate::{
    ErrorKind, Limit, Profile,
    error::{Error, Result},
    soap::fault_in,
    xds::{DocumentEntry, RegistryError},
    xml,
};

/// A reply may hold a few parts that no document is, but not without end.
const SPARE_PARTS: usize = 16;

pub(super) struct Part<W> {
    id: String,
    sink: W,
    size: u64,
    hash: digest::Context,
}

/// Sorts a reply into its envelope, kept in memory, and its attachments, which go to sinks as they come.
pub(super) struct Unpacker<'a, W> {
    multipart: Option<Multipart>,
    received: u64,
    parts: Parts<'a, W>,
}

struct Parts<'a, W> {
    new_sink: &'a (dyn Fn() -> io::Result<W> + Sync),
    start: Option<String>,
    envelope: Option<Vec<u8>>,
    in_envelope: bool,
    attachments: Vec<Part<W>>,
    most: usize,
    /// The bytes that the index gives reason to expect.
    stated: u64,
}

impl<'a, W: Write> Unpacker<'a, W> {
    pub(super) fn new(
        content_type: &str,
        entries: &[DocumentEntry],
        new_sink: &'a (dyn Fn() -> io::Result<W> + Sync),
    ) -> Self {
        let multipart = parameter(content_type, "boundary").map(Multipart::new);
        let start = parameter(content_type, "start").map(content_id);
        let (envelope, in_envelope) = (multipart.is_none().then(Vec::new), multipart.is_none());
        Self {
            multipart,
            received: 0,
            parts: Parts {
                new_sink,
                start,
                envelope,
                in_envelope,
                attachments: Vec::new(),
                most: entries.len() + SPARE_PARTS,
                stated: entries
                    .iter()
                    .map(|entry| entry.size.unwrap_or(Limit::DocumentSize.max()))
                    .sum(),
            },
        }
    }

    pub(super) fn feed(&mut self, input: &[u8]) -> Result<()> {
        self.received += input.len() as u64;
        // Without MTOM the documents come as Base64, a third larger and perhaps in lines.
        Limit::ReplySize.check(self.received.saturating_sub(self.parts.stated / 2 * 3))?;
        match &mut self.multipart {
            Some(multipart) => multipart.feed(input, &mut |piece| self.parts.take(piece)),
            None => self.parts.take(Piece::Data(input)),
        }
    }

    pub(super) fn finish(
        mut self,
        entries: &[DocumentEntry],
        profile: &Profile,
    ) -> Result<Vec<Result<Part<W>>>> {
        self.multipart.as_ref().map_or(Ok(()), Multipart::finish)?;
        let envelope = self.parts.envelope.take().unwrap_or_default();
        let envelope = String::from_utf8_lossy(&envelope);
        let reply = xml::parse(envelope.trim_start_matches('\u{feff}').trim())?;
        if let Some(fault) = fault_in(reply.root(), profile) {
            return Err(fault);
        }
        let reply = xml::find(reply.root(), "RetrieveDocumentSetResponse")
            .ok_or_else(|| Error::unreadable("the reply is not a repository's"))?;
        let errors: Vec<RegistryError> = reply
            .descendants()
            .filter(|node| node.tag_name().name() == "RegistryError")
            .map(RegistryError::of_node)
            .collect();
        let mut answers: Vec<_> = reply
            .children()
            .filter(|node| node.tag_name().name() == "DocumentResponse")
            .collect();
        let document = |entry: &DocumentEntry| {
            let at = answers.iter().position(|answer| {
                xml::find_text(*answer, "DocumentUniqueId").as_ref() == Some(&entry.unique_id)
            });
            match at.and_then(|at| xml::find(answers.remove(at), "Document")) {
                Some(document) => self.parts.content_of(document),
                None => {
                    let own: Vec<_> = errors
                        .iter()
                        .filter(|error| error.location.as_ref() == Some(&entry.unique_id))
                        .cloned()
                        .collect();
                    Err(ErrorKind::DocumentNotGiven(if own.is_empty() {
                        errors.clone()
                    } else {
                        own
                    })
                    .into())
                }
            }
        };
        Ok(entries.iter().map(document).collect())
    }
}

impl<W: Write> Parts<'_, W> {
    fn take(&mut self, piece: Piece<'_>) -> Result<()> {
        match (piece, &mut self.envelope, self.attachments.last_mut()) {
            (Piece::Start { id, is_soap }, envelope, _) => {
                self.in_envelope = envelope.is_none()
                    && (is_soap || self.start.as_ref().is_none_or(|start| *start == id));
                if self.in_envelope {
                    *envelope = Some(Vec::new());
                } else if self.attachments.len() < self.most {
                    self.attachments.push(Part::new(id, self.new_sink)?);
                } else {
                    return Err(Error::unreadable(
                        "the reply has far more parts than documents",
                    ));
                }
                Ok(())
            }
            (Piece::Data(data), Some(envelope), _) if self.in_envelope => {
                envelope.extend_from_slice(data);
                Limit::DocumentSize.check(envelope.len() as u64 / 3 * 2)
            }
            (Piece::Data(data), _, part) => part.map_or(Ok(()), |part| part.write(data)),
        }
    }

    fn content_of(&mut self, document: Node<'_, '_>) -> Result<Part<W>> {
        if let Some(link) = xml::find(document, "Include")
            .and_then(|include| include.attribute("href"))
            .map(content_id)
        {
            let at = self.attachments.iter().position(|part| part.id == link);
            return Ok(self.attachments.swap_remove(
                at.ok_or_else(|| Error::unreadable("the document's attachment is missing"))?,
            ));
        }
        let text: Vec<u8> = document
            .text()
            .unwrap_or_default()
            .bytes()
            .filter(|byte| !byte.is_ascii_whitespace())
            .collect();
        let mut part = Part::new(String::new(), self.new_sink)?;
        part.write(&BASE64_STANDARD.decode(text).map_err(Error::unreadable)?)?;
        Ok(part)
    }
}

impl<W: Write> Part<W> {
    fn new(id: String, new_sink: &dyn Fn() -> io::Result<W>) -> Result<Self> {
        Ok(Self {
            id,
            sink: new_sink().map_err(sink_failed)?,
            size: 0,
            hash: digest::Context::new(&SHA1_FOR_LEGACY_USE_ONLY),
        })
    }

    fn write(&mut self, data: &[u8]) -> Result<()> {
        self.size += data.len() as u64;
        Limit::DocumentSize.check(self.size)?;
        self.hash.update(data);
        self.sink.write_all(data).map_err(sink_failed)
    }

    /// What the index does not state cannot be checked.
    pub(super) fn checked(mut self, entry: &DocumentEntry) -> Result<W> {
        let hash = self.hash.finish();
        let is_stated_hash = |stated: &String| {
            stated.eq_ignore_ascii_case(&crate::xds::hex(hash.as_ref()))
                || *stated == BASE64_STANDARD.encode(hash)
        };
        if entry.size.is_some_and(|size| size != self.size)
            || !entry.hash.as_ref().is_none_or(is_stated_hash)
        {
            return Err(ErrorKind::DocumentAltered.into());
        }
        self.sink.flush().map_err(sink_failed)?;
        Ok(self.sink)
    }
}

fn sink_failed(error: io::Error) -> Error {
    ErrorKind::Sink(error.kind()).into()
}

#[cfg(any(test, feature = "probes"))]
pub(crate) mod probe;
#[cfg(test)]
mod tests;
