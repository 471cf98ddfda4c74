//! The proof service and the search for Immunization resources.

use std::{collections::HashMap, sync::Arc};

use axum::{
    Json, Router,
    extract::{Path, Query},
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::get,
};
use base64::prelude::*;
use jiff::ToSpan;
use num_bigint::BigUint;
use serde_json::{Value, json};
use x509_parser::der_parser::parse_der;

use crate::{
    PATIENTS, Patient,
    oauth::{Refusal, authorise},
    patients::PESEL_ROOT,
    state::{Shared, State, in_poland},
};

const ROLES: [&str; 7] = ["LEK", "FEL", "LEKD", "PIEL", "POL", "RAT", "PROF"];
const PAGE_SIZE: usize = 1;

/// A course of doses. The ids of the n-th patient's doses are n001, n002 and so on.
struct Course {
    patient: &'static Patient,
    vaccine: (&'static str, &'static str),
    given: u32,
    prescribed: u32,
}

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/sws/dowod-szczepienia/{id}", get(proof))
        .route("/fhir/Immunization", get(search))
}

fn course(patient: &'static Patient) -> Option<Course> {
    let (vaccine, given, prescribed) = match patient.case {
        "complete" | "not_signed" => (("EU/1/20/1528", "Comirnaty"), 2, 2),
        "dose_missing" => (("EU/1/20/1528", "Comirnaty"), 1, 2),
        "cyrillic" => (("EU/1/20/1525", "Jcovden"), 1, 1),
        "expired" => (("EU/1/20/1507", "Spikevax"), 2, 2),
        _ => return None,
    };
    Some(Course {
        patient,
        vaccine,
        given,
        prescribed,
    })
}

/// Ids from 100000 to 199999 exist too, for trying lists. Those that end in 13 lack a dose.
fn dose(id: &str) -> Option<(Course, u32)> {
    match id
        .parse::<u32>()
        .ok()
        .filter(|number| number.to_string() == id)?
    {
        number @ 100_000..=199_999 if number % 100 == 13 => Some((course(&PATIENTS[1])?, 1)),
        100_000..=199_999 => Some((course(&PATIENTS[0])?, 2)),
        number => {
            let course = course(PATIENTS.get((number as usize / 1000).checked_sub(1)?)?)?;
            (1..=course.given)
                .contains(&(number % 1000))
                .then_some((course, number % 1000))
        }
    }
}

async fn proof(
    state: Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    if !ROLES.contains(&authorise(&state, &headers, "fhir")?.user_role.as_str()) {
        return Err(Refusal(
            StatusCode::FORBIDDEN,
            "BRAK_UPRAWNIEN",
            "Rola nie ma uprawnień do operacji".into(),
        ));
    }
    let (course, number) = dose(&id).ok_or(Refusal(
        StatusCode::NOT_FOUND,
        "BRAK_DANYCH",
        "Nie znaleziono szczepienia".into(),
    ))?;
    let refuse = |message: &str| {
        Err(Refusal(
            StatusCode::UNPROCESSABLE_ENTITY,
            "BLAD_WALIDACJI",
            message.into(),
        ))
    };
    if number < course.prescribed {
        return refuse("Nie przyjęto wszystkich dawek szczepienia");
    }
    if course.patient.case == "not_signed" {
        return refuse("Szczepienie nie zostało podpisane");
    }
    let today = in_poland(state.now()).date();
    let valid_until = if course.patient.case == "expired" {
        today - 30.days()
    } else {
        today + 1.year()
    };
    let Patient {
        pesel,
        given_names,
        family_name,
        ..
    } = course.patient;
    let initial: String = family_name.chars().take(1).collect();
    let birthday = format!(
        "{}-{:02}",
        &pesel[4..6],
        pesel[2..4].parse::<u8>().unwrap_or(0) % 20
    );
    let vaccine = course.vaccine.0;
    let [issued, until] = [today, valid_until].map(|date| date.strftime("%d-%m-%Y").to_string());
    let content = format!("{id};1;{issued};{given_names};{initial};{birthday};{until};{vaccine}");
    let code = format!(
        "1;{}",
        BASE64_STANDARD.encode(seal(&state, content.as_bytes()).expect("an RSA key"))
    );
    Ok(Json(json!({
        "wynik": { "major": "urn:csioz:p1:kod:major:Sukces", "minor": null, "komunikat": null, "status": 200 },
        "dowodSzczepienia": {
            "szczepienieId": id, "wersjaZasobu": 1, "dataWydania": today, "imiona": given_names,
            "pierwszaLiteraNazwiska": initial, "skroconaDataUrodzenia": birthday, "dataWaznosciDowodu": valid_until,
            "danaTechniczna": vaccine, "qrData": BASE64_STANDARD.encode(code),
        },
    })))
}

