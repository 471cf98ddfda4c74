//! The report service, with the specification's own inconsistencies: a number in lists and a UUID
//! in the order's reply, a padded status, JSON where a file is not ready.

mod catalogue;
mod content;
mod generation;
mod order;
mod parameter;

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::Path,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::get,
};
use jiff::SignedDuration;
use serde_json::{Value, json};
use uuid::Uuid;

pub(crate) use self::generation::Generation;
use self::{catalogue::Report, generation::Status, order::Order};
use crate::{
    oauth::{Scope, authorise},
    refusal::Refusal,
    state::{Shared, State, in_poland, lock},
};

/// How far back each of the two lists of generations reaches.
const RECENT: SignedDuration = SignedDuration::from_hours(24 * 7);
const HISTORY: SignedDuration = SignedDuration::from_hours(24 * 365);

type Answer = Result<Json<Value>, Refusal>;

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/raport-ext/katalogRaportow", get(list_catalogue))
        .route(
            "/raport-ext/obiektWynikowy/generacja",
            get(list_recent).post(place_order),
        )
        .route(
            "/raport-ext/obiektWynikowy/generacja/historia",
            get(list_history),
        )
        .route("/raport-ext/obiektWynikowy/pobierz/{id}", get(download))
}

/// The control route that lists every user's generations.
pub(crate) async fn all_generations(state: Shared) -> Json<Vec<Value>> {
    let now = state.now();
    let generations = lock(&state.generations);

    Json(generations.iter().map(|item| item.describe(now)).collect())
}

/// The control route that gives a generation's file, for comparing with what was downloaded.
pub(crate) async fn file_without_token(state: Shared, Path(uuid): Path<String>) -> Response {
    match find_generation(&state, |generation| generation.uuid == uuid) {
        Some(generation) => content::file(&generation, &state.settings()),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

async fn list_catalogue(state: Shared, headers: HeaderMap) -> Answer {
    authorise(&state, &headers, Scope::Reports)?;

    let reports = catalogue::reports(in_poland(state.now()).date());
    let described: Vec<Value> = reports.iter().map(Report::to_json).collect();
    Ok(success(json!({ "raporty": described })))
}

async fn list_recent(state: Shared, headers: HeaderMap) -> Answer {
    list_generations(&state, &headers, RECENT)
}

async fn list_history(state: Shared, headers: HeaderMap) -> Answer {
    list_generations(&state, &headers, HISTORY)
}

/// Lists the user's own generations that are younger than `reach`, the latest first.
fn list_generations(state: &State, headers: &HeaderMap, reach: SignedDuration) -> Answer {
    let user = authorise(state, headers, Scope::Reports)?.user_id;
    let now = state.now();

    let listed: Vec<Value> = lock(&state.generations)
        .iter()
        .rev()
        .filter(|generation| generation.user == user && now < generation.ordered_at + reach)
        .map(|generation| generation.describe(now))
        .collect();
    Ok(success(json!({ "generacje": listed })))
}

async fn place_order(state: Shared, headers: HeaderMap, Json(body): Json<Value>) -> Answer {
    let user = authorise(&state, &headers, Scope::Reports)?.user_id;

    let now = state.now();
    let order = Order::read(&body, in_poland(now).date())
        .map_err(|message| Refusal::new(StatusCode::BAD_REQUEST, "BLAD", &message))?;
    let wait = SignedDuration::from_secs(state.settings().report_seconds.into());

    let mut generations = lock(&state.generations);
    let generation = Generation {
        number: generations.len() + 1,
        uuid: Uuid::new_v4().to_string(),
        user,
        order,
        ordered_at: now,
        ready_at: now + wait,
    };
    let receipt = generation.receipt();
    generations.push(generation);

    Ok(success(receipt))
}

async fn download(
    state: Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    let user = authorise(&state, &headers, Scope::Reports)?.user_id;
    let by_number = state.settings().download_by_number;
    let now = state.now();

    let is_wanted = |generation: &Generation| {
        let has_id = if by_number {
            generation.number.to_string() == id
        } else {
            generation.uuid == id
        };
        has_id && generation.user == user && now < generation.available_until()
    };
    let Some(generation) = find_generation(&state, is_wanted) else {
        let message = "Nie znaleziono generacji";
        return Err(Refusal::new(StatusCode::NOT_FOUND, "BLAD", message));
    };

    if generation.status(now) != Status::Ready {
        let described = json!({ "generacje": [generation.describe(now)] });
        return Ok(success(described).into_response());
    }
    Ok(content::file(&generation, &state.settings()))
}

/// A copy of a generation, so that its file is made without holding the lock.
fn find_generation(state: &State, is_wanted: impl Fn(&Generation) -> bool) -> Option<Generation> {
    let generations = lock(&state.generations);
    generations.iter().find(|&item| is_wanted(item)).cloned()
}

fn success(mut body: Value) -> Json<Value> {
    body["wynik"] = json!({ "major": "SUKCES", "minor": null, "komunikat": null });
    Json(body)
}
