//! Telling a CDA document's national identifiers from its author's local ones.

use p1_cda::{Id, Party};

/// How the OIDs of Poland's registers of people start.
const POLISH_REGISTERS: &str = "2.16.840.1.113883.3.4424.1.";
/// How HL7's OIDs of the countries' passports start.
const PASSPORTS: &str = "2.16.840.1.113883.4.330.";
/// The arcs that the registers of licences to practise share.
const LICENCES: &str = ".4424.1.6.";

/// The id that a professional goes by: a licence number, or else another national number, rather
/// than a number on the employer's payroll.
pub(super) fn professional_id(party: &Party) -> Option<&Id> {
    party.ids.iter().min_by_key(|id| {
        let lacks_number = id.extension.is_none();
        let is_licence = id.root.contains(LICENCES);

        // `false` sorts first, and of equals the first is taken.
        (lacks_number, !is_licence, !is_national(&id.root))
    })
}

/// Whether an OID is that of a state's register of people.
pub(super) fn is_national(root: &str) -> bool {
    root.starts_with(POLISH_REGISTERS) || root.starts_with(PASSPORTS)
}
