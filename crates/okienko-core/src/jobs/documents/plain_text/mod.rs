//! A clinical document as plain text, with every word of its narrative.

mod header;

use std::collections::HashSet;

use p1_cda::{Caveat, Document, Element, Finding, Node, PartyRole, Section, Style, Tag};

use self::header::role;
use crate::say;

struct Page<'a> {
    document: &'a Document,
    footnotes: Vec<String>,
    /// The attachments that have been written.
    placed: HashSet<usize>,
    /// For each column of the table being written, how many more rows a cell above covers.
    covered: Vec<u32>,
}

/// Spans count only this far, so that a small document cannot ask for a huge page.
const WIDEST_TABLE: usize = 100;

pub(crate) fn of(document: &Document) -> String {
    let mut page = Page {
        document,
        footnotes: Vec::new(),
        placed: HashSet::new(),
        covered: Vec::new(),
    };
    let body: String = document
        .sections
        .iter()
        .map(|section| page.section(section, 0))
        .collect();
    let unplaced: Vec<_> = (0..document.attachments.len())
        .filter(|at| !page.placed.contains(at))
        .collect();
    let unplaced: Vec<_> = unplaced.into_iter().map(|at| page.attachment(at)).collect();
    let end: String = unplaced
        .into_iter()
        .chain(page.footnotes)
        .map(|line| line + "\n")
        .collect();
    format!(
        "{}\n\n{}{body}\n{end}",
        document.title.as_deref().unwrap_or_default(),
        header::lines(document)
    )
}

impl Page<'_> {
    fn section(&mut self, section: &Section, depth: usize) -> String {
        let underlined = |title: &String| {
            format!(
                "{title}\n{}\n",
                if depth == 0 { "=" } else { "-" }.repeat(title.chars().count())
            )
        };
        let subject = section.subject.iter().map(|subject| {
            (
                say(
                    "UWAGA, ta część nie dotyczy pacjenta",
                    "NOTE, this section is not about the patient",
                ),
                subject,
            )
        });
        let authors = section
            .authors
            .iter()
            .map(|author| (role(PartyRole::Author), author));
        let informants = section
            .informants
            .iter()
            .map(|informant| (role(PartyRole::Informant), informant));
        let people: String = subject
            .chain(authors)
            .chain(informants)
            .map(|(label, who)| format!("{label}: {who}\n"))
            .collect();
        let coded = section
            .coded
            .iter()
            .map(|found| format!("\n- {}", finding(found)));
        let text = (self.block(&section.text) + &coded.collect::<String>())
            .trim_start()
            .to_owned();
        let inner: String = section
            .sections
            .iter()
            .map(|inner| self.section(inner, depth + 1))
            .collect();
        format!(
            "\n{}{people}{text}\n{inner}",
            section.title.as_ref().map(underlined).unwrap_or_default()
        )
    }

    /// Lines with no blank ones among them.
    fn block(&mut self, nodes: &[Node]) -> String {
        let text = self.run(nodes);
        let tidy = |line: &str| {
            line.split(' ')
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
        };
        text.lines()
            .map(tidy)
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// A number after an index or an exponent is set apart, or `m²3` would read as `m^23`.
    fn run(&mut self, nodes: &[Node]) -> String {
        let (mut text, mut after_index) = (String::new(), false);
        for node in nodes {
            let piece = self.node(node);
            if after_index && piece.starts_with(char::is_numeric) {
                text.push(' ');
            }
            text += &piece;
            after_index = matches!(
                node,
                Node::Element(Element {
                    tag: Tag::Subscript | Tag::Superscript,
                    ..
                })
            );
        }
        text
    }

    fn node(&mut self, node: &Node) -> String {
        let Element {
            tag,
            styles,
            children,
            ..
        } = match node {
            Node::Text(text) => return text.replace(['\n', '\r', '\t'], " "),
            Node::Element(element) => element,
        };
        let mut inline = || self.run(children);
        match tag {
            Tag::Content | Tag::Inserted => inline(),
            // Struck-out text must not read as if it held.
            Tag::Deleted => format!("[{}: {}]", say("skreślono", "struck out"), inline()),
            Tag::Superscript => format!("^{}", inline()),
            Tag::Subscript => format!("_{}", inline()),
            Tag::LineBreak => inline() + "\n",
            Tag::Link { address, .. } => {
                inline()
                    + &address
                        .as_ref()
                        .map(|address| format!(" <{address}>"))
                        .unwrap_or_default()
            }
            Tag::Footnote { number } => {
                let note = self.block(children);
                self.footnotes.push(format!("[{number}] {note}"));
                format!("[{number}]")
            }
            Tag::FootnoteReference { number } => {
                inline()
                    + &number
                        .map(|number| format!("[{number}]"))
                        .unwrap_or_default()
            }
            Tag::Media { attachments, .. } => {
                inline()
                    + &attachments
                        .iter()
                        .map(|at| format!("\n{}\n", self.attachment(*at)))
                        .collect::<String>()
            }
            Tag::List { ordered, .. } => self.list(children, *ordered, styles),
            Tag::Table | Tag::TableHead | Tag::TableBody | Tag::TableFoot => {
                let outer = std::mem::take(&mut self.covered);
                let rows: String = children.iter().map(|child| self.node(child)).collect();
                self.covered = outer;
                format!("\n{rows}\n")
            }
            Tag::Row => self.row(children),
            _ => format!("\n{}\n", inline()),
        }
    }

    /// Every position that a span covers gets an empty cell, so that each value stays under its heading.
    fn row(&mut self, cells: &[Node]) -> String {
        let (mut line, mut column) = (String::from("\n"), 0);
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
            let skipped = self
                .covered
                .iter()
                .skip(column)
                .take_while(|rows| **rows > 0)
                .count();
            column += skipped;
            let end = (column + *columns as usize)
                .min(WIDEST_TABLE)
                .max(column + 1);
            line += &format!(
                "{}| {} {}",
                "| ".repeat(skipped),
                self.block(children).replace('\n', " / "),
                "| ".repeat(end - column - 1)
            );
            if end <= WIDEST_TABLE {
                self.covered.resize(self.covered.len().max(end), 0);
                self.covered[column..end].fill(*rows);
            }
            column = end;
        }
        self.covered
            .iter_mut()
            .for_each(|rows| *rows = rows.saturating_sub(1));
        line + "|\n"
    }

    fn list(&mut self, children: &[Node], ordered: bool, styles: &[Style]) -> String {
        let mut number = 0;
        let line = |child: &Node| match child {
            Node::Element(Element {
                tag: Tag::Item,
                children,
                ..
            }) => {
                number += 1;
                format!(
                    "\n{} {}\n",
                    if ordered {
                        item_number(number, styles) + "."
                    } else {
                        "-".into()
                    },
                    self.block(children).replace('\n', "\n\u{a0}\u{a0}")
                )
            }
            other => self.node(other),
        };
        children.iter().map(line).collect()
    }

    fn attachment(&mut self, at: usize) -> String {
        let attachment = &self.document.attachments[at];
        let place = attachment.size.map_or(
            say("poza dokumentem", "outside the document").into(),
            |size| format!("{size} B"),
        );
        let label = join(
            [
                Some(attachment.media_type.clone()),
                attachment.reference.clone(),
                Some(place),
            ],
            ", ",
        )
        .unwrap_or_default();
        let is_first = self.placed.insert(at);
        let content = attachment
            .content
            .as_deref()
            .filter(|_| is_first && attachment.media_type == "text/plain")
            .map(crate::text::decode);
        format!(
            "[{} {}: {label}]{}",
            say("Załącznik", "Attachment"),
            at + 1,
            content.map(|text| format!("\n{text}")).unwrap_or_default()
        )
    }
}

