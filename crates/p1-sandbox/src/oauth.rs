//! `POST /token`, and the check of its tokens by the REST services.

use std::{collections::HashMap, sync::Arc};

use axum::{
    Form, Json, Router,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::post,
};
use base64::prelude::*;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::{
    CLINIC,
    state::{Shared, State, lock},
};

const ROLES: [&str; 13] = [
    "LEK", "FEL", "LEKD", "PIEL", "POL", "FARM", "RAT", "PROF", "PADM", "ASYS", "FIZJO", "DIAG",
    "HIGSZKOL",
];
const SCOPE_PREFIX: &str = "https://ezdrowie.gov.pl/";
const TOKEN_SECONDS: i64 = 900;

/// What an access token says.
#[derive(Serialize, Deserialize)]
pub(crate) struct Grant {
    pub(crate) user_id: String,
    pub(crate) user_role: String,
    pub(crate) purpose: Option<String>,
    scope: String,
    exp: i64,
    jti: String,
    generation: u32,
}

/// A refusal in the shape of P1's `wynik`.
pub(crate) struct Refusal(
    pub(crate) StatusCode,
    pub(crate) &'static str,
    pub(crate) String,
);

struct TokenError(StatusCode, &'static str, &'static str);

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new().route("/token", post(issue))
}

pub(crate) fn authorise(state: &State, headers: &HeaderMap, scope: &str) -> Result<Grant, Refusal> {
    let token = headers
        .get("authorization")
        .and_then(|value| value.to_str().ok()?.strip_prefix("Bearer "));
    let grant = token.and_then(|token| {
        serde_json::from_value::<Grant>(verified(token, state.pki.own_key())?).ok()
    });
    let is_live = |grant: &Grant| {
        grant.exp > state.now().as_second() && grant.generation == state.settings().token_generation
    };
    match grant.filter(is_live) {
        None => Err(Refusal(
            StatusCode::UNAUTHORIZED,
            "BRAK_AUTORYZACJI",
            "Token dostępowy jest nieważny".into(),
        )),
        Some(grant) if grant.scope == scope => Ok(grant),
        Some(_) => Err(Refusal(
            StatusCode::FORBIDDEN,
            "BRAK_UPRAWNIEN",
            "Token wydano dla innej usługi".into(),
        )),
    }
}

async fn issue(
    state: Shared,
    Form(form): Form<HashMap<String, String>>,
) -> Result<Json<Value>, TokenError> {
    let field = |name| form.get(name).map_or("", String::as_str);
    let malformed = |name| {
        TokenError(
            StatusCode::BAD_REQUEST,
            name,
            "Podano nieprawidłowe parametry żądania",
        )
    };
    if field("grant_type") != "client_credentials" {
        return Err(malformed("grant_type"));
    }
    if field("client_assertion_type") != "urn:ietf:params:oauth:client-assertion-type:jwt-bearer" {
        return Err(malformed("client_assertion_type"));
    }
    let scope = field("scope")
        .strip_prefix(SCOPE_PREFIX)
        .filter(|scope| ["fhir", "raporty", "epp"].contains(scope));
    let scope = scope.ok_or(malformed("scope"))?;
    let claims = state
        .pki
        .wss_keys()
        .iter()
        .find_map(|key| verified(field("client_assertion"), key));
    let claims = claims.ok_or(TokenError(
        StatusCode::UNAUTHORIZED,
        "client_assertion",
        "Niepoprawna sygnatura tokena",
    ))?;
    check_claims(&state, &claims, scope)?;

    let text = |name: &str| claims[name].as_str().map(str::to_owned);
    let grant = Grant {
        user_id: text("user_id").unwrap_or_default(),
        user_role: text("user_role").unwrap_or_default(),
        purpose: text("purpose"),
        scope: scope.to_owned(),
        exp: state.now().as_second() + TOKEN_SECONDS,
        jti: uuid::Uuid::new_v4().to_string(),
        generation: state.settings().token_generation,
    };
    let parts = [json!({ "alg": "RS256", "typ": "JWT" }), json!(grant)];
    let signed = parts
        .map(|part| BASE64_URL_SAFE_NO_PAD.encode(part.to_string()))
        .join(".");
    let signature = BASE64_URL_SAFE_NO_PAD.encode(state.pki.sign(signed.as_bytes()));
    Ok(Json(
        json!({ "error": null, "accessToken": format!("{signed}.{signature}") }),
    ))
}

