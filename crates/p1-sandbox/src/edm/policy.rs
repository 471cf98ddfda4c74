//! Who may see an entry (EDM specification, 12.1).

use super::{
    registry::{CONFIDENTIALITY, Entry},
    saml::Asker,
};
use crate::PATIENTS;

pub(super) fn permits(asker: &Asker, entry: &Entry) -> bool {
    let is_author = entry.submitter.as_ref() == Some(&asker.user)
        || (entry.is_clinics()
            && entry.author("authorPerson").split('^').next() == asker.user.rsplit('#').next());
    let is_normal = entry.classification(CONFIDENTIALITY).is_some_and(|level| level.code == "N");
    let is_medical = asker.role != "administrative employee";
    let has_declared =
        PATIENTS.iter().any(|patient| patient.has_declared() && entry.patient.starts_with(patient.pesel));
    let is_granted =
        asker.purpose == "BTG" || (asker.purpose == "CONTT" && entry.is_clinics()) || has_declared;
    let may_read = entry.patient == asker.patient && (is_author || (is_normal && is_medical && is_granted));
    // An invention: whoever is about to change the clinic's own entry may look at it first.
    may_read || (asker.action == "UPDATE" && entry.is_clinics())
}
