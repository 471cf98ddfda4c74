//! A person's list of orders.

use std::path::PathBuf;

use jiff::Timestamp;
use serde::Serialize;

use super::{OrderRequest, stored};
use crate::{
    base::{Cause, Code, Language, Problem, Result},
    run::{Job, Permission, Session},
    station::{
        journal::{Action, Entry},
        workstation::Event,
    },
    store::format::{Order, Stage},
};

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

/// Newest first.
pub async fn orders(session: &Session) -> Result<Vec<OrderSummary>> {
    let job = session.start(Permission::Reports).await?;
    let orders = stored::load_all(&job, &job.member().login)
        .await?
        .into_iter()
        .rev();

    Ok(orders
        .map(|(id, order)| OrderSummary::of(id, order, job.language()))
        .collect())
}

/// The unfinished ones that can be carried on in this post. P1 would not list the others to it.
pub async fn open_orders(session: &Session) -> Result<Vec<OrderSummary>> {
    let job = session.start(Permission::Reports).await?;
    let owner = job.owner();

    let orders = stored::load_all(&job, &owner.login).await?.into_iter();
    let open = orders.filter(|(_, order)| !order.is_finished() && order.owner.id == owner.id);
    Ok(open
        .map(|(id, order)| OrderSummary::of(id, order, job.language()))
        .collect())
}

pub async fn order(session: &Session, id: i64) -> Result<OrderSummary> {
    let job = session.start(Permission::Reports).await?;

    Ok(OrderSummary::of(
        id,
        load_own(&job, id).await?,
        job.language(),
    ))
}

/// Stops an order under way, or takes a finished one off the list. A saved file stays.
pub async fn dismiss_order(session: &Session, id: i64) -> Result<()> {
    let job = session.start(Permission::Reports).await?;
    let entry = Entry::new(Action::StopWork).on(load_own(&job, id).await?.request.code);
    let environment = job.environment();

    job.change(entry, move |db| {
        let mut order: Order = db.work(environment, id)?.ok_or(Cause::Gone)?;
        if order.is_finished() {
            return db.remove_work(id).map(drop);
        }

        let _ = std::fs::remove_file(order.partial_file());
        order.stage = Stage::Cancelled;
        order.problem = None;
        db.set_work(id, &order)
    })
    .await?;

    job.announce(Event::OrdersChanged);
    Ok(())
}

/// Journals that a saved report is being looked into, and gives its file.
pub async fn view(session: &Session, id: i64) -> Result<PathBuf> {
    let job = session.start(Permission::Reports).await?;
    let order = load_own(&job, id).await?;
    let entry = Entry::new(Action::ViewReport).on(&order.request.code);

    job.locally(entry, |_| match order.stage {
        Stage::Saved { file, .. } => Ok(file),
        _ => Err(Cause::ReportNotReady.into()),
    })
    .await
}

/// Gives an assistant's present principal to their orders that have none who could be acted for.
pub(crate) async fn adopt_orders(session: &Session) -> Result<()> {
    let job = session.start(Permission::Reports).await?;
    let owner = job.owner();

    for (id, order) in stored::load_all(&job, &owner.login).await? {
        let has_lost_principal = order
            .problem
            .as_ref()
            .is_some_and(|problem| problem.code == Code::SignedOut.as_str());
        let needs_principal = order.owner.acting_for.is_none() || has_lost_principal;
        let is_this_posts = !order.is_finished() && order.owner.id == owner.id;

        if is_this_posts && needs_principal && owner.acting_for.is_some() {
            let owner = owner.clone();
            stored::update(&job, id, |order| order.owner = owner).await?;
            job.wake_supervisor::<Order>();
        }
    }
    Ok(())
}

/// Someone else's order is as good as none.
pub(super) async fn load_own(job: &Job, id: i64) -> Result<Order> {
    let order = stored::load(job, id).await?;

    if order.owner.login != job.member().login {
        return Err(Cause::Gone.into());
    }
    Ok(order)
}

impl OrderSummary {
    pub(super) fn of(id: i64, order: Order, language: Language) -> Self {
        let mut summary = Self {
            id,
            state: OrderState::of(&order.stage),
            generation: order.generation().map(|id| id.primary.clone()),
            problem: order.problem.map(|problem| problem.worded(language)),
            name: order.name,
            request: order.request.into(),
            personal_data: order.personal_data,
            placed_at: order.placed_at,
            status_text: None,
            expected_at: None,
            available_until: None,
            file: None,
            size: None,
        };

        match order.stage {
            Stage::Generating {
                expected_at,
                status,
                ..
            } => {
                summary.expected_at = expected_at;
                summary.status_text = status;
            }
            Stage::Ready {
                available_until, ..
            } => summary.available_until = available_until,
            Stage::Saved { file, size, .. } => {
                summary.file = Some(file);
                summary.size = Some(size);
            }
            _ => {}
        }
        summary
    }
}

impl OrderState {
    fn of(stage: &Stage) -> Self {
        match stage {
            Stage::Following { .. } | Stage::Unsent { .. } | Stage::Sent { .. } => Self::Sending,
            Stage::Generating { .. } => Self::Generating,
            Stage::Ready { .. } | Stage::Naming { .. } => Self::Downloading,
            Stage::Saved { .. } => Self::Saved,
            Stage::Failed => Self::Failed,
            Stage::Cancelled => Self::Cancelled,
        }
    }
}
