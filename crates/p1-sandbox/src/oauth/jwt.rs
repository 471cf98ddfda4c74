//! JSON Web Tokens, with the one header that the specification allows.

use base64::prelude::*;
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::{Value, json};

use crate::pki::Pki;

/// A token of these claims, signed by P1.
pub(super) fn sign(claims: &Value, pki: &Pki) -> String {
    let header = BASE64_URL_SAFE_NO_PAD.encode(specified_header().to_string());
    let payload = BASE64_URL_SAFE_NO_PAD.encode(claims.to_string());
    let signed = format!("{header}.{payload}");

    let signature = BASE64_URL_SAFE_NO_PAD.encode(pki.sign(signed.as_bytes()));
    format!("{signed}.{signature}")
}

/// The claims of a token whose header is exactly as specified and whose signature holds.
pub(super) fn verified_claims(token: &str, public_key: &[u8]) -> Option<Value> {
    let encoded_header = token.split('.').next()?;
    let header = BASE64_URL_SAFE_NO_PAD.decode(encoded_header).ok()?;
    let header: Value = serde_json::from_slice(&header).ok()?;
    if header != specified_header() {
        return None;
    }

    // Time and audience are checked by the callers, against the sandbox's own clock.
    let mut validation = Validation::new(Algorithm::RS256);
    validation.validate_exp = false;
    validation.validate_aud = false;

    let key = DecodingKey::from_rsa_der(public_key);
    let decoded = jsonwebtoken::decode(token, &key, &validation).ok()?;
    Some(decoded.claims)
}

fn specified_header() -> Value {
    json!({ "alg": "RS256", "typ": "JWT" })
}
