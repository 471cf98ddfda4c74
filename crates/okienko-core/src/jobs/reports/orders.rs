//! Orders as the store keeps them. One is stored before anything is sent, and each step after it.

use std::path::{Path, PathBuf};

use jiff::{SignedDuration, Timestamp};
use p1_client::reports::{GenerationId, Order, Period};
use serde::{Deserialize, Serialize};

use super::{OrderRequest, form::Checked};
use crate::{
    Cause, Event, Job, Problem, Result, Session, error::Recorded, files, home::Records,
    text::polish_date,
};

pub(super) const KIND: &str = "report_order";
/// How long a finished order stays in the list. P1's own history goes back as far.
const KEPT: SignedDuration = SignedDuration::from_hours(366 * 24);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct StoredOrder {
    /// Names its lock and its partial file.
    pub(super) key: String,
    /// P1 lists a user's generations by the id that they were ordered under.
    pub(super) user: p1_client::Identifier,
    pub(super) name: String,
    pub(super) personal_data: bool,
    pub(super) request: OrderRequest,
    pub(super) folder: PathBuf,
    pub(super) placed_at: Timestamp,
    pub(super) stage: Stage,
    /// The last failure. Unless the stage is `Failed`, the order will be tried again.
    pub(super) problem: Option<Recorded>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "stage", rename_all = "snake_case")]
pub(super) enum Stage {
    Unsent {
        order: Order,
    },
    /// It may have arrived. `earlier` is what P1 listed just before, so anything else that matches is ours.
    Sent {
        order: Order,
        earlier: Vec<GenerationId>,
        at: Timestamp,
    },
    Generating {
        id: GenerationId,
        expected_at: Option<Timestamp>,
        status: Option<String>,
    },
    Ready {
        id: GenerationId,
        file_name: Option<String>,
        available_until: Option<Timestamp>,
    },
    /// The whole file is on disk under its partial name, or already under this one.
    Naming {
        id: GenerationId,
        file: PathBuf,
        size: u64,
    },
    Saved {
        id: GenerationId,
        file: PathBuf,
        size: u64,
    },
    Failed,
    /// Stopped by the user. A generation that P1 had accepted can still be had from the history.
    Cancelled,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum OrderState {
    Sending,
    Generating,
    Downloading,
    Saved,
    Failed,
    Cancelled,
}

#[derive(Serialize, specta::Type)]
pub struct OrderSummary {
    pub id: i64,
    pub name: String,
    pub request: OrderRequest,
    pub personal_data: bool,
    pub state: OrderState,
    /// P1's own word for a generation in progress.
    pub status_text: Option<String>,
    pub generation: Option<String>,
    #[specta(type = String)]
    pub placed_at: Timestamp,
    #[specta(type = Option<String>)]
    pub expected_at: Option<Timestamp>,
    #[specta(type = Option<String>)]
    pub available_until: Option<Timestamp>,
    pub file: Option<PathBuf>,
    pub size: Option<u64>,
    pub problem: Option<Problem>,
}

impl Session {
    /// Checks and stores an order; [`Session::fulfil`] sends it. If the same order is still under
    /// way, as after a crash, that one is returned instead.
    pub async fn place_order(&self, request: &OrderRequest, folder: &Path) -> Result<i64> {
        let catalogue = self.report_catalogue().await?;
        let checked = request.check(&catalogue, polish_date(Timestamp::now()))?;
        self.change_habits(|habits| {
            drop(
                habits
                    .last_orders
                    .insert(checked.report.code.clone(), checked.without_personal_data()),
            )
        })?;
        self.store_order(self.new_order(checked, folder)?)
    }

    /// Stores the download of a generation that P1 already has, by either of its ids.
    pub async fn place_download(&self, id: &str, folder: &Path) -> Result<i64> {
        let id = GenerationId::new(id.trim());
        let mut found = None;
        for period in [Period::Week, Period::Year] {
            if found.is_none() {
                found = self
                    .report_history(period)
                    .await?
                    .into_iter()
                    .find(|item| item.generation.id.same_as(&id));
            }
        }
        let item = found.ok_or(Cause::ReportGone)?;
        let generation = item.generation;
        let code = generation.report_code.unwrap_or_default();
        let request = OrderRequest {
            code: code.clone(),
            format: generation.format.unwrap_or_default(),
            values: Default::default(),
        };
        self.store_order(StoredOrder {
            name: generation.report_name.unwrap_or(code),
            personal_data: item.personal_data,
            ..self.blank_order(
                item.again.unwrap_or(request),
                folder,
                Stage::Generating {
                    id: generation.id,
                    expected_at: None,
                    status: None,
                },
            )?
        })
    }

    /// This person's orders, newest first.
    pub fn orders(&self) -> Result<Vec<OrderSummary>> {
        self.allow(Job::Reports)?;
        Ok(self
            .stored_orders()?
            .into_iter()
            .rev()
            .map(|(id, order)| order.summary(id))
            .collect())
    }

    /// The unfinished ones that can be carried on in this post. P1 would not list the others to it.
    pub fn open_orders(&self) -> Result<Vec<OrderSummary>> {
        self.allow(Job::Reports)?;
        let orders = self.stored_orders()?.into_iter();
        let open = orders.filter(|(_, order)| !order.is_finished() && order.user == self.post().id);
        Ok(open.map(|(id, order)| order.summary(id)).collect())
    }

    pub fn order(&self, id: i64) -> Result<OrderSummary> {
        Ok(self
            .orders()?
            .into_iter()
            .find(|order| order.id == id)
            .ok_or(Cause::Gone)?)
    }

