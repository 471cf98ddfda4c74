//! A section's narrative block (CDA Release 2, 4.3.5), which is what a clinician attested.

use std::collections::HashMap;

use serde::Serialize;

use crate::{
    Attachment,
    xml::{Walk, Xml},
};

/// The most columns, or rows, that one cell may span.
const MAX_SPAN: u32 = 1000;

/// A piece of narrative.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaNode")]
#[serde(untagged)]
pub enum Node {
    /// Plain text, with its white space as written.
    Text(String),
    /// Structure or formatting around further nodes.
    Element(Element),
}

/// An element of the narrative, such as a paragraph or a table's cell.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaElement")]
#[non_exhaustive]
pub struct Element {
    /// What kind of element it is.
    pub tag: Tag,
    /// Its styles. Codes that are not known are left out.
    pub styles: Vec<Style>,
    /// What it holds, in order.
    pub children: Vec<Node>,
}

/// The kind of an [`Element`].
///
/// An element that the standard does not know becomes `Content`, so its text is not lost.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaTag")]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Tag {
    /// A block of text.
    Paragraph,
    /// A run of text within a line.
    Content,
    /// Text that a revision struck out. Shown as ordinary text, it would mislead.
    Deleted,
    /// Text that a revision added.
    Inserted,
    /// Lowered text, such as an index in a formula.
    Subscript,
    /// Raised text, such as an exponent.
    Superscript,
    /// The end of a line.
    LineBreak,
    /// The label of the paragraph, list, item, table or image that holds it.
    Caption,
    /// A list of items.
    #[non_exhaustive]
    List {
        /// Whether the items are numbered.
        ordered: bool,
    },
    /// An item of a list.
    Item,
    /// A table. Its `col` and `colgroup` elements are left out.
    Table,
    /// The rows that head a table.
    TableHead,
    /// The main rows of a table.
    TableBody,
    /// The rows at the foot of a table. A document may give them before the body.
    TableFoot,
    /// A row of cells.
    Row,
    /// A cell of a table.
    #[non_exhaustive]
    Cell {
        /// Whether it heads a column or a row.
        header: bool,
        /// How many columns it spans, from 1 to 1000.
        columns: u32,
        /// How many rows it spans, from 1 to 1000.
        rows: u32,
    },
    /// A link. Its children are the text that stands for it.
    #[non_exhaustive]
    Link {
        /// The address, to be shown and never followed. A link within the document has none.
        address: Option<String>,
    },
    /// A footnote, at the place of its mark. Its children are the note.
    Footnote {
        /// Its number, counted from 1 through the whole document.
        number: usize,
    },
    /// A further mark for a footnote that stands elsewhere.
    FootnoteReference {
        /// The number of that footnote, if the document has it.
        number: Option<usize>,
    },
    /// The place of images or files. Its children are a caption.
    #[non_exhaustive]
    Media {
        /// Indices into the document's attachments.
        attachments: Vec<usize>,
    },
}

/// The standard's style codes, and `Red` for the common local ones that mark an alarming value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaStyle")]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Style {
    /// Bold type.
    Bold,
    /// Italic type.
    Italics,
    /// Underlined text.
    Underline,
    /// Emphasis of a kind that the viewer chooses.
    Emphasis,
    /// Red text, from a local code such as `xPLred`.
    Red,
    /// A rule on the left of a cell.
    Lrule,
    /// A rule on the right of a cell.
    Rrule,
    /// A rule above a cell.
    Toprule,
    /// A rule below a cell.
    Botrule,
    /// A list numbered 1, 2, 3.
    Arabic,
    /// A list numbered i, ii, iii.
    LittleRoman,
    /// A list numbered I, II, III.
    BigRoman,
    /// A list lettered a, b, c.
    LittleAlpha,
    /// A list lettered A, B, C.
    BigAlpha,
    /// A list with solid round bullets.
    Disc,
    /// A list with hollow round bullets.
    Circle,
    /// A list with square bullets.
    Square,
}

/// Reads narrative blocks, knowing the footnotes and attachments that they can point at.
pub(crate) struct NarrativeReader<'a> {
    footnote_by_node: HashMap<roxmltree::NodeId, usize>,
    footnote_by_id: HashMap<&'a str, usize>,
    attachment_by_id: HashMap<&'a str, usize>,
}

