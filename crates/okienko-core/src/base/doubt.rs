//! What a job returns in place of taking a risky step.

use serde::Serialize;

use super::error::Problem;

/// The result of a job that may have doubts. To go on despite them, call the job again and pass
/// their codes as accepted.
#[derive(Debug, Serialize, specta::Type)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
#[must_use]
pub enum Doubted<T> {
    Done(T),
    /// Nothing was sent or changed.
    Doubtful(Vec<Problem>),
}
