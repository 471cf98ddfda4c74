//! A clinical document as plain text, with every word of its narrative.

use std::collections::HashSet;

use p1_cda::{Code, Document, Element, Finding, Node, Party, PartyRole, Section, Tag};

use crate::{say, shown_time};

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
    let mut page = Page { document, footnotes: Vec::new(), placed: HashSet::new(), covered: Vec::new() };
    let body: String = document.sections.iter().map(|section| page.section(section, 0)).collect();
    let unplaced: Vec<_> = (0..document.attachments.len()).filter(|at| !page.placed.contains(at)).collect();
    let unplaced: Vec<_> = unplaced.into_iter().map(|at| page.attachment(at)).collect();
    let end: String = unplaced.into_iter().chain(page.footnotes).map(|line| line + "\n").collect();
    format!("{}\n\n{}{body}\n{end}", document.title.as_deref().unwrap_or_default(), header(document))
}

fn header(document: &Document) -> String {
    let patient = &document.patient;
    let numbers =
        patient.ids.iter().filter(|id| !id.root.contains(".4424.2.7.")).filter_map(|id| id.extension.clone());
    let person = [
        join([patient.given_names.clone(), patient.family_name.clone()], " "),
        join(numbers.map(Some), ", "),
    ];
    let mut lines = vec![
        (say("Rodzaj", "Type"), join(document.class.iter().chain(&document.qualifiers).map(name), ", ")),
        (say("Data", "Date"), document.created.as_deref().map(time)),
        (say("Pacjent", "Patient"), join(person, ", ")),
        (
            say("Data urodzenia", "Born"),
            patient.born.as_deref().map(|born| time(born.get(..10).unwrap_or(born))),
        ),
        (say("Miejsce urodzenia", "Birthplace"), patient.birthplace.clone()),
        (
            say("Płeć", "Sex"),
            patient.sex.as_deref().map(|sex| if sex == "F" { say("K", "F") } else { sex }.into()),
        ),
        (
            say("Adres", "Address"),
            join(patient.addresses.iter().chain(&patient.contacts).cloned().map(Some), "; "),
        ),
    ];
    let version = document.version.as_ref().map(|number| format!("{} {number}", say("wersja", "version")));
    let id = document.id.as_ref().and_then(|id| join([Some(id.root.clone()), id.extension.clone()], "^"));
    lines.push((say("Identyfikator", "Id"), join([id, version], ", ")));
    lines.push((
        say("Poufność", "Confidentiality"),
        document.confidentiality.clone().filter(|level| level != "N"),
    ));
    lines.extend(document.parties.iter().map(|party| (role(party.role), describe(party))));
    let period = |start: &Option<String>, end: &Option<String>| {
        join([start, end].map(|bound| bound.as_deref().map(time)), " – ")
    };
    lines.extend(document.encounter.iter().map(|stay| {
        let facts = [
            stay.kind.as_ref().and_then(name),
            period(&stay.start, &stay.end),
            stay.place.clone(),
            stay.discharge.as_ref().and_then(name),
        ];
        (say("Wizyta lub pobyt", "Encounter"), join(facts, ", "))
    }));
    lines.extend(document.services.iter().map(|service| {
        (
            say("Świadczenie", "Service"),
            join([service.kind.as_ref().and_then(name), period(&service.start, &service.end)], ", "),
        )
    }));
    lines.extend(document.related.iter().map(|related| {
        let label = if related.kind == "RPLC" {
            say("Zastępuje dokument", "Replaces")
        } else {
            say("Dotyczy dokumentu", "Relates to")
        };
        (label, join([Some(related.id.root.clone()), related.id.extension.clone()], "^"))
    }));
    lines.into_iter().filter_map(|(label, value)| Some(format!("{label}: {}\n", value?))).collect()
}

fn role(role: PartyRole) -> &'static str {
    match role {
        PartyRole::Author => say("Autor", "Author"),
        PartyRole::LegalAuthenticator | PartyRole::Authenticator => say("Zatwierdził(a)", "Authenticated by"),
        PartyRole::Performer => say("Wykonał(a)", "Performer"),
        PartyRole::Recipient => say("Odbiorca", "Recipient"),
        PartyRole::Informant => say("Źródło informacji", "Informant"),
        PartyRole::Guardian => say("Opiekun", "Guardian"),
        PartyRole::Payer => say("Płatnik", "Payer"),
        PartyRole::Custodian => say("Przechowuje", "Custodian"),
        _ => say("Uczestnik", "Participant"),
    }
}

fn describe(party: &Party) -> Option<String> {
    let person = join([party.prefix.clone(), party.given_names.clone(), party.family_name.clone()], " ");
    let facts = [
        person,
        party.function.as_ref().and_then(name),
        party.specialty.as_ref().and_then(name),
        party.ids.iter().find_map(|id| id.extension.clone()),
    ];
    let places = party
        .organizations
        .iter()
        .flat_map(|unit| unit.name.iter().chain(&unit.addresses).chain(&unit.contacts));
    // A unit often repeats the name and address of its whole.
    let mut seen = HashSet::new();
    let places = places.chain(&party.addresses).chain(&party.contacts).filter(|text| seen.insert(*text));
    join(facts.into_iter().chain(places.cloned().map(Some)), ", ")
}

