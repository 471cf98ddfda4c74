//! Proofs for a list. Every row ends as a page or as a named failure, in the list's order.

use std::sync::Arc;

use futures_util::{StreamExt, stream};
use p1_client::vaccination::VaccinationId;
use serde::Serialize;
use tokio_util::sync::CancellationToken;

use super::{IdList, Issued, fetch, list::Row};
use crate::{
    Cause, Job, Problem, Progress, Result, Session,
    journal::{Action, Deed},
};

/// Few enough to be polite to P1, and enough to hide the round trip.
const AT_ONCE: usize = 6;
/// After this many failures in a row that are no fault of the ids, the rest are not tried.
const GIVE_UP_AFTER: usize = 2 * AT_ONCE;

#[derive(Clone)]
pub struct Batch(Vec<(Row, Result<Arc<Issued>>)>);

#[derive(Serialize, specta::Type)]
pub struct BatchSummary {
    pub total: usize,
    pub pages: usize,
    pub failures: Vec<FailedRow>,
    /// Rows that have a page all the same, such as an expired proof.
    pub warnings: Vec<FailedRow>,
}

#[derive(Serialize, specta::Type)]
pub struct FailedRow {
    /// As a spreadsheet numbers it.
    pub row: u32,
    pub id: String,
    pub error: Problem,
}

impl Batch {
    /// Nothing is fetched yet.
    pub fn new(list: &IdList) -> Self {
        let waiting = |row: &Row| {
            (
                row.clone(),
                Err(row.id.clone().err().unwrap_or(Cause::Cancelled.into())),
            )
        };
        Self(list.rows.iter().map(waiting).collect())
    }

    pub fn proofs(&self) -> impl Iterator<Item = &Issued> {
        self.0
            .iter()
            .filter_map(|(_, outcome)| outcome.as_deref().ok())
    }

    pub fn summary(&self) -> BatchSummary {
        let failures = self
            .0
            .iter()
            .filter_map(|(row, outcome)| Some(row.failed(outcome.as_ref().err()?.problem())));
        let warnings = self.0.iter().flat_map(|(row, outcome)| {
            outcome
                .iter()
                .flat_map(|issued| issued.warnings())
                .map(|warning| row.failed(warning))
        });
        BatchSummary {
            total: self.0.len(),
            pages: self.proofs().count(),
            failures: failures.collect(),
            warnings: warnings.collect(),
        }
    }
}

impl Session {
    /// Fetches the rows that have no proof yet, so calling it again retries the failures.
    /// What was fetched before `stop` is kept.
    pub async fn fill_batch(
        &self,
        batch: &mut Batch,
        stop: &CancellationToken,
        progress: impl Fn(Progress),
    ) -> Result<()> {
        let wanted = batch
            .0
            .iter()
            .enumerate()
            .filter(|(_, (_, outcome))| outcome.is_err());
        let wanted: Vec<(usize, VaccinationId)> = wanted
            .filter_map(|(at, (row, _))| Some((at, row.id.clone().ok()?)))
            .collect();
        if let Err(refusal) = self.allow(Job::Vaccination) {
            return self
                .journal(&Deed::new(Action::FetchProof), Err(&refusal))
                .and(Err(refusal));
        }
        let (client, caller) = self.p1()?;
        let key = self.station().config()?.proof_key.map(|key| key.0);
        let total = Some(wanted.len() as u64);
        let attempts = stream::iter(wanted.clone()).map(|(at, id)| {
            let (client, caller, key) = (client.clone(), caller.clone(), key.clone());
            async move { (at, fetch(&client, &caller, &id, key).await, id) }
        });
        let mut arrivals = std::pin::pin!(
            attempts
                .buffer_unordered(AT_ONCE)
                .take_until(stop.cancelled())
                .ready_chunks(AT_ONCE)
        );
        let (mut done, mut outages, mut tried) = (0, Vec::new(), vec![false; batch.0.len()]);
        while outages.len() < GIVE_UP_AFTER
            && let Some(arrived) = arrivals.next().await
        {
            self.station().store().write(|db| {
                let note = |(_, outcome, id): &(_, Result<Issued>, _)| {
                    Deed::new(Action::FetchProof).on(id).append(
                        db,
                        Some(self),
                        outcome.as_ref().map(drop),
                    )
                };
                arrived.iter().try_for_each(note)
            })?;
            for (at, outcome, _) in arrived {
                self.station()
                    .observe(Action::FetchProof.name(), outcome.as_ref().err());
                match outcome.as_ref().err().filter(|error| error.is_outage()) {
                    Some(outage) => outages.push(outage.clone()),
                    None => outages.clear(),
                }
                (batch.0[at].1, tried[at], done) = (outcome.map(Arc::new), true, done + 1);
            }
            progress(Progress { done, total });
        }
        let why_untried = outages
            .pop()
            .filter(|_| !stop.is_cancelled())
            .unwrap_or(Cause::Cancelled.into());
        for (at, _) in wanted.into_iter().filter(|(at, _)| !tried[*at]) {
            batch.0[at].1 = Err(why_untried.clone());
        }
        Ok(())
    }
}
