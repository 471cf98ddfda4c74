//! The exact values by which a search's entries are grouped and chosen.

use std::collections::{HashMap, HashSet};

use p1_client::xds::{Availability, Code, DocumentEntry, Search};
use serde::{Deserialize, Serialize};

use super::{
    names::{author_names, institution_names, type_name},
    relations::Relations,
};

/// The values by which a search's entries can be narrowed.
#[derive(Default, Serialize, specta::Type)]
pub struct Facets {
    /// Every value that occurs, once.
    pub options: Vec<FacetOption>,
    /// For each of the search's entries, the positions of its values in `options`.
    pub entries: Vec<Vec<u32>>,
}

/// A value that occurs in a search, and in how many entries.
#[derive(Serialize, specta::Type)]
pub struct FacetOption {
    pub choice: FacetChoice,
    pub count: u32,
}

/// One value of one facet.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
pub struct FacetChoice {
    pub facet: Facet,
    pub value: FacetValue,
}

/// A property by which entries are grouped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Facet {
    Type,
    Author,
    Institution,
    Confidentiality,
    Format,
    Availability,
    Status,
}

/// What an entry has under a facet.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub enum FacetValue {
    /// The registry's own words.
    Text(String),
    Term(FacetTerm),
}

/// A value that the reader's language has a name for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum FacetTerm {
    NotGiven,
    Normal,
    Restricted,
    VeryRestricted,
    Cda,
    Pdf,
    Dicom,
    Image,
    Online,
    Offline,
    Current,
    /// Another document has taken its place.
    Replaced,
    /// The search holds a later version of the same index.
    Earlier,
    /// No longer current, for a reason that the search does not show.
    Deprecated,
}

/// The values that occur in a search. Choosing one admits exactly the entries that it counts.
pub fn facets(search: &Search) -> Facets {
    let relations = Relations::of(search);
    let mut facets = Facets::default();
    let mut positions: HashMap<FacetChoice, usize> = HashMap::new();

    for entry in &search.documents {
        let mut own_options = Vec::new();

        for facet in Facet::ALL {
            for value in facet.values(entry, &relations) {
                let choice = FacetChoice { facet, value };
                let position = *positions
                    .entry(choice.clone())
                    .or_insert(facets.options.len());
                if position == facets.options.len() {
                    facets.options.push(FacetOption { choice, count: 0 });
                }

                facets.options[position].count += 1;
                own_options.push(position as u32);
            }
        }

        facets.entries.push(own_options);
    }

    facets
}

impl Facet {
    const ALL: [Self; 7] = [
        Self::Type,
        Self::Author,
        Self::Institution,
        Self::Confidentiality,
        Self::Format,
        Self::Availability,
        Self::Status,
    ];

    /// An entry's values, each once. There is at least one.
    pub(super) fn values(self, entry: &DocumentEntry, relations: &Relations) -> Vec<FacetValue> {
        let mut values: Vec<FacetValue> = match self {
            Self::Type => type_name(entry).into_iter().map(FacetValue::Text).collect(),
            Self::Author => author_names(entry).map(FacetValue::Text).collect(),
            Self::Institution => institution_names(entry).map(FacetValue::Text).collect(),
            Self::Confidentiality => entry.confidentiality.iter().map(level).collect(),
            Self::Format => format(entry).into_iter().collect(),
            Self::Availability => match entry.availability {
                Availability::Online => vec![FacetValue::Term(FacetTerm::Online)],
                Availability::Offline => vec![FacetValue::Term(FacetTerm::Offline)],
            },
            Self::Status => vec![FacetValue::Term(relations.status(entry))],
        };

        if values.is_empty() {
            values.push(FacetValue::Term(FacetTerm::NotGiven));
        } else if values.len() > 1 {
            let mut seen = HashSet::new();
            values.retain(|value| seen.insert(value.clone()));
        }

        values
    }
}

fn level(level: &Code) -> FacetValue {
    match level.code.as_str() {
        "N" => FacetValue::Term(FacetTerm::Normal),
        "R" => FacetValue::Term(FacetTerm::Restricted),
        "V" => FacetValue::Term(FacetTerm::VeryRestricted),
        other => FacetValue::Text(level.name.as_deref().unwrap_or(other).to_owned()),
    }
}

fn format(entry: &DocumentEntry) -> Option<FacetValue> {
    let media_type = entry.mime_type.as_deref();
    let code = entry.format.as_ref().map(|format| format.code.as_str());
    let name = entry
        .format
        .as_ref()
        .and_then(|format| format.name.as_deref());
    let is_cda = code.is_some_and(|code| code.to_ascii_lowercase().contains("cda"));

    Some(match media_type {
        Some("application/pdf") => FacetValue::Term(FacetTerm::Pdf),
        Some("application/dicom") => FacetValue::Term(FacetTerm::Dicom),
        Some(other) if other.starts_with("image/") => FacetValue::Term(FacetTerm::Image),
        _ if is_cda => FacetValue::Term(FacetTerm::Cda),
        _ => FacetValue::Text(name.or(media_type).or(code)?.to_owned()),
    })
}
