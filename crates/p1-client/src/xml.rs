//! Writing XML in which text stays text, and reading small replies by local name.

use std::fmt;

use quick_xml::events::Event;
use roxmltree::{Document, Node};

use crate::{
    Limit,
    error::{Error, Result},
};

pub(crate) const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// An element under construction. Names are the program's own; values are escaped.
#[must_use]
#[derive(Clone)]
pub(crate) struct Element {
    name: String,
    attributes: String,
    content: String,
}

/// Starts an element with no attributes and no content.
pub(crate) fn element(name: impl Into<String>) -> Element {
    Element {
        name: name.into(),
        attributes: String::new(),
        content: String::new(),
    }
}

impl Element {
    pub(crate) fn attribute(mut self, name: &str, value: &str) -> Self {
        self.attributes += &format!(" {name}=\"{}\"", escape(value));
        self
    }

    pub(crate) fn text(self, text: &str) -> Self {
        self.markup(&escape(text))
    }

    pub(crate) fn child(self, child: Self) -> Self {
        self.markup(&child.to_string())
    }

    pub(crate) fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        for child in children {
            self = self.child(child);
        }
        self
    }

    /// Adds XML that is already serialised, byte for byte.
    pub(crate) fn markup(mut self, xml: &str) -> Self {
        self.content += xml;
        self
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name,
            attributes,
            content,
        } = self;
        write!(f, "<{name}{attributes}>{content}</{name}>")
    }
}

/// Escapes text for an element or an attribute.
///
/// White space is written as references, which parsers keep. What XML cannot hold becomes a space.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(is_forbidden_in_xml, " ");

    quick_xml::escape::escape(text)
        .replace('\t', "&#9;")
        .replace('\n', "&#10;")
        .replace('\r', "&#13;")
}

/// Parses a whole document. A DTD is refused.
pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    check_nesting(text)?;
    Document::parse(text).map_err(not_xml)
}

/// The error for a reply that a parser would not take.
pub(crate) fn not_xml(error: impl fmt::Display) -> Error {
    Error::unreadable(format_args!("not XML: {error}"))
}

/// The first element with this local name, at any depth.
pub(crate) fn find<'a, 'input>(within: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    within
        .descendants()
        .find(|node| node.is_element() && node.tag_name().name() == name)
}

/// All the text under the first element with this local name, joined by spaces and never empty.
pub(crate) fn find_text(within: Node<'_, '_>, name: &str) -> Option<String> {
    let pieces = texts_under(find(within, name)?);
    if pieces.is_empty() {
        return None;
    }

    Some(pieces.join(" "))
}

/// The pieces of text at any depth, each trimmed and not empty.
pub(crate) fn texts_under<'a>(within: Node<'a, '_>) -> Vec<&'a str> {
    within
        .descendants()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .map(str::trim)
        .filter(|piece| !piece.is_empty())
        .collect()
}

fn is_forbidden_in_xml(c: char) -> bool {
    match c {
        '\t' | '\n' | '\r' => false,
        '\u{fffe}' | '\u{ffff}' => true,
        _ => c < ' ',
    }
}

/// Measures the depth without recursing, as roxmltree does recurse.
fn check_nesting(text: &str) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth = 0u64;

    loop {
        match reader.read_event().map_err(not_xml)? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
        Limit::Nesting.check(depth)?;
    }
}
