//! Finding out why P1 says no, and telling CeZ.

mod diagnostics;
mod problem_report;
mod redaction;

pub use diagnostics::{Check, Step, Verdict};
pub use problem_report::ReportForm;
