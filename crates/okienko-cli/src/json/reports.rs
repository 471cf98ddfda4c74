//! The answers of the `report` commands.

use std::collections::BTreeMap;

use okienko_core::{
    jobs::reports::{HistoryItem, OrderRequest, OrderSummary, ReportSet},
    p1::reports::{Generation, Report},
};
use serde::Serialize;

use super::{PathText, Problem, list};

/// The answer of `report list`.
#[derive(Serialize)]
pub(crate) struct Catalogue<'a> {
    pub(crate) reports: &'a [Report],
}

/// The answer of `report status`.
#[derive(Serialize)]
pub(crate) struct History<'a> {
    pub(crate) generations: Vec<ListedGeneration<'a>>,
}

#[derive(Serialize)]
pub(crate) struct ListedGeneration<'a> {
    #[serde(flatten)]
    generation: &'a Generation,
    personal_data: bool,
    downloadable: bool,
    expiring: bool,
    again: Option<Order<'a>>,
}

#[derive(Serialize)]
struct Order<'a> {
    code: &'a str,
    format: &'a str,
    values: &'a BTreeMap<String, Vec<String>>,
}

/// The answer of `report fetch` and `report download`.
#[derive(Serialize)]
pub(crate) struct SavedReport<'a> {
    code: &'a str,
    generation: Option<&'a str>,
    file: Option<PathText>,
    size: Option<u64>,
    personal_data: bool,
}

/// The answer of `report resume` and `report set fetch`.
#[derive(Serialize)]
pub(crate) struct Deliveries<'a> {
    pub(crate) reports: Vec<Delivery<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Delivery<'a> {
    Saved(SavedReport<'a>),
    Failed { code: &'a str, error: Problem },
}

/// The answer of `report set list`, `add` and `remove`.
#[derive(Serialize)]
pub(crate) struct Sets<'a> {
    pub(crate) sets: Vec<Set<'a>>,
}

#[derive(Serialize)]
pub(crate) struct Set<'a> {
    name: &'a str,
    reports: Vec<Order<'a>>,
}

/// The answer of `report show`.
#[derive(Serialize)]
pub(crate) struct TableStart<'a> {
    pub(crate) columns: &'a [String],
    pub(crate) rows: &'a [Vec<String>],
    pub(crate) total_rows: usize,
}

/// The answer of `report export`.
#[derive(Serialize)]
pub(crate) struct Exported {
    pub(crate) file: PathText,
    pub(crate) total_rows: usize,
    pub(crate) sheets: usize,
}

impl<'a> From<&'a HistoryItem> for ListedGeneration<'a> {
    fn from(item: &'a HistoryItem) -> Self {
        Self {
            generation: &item.generation,
            personal_data: item.personal_data,
            downloadable: item.downloadable,
            expiring: item.expiring,
            again: item.again.as_ref().map(Order::from),
        }
    }
}

impl<'a> From<&'a OrderRequest> for Order<'a> {
    fn from(request: &'a OrderRequest) -> Self {
        Self {
            code: &request.code,
            format: &request.format,
            values: &request.values,
        }
    }
}

impl<'a> From<&'a OrderSummary> for SavedReport<'a> {
    fn from(order: &'a OrderSummary) -> Self {
        Self {
            code: &order.request.code,
            generation: order.generation.as_deref(),
            file: order.file.as_ref().map(PathText::of),
            size: order.size,
            personal_data: order.personal_data,
        }
    }
}

impl<'a> From<&'a ReportSet> for Set<'a> {
    fn from(set: &'a ReportSet) -> Self {
        Self {
            name: &set.name,
            reports: list(&set.reports),
        }
    }
}
