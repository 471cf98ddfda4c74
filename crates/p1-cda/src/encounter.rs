//! The occasion on which a document was written, and the services that it records.

use serde::Serialize;

use crate::{
    Code, Id,
    contact::address,
    text::join,
    time::Period,
    xml::{Walk, Xml},
};

/// A visit or a stay.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaEncounter")]
#[non_exhaustive]
pub struct Encounter {
    /// Its first identifier.
    pub id: Option<Id>,
    /// What kind of visit or stay it was.
    pub kind: Option<Code>,
    /// When it began, or its one time where the document gives no interval.
    pub start: Option<String>,
    /// When it ended.
    pub end: Option<String>,
    /// How the patient was discharged.
    pub discharge: Option<Code>,
    /// The facility's kind, names and addresses, on one line.
    pub place: Option<String>,
}

/// A service that the document records, such as an examination or an operation.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename = "CdaService")]
#[non_exhaustive]
pub struct Service {
    /// What was done.
    pub kind: Option<Code>,
    /// When it began, or its one time where the document gives no interval.
    pub start: Option<String>,
    /// When it ended.
    pub end: Option<String>,
}

impl Encounter {
    pub(crate) fn read(encounter: Xml<'_>) -> Self {
        let Period { start, end } = Period::of(encounter);
        let facility = encounter.first_at(&["location", "healthCareFacility"]);

        Self {
            id: encounter.child("id").and_then(Id::read),
            kind: Code::of_child(encounter, "code"),
            start,
            end,
            discharge: Code::of_child(encounter, "dischargeDispositionCode"),
            place: facility.and_then(describe_facility),
        }
    }
}

impl Service {
    pub(crate) fn read(event: Xml<'_>) -> Self {
        let Period { start, end } = Period::of(event);

        Self {
            kind: Code::of_child(event, "code"),
            start,
            end,
        }
    }
}

fn describe_facility(facility: Xml<'_>) -> Option<String> {
    let pieces = facility.descendants().filter_map(|node| match node.name() {
        "name" => node.collapsed_text(),
        "addr" => address(node),
        "code" => node.trimmed_attribute("displayName"),
        _ => None,
    });
    join(pieces, ", ")
}
