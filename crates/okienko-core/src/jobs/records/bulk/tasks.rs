//! A bulk change as P1's tasks: each is stored, then sent, then followed to its report.

use std::time::Duration;

use p1_client::{
    Caller, Client,
    xds::{TASK_SIZE, TaskOutcome, TaskState},
};
use serde::{Deserialize, Serialize};

use super::{Bulk, LONGEST_PAUSE};
use crate::{Cause, Error, Result, Session};

const FIRST_PAUSE: Duration = Duration::from_millis(250);

/// Stored before it is sent. Until P1 has accepted it, it may or may not have arrived.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Task {
    id: String,
    accepted: bool,
    items: Vec<usize>,
}

impl Session {
    pub(super) async fn by_tasks(
        &self,
        id: i64,
        bulk: &mut Bulk,
        client: &Client,
        caller: &Caller,
    ) -> Result<()> {
        let is_resumed = !bulk.tasks.is_empty();
        if !is_resumed {
            let task = |items: &[usize]| Task {
                id: uuid::Uuid::new_v4().urn().to_string(),
                accepted: false,
                items: items.into(),
            };
            bulk.tasks = bulk.waiting().chunks(TASK_SIZE).map(task).collect();
            self.note_bulk(id, bulk)?;
        }
        while let Some(at) = bulk.tasks.iter().position(|task| !task.accepted) {
            let task = bulk.tasks[at].clone();
            let has_arrived =
                is_resumed && client.task_state(caller, &task.id).await? != TaskState::Unknown;
            match if has_arrived {
                Ok(task.id)
            } else {
                self.send_task(bulk, &task, client, caller).await
            } {
                Ok(id) => {
                    bulk.tasks[at] = Task {
                        id,
                        accepted: true,
                        items: task.items,
                    }
                }
                Err(error)
                    if matches!(error.cause(), Cause::RegistryRefused | Cause::SoapFault) =>
                {
                    self.close_task(bulk, at, |_| Err(error.clone()))?
                }
                Err(error) => return Err(error),
            }
            self.note_bulk(id, bulk)?;
        }
        while let Some(task) = bulk.tasks.first() {
            let report = self.report_of(id, &task.id, client, caller).await?;
            self.close_task(bulk, 0, |document| {
                match report.iter().find(|named| named.unique_id == document) {
                    Some(TaskOutcome { refusal: None, .. }) => Ok(()),
                    Some(TaskOutcome {
                        refusal: Some(words),
                        ..
                    }) => Err(Cause::RegistryRefused.detail(words)),
                    None => Err(Cause::OutcomeUnknown.into()),
                }
            })?;
            self.note_bulk(id, bulk)?;
        }
        Ok(())
    }

    /// Returns the id by which P1 knows the task.
    async fn send_task(
        &self,
        bulk: &Bulk,
        task: &Task,
        client: &Client,
        caller: &Caller,
    ) -> Result<String> {
        let documents: Vec<String> = task
            .items
            .iter()
            .map(|&at| bulk.items[at].0.unique_id.clone())
            .collect();
        match client
            .register_task(
                caller,
                &self.submitter()?,
                &task.id,
                &documents,
                bulk.availability,
            )
            .await
        {
            Err(lost)
                if lost.outcome_unknown()
                    && client.task_state(caller, &task.id).await? != TaskState::Unknown =>
            {
                Ok(task.id.clone())
            }
            registered => registered.map_err(Error::from),
        }
    }

    fn close_task(
        &self,
        bulk: &mut Bulk,
        at: usize,
        outcome_of: impl Fn(&str) -> Result<()>,
    ) -> Result<()> {
        let outcomes = bulk.tasks[at]
            .items
            .iter()
            .map(|&item| (item, outcome_of(&bulk.items[item].0.unique_id)));
        self.settle(bulk, outcomes.collect())?;
        bulk.tasks.remove(at);
        Ok(())
    }

    /// Empty for a task that P1 accepted and then does not know.
    async fn report_of(
        &self,
        job: i64,
        task: &str,
        client: &Client,
        caller: &Caller,
    ) -> Result<Vec<TaskOutcome>> {
        let mut pause = FIRST_PAUSE;
        loop {
            match client.task_state(caller, task).await? {
                TaskState::Finished(report) => return Ok(report),
                TaskState::Unknown if pause == LONGEST_PAUSE => return Ok(Vec::new()),
                _ => tokio::time::sleep(pause).await,
            }
            // The job may have been dismissed meanwhile.
            self.bulk(job)?;
            pause = (pause * 2).min(LONGEST_PAUSE);
        }
    }
}
