//! An entry's type, authors and institutions, as a reader would name them.

use p1_client::xds::{DocumentEntry, Person};

pub(super) fn type_name(entry: &DocumentEntry) -> Option<String> {
    let mut types = entry.class.iter().chain(&entry.document_type);
    let name = types.find_map(|code| code.name.clone());
    name.or_else(|| Some(entry.class.as_ref()?.code.clone()))
}

pub(super) fn authors(entry: &DocumentEntry) -> impl Iterator<Item = &Person> {
    entry
        .authors
        .iter()
        .filter_map(|author| author.person.as_ref())
}

pub(super) fn author_names(entry: &DocumentEntry) -> impl Iterator<Item = String> {
    authors(entry).filter_map(name_or_number)
}

pub(super) fn institution_names(entry: &DocumentEntry) -> impl Iterator<Item = String> {
    let places = entry.authors.iter().flat_map(|author| &author.institutions);
    places.filter_map(|place| {
        let number = place.id.as_ref().map(|id| &id.extension);
        place.name.as_ref().or(number).cloned()
    })
}

fn name_or_number(person: &Person) -> Option<String> {
    if person.given_names.is_none() && person.family_name.is_none() {
        return person.id.as_ref().map(|id| id.extension.clone());
    }

    let parts = [&person.prefix, &person.given_names, &person.family_name];
    let parts: Vec<&str> = parts.into_iter().filter_map(Option::as_deref).collect();
    Some(parts.join(" "))
}
