//! Telling a CDA document's national identifiers from its author's local ones.

use p1_cda::{Id, Party};

/// A licence number, rather than a number on the employer's payroll.
pub(super) fn professional_id(party: &Party) -> Option<&Id> {
    party.ids.iter().min_by_key(|id| {
        (
            id.extension.is_none(),
            !id.root.contains(".4424.1.6."),
            !is_national(&id.root),
        )
    })
}

pub(super) fn is_national(root: &str) -> bool {
    root.starts_with("2.16.840.1.113883.3.4424.1.") || root.starts_with("2.16.840.1.113883.4.330.")
}
