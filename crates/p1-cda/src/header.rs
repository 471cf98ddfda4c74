//! Whom a document is about, who wrote it, where and on what occasion.

use serde::Serialize;

use crate::{
    contact::{address, addresses, birth_name, contacts, joined, name},
    node::{Walk, Xml},
};

macro_rules! model {
    ($($(#[$doc:meta])* $name:ident as $script:literal { $($(#[$note:meta])* $field:ident: $kind:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Default, PartialEq, Serialize)]
        #[cfg_attr(feature = "specta", derive(specta::Type))]
        #[serde(rename = $script)]
        #[non_exhaustive]
        pub struct $name { $($(#[$note])* pub $field: $kind,)* }
    )*};
}

model! {
    Id as "CdaId" {
        root: String,
        extension: Option<String>,
    }
    Code as "CdaCode" {
        code: Option<String>,
        name: Option<String>,
    }
    Patient as "CdaPatient" {
        ids: Vec<Id>,
        given_names: Option<String>,
        family_name: Option<String>,
        /// Only where it differs from the family name.
        birth_name: Option<String>,
        born: Option<String>,
        /// `F`, `M` or `UN`.
        sex: Option<String>,
        /// Among children of one birth.
        birth_order: Option<String>,
        birthplace: Option<String>,
        city: Option<String>,
        addresses: Vec<String>,
        contacts: Vec<String>,
    }
    /// A person, a device or an organisation with a part in the document.
    Party as "CdaParty" {
        role: PartyRole,
        /// Such as a profession, or a relationship to the patient.
        function: Option<Code>,
        specialty: Option<Code>,
        ids: Vec<Id>,
        prefix: Option<String>,
        given_names: Option<String>,
        /// Also a device's name.
        family_name: Option<String>,
        time: Option<String>,
        addresses: Vec<String>,
        contacts: Vec<String>,
        /// From the smallest unit to the whole entity.
        organizations: Vec<Organization>,
    }
    Organization as "CdaOrganization" {
        ids: Vec<Id>,
        name: Option<String>,
        specialty: Option<Code>,
        addresses: Vec<String>,
        contacts: Vec<String>,
    }
    Encounter as "CdaEncounter" {
        id: Option<Id>,
        kind: Option<Code>,
        start: Option<String>,
        end: Option<String>,
        discharge: Option<Code>,
        place: Option<String>,
    }
    Service as "CdaService" {
        kind: Option<Code>,
        start: Option<String>,
        end: Option<String>,
    }
    /// An earlier document, or an order, that this one answers.
    Related as "CdaRelated" {
        /// `RPLC`, `APND`, `XFRM`, or `FLFS` for an order.
        kind: String,
        id: Id,
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PartyRole {
    Author,
    LegalAuthenticator,
    Authenticator,
    Performer,
    Responsible,
    Recipient,
    Informant,
    DataEnterer,
    Guardian,
    /// Such as the NFZ branch.
    Payer,
    Custodian,
    #[default]
    Other,
}

impl Id {
    pub(crate) fn read(id: Xml<'_>) -> Option<Self> {
        Some(Self {
            root: id.attr("root")?,
            extension: id.attr("extension"),
        })
    }
}

impl Code {
    pub(crate) fn read(code: Xml<'_>) -> Option<Self> {
        let found = Self {
            code: code.attr("code"),
            name: code
                .attr("displayName")
                .or_else(|| code.text_of("originalText")),
        };
        (found != Self::default()).then_some(found)
    }
}

impl Patient {
    pub(crate) fn read(role: Xml<'_>) -> Self {
        let person = role.child("patient").unwrap_or(role);
        let (_, given_names, family_name) = name(person);
        Self {
            ids: ids(role),
            given_names,
            birth_name: birth_name(person).filter(|name| Some(name) != family_name.as_ref()),
            family_name,
            born: person.time("birthTime"),
            sex: person.value("administrativeGenderCode", "code"),
            birth_order: person.value("multipleBirthOrderNumber", "value"),
            birthplace: person.text_of("birthplace"),
            city: role
                .child("addr")
                .and_then(|address| address.text_of("city")),
            addresses: addresses(role),
            contacts: contacts(role),
        }
    }
}

impl Party {
    fn read(role: PartyRole, participation: Xml<'_>) -> Self {
        let is_entity = |node: &Xml<'_>| {
            [
                "assigned",
                "associatedEntity",
                "intendedRecipient",
                "relatedEntity",
            ]
            .iter()
            .any(|start| node.name().starts_with(start))
        };
        let entity = participation
            .children()
            .find(is_entity)
            .unwrap_or(participation);
        let person = entity
            .children()
            .find(|node| node.name().ends_with("Person") || node.name() == "informationRecipient");
        let (prefix, given_names, family_name) = person.map(name).unwrap_or_default();
        let smallest = entity
            .children()
            .find(|node| node.name().ends_with("Organization"));
        let chain = std::iter::successors(smallest, |unit| {
            unit.path(&["asOrganizationPartOf", "wholeOrganization"])
        });
        let is_payer = participation.attribute("typeCode") == Some("IND")
            && entity.attribute("classCode") == Some("UNDWRT");
        Self {
            role: if is_payer { PartyRole::Payer } else { role },
            function: participation.child("functionCode").and_then(Code::read),
            specialty: entity.child("code").and_then(Code::read),
            ids: ids(entity),
            prefix,
            given_names,
            family_name: family_name.or_else(|| entity.text_of("assignedAuthoringDevice")),
            time: participation.time("time"),
            addresses: addresses(entity),
            contacts: contacts(entity),
            organizations: chain.map(Organization::read).collect(),
        }
    }
}

impl Organization {
    fn read(unit: Xml<'_>) -> Self {
        let specialty = unit.child("standardIndustryClassCode").and_then(Code::read);
        Self {
            ids: ids(unit),
            name: unit.text_of("name"),
            specialty,
            addresses: addresses(unit),
            contacts: contacts(unit),
        }
    }
}

impl Encounter {
    pub(crate) fn read(encounter: Xml<'_>) -> Self {
        let (start, end) = encounter.period();
        let facility = encounter.path(&["location", "healthCareFacility"]);
        let names = facility
            .into_iter()
            .flat_map(|facility| facility.descendants())
            .filter_map(|node| match node.name() {
                "name" => node.words(),
                "addr" => address(node),
                "code" => node.attr("displayName"),
                _ => None,
            });
        Self {
            id: encounter.child("id").and_then(Id::read),
            kind: encounter.child("code").and_then(Code::read),
            start,
            end,
            discharge: encounter
                .child("dischargeDispositionCode")
                .and_then(Code::read),
            place: joined(names, ", "),
        }
    }
}

impl Service {
    pub(crate) fn read(event: Xml<'_>) -> Self {
        let (start, end) = event.period();
        Self {
            kind: event.child("code").and_then(Code::read),
            start,
            end,
        }
    }
}

pub(crate) fn parties(root: Xml<'_>) -> Vec<Party> {
    use PartyRole::*;
    let places: [(PartyRole, &[&str]); 12] = [
        (Author, &["author"]),
        (LegalAuthenticator, &["legalAuthenticator"]),
        (Authenticator, &["authenticator"]),
        (Performer, &["documentationOf", "serviceEvent", "performer"]),
        (
            Responsible,
            &["componentOf", "encompassingEncounter", "responsibleParty"],
        ),
        (
            Other,
            &[
                "componentOf",
                "encompassingEncounter",
                "encounterParticipant",
            ],
        ),
        (Recipient, &["informationRecipient"]),
        (Informant, &["informant"]),
        (DataEnterer, &["dataEnterer"]),
        (
            Guardian,
            &["recordTarget", "patientRole", "patient", "guardian"],
        ),
        (Other, &["participant"]),
        (Custodian, &["custodian"]),
    ];
    let at = |(role, path): (PartyRole, &[&'static str])| {
        let nodes = path.iter().fold(vec![root], |nodes, name| {
            nodes.into_iter().flat_map(|node| node.all(name)).collect()
        });
        nodes.into_iter().map(move |node| Party::read(role, node))
    };
    places.into_iter().flat_map(at).collect()
}

pub(crate) fn related(root: Xml<'_>) -> Vec<Related> {
    let link = |node: Xml<'_>, holder| {
        Some(Related {
            kind: node.attr("typeCode").unwrap_or("FLFS".into()),
            id: Id::read(node.path(&[holder, "id"])?)?,
        })
    };
    let documents = root
        .all("relatedDocument")
        .filter_map(|node| link(node, "parentDocument"));
    documents
        .chain(
            root.all("inFulfillmentOf")
                .filter_map(|node| link(node, "order")),
        )
        .collect()
}

fn ids(holder: Xml<'_>) -> Vec<Id> {
    holder.all("id").filter_map(Id::read).collect()
}
