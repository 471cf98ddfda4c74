//! People's names. The standard lets a name mix its marked parts with loose text.

use crate::{
    Code,
    contact::loose_text,
    text::{join, join_present},
    xml::{Walk, Xml},
};

#[derive(Default)]
pub(crate) struct Name {
    pub(crate) prefix: Option<String>,
    pub(crate) given: Option<String>,
    pub(crate) family: Option<String>,
}

impl Name {
    /// The person's legal name, or else the first.
    pub(crate) fn of(person: Xml<'_>) -> Self {
        person
            .children_named("name")
            .find(|name| has_code(*name, "use", "L"))
            .or_else(|| person.child("name"))
            .map(Self::read)
            .unwrap_or_default()
    }

    pub(crate) fn on_one_line(self) -> Option<String> {
        join_present([self.prefix, self.given, self.family], " ")
    }

    fn read(name: Xml<'_>) -> Self {
        let prefix = join_parts(name.children_named("prefix"));
        let mut given = join_parts(name.children_named("given"));

        // A birth name is the family name only where there is no other.
        let present_family = name
            .children_named("family")
            .filter(|part| !is_from_birth(part));
        let mut family =
            join_parts(present_family).or_else(|| join_parts(name.children_named("family")));

        // Loose text stands for the part that is not marked.
        if family.is_none() {
            family = loose_text(name);
        } else if given.is_none() {
            given = loose_text(name);
        }

        Self {
            prefix,
            given,
            family,
        }
    }
}

/// The family name at birth, in whichever of the person's names it stands.
pub(crate) fn birth_name(person: Xml<'_>) -> Option<String> {
    person
        .children_named("name")
        .find_map(|name| join_parts(name.children_named("family").filter(is_from_birth)))
}

/// A subject or an informant, as their relation to the patient and their name.
pub(crate) fn relation_and_name(participation: Xml<'_>) -> Option<String> {
    let role = participation
        .children()
        .find(|node| node.name().starts_with("related") || node.name() == "assignedEntity")?;

    let relation = Code::of_child(role, "code").and_then(|code| code.name.or(code.code));
    let name = role
        .children()
        .find(|node| node.name() == "subject" || node.name().ends_with("Person"))
        .and_then(|person| Name::of(person).on_one_line());

    join_present([relation, name], ", ")
}

fn join_parts<'a>(parts: impl Iterator<Item = Xml<'a>>) -> Option<String> {
    join(parts.filter_map(Walk::collapsed_text), " ")
}

fn is_from_birth(part: &Xml<'_>) -> bool {
    has_code(*part, "qualifier", "BR")
}

/// Whether an attribute that lists codes has this one.
fn has_code(node: Xml<'_>, attribute: &str, wanted: &str) -> bool {
    node.attribute(attribute)
        .is_some_and(|codes| codes.split(' ').any(|code| code == wanted))
}
