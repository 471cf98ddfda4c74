//! Narrows what a search found, for the window and the command line alike.
//! P1's spelling of coded filters is unknown, so none is sent to it.

mod facets;
mod names;
mod relations;

use okienko_text::matches;
use p1_client::xds::{Availability, Code, DocumentEntry, EntryStatus, Search};
use serde::Deserialize;

pub use self::facets::{Facet, FacetChoice, FacetOption, FacetTerm, FacetValue, Facets, facets};
use self::{
    names::{author_names, authors, institution_names, type_name},
    relations::Relations,
};

/// What an entry must have to be listed. Every part that is given must hold.
///
/// Text is wanted word by word, in any order and case, with or without accents.
#[derive(Default, Deserialize, specta::Type)]
pub struct EntryFilter {
    /// Words of the title, comments, date, type, authors, institutions, events or folders.
    pub text: String,
    /// Exact values, from among the search's facets.
    pub choices: Vec<FacetChoice>,
    /// A code of either dictionary, or a part of its name.
    #[serde(skip)]
    pub kind: Option<String>,
    /// A number, or a part of a name; so is the institution.
    #[serde(skip)]
    pub author: Option<String>,
    #[serde(skip)]
    pub institution: Option<String>,
    #[serde(skip)]
    pub confidentiality: Option<String>,
    /// A part of the format's code or of the media type.
    #[serde(skip)]
    pub format: Option<String>,
    #[serde(skip)]
    pub availability: Option<Availability>,
    #[serde(skip)]
    pub status: Option<EntryStatus>,
}

/// The positions in `search.documents` of the entries that the filter admits, in order.
pub fn filter_entries(search: &Search, filter: &EntryFilter) -> Vec<u32> {
    let relations = Relations::of(search);

    (0..)
        .zip(&search.documents)
        .filter(|(_, entry)| filter.admits(entry, &relations))
        .map(|(position, _)| position)
        .collect()
}

impl EntryFilter {
    fn admits(&self, entry: &DocumentEntry, relations: &Relations) -> bool {
        let has = |choice: &FacetChoice| {
            choice
                .facet
                .values(entry, relations)
                .contains(&choice.value)
        };
        let has_text =
            || self.text.trim().is_empty() || matches(&wording(entry, relations), &self.text);

        self.has_codes(entry) && self.has_names(entry) && self.choices.iter().all(has) && has_text()
    }

    fn has_codes(&self, entry: &DocumentEntry) -> bool {
        let has_level = self.confidentiality.as_ref().is_none_or(|wanted| {
            let mut levels = entry.confidentiality.iter();
            levels.any(|level| level.code.eq_ignore_ascii_case(wanted.trim()))
        });
        let has_availability = self
            .availability
            .is_none_or(|wanted| wanted == entry.availability);
        let has_status = self.status.is_none_or(|wanted| wanted == entry.status);

        has_level && has_availability && has_status
    }

    fn has_names(&self, entry: &DocumentEntry) -> bool {
        let kinds = entry
            .class
            .iter()
            .chain(&entry.document_type)
            .flat_map(code_and_name);
        let formats = entry
            .format
            .iter()
            .flat_map(code_and_name)
            .chain([entry.mime_type.as_ref()]);
        let people = authors(entry).flat_map(|person| {
            let number = person.id.as_ref().map(|id| &id.extension);
            [
                person.given_names.as_ref(),
                person.family_name.as_ref(),
                number,
            ]
        });
        let places = entry
            .authors
            .iter()
            .flat_map(|author| &author.institutions)
            .flat_map(|place| {
                let number = place.id.as_ref().map(|id| &id.extension);
                [place.name.as_ref(), number]
            });

        mentions(kinds, self.kind.as_deref())
            && mentions(formats, self.format.as_deref())
            && mentions(people, self.author.as_deref())
            && mentions(places, self.institution.as_deref())
    }
}

/// All that free text is looked for in.
fn wording(entry: &DocumentEntry, relations: &Relations) -> String {
    let mut texts: Vec<String> = Vec::new();
    texts.extend(entry.title.clone());
    texts.extend(entry.comments.clone());
    texts.extend(entry.created.as_deref().map(shown_day));
    texts.extend(type_name(entry));
    texts.extend(author_names(entry));
    texts.extend(institution_names(entry));
    texts.extend(
        entry
            .events
            .iter()
            .flat_map(code_and_name)
            .flatten()
            .cloned(),
    );

    if let Some(titles) = relations.folder_titles.get(entry.id.as_str()) {
        texts.push(titles.join(" "));
    }

    texts.join(" ")
}

fn mentions<'a>(texts: impl Iterator<Item = Option<&'a String>>, wanted: Option<&str>) -> bool {
    let Some(wanted) = wanted else { return true };

    let texts: Vec<&str> = texts.flatten().map(String::as_str).collect();
    matches(&texts.join(" "), wanted)
}

/// `21.12.2026`, or as much of it as the registry gave.
fn shown_day(iso: &str) -> String {
    let day = iso.split_once('T').map_or(iso, |(day, _)| day);
    day.rsplit('-').collect::<Vec<_>>().join(".")
}

