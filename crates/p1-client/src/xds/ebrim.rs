//! The generic registry object of ebRIM, read one at a time from a stream of XML.

use std::io::{BufRead, Take};

use quick_xml::{
    XmlVersion,
    events::{BytesStart, Event, attributes::Attribute},
};

use super::Slot;
use crate::{
    Limit,
    error::{Error, Result},
    xml::not_xml,
};

/// An entry, a folder, an association, a classification or an external identifier.
#[derive(Debug, Clone, PartialEq, Default)]
pub(super) struct Object {
    pub(super) is_identifier: bool,
    pub(super) id: Option<String>,
    pub(super) logical_id: Option<String>,
    pub(super) status: Option<String>,
    pub(super) home: Option<String>,
    pub(super) mime_type: Option<String>,
    /// The classification scheme, identification scheme or association type.
    pub(super) scheme: String,
    /// The code of a classification or the value of an identifier.
    pub(super) value: Option<String>,
    pub(super) source: Option<String>,
    pub(super) target: Option<String>,
    pub(super) name: Option<String>,
    pub(super) description: Option<String>,
    pub(super) version: Option<String>,
    pub(super) slots: Vec<Slot>,
    /// Classifications and external identifiers.
    pub(super) parts: Vec<Object>,
}

/// Elements are told apart by local name alone, whatever prefix the server chose.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Object,
    Name,
    Description,
    Value,
    Other,
}

pub(super) struct Reader<R> {
    xml: quick_xml::Reader<Take<R>>,
    buffer: Vec<u8>,
    depth: u64,
}

impl<R: BufRead> Reader<R> {
    pub(super) fn new(source: R) -> Self {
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
    pub(super) fn next(&mut self) -> Result<Option<Event<'_>>> {
        self.buffer.clear();
        // An event is held whole, so no one tag or text may be as long as a reply may.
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
    pub(super) fn finish(&mut self, mut object: Object) -> Result<Object> {
        let (mut open, mut parents, mut text) = (vec![Open::Object], Vec::new(), String::new());
        let start = self.xml.buffer_position();
        loop {
            Limit::EntrySize.check(self.xml.buffer_position() - start)?;
            match self
                .next()?
                .ok_or_else(|| not_xml("an object is the root"))?
            {
                Event::Start(tag) => {
                    let kind = match tag.local_name().into_inner() {
                        "Classification" | "ExternalIdentifier" => {
                            parents.push(std::mem::replace(&mut object, Object::start(&tag)?));
                            Open::Object
                        }
                        _ => object.open(&tag, open.last().copied())?,
                    };
                    open.push(kind);
                }
                Event::End(_) => match open.pop() {
                    Some(Open::Value) => {
                        if let Some(slot) = object.slots.last_mut() {
                            slot.values.push(text.trim().to_owned());
                        }
                        text.clear();
                    }
                    Some(Open::Object) => match parents.pop() {
                        Some(parent) => {
                            let part = std::mem::replace(&mut object, parent);
                            object.parts.push(part);
                        }
                        None => return Ok(object),
                    },
                    _ => {}
                },
                event if open.last() == Some(&Open::Value) => append_text(&event, &mut text)?,
                _ => {}
            }
        }
    }

    /// The XML of an element whose start tag was the last event, without prefixes or attributes.
    pub(super) fn outline(&mut self, name: &str) -> Result<String> {
        let (mut xml, inside) = (format!("<{name}>"), self.depth);
        while self.depth >= inside
            && let Some(event) = self.next()?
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
    pub(super) fn start(tag: &BytesStart<'_>) -> Result<Self> {
        let name = tag.local_name().into_inner();
        let mut object = Self {
            is_identifier: name == "ExternalIdentifier",
            ..Self::default()
        };
        // Nothing refers to a part by its id.
        let is_part = object.is_identifier || name == "Classification";
        let mut scheme = None;
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(not_xml)?;
            let field = match attribute.key.into_inner() {
                "id" if !is_part => &mut object.id,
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
            *field = value(&attribute)?;
        }
        object.scheme = scheme.unwrap_or_default();
        Ok(object)
    }

    /// Removes a slot, so that what remains is what we do not understand.
    pub(super) fn take(&mut self, name: &str) -> Vec<String> {
        let at = self.slots.iter().position(|slot| slot.name == name);
        at.map(|at| self.slots.remove(at).values)
            .unwrap_or_default()
    }

    pub(super) fn take_one(&mut self, name: &str) -> Option<String> {
        self.take(name).into_iter().find(|value| !value.is_empty())
    }

    fn open(&mut self, tag: &BytesStart<'_>, within: Option<Open>) -> Result<Open> {
        match (tag.local_name().into_inner(), within) {
            ("Value", _) => return Ok(Open::Value),
            ("Name", _) => return Ok(Open::Name),
            ("Description", _) => return Ok(Open::Description),
            ("Slot", _) => {
                self.slots.push(Slot {
                    name: attribute(tag, "name")?.unwrap_or_default(),
                    values: Vec::new(),
                });
            }
            ("LocalizedString", Some(Open::Name)) if self.name.is_none() => {
                self.name = attribute(tag, "value")?
            }
            ("LocalizedString", Some(Open::Description)) if self.description.is_none() => {
                self.description = attribute(tag, "value")?;
            }
            ("VersionInfo", _) => self.version = attribute(tag, "versionName")?,
            _ => {}
        }
        Ok(Open::Other)
    }
}

pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    tag.try_get_attribute(name)
        .map_err(not_xml)?
        .as_ref()
        .map_or(Ok(None), value)
}

fn value(attribute: &Attribute<'_>) -> Result<Option<String>> {
    // Most values need no change, and a test that never stops early is compiled to vector instructions.
    let is_plain = !attribute
        .value
        .bytes()
        .fold(false, |found, byte| found | (byte == b'&') | (byte < b' '));
    let value = if is_plain {
        attribute.value.clone()
    } else {
        attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(not_xml)?
    };
    Ok((!value.is_empty()).then(|| value.into_owned()))
}

pub(super) fn append_text(event: &Event<'_>, text: &mut String) -> Result<()> {
    match event {
        Event::Text(piece) => *text += &piece.xml10_content(),
        Event::CData(piece) => *text += &piece.xml10_content(),
        Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(not_xml)? {
            Some(character) => text.push(character),
            None => {
                let known = quick_xml::escape::resolve_predefined_entity(reference);
                *text += known
                    .ok_or_else(|| Error::unreadable("the reply uses an undeclared entity"))?;
            }
        },
        _ => {}
    }
    Ok(())
}
