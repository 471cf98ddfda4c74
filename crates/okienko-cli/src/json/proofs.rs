//! The answers of the `proof` commands.

use std::path::Path;

use okienko_core::{
    jobs::proofs::{self, BatchSummary, ProofSummary},
    p1::vaccination::Immunization,
};
use serde::Serialize;

use super::{PathText, Problem, list};

/// The answer of `proof find`.
#[derive(Serialize)]
pub(crate) struct Vaccinations<'a> {
    pub(crate) vaccinations: &'a [Immunization],
}

/// The answer of `proof get`.
#[derive(Serialize)]
pub(crate) struct DeliveredProof<'a> {
    /// Null if it was only printed.
    pub(crate) file: Option<PathText>,
    pub(crate) proof: Proof<'a>,
}

#[derive(Serialize)]
pub(crate) struct Proof<'a> {
    vaccination_id: &'a str,
    given_names: &'a str,
    surname_initial: &'a str,
    birthday: &'a str,
    vaccine: &'a str,
    issued: &'a str,
    valid_until: &'a str,
    qr_text: &'a str,
    verified: bool,
    warnings: Vec<Problem>,
}

/// The answer of `proof batch`.
#[derive(Serialize)]
pub(crate) struct DeliveredBatch<'a> {
    total: usize,
    pages: usize,
    failures: Vec<FailedRow<'a>>,
    warnings: Vec<FailedRow<'a>>,
    /// Null if nothing was saved.
    file: Option<PathText>,
}

/// The answer of `proof batch --check`.
#[derive(Serialize)]
pub(crate) struct CheckedList<'a> {
    pub(crate) ids: &'a [&'a str],
    pub(crate) failures: Vec<FailedRow<'a>>,
}

#[derive(Serialize)]
pub(crate) struct FailedRow<'a> {
    row: u32,
    id: &'a str,
    error: Problem,
}

impl<'a> From<&'a ProofSummary> for Proof<'a> {
    fn from(proof: &'a ProofSummary) -> Self {
        Self {
            vaccination_id: &proof.vaccination_id,
            given_names: &proof.given_names,
            surname_initial: &proof.surname_initial,
            birthday: &proof.birthday,
            vaccine: &proof.vaccine,
            issued: &proof.issued,
            valid_until: &proof.valid_until,
            qr_text: &proof.qr_text,
            verified: proof.verified,
            warnings: list(&proof.warnings),
        }
    }
}

impl<'a> DeliveredBatch<'a> {
    pub(crate) fn of(summary: &'a BatchSummary, file: Option<&Path>) -> Self {
        Self {
            total: summary.total,
            pages: summary.pages,
            failures: list(&summary.failures),
            warnings: list(&summary.warnings),
            file: file.map(PathText::of),
        }
    }
}

impl<'a> From<&'a proofs::FailedRow> for FailedRow<'a> {
    fn from(row: &'a proofs::FailedRow) -> Self {
        Self {
            row: row.row,
            id: &row.id,
            error: Problem::from(&row.error),
        }
    }
}
