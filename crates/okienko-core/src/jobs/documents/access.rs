use p1_client::{Identifier, Purpose};
use serde::Deserialize;

use crate::{
    Cause, Result,
    journal::{Action, Deed},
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
    /// The purpose to give P1, and the journal's entry that records it.
    pub(super) fn claim(&self, action: Action, patient: &Identifier) -> Result<(Purpose, Deed)> {
        let purpose = match self.purpose {
            AccessPurpose::Treatment => Purpose::Treatment,
            AccessPurpose::ContinuedTreatment => Purpose::ContinuedTreatment,
            AccessPurpose::Emergency if self.reason.trim().is_empty() => {
                return Err(Cause::ReasonRequired.in_field("reason"));
            }
            AccessPurpose::Emergency => Purpose::Emergency,
        };
        Ok((
            purpose,
            Deed::new(action)
                .for_patient(patient)
                .why(purpose, self.reason.trim()),
        ))
    }
}
