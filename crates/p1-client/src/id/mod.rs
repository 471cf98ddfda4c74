//! Identifiers, parsed once into types that cannot be invalid.

mod identifier;
mod oid;
mod pesel;
mod provider;
mod role;

pub use identifier::{ForeignDocument, Identifier};
pub use oid::Oid;
pub use pesel::{Pesel, Sex};
pub use provider::ProviderKind;
pub use role::Role;

/// Why text is not an identifier. It never repeats the text, which may be a PESEL.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IdError {
    #[error("an OID is numbers joined by dots")]
    Oid,
    #[error("an identifier is an OID, a colon and a number")]
    Identifier,
    #[error("a PESEL has 11 digits")]
    Pesel,
    #[error("a country is an ISO 3166 numeric code")]
    Country,
    #[error("a licence number (NPWZ) has 5 to 9 digits and at most one letter")]
    LicenceNumber,
    #[error("a register book number has up to 12 digits")]
    BookNumber,
    #[error("a unit's code has two digits and a cell's has three")]
    WorkplaceCode,
    #[error("there is no such chamber")]
    Chamber,
    #[error("there is no such role")]
    Role,
    #[error("a vaccination id has up to 64 letters, digits, dashes and dots")]
    Vaccination,
    #[error("a spreadsheet has rounded this id into scientific notation")]
    RoundedBySpreadsheet,
}

/// Drops the spaces and dashes that people type into numbers.
fn compact(text: &str) -> String {
    text.chars()
        .filter(|c| !c.is_whitespace() && !matches!(c, '-' | '‐'..='―'))
        .collect()
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Serialises a type as the text that `Display` writes and `FromStr` reads.
macro_rules! serde_as_text {
    ($name:ty) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?
                    .parse()
                    .map_err(serde::de::Error::custom)
            }
        }

        #[cfg(feature = "specta")]
        impl specta::Type for $name {
            fn definition(types: &mut specta::Types) -> specta::datatype::DataType {
                String::definition(types)
            }
        }
    };
}
pub(crate) use serde_as_text;
