//! The vaccination desk: find the dose, fetch its proof, and lay it out for paper.

mod batch;
mod list;
mod sheet;

use std::sync::Arc;

use jiff::Timestamp;
use p1_client::{
    ErrorKind, Identifier,
    vaccination::{Immunization, Mismatch, Proof, ProofDate, Refusal, VaccinationId},
};
use serde::Serialize;
use tokio::task::spawn_blocking;

use self::sheet::{Code, Context};
pub use self::{
    batch::{Batch, BatchSummary, FailedRow, fill_batch},
    list::{IdList, ListSummary},
    sheet::{Layout, Style},
};
use crate::{
    base::{Cause, Error, Field, Language, Problem, Result, text::polish_date},
    run::{Job, Permission, Session},
    station::{
        journal::{Action, Entry},
        settings::EnvironmentKind,
    },
};

/// A proof that may be printed: its code fits, and agrees with its fields where that can be checked.
pub struct Issued {
    proof: Proof,
    code: Code,
    verified: bool,
}

/// A proof's fields as they are printed.
#[derive(Serialize, specta::Type)]
pub struct ProofSummary {
    pub vaccination_id: String,
    pub given_names: String,
    pub surname_initial: String,
    pub birthday: String,
    pub vaccine: String,
    pub issued: String,
    pub valid_until: String,
    pub qr_text: String,
    /// The code was opened with CeZ's key and agrees with the fields.
    pub verified: bool,
    pub warnings: Vec<Problem>,
}

/// A patient's doses, oldest first.
pub async fn vaccinations(session: &Session, patient: &Identifier) -> Result<Vec<Immunization>> {
    let entry = Entry::new(Action::ListVaccinations).for_patient(patient);
    let job = session.attempt(Permission::Vaccination, &entry).await?;

    job.read(entry, |p1| async move {
        let found = p1.client.immunizations(&p1.caller, patient).await;
        found.map_err(explain_failed_search)
    })
    .await
}

/// `patient` is for the journal, where the id came from their list of vaccinations.
pub async fn fetch(
    session: &Session,
    id: &str,
    patient: Option<&Identifier>,
) -> Result<Arc<Issued>> {
    let id: VaccinationId = id
        .parse()
        .map_err(|error| Error::from(error).in_field(Field::Id))?;
    let entry = Entry::new(Action::FetchProof).on(&id).for_patient(patient);
    let job = session.attempt(Permission::Vaccination, &entry).await?;

    fetch_one(&job, entry, &id).await
}

/// One PDF with a page for each proof.
pub async fn pdf(session: &Session, proofs: Vec<Arc<Issued>>, style: Style) -> Result<Vec<u8>> {
    let job = session.start(Permission::Vaccination).await?;
    let clinic = job.config().clinic.name.clone();
    let mark = match job.config().environment.kind {
        EnvironmentKind::Training => Some("SZKOLENIE"),
        EnvironmentKind::Integration => Some("TEST"),
        EnvironmentKind::Production | EnvironmentKind::Custom => None,
    };

    let drawing = spawn_blocking(move || {
        let context = Context {
            style,
            clinic: &clinic,
            mark,
        };
        sheet::pdf(proofs.iter().map(Arc::as_ref), &context)
    });
    Ok(drawing.await?)
}

impl Issued {
    pub fn summary(&self, language: Language) -> ProofSummary {
        let proof = self.proof.clone();

        ProofSummary {
            vaccination_id: proof.vaccination_id,
            given_names: proof.given_names,
            surname_initial: proof.surname_initial,
            birthday: proof.birthday,
            vaccine: proof.vaccine,
            issued: shown(&proof.issued),
            valid_until: shown(&proof.valid_until),
            qr_text: proof.qr.text().into(),
            verified: self.verified,
            warnings: self.warnings(language),
        }
    }

    /// `key` is CeZ's, where the administrator has given it.
    fn checked(proof: Proof, key: Option<&[u8]>) -> Result<Self> {
        match key.map(|key| proof.check_code(key)) {
            Some(Err(Mismatch::Field(field))) => {
                return Err(Cause::CodeDisagrees {
                    field: field.into(),
                }
                .into());
            }
            Some(Err(_)) => return Err(Cause::CodeDoesNotOpen.into()),
            Some(Ok(_)) | None => {}
        }

        Ok(Self {
            code: Code::of(proof.qr.text()).ok_or(Cause::CodeTooLong)?,
            verified: key.is_some(),
            proof,
        })
    }

    fn warnings(&self, language: Language) -> Vec<Problem> {
        let mut warnings = Vec::new();

        if self.is_expired() {
            let date = shown(&self.proof.valid_until);
            warnings.push(Cause::ProofExpired { date }.problem(language));
        }
        if !self.proof.qr.is_recognised() {
            warnings.push(Cause::CodeShapeUnknown.problem(language));
        }
        warnings
    }

    fn is_expired(&self) -> bool {
        let today = polish_date(Timestamp::now());
        matches!(self.proof.valid_until, ProofDate::Known(last_day) if last_day < today)
    }
}

async fn fetch_one(job: &Job, entry: Entry, id: &VaccinationId) -> Result<Arc<Issued>> {
    let key = job.config().proof_key.clone();

    job.read(entry, |p1| async move {
        let proof = p1
            .client
            .vaccination_proof(&p1.caller, id)
            .await
            .map_err(explain_refusal)?;

        let issued = spawn_blocking(move || Issued::checked(proof, key.as_deref())).await??;
        Ok(Arc::new(issued))
    })
    .await
}

/// The query is our assumption, so P1 may well not know it.
fn explain_failed_search(error: p1_client::Error) -> Error {
    match error.kind() {
        ErrorKind::Refused { .. }
        | ErrorKind::Unreadable { .. }
        | ErrorKind::Unavailable {
            status: 500 | 501, ..
        } => Error::from(error).because(Cause::ImmunizationSearchRefused),
        _ => error.into(),
    }
}

fn explain_refusal(error: p1_client::Error) -> Error {
    let refusal = Refusal::of(&error);
    let error = Error::from(error);

    match refusal {
        Some(Refusal::DosesMissing) => error.because(Cause::DosesMissing),
        Some(Refusal::NotSigned) => error.because(Cause::VaccinationNotSigned),
        Some(Refusal::UnknownVaccination) => {
            error.because(Cause::UnknownVaccination).in_field(Field::Id)
        }
        _ => error,
    }
}

/// As `21.12.2026`.
fn shown(date: &ProofDate) -> String {
    match date {
        ProofDate::Known(date) => date.strftime("%d.%m.%Y").to_string(),
        ProofDate::AsGiven(text) => text.clone(),
    }
}
