//! Monthly sets: reports that are fetched together, for the month just ended, into a dated folder.

use std::path::{Path, PathBuf};

use jiff::{Timestamp, ToSpan};
use serde::{Deserialize, Serialize};

use super::{OrderRequest, orders::Stage};
use crate::{
    Cause, Job, Result, Session, files,
    home::Records,
    text::{fold, polish_date, required},
};

const RECORD: &str = "report_sets";

/// Sets belong to the workstation, so that a scheduler's account can fetch one that a clerk made.
#[derive(Debug, Clone, Serialize, Deserialize, specta::Type)]
pub struct ReportSet {
    pub name: String,
    /// Their periods are `@previous-month`, `@previous-month-start` or `@previous-month-end`.
    pub reports: Vec<OrderRequest>,
}

impl Session {
    pub fn report_sets(&self) -> Result<Vec<ReportSet>> {
        self.allow(Job::Reports)?;
        self.station()
            .store()
            .read(|db| db.record_or_default(RECORD))
    }

    /// Checks the report against the catalogue, then adds it to a set, which is made if it is new.
    pub async fn add_to_set(&self, name: &str, request: &OrderRequest) -> Result<()> {
        let name = required(name, "set")?;
        let catalogue = self.report_catalogue().await?;
        let checked = request
            .check(&catalogue, polish_date(Timestamp::now()))?
            .request;
        let request = OrderRequest {
            code: checked.code,
            format: checked.format,
            values: request.values.clone(),
        };
        self.change_sets(|sets| {
            match sets.iter_mut().find(|set| fold(&set.name) == fold(&name)) {
                Some(set) => set
                    .reports
                    .extend((!set.reports.contains(&request)).then_some(request)),
                None => sets.push(ReportSet {
                    name,
                    reports: vec![request],
                }),
            }
            Ok(())
        })
    }

    /// Removes one report by its position, or the whole set. An emptied set goes too.
    pub fn remove_from_set(&self, name: &str, position: Option<usize>) -> Result<()> {
        self.change_sets(|sets| {
            let set = find(sets, name)?;
            set.reports = (0..)
                .zip(set.reports.drain(..))
                .filter(|(at, _)| position.is_some_and(|gone| gone != *at))
                .map(|kept| kept.1)
                .collect();
            sets.retain(|set| !set.reports.is_empty());
            Ok(())
        })
    }

    /// Stores an order for each report, in `YYYY-MM name` under `parent`. A report already saved
    /// there is not ordered again, and one that the catalogue refuses does not stop the others.
    pub async fn place_set(
        &self,
        name: &str,
        parent: &Path,
    ) -> Result<(PathBuf, Vec<(String, Result<i64>)>)> {
        let set = find(&mut self.report_sets()?, name)?.clone();
        let (catalogue, today) = (
            self.report_catalogue().await?,
            polish_date(Timestamp::now()),
        );
        let month = (today.first_of_month() - 1.month())
            .strftime("%Y-%m")
            .to_string();
        let folder = parent.join(files::safe_name(&format!(
            "{month} {}",
            set.name.replace(['/', '\\'], "_")
        )));
        let place = |request: &OrderRequest| {
            let new = self.new_order(request.check(&catalogue, today)?, &folder)?;
            let saved = self.stored_orders()?.into_iter().find(|(_, old)| {
                old.request == new.request
                    && old.folder == new.folder
                    && matches!(&old.stage, Stage::Saved { file, .. } if file.exists())
            });
            saved.map_or_else(|| self.store_order(new), |(id, _)| Ok(id))
        };
        let placed = set
            .reports
            .iter()
            .map(|request| (request.code.clone(), place(request)))
            .collect();
        Ok((folder, placed))
    }

    fn change_sets(&self, change: impl FnOnce(&mut Vec<ReportSet>) -> Result<()>) -> Result<()> {
        self.allow(Job::Reports)?;
        self.station().store().write(|db| {
            let mut sets = db.record_or_default(RECORD)?;
            change(&mut sets)?;
            db.set_record(RECORD, &sets)
        })
    }
}

fn find<'a>(sets: &'a mut [ReportSet], name: &str) -> Result<&'a mut ReportSet> {
    Ok(sets
        .iter_mut()
        .find(|set| fold(&set.name) == fold(name.trim()))
        .ok_or(Cause::UnknownSet { name: name.into() })?)
}
