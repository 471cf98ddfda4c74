//! An order as the store keeps it. It is stored before anything is sent, and each step after it.

use std::path::PathBuf;

use p1_client::reports::GenerationId;

use super::OrderRequest;
use crate::{
    base::{Cause, Result},
    run::Context,
    station::workstation::Event,
    store::{
        Notes,
        format::{self, Order, Stage, WireOrder},
    },
};

impl Order {
    pub(super) fn lock_name(&self) -> String {
        format!("order-{}", self.key)
    }

    pub(super) fn partial_file(&self) -> PathBuf {
        self.folder.join(format!(".okienko-{}.part", self.key))
    }

    pub(super) fn is_finished(&self) -> bool {
        matches!(
            self.stage,
            Stage::Saved { .. } | Stage::Failed | Stage::Cancelled
        )
    }

    pub(super) fn generation(&self) -> Option<&format::GenerationId> {
        match &self.stage {
            Stage::Generating { id, .. }
            | Stage::Ready { id, .. }
            | Stage::Naming { id, .. }
            | Stage::Saved { id, .. } => Some(id),
            _ => None,
        }
    }

    pub(super) fn is_for(&self, generation: &GenerationId) -> bool {
        self.generation()
            .is_some_and(|id| GenerationId::from(id).same_as(generation))
    }
}

impl Stage {
    /// P1 has the generation, and has not been asked about it yet.
    pub(super) fn generating(id: format::GenerationId) -> Self {
        Self::Generating {
            id,
            expected_at: None,
            status: None,
        }
    }
}

pub(super) async fn load(context: &Context, id: i64) -> Result<Order> {
    let environment = context.environment();
    let order = context.look(move |db| db.work(environment, id)).await?;

    Ok(order.ok_or(Cause::Gone)?)
}

/// One person's orders, oldest first.
pub(super) async fn load_all(context: &Context, login: &str) -> Result<Vec<(i64, Order)>> {
    let environment = context.environment();
    let mut orders = context
        .look(move |db| db.all_work::<Order>(environment))
        .await?;

    orders.retain(|(_, order)| order.owner.login == login);
    Ok(orders)
}

/// Changes an order that is under way, and tells the window.
pub(super) async fn update(
    context: &Context,
    id: i64,
    change: impl FnOnce(&mut Order) + Send + 'static,
) -> Result<()> {
    context.note(changing(context, id, change)).await?;

    context.announce(Event::OrdersChanged);
    Ok(())
}

/// The note that changes an order. One that the user has cancelled meanwhile stays cancelled.
pub(super) fn changing<F: FnOnce(&mut Order)>(
    context: &Context,
    id: i64,
    change: F,
) -> impl FnOnce(&Notes<'_>) -> Result<()> + use<F> {
    let environment = context.environment();

    move |db| {
        let order = db.work::<Order>(environment, id)?;
        let mut order = order
            .filter(|order| !order.is_finished())
            .ok_or(Cause::Cancelled)?;
        change(&mut order);

        db.set_work(id, &order)
    }
}

/// `p1-client` gives an order's parts only by serialising it, in a shape that it has released.
pub(super) fn to_stored(order: &p1_client::reports::Order) -> Result<WireOrder> {
    let stored = serde_json::to_value(order).and_then(serde_json::from_value);
    stored.map_err(|error| Cause::Internal.detail(error))
}

pub(super) fn to_sendable(order: &WireOrder) -> Result<p1_client::reports::Order> {
    let sendable = serde_json::to_value(order).and_then(serde_json::from_value);
    sendable.map_err(|error| Cause::Internal.detail(error))
}

impl From<&format::GenerationId> for GenerationId {
    fn from(stored: &format::GenerationId) -> Self {
        let mut id = Self::new(&stored.primary);
        id.alternative.clone_from(&stored.alternative);
        id
    }
}

impl From<GenerationId> for format::GenerationId {
    fn from(id: GenerationId) -> Self {
        Self {
            primary: id.primary,
            alternative: id.alternative,
        }
    }
}

impl From<format::OrderRequest> for OrderRequest {
    fn from(stored: format::OrderRequest) -> Self {
        Self {
            code: stored.code,
            format: stored.format,
            values: stored.values,
        }
    }
}

impl From<OrderRequest> for format::OrderRequest {
    fn from(request: OrderRequest) -> Self {
        Self {
            code: request.code,
            format: request.format,
            values: request.values,
        }
    }
}
