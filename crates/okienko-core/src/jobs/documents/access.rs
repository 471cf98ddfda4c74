use p1_client::{Identifier, Purpose};
use serde::Deserialize;

use crate::{
    base::{Cause, Field, Result},
    station::journal::{Action, Entry},
};

/// Why a patient's documents are being read. It is given with every call and kept nowhere, so
/// emergency access cannot outlast the patient that it was claimed for.
#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct Access {
    pub purpose: AccessPurpose,
    /// Required in an emergency.
    pub reason: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum AccessPurpose {
    #[default]
    Treatment,
    ContinuedTreatment,
    Emergency,
}

impl Access {
    /// The purpose to give P1. An emergency has none without its reason.
    pub(super) fn purpose(&self) -> Result<Purpose> {
        match self.purpose {
            AccessPurpose::Treatment => Ok(Purpose::Treatment),
            AccessPurpose::ContinuedTreatment => Ok(Purpose::ContinuedTreatment),
            AccessPurpose::Emergency if self.reason.trim().is_empty() => {
                Err(Cause::ReasonRequired.in_field(Field::Reason))
            }
            AccessPurpose::Emergency => Ok(Purpose::Emergency),
        }
    }

    /// An entry that records the purpose and the reason.
    pub(super) fn entry(&self, action: Action, patient: &Identifier) -> Result<Entry> {
        Ok(Entry::new(action)
            .for_patient(patient)
            .why(self.purpose()?, self.reason.trim()))
    }
}
