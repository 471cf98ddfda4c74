//! `/sandbox/…`: how a test in another process steers the sandbox and sees what arrived.

use std::{collections::BTreeMap, sync::Arc};

use axum::{
    Json, Router,
    extract::Path,
    http::{StatusCode, request::Parts},
    routing::{get, post},
};
use serde::{Deserialize, Serialize};

use crate::{
    Fault,
    files::as_pem,
    pki::Use,
    state::{Shared, State, lock},
};

const LOG_LENGTH: usize = 5000;

#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Whether requests are kept for [`crate::Sandbox::take_requests`].
    pub log: bool,
    /// The least time from a request to its reply. The work is done in the middle of it.
    pub latency_ms: u32,
    pub clock_offset_seconds: i32,
    /// Tokens and assertions issued under another number are refused, as if they had expired early.
    pub token_generation: u32,
    /// How long a report takes to generate.
    pub report_seconds: u32,
    /// The size of the report `DUZY_PLIK`.
    pub large_report_bytes: u64,
    /// How many documents the patient with `many_documents` has.
    pub archive_size: u32,
    /// How many more documents of the clinic's own the first patient has, numbered from 200000.
    pub own_documents: u32,
    /// The size of the first patient's document number 300000. With zero there is none.
    pub large_document_bytes: usize,
    /// Above this many entries, a search for whole entries times out with HTTP 504.
    pub registry_capacity: u32,
    pub immunization_search: bool,
    /// Downloads go by the generation's number and refuse its UUID.
    pub download_by_number: bool,
    pub audit_port: AuditPort,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AuditPort {
    Working,
    /// Closes each connection at once.
    Down,
    /// Reads the message and says nothing.
    Silent,
    Refusing,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            log: true,
            latency_ms: 0,
            clock_offset_seconds: 0,
            token_generation: 0,
            report_seconds: 2,
            large_report_bytes: 64 << 20,
            archive_size: 10_000,
            own_documents: 0,
            large_document_bytes: 0,
            registry_capacity: u32::MAX,
            immunization_search: true,
            download_by_number: false,
            audit_port: AuditPort::Working,
        }
    }
}

/// A request as it arrived.
#[derive(Debug, Clone, Serialize)]
pub struct Logged {
    /// Counts TLS handshakes: requests with the same number shared a connection.
    pub connection: u64,
    pub method: String,
    pub path: String,
    pub headers: BTreeMap<String, String>,
    /// The first mebibyte.
    pub body: String,
}

impl Logged {
    pub(crate) fn record(state: &State, connection: u64, head: &Parts, body: &[u8]) {
        if !state.settings().log {
            return;
        }
        let text =
            |bytes: &[u8]| String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 20)]).into_owned();
        let mut log = lock(&state.log);
        if log.len() == LOG_LENGTH {
            log.pop_front();
        }
        log.push_back(Self {
            connection,
            method: head.method.to_string(),
            path: head.uri.to_string(),
            headers: head
                .headers
                .iter()
                .map(|(name, value)| (name.to_string(), text(value.as_bytes())))
                .collect(),
            body: text(body),
        });
    }
}

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route(
            "/sandbox/settings",
            post(async |state: Shared, Json(new)| *lock(&state.settings) = new),
        )
        .route(
            "/sandbox/faults",
            post(async |state: Shared, Json::<Vec<Fault>>(new)| *lock(&state.faults) = new),
        )
        .route(
            "/sandbox/requests",
            get(async |state: Shared| Json(Vec::from_iter(lock(&state.log).drain(..)))),
        )
        .route(
            "/sandbox/generations",
            get(async |state: Shared| Json(crate::reports::summary(&state))),
        )
        .route(
            "/sandbox/audit",
            get(async |state: Shared| Json(lock(&state.audit).clone())),
        )
        .route("/sandbox/certificates/{use}", post(issue_certificate))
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
