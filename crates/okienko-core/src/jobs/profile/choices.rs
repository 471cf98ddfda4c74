//! What the administrator has decided about the description. It outlives a new import.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{PatientPart, ProfileOverview};
use crate::{
    base::{Cause, Result},
    store::format,
};

#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct ProfileChoices {
    /// The ids of the POST operations that are only searches.
    pub searches: BTreeSet<String>,
    /// By a field's name, where the guess is wrong: which part of the patient's identifier it takes, if any.
    pub patient_fields: BTreeMap<String, Option<PatientPart>>,
}

impl ProfileOverview {
    /// The choices, with a POST operation offered or not.
    pub fn with_search(mut self, id: &str, is_offered: bool) -> Result<ProfileChoices> {
        let posts = self.operations.iter().filter(|operation| operation.is_post);
        let ids: Vec<&str> = posts.map(|operation| operation.id.as_str()).collect();
        if !ids.contains(&id) {
            return Err(Cause::UnknownOperation {
                known: ids.join(", "),
            }
            .into());
        }

        if is_offered {
            self.choices.searches.insert(id.into());
        } else {
            self.choices.searches.remove(id);
        }
        Ok(self.choices)
    }

    /// The choices, with the guess about a field corrected.
    pub fn with_patient_field(
        mut self,
        name: &str,
        part: Option<PatientPart>,
    ) -> Result<ProfileChoices> {
        let fields = self
            .operations
            .iter()
            .flat_map(|operation| &operation.fields);
        let names: BTreeSet<&str> = fields.map(|field| field.name.as_str()).collect();
        if !names.contains(name) {
            let known = Vec::from_iter(names).join(", ");
            return Err(Cause::NoSuchParameter {
                name: name.into(),
                known,
            }
            .into());
        }

        self.choices.patient_fields.insert(name.into(), part);
        Ok(self.choices)
    }
}

impl From<format::ProfileChoices> for ProfileChoices {
    fn from(stored: format::ProfileChoices) -> Self {
        let convert = |part| match part {
            format::PatientPart::Number => PatientPart::Number,
            format::PatientPart::Root => PatientPart::Root,
            format::PatientPart::Whole => PatientPart::Whole,
        };
        let fields = stored.patient_fields.into_iter();

        Self {
            searches: stored.searches,
            patient_fields: fields
                .map(|(name, part)| (name, part.map(convert)))
                .collect(),
        }
    }
}

impl From<ProfileChoices> for format::ProfileChoices {
    fn from(choices: ProfileChoices) -> Self {
        let convert = |part| match part {
            PatientPart::Number => format::PatientPart::Number,
            PatientPart::Root => format::PatientPart::Root,
            PatientPart::Whole => format::PatientPart::Whole,
        };
        let fields = choices.patient_fields.into_iter();

        Self {
            searches: choices.searches,
            patient_fields: fields
                .map(|(name, part)| (name, part.map(convert)))
                .collect(),
        }
    }
}
