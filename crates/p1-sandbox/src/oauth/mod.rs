//! Access tokens: `POST /token` issues them, and the REST services check them.

mod jwt;
mod token_request;

use std::sync::Arc;

use axum::{
    Router,
    http::{HeaderMap, StatusCode},
    routing::post,
};
use serde::{Deserialize, Serialize};

use crate::{http::header, refusal::Refusal, state::State};

/// The service that a token is for.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Scope {
    #[serde(rename = "fhir")]
    Vaccinations,
    #[serde(rename = "raporty")]
    Reports,
    #[serde(rename = "epp")]
    Profile,
}

/// What an access token says.
#[derive(Serialize, Deserialize)]
pub(crate) struct Grant {
    pub(crate) user_id: String,
    pub(crate) user_role: String,
    pub(crate) purpose: Option<String>,
    scope: Scope,
    exp: i64,
    jti: String,
    /// The setting `token_generation` when the token was issued.
    generation: u32,
}

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new().route("/token", post(token_request::answer))
}

/// What a request's token grants, if the token is valid and is for this service.
pub(crate) fn authorise(
    state: &State,
    headers: &HeaderMap,
    scope: Scope,
) -> Result<Grant, Refusal> {
    let Some(grant) = valid_grant(state, headers) else {
        return Err(Refusal::new(
            StatusCode::UNAUTHORIZED,
            "BRAK_AUTORYZACJI",
            "Token dostępowy jest nieważny",
        ));
    };

    if grant.scope != scope {
        return Err(Refusal::forbidden("Token wydano dla innej usługi"));
    }
    Ok(grant)
}

/// Whether the text is an OID under HL7's root, then the separator, then an extension.
pub(crate) fn is_identifier(text: &str, separator: char) -> bool {
    let Some((root, extension)) = text.split_once(separator) else {
        return false;
    };

    let is_oid = root.split('.').all(|arc| arc.parse::<u64>().is_ok());
    is_oid && root.starts_with("2.16.840.1.113883.") && !extension.is_empty()
}

fn valid_grant(state: &State, headers: &HeaderMap) -> Option<Grant> {
    let token = header(headers, "authorization")?.strip_prefix("Bearer ")?;
    let claims = jwt::verified_claims(token, state.pki.signer_public_key())?;
    let grant: Grant = serde_json::from_value(claims).ok()?;

    let has_expired = grant.exp <= state.now().as_second();
    let is_revoked = grant.generation != state.settings().token_generation;
    if has_expired || is_revoked {
        return None;
    }
    Some(grant)
}
