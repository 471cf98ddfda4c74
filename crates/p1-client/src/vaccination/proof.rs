//! Asking for a proof, and reading it or the reason why there is none.

use std::fmt;

use jiff::{civil::Date, tz::TimeZone};
use serde_json::Value;

use super::{QrText, ROLES, VaccinationId};
use crate::{
    Caller, Client, ErrorKind, Profile, Scope, dates,
    error::{Error, Result},
    json::Tolerant,
    profile::Key,
    transport::Request,
};

/// A proof as P1 issued it. A field that P1 left out is empty, and `Debug` hides the patient.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    /// The vaccination's id (`szczepienieId`), or the one that was asked for if P1 leaves it out.
    pub vaccination_id: String,
    /// The version of the Immunization resource (`wersjaZasobu`).
    pub version: String,
    /// The day on which the proof was issued (`dataWydania`).
    pub issued: ProofDate,
    /// The patient's given names (`imiona`), joined by spaces.
    pub given_names: String,
    /// The first letter of the surname, which is all of it that a proof holds.
    pub surname_initial: String,
    /// The day and month of birth, as `DD.MM` where P1's spelling is understood.
    pub birthday: String,
    /// The day until which the proof is valid (`dataWaznosciDowodu`).
    pub valid_until: ProofDate,
    /// The vaccine's designation (`danaTechniczna`).
    pub vaccine: String,
    /// What to put in the QR code.
    pub qr: QrText,
}

/// A date on a proof. P1's format is not documented, and a strange one must not lose the proof.
#[derive(Debug, Clone, PartialEq)]
pub enum ProofDate {
    /// A day that was understood. It is displayed in ISO 8601.
    Known(Date),
    /// A spelling that we do not understand, as it came.
    AsGiven(String),
}

/// The refusals that the specification describes. Its list of result codes is not public, so they
/// are recognised by status and wording; anything else stays P1's own message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// P1 does not have every dose of the series.
    DosesMissing,
    /// The record of the vaccination has not been signed.
    NotSigned,
    /// P1 has no vaccination with this id.
    UnknownVaccination,
}

impl Client {
    /// Gets the proof of a vaccination. [`Refusal::of`] tells why P1 gave none.
    ///
    /// A caller whose role is not among [`ROLES`] is refused before anything is sent. The national
    /// proof was reportedly withdrawn in 2021, and whether P1 still issues it is unknown.
    pub async fn vaccination_proof(&self, caller: &Caller, id: &VaccinationId) -> Result<Proof> {
        if !ROLES.contains(&caller.role) {
            return Err(ErrorKind::RoleNotAllowed { role: caller.role }.into());
        }

        let request = Request::get(self.profile().url(Key::ProofPath, &[("id", id.as_str())]));
        self.call_json(caller, Scope::Fhir, request, |body| {
            Proof::read(body, id, self.profile())
        })
        .await
    }
}

impl Proof {
    fn read(body: &Value, asked: &VaccinationId, profile: &Profile) -> Result<Self> {
        let wrapped = body.field("dowodSzczepienia").items().first();
        let proof = wrapped.unwrap_or(body);

        let Some(qr_data) = proof.field("qrData").text() else {
            return Err(Error::unreadable("the proof has no qrData"));
        };
        let qr = match profile.text(Key::QrData) {
            "verbatim" => QrText::verbatim(qr_data),
            _ => QrText::by_shape(qr_data),
        };

        let zone = profile.zone();
        let date = |key| ProofDate::read(proof.field(key), &zone);
        let text = |key| proof.field(key).texts().join(" ");
        let stated_id = proof.field("szczepienieId").text();

        Ok(Self {
            vaccination_id: stated_id.unwrap_or_else(|| asked.to_string()),
            version: text("wersjaZasobu"),
            issued: date("dataWydania"),
            given_names: text("imiona"),
            surname_initial: text("pierwszaLiteraNazwiska"),
            birthday: birthday(&text("skroconaDataUrodzenia")),
            valid_until: date("dataWaznosciDowodu"),
            vaccine: text("danaTechniczna"),
            qr,
        })
    }
}

impl fmt::Debug for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Proof")
            .field("issued", &self.issued)
            .finish_non_exhaustive()
    }
}

impl ProofDate {
    pub(super) fn read(value: &Value, zone: &TimeZone) -> Self {
        match dates::date(value, zone) {
            Some(date) => Self::Known(date),
            None => Self::AsGiven(value.text().unwrap_or_default()),
        }
    }
}

impl fmt::Display for ProofDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Known(date) => fmt::Display::fmt(date, f),
            Self::AsGiven(text) => f.write_str(text),
        }
    }
}

impl Refusal {
    /// The refusal that an error of [`Client::vaccination_proof`] stands for, if it is one of these.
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
            // These are about the caller, even where they speak of a signature.
            401 | 403 => None,
            _ if mentions(&["podpis", "provenance"]) => Some(Self::NotSigned),
            _ if mentions(&["dawk", "dawek"]) => Some(Self::DosesMissing),
            404 => Some(Self::UnknownVaccination),
            _ if mentions(&["nie znaleziono", "nie odnaleziono"]) => Some(Self::UnknownVaccination),
            _ => None,
        }
    }
}

/// A day and month as `DD.MM`, or unchanged if its spelling is not understood.
pub(super) fn birthday(text: &str) -> String {
    understood_birthday(text).unwrap_or_else(|| text.to_owned())
}

/// Reads `DD-MM` with any separator, or `--MM-DD` as Java writes a `MonthDay`.
fn understood_birthday(text: &str) -> Option<String> {
    if let Some(month_first) = text.strip_prefix("--") {
        let (month, day) = month_first.split_once('-')?;
        return day_and_month(day, month);
    }

    let (day, month) = text.trim_end_matches('.').split_once(['-', '.', '/'])?;
    day_and_month(day, month)
}

fn day_and_month(day: &str, month: &str) -> Option<String> {
    let day: u8 = day.parse().ok()?;
    let month: u8 = month.parse().ok()?;
    if !(1..=31).contains(&day) || !(1..=12).contains(&month) {
        return None;
    }

    Some(format!("{day:02}.{month:02}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_birthday_becomes_day_and_month() {
        for spelling in ["07-03", "7.3.", "07/03", "--03-07"] {
            assert_eq!(birthday(spelling), "07.03", "{spelling}");
        }
    }

    #[test]
    fn a_birthday_that_is_not_understood_stays_as_it_came() {
        for spelling in ["", "0703", "03-13", "32-01", "7 marca", "1980-03-07"] {
            assert_eq!(birthday(spelling), spelling);
        }
    }

    #[test]
    fn a_refusal_is_recognised_by_its_status_and_wording() {
        for (status, message, expected) in [
            (400, "Brak PODPISU dawki", Some(Refusal::NotSigned)),
            (404, "Nie znaleziono Provenance", Some(Refusal::NotSigned)),
            (404, "Nie znaleziono dawek", Some(Refusal::DosesMissing)),
            (404, "", Some(Refusal::UnknownVaccination)),
            (200, "Nie odnaleziono", Some(Refusal::UnknownVaccination)),
            (401, "Błędny podpis tokenu", None),
            (400, "Inny błąd", None),
        ] {
            let error = Error::from(ErrorKind::Refused {
                status,
                code: None,
                message: message.to_owned(),
            });
            assert_eq!(Refusal::of(&error), expected, "{status} {message}");
        }
    }
}
