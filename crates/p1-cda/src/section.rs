//! The sections of a structured body.

use serde::Serialize;

use crate::{
    Attachment, Finding, Node,
    entry::findings,
    name::{Name, relation_and_name},
    narrative::NarrativeReader,
    xml::{Walk, Xml},
};

/// A titled part of the body, such as the history or the recommendations.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaSection")]
#[non_exhaustive]
pub struct Section {
    /// The heading.
    pub title: Option<String>,
    /// Whom it is about, where that is not the patient: `matka, Anna Testowa`. It is empty if the
    /// section does not say who.
    pub subject: Option<String>,
    /// The names of its authors, where the section has authors of its own.
    pub authors: Vec<String>,
    /// Who told what it says, each as a relation to the patient and a name.
    pub informants: Vec<String>,
    /// The narrative, which is what a clinician attested.
    pub text: Vec<Node>,
    /// The named codes of its entries, where it has no narrative that would tell of them.
    pub coded: Vec<Finding>,
    /// The sections inside it, in order.
    pub sections: Vec<Section>,
}

/// Reads a `structuredBody`, whose narrative may point at the `attachments`.
pub(crate) fn read_body<'a>(body: Xml<'a>, attachments: &'a [Attachment]) -> Vec<Section> {
    Section::all_in(body, &NarrativeReader::new(body, attachments))
}

impl Section {
    fn all_in(parent: Xml<'_>, narrative: &NarrativeReader<'_>) -> Vec<Self> {
        parent
            .all_at(&["component", "section"])
            .into_iter()
            .map(|section| Self::read(section, narrative))
            .collect()
    }

    fn read(section: Xml<'_>, narrative: &NarrativeReader<'_>) -> Self {
        let subject = section
            .child("subject")
            .map(|subject| relation_and_name(subject).unwrap_or_default());
        let authors = section.children_named("author").filter_map(author_name);
        let informants = section
            .children_named("informant")
            .filter_map(relation_and_name);

        let text = section
            .children_named("text")
            .flat_map(|text| narrative.children_of(text));
        let has_narrative = section.child_text("text").is_some();
        let coded = if has_narrative {
            Vec::new()
        } else {
            findings(section)
        };

        Self {
            title: section.child_text("title"),
            subject,
            authors: authors.collect(),
            informants: informants.collect(),
            text: text.collect(),
            coded,
            sections: Self::all_in(section, narrative),
        }
    }
}

fn author_name(author: Xml<'_>) -> Option<String> {
    let person = author.first_at(&["assignedAuthor", "assignedPerson"])?;
    Name::of(person).on_one_line()
}
