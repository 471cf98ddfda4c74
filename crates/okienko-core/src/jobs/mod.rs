//! The user's jobs, a module for each. A job is a function that takes a session.

pub mod attention;
pub mod audit;
pub mod backup;
pub mod certificates;
pub mod diagnostics;
mod dictionary;
pub mod documents;
pub mod journal;
pub mod printing;
pub mod problem_report;
pub mod profile;
pub mod proofs;
pub mod records;
mod registers;
pub mod reports;
pub mod repositories;
pub mod settings;
pub mod staff;
pub mod tables;

use crate::run::supervisor::LastingWork;

/// All that the supervisor drives.
pub(crate) const LASTING_WORK: &[LastingWork] = &[
    reports::ORDERS,
    records::bulk::BULK_CHANGES,
    records::UNSETTLED_WRITES,
    audit::OUTBOX,
];