    /// Stops an order under way, or takes a finished one off the list. A saved file stays.
    pub fn dismiss_order(&self, id: i64) -> Result<()> {
        self.order(id)?;
        let kind = self.in_environment(KIND)?;
        self.station()
            .store()
            .write(|db| match db.work_item::<StoredOrder>(&kind, id)? {
                Some(order) if !order.is_finished() => {
                    let _ = std::fs::remove_file(order.partial_file());
                    db.set_work(
                        id,
                        &StoredOrder {
                            stage: Stage::Cancelled,
                            problem: None,
                            ..order
                        },
                    )
                }
                _ => db.remove_work(id),
            })?;
        self.station().announce(Event::OrdersChanged);
        Ok(())
    }

    pub(super) fn stored_orders(&self) -> Result<Vec<(i64, StoredOrder)>> {
        let kind = self.in_environment(KIND)?;
        self.station()
            .store()
            .read(|db| db.work(&kind, Some(&self.member().login)))
    }

    pub(super) fn new_order(&self, checked: Checked<'_>, folder: &Path) -> Result<StoredOrder> {
        let Checked {
            report,
            request,
            order,
        } = checked;
        Ok(StoredOrder {
            name: report.name.clone(),
            personal_data: report.personal_data,
            ..self.blank_order(request, folder, Stage::Unsent { order })?
        })
    }

    pub(super) fn store_order(&self, new: StoredOrder) -> Result<i64> {
        let (kind, login) = (self.in_environment(KIND)?, &self.member().login);
        let id = self.station().store().write(|db| {
            for (id, old) in db.work::<StoredOrder>(&kind, Some(login))? {
                if !old.is_finished() && old.is_same_as(&new) {
                    // Whoever is at work on it keeps their folder.
                    let is_moved = old.folder != new.folder;
                    if is_moved
                        && let Some(_idle) = self.station().home().try_lock(&old.lock_name())?
                    {
                        let _ = std::fs::remove_file(old.partial_file());
                        db.set_work(id, &old.moved_to(new.folder.clone()))?;
                    }
                    return Ok(id);
                }
                if old.is_finished() && old.placed_at + KEPT < new.placed_at {
                    db.remove_work(id)?;
                }
            }
            db.add_work(&kind, login, &new)
        })?;
        self.station().announce(Event::OrdersChanged);
        Ok(id)
    }

    /// Fails on a folder that cannot be written to, while nothing has been ordered yet.
    fn blank_order(
        &self,
        request: OrderRequest,
        folder: &Path,
        stage: Stage,
    ) -> Result<StoredOrder> {
        let writable = std::fs::create_dir_all(folder)
            .and_then(|()| tempfile::tempfile_in(folder))
            .and_then(|_| std::path::absolute(folder));
        Ok(StoredOrder {
            key: uuid::Uuid::new_v4().simple().to_string(),
            user: self.post().id.clone(),
            name: String::new(),
            personal_data: false,
            request,
            folder: writable.map_err(|error| files::cannot_write(folder, &error))?,
            placed_at: Timestamp::now(),
            stage,
            problem: None,
        })
    }
}

impl StoredOrder {
    pub(super) fn lock_name(&self) -> String {
        format!("order-{}", self.key)
    }

    fn moved_to(self, folder: PathBuf) -> Self {
        let stage = match self.stage {
            Stage::Naming { id, file, .. } => Stage::Ready {
                id,
                file_name: Some(files::name(&file)),
                available_until: None,
            },
            stage => stage,
        };
        Self {
            folder,
            stage,
            ..self
        }
    }

    pub(super) fn state(&self) -> OrderState {
        match self.stage {
            Stage::Unsent { .. } | Stage::Sent { .. } => OrderState::Sending,
            Stage::Generating { .. } => OrderState::Generating,
            Stage::Ready { .. } | Stage::Naming { .. } => OrderState::Downloading,
            Stage::Saved { .. } => OrderState::Saved,
            Stage::Failed => OrderState::Failed,
            Stage::Cancelled => OrderState::Cancelled,
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        matches!(
            self.stage,
            Stage::Saved { .. } | Stage::Failed | Stage::Cancelled
        )
    }

    pub(super) fn is_for(&self, generation: &GenerationId) -> bool {
        self.generation().is_some_and(|id| id.same_as(generation))
    }

    pub(super) fn partial_file(&self) -> PathBuf {
        self.folder.join(format!(".okienko-{}.part", self.key))
    }

    pub(super) fn generation(&self) -> Option<&GenerationId> {
        match &self.stage {
            Stage::Generating { id, .. }
            | Stage::Ready { id, .. }
            | Stage::Naming { id, .. }
            | Stage::Saved { id, .. } => Some(id),
            _ => None,
        }
    }

    fn is_same_as(&self, new: &Self) -> bool {
        new.generation()
            .map_or(self.request == new.request && self.user == new.user, |id| {
                self.is_for(id)
            })
    }

    pub(super) fn summary(self, id: i64) -> OrderSummary {
        let mut summary = OrderSummary {
            id,
            state: self.state(),
            generation: self.generation().map(|id| id.primary.clone()),
            problem: self.problem.as_ref().map(Recorded::problem),
            name: self.name,
            request: self.request,
            personal_data: self.personal_data,
            placed_at: self.placed_at,
            status_text: None,
            expected_at: None,
            available_until: None,
            file: None,
            size: None,
        };
        match self.stage {
            Stage::Generating {
                expected_at,
                status,
                ..
            } => (summary.expected_at, summary.status_text) = (expected_at, status),
            Stage::Ready {
                available_until, ..
            } => summary.available_until = available_until,
            Stage::Saved { file, size, .. } => {
                (summary.file, summary.size) = (Some(file), Some(size))
            }
            _ => {}
        }
        summary
    }
}
