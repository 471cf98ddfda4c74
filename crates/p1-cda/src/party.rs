//! Everyone but the patient whom a document's header names.

use serde::Serialize;

use crate::{
    Code, Id,
    contact::{addresses, contacts},
    name::Name,
    time::child_time,
    xml::{Walk, Xml},
};

/// A person, a device or an organisation with a part in the document.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaParty")]
#[non_exhaustive]
pub struct Party {
    /// The part that it plays. Someone with two parts is listed twice.
    pub role: PartyRole,
    /// The capacity in which it acts, such as a profession.
    pub function: Option<Code>,
    /// The party's own code: a clinician's specialty, or a relative's relationship to the patient.
    pub specialty: Option<Code>,
    /// Every identifier, in the document's order. A licence number need not be the first.
    pub ids: Vec<Id>,
    /// The title before the name, such as `lek.`.
    pub prefix: Option<String>,
    /// The given names, with spaces between them.
    pub given_names: Option<String>,
    /// The family name, a whole name that is not divided, or a device's name.
    pub family_name: Option<String>,
    /// When it played its part, such as the time of signing.
    pub time: Option<String>,
    /// Postal addresses, each on one line.
    pub addresses: Vec<String>,
    /// Telephone numbers and e-mail addresses, without `tel:` and `mailto:`.
    pub contacts: Vec<String>,
    /// The organisations for which it acts, from the smallest unit to the whole entity.
    pub organizations: Vec<Organization>,
}

/// An organisation, or one of its units or cells.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaOrganization")]
#[non_exhaustive]
pub struct Organization {
    /// Every identifier, such as its number in the register of providers (RPWDL).
    pub ids: Vec<Id>,
    /// The name of this unit alone.
    pub name: Option<String>,
    /// The specialty of a provider's cell, such as `1008`.
    pub specialty: Option<Code>,
    /// Postal addresses, each on one line.
    pub addresses: Vec<String>,
    /// Telephone numbers and e-mail addresses, without `tel:` and `mailto:`.
    pub contacts: Vec<String>,
}

/// The part that a [`Party`] plays in the document.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PartyRole {
    /// Wrote it.
    Author,
    /// Takes legal responsibility for it. This says nothing of a digital signature.
    LegalAuthenticator,
    /// Attests that it is accurate, without legal responsibility.
    Authenticator,
    /// Carried out a service that it records.
    Performer,
    /// Was in charge of the visit or the stay.
    Responsible,
    /// Is meant to receive it.
    Recipient,
    /// Told the author what it says.
    Informant,
    /// Typed it in.
    DataEnterer,
    /// Is a patient's guardian.
    Guardian,
    /// Pays for the care, as an NFZ branch does.
    Payer,
    /// Keeps the document.
    Custodian,
    /// Takes part in the document or the encounter in some other way.
    #[default]
    Other,
}

/// Where the header names each role, in the order in which parties are listed.
const PLACES: [(PartyRole, &[&str]); 12] = [
    (PartyRole::Author, &["author"]),
    (PartyRole::LegalAuthenticator, &["legalAuthenticator"]),
    (PartyRole::Authenticator, &["authenticator"]),
    (
        PartyRole::Performer,
        &["documentationOf", "serviceEvent", "performer"],
    ),
    (
        PartyRole::Responsible,
        &["componentOf", "encompassingEncounter", "responsibleParty"],
    ),
    (
        PartyRole::Other,
        &[
            "componentOf",
            "encompassingEncounter",
            "encounterParticipant",
        ],
    ),
    (PartyRole::Recipient, &["informationRecipient"]),
    (PartyRole::Informant, &["informant"]),
    (PartyRole::DataEnterer, &["dataEnterer"]),
    (
        PartyRole::Guardian,
        &["recordTarget", "patientRole", "patient", "guardian"],
    ),
    (PartyRole::Other, &["participant"]),
    (PartyRole::Custodian, &["custodian"]),
];

/// How the name starts of the element that says who takes part. Each role has its own.
const ENTITY_PREFIXES: [&str; 4] = [
    "assigned",
    "associatedEntity",
    "intendedRecipient",
    "relatedEntity",
];

pub(crate) fn read_all(root: Xml<'_>) -> Vec<Party> {
    let mut parties = Vec::new();
    for (role, path) in PLACES {
        for participation in root.all_at(path) {
            parties.push(Party::read(role, participation));
        }
    }
    parties
}

impl Party {
    fn read(role: PartyRole, participation: Xml<'_>) -> Self {
        // A guardian has no entity inside: the element is both.
        let entity = participation
            .children()
            .find(is_entity)
            .unwrap_or(participation);

        let person = entity.children().find(is_person);
        let name = person.map(Name::of).unwrap_or_default();
        let family_name = name
            .family
            .or_else(|| entity.child_text("assignedAuthoringDevice"));

        // HL7's codes for an indirect target and for an underwriter.
        let is_payer = participation.attribute("typeCode") == Some("IND")
            && entity.attribute("classCode") == Some("UNDWRT");

        Self {
            role: if is_payer { PartyRole::Payer } else { role },
            function: Code::of_child(participation, "functionCode"),
            specialty: Code::of_child(entity, "code"),
            ids: Id::all_of(entity),
            prefix: name.prefix,
            given_names: name.given,
            family_name,
            time: child_time(participation, "time"),
            addresses: addresses(entity),
            contacts: contacts(entity),
            organizations: Organization::all_of(entity),
        }
    }
}

impl Organization {
    /// The entity's own unit, then each larger one that it is part of.
    fn all_of(entity: Xml<'_>) -> Vec<Self> {
        let mut organizations = Vec::new();
        let mut next = entity
            .children()
            .find(|node| node.name().ends_with("Organization"));

        while let Some(unit) = next {
            organizations.push(Self::read(unit));
            next = unit.first_at(&["asOrganizationPartOf", "wholeOrganization"]);
        }
        organizations
    }

    fn read(unit: Xml<'_>) -> Self {
        Self {
            ids: Id::all_of(unit),
            name: unit.child_text("name"),
            specialty: Code::of_child(unit, "standardIndustryClassCode"),
            addresses: addresses(unit),
            contacts: contacts(unit),
        }
    }
}

fn is_entity(node: &Xml<'_>) -> bool {
    ENTITY_PREFIXES
        .iter()
        .any(|prefix| node.name().starts_with(prefix))
}

fn is_person(node: &Xml<'_>) -> bool {
    node.name().ends_with("Person") || node.name() == "informationRecipient"
}
