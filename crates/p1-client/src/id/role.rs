use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::IdError;

macro_rules! roles {
    ($($variant:ident $code:literal $functional:literal $register:expr;)*) => {
        /// A user's role in P1.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[cfg_attr(feature = "specta", derive(specta::Type))]
        #[non_exhaustive]
        pub enum Role {
            $(#[serde(rename = $code)] $variant,)*
        }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The `user_role` claim.
            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            /// The SAML attribute `functional-role` (EDM specification, 8.4).
            pub(crate) fn functional_role(self) -> &'static str {
                match self { $(Self::$variant => $functional),* }
            }

            /// The last arc of the profession's register of licences, if it has one.
            pub(super) fn licence_register(self) -> Option<u8> {
                match self { $(Self::$variant => $register),* }
            }
        }
    };
}

roles! {
    Doctor "LEK" "medical doctor" Some(2);
    Feldsher "FEL" "feldsher" Some(2);
    Dentist "LEKD" "dentist" Some(2);
    Nurse "PIEL" "nurse" Some(3);
    Midwife "POL" "midwife" Some(3);
    Pharmacist "FARM" "pharmacist" Some(1);
    Paramedic "RAT" "paramedic" None;
    MedicalProfessional "PROF" "medical professional" None;
    AdministrativeEmployee "PADM" "administrative employee" None;
    MedicalAssistant "ASYS" "medical assistant" None;
    Physiotherapist "FIZJO" "physiotherapist" Some(5);
    LaboratoryDiagnostician "DIAG" "laboratory diagnostician" Some(4);
    SchoolHygienist "HIGSZKOL" "school hygienist" None;
}

impl Role {
    /// Whether an assistant may act for a person in this role.
    pub fn may_have_assistant(self) -> bool {
        matches!(self, Self::Doctor | Self::Feldsher | Self::Dentist)
    }
}

impl FromStr for Role {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let found = Self::ALL
            .iter()
            .find(|role| role.code().eq_ignore_ascii_case(text.trim()));
        found.copied().ok_or(IdError::Role)
    }
}
