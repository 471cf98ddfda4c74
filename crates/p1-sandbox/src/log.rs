//! The requests that arrived, kept for tests to look at.

use std::collections::BTreeMap;

use axum::http::request::Parts;
use serde::Serialize;

use crate::state::{State, lock};

/// Past this many requests, the oldest is forgotten.
const MOST_REQUESTS: usize = 5000;
const LONGEST_TEXT: usize = 1 << 20;

/// A request as it arrived.
#[derive(Debug, Clone, Serialize)]
pub struct Logged {
    /// The number of its connection: requests with the same number shared a TLS handshake.
    pub connection: u64,
    pub method: String,
    /// The path with its query.
    pub path: String,
    /// The headers, with their names in lower case.
    pub headers: BTreeMap<String, String>,
    /// The first mebibyte of the body.
    pub body: String,
}

/// Keeps a request, unless the settings say not to.
pub(crate) fn record(state: &State, connection: u64, head: &Parts, body: &[u8]) {
    if !state.settings().log {
        return;
    }

    let mut headers = BTreeMap::new();
    for (name, value) in &head.headers {
        headers.insert(name.to_string(), shortened_text(value.as_bytes()));
    }
    let request = Logged {
        connection,
        method: head.method.to_string(),
        path: head.uri.to_string(),
        headers,
        body: shortened_text(body),
    };

    let mut log = lock(&state.log);
    if log.len() == MOST_REQUESTS {
        log.pop_front();
    }
    log.push_back(request);
}

/// Returns the requests since the last call, and forgets them.
pub(crate) fn take(state: &State) -> Vec<Logged> {
    lock(&state.log).drain(..).collect()
}

fn shortened_text(bytes: &[u8]) -> String {
    let kept = &bytes[..bytes.len().min(LONGEST_TEXT)];
    String::from_utf8_lossy(kept).into_owned()
}
