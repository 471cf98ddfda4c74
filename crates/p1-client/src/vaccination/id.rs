use std::{fmt, str::FromStr};

use crate::{IdError, id::serde_as_text};

/// The id of an Immunization resource. It also parses from a reference or a URL that holds one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct VaccinationId(String);

impl VaccinationId {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for VaccinationId {
    type Err = IdError;

    fn from_str(text: &str) -> Result<Self, IdError> {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || "\"'\u{feff}\u{200b}".contains(c));
        let lower = text.to_ascii_lowercase();
        let start = ["immunization/", "dowod-szczepienia/"]
            .iter()
            .find_map(|marker| lower.find(marker).map(|at| at + marker.len()))
            .or_else(|| lower.contains("/_history/").then_some(0));
        let id = start
            .and_then(|start| text[start..].split(['/', '?', '#']).next())
            .unwrap_or(text);
        if is_scientific(id) {
            return Err(IdError::RoundedBySpreadsheet);
        }
        // FHIR's rule for ids, less those made of dots alone, which a URL would resolve away.
        let well_formed = id.len() <= 64
            && id
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.'))
            && id.bytes().any(|byte| byte.is_ascii_alphanumeric());
        well_formed
            .then(|| Self(id.to_owned()))
            .ok_or(IdError::Vaccination)
    }
}

fn is_scientific(text: &str) -> bool {
    let is_number = text.replace(',', ".").parse::<f64>().is_ok();
    is_number && text.contains(['e', 'E']) && text.contains([',', '.', '+'])
}

impl fmt::Display for VaccinationId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

serde_as_text!(VaccinationId);
