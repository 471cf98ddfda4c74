//! The e-Profil. Its access rules are the specification's; its operations are invented.

use std::{collections::HashMap, sync::Arc};

use axum::{
    Json, Router,
    extract::{Path, Query},
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::{get, post},
};
use jiff::{ToSpan, civil::date};
use serde_json::{Value, json};

use crate::{
    PATIENTS,
    oauth::{Refusal, authorise},
    patients::PESEL_ROOT,
    pdf,
    state::{Shared, State},
};

/// The OpenAPI file of the invented operations.
pub const PROFILE_DESCRIPTION: &str = include_str!("description.yaml");
const PAGE: usize = 20;
const DOCTOR: &str = "lek. Ewa Testowa";

type Answer = Result<Json<Value>, Refusal>;

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/przyklad/pacjenci/{pesel}/recepty", get(prescriptions))
        .route(
            "/przyklad/pacjenci/{pesel}/recepty/{number}/wydruk",
            get(printout),
        )
        .route(
            "/przyklad/pacjenci/{pesel}/powiadomienia",
            get(notifications),
        )
        .route("/przyklad/skierowania", get(referrals))
        .route("/przyklad/zdarzenia/wyszukaj", post(events))
}

/// Only the patients who chose the clinic for primary care are open to it.
fn admit(state: &State, headers: &HeaderMap, pesel: &str) -> Result<(), Refusal> {
    let grant = authorise(state, headers, "epp")?;
    let event = headers
        .get("uuidZdarzeniaInicjujacego")
        .and_then(|value| value.to_str().ok());
    if !event.is_some_and(|event| event.len() == 36 && uuid::Uuid::parse_str(event).is_ok()) {
        return Err(Refusal(
            StatusCode::BAD_REQUEST,
            "BLAD_WALIDACJI",
            "Brak poprawnego nagłówka uuidZdarzeniaInicjujacego".into(),
        ));
    }
    let has_declared = PATIENTS
        .iter()
        .any(|patient| patient.pesel == pesel && patient.has_declared());
    let is_admitted = has_declared && grant.purpose.as_deref() == Some("CONTT");
    is_admitted.then_some(()).ok_or(Refusal(
        StatusCode::FORBIDDEN,
        "BRAK_UPRAWNIEN",
        "Brak uprawnień do danych pacjenta".into(),
    ))
}

async fn prescriptions(
    state: Shared,
    Path(pesel): Path<String>,
    Query(query): Query<HashMap<String, String>>,
    headers: HeaderMap,
) -> Answer {
    admit(&state, &headers, &pesel)?;
    let prescription = |number: usize| {
        let (medicine, dosage) = [
            ("Bisoprolol 5 mg", "1 × 1 rano"),
            ("Apiksaban 5 mg", "2 × 1"),
            ("Ramipryl 10 mg", "1 × 1 wieczorem"),
        ][number % 3];
        json!({
            "numerRecepty": format!("R-{}", 1000 + number), "dataWystawienia": date(2026, 12, 1) - (number as i64 / 3).months(), "wystawca": DOCTOR,
            "lek": medicine, "dawkowanie": dosage, "status": if number < 3 { "WYSTAWIONA" } else { "ZREALIZOWANA" },
        })
    };
    let is_wanted = |item: &Value| {
        query
            .get("status")
            .is_none_or(|status| item["status"] == **status)
            && query
                .get("dataOd")
                .is_none_or(|from| item["dataWystawienia"].as_str() >= Some(from))
    };
    let all: Vec<Value> = (0..27).map(prescription).filter(is_wanted).collect();
    let page = query
        .get("strona")
        .and_then(|page| page.parse::<usize>().ok())
        .unwrap_or(1)
        .saturating_sub(1);
    Ok(Json(
        json!({ "liczbaWszystkich": all.len(), "recepty": all.chunks(PAGE).nth(page).unwrap_or_default() }),
    ))
}

async fn printout(
    state: Shared,
    Path((pesel, number)): Path<(String, String)>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    admit(&state, &headers, &pesel)?;
    Ok((
        [("content-type", "application/pdf")],
        pdf::of_lines([
            "SZKOLENIE: przykład wymyślony przez autorów Okienka".into(),
            format!("Recepta {number}"),
            DOCTOR.into(),
        ]),
    )
        .into_response())
}

async fn notifications(state: Shared, Path(pesel): Path<String>, headers: HeaderMap) -> Answer {
    admit(&state, &headers, &pesel)?;
    Ok(Json(
        json!([{ "czas": "2026-12-01T08:15:00Z", "tresc": "Zbliża się termin szczepienia przypominającego." }]),
    ))
}

async fn referrals(state: Shared, headers: HeaderMap) -> Answer {
    let patient = headers.get("x-pacjent-id").and_then(|value| {
        value
            .to_str()
            .ok()?
            .strip_prefix(PESEL_ROOT)?
            .strip_prefix(':')
    });
    admit(&state, &headers, patient.unwrap_or_default())?;
    Ok(Json(json!([
        { "dataWystawienia": "2026-10-05", "wystawca": DOCTOR, "poradnia": "Poradnia kardiologiczna", "pilne": true },
        { "dataWystawienia": "2024-10-14", "wystawca": DOCTOR, "poradnia": "Poradnia ortopedyczna", "pilne": false },
    ])))
}

async fn events(state: Shared, headers: HeaderMap, Json(body): Json<Value>) -> Answer {
    admit(
        &state,
        &headers,
        body["pacjent"]["extension"]
            .as_str()
            .filter(|_| body["pacjent"]["root"] == PESEL_ROOT)
            .unwrap_or_default(),
    )?;
    let parts = json!([{ "data": "2026-03-15", "nazwa": "Kardiowersja farmakologiczna" }, { "data": "2026-03-16", "nazwa": "Echo serca" }]);
    Ok(Json(
        json!([{ "data": "2026-10-05", "nazwa": "Porada w POZ" }, { "data": "2026-03-15", "nazwa": "Hospitalizacja", "skladowe": parts }]),
    ))
}
