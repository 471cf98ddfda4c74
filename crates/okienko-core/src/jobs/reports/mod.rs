//! Billing reports: the catalogue, orders that are never lost or doubled, history and monthly sets.

mod catalogue;
mod download;
mod form;
mod fulfilment;
mod habits;
mod orders;
mod placing;
mod sending;
mod sets;
mod stored;

pub(super) use self::fulfilment::ORDERS;
pub(crate) use self::orders::adopt_orders;
pub use self::{
    catalogue::{HistoryItem, catalogue, history},
    form::OrderRequest,
    fulfilment::{fulfil, fulfil_into},
    habits::{ReportHabits, choose_folder, habits, mark_favourite},
    orders::{OrderState, OrderSummary, dismiss_order, open_orders, order, orders, view},
    placing::{place_download, place_order},
    sets::{PlacedSet, ReportSet, add_to_set, place_set, remove_from_set, sets},
};
