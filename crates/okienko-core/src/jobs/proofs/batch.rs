//! Proofs for a list. Every row ends as a page or as a named failure, in the list's order.

use std::{collections::VecDeque, sync::Arc};

use futures_util::{StreamExt, stream::FuturesUnordered};
use p1_client::vaccination::VaccinationId;
use serde::Serialize;

use super::{IdList, Issued, fetch_one, list::Row};
use crate::{
    base::{Cause, Code, Error, Language, Problem, Result, progress::Progress},
    run::{Job, Permission, Session},
    station::journal::{Action, Entry},
};

/// Few enough to be polite to P1, and enough to hide the round trip.
const AT_ONCE: usize = 6;
/// After this many failures in a row that are no fault of the ids, the rest are not tried.
const GIVE_UP_AFTER: usize = 2 * AT_ONCE;

#[derive(Clone)]
pub struct Batch {
    items: Vec<Item>,
}

#[derive(Clone)]
struct Item {
    row: Row,
    proof: Result<Arc<Issued>>,
}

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
        let items = list.rows.iter().map(|row| Item {
            row: row.clone(),
            proof: Err(row.id.clone().err().unwrap_or(Cause::Cancelled.into())),
        });

        Self {
            items: items.collect(),
        }
    }

    pub fn proofs(&self) -> Vec<Arc<Issued>> {
        self.items
            .iter()
            .filter_map(|item| item.proof.clone().ok())
            .collect()
    }

    pub fn summary(&self, language: Language) -> BatchSummary {
        let mut summary = BatchSummary {
            total: self.items.len(),
            pages: 0,
            failures: Vec::new(),
            warnings: Vec::new(),
        };

        for Item { row, proof } in &self.items {
            match proof {
                Ok(issued) => {
                    let warnings = issued.warnings(language).into_iter();
                    summary
                        .warnings
                        .extend(warnings.map(|warning| row.failed(warning)));
                    summary.pages += 1;
                }
                Err(error) => summary.failures.push(row.failed(error.problem(language))),
            }
        }
        summary
    }

    /// The rows that have a good id and no proof, by their positions.
    fn wanted(&self) -> VecDeque<(usize, VaccinationId)> {
        let lacking = self
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| item.proof.is_err());

        lacking
            .filter_map(|(position, item)| Some((position, item.row.id.clone().ok()?)))
            .collect()
    }
}

/// Fetches the rows that have no proof yet, so calling it again retries the failures. A stop is no
/// error: what was fetched before it is kept.
pub async fn fill_batch(
    session: &Session,
    batch: &mut Batch,
    progress: impl Fn(Progress),
) -> Result<()> {
    let job = session
        .attempt(Permission::Vaccination, &Entry::new(Action::FetchProof))
        .await?;

    let mut untried = batch.wanted();
    let total = Some(untried.len() as u64);
    let mut running = FuturesUnordered::new();
    let mut done = 0;
    let mut outages_in_a_row = 0;
    let mut why_given_up: Option<Error> = None;

    loop {
        while why_given_up.is_none()
            && running.len() < AT_ONCE
            && let Some((position, id)) = untried.pop_front()
        {
            running.push(fetch_row(&job, position, id));
        }
        let Some((position, proof)) = running.next().await else {
            break;
        };

        match &proof {
            Err(error) if error.is_outage() => {
                outages_in_a_row += 1;
                if outages_in_a_row == GIVE_UP_AFTER {
                    why_given_up = Some(error.clone());
                }
            }
            Err(error) if !concerns_one_row(error) => why_given_up = Some(error.clone()),
            _ => outages_in_a_row = 0,
        }

        batch.items[position].proof = proof;
        done += 1;
        progress(Progress { done, total });
    }

    let Some(why) = why_given_up else {
        return Ok(());
    };
    for (position, _) in untried {
        batch.items[position].proof = Err(why.clone());
    }

    let is_workstations_fault = !why.is_outage() && why.code() != Code::Cancelled;
    if is_workstations_fault {
        Err(why)
    } else {
        Ok(())
    }
}

async fn fetch_row(job: &Job, position: usize, id: VaccinationId) -> (usize, Result<Arc<Issued>>) {
    let entry = Entry::new(Action::FetchProof).on(&id);

    (position, fetch_one(job, entry, &id).await)
}

/// As against a stop, a disabled account or a full disk, which would fail every row.
fn concerns_one_row(error: &Error) -> bool {
    let is_bad_code = matches!(
        error.code(),
        Code::CodeDisagrees | Code::CodeDoesNotOpen | Code::CodeTooLong
    );

    is_bad_code || error.p1().is_some()
}
