//! How P1's REST services say no.

use axum::{
    Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use serde_json::json;

/// A refusal in the shape of P1's `wynik`.
pub(crate) struct Refusal {
    status: StatusCode,
    /// What `wynik` calls the minor code.
    code: &'static str,
    message: String,
}

impl Refusal {
    pub(crate) fn new(status: StatusCode, code: &'static str, message: &str) -> Self {
        Self {
            status,
            code,
            message: message.into(),
        }
    }

    /// The refusal for a valid token that does not give the right to do this.
    pub(crate) fn forbidden(message: &str) -> Self {
        Self::new(StatusCode::FORBIDDEN, "BRAK_UPRAWNIEN", message)
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let body = json!({
            "wynik": {
                "major": "BLAD",
                "minor": self.code,
                "komunikat": self.message,
                "status": self.status.as_u16(),
            },
        });
        (self.status, Json(body)).into_response()
    }
}
