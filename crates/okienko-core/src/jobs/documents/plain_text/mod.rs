//! A clinical document as plain text, with every word of its narrative.

mod header;
mod narrative;
#[cfg(test)]
mod tests;

use p1_cda::{Caveat, Document, Finding, Section};

use self::narrative::Narrative;
use crate::base::{Language, messages};

/// The title, the header, the sections, and then the remaining attachments and the footnotes.
pub(crate) fn of(document: &Document, language: Language) -> String {
    let title = document.title.as_deref().unwrap_or_default();
    let mut body = Body {
        text: String::new(),
        narrative: Narrative::new(document, language),
        language,
    };
    for section in &document.sections {
        body.add_section(section, "=");
    }

    let header = header::lines(document, language);
    let mut text = format!("{title}\n\n{header}{}\n", body.text);
    for note in body.narrative.into_end_notes() {
        text += &note;
        text.push('\n');
    }
    text
}

/// The sections written so far.
struct Body<'a> {
    text: String,
    narrative: Narrative<'a>,
    language: Language,
}

impl Body<'_> {
    fn add_section(&mut self, section: &Section, underline: &str) {
        self.text.push('\n');
        if let Some(title) = &section.title {
            let rule = underline.repeat(title.chars().count());
            self.text += &format!("{title}\n{rule}\n");
        }
        self.add_people(section);

        let mut content = self.narrative.block(&section.text);
        for found in &section.coded {
            content += "\n- ";
            content += &finding(found, self.language);
        }
        self.text += content.trim_start();
        self.text.push('\n');

        for inner in &section.sections {
            self.add_section(inner, "-");
        }
    }

    /// Whom a section is about, if not the patient, and who wrote or told it.
    fn add_people(&mut self, section: &Section) {
        let subject = section.subject.as_slice();

        for (label, people) in [
            (messages::cda_section_about_another(), subject),
            (messages::cda_author(), section.authors.as_slice()),
            (messages::cda_informant(), section.informants.as_slice()),
        ] {
            for person in people {
                let label = self.language.text(label.clone());
                self.text += &format!("{label}: {person}\n");
            }
        }
    }
}

/// A coded entry as `name (code): value`, after whatever changes its meaning.
fn finding(finding: &Finding, language: Language) -> String {
    let subject = finding.subject.as_ref().map(|who| {
        let label = language.text(messages::cda_about_another());
        format!("[{label}: {who}]")
    });
    let caveat = finding.caveat.map(|caveat| {
        let words = language.text(match caveat {
            Caveat::Negated => messages::cda_negated(),
            Caveat::Intended => messages::cda_intended(),
            _ => messages::cda_withdrawn(),
        });
        format!("[{words}]")
    });

    let code = finding.code.code.as_ref().map(|code| format!("({code})"));
    let name = join([finding.code.name.clone(), code], " ");
    let statement = join([name, finding.value.clone()], ": ");

    join([subject, caveat, statement], " ").unwrap_or_default()
}

/// The parts that are present, joined, unless that comes to nothing.
fn join(parts: impl IntoIterator<Item = Option<String>>, between: &str) -> Option<String> {
    let present: Vec<String> = parts.into_iter().flatten().collect();
    let text = present.join(between);

    if text.is_empty() { None } else { Some(text) }
}
