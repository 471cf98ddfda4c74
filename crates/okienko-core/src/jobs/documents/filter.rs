use p1_client::xds::{Availability, Code, DocumentEntry, EntryStatus};

use crate::text::fold;

/// Narrows what a search found. P1's spelling of coded filters is unknown, so none is sent to it.
#[derive(Default)]
pub struct EntryFilter {
    /// A code of either dictionary, or a part of its name.
    pub kind: Option<String>,
    /// A number, or a part of a name; so is the institution.
    pub author: Option<String>,
    pub institution: Option<String>,
    pub confidentiality: Option<String>,
    /// A part of the format's code or of the media type.
    pub format: Option<String>,
    pub availability: Option<Availability>,
    pub status: Option<EntryStatus>,
}

impl EntryFilter {
    pub fn admits(&self, entry: &DocumentEntry) -> bool {
        let people = entry
            .authors
            .iter()
            .filter_map(|author| author.person.as_ref())
            .flat_map(|person| {
                [
                    person.given_names.as_ref(),
                    person.family_name.as_ref(),
                    person.id.as_ref().map(|id| &id.extension),
                ]
            });
        let places = entry
            .authors
            .iter()
            .flat_map(|author| &author.institutions)
            .flat_map(|place| {
                [
                    place.name.as_ref(),
                    place.id.as_ref().map(|id| &id.extension),
                ]
            });
        let is_level = |wanted: &String| {
            entry
                .confidentiality
                .iter()
                .any(|level| level.code.eq_ignore_ascii_case(wanted.trim()))
        };
        mentions(
            &self.kind,
            entry
                .class
                .iter()
                .chain(&entry.document_type)
                .flat_map(words),
        ) && mentions(&self.author, people)
            && mentions(&self.institution, places)
            && mentions(
                &self.format,
                entry
                    .format
                    .iter()
                    .flat_map(words)
                    .chain([entry.mime_type.as_ref()]),
            )
            && self.confidentiality.as_ref().is_none_or(is_level)
            && self
                .availability
                .is_none_or(|wanted| wanted == entry.availability)
            && self.status.is_none_or(|wanted| wanted == entry.status)
    }
}

fn words(code: &Code) -> [Option<&String>; 2] {
    [Some(&code.code), code.name.as_ref()]
}

/// Every word that is wanted stands somewhere, in any case and with or without its accents.
fn mentions<'a>(wanted: &Option<String>, texts: impl Iterator<Item = Option<&'a String>>) -> bool {
    let Some(wanted) = wanted else { return true };
    let all: String = texts.flatten().map(|text| fold(text) + " ").collect();
    fold(wanted)
        .split_whitespace()
        .all(|word| all.contains(word))
}
