use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::IdError;

/// A user's role in P1. It is serialised as its code, and parses from that code in either case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub enum Role {
    /// A doctor (lekarz).
    #[serde(rename = "LEK")]
    Doctor,
    /// A feldsher (felczer), licensed in the doctors' register.
    #[serde(rename = "FEL")]
    Feldsher,
    /// A dentist (lekarz dentysta), licensed in the doctors' register.
    #[serde(rename = "LEKD")]
    Dentist,
    /// A nurse (pielęgniarka).
    #[serde(rename = "PIEL")]
    Nurse,
    /// A midwife (położna), licensed in the nurses' register.
    #[serde(rename = "POL")]
    Midwife,
    /// A pharmacist (farmaceuta).
    #[serde(rename = "FARM")]
    Pharmacist,
    /// A paramedic (ratownik medyczny), identified by PESEL.
    #[serde(rename = "RAT")]
    Paramedic,
    /// A medical professional with no role of their own, identified by PESEL.
    #[serde(rename = "PROF")]
    MedicalProfessional,
    /// A member of the office staff (pracownik administracyjny), identified by PESEL.
    #[serde(rename = "PADM")]
    AdministrativeEmployee,
    /// An assistant (asystent medyczny), who acts for a doctor, a dentist or a feldsher.
    #[serde(rename = "ASYS")]
    MedicalAssistant,
    /// A physiotherapist (fizjoterapeuta).
    #[serde(rename = "FIZJO")]
    Physiotherapist,
    /// A laboratory diagnostician (diagnosta laboratoryjny).
    #[serde(rename = "DIAG")]
    LaboratoryDiagnostician,
    /// A school hygienist (higienistka szkolna), identified by PESEL.
    #[serde(rename = "HIGSZKOL")]
    SchoolHygienist,
}

impl Role {
    /// Every role that this library knows.
    pub const ALL: &[Self] = &[
        Self::Doctor,
        Self::Feldsher,
        Self::Dentist,
        Self::Nurse,
        Self::Midwife,
        Self::Pharmacist,
        Self::Paramedic,
        Self::MedicalProfessional,
        Self::AdministrativeEmployee,
        Self::MedicalAssistant,
        Self::Physiotherapist,
        Self::LaboratoryDiagnostician,
        Self::SchoolHygienist,
    ];

    /// The role's code, as in the `user_role` claim.
    pub fn code(self) -> &'static str {
        match self {
            Self::Doctor => "LEK",
            Self::Feldsher => "FEL",
            Self::Dentist => "LEKD",
            Self::Nurse => "PIEL",
            Self::Midwife => "POL",
            Self::Pharmacist => "FARM",
            Self::Paramedic => "RAT",
            Self::MedicalProfessional => "PROF",
            Self::AdministrativeEmployee => "PADM",
            Self::MedicalAssistant => "ASYS",
            Self::Physiotherapist => "FIZJO",
            Self::LaboratoryDiagnostician => "DIAG",
            Self::SchoolHygienist => "HIGSZKOL",
        }
    }

    /// Whether an assistant may act for a person in this role.
    pub fn may_have_assistant(self) -> bool {
        matches!(self, Self::Doctor | Self::Feldsher | Self::Dentist)
    }

    /// The SAML attribute `functional-role` (EDM specification, 8.4).
    pub(crate) fn functional_role(self) -> &'static str {
        match self {
            Self::Doctor => "medical doctor",
            Self::Feldsher => "feldsher",
            Self::Dentist => "dentist",
            Self::Nurse => "nurse",
            Self::Midwife => "midwife",
            Self::Pharmacist => "pharmacist",
            Self::Paramedic => "paramedic",
            Self::MedicalProfessional => "medical professional",
            Self::AdministrativeEmployee => "administrative employee",
            Self::MedicalAssistant => "medical assistant",
            Self::Physiotherapist => "physiotherapist",
            Self::LaboratoryDiagnostician => "laboratory diagnostician",
            Self::SchoolHygienist => "school hygienist",
        }
    }

    /// The last arc of the profession's register of licences, if it has one.
    pub(super) fn licence_register(self) -> Option<u8> {
        match self {
            Self::Pharmacist => Some(1),
            Self::Doctor | Self::Feldsher | Self::Dentist => Some(2),
            Self::Nurse | Self::Midwife => Some(3),
            Self::LaboratoryDiagnostician => Some(4),
            Self::Physiotherapist => Some(5),
            Self::Paramedic
            | Self::MedicalProfessional
            | Self::AdministrativeEmployee
            | Self::MedicalAssistant
            | Self::SchoolHygienist => None,
        }
    }
}

impl FromStr for Role {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        for &role in Self::ALL {
            if role.code().eq_ignore_ascii_case(text.trim()) {
                return Ok(role);
            }
        }

        Err(IdError::Role)
    }
}
