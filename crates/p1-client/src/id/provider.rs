use serde::{Deserialize, Serialize};

use super::{IdError, Identifier, Oid, all_digits, without_separators};

const BOOK_NUMBER_LENGTH: usize = 12;
const UNIT_BRANCH: &str = "2.3.2";
const CELL_BRANCH: &str = "2.3.3";

/// The kinds of provider in the register of medical entities (RPWDL). Each has its own root.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProviderKind {
    /// A medical entity (podmiot leczniczy), such as a clinic or a hospital, with units and cells.
    Entity,
    /// The professional practice of a doctor or a dentist.
    DoctorPractice {
        /// The number of the regional medical chamber, 50 to 75.
        chamber: u8,
    },
    /// The professional practice of a nurse or a midwife.
    NursePractice {
        /// The number of the regional chamber of nurses and midwives, 1 to 45.
        chamber: u8,
    },
    /// The professional practice of a physiotherapist. All of them share one root.
    PhysiotherapistPractice,
}

impl Identifier {
    /// A provider, from its register book number. Leading zeros may be left out.
    pub fn provider(kind: ProviderKind, book_number: &str) -> Result<Self, IdError> {
        let root = kind.root()?;

        let number = without_separators(book_number);
        if !all_digits(&number) || number.len() > BOOK_NUMBER_LENGTH {
            return Err(IdError::BookNumber);
        }

        Self::new(root, &format!("{number:0>BOOK_NUMBER_LENGTH$}"))
    }

    /// A workplace of this entity: an organisational unit (two digits) or a cell (three or four).
    /// The code may have the entity's book number in front.
    pub fn workplace(&self, code: &str) -> Result<Self, IdError> {
        let book_number = self.extension();

        let mut code = code.trim();
        if let Some(rest) = code.strip_prefix(book_number) {
            code = rest.trim_start_matches('-');
        }

        let branch = match code.len() {
            2 if all_digits(code) => UNIT_BRANCH,
            3 | 4 if all_digits(code) => CELL_BRANCH,
            _ => return Err(IdError::WorkplaceCode),
        };
        Self::new(Oid::p1(branch), &format!("{book_number}-{code}"))
    }

    /// The kind of provider that the root stands for. `None` where it names no provider.
    pub fn provider_kind(&self) -> Option<ProviderKind> {
        let branch = self.root().p1_branch()?;

        match branch.rsplit_once('.')? {
            ("2.3", "1") => Some(ProviderKind::Entity),
            ("2.4", chamber) => Some(ProviderKind::DoctorPractice {
                chamber: chamber.parse().ok()?,
            }),
            ("2.5", chamber) => Some(ProviderKind::NursePractice {
                chamber: chamber.parse().ok()?,
            }),
            ("2.9", "1") => Some(ProviderKind::PhysiotherapistPractice),
            _ => None,
        }
    }
}

impl ProviderKind {
    fn root(self) -> Result<Oid, IdError> {
        match self {
            Self::Entity => Ok(Oid::p1("2.3.1")),
            Self::DoctorPractice { chamber } if (50..=75).contains(&chamber) => {
                Ok(Oid::p1(format_args!("2.4.{chamber}")))
            }
            Self::NursePractice { chamber } if (1..=45).contains(&chamber) => {
                Ok(Oid::p1(format_args!("2.5.{chamber}")))
            }
            Self::DoctorPractice { .. } | Self::NursePractice { .. } => Err(IdError::Chamber),
            Self::PhysiotherapistPractice => Ok(Oid::p1("2.9.1")),
        }
    }
}
