use std::fmt;

use jiff::{civil::Date, tz::TimeZone};
use serde_json::Value;

use super::{QrText, ROLES, VaccinationId};
use crate::{
    Caller, Client, ErrorKind, Scope, dates,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// A proof as P1 issued it. A field that P1 left out is empty.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    pub vaccination_id: String,
    pub version: String,
    pub issued: ProofDate,
    pub given_names: String,
    pub surname_initial: String,
    /// Day and month, as `DD.MM` where P1's spelling is understood.
    pub birthday: String,
    pub valid_until: ProofDate,
    pub vaccine: String,
    pub qr: QrText,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ProofDate {
    Known(Date),
    /// A spelling that we do not understand, as it came.
    AsGiven(String),
}

/// The refusals that the specification describes. Its list of result codes is not public, so they
/// are recognised by status and wording; anything else stays P1's own message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    DosesMissing,
    NotSigned,
    UnknownVaccination,
}

impl Client {
    pub async fn vaccination_proof(&self, caller: &Caller, id: &VaccinationId) -> Result<Proof> {
        if !ROLES.contains(&caller.role) {
            return Err(ErrorKind::RoleNotAllowed { role: caller.role }.into());
        }
        let request = Request::get(self.profile().url(Key::ProofPath, &[("id", id.as_str())]));
        self.call_json(caller, Scope::Fhir, request, |body| {
            self.read_proof(body, id)
        })
        .await
    }

    fn read_proof(&self, body: &Value, asked: &VaccinationId) -> Result<Proof> {
        let proof = body
            .field("dowodSzczepienia")
            .items()
            .first()
            .unwrap_or(body);
        let data = proof
            .field("qrData")
            .text()
            .ok_or_else(|| Error::unreadable("the proof has no qrData"))?;
        let zone = self.profile().zone();
        let text = |key| {
            proof
                .field(key)
                .items()
                .iter()
                .filter_map(Value::text)
                .collect::<Vec<_>>()
                .join(" ")
        };
        Ok(Proof {
            vaccination_id: proof
                .field("szczepienieId")
                .text()
                .unwrap_or_else(|| asked.to_string()),
            version: text("wersjaZasobu"),
            issued: ProofDate::read(proof.field("dataWydania"), &zone),
            given_names: text("imiona"),
            surname_initial: text("pierwszaLiteraNazwiska"),
            birthday: birthday(&text("skroconaDataUrodzenia")),
            valid_until: ProofDate::read(proof.field("dataWaznosciDowodu"), &zone),
            vaccine: text("danaTechniczna"),
            qr: match self.profile().text(Key::QrData) {
                "verbatim" => QrText::verbatim(data),
                _ => QrText::by_shape(data),
            },
        })
    }
}

impl ProofDate {
    pub(super) fn read(value: &Value, zone: &TimeZone) -> Self {
        dates::date(value, zone).map_or_else(
            || Self::AsGiven(value.text().unwrap_or_default()),
            Self::Known,
        )
    }
}

/// A known date in ISO 8601.
impl fmt::Display for ProofDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(date) => date.fmt(f),
            Self::AsGiven(text) => f.write_str(text),
        }
    }
}

impl fmt::Debug for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Proof")
            .field("issued", &self.issued)
            .finish_non_exhaustive()
    }
}

impl Refusal {
    pub fn of(error: &Error) -> Option<Self> {
        let ErrorKind::Refused {
            status,
            code,
            message,
        } = error.kind()
        else {
            return None;
        };
        let words = format!("{} {message}", code.as_deref().unwrap_or_default()).to_lowercase();
        let mentions = |stems: &[&str]| stems.iter().any(|stem| words.contains(stem));
        match status {
            401 | 403 => None,
            _ if mentions(&["podpis", "provenance"]) => Some(Self::NotSigned),
            _ if mentions(&["dawk", "dawek"]) => Some(Self::DosesMissing),
            404 => Some(Self::UnknownVaccination),
            _ => {
                mentions(&["nie znaleziono", "nie odnaleziono"]).then_some(Self::UnknownVaccination)
            }
        }
    }
}

/// `DD-MM` with any separator, or `--MM-DD` as Java writes a `MonthDay`.
pub(super) fn birthday(text: &str) -> String {
    let parts = match text.strip_prefix("--") {
        Some(month_first) => month_first.split_once('-').map(|(month, day)| (day, month)),
        None => text.trim_end_matches('.').split_once(['-', '.', '/']),
    };
    match parts.map(|(day, month)| (day.parse::<u8>(), month.parse::<u8>())) {
        Some((Ok(day @ 1..=31), Ok(month @ 1..=12))) => format!("{day:02}.{month:02}"),
        _ => text.to_owned(),
    }
}
