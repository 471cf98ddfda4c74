//! Sections and their narrative block (CDA Release 2, 4.3.5), which is what a clinician attested.

use std::collections::HashMap;

use serde::Serialize;

use crate::{
    Attachment, Finding,
    contact::{bystander, full_name},
    entry::findings,
    node::{Walk, Xml},
};

/// No table is wider or taller than this in one cell.
const WIDEST_SPAN: u32 = 1000;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaSection")]
#[non_exhaustive]
pub struct Section {
    pub title: Option<String>,
    /// Whom it is about, where that is not the patient: `matka, Anna Testowa`. It may be empty.
    pub subject: Option<String>,
    /// Where the section has authors of its own.
    pub authors: Vec<String>,
    /// Who told what it says.
    pub informants: Vec<String>,
    pub text: Vec<Node>,
    /// The named codes of its entries, where it has no narrative that would tell of them.
    pub coded: Vec<Finding>,
    pub sections: Vec<Section>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaNode")]
#[serde(untagged)]
pub enum Node {
    /// With its white space as written.
    Text(String),
    Element(Element),
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaElement")]
#[non_exhaustive]
pub struct Element {
    pub tag: Tag,
    pub styles: Vec<Style>,
    pub children: Vec<Node>,
}

/// An element that the standard does not know becomes `Content`, so its text is not lost.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaTag")]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Tag {
    Paragraph,
    Content,
    Deleted,
    Inserted,
    Subscript,
    Superscript,
    LineBreak,
    Caption,
    #[non_exhaustive]
    List {
        ordered: bool,
    },
    Item,
    Table,
    TableHead,
    TableBody,
    TableFoot,
    Row,
    #[non_exhaustive]
    Cell {
        header: bool,
        columns: u32,
        rows: u32,
    },
    /// The address is to be shown, never followed.
    #[non_exhaustive]
    Link {
        address: Option<String>,
    },
    /// Numbered through the document. Its children are the note.
    Footnote {
        number: usize,
    },
    FootnoteReference {
        number: Option<usize>,
    },
    /// Indices into the document's attachments. Its children are a caption.
    #[non_exhaustive]
    Media {
        attachments: Vec<usize>,
    },
}

macro_rules! styles {
    ($($style:ident),*) => {
        /// The standard's style codes, and `Red` for the common local ones that mark an alarming value.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
        #[cfg_attr(feature = "specta", derive(specta::Type))]
        #[serde(rename = "CdaStyle")]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum Style { $($style),* }

        impl Style {
            fn read(code: &str) -> Option<Self> {
                let code = code.trim_start_matches("xPL").trim_start_matches('x');
                [$((stringify!($style), Self::$style)),*].into_iter().find(|(name, _)| name.eq_ignore_ascii_case(code)).map(|found| found.1)
            }
        }
    };
}

styles!(
    Bold,
    Italics,
    Underline,
    Emphasis,
    Red,
    Lrule,
    Rrule,
    Toprule,
    Botrule,
    Arabic,
    LittleRoman,
    BigRoman,
    LittleAlpha,
    BigAlpha,
    Disc,
    Circle,
    Square
);

/// What the narrative can point at.
struct Targets<'a> {
    footnotes: HashMap<roxmltree::NodeId, usize>,
    footnote_ids: HashMap<&'a str, usize>,
    attachments: HashMap<&'a str, usize>,
}

pub(crate) fn sections<'a>(body: Xml<'a>, attachments: &'a [Attachment]) -> Vec<Section> {
    let footnotes = || {
        body.descendants()
            .filter(|node| node.name() == "footnote")
            .zip(1..)
    };
    let anchors = attachments
        .iter()
        .enumerate()
        .flat_map(|(at, attachment)| attachment.anchors.iter().map(move |id| (id.as_str(), at)));
    let targets = Targets {
        footnotes: footnotes()
            .map(|(node, number)| (node.id(), number))
            .collect(),
        footnote_ids: footnotes()
            .filter_map(|(node, number)| Some((node.attribute("ID")?, number)))
            .collect(),
        attachments: anchors.collect(),
    };
    targets.sections(body)
}

