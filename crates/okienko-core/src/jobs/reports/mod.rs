//! Billing reports: the catalogue, orders that are never lost or doubled, history and monthly sets.

mod download;
mod form;
mod fulfilment;
mod orders;
mod sets;

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

use jiff::{SignedDuration, Timestamp};
use p1_client::reports::{Generation, GenerationStatus, Period, Report};
use serde::{Deserialize, Serialize};

pub use self::{
    form::OrderRequest,
    orders::{OrderState, OrderSummary},
    sets::ReportSet,
};
use crate::{
    Job, Result, Session,
    home::Records,
    journal::{Action, Deed},
};

const EXPIRY_WARNING: SignedDuration = SignedDuration::from_hours(24);

/// What one person's report screen remembers.
#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct ReportHabits {
    /// Report codes.
    pub favourites: BTreeSet<String>,
    /// The last order of each report, without any value that could be personal data.
    pub last_orders: BTreeMap<String, OrderRequest>,
    /// Where reports are saved.
    pub folder: Option<PathBuf>,
}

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

impl Session {
    pub async fn report_catalogue(&self) -> Result<Vec<Report>> {
        self.call(
            Job::Reports,
            Deed::new(Action::ListReports),
            |client, caller| async move { Ok(client.report_catalogue(&caller).await?) },
        )
        .await
    }

    /// Newest first.
    pub async fn report_history(&self, period: Period) -> Result<Vec<HistoryItem>> {
        let deed = Deed::new(Action::ListReports).on(if period == Period::Week {
            "week"
        } else {
            "year"
        });
        let (mut generations, catalogue) = self
            .call(Job::Reports, deed, |client, caller| async move {
                Ok((
                    client.report_generations(&caller, period).await?,
                    client.report_catalogue(&caller).await.unwrap_or_default(),
                ))
            })
            .await?;
        generations.sort_by_key(|generation| std::cmp::Reverse(generation.ordered_at));
        let (orders, now) = (self.stored_orders()?, Timestamp::now());
        let item = |generation: Generation| {
            let report = catalogue
                .iter()
                .find(|report| Some(&report.code) == generation.report_code.as_ref());
            let downloadable = generation.status == GenerationStatus::Ready
                && generation.available_until.is_none_or(|end| now < end);
            let is_saved = orders.iter().any(|(_, order)| {
                order.is_for(&generation.id) && order.state() == OrderState::Saved
            });
            HistoryItem {
                // Not knowing is a reason to warn.
                personal_data: report.is_none_or(|report| report.personal_data),
                expiring: downloadable
                    && !is_saved
                    && generation
                        .available_until
                        .is_some_and(|end| end < now + EXPIRY_WARNING),
                downloadable,
                again: report.map(|report| OrderRequest::repeating(&generation, report)),
                generation,
            }
        };
        Ok(generations.into_iter().map(item).collect())
    }

    /// The folder is always given: the chosen one, or one under Documents.
    pub fn report_habits(&self) -> Result<ReportHabits> {
        self.allow(Job::Reports)?;
        let mut habits: ReportHabits = self
            .station()
            .store()
            .read(|db| db.record_or_default(&self.habits_record()))?;
        let documents = dirs::document_dir()
            .or_else(dirs::home_dir)
            .filter(|_| !self.station().is_training());
        habits.folder.get_or_insert_with(|| {
            documents
                .unwrap_or_else(|| self.station().home().folder().into())
                .join("Raporty P1")
        });
        Ok(habits)
    }

    pub fn mark_favourite(&self, code: &str, favourite: bool) -> Result<()> {
        self.change_habits(|habits| {
            habits.favourites.retain(|marked| marked != code);
            habits.favourites.extend(favourite.then(|| code.into()));
        })
    }

    pub fn choose_report_folder(&self, folder: &Path) -> Result<()> {
        self.change_habits(|habits| habits.folder = Some(folder.into()))
    }

    /// Journals that a saved report is being looked into, and gives its file.
    pub fn view_report(&self, order: i64) -> Result<PathBuf> {
        let summary = self.order(order)?;
        self.act(
            Job::Reports,
            Deed::new(Action::ViewReport).on(&summary.request.code),
            || Ok(summary.file.ok_or(crate::Cause::ReportNotReady)?),
        )
    }

    fn change_habits(&self, change: impl FnOnce(&mut ReportHabits)) -> Result<()> {
        self.allow(Job::Reports)?;
        self.station()
            .store()
            .write(|db| db.change_record(&self.habits_record(), change))
    }

    fn habits_record(&self) -> String {
        format!("report_habits/{}", self.member().login)
    }
}
