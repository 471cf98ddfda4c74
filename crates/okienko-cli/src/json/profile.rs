//! The answers of the `epp` commands. That of `epp call` is P1's own reply.

use serde::Serialize;

/// The answer of every `epp` command but `call`.
#[derive(Serialize)]
pub(crate) struct Operations<'a> {
    /// The ids of those that are offered.
    pub(crate) operations: Vec<&'a str>,
    /// Each is an id, an error's code or `POST`, and the reason.
    pub(crate) left_out: &'a [[String; 3]],
}
