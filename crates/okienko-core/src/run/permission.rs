//! Who may do what.

use p1_client::Role;
use serde::Serialize;

use crate::base::{Cause, Result};

/// An area of work. The window knows it as `Job`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename = "Job", rename_all = "snake_case")]
pub enum Permission {
    Vaccination,
    Reports,
    Documents,
    PatientProfile,
    Administration,
    /// What anyone may do: change their own password, test the connection, report a problem.
    Own,
}

impl Permission {
    /// Those that have a screen of their own.
    pub(super) const AREAS: [Self; 5] = [
        Self::Vaccination,
        Self::Reports,
        Self::Documents,
        Self::PatientProfile,
        Self::Administration,
    ];

    /// The match has no catch-all, so a new permission does not compile until it has its rule.
    pub(super) fn check(self, role: Role, is_administrator: bool) -> Result<()> {
        let is_allowed = match self {
            Self::Administration if !is_administrator => {
                return Err(Cause::AdministratorOnly.into());
            }
            Self::Administration | Self::Own => true,
            Self::Vaccination => p1_client::vaccination::ROLES.contains(&role),
            Self::PatientProfile => p1_client::patient_profile::ROLES.contains(&role),
            // P1 itself decides which reports and documents each role gets.
            Self::Reports | Self::Documents => true,
        };

        if !is_allowed {
            let role = role.code().into();
            return Err(Cause::RoleNotAllowed { role }.into());
        }
        Ok(())
    }
}
