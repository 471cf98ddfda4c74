use serde::{Deserialize, Serialize};

use super::{IdError, Identifier, Oid, all_digits, compact};

/// The kinds of provider in the register of medical entities (RPWDL).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProviderKind {
    Entity,
    /// `chamber` is the number of the regional medical chamber, 50 to 75.
    DoctorPractice {
        chamber: u8,
    },
    /// `chamber` is the number of the regional chamber of nurses and midwives, 1 to 45.
    NursePractice {
        chamber: u8,
    },
    PhysiotherapistPractice,
}

impl Identifier {
    /// A provider, from its register book number. Leading zeros may be left out.
    pub fn provider(kind: ProviderKind, book_number: &str) -> Result<Self, IdError> {
        let root = match kind {
            ProviderKind::Entity => Oid::p1("2.3.1"),
            ProviderKind::DoctorPractice {
                chamber: n @ 50..=75,
            } => Oid::p1(format_args!("2.4.{n}")),
            ProviderKind::NursePractice {
                chamber: n @ 1..=45,
            } => Oid::p1(format_args!("2.5.{n}")),
            ProviderKind::PhysiotherapistPractice => Oid::p1("2.9.1"),
            _ => return Err(IdError::Chamber),
        };
        let number = compact(book_number);
        if !all_digits(&number) || number.len() > 12 {
            return Err(IdError::BookNumber);
        }
        Self::new(root, &format!("{number:0>12}"))
    }

    /// A workplace of this entity: an organisational unit (two digits) or a cell (three).
    pub fn workplace(&self, code: &str) -> Result<Self, IdError> {
        let code = code.trim();
        let code = code
            .strip_prefix(self.extension())
            .map_or(code, |rest| rest.trim_start_matches('-'));
        let branch = match code.len() {
            2 if all_digits(code) => "2.3.2",
            3 | 4 if all_digits(code) => "2.3.3",
            _ => return Err(IdError::WorkplaceCode),
        };
        Self::new(Oid::p1(branch), &format!("{}-{code}", self.extension()))
    }

    /// `None` where the root names no provider.
    pub fn provider_kind(&self) -> Option<ProviderKind> {
        match self.root().p1_branch()?.rsplit_once('.')? {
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