/// PKCS#1 v1.5 block type 1 over the content itself, by the Chinese remainder theorem.
fn seal(state: &State, content: &[u8]) -> Option<Vec<u8>> {
    let (_, pkcs8) = parse_der(state.pki.signer.serialized_der()).ok()?;
    let (_, key) = parse_der(pkcs8.as_sequence().ok()?.get(2)?.as_slice().ok()?).ok()?;
    let part = |at: usize| {
        Some(BigUint::from_bytes_be(
            key.as_sequence().ok()?.get(at)?.as_slice().ok()?,
        ))
    };
    let (p, q) = (part(4)?, part(5)?);
    let block = BigUint::from_bytes_be(
        &[&[1], &vec![0xff; 253 - content.len()][..], &[0], content].concat(),
    );
    let (by_p, by_q) = (block.modpow(&part(6)?, &p), block.modpow(&part(7)?, &q));
    let sealed = ((by_p + &p - &by_q % &p) * part(8)? % &p * q + by_q).to_bytes_be();
    Some([vec![0; 256 - sealed.len()], sealed].concat())
}

async fn search(
    state: Shared,
    Query(query): Query<HashMap<String, String>>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    authorise(&state, &headers, "fhir")?;
    let subject = query
        .get("plpatient")
        .and_then(|value| value.strip_prefix("urn:oid:")?.split_once('|'));
    let Some((root, number)) = subject.filter(|_| state.settings().immunization_search) else {
        let issue = json!({ "severity": "error", "code": "not-supported", "diagnostics": "Nieznany parametr wyszukiwania" });
        let outcome = json!({ "resourceType": "OperationOutcome", "issue": [issue] });
        return Ok((StatusCode::BAD_REQUEST, Json(outcome)).into_response());
    };
    let found = (1..)
        .zip(PATIENTS)
        .find(|(_, patient)| root == PESEL_ROOT && patient.pesel == number);
    let doses: Vec<Value> = found
        .into_iter()
        .flat_map(|(place, patient)| resources(place, patient))
        .collect();
    let offset = query
        .get("_offset")
        .and_then(|offset| offset.parse().ok())
        .unwrap_or(0usize)
        .min(doses.len());
    let next = format!(
        "{}/fhir/Immunization?plpatient=urn:oid:{root}%7C{number}&_offset={}",
        state.url(),
        offset + PAGE_SIZE
    );
    let links = Vec::from_iter(
        (offset + PAGE_SIZE < doses.len()).then(|| json!({ "relation": "next", "url": next })),
    );
    let entries: Vec<_> = doses
        .iter()
        .skip(offset)
        .take(PAGE_SIZE)
        .map(|dose| json!({ "resource": dose }))
        .collect();
    let bundle = json!({ "resourceType": "Bundle", "type": "searchset", "total": doses.len(), "link": links, "entry": entries });
    Ok((
        [("content-type", "application/fhir+json")],
        bundle.to_string(),
    )
        .into_response())
}

fn resources(place: u32, patient: &'static Patient) -> Vec<Value> {
    let Some(Course {
        vaccine: (code, name),
        given,
        prescribed,
        ..
    }) = course(patient)
    else {
        return Vec::new();
    };
    let resource = |dose: u32| {
        json!({
            "resourceType": "Immunization", "id": (place * 1000 + dose).to_string(), "status": "completed",
            "vaccineCode": { "coding": [{ "code": code, "display": name }] },
            "occurrenceDateTime": format!("2021-0{}-1{place}T10:30:00+02:00", dose + 3),
            "protocolApplied": [{ "doseNumberPositiveInt": dose, "seriesDosesPositiveInt": prescribed }],
        })
    };
    (1..=given).rev().map(resource).collect()
}
