//! A bulk change as P1's tasks: each is stored, then sent, then followed to its report.

use std::time::Duration;

use p1_client::xds::{Availability, TASK_SIZE, TaskOutcome, TaskState};

use super::{
    load,
    running::{entry_for, state_after, update},
};
use crate::{
    base::{Cause, Code, Result},
    jobs::records::registry,
    run::Job,
    station::{
        journal::{Action, Entry, outcome_of},
        workstation::Event,
    },
    store::{
        BulkRow, RowState,
        format::{BulkChange, BulkTask},
    },
};

const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// A stored job whose tasks are being worked on. The lock keeps others from changing its tasks.
struct Tasks<'a> {
    job: &'a Job,
    id: i64,
    availability: Availability,
    rows: Vec<BulkRow>,
    tasks: Vec<BulkTask>,
}

pub(super) async fn run(job: &Job, id: i64, change: BulkChange) -> Result<()> {
    let is_resumed = !change.tasks.is_empty();
    let mut work = Tasks {
        job,
        id,
        availability: change.availability.into(),
        rows: job.look(move |db| db.bulk_rows(id)).await?,
        tasks: change.tasks,
    };

    if !is_resumed {
        work.plan().await?;
    }
    while let Some(unsent) = work.tasks.iter().position(|task| !task.accepted) {
        work.deliver(unsent, is_resumed).await?;
    }
    while let Some(task) = work.tasks.first() {
        let report = work.report_of(&task.id).await?;
        work.close(0, |unique_id| outcome_in(&report, unique_id))
            .await?;
    }
    Ok(())
}

impl Tasks<'_> {
    async fn plan(&mut self) -> Result<()> {
        let rows = (0..).zip(&self.rows);
        let waiting: Vec<u32> = rows
            .filter(|(_, row)| row.state == RowState::Waiting)
            .map(|(position, _)| position)
            .collect();

        for items in waiting.chunks(TASK_SIZE) {
            self.tasks.push(BulkTask {
                id: uuid::Uuid::new_v4().urn().to_string(),
                accepted: false,
                items: items.into(),
            });
        }
        self.store().await
    }

    /// Sees that P1 has a task. One from an earlier run may have arrived already.
    async fn deliver(&mut self, index: usize, is_resumed: bool) -> Result<()> {
        if is_resumed && self.state_of(&self.tasks[index].id).await? != TaskState::Unknown {
            self.tasks[index].accepted = true;
            return self.store().await;
        }

        self.drop_superseded_items(index).await?;
        if self.tasks[index].items.is_empty() {
            self.tasks.remove(index);
            return self.store().await;
        }

        match self.send(&self.tasks[index]).await {
            Ok(id) => {
                self.tasks[index].id = id;
                self.tasks[index].accepted = true;
                self.store().await
            }
            Err(refusal) if matches!(refusal.code(), Code::RegistryRefused | Code::SoapFault) => {
                self.close(index, |_| Err(refusal.clone())).await
            }
            Err(error) => Err(error),
        }
    }

    async fn drop_superseded_items(&mut self, index: usize) -> Result<()> {
        let id = self.id;
        let items = self.tasks[index].items.clone();

        let still_waiting = self.job.look(move |db| {
            let mut waiting = Vec::new();
            for position in items {
                if db.is_row_waiting(id, position)? {
                    waiting.push(position);
                }
            }
            Ok(waiting)
        });

        self.tasks[index].items = still_waiting.await?;
        self.store().await
    }

    /// Returns the id by which P1 knows the task.
    async fn send(&self, task: &BulkTask) -> Result<String> {
        let submitter = registry::submitter(self.job)?;
        let documents: Vec<String> = self
            .rows_of(task)
            .map(|(_, row)| row.unique_id.clone())
            .collect();
        self.job.check().await?;

        // Each document gets its own entry once the report tells its outcome.
        let entry = Entry::new(Action::SendBulkTask).on(documents.join(" "));
        let sending = self.job.write(entry, |write| async move {
            let p1 = &write.call;
            let request = p1.client.register_task(
                &p1.caller,
                &submitter,
                &task.id,
                &documents,
                self.availability,
            );

            let sent = write.send(None, request).await;
            let is_lost = sent
                .as_ref()
                .is_err_and(|error| error.p1().is_some_and(p1_client::Error::outcome_unknown));
            if is_lost && p1.client.task_state(&p1.caller, &task.id).await? != TaskState::Unknown {
                return Ok(task.id.clone());
            }
            sent
        });
        sending.await
    }

    /// Empty for a task that P1 accepted and then does not know.
    async fn report_of(&self, task: &str) -> Result<Vec<TaskOutcome>> {
        let mut pause = FIRST_PAUSE;

        loop {
            match self.state_of(task).await? {
                TaskState::Finished(report) => return Ok(report),
                TaskState::Unknown if pause == LONGEST_PAUSE => return Ok(Vec::new()),
                _ => self.job.pause(pause).await?,
            }

            // The job may have been dismissed meanwhile.
            load(self.job, self.id).await?;
            pause = (pause * 2).min(LONGEST_PAUSE);
        }
    }

    async fn state_of(&self, task: &str) -> Result<TaskState> {
        let operation = Action::ChangeAvailability.name();

        self.job
            .poll(operation, |p1| async move {
                Ok(p1.client.task_state(&p1.caller, task).await?)
            })
            .await
    }

    /// Journals each document's outcome and forgets the task, in one transaction.
    async fn close(&mut self, index: usize, outcome: impl Fn(&str) -> Result<()>) -> Result<()> {
        let task = self.tasks.remove(index);

        let mut lines = Vec::new();
        let mut states = Vec::new();
        for (position, row) in self.rows_of(&task) {
            let changed = outcome(&row.unique_id);
            lines.push((self.job.line(&entry_for(row)), outcome_of(&changed)));
            states.push((position, state_after(&changed)));
        }

        let id = self.id;
        let environment = self.job.environment();
        let remaining = self.tasks.clone();
        let closing = self.job.conclude(lines, move |db| {
            for (position, state) in &states {
                db.set_row_state(id, *position, state)?;
            }
            update(db, environment, id, |change| change.tasks = remaining)
        });
        closing.await?;

        self.job.announce(Event::BulkChanged);
        Ok(())
    }

    async fn store(&self) -> Result<()> {
        let id = self.id;
        let environment = self.job.environment();
        let tasks = self.tasks.clone();

        self.job
            .note(move |db| update(db, environment, id, |change| change.tasks = tasks))
            .await
    }

    fn rows_of(&self, task: &BulkTask) -> impl Iterator<Item = (u32, &BulkRow)> {
        let positions = task.items.iter();

        positions.filter_map(|&position| Some((position, self.rows.get(position as usize)?)))
    }
}

fn outcome_in(report: &[TaskOutcome], unique_id: &str) -> Result<()> {
    let named = report.iter().find(|named| named.unique_id == unique_id);

    match &named.ok_or(Cause::OutcomeUnknown)?.refusal {
        Some(words) => Err(Cause::RegistryRefused.detail(words)),
        None => Ok(()),
    }
}
