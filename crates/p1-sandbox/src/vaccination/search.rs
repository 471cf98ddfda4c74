//! The FHIR search for a patient's Immunization resources.

use std::collections::HashMap;

use axum::{
    Json,
    extract::Query,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use serde_json::{Value, json};

use super::doses::Dose;
use crate::{
    oauth::{Scope, authorise},
    patients::PESEL_ROOT,
    refusal::Refusal,
    state::Shared,
};

/// A page is so small that a client has to follow the links even for two doses.
const PAGE_SIZE: usize = 1;

pub(super) async fn answer(
    state: Shared,
    Query(query): Query<HashMap<String, String>>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    authorise(&state, &headers, Scope::Vaccinations)?;
    if !state.settings().immunization_search {
        return Ok(not_supported());
    }

    let patient = query
        .get("plpatient")
        .and_then(|value| value.strip_prefix("urn:oid:")?.split_once('|'));
    let Some((root, number)) = patient else {
        return Ok(not_supported());
    };
    let doses = match root {
        PESEL_ROOT => Dose::all_of(number),
        _ => Vec::new(),
    };

    let offset: usize = query
        .get("_offset")
        .and_then(|offset| offset.parse().ok())
        .unwrap_or(0);
    let entries: Vec<Value> = doses
        .iter()
        .skip(offset)
        .take(PAGE_SIZE)
        .map(|dose| json!({ "resource": immunization(dose) }))
        .collect();

    let mut links = Vec::new();
    let next_offset = offset.saturating_add(PAGE_SIZE);
    if next_offset < doses.len() {
        let url = format!(
            "{}/fhir/Immunization?plpatient=urn:oid:{root}%7C{number}&_offset={next_offset}",
            state.url(),
        );
        links.push(json!({ "relation": "next", "url": url }));
    }

    let bundle = json!({
        "resourceType": "Bundle",
        "type": "searchset",
        "total": doses.len(),
        "link": links,
        "entry": entries,
    });
    let headers = [("content-type", "application/fhir+json")];
    Ok((headers, bundle.to_string()).into_response())
}

fn not_supported() -> Response {
    let outcome = json!({
        "resourceType": "OperationOutcome",
        "issue": [{
            "severity": "error",
            "code": "not-supported",
            "diagnostics": "Nieznany parametr wyszukiwania",
        }],
    });
    (StatusCode::BAD_REQUEST, Json(outcome)).into_response()
}

fn immunization(dose: &Dose) -> Value {
    // First doses were given in April and second ones in May, each patient's on their own day.
    let month = 3 + dose.number;
    let day = 10 + dose.patient_number;

    json!({
        "resourceType": "Immunization",
        "id": dose.id().to_string(),
        "status": "completed",
        "vaccineCode": { "coding": [{ "code": dose.vaccine.code, "display": dose.vaccine.name }] },
        "occurrenceDateTime": format!("2021-{month:02}-{day}T10:30:00+02:00"),
        "protocolApplied": [{
            "doseNumberPositiveInt": dose.number,
            "seriesDosesPositiveInt": dose.vaccine.prescribed_doses,
        }],
    })
}
