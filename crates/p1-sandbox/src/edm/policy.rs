//! Who may see an entry (EDM specification, 12.1).

use super::{
    registry::{CONFIDENTIALITY, Entry},
    saml::Asker,
};
use crate::PATIENTS;

/// These patients have chosen the clinic for primary care (policy 9).
const DECLARED: [&str; 2] = ["complete", "many_documents"];

pub(super) fn permits(asker: &Asker, entry: &Entry) -> bool {
    let number = |identifier: &'_ str| identifier.rsplit('#').next().unwrap_or_default().to_owned();
    let is_ours = entry
        .author("authorInstitution")
        .rsplit('^')
        .next()
        .is_some_and(|id| id.starts_with(&number(&asker.organization)));
    let is_author = is_ours && entry.author("authorPerson").split('^').next() == Some(&number(&asker.user));
    let is_normal = entry.classification(CONFIDENTIALITY).is_some_and(|level| level.code == "N");
    let is_medical = asker.role != "administrative employee";
    let has_declared = PATIENTS
        .iter()
        .any(|patient| DECLARED.contains(&patient.case) && entry.patient.starts_with(patient.pesel));
    let is_granted = asker.purpose == "BTG" || (asker.purpose == "CONTT" && is_ours) || has_declared;
    entry.patient == asker.patient && (is_author || (is_normal && is_medical && is_granted))
}
