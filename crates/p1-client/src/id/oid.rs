use std::{fmt, str::FromStr};

use super::{IdError, all_digits, serde_as_text};

/// The arc under which CeZ assigns identifiers.
const P1_ARC: &str = "2.16.840.1.113883.3.4424";
const LONGEST_OID: usize = 128;

/// An ISO object identifier, such as `2.16.840.1.113883.3.4424.1.1.616`. It also parses with
/// `urn:oid:` in front.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Oid(pub(super) String);

impl Oid {
    /// The numbers and their dots, with no `urn:oid:`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The OID of a branch under CeZ's arc.
    pub(super) fn p1(branch: impl fmt::Display) -> Self {
        Self(format!("{P1_ARC}.{branch}"))
    }

    /// The part after CeZ's arc, such as `1.1.616`.
    pub(super) fn p1_branch(&self) -> Option<&str> {
        self.0.strip_prefix(P1_ARC)?.strip_prefix('.')
    }
}

impl FromStr for Oid {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let text = text.trim();
        let text = text.strip_prefix("urn:oid:").unwrap_or(text);

        let is_dotted_numbers = text.contains('.') && text.split('.').all(all_digits);
        if !is_dotted_numbers || text.len() > LONGEST_OID {
            return Err(IdError::Oid);
        }

        Ok(Self(text.to_owned()))
    }
}

impl fmt::Display for Oid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

serde_as_text!(Oid);
