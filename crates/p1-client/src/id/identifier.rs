use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{IdError, Oid, Pesel, Role, all_digits, serde_as_text, without_separators};

const PESEL_BRANCH: &str = "1.1.616";
const PESEL_LENGTH: usize = 11;
/// The register of doctors, dentists and feldshers, the only one whose check digit is known.
const DOCTORS_BRANCH: &str = "1.6.2";
/// Passports are numbered under HL7's arc, not under CeZ's.
const PASSPORT_ARC: &str = "2.16.840.1.113883.4.330";
const LONGEST_EXTENSION: usize = 128;

/// A patient, a member of staff or a place: a root that names the register, and a number in it.
///
/// It is written `root:extension`, and also parses from `root#extension`.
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
    /// Another country's personal number, its counterpart of the PESEL.
    NationalId,
    /// An identity card, by the number of the card itself.
    IdentityCard,
    /// A driving licence, by its number.
    DrivingLicence,
    /// A seaman's book (książeczka żeglarska), by its number.
    SeamansBook,
    /// A passport, whose root lies outside CeZ's own arc.
    Passport,
}

impl Identifier {
    /// An identifier in any register.
    ///
    /// The extension is trimmed. It may hold up to 128 bytes of letters, digits, spaces and `-_./+`,
    /// and so nothing that P1's notations use as a separator.
    pub fn new(root: Oid, extension: &str) -> Result<Self, IdError> {
        let extension = extension.trim();

        let is_allowed = |c: char| c.is_alphanumeric() || "-_./+ ".contains(c);
        let fits = (1..=LONGEST_EXTENSION).contains(&extension.len());
        if !fits || !extension.chars().all(is_allowed) {
            return Err(IdError::Identifier);
        }

        Ok(Self {
            root,
            extension: extension.to_owned(),
        })
    }

    /// A patient who has no PESEL. `country` is the ISO 3166 numeric code of the document's issuer.
    pub fn foreign(document: ForeignDocument, country: u16, number: &str) -> Result<Self, IdError> {
        if !(1..=999).contains(&country) {
            return Err(IdError::Country);
        }

        let root = match document {
            ForeignDocument::NationalId => Oid::p1(format_args!("1.1.{country}")),
            ForeignDocument::IdentityCard => Oid::p1(format_args!("1.2.{country}")),
            ForeignDocument::DrivingLicence => Oid::p1(format_args!("1.3.{country}")),
            ForeignDocument::SeamansBook => Oid::p1(format_args!("1.5.{country}")),
            ForeignDocument::Passport => Oid(format!("{PASSPORT_ARC}.{country}")),
        };
        Self::new(root, number)
    }

    /// A member of staff, from the licence number (NPWZ) of their profession or from their PESEL.
    ///
    /// Eleven characters are always read as a PESEL, and a role with no register takes nothing else.
    pub fn staff(role: Role, number: &str) -> Result<Self, IdError> {
        let number = without_separators(number).to_uppercase();

        match role.licence_register() {
            Some(register) if number.len() != PESEL_LENGTH => Self::licence(register, &number),
            _ => Ok(number.parse::<Pesel>()?.into()),
        }
    }

    /// The OID of the register that issued the number.
    pub fn root(&self) -> &Oid {
        &self.root
    }

    /// The number itself. For a patient it is personal data.
    pub fn extension(&self) -> &str {
        &self.extension
    }

    /// The PESEL, if the root is that register's and the extension has eleven digits.
    pub fn pesel(&self) -> Option<Pesel> {
        if self.root.p1_branch() != Some(PESEL_BRANCH) {
            return None;
        }
        self.extension.parse().ok()
    }

    /// Whether the check digit is right, for a PESEL or a doctor's NPWZ. Any other number passes.
    ///
    /// Official samples fail both checks, so a mismatch is a reason to ask, not to refuse.
    pub fn check_digit_matches(&self) -> bool {
        if self.root.p1_branch() == Some(DOCTORS_BRANCH) {
            return doctors_check_digit_matches(&self.extension);
        }
        self.pesel().is_none_or(Pesel::check_digit_matches)
    }

    /// The notation of SAML attributes.
    pub(crate) fn to_saml(&self) -> String {
        format!("{}#{}", self.root, self.extension)
    }

    /// The notation of HL7's type CX.
    pub(crate) fn to_cx(&self) -> String {
        format!("{}^^^&{}&ISO", self.extension, self.root)
    }

    fn licence(register: u8, number: &str) -> Result<Self, IdError> {
        // Some professions end the number with a letter.
        let digits = number
            .strip_suffix(|c: char| c.is_ascii_uppercase())
            .unwrap_or(number);
        if !all_digits(digits) || !(5..=9).contains(&digits.len()) {
            return Err(IdError::LicenceNumber);
        }

        Self::new(Oid::p1(format_args!("1.6.{register}")), number)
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
        let root = root.parse().map_err(|_| IdError::Identifier)?;
        Self::new(root, extension)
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

/// The first of seven digits is the sum of the others, weighted 1 to 6, modulo 11.
fn doctors_check_digit_matches(number: &str) -> bool {
    let digits: Vec<u32> = number.chars().filter_map(|c| c.to_digit(10)).collect();
    if digits.len() != 7 {
        return false;
    }

    let mut sum = 0;
    for (digit, weight) in digits[1..].iter().zip(1u32..) {
        sum += digit * weight;
    }

    sum % 11 == digits[0]
}
