//! Who may see an entry (EDM specification, 12.1).

use super::{
    registry::{CONFIDENTIALITY, Entry},
    saml::Asker,
};
use crate::{PATIENTS, Patient};

const NON_MEDICAL_ROLES: [&str; 5] = [
    "administrative employee",
    "document administrator",
    "patient",
    "legal guardian",
    "plenipotentiary",
];

/// Which of a patient's documents are open to the asker, whoever wrote them.
pub(super) enum Access {
    All,
    /// Documents made on this day or later, as `YYYYMMDD`.
    Since(&'static str),
    Nothing,
}

/// Whether the asker may see this entry, and fetch its document.
pub(super) fn permits(asker: &Asker, entry: &Entry) -> bool {
    // An invention: whoever is about to change the clinic's own entry may look at it first.
    if asker.action == "UPDATE" && entry.is_clinics() {
        return true;
    }
    if entry.patient != asker.patient {
        return false;
    }

    // Policies 3 and 6 alone reach past normal confidentiality.
    if is_author(asker, entry) || is_the_patient(asker) {
        return true;
    }
    let confidentiality = entry.classification(CONFIDENTIALITY);
    if confidentiality.is_none_or(|level| level.code != "N") {
        return false;
    }

    // Policies 2, 4 and 5.
    let continues_own_treatment = asker.purpose == "CONTT" && entry.is_clinics();
    let is_involved = continues_own_treatment || entry.clinic_took_part;
    if is_involved && is_medical(asker) {
        return true;
    }

    match access(asker) {
        Access::All => true,
        Access::Since(day) => entry.slot("creationTime") >= day,
        Access::Nothing => false,
    }
}

/// What is open to the asker by policies 1 and 9, and by the patient's own consent (7 and 8).
pub(super) fn access(asker: &Asker) -> Access {
    if !is_medical(asker) {
        return Access::Nothing;
    }
    if asker.purpose == "BTG" {
        return Access::All;
    }

    let Some(patient) = patient(asker) else {
        return Access::Nothing;
    };
    if patient.has_declared() {
        return Access::All;
    }
    patient
        .consents_since()
        .map_or(Access::Nothing, Access::Since)
}

/// The patient whom the assertion names, if the sandbox knows them.
pub(super) fn patient(asker: &Asker) -> Option<&'static Patient> {
    PATIENTS
        .iter()
        .find(|patient| patient.pesel == asker.patient_number())
}

fn is_medical(asker: &Asker) -> bool {
    !NON_MEDICAL_ROLES.contains(&asker.role.as_str())
}

fn is_the_patient(asker: &Asker) -> bool {
    asker.role == "patient" && asker.patient_number() == asker.user_number()
}

/// Whether the asker registered the entry, or wrote its document at the clinic.
fn is_author(asker: &Asker, entry: &Entry) -> bool {
    if entry.submitter.as_ref() == Some(&asker.user) {
        return true;
    }

    let author_number = entry.author("authorPerson").split('^').next();
    entry.is_clinics() && author_number == Some(asker.user_number())
}
