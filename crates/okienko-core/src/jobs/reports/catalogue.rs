//! What P1 offers, and what it has generated.

use std::cmp::Reverse;

use jiff::{SignedDuration, Timestamp};
use p1_client::reports::{Generation, GenerationStatus, Period, Report};
use serde::Serialize;

use super::{OrderRequest, stored};
use crate::{
    base::Result,
    run::{Job, Permission, Session},
    station::journal::{Action, Entry},
    store::format::{Order, Stage},
};

const EXPIRY_WARNING: SignedDuration = SignedDuration::from_hours(24);

/// A generation at P1, whichever program ordered it.
#[derive(Serialize, specta::Type)]
pub struct HistoryItem {
    #[serde(flatten)]
    pub generation: Generation,
    pub personal_data: bool,
    pub downloadable: bool,
    /// It has not been saved here, and P1 will drop it within a day.
    pub expiring: bool,
    /// The same order again, if the catalogue still has the report.
    pub again: Option<OrderRequest>,
}

pub async fn catalogue(session: &Session) -> Result<Vec<Report>> {
    read_catalogue(&start(session).await?).await
}

/// Newest first.
pub async fn history(session: &Session, period: Period) -> Result<Vec<HistoryItem>> {
    read_history(&start(session).await?, period).await
}

/// Starts a job whose first step is to ask P1 for a list.
pub(super) async fn start(session: &Session) -> Result<Job> {
    session
        .attempt(Permission::Reports, &Entry::new(Action::ListReports))
        .await
}

pub(super) async fn read_catalogue(job: &Job) -> Result<Vec<Report>> {
    job.read(Entry::new(Action::ListReports), |p1| async move {
        Ok(p1.client.report_catalogue(&p1.caller).await?)
    })
    .await
}

pub(super) async fn read_history(job: &Job, period: Period) -> Result<Vec<HistoryItem>> {
    let subject = if period == Period::Week {
        "week"
    } else {
        "year"
    };
    let reading = job.read(
        Entry::new(Action::ListReports).on(subject),
        |p1| async move {
            let generations = p1.client.report_generations(&p1.caller, period).await?;
            // The history is of use without it.
            let catalogue = p1
                .client
                .report_catalogue(&p1.caller)
                .await
                .unwrap_or_default();
            Ok((generations, catalogue))
        },
    );
    let (mut generations, catalogue) = reading.await?;
    generations.sort_by_key(|generation| Reverse(generation.ordered_at));

    let orders = stored::load_all(job, &job.member().login).await?;
    let items = generations
        .into_iter()
        .map(|generation| HistoryItem::of(generation, &catalogue, &orders));
    Ok(items.collect())
}

/// The person's generations, as a step of following an order.
pub(super) async fn poll_generations(job: &Job, period: Period) -> Result<Vec<Generation>> {
    job.poll(Action::ListReports.name(), |p1| async move {
        Ok(p1.client.report_generations(&p1.caller, period).await?)
    })
    .await
}

impl HistoryItem {
    fn of(generation: Generation, catalogue: &[Report], orders: &[(i64, Order)]) -> Self {
        let report = catalogue
            .iter()
            .find(|report| Some(&report.code) == generation.report_code.as_ref());
        let is_saved = orders.iter().any(|(_, order)| {
            order.is_for(&generation.id) && matches!(order.stage, Stage::Saved { .. })
        });

        let now = Timestamp::now();
        let end = generation.available_until;
        let downloadable =
            generation.status == GenerationStatus::Ready && end.is_none_or(|end| now < end);
        let ends_soon = end.is_some_and(|end| end < now + EXPIRY_WARNING);

        Self {
            // Not knowing is a reason to warn.
            personal_data: report.is_none_or(|report| report.personal_data),
            downloadable,
            expiring: downloadable && ends_soon && !is_saved,
            again: report.map(|report| OrderRequest::repeating(&generation, report)),
            generation,
        }
    }
}
