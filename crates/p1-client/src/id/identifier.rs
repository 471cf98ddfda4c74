use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{IdError, Oid, Pesel, Role, all_digits, compact, serde_as_text};

const PESEL_BRANCH: &str = "1.1.616";

/// A patient, a member of staff or a place: a root that names the register, and a number in it.
///
/// It is written `root:extension`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Identifier {
    root: Oid,
    extension: String,
}

/// What identifies a person who has no PESEL.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ForeignDocument {
    NationalId,
    IdentityCard,
    DrivingLicence,
    SeamansBook,
    Passport,
}

impl Identifier {
    /// The extension may hold nothing that P1's notations use as a separator.
    pub fn new(root: Oid, extension: &str) -> Result<Self, IdError> {
        let extension = extension.trim();
        let allowed = |c: char| c.is_alphanumeric() || "-_./+ ".contains(c);
        if extension.is_empty() || extension.len() > 128 || !extension.chars().all(allowed) {
            return Err(IdError::Identifier);
        }
        Ok(Self {
            root,
            extension: extension.to_owned(),
        })
    }

    /// `country` is an ISO 3166 numeric code.
    pub fn foreign(document: ForeignDocument, country: u16, number: &str) -> Result<Self, IdError> {
        if !(1..=999).contains(&country) {
            return Err(IdError::Country);
        }
        let root = match document {
            ForeignDocument::NationalId => Oid::p1(format_args!("1.1.{country}")),
            ForeignDocument::IdentityCard => Oid::p1(format_args!("1.2.{country}")),
            ForeignDocument::DrivingLicence => Oid::p1(format_args!("1.3.{country}")),
            ForeignDocument::SeamansBook => Oid::p1(format_args!("1.5.{country}")),
            ForeignDocument::Passport => Oid(format!("2.16.840.1.113883.4.330.{country}")),
        };
        Self::new(root, number)
    }

    /// A member of staff, from the licence number (NPWZ) of their profession or from their PESEL.
    pub fn staff(role: Role, number: &str) -> Result<Self, IdError> {
        let number = compact(number).to_uppercase();
        match role.licence_register() {
            Some(register) if number.len() != 11 => {
                let digits = number
                    .strip_suffix(|c: char| c.is_ascii_uppercase())
                    .unwrap_or(&number);
                if !all_digits(digits) || !(5..=9).contains(&digits.len()) {
                    return Err(IdError::LicenceNumber);
                }
                Self::new(Oid::p1(format_args!("1.6.{register}")), &number)
            }
            _ => Ok(number.parse::<Pesel>()?.into()),
        }
    }

    pub fn root(&self) -> &Oid {
        &self.root
    }

    pub fn extension(&self) -> &str {
        &self.extension
    }

    pub fn pesel(&self) -> Option<Pesel> {
        (self.root.p1_branch() == Some(PESEL_BRANCH)).then(|| self.extension.parse().ok())?
    }

    /// False for a PESEL or a doctor's NPWZ whose check digit is wrong. Official samples fail
    /// both checks, so this is a reason to ask, not to refuse.
    pub fn check_digit_matches(&self) -> bool {
        if self.root.p1_branch() != Some("1.6.2") {
            return self.pesel().is_none_or(|pesel| pesel.check_digit_matches());
        }
        let digits: Vec<u32> = self
            .extension
            .chars()
            .filter_map(|c| c.to_digit(10))
            .collect();
        digits.len() == 7
            && (1..).zip(&digits[1..]).map(|(w, d)| w * d).sum::<u32>() % 11 == digits[0]
    }

    pub(crate) fn to_saml(&self) -> String {
        format!("{}#{}", self.root, self.extension)
    }

    pub(crate) fn to_cx(&self) -> String {
        format!("{}^^^&{}&ISO", self.extension, self.root)
    }
}

impl From<Pesel> for Identifier {
    fn from(pesel: Pesel) -> Self {
        Self {
            root: Oid::p1(PESEL_BRANCH),
            extension: pesel.to_string(),
        }
    }
}

impl FromStr for Identifier {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let (root, extension) = text.split_once([':', '#']).ok_or(IdError::Identifier)?;
        Self::new(root.parse().map_err(|_| IdError::Identifier)?, extension)
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.root, self.extension)
    }
}

/// Hides the extension, so that a stray `{:?}` cannot log a PESEL.
impl fmt::Debug for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:…", self.root)
    }
}

serde_as_text!(Identifier);
