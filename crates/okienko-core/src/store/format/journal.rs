//! Entries on their way into the journal.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{EnvironmentKind, Note, Owner, Record, Work};

pub(crate) const JOURNAL_HEAD: Record<JournalHead> = Record::fixed("journal_head");

/// The journal's length and its last hash.
#[derive(Clone, Debug, PartialEq, Default, Serialize, Deserialize)]
pub(crate) struct JournalHead {
    pub(crate) entries: i64,
    pub(crate) hash: String,
}

/// Who did what, for whom and why. A field that does not apply is empty.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct JournalLine {
    pub(crate) login: String,
    pub(crate) role: String,
    pub(crate) action: String,
    pub(crate) patient: String,
    pub(crate) subject: String,
    pub(crate) purpose: String,
    pub(crate) reason: String,
}

/// A job that has begun, and has no result yet.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct OpenEntry {
    pub(crate) begun: Timestamp,
    pub(crate) line: JournalLine,
    /// Set before a write leaves.
    pub(crate) intent: Option<Intent>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Intent {
    pub(crate) environment: EnvironmentKind,
    pub(crate) owner: Owner,
    pub(crate) sent: Timestamp,
    /// Missing where the registry cannot tell whether the write arrived.
    pub(crate) evidence: Option<Evidence>,
}

/// What the registry shows of a document once a write has arrived.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Evidence {
    pub(crate) patient: String,
    pub(crate) unique_id: String,
    pub(crate) sign: Sign,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Sign {
    /// It has an entry with this SHA-1 in lower case, medical event and repository.
    Indexed {
        hash: Option<String>,
        event: Option<String>,
        repository: Option<String>,
    },
    /// It has a version with this id.
    Revised { entry: String },
    /// The version with this id is deprecated.
    Cancelled { entry: String },
}

/// A write that the journal holds as unknown, until the registry has been asked.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct UnsettledWrite {
    pub(crate) line: JournalLine,
    pub(crate) owner: Owner,
    pub(crate) sent: Timestamp,
    pub(crate) evidence: Evidence,
}

impl Work for UnsettledWrite {
    const KIND: &'static str = "unsettled_write";
}

pub(crate) fn lost_writes(environment: EnvironmentKind) -> Note<Vec<LostWrite>> {
    Note::composed(environment.qualify("lost_writes"))
}

/// A write that was unknown, and then turned out never to have reached P1.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct LostWrite {
    pub(crate) login: String,
    pub(crate) action: String,
    pub(crate) unique_id: String,
    pub(crate) sent: Timestamp,
    pub(crate) settled: Timestamp,
}