impl Page<'_> {
    fn section(&mut self, section: &Section, depth: usize) -> String {
        let underlined = |title: &String| {
            format!("{title}\n{}\n", if depth == 0 { "=" } else { "-" }.repeat(title.chars().count()))
        };
        let subject = section.subject.iter().map(|subject| {
            (
                say("UWAGA, ta część nie dotyczy pacjenta", "NOTE, this section is not about the patient"),
                subject,
            )
        });
        let authors = section.authors.iter().map(|author| (role(PartyRole::Author), author));
        let informants = section.informants.iter().map(|informant| (role(PartyRole::Informant), informant));
        let people: String = subject
            .chain(authors)
            .chain(informants)
            .map(|(label, who)| format!("{label}: {who}\n"))
            .collect();
        let coded = section.coded.iter().map(|Finding { code, value, .. }| {
            let named = join([code.name.clone(), code.code.as_ref().map(|code| format!("({code})"))], " ");
            format!("\n- {}", join([named, value.clone()], ": ").unwrap_or_default())
        });
        let text = (self.block(&section.text) + &coded.collect::<String>()).trim_start().to_owned();
        let inner: String = section.sections.iter().map(|inner| self.section(inner, depth + 1)).collect();
        format!("\n{}{people}{text}\n{inner}", section.title.as_ref().map(underlined).unwrap_or_default())
    }

    /// Lines with no blank ones among them.
    fn block(&mut self, nodes: &[Node]) -> String {
        let text: String = nodes.iter().map(|node| self.node(node)).collect();
        let tidy = |line: &str| line.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        text.lines().map(tidy).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    }

    fn node(&mut self, node: &Node) -> String {
        let Element { tag, children, .. } = match node {
            Node::Text(text) => return text.replace(['\n', '\r', '\t'], " "),
            Node::Element(element) => element,
        };
        let mut inline = || children.iter().map(|child| self.node(child)).collect::<String>();
        match tag {
            Tag::Content | Tag::Inserted => inline(),
            // Struck-out text must not read as if it held.
            Tag::Deleted => format!("[{}: {}]", say("skreślono", "struck out"), inline()),
            Tag::Superscript => format!("^{}", inline()),
            Tag::Subscript => format!("_{}", inline()),
            Tag::LineBreak => inline() + "\n",
            Tag::Link { address, .. } => {
                inline() + &address.as_ref().map(|address| format!(" <{address}>")).unwrap_or_default()
            }
            Tag::Footnote { number } => {
                let note = self.block(children);
                self.footnotes.push(format!("[{number}] {note}"));
                format!("[{number}]")
            }
            Tag::FootnoteReference { number } => {
                inline() + &number.map(|number| format!("[{number}]")).unwrap_or_default()
            }
            Tag::Media { attachments, .. } => {
                inline()
                    + &attachments
                        .iter()
                        .map(|at| format!("\n{}\n", self.attachment(*at)))
                        .collect::<String>()
            }
            Tag::List { ordered, .. } => self.list(children, *ordered),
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
            let Node::Element(Element { tag: Tag::Cell { columns, rows, .. }, children, .. }) = cell else {
                line += &self.node(cell);
                continue;
            };
            let skipped = self.covered.iter().skip(column).take_while(|rows| **rows > 0).count();
            column += skipped;
            let end = (column + *columns as usize).min(WIDEST_TABLE).max(column + 1);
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
        self.covered.iter_mut().for_each(|rows| *rows = rows.saturating_sub(1));
        line + "|\n"
    }

    fn list(&mut self, children: &[Node], ordered: bool) -> String {
        let mut number = 0;
        let line = |child: &Node| match child {
            Node::Element(Element { tag: Tag::Item, children, .. }) => {
                number += 1;
                format!(
                    "\n{} {}\n",
                    if ordered { format!("{number}.") } else { "-".into() },
                    self.block(children).replace('\n', "\n\u{a0}\u{a0}")
                )
            }
            other => self.node(other),
        };
        children.iter().map(line).collect()
    }

    fn attachment(&mut self, at: usize) -> String {
        let attachment = &self.document.attachments[at];
        let place = attachment
            .size
            .map_or(say("poza dokumentem", "outside the document").into(), |size| format!("{size} B"));
        let label =
            join([Some(attachment.media_type.clone()), attachment.reference.clone(), Some(place)], ", ")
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

fn name(code: &Code) -> Option<String> {
    code.name.clone().or_else(|| code.code.clone())
}

/// `2026-12-21T14:05:00` as `21.12.2026 14:05`. A time with a zone becomes Polish time.
fn time(iso: &str) -> String {
    if let Ok(instant) = iso.parse() {
        return shown_time(instant);
    }
    let (day, clock) = iso.split_once('T').unwrap_or((iso, ""));
    format!("{} {}", day.rsplit('-').collect::<Vec<_>>().join("."), clock.get(..5).unwrap_or(clock))
        .trim_end()
        .into()
}

fn join(parts: impl IntoIterator<Item = Option<String>>, between: &str) -> Option<String> {
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(between)).filter(|text| !text.is_empty())
}
