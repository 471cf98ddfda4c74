//! The report service, with the specification's own inconsistencies: a number in lists and a UUID
//! in the order's reply, a padded status, JSON where a file is not ready.

mod catalogue;
mod content;

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::Path,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::get,
};
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

use crate::{
    oauth::{Refusal, authorise},
    state::{Shared, State, in_poland, lock},
};

#[derive(Clone)]
pub(crate) struct Generation {
    number: usize,
    uuid: String,
    user: String,
    report: Value,
    format: String,
    values: Vec<Value>,
    ordered_at: Timestamp,
    ready_at: Timestamp,
}

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/raport-ext/katalogRaportow", get(list_catalogue))
        .route(
            "/raport-ext/obiektWynikowy/generacja",
            get(async |s, h| list(s, h, 7)).post(order),
        )
        .route(
            "/raport-ext/obiektWynikowy/generacja/historia",
            get(async |s, h| list(s, h, 365)),
        )
        .route("/raport-ext/obiektWynikowy/pobierz/{id}", get(download))
        .route("/sandbox/reports/{id}", get(peek))
}

/// Every user's generations, for tests.
pub(crate) fn summary(state: &State) -> Vec<Value> {
    lock(&state.generations)
        .iter()
        .map(|generation| generation.describe(state.now()))
        .collect()
}

fn success(mut body: Value) -> Json<Value> {
    body["wynik"] = json!({ "major": "SUKCES", "minor": null, "komunikat": null });
    Json(body)
}

async fn list_catalogue(state: Shared, headers: HeaderMap) -> Result<Json<Value>, Refusal> {
    authorise(&state, &headers, "raporty")?;
    Ok(success(
        json!({ "raporty": catalogue::reports(in_poland(state.now()).date()) }),
    ))
}

fn list(state: Shared, headers: HeaderMap, days: i64) -> Result<Json<Value>, Refusal> {
    let user = authorise(&state, &headers, "raporty")?.user_id;
    let now = state.now();
    let is_listed = |item: &&Generation| {
        item.user == user && now < item.ordered_at + SignedDuration::from_hours(24 * days)
    };
    let listed: Vec<_> = lock(&state.generations)
        .iter()
        .rev()
        .filter(is_listed)
        .map(|item| item.describe(now))
        .collect();
    Ok(success(json!({ "generacje": listed })))
}

async fn order(
    state: Shared,
    headers: HeaderMap,
    Json(order): Json<Value>,
) -> Result<Json<Value>, Refusal> {
    let user = authorise(&state, &headers, "raporty")?.user_id;
    let ordered_at = state.now();
    let (report, values) = catalogue::check(&order, in_poland(ordered_at).date())
        .map_err(|message| Refusal(StatusCode::BAD_REQUEST, "BLAD", message))?;
    let ready_at = ordered_at + SignedDuration::from_secs(state.settings().report_seconds.into());
    let (uuid, format) = (
        uuid::Uuid::new_v4().to_string(),
        order["formatKod"].as_str().unwrap_or_default().to_owned(),
    );
    let reply = json!({ "generacjaId": uuid, "generacjaZlecenieData": time(ordered_at), "generacjaPrognozowanaData": time(ready_at) });
    let mut generations = lock(&state.generations);
    let number = generations.len() + 1;
    generations.push(Generation {
        number,
        uuid,
        user,
        report,
        format,
        values,
        ordered_at,
        ready_at,
    });
    Ok(success(reply))
}

async fn download(
    state: Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    let user = authorise(&state, &headers, "raporty")?.user_id;
    let by_number = state.settings().download_by_number;
    let is_named = |item: &Generation| {
        if by_number {
            item.number.to_string() == id
        } else {
            item.uuid == id
        }
    };
    let generation = lock(&state.generations)
        .iter()
        .find(|item| item.user == user && is_named(item))
        .cloned();
    let generation = generation.filter(|generation| state.now() < generation.available_until());
    let generation = generation.ok_or(Refusal(
        StatusCode::NOT_FOUND,
        "BLAD",
        "Nie znaleziono generacji".into(),
    ))?;
    Ok(match generation.status(state.now()).trim() {
        "WYGENEROWANO" => content::file(&generation, &state.settings()),
        _ => success(json!({ "generacje": [generation.describe(state.now())] })).into_response(),
    })
}

/// A generation's file with no token, for comparing with what was downloaded.
async fn peek(state: Shared, Path(id): Path<String>) -> Result<Response, StatusCode> {
    let generation = lock(&state.generations)
        .iter()
        .find(|item| item.uuid == id)
        .cloned();
    Ok(content::file(
        &generation.ok_or(StatusCode::NOT_FOUND)?,
        &state.settings(),
    ))
}

impl Generation {
    fn code(&self) -> &str {
        self.report["raportKod"].as_str().unwrap_or_default()
    }

    fn status(&self, now: Timestamp) -> &'static str {
        match self.code() {
            _ if now < self.ready_at => "W_TRAKCIE",
            "ZAWSZE_BLAD" => "BLAD_GENERACJI",
            _ => "WYGENEROWANO  ",
        }
    }

    fn available_until(&self) -> Timestamp {
        self.ready_at + SignedDuration::from_hours(72)
    }

    fn file_name(&self) -> String {
        format!("{}-{}.{}", self.code(), self.uuid, self.format).to_lowercase()
    }

    fn describe(&self, now: Timestamp) -> Value {
        let is_ready = self.status(now).starts_with("WYGENEROWANO");
        json!({
            "generacjaId": self.number.to_string(),
            "generacjaUid": self.uuid,
            "generacjaZlecenieData": time(self.ordered_at),
            "generacjaPrognozowanaData": time(self.ready_at),
            "generacjaStatus": self.status(now),
            "generacjaDataDostepnosciDo": is_ready.then(|| time(self.available_until())),
            "generacjaNazwaPliku": self.file_name(),
            "generacjaFormat": self.format,
            "raportKod": self.code(),
            "raportNazwa": self.report["raportNazwa"],
            "przekazaneWartosciParametrow": self.values,
        })
    }
}

fn time(instant: Timestamp) -> String {
    in_poland(instant)
        .strftime("%Y-%m-%d %H:%M:%S%.3f")
        .to_string()
}
