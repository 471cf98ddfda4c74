//! Takes the documents out of a repository's reply, with or without MTOM, as it arrives.

#[cfg(any(test, feature = "probes"))]
pub(crate) mod probe;
#[cfg(test)]
mod tests;

use std::io::Write;

use base64::prelude::*;
use roxmltree::Node;

use super::{
    mime::{Event, MultipartReader, content_id, parameter},
    part::{NewSink, Part},
};
use crate::{
    ErrorKind, Limit, Profile,
    error::{Error, Result},
    soap::fault_in,
    xds::{DocumentEntry, RegistryError},
    xml,
};

/// A reply may hold a few parts that are no document, but not without end.
const MAX_EXTRA_PARTS: usize = 16;

/// Sorts a reply into its envelope, kept in memory, and its attachments, which go to sinks.
pub(super) struct Unpacker<'a, W> {
    /// Missing where the reply is a bare envelope.
    multipart: Option<MultipartReader>,
    received_bytes: u64,
    /// How large the index says that the documents are, together.
    expected_bytes: u64,
    contents: Contents<'a, W>,
}

/// What has come of the reply so far.
struct Contents<'a, W> {
    new_sink: NewSink<'a, W>,
    /// The `Content-ID` of the envelope, where the reply's type names it.
    envelope_id: Option<String>,
    /// Missing until the envelope begins.
    envelope: Option<Vec<u8>>,
    is_in_envelope: bool,
    attachments: Vec<Attachment<W>>,
    max_attachments: usize,
}

struct Attachment<W> {
    content_id: String,
    part: Part<W>,
}

impl<'a, W: Write> Unpacker<'a, W> {
    pub(super) fn new(
        content_type: &str,
        entries: &[DocumentEntry],
        new_sink: NewSink<'a, W>,
    ) -> Self {
        let multipart = parameter(content_type, "boundary").map(MultipartReader::new);
        let expected_bytes = entries
            .iter()
            .map(|entry| entry.size.unwrap_or(Limit::DocumentSize.max()))
            .sum();

        let mut contents = Contents {
            new_sink,
            envelope_id: parameter(content_type, "start").map(content_id),
            envelope: None,
            is_in_envelope: false,
            attachments: Vec::new(),
            max_attachments: entries.len() + MAX_EXTRA_PARTS,
        };
        if multipart.is_none() {
            contents.begin_envelope();
        }

        Self {
            multipart,
            received_bytes: 0,
            expected_bytes,
            contents,
        }
    }

    pub(super) fn feed(&mut self, chunk: &[u8]) -> Result<()> {
        // Without MTOM the documents come as Base64, a third larger and perhaps in lines.
        let allowance = self.expected_bytes / 2 * 3;
        self.received_bytes += chunk.len() as u64;
        Limit::ReplySize.check(self.received_bytes.saturating_sub(allowance))?;

        let Some(multipart) = &mut self.multipart else {
            return self.contents.append(chunk);
        };
        multipart.feed(chunk, &mut |event| match event {
            Event::Start { id, is_soap } => self.contents.begin_part(id, is_soap),
            Event::Data(data) => self.contents.append(data),
        })
    }

    /// Each entry's document, or why it is missing, in the order of `entries`.
    pub(super) fn finish(
        mut self,
        entries: &[DocumentEntry],
        profile: &Profile,
    ) -> Result<Vec<Result<Part<W>>>> {
        if let Some(multipart) = &self.multipart {
            multipart.finish()?;
        }

        let envelope = self.contents.envelope.take().unwrap_or_default();
        let envelope = String::from_utf8_lossy(&envelope);
        let envelope = xml::parse(envelope.trim_start_matches('\u{feff}').trim())?;
        if let Some(fault) = fault_in(envelope.root(), profile) {
            return Err(fault);
        }

        let response = xml::find(envelope.root(), "RetrieveDocumentSetResponse")
            .ok_or_else(not_a_repository)?;
        let errors: Vec<RegistryError> = response
            .descendants()
            .filter(|node| node.tag_name().name() == "RegistryError")
            .map(RegistryError::of_node)
            .collect();
        let mut answers: Vec<_> = response
            .children()
            .filter(|node| node.tag_name().name() == "DocumentResponse")
            .collect();

        let mut documents = Vec::new();
        for entry in entries {
            let outcome = match take_document(&mut answers, &entry.unique_id) {
                Some(document) => self.contents.take_content(document),
                None => Err(not_given(&entry.unique_id, &errors)),
            };
            documents.push(outcome);
        }
        Ok(documents)
    }
}