fn finding(
    Finding {
        code,
        value,
        caveat,
        subject,
        ..
    }: &Finding,
) -> String {
    let named = join(
        [
            code.name.clone(),
            code.code.as_ref().map(|code| format!("({code})")),
        ],
        " ",
    );
    let caveat = caveat.map(|caveat| match caveat {
        Caveat::Negated => say(
            "[nie stwierdzono lub nie wykonano]",
            "[not found or not done]",
        ),
        Caveat::Intended => say("[plan, zlecenie lub cel]", "[a plan, an order or a goal]"),
        _ => say("[wycofano]", "[withdrawn]"),
    });
    let subject = subject.as_ref().map(|who| {
        format!(
            "[{}: {who}]",
            say("nie dotyczy pacjenta", "not about the patient")
        )
    });
    join(
        [
            subject,
            caveat.map(Into::into),
            join([named, value.clone()], ": "),
        ],
        " ",
    )
    .unwrap_or_default()
}

/// As the list's style has it, since the text may refer to "point b".
fn item_number(number: usize, styles: &[Style]) -> String {
    let letter = ('a'..='z').nth(number - 1).map(String::from);
    let units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    let roman = (number < 40).then(|| "x".repeat(number / 10) + units[number % 10]);
    let styled = styles.iter().find_map(|style| match style {
        Style::LittleAlpha => letter.clone(),
        Style::BigAlpha => letter.as_deref().map(str::to_uppercase),
        Style::LittleRoman => roman.clone(),
        Style::BigRoman => roman.as_deref().map(str::to_uppercase),
        _ => None,
    });
    styled.unwrap_or(number.to_string())
}

fn join(parts: impl IntoIterator<Item = Option<String>>, between: &str) -> Option<String> {
    Some(
        parts
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(between),
    )
    .filter(|text| !text.is_empty())
}
