//! Monthly sets: reports that are fetched together, for the month just ended, into a dated folder.

use std::path::{Path, PathBuf};

use jiff::{Timestamp, ToSpan, civil::Date};
use okienko_text::fold;
use p1_client::reports::Report;
use serde::Serialize;

use super::{OrderRequest, catalogue, placing, stored};
use crate::{
    base::{
        Cause, Field, Result, files,
        text::{polish_date, required},
    },
    run::{Job, Permission, Session},
    station::journal::{Action, Entry},
    store::format::{self, REPORT_SETS, Stage},
};

/// Sets belong to the workstation, so that a scheduler's account can fetch one that a clerk made.
#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct ReportSet {
    pub name: String,
    /// Their periods are `@previous-month`, `@previous-month-start` or `@previous-month-end`.
    pub reports: Vec<OrderRequest>,
}

pub struct PlacedSet {
    pub folder: PathBuf,
    /// Each report's code, with its order's id or why it has none.
    pub orders: Vec<(String, Result<i64>)>,
}

pub async fn sets(session: &Session) -> Result<Vec<ReportSet>> {
    let job = session.start(Permission::Reports).await?;
    let sets = job.look(|db| db.get_or_default(&REPORT_SETS)).await?;

    let sets = sets.into_iter().map(|set| ReportSet {
        name: set.name,
        reports: set.reports.into_iter().map(Into::into).collect(),
    });
    Ok(sets.collect())
}

/// Checks the report against the catalogue, then adds it to a set, which is made if it is new.
pub async fn add_to_set(session: &Session, name: &str, request: &OrderRequest) -> Result<()> {
    let name = required(name, Field::Set)?;
    let job = catalogue::start(session).await?;
    let catalogue = catalogue::read_catalogue(&job).await?;

    // The values stay as they were typed, so that the month moves on.
    let checked = request
        .check(&catalogue, polish_date(Timestamp::now()))?
        .request;
    let request = format::OrderRequest {
        values: request.values.clone(),
        ..checked.into()
    };

    job.change(Entry::new(Action::ChangeReportSet).on(&name), move |db| {
        db.change(&REPORT_SETS, |sets| match find(sets, &name) {
            Ok(set) if set.reports.contains(&request) => {}
            Ok(set) => set.reports.push(request),
            Err(_) => sets.push(format::ReportSet {
                name,
                reports: vec![request],
            }),
        })
    })
    .await
}

/// Removes one report by its position, or the whole set. An emptied set goes too.
pub async fn remove_from_set(
    session: &Session,
    name: String,
    position: Option<usize>,
) -> Result<()> {
    let entry = Entry::new(Action::ChangeReportSet).on(&name);
    let job = session.attempt(Permission::Reports, &entry).await?;

    job.change(entry, move |db| {
        let mut sets = db.get_or_default(&REPORT_SETS)?;
        let reports = &mut find(&mut sets, &name)?.reports;
        match position {
            Some(position) if position < reports.len() => {
                reports.remove(position);
            }
            Some(_) => {}
            None => reports.clear(),
        }

        sets.retain(|set| !set.reports.is_empty());
        db.set(&REPORT_SETS, &sets)
    })
    .await
}

/// Stores an order for each report, in `YYYY-MM name` under `parent`. A report already saved there
/// is not ordered again, and one that the catalogue refuses does not stop the others.
pub async fn place_set(session: &Session, name: &str, parent: &Path) -> Result<PlacedSet> {
    let job = catalogue::start(session).await?;
    let mut sets = job.look(|db| db.get_or_default(&REPORT_SETS)).await?;
    let set = find(&mut sets, name)?.clone();
    let catalogue = catalogue::read_catalogue(&job).await?;

    let today = polish_date(Timestamp::now());
    let month = (today.first_of_month() - 1.month())
        .strftime("%Y-%m")
        .to_string();
    let folder_name = format!("{month} {}", set.name.replace(['/', '\\'], "_"));
    let folder = parent.join(files::safe_name(&folder_name));

    let mut orders = Vec::new();
    for request in set.reports.into_iter().map(OrderRequest::from) {
        let placed = place_unless_saved(&job, &request, &catalogue, today, &folder).await;
        orders.push((request.code, placed));
    }
    Ok(PlacedSet { folder, orders })
}

async fn place_unless_saved(
    job: &Job,
    request: &OrderRequest,
    catalogue: &[Report],
    today: Date,
    folder: &Path,
) -> Result<i64> {
    let new = placing::new_order(job, request.check(catalogue, today)?, folder)?;

    for (id, old) in stored::load_all(job, &job.member().login).await? {
        let is_same = old.request == new.request && old.folder == new.folder;
        if is_same && matches!(&old.stage, Stage::Saved { file, .. } if file.exists()) {
            return Ok(id);
        }
    }

    placing::store(job, new).await
}

fn find<'a>(sets: &'a mut [format::ReportSet], name: &str) -> Result<&'a mut format::ReportSet> {
    let found = sets
        .iter_mut()
        .find(|set| fold(&set.name) == fold(name.trim()));

    Ok(found.ok_or(Cause::UnknownSet { name: name.into() })?)
}
