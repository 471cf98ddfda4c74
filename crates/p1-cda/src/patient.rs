//! Whom a document is about.

use serde::Serialize;

use crate::{
    Id,
    contact::{addresses, contacts},
    name::{Name, birth_name},
    time::child_time,
    xml::{Walk, Xml},
};

/// A person whom the document is about. Its `Debug` shows personal data, so keep it out of logs.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaPatient")]
#[non_exhaustive]
pub struct Patient {
    /// Every identifier, in the document's order. The PESEL need not be the first.
    pub ids: Vec<Id>,
    /// The given names, with spaces between them.
    pub given_names: Option<String>,
    /// The present family name, or the whole name where the document does not divide it.
    pub family_name: Option<String>,
    /// The family name at birth, only where it differs from the present one.
    pub birth_name: Option<String>,
    /// The date of birth, sometimes with the time.
    pub born: Option<String>,
    /// The administrative sex: `F`, `M` or `UN`.
    pub sex: Option<String>,
    /// The patient's number among the children of one birth.
    pub birth_order: Option<String>,
    /// The place of birth, on one line.
    pub birthplace: Option<String>,
    /// The city of the first address.
    pub city: Option<String>,
    /// Postal addresses, each on one line.
    pub addresses: Vec<String>,
    /// Telephone numbers and e-mail addresses, without `tel:` and `mailto:`.
    pub contacts: Vec<String>,
}

impl Patient {
    /// Reads a `patientRole`.
    pub(crate) fn read(role: Xml<'_>) -> Self {
        let person = role.child("patient").unwrap_or(role);
        let name = Name::of(person);
        let birth_name =
            birth_name(person).filter(|at_birth| Some(at_birth) != name.family.as_ref());

        Self {
            ids: Id::all_of(role),
            given_names: name.given,
            family_name: name.family,
            birth_name,
            born: child_time(person, "birthTime"),
            sex: person.child_attribute("administrativeGenderCode", "code"),
            birth_order: person.child_attribute("multipleBirthOrderNumber", "value"),
            birthplace: person.child_text("birthplace"),
            city: role
                .child("addr")
                .and_then(|address| address.child_text("city")),
            addresses: addresses(role),
            contacts: contacts(role),
        }
    }
}
