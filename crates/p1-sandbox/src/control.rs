//! `/sandbox/…`: how a test in another process steers the sandbox and sees what arrived.

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::Path,
    http::StatusCode,
    routing::{get, post},
};

use crate::{
    Fault, Logged, Settings, edm,
    files::as_pem,
    log,
    pki::Use,
    reports,
    state::{Shared, State, lock},
};

/// What every control route starts with. Such requests are never logged, delayed or struck.
pub(crate) const PREFIX: &str = "/sandbox/";

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/sandbox/settings", post(replace_settings))
        .route("/sandbox/faults", post(replace_faults))
        .route("/sandbox/requests", get(take_requests))
        .route("/sandbox/generations", get(reports::all_generations))
        .route("/sandbox/reports/{id}", get(reports::file_without_token))
        .route("/sandbox/tasks", get(edm::all_tasks))
        .route("/sandbox/audit", get(audit_messages))
        .route("/sandbox/certificates/{use}", post(issue_certificate))
}

/// Replaces all the settings: one that is left out goes back to its default.
async fn replace_settings(state: Shared, Json(settings): Json<Settings>) {
    *lock(&state.settings) = settings;
}

async fn replace_faults(state: Shared, Json(faults): Json<Vec<Fault>>) {
    *lock(&state.faults) = faults;
}

async fn take_requests(state: Shared) -> Json<Vec<Logged>> {
    Json(log::take(&state))
}

async fn audit_messages(state: Shared) -> Json<Vec<String>> {
    Json(lock(&state.audit).clone())
}

async fn issue_certificate(
    state: Shared,
    Path(purpose): Path<Use>,
    request: String,
) -> (StatusCode, String) {
    match state.pki.answer_request(&request, purpose) {
        Ok(certificate) => (StatusCode::OK, as_pem("CERTIFICATE", &[certificate])),
        Err(reason) => (StatusCode::BAD_REQUEST, reason),
    }
}