fn code_and_name(code: &Code) -> [Option<&String>; 2] {
    [Some(&code.code), code.name.as_ref()]
}

#[cfg(test)]
mod tests {
    use p1_client::xds::{Author, Institution, Person, QualifiedId};

    use super::*;

    fn author(family_name: &str, place: &str) -> Author {
        let mut person = Person::default();
        person.id = Some(QualifiedId::new("1.2.3", "5425740"));
        person.family_name = Some(family_name.into());

        let mut author = Author::default();
        author.person = Some(person);
        author.institutions = vec![Institution::new(place, None)];
        author
    }

    /// A discharge summary, an earlier version of its index, and a cancelled PDF that says little.
    fn search() -> Search {
        let mut summary = DocumentEntry::default();
        summary.logical_id = Some("summary".into());
        summary.version = Some(2);
        summary.title = Some("Wypis z oddziału kardiologii".into());
        summary.created = Some("2026-12-21T14:05:00".into());
        summary.class = Some(Code::new("00.20", "P1", "Karta informacyjna"));
        summary.format = Some(Code::new("urn:extPL:pl-CDA", "P1", ""));
        summary.confidentiality = vec![Code::new("R", "HL7", "restricted")];
        summary.authors = vec![author("Próbna", "Szpital"), author("Testowy", "Szpital")];

        let mut earlier = summary.clone();
        earlier.version = Some(1);
        earlier.status = EntryStatus::Deprecated;
        earlier.authors = vec![author("Próbna", "Szpital Dziecięcy")];

        let mut cancelled = DocumentEntry::default();
        cancelled.status = EntryStatus::Deprecated;
        cancelled.mime_type = Some("application/pdf".into());
        cancelled.availability = Availability::Offline;

        let mut search = Search::default();
        search.documents = vec![summary, earlier, cancelled];
        search
    }

    fn admitted(set_up: impl FnOnce(&mut EntryFilter)) -> Vec<u32> {
        let mut filter = EntryFilter::default();
        set_up(&mut filter);
        filter_entries(&search(), &filter)
    }

    fn chosen(facet: Facet, value: FacetValue) -> Vec<u32> {
        admitted(|filter| filter.choices = vec![FacetChoice { facet, value }])
    }

    #[test]
    fn free_text_needs_every_word_in_any_order_and_without_accents() {
        let found = |text: &str| admitted(|filter| filter.text = text.into());

        assert_eq!(found(" "), [0, 1, 2]);
        assert_eq!(found("KARDIO oddzial probna"), [0, 1]);
        assert_eq!(found("21.12.2026 karta dzieciecy"), [1]);
        assert!(found("kardio ortopedia").is_empty());
    }

    #[test]
    fn a_named_field_takes_a_part_and_a_facet_only_the_whole() {
        assert_eq!(
            admitted(|filter| filter.institution = Some("szpital".into())),
            [0, 1]
        );
        assert_eq!(
            chosen(Facet::Institution, FacetValue::Text("Szpital".into())),
            [0]
        );
    }

    #[test]
    fn named_fields_take_codes_and_numbers() {
        assert_eq!(
            admitted(|filter| filter.kind = Some("00.20".into())),
            [0, 1]
        );
        assert_eq!(
            admitted(|filter| filter.author = Some("5425740 testowy".into())),
            [0]
        );
        assert_eq!(
            admitted(|filter| filter.confidentiality = Some(" r".into())),
            [0, 1]
        );
        assert_eq!(admitted(|filter| filter.format = Some("PDF".into())), [2]);
        assert_eq!(
            admitted(|filter| filter.availability = Some(Availability::Offline)),
            [2]
        );
        assert_eq!(
            admitted(|filter| filter.status = Some(EntryStatus::Approved)),
            [0]
        );
    }

    #[test]
    fn terms_tell_versions_formats_and_gaps_apart() {
        let with_term = |facet, term| chosen(facet, FacetValue::Term(term));

        assert_eq!(with_term(Facet::Status, FacetTerm::Earlier), [1]);
        assert_eq!(with_term(Facet::Status, FacetTerm::Deprecated), [2]);
        assert_eq!(with_term(Facet::Format, FacetTerm::Cda), [0, 1]);
        assert_eq!(
            with_term(Facet::Confidentiality, FacetTerm::Restricted),
            [0, 1]
        );
        assert_eq!(with_term(Facet::Author, FacetTerm::NotGiven), [2]);
    }

    #[test]
    fn an_option_admits_exactly_the_entries_that_it_counts() {
        let facets = facets(&search());
        assert_eq!(facets.options.len(), 17);

        for (position, option) in (0..).zip(&facets.options) {
            let holders: Vec<u32> = (0..)
                .zip(&facets.entries)
                .filter(|(_, options)| options.contains(&position))
                .map(|(entry, _)| entry)
                .collect();

            assert_eq!(holders.len(), option.count as usize);
            assert_eq!(
                chosen(option.choice.facet, option.choice.value.clone()),
                holders
            );
        }
    }
}
