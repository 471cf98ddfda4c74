//! The clinic that the workstation speaks for, and the form in which it is typed.

use p1_client::{IdError, Identifier, Oid, ProviderKind};
use serde::{Deserialize, Serialize};

use crate::base::{
    Error, Field, Result,
    text::{optional, required},
};

/// A provider of care, as P1 knows it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Clinic {
    pub name: String,
    pub id: Identifier,
    /// For staff who have no workplace of their own.
    pub workplace: Option<Identifier>,
    /// This and the next two are needed only for indexing documents.
    pub oid_node: Option<Oid>,
    pub specialty: Option<String>,
    pub medical_field: Option<String>,
}

/// A clinic as it is typed, with no OID to compose. An empty field is an absent one.
#[derive(Debug, Clone, Serialize, Deserialize, specta::Type)]
pub struct ClinicForm {
    pub name: String,
    pub provider: ProviderKind,
    /// A whole `root:extension` is taken too.
    pub book_number: String,
    pub workplace_code: String,
    pub oid_node: String,
    pub specialty: String,
    pub medical_field: String,
}

impl ClinicForm {
    pub(crate) fn of(clinic: &Clinic) -> Self {
        let oid_node = clinic.oid_node.as_ref().map(Oid::to_string);

        Self {
            workplace_code: workplace_code(&clinic.id, clinic.workplace.as_ref()),
            oid_node: oid_node.unwrap_or_default(),
            specialty: clinic.specialty.clone().unwrap_or_default(),
            medical_field: clinic.medical_field.clone().unwrap_or_default(),
            ..Self::of_provider(&clinic.name, &clinic.id)
        }
    }

    /// A form with only the name and the provider's number filled in.
    pub(crate) fn of_provider(name: &str, id: &Identifier) -> Self {
        let provider = id.provider_kind().unwrap_or(ProviderKind::Entity);
        let book_number = match Identifier::provider(provider, id.extension()) {
            Ok(composed) if composed == *id => id.extension().to_owned(),
            _ => id.to_string(),
        };

        Self {
            provider,
            book_number,
            ..Self::named(name)
        }
    }

    /// A form with only the name filled in.
    pub(crate) fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            provider: ProviderKind::Entity,
            book_number: String::new(),
            workplace_code: String::new(),
            oid_node: String::new(),
            specialty: String::new(),
            medical_field: String::new(),
        }
    }

    pub fn parse(&self) -> Result<Clinic> {
        let name = required(&self.name, Field::Name)?;
        let id = self
            .parse_id()
            .map_err(|error| Error::from(error).in_field(Field::BookNumber))?;
        let workplace = parse_workplace(&id, &self.workplace_code)
            .map_err(|error| Error::from(error).in_field(Field::WorkplaceCode))?;
        let oid_node = optional(&self.oid_node)
            .map(|node| node.parse::<Oid>())
            .transpose()
            .map_err(|error| Error::from(error).in_field(Field::OidNode))?;

        Ok(Clinic {
            name,
            id,
            workplace,
            oid_node,
            specialty: optional(&self.specialty),
            medical_field: optional(&self.medical_field),
        })
    }

    fn parse_id(&self) -> Result<Identifier, IdError> {
        if self.book_number.contains(':') {
            self.book_number.parse()
        } else {
            Identifier::provider(self.provider, &self.book_number)
        }
    }
}

/// Reads a unit's or cell's code, a whole identifier, or nothing.
pub(crate) fn parse_workplace(
    clinic: &Identifier,
    text: &str,
) -> Result<Option<Identifier>, IdError> {
    let Some(text) = optional(text) else {
        return Ok(None);
    };

    let workplace = if text.contains(':') {
        text.parse()?
    } else {
        clinic.workplace(&text)?
    };
    Ok(Some(workplace))
}

/// The shortest text that [`parse_workplace`] turns back into this workplace.
pub(crate) fn workplace_code(clinic: &Identifier, workplace: Option<&Identifier>) -> String {
    let Some(workplace) = workplace else {
        return String::new();
    };

    let code = workplace.extension().rsplit('-').next().unwrap_or_default();
    match clinic.workplace(code) {
        Ok(composed) if composed == *workplace => code.to_owned(),
        _ => workplace.to_string(),
    }
}
