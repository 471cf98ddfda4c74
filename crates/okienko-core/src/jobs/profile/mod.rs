//! The e-Profil Pacjenta, driven by the OpenAPI file that the clinic imports. No operation is ours.

mod description;
mod fields;
mod operations;
mod presentation;
mod shape;

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use p1_client::{
    ErrorKind, Identifier,
    patient_profile::{Content, EventId},
};
use serde::{Deserialize, Serialize};

use self::description::Description;
pub use self::{
    fields::PatientPart,
    operations::{Operation, Unsupported},
    presentation::Presented,
};
use crate::{
    Cause, Error, Job, Result, Session, files,
    home::Records,
    journal::{Action, Deed},
};

const DESCRIPTION: &str = "profile_description";
const CHOICES: &str = "profile_choices";
/// The POST of the sample description, which training offers from the start.
const SAMPLE_SEARCH: &str = "zdarzenia";
const LIMIT_MIB: u64 = 32;

/// What the administrator has decided about the description. It outlives a new import.
#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct ProfileChoices {
    /// The ids of the POST operations that are only searches.
    pub searches: BTreeSet<String>,
    /// By a field's name, where the guess is wrong: which part of the patient's identifier it takes, if any.
    pub patient_fields: BTreeMap<String, Option<PatientPart>>,
}

#[derive(Serialize, specta::Type)]
pub struct ProfileOverview {
    pub title: String,
    pub version: String,
    /// It is Okienko's own sample, not CeZ's description.
    pub invented: bool,
    pub operations: Vec<Operation>,
    pub unsupported: Vec<Unsupported>,
    pub choices: ProfileChoices,
}

pub struct ProfileReply {
    /// The `uuidZdarzeniaInicjujacego` that was sent.
    pub event: String,
    pub content: Content,
    pub presented: Presented,
}

impl ProfileOverview {
    /// The choices, with a POST operation offered or not.
    pub fn with_search(mut self, id: &str, offered: bool) -> Result<ProfileChoices> {
        let posts: Vec<_> = self
            .operations
            .iter()
            .filter(|operation| operation.is_post)
            .map(|operation| operation.id.as_str())
            .collect();
        if !posts.contains(&id) {
            return Err(Cause::UnknownOperation {
                known: posts.join(", "),
            }
            .into());
        }
        self.choices.searches.remove(id);
        self.choices.searches.extend(offered.then(|| id.into()));
        Ok(self.choices)
    }

    /// The choices, with the guess about a field corrected.
    pub fn with_patient_field(
        mut self,
        name: &str,
        part: Option<PatientPart>,
    ) -> Result<ProfileChoices> {
        let names: BTreeSet<_> = self
            .operations
            .iter()
            .flat_map(|operation| &operation.fields)
            .map(|field| field.name.as_str())
            .collect();
        if !names.contains(name) {
            return Err(Cause::NoSuchParameter {
                name: name.into(),
                known: Vec::from_iter(names).join(", "),
            }
            .into());
        }
        self.choices.patient_fields.insert(name.into(), part);
        Ok(self.choices)
    }
}

impl Session {
    /// `None` until a description has been imported.
    pub fn profile_overview(&self) -> Result<Option<ProfileOverview>> {
        self.allow(Job::PatientProfile)
            .or_else(|refusal| self.allow(Job::Administration).map_err(|_| refusal))?;
        let choices = self.profile_choices()?;
        Ok(self.description()?.map(|description| {
            let (operations, unsupported) = description.operations(&choices);
            let [title, version] = ["title", "version"].map(|key| description.info(key));
            ProfileOverview {
                title,
                version,
                invented: description.is_invented(),
                operations,
                unsupported,
                choices,
            }
        }))
    }

