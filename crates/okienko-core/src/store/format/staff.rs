//! Accounts, and whose work something is.

use serde::{Deserialize, Serialize};

use super::Record;

pub(crate) const RECOVERY_CODE_HASH: Record<String> = Record::fixed("recovery_code");

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Member {
    pub(crate) login: String,
    pub(crate) given_name: String,
    pub(crate) family_name: String,
    pub(crate) admin: bool,
    pub(crate) disabled: bool,
    pub(crate) posts: Vec<Post>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Post {
    pub(crate) role: String,
    pub(crate) id: String,
    pub(crate) workplace: Option<String>,
    pub(crate) workplace_name: Option<String>,
}

/// In whose name, and in which of their posts, lasting work is done.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Owner {
    pub(crate) login: String,
    pub(crate) role: String,
    pub(crate) id: String,
    pub(crate) workplace: Option<String>,
    /// The login of an assistant's principal.
    pub(crate) acting_for: Option<String>,
}

/// Wrong guesses in a row.
#[derive(Clone, Copy)]
pub(crate) struct Guesses {
    pub(crate) count: u32,
    /// In Unix seconds.
    pub(crate) last: i64,
}