impl<'a> NarrativeReader<'a> {
    pub(crate) fn new(body: Xml<'a>, attachments: &'a [Attachment]) -> Self {
        let mut footnote_by_node = HashMap::new();
        let mut footnote_by_id = HashMap::new();
        let footnotes = body.descendants().filter(|node| node.name() == "footnote");
        for (footnote, number) in footnotes.zip(1..) {
            footnote_by_node.insert(footnote.id(), number);
            if let Some(id) = footnote.attribute("ID") {
                footnote_by_id.insert(id, number);
            }
        }

        let mut attachment_by_id = HashMap::new();
        for (index, attachment) in attachments.iter().enumerate() {
            for id in &attachment.anchors {
                attachment_by_id.insert(id.as_str(), index);
            }
        }

        Self {
            footnote_by_node,
            footnote_by_id,
            attachment_by_id,
        }
    }

    pub(crate) fn children_of(&self, parent: Xml<'_>) -> Vec<Node> {
        let holds_only_elements = matches!(
            parent.name(),
            "table" | "thead" | "tbody" | "tfoot" | "tr" | "list"
        );

        let mut nodes = Vec::new();
        for child in parent.children() {
            if child.is_text() {
                let text = child.text().unwrap_or_default();
                let is_indentation = holds_only_elements && text.trim().is_empty();
                if !is_indentation {
                    nodes.push(Node::Text(text.into()));
                }
            } else if child.is_element() && !matches!(child.name(), "col" | "colgroup") {
                nodes.push(Node::Element(self.element(child)));
            }
        }
        nodes
    }

    fn element(&self, node: Xml<'_>) -> Element {
        Element {
            tag: self.tag(node),
            styles: listed(node, "styleCode").filter_map(Style::read).collect(),
            children: self.children_of(node),
        }
    }

    fn tag(&self, node: Xml<'_>) -> Tag {
        match node.attribute("revised") {
            Some("delete") => return Tag::Deleted,
            Some("insert") => return Tag::Inserted,
            _ => {}
        }

        match node.name() {
            "paragraph" => Tag::Paragraph,
            "sub" => Tag::Subscript,
            "sup" => Tag::Superscript,
            "br" => Tag::LineBreak,
            "caption" => Tag::Caption,
            "list" => Tag::List {
                ordered: node.attribute("listType") == Some("ordered"),
            },
            "item" => Tag::Item,
            "table" => Tag::Table,
            "thead" => Tag::TableHead,
            "tbody" => Tag::TableBody,
            "tfoot" => Tag::TableFoot,
            "tr" => Tag::Row,
            "th" | "td" => Tag::Cell {
                header: node.name() == "th",
                columns: span(node, "colspan"),
                rows: span(node, "rowspan"),
            },
            "linkHtml" => Tag::Link {
                address: node
                    .trimmed_attribute("href")
                    .filter(|address| !address.starts_with('#')),
            },
            "footnote" => Tag::Footnote {
                number: self
                    .footnote_by_node
                    .get(&node.id())
                    .copied()
                    .unwrap_or_default(),
            },
            "footnoteRef" => Tag::FootnoteReference {
                number: node
                    .attribute("IDREF")
                    .and_then(|id| self.footnote_by_id.get(id).copied()),
            },
            "renderMultiMedia" => Tag::Media {
                attachments: listed(node, "referencedObject")
                    .filter_map(|id| self.attachment_by_id.get(id).copied())
                    .collect(),
            },
            _ => Tag::Content,
        }
    }
}

impl Style {
    fn read(code: &str) -> Option<Self> {
        // A local code starts with `x`, and a Polish one with `xPL`.
        let code = code.trim_start_matches("xPL").trim_start_matches('x');

        match code.to_ascii_lowercase().as_str() {
            "bold" => Some(Self::Bold),
            "italics" => Some(Self::Italics),
            "underline" => Some(Self::Underline),
            "emphasis" => Some(Self::Emphasis),
            "red" => Some(Self::Red),
            "lrule" => Some(Self::Lrule),
            "rrule" => Some(Self::Rrule),
            "toprule" => Some(Self::Toprule),
            "botrule" => Some(Self::Botrule),
            "arabic" => Some(Self::Arabic),
            "littleroman" => Some(Self::LittleRoman),
            "bigroman" => Some(Self::BigRoman),
            "littlealpha" => Some(Self::LittleAlpha),
            "bigalpha" => Some(Self::BigAlpha),
            "disc" => Some(Self::Disc),
            "circle" => Some(Self::Circle),
            "square" => Some(Self::Square),
            _ => None,
        }
    }
}

/// The words of an attribute that holds a list.
fn listed<'a>(node: Xml<'a>, attribute: &str) -> std::str::SplitWhitespace<'a> {
    node.attribute(attribute)
        .unwrap_or_default()
        .split_whitespace()
}

fn span(cell: Xml<'_>, attribute: &str) -> u32 {
    let stated = cell
        .trimmed_attribute(attribute)
        .and_then(|span| span.parse::<u32>().ok());
    stated.unwrap_or(1).clamp(1, MAX_SPAN)
}
