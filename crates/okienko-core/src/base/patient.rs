use p1_client::{ForeignDocument, Identifier, Pesel};
use serde::Deserialize;

use crate::{Error, Result};

/// A patient as the patient bar gives one.
#[derive(Clone, Deserialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum PatientId {
    Pesel {
        number: String,
    },
    /// `country` is an ISO 3166 numeric code.
    Foreign {
        document: ForeignDocument,
        country: u16,
        number: String,
    },
}

impl PatientId {
    pub fn parse(&self) -> Result<Identifier> {
        let parsed = match self {
            Self::Pesel { number } => number.parse::<Pesel>().map(Identifier::from),
            Self::Foreign {
                document,
                country,
                number,
            } => Identifier::foreign(*document, *country, number),
        };
        parsed.map_err(|error| Error::from(error).in_field("patient"))
    }

    /// A PESEL, or `root:extension` for someone who has none.
    pub fn from_text(text: &str) -> Result<Identifier> {
        if text.contains(':') {
            Ok(text.parse()?)
        } else {
            Self::Pesel {
                number: text.into(),
            }
            .parse()
        }
    }
}
