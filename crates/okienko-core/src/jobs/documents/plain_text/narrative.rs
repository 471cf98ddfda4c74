//! A section's narrative as lines: paragraphs, lists, tables, footnotes and attachments.

use std::collections::HashSet;

use p1_cda::{Document, Element, Node, Style, Tag};

use super::join;
use crate::base::{Language, messages};

/// Spans count only this far, so that a small document cannot ask for a huge page.
const WIDEST_TABLE: usize = 100;

/// Starts the further lines of a list's item. Plain spaces would be tidied away.
const ITEM_INDENT: &str = "\u{a0}\u{a0}";

/// Writes the narratives of one document, and keeps what belongs at its end.
pub(super) struct Narrative<'a> {
    document: &'a Document,
    language: Language,
    footnotes: Vec<String>,
    /// The attachments that have been written.
    placed: HashSet<usize>,
    /// For each column of the table being written, how many more rows a cell above covers.
    covered: Vec<u32>,
}

impl<'a> Narrative<'a> {
    pub(super) fn new(document: &'a Document, language: Language) -> Self {
        Self {
            document,
            language,
            footnotes: Vec::new(),
            placed: HashSet::new(),
            covered: Vec::new(),
        }
    }

    /// The nodes as lines, with single spaces and with no blank lines among them.
    pub(super) fn block(&mut self, nodes: &[Node]) -> String {
        let mut lines = Vec::new();

        for line in self.inline(nodes).lines() {
            let words: Vec<&str> = line.split(' ').filter(|word| !word.is_empty()).collect();
            if !words.is_empty() {
                lines.push(words.join(" "));
            }
        }
        lines.join("\n")
    }

    /// The attachments that no narrative has shown, and then the footnotes.
    pub(super) fn into_end_notes(mut self) -> Vec<String> {
        let mut notes = Vec::new();
        for index in 0..self.document.attachments.len() {
            if !self.placed.contains(&index) {
                notes.push(self.attachment(index));
            }
        }

        notes.append(&mut self.footnotes);
        notes
    }

    /// The nodes one after another.
    fn inline(&mut self, nodes: &[Node]) -> String {
        let mut text = String::new();
        let mut follows_index = false;

        for node in nodes {
            let piece = self.node(node);

            // A number after an index or an exponent is set apart, or `m²3` would read as `m^23`.
            if follows_index && piece.starts_with(char::is_numeric) {
                text.push(' ');
            }
            text += &piece;
            follows_index = is_index(node);
        }
        text
    }

    fn node(&mut self, node: &Node) -> String {
        match node {
            Node::Text(text) => text.replace(['\n', '\r', '\t'], " "),
            Node::Element(element) => self.element(element),
        }
    }

    fn element(&mut self, element: &Element) -> String {
        let children = &element.children;

        match &element.tag {
            Tag::Content
            | Tag::Inserted
            | Tag::Link { address: None, .. }
            | Tag::FootnoteReference { number: None } => self.inline(children),
            // Struck-out text must not read as if it held.
            Tag::Deleted => {
                let label = self.language.text(messages::cda_struck_out());
                format!("[{label}: {}]", self.inline(children))
            }
            Tag::Superscript => format!("^{}", self.inline(children)),
            Tag::Subscript => format!("_{}", self.inline(children)),
            Tag::LineBreak => format!("{}\n", self.inline(children)),
            Tag::Link {
                address: Some(address),
                ..
            } => format!("{} <{address}>", self.inline(children)),
            Tag::Footnote { number } => self.footnote(*number, children),
            Tag::FootnoteReference {
                number: Some(number),
            } => format!("{}[{number}]", self.inline(children)),
            Tag::Media { attachments, .. } => self.media(children, attachments),
            Tag::List { ordered: true, .. } => self.list(children, |number| {
                format!("{}.", item_number(number, &element.styles))
            }),
            Tag::List { .. } => self.list(children, |_| "-".into()),
            Tag::Table | Tag::TableHead | Tag::TableBody | Tag::TableFoot => self.rows(children),
            Tag::Row => self.row(children),
            _ => format!("\n{}\n", self.inline(children)),
        }
    }

    /// Keeps the note for the end, and returns its mark.
    fn footnote(&mut self, number: usize, content: &[Node]) -> String {
        let note = self.block(content);
        self.footnotes.push(format!("[{number}] {note}"));

        format!("[{number}]")
    }

