//! Reads ebRIM objects one at a time from a stream of XML, within the limits on a reply.
//!
//! Elements are told apart by local name alone, whatever prefix the server chose.

use std::io::{BufRead, Take};

use quick_xml::{
    XmlVersion,
    events::{BytesStart, Event, attributes::Attribute},
};

use super::{Slot, ebrim::Object};
use crate::{
    Limit,
    error::{Error, Result},
    xml::not_xml,
};

pub(super) struct XmlReader<R> {
    xml: quick_xml::Reader<Take<R>>,
    buffer: Vec<u8>,
    depth: u64,
}

/// The kind of an element that has been opened and not yet closed.
#[derive(Clone, Copy, PartialEq)]
enum OpenElement {
    Object,
    Name,
    Description,
    Value,
    Other,
}

impl<R: BufRead> XmlReader<R> {
    pub(super) fn new(source: R) -> Self {
        // `next_event` sets the limit anew for each event.
        let mut xml = quick_xml::Reader::from_reader(source.take(0));
        xml.config_mut().expand_empty_elements = true;

        Self {
            xml,
            buffer: Vec::new(),
            depth: 0,
        }
    }

    /// The next event inside the document, or `None` once its root has closed.
    #[inline]
    pub(super) fn next_event(&mut self) -> Result<Option<Event<'_>>> {
        // An event is held whole, so no one tag or text may be as long as a reply may.
        self.buffer.clear();
        self.xml.get_mut().set_limit(Limit::ReplySize.max());
        let event = self.xml.read_event_into(&mut self.buffer);
        if self.xml.get_ref().limit() == 0 {
            return Err(Limit::ReplySize.into());
        }

        let event = event.map_err(not_xml)?;
        match event {
            Event::Start(_) => {
                self.depth += 1;
                Limit::Nesting.check(self.depth)?;
            }
            Event::End(_) if self.depth <= 1 => return Ok(None),
            Event::End(_) => self.depth -= 1,
            Event::DocType(_) => return Err(not_xml("it has a DOCTYPE")),
            Event::Eof => return Err(not_xml("it ends early")),
            _ => {}
        }
        Ok(Some(event))
    }

    /// Reads the content of an object whose start tag was the last event.
    pub(super) fn finish_object(&mut self, mut object: Object) -> Result<Object> {
        let start = self.xml.buffer_position();
        let mut open_elements = vec![OpenElement::Object];
        // While a part is being read it is `object`, and the objects around it wait here.
        let mut parents = Vec::new();
        let mut value_text = String::new();

        loop {
            Limit::EntrySize.check(self.xml.buffer_position() - start)?;
            let Some(event) = self.next_event()? else {
                return Err(not_xml("an object is the root"));
            };
            let innermost = open_elements.last().copied();

            match event {
                Event::Start(tag) if is_part(&tag) => {
                    parents.push(object);
                    object = Object::from_start_tag(&tag)?;
                    open_elements.push(OpenElement::Object);
                }
                Event::Start(tag) => {
                    let opened = object.read_inner_tag(&tag, innermost)?;
                    open_elements.push(opened);
                }
                Event::End(_) => match open_elements.pop() {
                    Some(OpenElement::Value) => {
                        if let Some(slot) = object.slots.last_mut() {
                            slot.values.push(value_text.trim().to_owned());
                        }
                        value_text.clear();
                    }
                    Some(OpenElement::Object) => {
                        let Some(mut parent) = parents.pop() else {
                            return Ok(object);
                        };
                        parent.parts.push(object);
                        object = parent;
                    }
                    _ => {}
                },
                text if innermost == Some(OpenElement::Value) => {
                    append_text(&text, &mut value_text)?;
                }
                _ => {}
            }
        }
    }

    /// The XML of an element whose start tag was the last event, without prefixes or attributes.
    pub(super) fn outline(&mut self, name: &str) -> Result<String> {
        let own_depth = self.depth;
        let mut xml = format!("<{name}>");

        while self.depth >= own_depth
            && let Some(event) = self.next_event()?
        {
            match event {
                Event::Start(tag) => xml += &format!("<{}>", tag.local_name().into_inner()),
                Event::End(tag) => xml += &format!("</{}>", tag.local_name().into_inner()),
                other => {
                    let mut text = String::new();
                    append_text(&other, &mut text)?;
                    xml += &crate::xml::escape(&text);
                }
            }
            Limit::ReplySize.check(xml.len() as u64)?;
        }
        Ok(xml)
    }
}

