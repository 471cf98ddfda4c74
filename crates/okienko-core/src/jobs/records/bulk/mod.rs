//! Changing the availability of many documents: by P1's tasks where the profile has their address,
//! and otherwise by one update each. Progress is stored, so the work survives a restart.

mod list;
mod tasks;

use std::{
    collections::HashSet,
    time::{Duration, Instant},
};

use p1_client::{
    Caller, Client, Identifier,
    xds::{Availability, Correction},
};
use serde::{Deserialize, Serialize, de::IgnoredAny};

pub use self::list::read_bulk_list;
use self::tasks::Task;
use super::{current_entry, form::parse_unique_id};
use crate::{
    Cause, Error, Event, Job, Problem, Result, Session,
    error::Recorded,
    home::Records,
    journal::{Action, Deed},
};

const KIND: &str = "availability";
/// How often single updates note their progress. One that is made again after a crash sends nothing.
const NOTED_EVERY: Duration = Duration::from_millis(500);
/// Finished jobs beyond this many are forgotten, the oldest first. The journal keeps their results.
const FINISHED_KEPT: usize = 20;
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

#[derive(Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct BulkItem {
    pub row: u32,
    pub unique_id: String,
    /// `root:extension`, where it is known.
    pub patient: Option<Identifier>,
}

#[derive(Serialize, specta::Type)]
pub struct BulkSummary {
    pub id: i64,
    pub availability: Availability,
    pub finished: bool,
    /// Says that the work goes through single updates, or why it has stopped for now.
    pub notices: Vec<Problem>,
    pub rows: Vec<BulkRow>,
}

/// Neither done nor failed means that it is waiting.
#[derive(Serialize, specta::Type)]
pub struct BulkRow {
    pub row: u32,
    pub unique_id: String,
    pub done: bool,
    pub error: Option<Problem>,
}

#[derive(Serialize, Deserialize)]
struct Bulk {
    availability: Availability,
    items: Vec<(BulkItem, Outcome)>,
    tasks: Vec<Task>,
    problem: Option<Recorded>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Outcome {
    Waiting,
    Done,
    Failed(Recorded),
}

impl Session {
    /// Stores the work; [`Session::run_bulk`] does it. The same work, if unfinished, is taken up instead.
    pub fn place_bulk(&self, mut items: Vec<BulkItem>, availability: Availability) -> Result<i64> {
        self.allow(Job::Documents)?;
        self.submitter()?;
        if items.is_empty() {
            return Err(Cause::ListEmpty.into());
        }
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert(item.unique_id.clone()));
        let is_same = |bulk: &Bulk| {
            !bulk.is_finished()
                && bulk.availability == availability
                && bulk.items.iter().map(|(item, _)| item).eq(&items)
        };
        let (earlier, kind) = (self.bulks()?, self.in_environment(KIND)?);
        if let Some((id, _)) = earlier.iter().find(|(_, bulk)| is_same(bulk)) {
            return Ok(*id);
        }
        let checked = |item: BulkItem| {
            let outcome = parse_unique_id(&item.unique_id).map_or_else(
                |error| Outcome::Failed(error.record()),
                |_| Outcome::Waiting,
            );
            (item, outcome)
        };
        let bulk = Bulk {
            availability,
            items: items.into_iter().map(checked).collect(),
            tasks: Vec::new(),
            problem: None,
        };
        let id = self.station().store().write(|db| {
            let mut old = earlier
                .iter()
                .rev()
                .filter(|(_, bulk)| bulk.is_finished())
                .skip(FINISHED_KEPT);
            old.try_for_each(|(id, _)| db.remove_work(*id))?;
            db.add_work(&kind, &self.member().login, &bulk)
        })?;
        self.station().announce(Event::BulkChanged);
        Ok(id)
    }

    /// Newest first.
    pub fn bulk_jobs(&self) -> Result<Vec<BulkSummary>> {
        self.allow(Job::Documents)?;
        let notice =
            (!self.station().client()?.has_tasks()).then(|| Problem::from(Cause::ThroughUpdates));
        Ok(self
            .bulks()?
            .into_iter()
            .rev()
            .map(|(id, bulk)| bulk.summary(id, notice.clone()))
            .collect())
    }

    /// Puts the failed documents of a finished job back in line.
    pub fn retry_bulk(&self, id: i64) -> Result<()> {
        self.allow(Job::Documents)?;
        let mut bulk = self.bulk(id)?;
        if bulk.is_finished() {
            let failed = bulk.items.iter_mut().filter(|(item, outcome)| {
                *outcome != Outcome::Done && parse_unique_id(&item.unique_id).is_ok()
            });
            failed.for_each(|(_, outcome)| *outcome = Outcome::Waiting);
            self.note_bulk(id, &bulk)?;
        }
        Ok(())
    }

    /// Forgets a job. One under way stops at its next step.
    pub fn dismiss_bulk(&self, id: i64) -> Result<()> {
        self.allow(Job::Documents)?;
        self.bulk(id)?;
        self.station().store().write(|db| db.remove_work(id))?;
        self.station().announce(Event::BulkChanged);
        Ok(())
    }