    fn media(&mut self, caption: &[Node], attachments: &[usize]) -> String {
        let mut text = self.inline(caption);

        for index in attachments {
            text += &format!("\n{}\n", self.attachment(*index));
        }
        text
    }

    /// `marker` gives what stands before an item, by the item's number from 1.
    fn list(&mut self, children: &[Node], marker: impl Fn(usize) -> String) -> String {
        let mut text = String::new();
        let mut number = 0;

        for child in children {
            if let Node::Element(item) = child
                && let Tag::Item = item.tag
            {
                number += 1;
                let lines = self.block(&item.children);
                let lines = lines.replace('\n', &format!("\n{ITEM_INDENT}"));
                text += &format!("\n{} {lines}\n", marker(number));
            } else {
                text += &self.node(child);
            }
        }
        text
    }

    /// A table or a group of its rows. No span reaches into it or out of it.
    fn rows(&mut self, children: &[Node]) -> String {
        let outer_spans = std::mem::take(&mut self.covered);
        let rows: String = children.iter().map(|child| self.node(child)).collect();
        self.covered = outer_spans;

        format!("\n{rows}\n")
    }

    /// Every position that a span covers gets an empty cell, so that each value stays under its heading.
    fn row(&mut self, cells: &[Node]) -> String {
        let mut line = String::from("\n");
        let mut column = 0;

        for cell in cells {
            let Node::Element(Element {
                tag: Tag::Cell { columns, rows, .. },
                children,
                ..
            }) = cell
            else {
                line += &self.node(cell);
                continue;
            };

            while self.covered.get(column).is_some_and(|rows| *rows > 0) {
                line += "| ";
                column += 1;
            }

            let spanned_end = (column + *columns as usize).min(WIDEST_TABLE);
            let end = spanned_end.max(column + 1);
            line += &format!("| {} ", self.block(children).replace('\n', " / "));
            line += &"| ".repeat(end - column - 1);

            if end <= WIDEST_TABLE {
                self.covered.resize(self.covered.len().max(end), 0);
                self.covered[column..end].fill(*rows);
            }
            column = end;
        }

        for rows in &mut self.covered {
            *rows = rows.saturating_sub(1);
        }
        line + "|\n"
    }

    /// An attachment's label. Plain text follows it, the first time that it is written.
    fn attachment(&mut self, index: usize) -> String {
        let attachment = &self.document.attachments[index];
        let size = match attachment.size {
            Some(bytes) => format!("{bytes} B"),
            None => self.language.text(messages::cda_outside_document()),
        };
        let facts = [
            Some(attachment.media_type.clone()),
            attachment.reference.clone(),
            Some(size),
        ];

        let label = self.language.text(messages::cda_attachment());
        let facts = join(facts, ", ").unwrap_or_default();
        let mut text = format!("[{label} {}: {facts}]", index + 1);

        let is_first_time = self.placed.insert(index);
        if is_first_time
            && attachment.media_type == "text/plain"
            && let Some(content) = &attachment.content
        {
            text.push('\n');
            text += &okienko_text::decode(content);
        }
        text
    }
}

fn is_index(node: &Node) -> bool {
    match node {
        Node::Element(element) => matches!(element.tag, Tag::Subscript | Tag::Superscript),
        Node::Text(_) => false,
    }
}

/// An item's number as the list's style has it, since the text may refer to "point b".
fn item_number(number: usize, styles: &[Style]) -> String {
    let styled = styles.iter().find_map(|style| match style {
        Style::LittleAlpha => letter(number),
        Style::BigAlpha => letter(number).map(|letter| letter.to_uppercase()),
        Style::LittleRoman => roman(number),
        Style::BigRoman => roman(number).map(|numeral| numeral.to_uppercase()),
        _ => None,
    });

    styled.unwrap_or_else(|| number.to_string())
}

fn letter(number: usize) -> Option<String> {
    ('a'..='z').nth(number - 1).map(String::from)
}

/// A Roman numeral, as far as one can be written with `x`, `v` and `i`.
fn roman(number: usize) -> Option<String> {
    const UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

    if number >= 40 {
        return None;
    }
    Some("x".repeat(number / 10) + UNITS[number % 10])
}
