//! Identifiers, parsed once into types that cannot be invalid.

mod identifier;
mod oid;
mod pesel;
mod provider;
mod role;
#[cfg(test)]
mod tests;

pub use identifier::{ForeignDocument, Identifier};
pub use oid::Oid;
pub use pesel::{Pesel, Sex};
pub use provider::ProviderKind;
pub use role::Role;

/// Why text is not an identifier. It never repeats the text, which may be a PESEL.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IdError {
    /// The text is not two or more numbers joined by dots, or is longer than 128 bytes.
    #[error("an OID is numbers joined by dots")]
    Oid,
    /// The root is no OID, or the extension is empty, too long or holds a separator.
    #[error("an identifier is an OID, a colon and a number")]
    Identifier,
    /// The text is not eleven digits. A wrong check digit does not cause this.
    #[error("a PESEL has 11 digits")]
    Pesel,
    /// The country's code is not between 1 and 999.
    #[error("a country is an ISO 3166 numeric code")]
    Country,
    /// The number has neither the shape of a licence number nor the length of a PESEL.
    #[error("a licence number (NPWZ) has 5 to 9 digits and at most one letter")]
    LicenceNumber,
    /// The provider's number in RPWDL is empty, too long or not all digits.
    #[error("a register book number has up to 12 digits")]
    BookNumber,
    /// The code is neither that of an organisational unit nor that of a cell.
    #[error("a unit's code has two digits and a cell's has three")]
    WorkplaceCode,
    /// The chamber's number is outside the range of the practice's profession.
    #[error("there is no such chamber")]
    Chamber,
    /// The text is not the code of a [`Role`].
    #[error("there is no such role")]
    Role,
    /// The text neither is nor holds the id of a FHIR resource.
    #[error("a vaccination id has up to 64 letters, digits, dashes and dots")]
    Vaccination,
    /// The id looks like `1,23457E+17`. Its last digits are lost, so it must be copied afresh.
    #[error("a spreadsheet has rounded this id into scientific notation")]
    RoundedBySpreadsheet,
}

/// Drops the spaces and dashes that people type into numbers.
fn without_separators(text: &str) -> String {
    text.chars()
        .filter(|c| !c.is_whitespace() && !matches!(c, '-' | '‐'..='―'))
        .collect()
}

/// Whether the text is one or more ASCII digits.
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
                let text = String::deserialize(deserializer)?;
                text.parse().map_err(serde::de::Error::custom)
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
