//! `POST /token`: an access token in exchange for an assertion signed with the clinic's WSS key.

use std::collections::HashMap;

use axum::{
    Form, Json,
    http::StatusCode,
    response::{IntoResponse, Response},
};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Grant, Scope, is_identifier, jwt};
use crate::{
    CLINIC,
    state::{Shared, State, lock},
};

const ROLES: [&str; 13] = [
    "LEK", "FEL", "LEKD", "PIEL", "POL", "FARM", "RAT", "PROF", "PADM", "ASYS", "FIZJO", "DIAG",
    "HIGSZKOL",
];
const PROFILE_ROLES: [&str; 4] = ["LEK", "FARM", "PIEL", "POL"];
const ASSERTION_TYPE: &str = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
const AUDIENCE: &str = "https://ezdrowie.gov.pl/token";
const SCOPE_PREFIX: &str = "https://ezdrowie.gov.pl/";
/// How the identifier of a doctor's licence starts.
const DOCTOR_PREFIX: &str = "2.16.840.1.113883.3.4424.1.6.2:";
const TOKEN_SECONDS: i64 = 900;
const LONGEST_ASSERTION_SECONDS: i64 = 900;

/// A refusal in the token service's own shape.
pub(super) struct TokenError {
    status: StatusCode,
    /// The field of the form, or the claim, that is at fault.
    location: &'static str,
    diagnostics: &'static str,
}

/// The claims of a client assertion whose signature holds.
struct Claims(Value);

pub(super) async fn answer(
    state: Shared,
    Form(form): Form<HashMap<String, String>>,
) -> Result<Json<Value>, TokenError> {
    let field = |name: &str| form.get(name).map_or("", String::as_str);

    if field("grant_type") != "client_credentials" {
        return Err(TokenError::bad_field("grant_type"));
    }
    if field("client_assertion_type") != ASSERTION_TYPE {
        return Err(TokenError::bad_field("client_assertion_type"));
    }
    let scope = parse_scope(field("scope")).ok_or(TokenError::bad_field("scope"))?;

    let claims = Claims::verify(&state, field("client_assertion"))?;
    claims.check_assertion(&state)?;
    claims.check_user(scope)?;

    let grant = Grant {
        user_id: claims.text("user_id").to_owned(),
        user_role: claims.text("user_role").to_owned(),
        purpose: claims.0["purpose"].as_str().map(str::to_owned),
        scope,
        exp: state.now().as_second() + TOKEN_SECONDS,
        jti: Uuid::new_v4().to_string(),
        generation: state.settings().token_generation,
    };
    let token = jwt::sign(&json!(grant), &state.pki);
    Ok(Json(json!({ "error": null, "accessToken": token })))
}

fn parse_scope(text: &str) -> Option<Scope> {
    let name = text.strip_prefix(SCOPE_PREFIX)?;
    serde_json::from_value(json!(name)).ok()
}

impl Claims {
    fn verify(state: &State, assertion: &str) -> Result<Self, TokenError> {
        for key in state.pki.wss_keys() {
            if let Some(claims) = jwt::verified_claims(assertion, &key) {
                return Ok(Self(claims));
            }
        }

        Err(TokenError::unauthorised(
            "client_assertion",
            "Niepoprawna sygnatura tokena",
        ))
    }

    /// Checks who made the assertion, for whom and until when, and that it is used only once.
    fn check_assertion(&self, state: &State) -> Result<(), TokenError> {
        let now = state.now().as_second();
        let expiry = self.0["exp"].as_i64().unwrap_or_default();

        if self.text("iss") != CLINIC.id {
            let reason = "Podmiot nie posiada aktywnego konta";
            return Err(TokenError::unauthorised("iss", reason));
        }
        if expiry <= now {
            let reason = "Token uwierzytelniający utracił ważność";
            return Err(TokenError::unauthorised("exp", reason));
        }

        // The assertion is spent from here on, even if another claim is refused.
        let id = self.text("jti");
        let mut used = lock(&state.used_assertions);
        used.retain(|_, until| *until > now);
        let is_first_use = !used.contains_key(id);
        used.insert(id.to_owned(), expiry);

        require("sub", self.text("sub") == self.text("iss"))?;
        require("aud", self.text("aud") == AUDIENCE)?;
        require("exp", expiry <= now + LONGEST_ASSERTION_SECONDS)?;
        require("jti", is_first_use && Uuid::parse_str(id).is_ok())
    }

    /// Checks who the token is for, and what they may ask for in this scope.
    fn check_user(&self, scope: Scope) -> Result<(), TokenError> {
        require("user_id", is_identifier(self.text("user_id"), ':'))?;

        let role = self.text("user_role");
        require("user_role", ROLES.contains(&role))?;
        if scope == Scope::Profile {
            require("user_role", PROFILE_ROLES.contains(&role))?;
        }

        if self.has("purpose") {
            let is_allowed = match self.text("purpose") {
                "CONTT" => true,
                "BTG" => scope != Scope::Profile,
                _ => false,
            };
            require("purpose", is_allowed)?;
        }

        // An assistant, and nobody else, acts for a doctor.
        if role == "ASYS" {
            require("con", self.text("con").starts_with(DOCTOR_PREFIX))?;
        } else {
            require("con", !self.has("con"))?;
        }

        if self.has("child_organization") {
            let workplace = self.text("child_organization");
            let is_clinics = workplace.contains(CLINIC.book_number());
            require(
                "child_organization",
                is_identifier(workplace, ':') && is_clinics,
            )?;
        }

        Ok(())
    }

    fn has(&self, claim: &str) -> bool {
        self.0.get(claim).is_some()
    }

    /// A claim's text. It is empty if the claim is missing or is not a string.
    fn text(&self, claim: &str) -> &str {
        self.0[claim].as_str().unwrap_or_default()
    }
}

/// Refuses the claim unless its rule holds.
fn require(claim: &'static str, holds: bool) -> Result<(), TokenError> {
    if holds {
        return Ok(());
    }

    Err(TokenError {
        status: StatusCode::UNPROCESSABLE_ENTITY,
        location: claim,
        diagnostics: "Nieprawidłowy parametr tokena",
    })
}

impl TokenError {
    fn bad_field(name: &'static str) -> Self {
        Self {
            status: StatusCode::BAD_REQUEST,
            location: name,
            diagnostics: "Podano nieprawidłowe parametry żądania",
        }
    }

    fn unauthorised(location: &'static str, diagnostics: &'static str) -> Self {
        Self {
            status: StatusCode::UNAUTHORIZED,
            location,
            diagnostics,
        }
    }
}

impl IntoResponse for TokenError {
    fn into_response(self) -> Response {
        let body = json!({
            "error": { "location": self.location, "diagnostics": self.diagnostics },
            "accessToken": null,
        });
        (self.status, Json(body)).into_response()
    }
}
