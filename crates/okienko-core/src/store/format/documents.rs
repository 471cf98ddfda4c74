//! Repositories, bulk changes and audit messages.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{EnvironmentKind, Note, Owner, Problem, Record, Work};

/// When the audit port last said nothing at all.
pub(crate) const AUDIT_SILENCE: Note<Option<Timestamp>> = Note::fixed("audit_silence");

pub(crate) fn repositories(environment: EnvironmentKind) -> Record<Repositories> {
    Record::composed(environment.qualify("repositories"))
}

/// By a repository's id: the address that P1 gave, and when.
pub(crate) fn repository_cache(
    environment: EnvironmentKind,
) -> Note<BTreeMap<String, (String, Timestamp)>> {
    Note::composed(environment.qualify("repository_cache"))
}

/// Where the last document was indexed.
pub(crate) fn last_repository(environment: EnvironmentKind) -> Note<Option<String>> {
    Note::composed(environment.qualify("last_repository"))
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Repositories {
    pub(crate) own: BTreeSet<String>,
    pub(crate) address_book: BTreeMap<String, String>,
}

/// A change of many documents' availability. The documents are in the table `bulk_rows`.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct BulkChange {
    pub(crate) owner: Owner,
    pub(crate) availability: Availability,
    pub(crate) tasks: Vec<BulkTask>,
    /// Why it has stopped for now.
    pub(crate) problem: Option<Problem>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Availability {
    Online,
    Offline,
}

/// One of P1's tasks. It is stored before it is sent, so until it is accepted it may or may not
/// have arrived.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct BulkTask {
    pub(crate) id: String,
    pub(crate) accepted: bool,
    /// The positions of its rows.
    pub(crate) items: Vec<u32>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WaitingAudit {
    /// The whole syslog message.
    pub(crate) message: String,
    /// Who fetched the document. Format 1 did not keep it.
    pub(crate) fetched_by: Option<Owner>,
    pub(crate) since: Timestamp,
    pub(crate) refused: bool,
    pub(crate) problem: Option<Problem>,
}

impl Work for BulkChange {
    const KIND: &'static str = "availability";
}

impl Work for WaitingAudit {
    const KIND: &'static str = "audit";
}
