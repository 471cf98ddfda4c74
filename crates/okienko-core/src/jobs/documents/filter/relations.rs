use std::collections::{HashMap, HashSet};

use p1_client::xds::{DocumentEntry, EntryStatus, RelationKind, Search};

use super::FacetTerm;

/// What the rest of a search says of each entry, gathered once.
#[derive(Default)]
pub(super) struct Relations<'a> {
    replaced: HashSet<&'a str>,
    /// By logical id.
    latest_versions: HashMap<&'a str, Option<u32>>,
    /// By an entry's id.
    pub(super) folder_titles: HashMap<&'a str, Vec<&'a str>>,
}

impl<'a> Relations<'a> {
    pub(super) fn of(search: &'a Search) -> Self {
        let mut relations = Self::default();

        for entry in &search.documents {
            let latest = relations
                .latest_versions
                .entry(logical_id(entry))
                .or_default();
            *latest = entry.version.max(*latest);
        }

        let titles: HashMap<&str, &str> = search
            .folders
            .iter()
            .filter_map(|folder| Some((folder.id.as_str(), folder.title.as_deref()?)))
            .collect();
        for relation in &search.relations {
            let target = relation.target.as_str();
            match relation.kind {
                RelationKind::Replaces => {
                    relations.replaced.insert(target);
                }
                RelationKind::Contains => {
                    let title = titles.get(relation.source.as_str()).copied();
                    relations
                        .folder_titles
                        .entry(target)
                        .or_default()
                        .extend(title);
                }
                _ => {}
            }
        }

        relations
    }

    pub(super) fn status(&self, entry: &DocumentEntry) -> FacetTerm {
        let latest_version = self
            .latest_versions
            .get(logical_id(entry))
            .copied()
            .flatten();

        if entry.status == EntryStatus::Approved {
            FacetTerm::Current
        } else if self.replaced.contains(entry.id.as_str()) {
            FacetTerm::Replaced
        } else if latest_version.unwrap_or(0) > entry.version.unwrap_or(0) {
            FacetTerm::Earlier
        } else {
            FacetTerm::Deprecated
        }
    }
}

fn logical_id(entry: &DocumentEntry) -> &str {
    entry.logical_id.as_deref().unwrap_or(&entry.id)
}