impl Object {
    /// An object with what its start tag says, and no content yet.
    pub(super) fn from_start_tag(tag: &BytesStart<'_>) -> Result<Self> {
        let name = tag.local_name().into_inner();
        let mut object = Self {
            is_identifier: name == "ExternalIdentifier",
            ..Self::default()
        };
        // Nothing refers to a part by its id.
        let keeps_id = !object.is_identifier && name != "Classification";
        let mut scheme = None;

        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(not_xml)?;
            let field = match attribute.key.into_inner() {
                "id" if keeps_id => &mut object.id,
                "lid" => &mut object.logical_id,
                "status" => &mut object.status,
                "home" => &mut object.home,
                "mimeType" => &mut object.mime_type,
                "classificationScheme" | "identificationScheme" | "associationType" => &mut scheme,
                "nodeRepresentation" | "value" => &mut object.value,
                "sourceObject" => &mut object.source,
                "targetObject" => &mut object.target,
                _ => continue,
            };
            *field = attribute_value(&attribute)?;
        }

        object.scheme = scheme.unwrap_or_default();
        Ok(object)
    }

    /// Takes what a start tag inside this object says, and tells what kind of element it opens.
    fn read_inner_tag(
        &mut self,
        tag: &BytesStart<'_>,
        parent: Option<OpenElement>,
    ) -> Result<OpenElement> {
        match (tag.local_name().into_inner(), parent) {
            ("Value", _) => return Ok(OpenElement::Value),
            ("Name", _) => return Ok(OpenElement::Name),
            ("Description", _) => return Ok(OpenElement::Description),
            ("Slot", _) => {
                self.slots.push(Slot {
                    name: attribute(tag, "name")?.unwrap_or_default(),
                    values: Vec::new(),
                });
            }
            // Of a text in several languages, the first is kept.
            ("LocalizedString", Some(OpenElement::Name)) if self.name.is_none() => {
                self.name = attribute(tag, "value")?;
            }
            ("LocalizedString", Some(OpenElement::Description)) if self.description.is_none() => {
                self.description = attribute(tag, "value")?;
            }
            ("VersionInfo", _) => self.version = attribute(tag, "versionName")?,
            _ => {}
        }
        Ok(OpenElement::Other)
    }
}

/// The value of a tag's attribute, unless it is missing or empty.
pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    match tag.try_get_attribute(name).map_err(not_xml)? {
        Some(attribute) => attribute_value(&attribute),
        None => Ok(None),
    }
}

fn is_part(tag: &BytesStart<'_>) -> bool {
    matches!(
        tag.local_name().into_inner(),
        "Classification" | "ExternalIdentifier"
    )
}

fn attribute_value(attribute: &Attribute<'_>) -> Result<Option<String>> {
    let value = if needs_normalising(&attribute.value) {
        attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(not_xml)?
    } else {
        attribute.value.clone()
    };

    if value.is_empty() {
        return Ok(None);
    }
    Ok(Some(value.into_owned()))
}

/// Whether a value has a reference or a control character. Few do.
fn needs_normalising(value: &str) -> bool {
    // A loop that never stops early is compiled to vector instructions, unlike `any`.
    let mut found = false;
    for byte in value.bytes() {
        found |= (byte == b'&') | (byte < b' ');
    }
    found
}

/// Adds the text that an event carries, if it carries any.
fn append_text(event: &Event<'_>, text: &mut String) -> Result<()> {
    match event {
        Event::Text(piece) => *text += &piece.xml10_content(),
        Event::CData(piece) => *text += &piece.xml10_content(),
        Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(not_xml)? {
            Some(character) => text.push(character),
            None => {
                let known = quick_xml::escape::resolve_predefined_entity(reference)
                    .ok_or_else(|| Error::unreadable("the reply uses an undeclared entity"))?;
                *text += known;
            }
        },
        _ => {}
    }
    Ok(())
}