fn check_claims(state: &State, claims: &Value, scope: &str) -> Result<(), TokenError> {
    let text = |name: &str| claims[name].as_str().unwrap_or_default();
    let absent = |name: &str| claims.get(name).is_none();
    let (now, expiry) = (
        state.now().as_second(),
        claims["exp"].as_i64().unwrap_or_default(),
    );
    if text("iss") != CLINIC.id {
        return Err(TokenError(
            StatusCode::UNAUTHORIZED,
            "iss",
            "Podmiot nie posiada aktywnego konta",
        ));
    }
    if expiry <= now {
        return Err(TokenError(
            StatusCode::UNAUTHORIZED,
            "exp",
            "Token uwierzytelniający utracił ważność",
        ));
    }
    let first_use = {
        let mut used = lock(&state.used_assertions);
        used.retain(|_, until| *until > now);
        used.insert(text("jti").to_owned(), expiry).is_none()
    };
    let (role, is_epp) = (text("user_role"), scope == "epp");
    let book_number = CLINIC.id.rsplit(':').next().unwrap_or_default();
    let rules = [
        ("sub", text("sub") == text("iss")),
        ("aud", text("aud") == "https://ezdrowie.gov.pl/token"),
        ("exp", expiry <= now + 900),
        (
            "jti",
            first_use && uuid::Uuid::parse_str(text("jti")).is_ok(),
        ),
        ("user_id", is_identifier(text("user_id"), ':')),
        (
            "user_role",
            ROLES.contains(&role) && (!is_epp || ["LEK", "FARM", "PIEL", "POL"].contains(&role)),
        ),
        (
            "purpose",
            absent("purpose")
                || text("purpose") == "CONTT"
                || (text("purpose") == "BTG" && !is_epp),
        ),
        (
            "con",
            if role == "ASYS" {
                text("con").starts_with("2.16.840.1.113883.3.4424.1.6.2:")
            } else {
                absent("con")
            },
        ),
        (
            "child_organization",
            absent("child_organization")
                || (is_identifier(text("child_organization"), ':')
                    && text("child_organization").contains(book_number)),
        ),
    ];
    match rules.iter().find(|(_, holds)| !holds) {
        Some((claim, _)) => Err(TokenError(
            StatusCode::UNPROCESSABLE_ENTITY,
            claim,
            "Nieprawidłowy parametr tokena",
        )),
        None => Ok(()),
    }
}

pub(crate) fn is_identifier(text: &str, separator: char) -> bool {
    text.split_once(separator).is_some_and(|(root, extension)| {
        root.starts_with("2.16.840.1.113883.")
            && root.split('.').all(|arc| arc.parse::<u64>().is_ok())
            && !extension.is_empty()
    })
}

/// The claims of a JWT whose header is exactly as specified and whose signature holds.
fn verified(token: &str, key: &[u8]) -> Option<Value> {
    let header: Value = serde_json::from_slice(
        &BASE64_URL_SAFE_NO_PAD
            .decode(token.split('.').next()?)
            .ok()?,
    )
    .ok()?;
    if header != json!({ "alg": "RS256", "typ": "JWT" }) {
        return None;
    }
    // Time and audience are checked by the callers, against the sandbox's own clock.
    let mut validation = Validation::new(Algorithm::RS256);
    (validation.validate_exp, validation.validate_aud) = (false, false);
    Some(
        jsonwebtoken::decode(token, &DecodingKey::from_rsa_der(key), &validation)
            .ok()?
            .claims,
    )
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let Self(status, minor, message) = self;
        let result = json!({ "major": "BLAD", "minor": minor, "komunikat": message, "status": status.as_u16() });
        (status, Json(json!({ "wynik": result }))).into_response()
    }
}

impl IntoResponse for TokenError {
    fn into_response(self) -> Response {
        let Self(status, location, diagnostics) = self;
        let error = json!({ "location": location, "diagnostics": diagnostics });
        (status, Json(json!({ "error": error, "accessToken": null }))).into_response()
    }
}
