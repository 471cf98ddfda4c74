//! The e-Profil. Its access rules are the specification's; its operations are invented.
//!
//! The operations name their patient in the path, in a header and in the body, so that a client is
//! tried with each.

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
use uuid::Uuid;

use crate::{
    PATIENTS,
    http::header,
    oauth::{Scope, authorise},
    patients::PESEL_ROOT,
    pdf,
    refusal::Refusal,
    state::{Shared, State},
};

/// The OpenAPI file of the invented operations.
pub const PROFILE_DESCRIPTION: &str = include_str!("description.yaml");

const PAGE_SIZE: usize = 20;
const PRESCRIPTION_COUNT: usize = 27;
const DOCTOR: &str = "lek. Ewa Testowa";
/// The length of a UUID with its hyphens, which is the only form that is accepted.
const UUID_LENGTH: usize = 36;

/// What every patient is prescribed, once a month.
const MEDICINES: [Medicine; 3] = [
    Medicine {
        name: "Bisoprolol 5 mg",
        dosage: "1 × 1 rano",
    },
    Medicine {
        name: "Apiksaban 5 mg",
        dosage: "2 × 1",
    },
    Medicine {
        name: "Ramipryl 10 mg",
        dosage: "1 × 1 wieczorem",
    },
];

struct Medicine {
    name: &'static str,
    dosage: &'static str,
}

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

/// Checks that a request may see this patient. Only those who chose the clinic for primary care
/// are open to it, and only for continuing their treatment.
fn check_access(state: &State, headers: &HeaderMap, pesel: &str) -> Result<(), Refusal> {
    let grant = authorise(state, headers, Scope::Profile)?;

    let event = header(headers, "uuidZdarzeniaInicjujacego").unwrap_or_default();
    if event.len() != UUID_LENGTH || Uuid::parse_str(event).is_err() {
        return Err(Refusal::new(
            StatusCode::BAD_REQUEST,
            "BLAD_WALIDACJI",
            "Brak poprawnego nagłówka uuidZdarzeniaInicjujacego",
        ));
    }

    let has_declared = PATIENTS
        .iter()
        .any(|patient| patient.pesel == pesel && patient.has_declared());
    let continues_treatment = grant.purpose.as_deref() == Some("CONTT");
    if !has_declared || !continues_treatment {
        return Err(Refusal::forbidden("Brak uprawnień do danych pacjenta"));
    }

    Ok(())
}

async fn prescriptions(
    state: Shared,
    Path(pesel): Path<String>,
    Query(query): Query<HashMap<String, String>>,
    headers: HeaderMap,
) -> Answer {
    check_access(&state, &headers, &pesel)?;

    let mut found: Vec<Value> = (0..PRESCRIPTION_COUNT).map(prescription).collect();
    if let Some(status) = query.get("status") {
        found.retain(|item| item["status"] == *status);
    }
    if let Some(first_day) = query.get("dataOd") {
        found.retain(|item| item["dataWystawienia"].as_str() >= Some(first_day.as_str()));
    }

    let page_number: usize = query
        .get("strona")
        .and_then(|number| number.parse().ok())
        .unwrap_or(1);
    let page = found.chunks(PAGE_SIZE).nth(page_number.saturating_sub(1));

    Ok(Json(json!({
        "liczbaWszystkich": found.len(),
        "recepty": page.unwrap_or_default(),
    })))
}

/// A prescription, counted from the latest. Only the last month's have not been dispensed.
fn prescription(index: usize) -> Value {
    let medicine = &MEDICINES[index % MEDICINES.len()];
    let months_ago = (index / MEDICINES.len()) as i64;
    let status = match months_ago {
        0 => "WYSTAWIONA",
        _ => "ZREALIZOWANA",
    };

    json!({
        "numerRecepty": format!("R-{}", 1000 + index),
        "dataWystawienia": date(2026, 12, 1) - months_ago.months(),
        "wystawca": DOCTOR,
        "lek": medicine.name,
        "dawkowanie": medicine.dosage,
        "status": status,
    })
}

async fn printout(
    state: Shared,
    Path((pesel, number)): Path<(String, String)>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    check_access(&state, &headers, &pesel)?;

    let title = format!("Recepta {number}");
    let file = pdf::of_lines(&[
        "SZKOLENIE: przykład wymyślony przez autorów Okienka",
        title.as_str(),
        DOCTOR,
    ]);
    Ok(([("content-type", "application/pdf")], file).into_response())
}

async fn notifications(state: Shared, Path(pesel): Path<String>, headers: HeaderMap) -> Answer {
    check_access(&state, &headers, &pesel)?;

    Ok(Json(json!([{
        "czas": "2026-12-01T08:15:00Z",
        "tresc": "Zbliża się termin szczepienia przypominającego.",
    }])))
}

async fn referrals(state: Shared, headers: HeaderMap) -> Answer {
    let patient = header(&headers, "x-pacjent-id").and_then(|id| id.split_once(':'));
    let pesel = match patient {
        Some((PESEL_ROOT, pesel)) => pesel,
        _ => "",
    };
    check_access(&state, &headers, pesel)?;

    Ok(Json(json!([
        {
            "dataWystawienia": "2026-10-05",
            "wystawca": DOCTOR,
            "poradnia": "Poradnia kardiologiczna",
            "pilne": true,
        },
        {
            "dataWystawienia": "2024-10-14",
            "wystawca": DOCTOR,
            "poradnia": "Poradnia ortopedyczna",
            "pilne": false,
        },
    ])))
}

async fn events(state: Shared, headers: HeaderMap, Json(body): Json<Value>) -> Answer {
    let patient = &body["pacjent"];
    let pesel = match patient["root"].as_str() {
        Some(PESEL_ROOT) => patient["extension"].as_str().unwrap_or_default(),
        _ => "",
    };
    check_access(&state, &headers, pesel)?;

    Ok(Json(json!([
        { "data": "2026-10-05", "nazwa": "Porada w POZ" },
        {
            "data": "2026-03-15",
            "nazwa": "Hospitalizacja",
            "skladowe": [
                { "data": "2026-03-15", "nazwa": "Kardiowersja farmakologiczna" },
                { "data": "2026-03-16", "nazwa": "Echo serca" },
            ],
        },
    ])))
}
