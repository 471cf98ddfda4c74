//! The doses that the invented patients were given.
//!
//! The ids of the n-th patient's doses are n001, n002 and so on. Ids from 100000 to 199999 exist
//! too, for trying lists: those that end in 13 are a first dose of two, and the others a last one.

use std::ops::RangeInclusive;

use crate::{PATIENTS, Patient};

const IDS_PER_PATIENT: u32 = 1000;
const LIST_IDS: RangeInclusive<u32> = 100_000..=199_999;

const COMIRNATY: Vaccine = Vaccine {
    code: "EU/1/20/1528",
    name: "Comirnaty",
    prescribed_doses: 2,
};
const JCOVDEN: Vaccine = Vaccine {
    code: "EU/1/20/1525",
    name: "Jcovden",
    prescribed_doses: 1,
};
const SPIKEVAX: Vaccine = Vaccine {
    code: "EU/1/20/1507",
    name: "Spikevax",
    prescribed_doses: 2,
};

pub(super) struct Vaccine {
    /// The number of its marketing authorisation.
    pub(super) code: &'static str,
    pub(super) name: &'static str,
    pub(super) prescribed_doses: u32,
}

/// One dose that a patient was given.
pub(super) struct Dose {
    pub(super) patient: &'static Patient,
    /// The patient's place in [`PATIENTS`], counted from 1.
    pub(super) patient_number: u32,
    pub(super) vaccine: &'static Vaccine,
    /// The dose's place in its course, counted from 1.
    pub(super) number: u32,
}

impl Dose {
    /// The dose with this id, which must have no sign and no leading zero.
    pub(super) fn find(id: &str) -> Option<Self> {
        let number: u32 = id.parse().ok()?;
        if number.to_string() != id {
            return None;
        }

        if !LIST_IDS.contains(&number) {
            return Self::given(number / IDS_PER_PATIENT, number % IDS_PER_PATIENT);
        }
        match number % 100 {
            13 => Self::find("2001"),
            _ => Self::find("1002"),
        }
    }

    /// All the doses of the patient with this PESEL, the latest first.
    pub(super) fn all_of(pesel: &str) -> Vec<Self> {
        let Some(index) = PATIENTS.iter().position(|patient| patient.pesel == pesel) else {
            return Vec::new();
        };
        let patient_number = index as u32 + 1;

        let mut doses: Vec<Self> = (1..)
            .map_while(|number| Self::given(patient_number, number))
            .collect();
        doses.reverse();
        doses
    }

    pub(super) fn id(&self) -> u32 {
        self.patient_number * IDS_PER_PATIENT + self.number
    }

    fn given(patient_number: u32, number: u32) -> Option<Self> {
        let patient = PATIENTS.get(patient_number.checked_sub(1)? as usize)?;
        let vaccine = match patient.case {
            "complete" | "not_signed" | "dose_missing" => &COMIRNATY,
            "cyrillic" => &JCOVDEN,
            "expired" => &SPIKEVAX,
            _ => return None,
        };

        let given_doses = match patient.case {
            "dose_missing" => vaccine.prescribed_doses - 1,
            _ => vaccine.prescribed_doses,
        };
        if !(1..=given_doses).contains(&number) {
            return None;
        }

        Some(Self {
            patient,
            patient_number,
            vaccine,
            number,
        })
    }
}
