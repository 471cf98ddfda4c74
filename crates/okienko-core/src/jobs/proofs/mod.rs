//! The vaccination desk: find the dose, fetch its proof, and lay it out for paper.

mod batch;
mod list;
mod sheet;

use jiff::Timestamp;
use p1_client::{
    Caller, Client, ErrorKind, Identifier,
    vaccination::{Immunization, Mismatch, Proof, ProofDate, Refusal, VaccinationId},
};
use serde::Serialize;

use self::sheet::{Code, Context};
pub use self::{
    batch::{Batch, BatchSummary, FailedRow},
    list::{IdList, ListSummary},
    sheet::{Layout, Style},
};
use crate::{
    Cause, Error, Job, Problem, Result, Session,
    journal::{Action, Deed},
    text::polish_date,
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

impl Session {
    /// Oldest first.
    pub async fn vaccinations(&self, patient: &Identifier) -> Result<Vec<Immunization>> {
        let deed = Deed::new(Action::ListVaccinations).for_patient(patient);
        self.call(Job::Vaccination, deed, |client, caller| async move {
            client
                .immunizations(&caller, patient)
                .await
                .map_err(|error| match error.kind() {
                    // The query is our assumption, so P1 may well not know it.
                    ErrorKind::Refused { .. }
                    | ErrorKind::Unreadable { .. }
                    | ErrorKind::Unavailable {
                        status: 500 | 501, ..
                    } => Error::from(error).because(Cause::ImmunizationSearchRefused),
                    _ => error.into(),
                })
        })
        .await
    }

    /// `patient` is for the journal, where the id came from their list of vaccinations.
    pub async fn proof(&self, id: &str, patient: Option<&Identifier>) -> Result<Issued> {
        self.allow(Job::Own)?;
        let id: VaccinationId = id
            .parse()
            .map_err(|error| Error::from(error).in_field("id"))?;
        let deed = Deed::new(Action::FetchProof).on(&id);
        let deed = patient.into_iter().fold(deed, Deed::for_patient);
        let key = self.station().config()?.proof_key.map(|key| key.0);
        self.call(Job::Vaccination, deed, |client, caller| async move {
            fetch(&client, &caller, &id, key).await
        })
        .await
    }

    /// One PDF with a page for each proof.
    pub fn proof_pdf<'a>(
        &self,
        proofs: impl IntoIterator<Item = &'a Issued>,
        style: Style,
    ) -> Result<Vec<u8>> {
        self.allow(Job::Vaccination)?;
        let config = self.station().config()?;
        let is_test = matches!(
            config.environment.kind,
            crate::config::EnvironmentKind::Integration
        );
        let mark = if self.station().is_training() {
            Some("SZKOLENIE")
        } else {
            is_test.then_some("TEST")
        };
        Ok(sheet::pdf(
            proofs,
            &Context {
                style,
                clinic: &config.clinic.name,
                mark,
            },
        ))
    }
}

impl Issued {
    pub fn summary(&self) -> ProofSummary {
        let Proof {
            vaccination_id,
            given_names,
            surname_initial,
            birthday,
            vaccine,
            issued,
            valid_until,
            qr,
            ..
        } = self.proof.clone();
        ProofSummary {
            vaccination_id,
            given_names,
            surname_initial,
            birthday,
            vaccine,
            issued: shown(&issued),
            valid_until: shown(&valid_until),
            qr_text: qr.text().into(),
            verified: self.verified,
            warnings: self.warnings(),
        }
    }

    fn warnings(&self) -> Vec<Problem> {
        let expired = self.is_expired().then(|| Cause::ProofExpired {
            date: shown(&self.proof.valid_until),
        });
        expired
            .into_iter()
            .chain((!self.proof.qr.is_recognised()).then_some(Cause::CodeShapeUnknown))
            .map(Into::into)
            .collect()
    }

    fn is_expired(&self) -> bool {
        matches!(self.proof.valid_until, ProofDate::Known(last_day) if last_day < polish_date(Timestamp::now()))
    }
}

async fn fetch(
    client: &Client,
    caller: &Caller,
    id: &VaccinationId,
    key: Option<Vec<u8>>,
) -> Result<Issued> {
    let proof = client
        .vaccination_proof(caller, id)
        .await
        .map_err(|error| match Refusal::of(&error) {
            Some(Refusal::DosesMissing) => Error::from(error).because(Cause::DosesMissing),
            Some(Refusal::NotSigned) => Error::from(error).because(Cause::VaccinationNotSigned),
            Some(Refusal::UnknownVaccination) => Error::from(error)
                .because(Cause::UnknownVaccination)
                .in_field("id"),
            _ => error.into(),
        })?;
    tokio::task::spawn_blocking(move || {
        match key.as_ref().map(|key| proof.check_code(key)) {
            Some(Err(Mismatch::Field(field))) => {
                return Err(Cause::CodeDisagrees {
                    field: field.into(),
                }
                .into());
            }
            Some(Err(_)) => return Err(Cause::CodeDoesNotOpen.into()),
            _ => {}
        }
        Ok(Issued {
            code: Code::of(proof.qr.text()).ok_or(Cause::CodeTooLong)?,
            verified: key.is_some(),
            proof,
        })
    })
    .await?
}

/// As `21.12.2026`.
fn shown(date: &ProofDate) -> String {
    match date {
        ProofDate::Known(date) => date.strftime("%d.%m.%Y").to_string(),
        ProofDate::AsGiven(text) => text.clone(),
    }
}