impl<W: Write> Contents<'_, W> {
    fn begin_envelope(&mut self) {
        self.envelope = Some(Vec::new());
        self.is_in_envelope = true;
    }

    /// The envelope is the first part that can be it, since parts come in any order.
    fn begin_part(&mut self, content_id: String, is_soap: bool) -> Result<()> {
        let has_envelopes_id = self.envelope_id.as_ref().is_none_or(|id| *id == content_id);
        if self.envelope.is_none() && (is_soap || has_envelopes_id) {
            self.begin_envelope();
            return Ok(());
        }

        self.is_in_envelope = false;
        if self.attachments.len() >= self.max_attachments {
            return Err(Error::unreadable(
                "the reply has far more parts than documents",
            ));
        }

        let part = Part::new(self.new_sink)?;
        self.attachments.push(Attachment { content_id, part });
        Ok(())
    }

    /// Adds to the part that began last.
    fn append(&mut self, data: &[u8]) -> Result<()> {
        if self.is_in_envelope
            && let Some(envelope) = &mut self.envelope
        {
            // The envelope may hold a document as Base64, so it may be half as large again.
            envelope.extend_from_slice(data);
            return Limit::DocumentSize.check(envelope.len() as u64 / 3 * 2);
        }

        match self.attachments.last_mut() {
            Some(attachment) => attachment.part.write(data),
            None => Ok(()),
        }
    }

    /// The content of a `Document` element, which either links to an attachment or holds Base64.
    fn take_content(&mut self, document: Node<'_, '_>) -> Result<Part<W>> {
        let link = xml::find(document, "Include").and_then(|include| include.attribute("href"));

        match link {
            Some(link) => self.take_attachment(&content_id(link)),
            None => self.decode_inline(document.text().unwrap_or_default()),
        }
    }

    fn take_attachment(&mut self, content_id: &str) -> Result<Part<W>> {
        let index = self
            .attachments
            .iter()
            .position(|attachment| attachment.content_id == content_id)
            .ok_or_else(|| Error::unreadable("the document's attachment is missing"))?;
        Ok(self.attachments.swap_remove(index).part)
    }

    fn decode_inline(&self, base64: &str) -> Result<Part<W>> {
        let mut part = Part::new(self.new_sink)?;

        let digits: Vec<u8> = base64
            .bytes()
            .filter(|byte| !byte.is_ascii_whitespace())
            .collect();
        let content = BASE64_STANDARD.decode(digits).map_err(Error::unreadable)?;

        part.write(&content)?;
        Ok(part)
    }
}

pub(super) fn not_a_repository() -> Error {
    Error::unreadable("the reply is not a repository's")
}

/// Removes the answer for a document from `answers`, and returns its `Document` element.
fn take_document<'a, 'input>(
    answers: &mut Vec<Node<'a, 'input>>,
    unique_id: &str,
) -> Option<Node<'a, 'input>> {
    let index = answers.iter().position(|answer| {
        xml::find_text(*answer, "DocumentUniqueId").as_deref() == Some(unique_id)
    })?;
    xml::find(answers.remove(index), "Document")
}

/// Why a document is missing: the errors that name it, or else all of the reply's errors.
fn not_given(unique_id: &str, errors: &[RegistryError]) -> Error {
    let mut reasons: Vec<RegistryError> = errors
        .iter()
        .filter(|error| error.location.as_deref() == Some(unique_id))
        .cloned()
        .collect();
    if reasons.is_empty() {
        reasons = errors.to_vec();
    }

    ErrorKind::DocumentNotGiven(reasons).into()
}
