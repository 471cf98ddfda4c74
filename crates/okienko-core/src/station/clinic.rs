use p1_client::{IdError, Identifier, Oid, ProviderKind};
use serde::{Deserialize, Serialize};

use crate::{
    Error, Result,
    text::{optional, required},
};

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
        let provider = clinic.id.provider_kind().unwrap_or(ProviderKind::Entity);
        let is_plain =
            Identifier::provider(provider, clinic.id.extension()).is_ok_and(|id| id == clinic.id);
        Self {
            name: clinic.name.clone(),
            provider,
            book_number: if is_plain {
                clinic.id.extension().into()
            } else {
                clinic.id.to_string()
            },
            workplace_code: workplace_code(&clinic.id, clinic.workplace.as_ref()),
            oid_node: clinic
                .oid_node
                .as_ref()
                .map(Oid::to_string)
                .unwrap_or_default(),
            specialty: clinic.specialty.clone().unwrap_or_default(),
            medical_field: clinic.medical_field.clone().unwrap_or_default(),
        }
    }

    pub fn parse(&self) -> Result<Clinic> {
        let in_field =
            |field: &'static str| move |error: IdError| Error::from(error).in_field(field);
        let name = required(&self.name, "name")?;
        let id = if self.book_number.contains(':') {
            self.book_number.parse()
        } else {
            Identifier::provider(self.provider, &self.book_number)
        };
        let id = id.map_err(in_field("book_number"))?;
        Ok(Clinic {
            name,
            workplace: parse_workplace(&id, &self.workplace_code)
                .map_err(in_field("workplace_code"))?,
            id,
            oid_node: optional(&self.oid_node)
                .map(|node| node.parse())
                .transpose()
                .map_err(in_field("oid_node"))?,
            specialty: optional(&self.specialty),
            medical_field: optional(&self.medical_field),
        })
    }
}

/// A unit's or cell's code, a whole identifier, or nothing.
pub(crate) fn parse_workplace(
    clinic: &Identifier,
    text: &str,
) -> Result<Option<Identifier>, IdError> {
    optional(text)
        .map(|text| {
            if text.contains(':') {
                text.parse()
            } else {
                clinic.workplace(&text)
            }
        })
        .transpose()
}

/// The shortest text that [`parse_workplace`] turns back into this workplace.
pub(crate) fn workplace_code(clinic: &Identifier, workplace: Option<&Identifier>) -> String {
    let Some(workplace) = workplace else {
        return String::new();
    };
    let code = workplace.extension().rsplit('-').next().unwrap_or_default();
    if clinic
        .workplace(code)
        .is_ok_and(|composed| composed == *workplace)
    {
        code.into()
    } else {
        workplace.to_string()
    }
}
