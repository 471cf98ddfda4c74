//! Orders, monthly sets and habits.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{Note, Owner, Problem, Record, Work};

pub(crate) const REPORT_SETS: Record<Vec<ReportSet>> = Record::fixed("report_sets");

pub(crate) fn report_habits(login: &str) -> Note<ReportHabits> {
    Note::composed(format!("report_habits/{login}"))
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ReportSet {
    pub(crate) name: String,
    pub(crate) reports: Vec<OrderRequest>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct ReportHabits {
    pub(crate) favourites: BTreeSet<String>,
    pub(crate) last_orders: BTreeMap<String, OrderRequest>,
    pub(crate) folder: Option<PathBuf>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct OrderRequest {
    pub(crate) code: String,
    pub(crate) format: String,
    pub(crate) values: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Order {
    /// Names its lock and its partial file.
    pub(crate) key: String,
    /// P1 lists a user's generations by the id that they were ordered under.
    pub(crate) owner: Owner,
    pub(crate) name: String,
    pub(crate) personal_data: bool,
    pub(crate) request: OrderRequest,
    pub(crate) folder: PathBuf,
    pub(crate) placed_at: Timestamp,
    pub(crate) stage: Stage,
    /// How many times it has been sent to P1.
    pub(crate) sends: u32,
    /// The last failure. Unless the stage is `Failed`, the order will be tried again.
    pub(crate) problem: Option<Problem>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "stage", rename_all = "snake_case")]
pub(crate) enum Stage {
    /// The same order is under way for another folder, and this one will share its generation.
    Following {
        order: WireOrder,
        leader: i64,
    },
    Unsent {
        order: WireOrder,
    },
    /// It may have arrived. `earlier` is what P1 listed just before, so anything else that
    /// matches is ours.
    Sent {
        order: WireOrder,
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

/// An order by the catalogue's numbers, as it is sent.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WireOrder {
    pub(crate) report_id: i64,
    pub(crate) report_code: String,
    pub(crate) format: String,
    pub(crate) values: Vec<(i64, Vec<serde_json::Value>)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct GenerationId {
    pub(crate) primary: String,
    pub(crate) alternative: Option<String>,
}

impl Work for Order {
    const KIND: &'static str = "report_order";
}