    pub async fn run_bulk(&self, id: i64) -> Result<()> {
        let _lock = self.station().home().lock("availability").await?;
        let mut bulk = self.bulk(id)?;
        bulk.problem = None;
        let working = &mut bulk;
        let outcome = self
            .call_unjournalled(
                Job::Documents,
                Action::ChangeAvailability.name(),
                |client, caller| async move {
                    if client.has_tasks() {
                        self.by_tasks(id, working, &client, &caller).await
                    } else {
                        self.by_updates(id, working, &client, &caller).await
                    }
                },
            )
            .await;
        bulk.problem = outcome.as_ref().err().map(Error::record);
        self.note_bulk(id, &bulk).and(outcome)
    }

    pub(crate) async fn follow_bulks(&self) {
        let mut events = self.station().events();
        loop {
            let mut has_failed = false;
            for (id, _) in self
                .bulks()
                .unwrap_or_default()
                .into_iter()
                .filter(|(_, bulk)| !bulk.is_finished())
            {
                has_failed |= self.run_bulk(id).await.is_err();
            }
            if has_failed {
                tokio::time::sleep(LONGEST_PAUSE).await;
            }
            let changed =
                async { while !matches!(events.recv().await, Ok(Event::BulkChanged) | Err(_)) {} };
            let _ = tokio::time::timeout(LONGEST_PAUSE, changed).await;
        }
    }

    async fn by_updates(
        &self,
        id: i64,
        bulk: &mut Bulk,
        client: &Client,
        caller: &Caller,
    ) -> Result<()> {
        let mut correction = Correction::default();
        correction.availability = Some(bulk.availability);
        let mut noted = Instant::now();
        for at in bulk.waiting() {
            let item = bulk.items[at].0.clone();
            let changed = async {
                let current =
                    current_entry(client, caller, item.patient.as_ref(), &item.unique_id).await?;
                let patient = current
                    .entry
                    .patient
                    .as_ref()
                    .and_then(|patient| patient.to_identifier())
                    .ok_or(Cause::DocumentNotFound)?;
                self.revise(client, caller, &patient, &current, &correction)
                    .await
            };
            match changed.await {
                Err(error) if error.is_outage() => return Err(error),
                outcome => self.settle(bulk, vec![(at, outcome)])?,
            }
            if noted.elapsed() >= NOTED_EVERY {
                noted = Instant::now();
                self.note_bulk(id, bulk)?;
            }
        }
        Ok(())
    }

    fn settle(&self, bulk: &mut Bulk, outcomes: Vec<(usize, Result<()>)>) -> Result<()> {
        self.station().store().write(|db| {
            outcomes.iter().try_for_each(|(at, outcome)| {
                let item = &bulk.items[*at].0;
                let deed = Deed::new(Action::ChangeAvailability).on(&item.unique_id);
                item.patient.iter().fold(deed, Deed::for_patient).append(
                    db,
                    Some(self),
                    outcome.as_ref().copied(),
                )
            })
        })?;
        for (at, outcome) in outcomes {
            bulk.items[at].1 =
                outcome.map_or_else(|error| Outcome::Failed(error.record()), |()| Outcome::Done);
        }
        Ok(())
    }

    fn note_bulk(&self, id: i64, bulk: &Bulk) -> Result<()> {
        let kind = self.in_environment(KIND)?;
        self.station().store().write(|db| {
            db.work_item::<IgnoredAny>(&kind, id)?.ok_or(Cause::Gone)?;
            db.set_work(id, bulk)
        })?;
        self.station().announce(Event::BulkChanged);
        Ok(())
    }

    fn bulk(&self, id: i64) -> Result<Bulk> {
        Ok(self
            .bulks()?
            .into_iter()
            .find(|(found, _)| *found == id)
            .ok_or(Cause::Gone)?
            .1)
    }

    fn bulks(&self) -> Result<Vec<(i64, Bulk)>> {
        let kind = self.in_environment(KIND)?;
        self.station()
            .store()
            .read(|db| db.work(&kind, Some(&self.member().login)))
    }
}

impl Bulk {
    fn waiting(&self) -> Vec<usize> {
        (0..self.items.len())
            .filter(|&at| self.items[at].1 == Outcome::Waiting)
            .collect()
    }

    fn is_finished(&self) -> bool {
        self.waiting().is_empty()
    }

    fn summary(self, id: i64, notice: Option<Problem>) -> BulkSummary {
        let row = |(BulkItem { row, unique_id, .. }, outcome)| BulkRow {
            row,
            unique_id,
            done: outcome == Outcome::Done,
            error: if let Outcome::Failed(recorded) = &outcome {
                Some(recorded.problem())
            } else {
                None
            },
        };
        let (finished, notices) = (
            self.is_finished(),
            notice
                .into_iter()
                .chain(self.problem.as_ref().map(Recorded::problem))
                .collect(),
        );
        BulkSummary {
            id,
            availability: self.availability,
            finished,
            notices,
            rows: self.items.into_iter().map(row).collect(),
        }
    }
}
