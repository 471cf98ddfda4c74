use std::{fmt, str::FromStr};

use crate::{IdError, id::serde_as_text};

/// What stands before the id in a FHIR reference and in a proof's address, in lower case.
const ID_MARKERS: [&str; 2] = ["immunization/", "dowod-szczepienia/"];
const LONGEST_ID: usize = 64;

/// The id of an Immunization resource. It also parses from a reference or a URL that holds one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VaccinationId(String);

impl VaccinationId {
    /// The id alone, with no resource type and no version.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for VaccinationId {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let text = text.trim_matches(is_left_by_pasting);
        let id = id_in_reference(text).unwrap_or(text);

        if is_scientific_notation(id) {
            return Err(IdError::RoundedBySpreadsheet);
        }
        if !is_fhir_id(id) {
            return Err(IdError::Vaccination);
        }

        Ok(Self(id.to_owned()))
    }
}

impl fmt::Display for VaccinationId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

serde_as_text!(VaccinationId);

fn is_left_by_pasting(c: char) -> bool {
    c.is_whitespace() || matches!(c, '"' | '\'' | '\u{feff}' | '\u{200b}')
}

/// The id in an address, in `Immunization/7` or in `7/_history/2`.
fn id_in_reference(text: &str) -> Option<&str> {
    let start = start_of_id(&text.to_ascii_lowercase())?;
    text[start..].split(['/', '?', '#']).next()
}

fn start_of_id(lower_case: &str) -> Option<usize> {
    for marker in ID_MARKERS {
        if let Some(at) = lower_case.find(marker) {
            return Some(at + marker.len());
        }
    }

    if lower_case.contains("/_history/") {
        return Some(0);
    }
    None
}

/// Whether this is a number like `1,23E+17`. Plain `12e3` could be an id, so it does not count.
fn is_scientific_notation(text: &str) -> bool {
    let is_number = text.replace(',', ".").parse::<f64>().is_ok();
    let has_exponent = text.contains(['e', 'E']);
    let has_point_or_sign = text.contains([',', '.', '+']);

    is_number && has_exponent && has_point_or_sign
}

/// FHIR's rule for ids, less those with no letter or digit: a URL would resolve `..` away.
fn is_fhir_id(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.');
    let has_letter_or_digit = text.bytes().any(|byte| byte.is_ascii_alphanumeric());

    text.len() <= LONGEST_ID && text.bytes().all(is_allowed) && has_letter_or_digit
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_id_is_found_in_whatever_was_pasted() {
        for pasted in [
            "Ab-12",
            "\u{feff} \"Ab-12\"\u{200b}\r\n",
            "Immunization/Ab-12",
            "Ab-12/_history/2",
            "https://p1.test/fhir/IMMUNIZATION/Ab-12/_history/2",
            "https://p1.test/sws/dowod-szczepienia/Ab-12?a=1",
        ] {
            let id: VaccinationId = pasted.parse().unwrap();
            assert_eq!(id.as_str(), "Ab-12", "{pasted}");
        }
    }

    #[test]
    fn an_id_that_a_spreadsheet_rounded_is_refused_as_such() {
        for rounded in ["1,23457E+17", "1.23457e17", "1E+17"] {
            let parsed = rounded.parse::<VaccinationId>();
            assert_eq!(parsed, Err(IdError::RoundedBySpreadsheet), "{rounded}");
        }

        assert!("12e3".parse::<VaccinationId>().is_ok());
    }

    #[test]
    fn what_is_no_fhir_id_is_refused() {
        let too_long = "1".repeat(65);

        for text in ["", "..", "10 / 02", "Patient/7", "żal", too_long.as_str()] {
            let parsed = text.parse::<VaccinationId>();
            assert_eq!(parsed, Err(IdError::Vaccination), "{text}");
        }
    }
}
