//! The e-Profil Pacjenta, driven by the OpenAPI file that the clinic imports. No operation is ours.

mod choices;
mod description;
mod fields;
mod operations;
mod presentation;
mod shape;

use std::{collections::BTreeMap, path::PathBuf};

use p1_client::{
    ErrorKind, Identifier, Purpose,
    patient_profile::{Content, EventId},
};
use serde::Serialize;
use tokio::task::spawn_blocking;

use self::description::Description;
pub use self::{
    choices::ProfileChoices,
    fields::PatientPart,
    operations::{Operation, Unsupported},
    presentation::Presented,
};
use crate::{
    base::{Cause, Error, Language, Result, files},
    run::{Job, Permission, Session},
    station::journal::{Action, Entry},
    store::{
        Reader,
        format::{PROFILE_CHOICES, PROFILE_DESCRIPTION},
    },
};

/// The POST of the sample description, which training offers from the start.
const SAMPLE_SEARCH: &str = "zdarzenia";
const LIMIT_MIB: u64 = 32;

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

/// The description's text and the choices about it, as they are stored.
struct Imported {
    text: Option<String>,
    choices: ProfileChoices,
}

/// `None` until a description has been imported. It is for its readers and for administrators.
pub async fn overview(session: &Session) -> Result<Option<ProfileOverview>> {
    let job = match session.start(Permission::PatientProfile).await {
        Ok(job) => job,
        Err(refusal) => session
            .start(Permission::Administration)
            .await
            .map_err(|_| refusal)?,
    };

    Ok(load(&job).await?.map(|(_, overview)| overview))
}

pub async fn import(session: &Session, path: PathBuf) -> Result<ProfileOverview> {
    let entry = Entry::new(Action::ImportProfileDescription);
    let job = session.attempt(Permission::Administration, &entry).await?;
    let is_training = job.is_training();
    let language = job.language();

    job.locally(entry, move |local| {
        let description = Description::parse(&files::read(&path, LIMIT_MIB)?)?;
        let old = local.look(move |db| Imported::load(db, is_training))?;

        let (operations, unsupported) = description.operations(&old.choices, language);
        if operations.is_empty() && unsupported.is_empty() {
            return Err(Cause::NoOperations.into());
        }
        let choices = old.choices_for(&operations, language);

        let text = description.to_text();
        local.commit(move |db| {
            db.set(&PROFILE_CHOICES, &choices.into())?;
            db.set(&PROFILE_DESCRIPTION, &text)
        })
    })
    .await?;

    Ok(overview(session).await?.ok_or(Cause::NoDescription)?)
}

pub async fn choose(session: &Session, choices: ProfileChoices) -> Result<ProfileOverview> {
    let entry = Entry::new(Action::ChangeSettings).on("profile");
    let job = session.attempt(Permission::Administration, &entry).await?;
    job.change(entry, |db| db.set(&PROFILE_CHOICES, &choices.into()))
        .await?;

    Ok(overview(session).await?.ok_or(Cause::NoDescription)?)
}

/// `values` go by a field's name. The patient fills their own fields.
pub async fn read(
    session: &Session,
    operation_id: &str,
    patient: Option<&Identifier>,
    values: &BTreeMap<String, Vec<String>>,
) -> Result<ProfileReply> {
    let refused = Entry::new(Action::ReadProfile).for_patient(patient);
    let job = session
        .attempt(Permission::PatientProfile, &refused)
        .await?;

    let (description, overview) = load(&job).await?.ok_or(Cause::NoDescription)?;
    let mut offered = overview.operations;
    offered.retain(|operation| operation.offered);
    let operation = find(&offered, operation_id)?;

    let request = operation.read(patient, values)?;
    let event = EventId::fresh();
    let patient = patient.cloned().or_else(|| operation.patient_in(values));
    let entry = Entry::new(Action::ReadProfile)
        .on(format!("{} {event}", operation.id))
        .for_patient(patient.as_ref())
        .why(Purpose::ContinuedTreatment, "");

    let reading = job.read(entry, |p1| async move {
        let content = p1
            .client
            .read_patient_profile(&p1.caller, event, &request)
            .await;
        content.map_err(explain_refusal)
    });
    let content = reading.await.map_err(|error| naming_event(error, event))?;

    Ok(ProfileReply {
        event: event.to_string(),
        presented: Presented::of(&content, &description, operation, &offered, job.language()),
        content,
    })
}

impl Imported {
    /// Training has the sample until something else is imported.
    fn load(db: &Reader<'_>, is_training: bool) -> Result<Self> {
        let mut text = db.get(&PROFILE_DESCRIPTION)?;
        let mut choices = db.get(&PROFILE_CHOICES)?.map(ProfileChoices::from);

        if is_training {
            text.get_or_insert_with(|| p1_sandbox::PROFILE_DESCRIPTION.into());
            choices.get_or_insert_with(|| ProfileChoices {
                searches: [SAMPLE_SEARCH.into()].into(),
                ..ProfileChoices::default()
            });
        }

        Ok(Self {
            text,
            choices: choices.unwrap_or_default(),
        })
    }

    /// The choices that still hold for a new description. Under another path, a search's id may be a write's.
    fn choices_for(self, new: &[Operation], language: Language) -> ProfileChoices {
        let description = self
            .text
            .and_then(|text| Description::parse(text.as_bytes()).ok());
        let old = description
            .map(|old| old.operations(&self.choices, language).0)
            .unwrap_or_default();
        let path_of = |operations: &[Operation], id: &str| {
            let operation = operations.iter().find(|operation| operation.id == id);
            operation.map(|operation| operation.path.clone())
        };

        let mut choices = self.choices;
        choices
            .searches
            .retain(|id| path_of(new, id).is_some_and(|path| Some(path) == path_of(&old, id)));
        choices
    }
}

async fn load(job: &Job) -> Result<Option<(Description, ProfileOverview)>> {
    let is_training = job.is_training();
    let language = job.language();

    let Imported { text, choices } = job.look(move |db| Imported::load(db, is_training)).await?;
    let Some(text) = text else {
        return Ok(None);
    };

    spawn_blocking(move || {
        let description = Description::parse(text.as_bytes())?;
        let (operations, unsupported) = description.operations(&choices, language);

        let overview = ProfileOverview {
            title: description.info("title"),
            version: description.info("version"),
            invented: description.is_invented(),
            operations,
            unsupported,
            choices,
        };
        Ok(Some((description, overview)))
    })
    .await?
}

fn find<'a>(offered: &'a [Operation], id: &str) -> Result<&'a Operation> {
    if let Some(operation) = offered.iter().find(|operation| operation.id == id) {
        return Ok(operation);
    }

    let ids: Vec<&str> = offered
        .iter()
        .map(|operation| operation.id.as_str())
        .collect();
    Err(Cause::UnknownOperation {
        known: ids.join(", "),
    }
    .into())
}

fn explain_refusal(error: p1_client::Error) -> Error {
    match error.kind() {
        ErrorKind::Refused { status: 403, .. } => Error::from(error).because(Cause::ProfileRefused),
        _ => error.into(),
    }
}

/// CeZ finds a call by its event's id.
fn naming_event(error: Error, event: EventId) -> Error {
    let words = error
        .quoted_detail()
        .map(|words| format!("{words}\n"))
        .unwrap_or_default();

    error.detail(format!("{words}uuidZdarzeniaInicjujacego: {event}"))
}
