//! Writing XML in which text stays text, and reading small replies by local name.

use quick_xml::events::Event;
use roxmltree::{Document, Node};

use crate::{
    Limit,
    error::{Error, Result},
};

/// An element under construction. Names are the program's own; values are escaped.
#[must_use]
#[derive(Clone)]
pub(crate) struct Element {
    name: String,
    attributes: String,
    content: String,
}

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

    pub(crate) fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    /// Adds XML that is already serialised, byte for byte.
    pub(crate) fn markup(mut self, xml: &str) -> Self {
        self.content += xml;
        self
    }
}

impl std::fmt::Display for Element {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "<{0}{1}>{2}</{0}>",
            self.name, self.attributes, self.content
        )
    }
}

/// White space is written as references, which parsers keep; XML cannot hold other control characters.
pub(crate) fn escape(text: &str) -> String {
    let text = text.replace(
        |c: char| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    quick_xml::escape::escape(text)
        .replace('\t', "&#9;")
        .replace('\n', "&#10;")
        .replace('\r', "&#13;")
}

/// Parses a whole document. A DTD is refused.
pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    // roxmltree recurses, so the depth is measured first.
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth = 0u64;
    loop {
        match reader.read_event().map_err(not_xml)? {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Document::parse(text).map_err(not_xml),
            _ => {}
        }
        Limit::Nesting.check(depth)?;
    }
}

pub(crate) fn not_xml(error: impl std::fmt::Display) -> Error {
    Error::unreadable(format_args!("not XML: {error}"))
}

/// The first element with this local name, at any depth.
pub(crate) fn find<'a, 'input>(within: Node<'a, 'input>, name: &str) -> Option<Node<'a, 'input>> {
    within
        .descendants()
        .find(|node| node.is_element() && node.tag_name().name() == name)
}

/// All the text under an element with this local name, trimmed and not empty.
pub(crate) fn find_text(within: Node<'_, '_>, name: &str) -> Option<String> {
    let pieces = find(within, name)?
        .descendants()
        .filter(Node::is_text)
        .filter_map(|node| node.text());
    let words: Vec<&str> = pieces
        .map(str::trim)
        .filter(|piece| !piece.is_empty())
        .collect();
    (!words.is_empty()).then(|| words.join(" "))
}
