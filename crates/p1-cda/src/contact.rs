//! Names, addresses and telephone numbers. The standard lets the first two mix their parts with loose text.

use crate::{
    Code,
    node::{Walk, Xml},
};

/// Prefix, given names, family name. Of several names, the legal one.
pub(crate) fn name(person: Xml<'_>) -> (Option<String>, Option<String>, Option<String>) {
    let is_legal = |name: &Xml<'_>| has_code(*name, "use", "L");
    let Some(name) = person.all("name").find(is_legal).or(person.child("name")) else {
        return Default::default();
    };
    let part = |kind| joined(name.all(kind).filter_map(Walk::words), " ");
    let present = name
        .all("family")
        .filter(|part| !is_from_birth(*part))
        .filter_map(Walk::words);
    match joined(present, " ").or_else(|| part("family")) {
        Some(family) => (
            part("prefix"),
            part("given").or_else(|| loose_text(name)),
            Some(family),
        ),
        None => (part("prefix"), part("given"), loose_text(name)),
    }
}

/// The family name at birth, in whichever of the person's names it stands.
pub(crate) fn birth_name(person: Xml<'_>) -> Option<String> {
    person.all("name").find_map(|name| {
        joined(
            name.all("family")
                .filter(|part| is_from_birth(*part))
                .filter_map(Walk::words),
            " ",
        )
    })
}

/// On one line.
pub(crate) fn full_name(person: Xml<'_>) -> Option<String> {
    let (prefix, given, family) = name(person);
    joined([prefix, given, family].into_iter().flatten(), " ")
}

/// Someone's relation to the patient, and their name.
pub(crate) fn bystander(participation: Xml<'_>) -> Option<String> {
    let role = participation
        .children()
        .find(|node| node.name().starts_with("related") || node.name() == "assignedEntity")?;
    let relation = role
        .child("code")
        .and_then(Code::read)
        .and_then(|code| code.name.or(code.code));
    let person = role
        .children()
        .find(|node| node.name() == "subject" || node.name().ends_with("Person"));
    joined(
        [relation, person.and_then(full_name)].into_iter().flatten(),
        ", ",
    )
}

pub(crate) fn addresses(holder: Xml<'_>) -> Vec<String> {
    holder.all("addr").filter_map(address).collect()
}

/// As on a Polish envelope: `Odkryta 41/12, 01-134 Warszawa`.
pub(crate) fn address(address: Xml<'_>) -> Option<String> {
    let parts = |names: &[&'static str], between| {
        joined(
            names
                .iter()
                .flat_map(|name| address.all(name))
                .filter_map(Walk::words),
            between,
        )
    };
    let street = [
        loose_text(address),
        parts(&["streetAddressLine", "streetName"], " "),
        parts(&["houseNumber", "unitID"], "/"),
    ];
    let lines = [
        joined(street.into_iter().flatten(), " "),
        parts(&["additionalLocator", "postBox"], ", "),
        parts(&["postalCode", "city"], " "),
        parts(&["county", "state", "country"], ", "),
    ];
    joined(lines.into_iter().flatten(), ", ").or_else(|| address.words())
}

pub(crate) fn contacts(holder: Xml<'_>) -> Vec<String> {
    let plain = |value: String| {
        value
            .trim_start_matches("tel:")
            .trim_start_matches("mailto:")
            .to_owned()
    };
    holder
        .all("telecom")
        .filter_map(|telecom| telecom.attr("value"))
        .map(plain)
        .collect()
}

pub(crate) fn joined(parts: impl Iterator<Item = String>, between: &str) -> Option<String> {
    Some(parts.collect::<Vec<_>>().join(between)).filter(|text| !text.is_empty())
}

fn is_from_birth(part: Xml<'_>) -> bool {
    has_code(part, "qualifier", "BR")
}

fn has_code(node: Xml<'_>, attribute: &str, wanted: &str) -> bool {
    node.attribute(attribute)
        .is_some_and(|codes| codes.split(' ').any(|code| code == wanted))
}

/// What stands between the parts, less mere punctuation.
fn loose_text(holder: Xml<'_>) -> Option<String> {
    let pieces = holder
        .children()
        .filter(Xml::is_text)
        .filter_map(Walk::words);
    let pieces = pieces.filter(|piece| piece.contains(char::is_alphanumeric));
    joined(
        pieces.map(|piece| piece.trim_matches([',', ' ']).to_owned()),
        " ",
    )
}
