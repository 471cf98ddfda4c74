use jiff::Timestamp;

use crate::{Identifier, ProviderKind, Role};

/// The member of staff on whose behalf a call is made. Tokens are reused among equal callers.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Caller {
    pub(crate) provider: Identifier,
    pub(crate) user: Identifier,
    pub(crate) role: Role,
    pub(crate) purpose: Purpose,
    pub(crate) signed_in_at: Timestamp,
    workplace: Option<Identifier>,
    acting_for: Option<Identifier>,
}

/// Why a patient's data is read. P1 widens access for the last two.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Purpose {
    #[default]
    Treatment,
    ContinuedTreatment,
    /// Saving a life: "break the glass".
    Emergency,
}

impl Purpose {
    pub fn code(self) -> &'static str {
        match self {
            Self::Treatment => "TREAT",
            Self::ContinuedTreatment => "CONTT",
            Self::Emergency => "BTG",
        }
    }
}

impl Caller {
    /// Call this when the user signs in: P1 is told that they were authenticated now.
    pub fn new(provider: Identifier, user: Identifier, role: Role) -> Self {
        let (purpose, signed_in_at) = (Purpose::default(), Timestamp::now());
        Self {
            provider,
            user,
            role,
            purpose,
            signed_in_at,
            workplace: None,
            acting_for: None,
        }
    }

    /// Sent as `child_organization`, except by a practice, which has no workplaces.
    #[must_use]
    pub fn at(self, workplace: Identifier) -> Self {
        Self {
            workplace: Some(workplace),
            ..self
        }
    }

    /// Sent as `con`, by an assistant only.
    #[must_use]
    pub fn acting_for(self, professional: Identifier) -> Self {
        Self {
            acting_for: Some(professional),
            ..self
        }
    }

    #[must_use]
    pub fn for_purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    pub(crate) fn child_organization(&self) -> Option<&Identifier> {
        let is_entity = self
            .provider
            .provider_kind()
            .is_none_or(|kind| kind == ProviderKind::Entity);
        self.workplace.as_ref().filter(|_| is_entity)
    }

    pub(crate) fn context(&self) -> Option<&Identifier> {
        self.acting_for
            .as_ref()
            .filter(|_| self.role == Role::MedicalAssistant)
    }
}