    pub fn import_profile_description(&self, path: &Path) -> Result<ProfileOverview> {
        self.act(
            Job::Administration,
            Deed::new(Action::ImportProfileDescription),
            || {
                let description = Description::parse(&files::read(path, LIMIT_MIB)?)?;
                let mut choices = self.profile_choices()?;
                let (after, unsupported) = description.operations(&choices);
                if after.is_empty() && unsupported.is_empty() {
                    return Err(Cause::NoOperations.into());
                }
                let before = self
                    .description()?
                    .map(|old| old.operations(&choices).0)
                    .unwrap_or_default();
                // Under another path the same id may be a write.
                let is_unmoved = |id: &String| {
                    after.iter().any(|new| {
                        new.id == *id
                            && before
                                .iter()
                                .any(|old| (&old.id, &old.path) == (id, &new.path))
                    })
                };
                choices.searches.retain(is_unmoved);
                self.station().store().write(|db| {
                    db.set_record(CHOICES, &choices)?;
                    db.set_record(DESCRIPTION, &description.to_text())
                })
            },
        )?;
        Ok(self.profile_overview()?.ok_or(Cause::NoDescription)?)
    }

    pub fn choose_for_profile(&self, choices: &ProfileChoices) -> Result<ProfileOverview> {
        self.act(
            Job::Administration,
            Deed::new(Action::ChangeSettings).on("profile"),
            || {
                self.station()
                    .store()
                    .write(|db| db.set_record(CHOICES, choices))
            },
        )?;
        Ok(self.profile_overview()?.ok_or(Cause::NoDescription)?)
    }

    /// `values` go by a field's name. The patient fills their own fields.
    pub async fn read_profile(
        &self,
        operation: &str,
        patient: Option<&Identifier>,
        values: &BTreeMap<String, Vec<String>>,
    ) -> Result<ProfileReply> {
        self.allow(Job::PatientProfile)?;
        let description = self.description()?.ok_or(Cause::NoDescription)?;
        let (mut operations, _) = description.operations(&self.profile_choices()?);
        operations.retain(|operation| operation.offered);
        let known = || Cause::UnknownOperation {
            known: operations
                .iter()
                .map(|operation| operation.id.as_str())
                .collect::<Vec<_>>()
                .join(", "),
        };
        let operation = operations
            .iter()
            .find(|offered| offered.id == operation)
            .ok_or_else(known)?;
        let (read, event) = (operation.read(patient, values)?, EventId::fresh());
        let deed = Deed::new(Action::ReadProfile)
            .on(format_args!("{} {event}", operation.id))
            .why(p1_client::Purpose::ContinuedTreatment, "");
        let deed = patient
            .cloned()
            .or_else(|| operation.patient_in(values))
            .iter()
            .fold(deed, Deed::for_patient);
        let reading = self.call(Job::PatientProfile, deed, |client, caller| async move {
            client
                .read_patient_profile(&caller, event, &read)
                .await
                .map_err(|error| match error.kind() {
                    ErrorKind::Refused { status: 403, .. } => {
                        Error::from(error).because(Cause::ProfileRefused)
                    }
                    _ => error.into(),
                })
        });
        let content = reading.await.map_err(|error| {
            let words = error
                .problem()
                .detail
                .map(|words| words + "\n")
                .unwrap_or_default();
            error.detail(format_args!("{words}uuidZdarzeniaInicjujacego: {event}"))
        })?;
        Ok(ProfileReply {
            event: event.to_string(),
            presented: Presented::of(&content, &description, operation, &operations),
            content,
        })
    }

    fn profile_choices(&self) -> Result<ProfileChoices> {
        let searches = self
            .station()
            .is_training()
            .then(|| SAMPLE_SEARCH.into())
            .into_iter()
            .collect();
        let chosen = self.station().store().read(|db| db.record(CHOICES))?;
        Ok(chosen.unwrap_or(ProfileChoices {
            searches,
            ..ProfileChoices::default()
        }))
    }

    fn description(&self) -> Result<Option<Description>> {
        let imported: Option<String> = self.station().store().read(|db| db.record(DESCRIPTION))?;
        let text = imported.or_else(|| {
            self.station()
                .is_training()
                .then(|| p1_sandbox::PROFILE_DESCRIPTION.into())
        });
        text.map(|text| Description::parse(text.as_bytes()))
            .transpose()
    }
}