impl Targets<'_> {
    fn sections(&self, parent: Xml<'_>) -> Vec<Section> {
        let author =
            |author: Xml<'_>| full_name(author.path(&["assignedAuthor", "assignedPerson"])?);
        let section = |section: Xml<'_>| Section {
            title: section.text_of("title"),
            subject: section
                .child("subject")
                .map(|subject| bystander(subject).unwrap_or_default()),
            authors: section.all("author").filter_map(author).collect(),
            informants: section.all("informant").filter_map(bystander).collect(),
            text: section
                .all("text")
                .flat_map(|text| self.nodes(text))
                .collect(),
            coded: if section.text_of("text").is_some() {
                Vec::new()
            } else {
                findings(section)
            },
            sections: self.sections(section),
        };
        parent
            .all("component")
            .flat_map(|component| component.all("section"))
            .map(section)
            .collect()
    }

    fn nodes(&self, parent: Xml<'_>) -> Vec<Node> {
        let holds_only_elements = matches!(
            parent.name(),
            "table" | "thead" | "tbody" | "tfoot" | "tr" | "list"
        );
        let node = |node: Xml<'_>| match node.text().filter(|_| node.is_text()) {
            Some(text) => {
                (!holds_only_elements || !text.trim().is_empty()).then(|| Node::Text(text.into()))
            }
            None if !node.is_element() || matches!(node.name(), "col" | "colgroup") => None,
            None => {
                let styles = node
                    .attribute("styleCode")
                    .unwrap_or_default()
                    .split_whitespace()
                    .filter_map(Style::read)
                    .collect();
                Some(Node::Element(Element {
                    tag: self.tag(node),
                    styles,
                    children: self.nodes(node),
                }))
            }
        };
        parent.children().filter_map(node).collect()
    }

    fn tag(&self, node: Xml<'_>) -> Tag {
        let span = |name| {
            node.attr(name)
                .and_then(|span| span.parse().ok())
                .unwrap_or(1u32)
                .clamp(1, WIDEST_SPAN)
        };
        match (node.name(), node.attribute("revised")) {
            (_, Some("delete")) => Tag::Deleted,
            (_, Some("insert")) => Tag::Inserted,
            ("paragraph", _) => Tag::Paragraph,
            ("sub", _) => Tag::Subscript,
            ("sup", _) => Tag::Superscript,
            ("br", _) => Tag::LineBreak,
            ("caption", _) => Tag::Caption,
            ("list", _) => Tag::List {
                ordered: node.attribute("listType") == Some("ordered"),
            },
            ("item", _) => Tag::Item,
            ("table", _) => Tag::Table,
            ("thead", _) => Tag::TableHead,
            ("tbody", _) => Tag::TableBody,
            ("tfoot", _) => Tag::TableFoot,
            ("tr", _) => Tag::Row,
            (cell @ ("th" | "td"), _) => Tag::Cell {
                header: cell == "th",
                columns: span("colspan"),
                rows: span("rowspan"),
            },
            ("linkHtml", _) => Tag::Link {
                address: node
                    .attr("href")
                    .filter(|address| !address.starts_with('#')),
            },
            ("footnote", _) => Tag::Footnote {
                number: self.footnotes.get(&node.id()).copied().unwrap_or_default(),
            },
            ("footnoteRef", _) => Tag::FootnoteReference {
                number: node
                    .attribute("IDREF")
                    .and_then(|id| self.footnote_ids.get(id))
                    .copied(),
            },
            ("renderMultiMedia", _) => {
                let ids = node
                    .attribute("referencedObject")
                    .unwrap_or_default()
                    .split_whitespace();
                Tag::Media {
                    attachments: ids
                        .filter_map(|id| self.attachments.get(id))
                        .copied()
                        .collect(),
                }
            }
            _ => Tag::Content,
        }
    }
}
