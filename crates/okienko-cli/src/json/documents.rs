//! The answers of the `edm` and `audit` commands.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;
use okienko_core::{
    jobs::{
        audit::OutboxItem,
        records::{self, bulk::BulkRow},
        repositories,
    },
    p1::{
        consent::Answer,
        repository::Server,
        xds::{DocumentEntry, Folder, RegistryError, Relation},
    },
};
use serde::Serialize;
use serde_json::{Map, Value};

use super::{PathText, Problem};

/// The answer of `edm search`.
#[derive(Serialize)]
pub(crate) struct Found<'a> {
    pub(crate) documents: &'a [&'a DocumentEntry],
    pub(crate) incomplete: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub(crate) warnings: &'a [RegistryError],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub(crate) relations: &'a [Relation],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub(crate) folders: &'a [Folder],
}

/// The answer of `edm get`.
#[derive(Serialize)]
pub(crate) struct SavedDocument<'a> {
    pub(crate) file: PathText,
    pub(crate) document: &'a DocumentEntry,
    pub(crate) server: Option<&'a Server>,
}

/// The answer of `edm show`.
#[derive(Serialize)]
pub(crate) struct PlainText<'a> {
    pub(crate) text: &'a str,
}

/// The answer of `edm access`.
#[derive(Serialize)]
pub(crate) struct AccessAnswers<'a> {
    pub(crate) answers: &'a [Answer],
}

/// The answer of `edm index`.
#[derive(Serialize)]
pub(crate) struct Indexed<'a> {
    pub(crate) document: &'a DocumentEntry,
    pub(crate) already_there: bool,
}

/// The answer of `edm index --dry-run`.
#[derive(Serialize)]
pub(crate) struct IndexPreview<'a> {
    pub(crate) xml: &'a str,
    pub(crate) document: Option<&'a DocumentEntry>,
}

/// The answer of `edm correct`.
#[derive(Serialize)]
pub(crate) struct Corrected<'a> {
    pub(crate) document: &'a DocumentEntry,
}

/// The answer of `edm cancel`.
#[derive(Serialize)]
pub(crate) struct Cancelled<'a> {
    /// The document's unique id.
    pub(crate) cancelled: &'a str,
}

/// The answer of `edm availability`.
#[derive(Serialize)]
pub(crate) struct AvailabilityChanges<'a> {
    pub(crate) documents: Vec<AvailabilityChange<'a>>,
}

#[derive(Serialize)]
pub(crate) struct AvailabilityChange<'a> {
    row: u32,
    unique_id: &'a str,
    done: bool,
    error: Option<Problem>,
}

/// The answer of `edm settle`.
#[derive(Serialize)]
pub(crate) struct Settled<'a> {
    pub(crate) settled: usize,
    pub(crate) unsettled: usize,
    pub(crate) writes: Vec<SettledWrite<'a>>,
}

#[derive(Serialize)]
pub(crate) struct SettledWrite<'a> {
    login: &'a str,
    action: &'a str,
    unique_id: &'a str,
    arrived: bool,
}

/// The answer of `edm repository list` and `note`.
#[derive(Serialize)]
pub(crate) struct Repositories<'a> {
    own: &'a BTreeSet<String>,
    address_book: &'a BTreeMap<String, String>,
    last_used: Option<&'a str>,
}

/// The answer of `edm repository register`.
#[derive(Serialize)]
pub(crate) struct Registered<'a> {
    pub(crate) repository: &'a str,
}

/// The answer of `edm repository show`.
#[derive(Serialize)]
pub(crate) struct AccessData {
    /// Texts by name, in P1's order.
    access_data: Map<String, Value>,
}

/// The answer of `edm repository publish`.
#[derive(Serialize)]
pub(crate) struct Published<'a> {
    pub(crate) repository: &'a str,
    pub(crate) address: &'a str,
}

/// The answer of `audit list`.
#[derive(Serialize)]
pub(crate) struct Outbox {
    pub(crate) messages: Vec<AuditMessage>,
}

#[derive(Serialize)]
pub(crate) struct AuditMessage {
    id: i64,
    since: Timestamp,
    refused: bool,
    problem: Option<Problem>,
}

/// The answer of `audit flush`.
#[derive(Serialize)]
pub(crate) struct Flushed {
    pub(crate) sent: usize,
}

impl<'a> From<&'a BulkRow> for AvailabilityChange<'a> {
    fn from(row: &'a BulkRow) -> Self {
        Self {
            row: row.row,
            unique_id: &row.unique_id,
            done: row.done,
            error: row.error.as_ref().map(Problem::from),
        }
    }
}

impl<'a> From<&'a repositories::Repositories> for Repositories<'a> {
    fn from(known: &'a repositories::Repositories) -> Self {
        Self {
            own: &known.own,
            address_book: &known.address_book,
            last_used: known.last_used.as_deref(),
        }
    }
}

impl AccessData {
    pub(crate) fn of(data: &[(String, String)]) -> Self {
        let mut access_data = Map::new();
        for (name, value) in data {
            access_data.insert(name.clone(), value.as_str().into());
        }

        Self { access_data }
    }
}

impl From<&OutboxItem> for AuditMessage {
    fn from(item: &OutboxItem) -> Self {
        Self {
            id: item.id,
            since: item.since,
            refused: item.refused,
            problem: item.problem.as_ref().map(Problem::from),
        }
    }
}

impl<'a> From<&'a records::SettledWrite> for SettledWrite<'a> {
    fn from(write: &'a records::SettledWrite) -> Self {
        Self {
            login: &write.login,
            action: &write.action,
            unique_id: &write.unique_id,
            arrived: write.has_arrived,
        }
    }
}
