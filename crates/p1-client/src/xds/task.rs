//! Changing the availability of many documents at once (EDM specification, 9.4).
//!
//! The specification gives the content. The addresses, the actions and the shape of the report are
//! unknown, so the profile holds them and has no address until an administrator gives one.

use super::{
    Author, Availability, Institution, Person, Submitter,
    ebrim::Object,
    query::query_by_ids,
    registry::Transaction,
    reply::Keep,
    scheme::{self, urn_ends_with},
    writing::submit_objects_request,
};
use crate::{Caller, Client, ErrorKind, error::Result, profile::Key, saml::Action};

/// The most documents in one task.
pub const TASK_SIZE: usize = 100;

/// The scheme of the classification that stands for one document of a task.
const ITEM_SCHEME: &str = "urn:extpl:ClassificationScheme:UpdateDocumentAvailability";
const DOCUMENT_SLOT: &str = "XDSDocumentEntry.uniqueId";
const STOP_TIME_SLOT: &str = "urn:extpl:SlotName:TaskStopTime";

/// How far P1 has come with a task that changes the availability of documents.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum TaskState {
    /// P1 has no task with this id, or the registry refused the question.
    Unknown,
    /// P1 has the task and has not finished it. Ask again later.
    Running,
    /// P1 has finished. Holds the documents that its report names, which may not be all of them.
    Finished(Vec<TaskOutcome>),
}

/// What became of one document of a task.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct TaskOutcome {
    /// The document's own id.
    pub unique_id: String,
    /// P1's words, if the change failed.
    pub refusal: Option<String>,
}

impl Client {
    /// Whether the profile says where tasks go.
    ///
    /// P1's addresses for them are not public. Without them, change each entry with
    /// [`Client::update_entry`].
    pub fn has_tasks(&self) -> bool {
        self.require_tasks().is_ok()
    }

    /// Asks P1 to set the availability of some documents. Give at most [`TASK_SIZE`] of them.
    ///
    /// `id` is a UUID URN of the caller's choosing. Returns the id to give to
    /// [`Client::task_state`], which is the same one unless P1 names another.
    pub async fn register_task(
        &self,
        caller: &Caller,
        submitter: &Submitter,
        id: &str,
        unique_ids: &[String],
        availability: Availability,
    ) -> Result<String> {
        self.require_tasks()?;

        let task = task_package(id, &submitter.author, unique_ids, availability);
        let request = submit_objects_request(vec![task.to_element("rim:RegistryPackage")?]);

        let request_id = self
            .submit_to_registry(
                caller,
                None,
                Action::Update,
                Transaction::REGISTER_TASK,
                request,
            )
            .await?;
        Ok(request_id.unwrap_or_else(|| id.into()))
    }

    /// Asks how far P1 has come with a task, by the id that [`Client::register_task`] returned.
    pub async fn task_state(&self, caller: &Caller, id: &str) -> Result<TaskState> {
        self.require_tasks()?;

        let profile = self.profile();
        let query = query_by_ids(
            profile.text(Key::TaskQueryId),
            profile.text(Key::TaskQueryParameter),
            &[id.into()],
        );
        let answer = self
            .query_registry(
                caller,
                None,
                Action::Update,
                Transaction::QUERY_TASK,
                query,
                Keep::PackageObjects,
            )
            .await;

        let report = match answer {
            Ok(found) => found.objects.into_iter().next(),
            Err(error) if matches!(error.kind(), ErrorKind::Registry(_)) => None,
            Err(error) => return Err(error),
        };
        match report {
            Some(report) => Ok(TaskState::read(report, profile.text(Key::TaskResultSlot))),
            None => Ok(TaskState::Unknown),
        }
    }

    fn require_tasks(&self) -> Result<()> {
        let paths = [
            (Key::TaskPath, "task_path"),
            (Key::TaskQueryPath, "task_query_path"),
        ];

        for (key, name) in paths {
            if self.profile().text(key).is_empty() {
                return Err(ErrorKind::NoAddress { key: name }.into());
            }
        }
        Ok(())
    }
}

impl TaskState {
    /// `result_slot` names the slot that says how each document fared.
    fn read(mut report: Object, result_slot: &str) -> Self {
        if report.take_value(STOP_TIME_SLOT).is_none() {
            return Self::Running;
        }

        let outcomes = report
            .parts
            .into_iter()
            .filter_map(|item| TaskOutcome::read(item, result_slot));
        Self::Finished(outcomes.collect())
    }
}

impl TaskOutcome {
    fn read(mut item: Object, result_slot: &str) -> Option<Self> {
        let unique_id = item.take_value(DOCUMENT_SLOT)?;
        let result = item.take_value(result_slot).unwrap_or_default();
        if urn_ends_with(&result, "success") || urn_ends_with(&result, "sukces") {
            return Some(Self {
                unique_id,
                refusal: None,
            });
        }

        // Which slot gives the reason is unknown, so any that we did not send may be it.
        let mut words = Vec::new();
        for slot in item.slots {
            if slot.name != scheme::AVAILABILITY {
                words.extend(slot.values);
            }
        }
        words.push(result);

        Some(Self {
            unique_id,
            refusal: Some(words.join("; ")),
        })
    }
}

fn task_package(
    id: &str,
    author: &Author,
    unique_ids: &[String],
    availability: Availability,
) -> Object {
    let institutions = author.institutions.iter().map(Institution::to_xon);
    let person = author.person.as_ref().map(Person::to_xcn);

    let mut task = Object {
        id: Some(id.into()),
        ..Object::default()
    };
    task.set_slot("urn:extpl:SlotName:authorInstitution", institutions);
    task.set_slot("urn:extpl:SlotName:authorPerson", person);

    for unique_id in unique_ids {
        let mut item = Object {
            scheme: ITEM_SCHEME.into(),
            ..Object::default()
        };
        item.set_slot(DOCUMENT_SLOT, [unique_id.clone()]);
        item.set_availability(availability);
        task.parts.push(item);
    }
    task
}
