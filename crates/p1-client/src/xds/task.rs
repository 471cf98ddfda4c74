//! Changing the availability of many documents at once (EDM specification, 9.4).
//!
//! The specification gives the content. The addresses, the actions and the shape of the report are
//! unknown, so the profile holds them and has no address until an administrator gives one.

use super::{
    Availability, Submitter, ebrim::Object, entry::ends_with, reply::Keep,
    submission::submit_objects,
};
use crate::{Caller, Client, ErrorKind, error::Result, profile::Key, saml::Action};

/// The most documents in one task.
pub const TASK_SIZE: usize = 100;
const ITEM: &str = "urn:extpl:ClassificationScheme:UpdateDocumentAvailability";
const DOCUMENT: &str = "XDSDocumentEntry.uniqueId";

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum TaskState {
    /// P1 has no task with this id.
    Unknown,
    Running,
    /// The documents that the report names.
    Finished(Vec<TaskOutcome>),
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TaskOutcome {
    pub unique_id: String,
    /// P1's words, if the change failed.
    pub refusal: Option<String>,
}

impl Client {
    /// Whether the profile says where tasks go.
    pub fn has_tasks(&self) -> bool {
        self.require_tasks().is_ok()
    }

    /// `id` is a UUID URN of the caller's choosing. Returns the id by which to ask for the report.
    pub async fn register_task(
        &self,
        caller: &Caller,
        submitter: &Submitter,
        id: &str,
        unique_ids: &[String],
        availability: Availability,
    ) -> Result<String> {
        self.require_tasks()?;
        let mut task = Object {
            id: Some(id.into()),
            ..Object::default()
        };
        task.set(
            "urn:extpl:SlotName:authorInstitution",
            submitter
                .author
                .institutions
                .iter()
                .map(|institution| institution.to_xon()),
        );
        task.set(
            "urn:extpl:SlotName:authorPerson",
            submitter
                .author
                .person
                .as_ref()
                .map(|person| person.to_xcn()),
        );
        for unique_id in unique_ids {
            let mut item = Object {
                scheme: ITEM.into(),
                ..Object::default()
            };
            item.set(DOCUMENT, [unique_id.clone()]);
            item.set_availability(availability);
            task.parts.push(item);
        }
        let request = submit_objects(vec![task.to_element("rim:RegistryPackage")?]);
        Ok(self
            .submit(
                caller,
                None,
                Action::Update,
                [Key::TaskPath, Key::TaskAction],
                request,
            )
            .await?
            .unwrap_or_else(|| id.into()))
    }

    pub async fn task_state(&self, caller: &Caller, id: &str) -> Result<TaskState> {
        self.require_tasks()?;
        let profile = self.profile();
        let query = super::query::whole_objects(
            profile.text(Key::TaskQueryId),
            profile.text(Key::TaskQueryParameter),
            &[id.into()],
        );
        let found = self
            .query_as(
                caller,
                None,
                Action::Update,
                [Key::TaskQueryPath, Key::TaskQueryAction],
                query,
                Keep::Packages,
            )
            .await;
        let found = match found {
            Err(error) if matches!(error.kind(), ErrorKind::Registry(_)) => {
                return Ok(TaskState::Unknown);
            }
            found => found?,
        };
        let Some(mut report) = found.sources.into_iter().next() else {
            return Ok(TaskState::Unknown);
        };
        if report.take_one("urn:extpl:SlotName:TaskStopTime").is_none() {
            return Ok(TaskState::Running);
        }
        let outcome = |mut item: Object| {
            let (unique_id, status) = (
                item.take_one(DOCUMENT)?,
                item.take_one(profile.text(Key::TaskResultSlot))
                    .unwrap_or_default(),
            );
            let is_done = ends_with(&status, "success") || ends_with(&status, "sukces");
            let words = item
                .slots
                .into_iter()
                .filter(|slot| slot.name != "documentAvailability")
                .flat_map(|slot| slot.values);
            let refusal = (!is_done).then(|| words.chain([status]).collect::<Vec<_>>().join("; "));
            Some(TaskOutcome { unique_id, refusal })
        };
        Ok(TaskState::Finished(
            report.parts.into_iter().filter_map(outcome).collect(),
        ))
    }

    fn require_tasks(&self) -> Result<()> {
        let addresses = [
            (Key::TaskPath, "task_path"),
            (Key::TaskQueryPath, "task_query_path"),
        ];
        let missing = addresses
            .into_iter()
            .find(|(key, _)| self.profile().text(*key).is_empty());
        missing.map_or(Ok(()), |(_, key)| Err(ErrorKind::NoAddress { key }.into()))
    }
}
