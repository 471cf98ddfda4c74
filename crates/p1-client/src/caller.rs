//! Who makes a call, where and why.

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
    /// Ordinary treatment (`TREAT`). A SAML token names it, and an access token leaves it out.
    #[default]
    Treatment,
    /// Continuing a patient's treatment (`CONTT`). The e-Profil is always read for this purpose.
    ContinuedTreatment,
    /// Saving a life: "break the glass" (`BTG`).
    Emergency,
}

impl Purpose {
    /// The code that P1's tokens carry for this purpose.
    pub fn code(self) -> &'static str {
        match self {
            Self::Treatment => "TREAT",
            Self::ContinuedTreatment => "CONTT",
            Self::Emergency => "BTG",
        }
    }
}

impl Caller {
    /// A `user` who works for `provider`, reading for ordinary treatment.
    ///
    /// Call this when the user signs in: P1 is told that they were authenticated now.
    pub fn new(provider: Identifier, user: Identifier, role: Role) -> Self {
        Self {
            provider,
            user,
            role,
            purpose: Purpose::default(),
            signed_in_at: Timestamp::now(),
            workplace: None,
            acting_for: None,
        }
    }

    /// Names the unit or cell where the user works. It is sent as `child_organization`, except by
    /// a practice.
    #[must_use]
    pub fn at(self, workplace: Identifier) -> Self {
        Self {
            workplace: Some(workplace),
            ..self
        }
    }

    /// Names the professional for whom an assistant acts. It is sent as `con`, and only for
    /// [`Role::MedicalAssistant`], who gets no access token without it.
    #[must_use]
    pub fn acting_for(self, professional: Identifier) -> Self {
        Self {
            acting_for: Some(professional),
            ..self
        }
    }

    /// States why the data is read. Each purpose gets tokens of its own.
    #[must_use]
    pub fn for_purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// The workplace to send, which a practice leaves out.
    pub(crate) fn child_organization(&self) -> Option<&Identifier> {
        match self.provider.provider_kind() {
            Some(ProviderKind::Entity) | None => self.workplace.as_ref(),
            Some(_) => None,
        }
    }

    /// The professional for whom the caller acts, if the caller is an assistant.
    pub(crate) fn assisted_professional(&self) -> Option<&Identifier> {
        match self.role {
            Role::MedicalAssistant => self.acting_for.as_ref(),
            _ => None,
        }
    }
}
