//! Who may see an entry (EDM specification, 12.1).

use super::{
    registry::{CONFIDENTIALITY, Entry},
    saml::Asker,
};
use crate::{PATIENTS, Patient};

/// What a patient's records are open to, whoever wrote them.
pub(super) enum Opening {
    All,
    /// Documents made on this day or later, as `YYYYMMDD`.
    Since(&'static str),
    Nothing,
}

pub(super) fn permits(asker: &Asker, entry: &Entry) -> bool {
    let is_author = entry.submitter.as_ref() == Some(&asker.user)
        || (entry.is_clinics()
            && entry.author("authorPerson").split('^').next() == asker.user.rsplit('#').next());
    let is_normal = entry
        .classification(CONFIDENTIALITY)
        .is_some_and(|level| level.code == "N");
    let is_opened = match opening(asker) {
        Opening::All => true,
        Opening::Since(day) => entry.slot("creationTime") >= day,
        Opening::Nothing => false,
    };
    // Policies 2, 4 and 5.
    let is_involved = (asker.purpose == "CONTT" && entry.is_clinics()) || entry.clinic_took_part;
    // Policies 3 and 6 alone reach past normal confidentiality.
    let may_read = is_author
        || asker.is_the_patient()
        || (is_normal && (is_opened || (is_involved && asker.is_medical())));
    // An invention: whoever is about to change the clinic's own entry may look at it first.
    (may_read && entry.patient == asker.patient) || (asker.action == "UPDATE" && entry.is_clinics())
}

/// Policies 1 and 9, and the patient's own consent (7 and 8).
pub(super) fn opening(asker: &Asker) -> Opening {
    match patient(asker) {
        _ if !asker.is_medical() => Opening::Nothing,
        _ if asker.purpose == "BTG" => Opening::All,
        Some(patient) if patient.has_declared() => Opening::All,
        patient => patient
            .and_then(Patient::consents_since)
            .map_or(Opening::Nothing, Opening::Since),
    }
}

pub(super) fn patient(asker: &Asker) -> Option<&'static Patient> {
    PATIENTS
        .iter()
        .find(|patient| asker.patient.split('^').next() == Some(patient.pesel))
}

impl Asker {
    fn is_medical(&self) -> bool {
        let others = [
            "administrative employee",
            "document administrator",
            "patient",
            "legal guardian",
            "plenipotentiary",
        ];
        !others.contains(&self.role.as_str())
    }

    fn is_the_patient(&self) -> bool {
        self.role == "patient" && self.patient.split('^').next() == self.user.rsplit('#').next()
    }
}
