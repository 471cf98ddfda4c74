//! An entry's codes, in the schemes that P1 is known to accept.

use super::Code;
use crate::Role;

/// The OID of HL7's code system for confidentiality.
const CONFIDENTIALITY_SCHEME: &str = "2.16.840.1.113883.5.25";
/// Each level's code and display name.
const CONFIDENTIALITY_LEVELS: [(&str, &str); 3] = [
    ("N", "normal"),
    ("R", "restricted"),
    ("V", "very restricted"),
];

/// XDS wants a display name for every code. Where none is given, the code stands for it.
impl Code {
    /// A type in P1's dictionary, such as `00.20`.
    pub fn p1_class(code: &str, name: Option<&str>) -> Self {
        let code = code.trim();
        Self::new(code, "Klasyfikacja dokumentów P1", name.unwrap_or(code))
    }

    /// A type in LOINC, such as `11502-2`.
    pub fn loinc(code: &str) -> Self {
        named_by_itself(code, "LOINC")
    }

    /// A level of confidentiality: `N`, `R` or `V`, in either case. Any other gives `None`.
    pub fn confidentiality(level: &str) -> Option<Self> {
        let (code, name) = CONFIDENTIALITY_LEVELS
            .iter()
            .find(|(code, _)| code.eq_ignore_ascii_case(level.trim()))?;
        Some(Self::new(code, CONFIDENTIALITY_SCHEME, name))
    }

    /// A technical format, such as `urn:extPL:pl-cda` for a Polish CDA document.
    pub fn format(code: &str) -> Self {
        named_by_itself(code, "Kody formatów P1")
    }

    /// The specialty of a provider's cell, such as `1008`.
    pub fn facility_type(code: &str) -> Self {
        named_by_itself(code, "Specjalność komórki organizacyjnej")
    }

    /// A medical field, such as `05`.
    pub fn practice_setting(code: &str) -> Self {
        named_by_itself(code, "Dziedzina medyczna")
    }
}

impl Role {
    /// The role's Polish name, for [`Author::roles`](super::Author::roles). Only `Lekarz` is known
    /// to have been accepted by P1.
    pub fn author_role(self) -> &'static str {
        match self {
            Self::Doctor => "Lekarz",
            Self::Dentist => "Lekarz dentysta",
            Self::Feldsher => "Felczer",
            Self::Nurse => "Pielęgniarka",
            Self::Midwife => "Położna",
            Self::Pharmacist => "Farmaceuta",
            Self::Paramedic => "Ratownik medyczny",
            Self::Physiotherapist => "Fizjoterapeuta",
            Self::LaboratoryDiagnostician => "Diagnosta laboratoryjny",
            Self::SchoolHygienist => "Higienistka szkolna",
            Self::MedicalAssistant => "Asystent medyczny",
            Self::AdministrativeEmployee => "Pracownik administracyjny",
            Self::MedicalProfessional => "Profesjonalista medyczny",
        }
    }
}

fn named_by_itself(code: &str, scheme: &str) -> Code {
    Code::new(code.trim(), scheme, code.trim())
}
