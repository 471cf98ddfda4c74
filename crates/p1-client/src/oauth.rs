//! Access tokens: OAuth 2.0 client credentials with `private_key_jwt`.

use std::{sync::Arc, time::Duration};

use base64::prelude::*;
use jiff::Timestamp;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use serde::Serialize;
use serde_json::Value;

use crate::{
    Caller, Client, Identifier, Purpose, Role,
    cache::lifetime_until,
    credential::unusable,
    error::{Error, ErrorKind, Result},
    json::{self, Tolerant},
    profile::Key,
    transport::{Body, Reply, Request, retrying},
    verdict::Verdict,
};

const ASSERTION_TYPE: &str = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
/// How long our own JWT is valid.
const ASSERTION_SECONDS: i64 = 300;

/// A group of REST services that one access token opens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// P1's FHIR server, and the proof of a vaccination.
    Fhir,
    /// The catalogue of reports, their orders and their files.
    Reports,
    /// The e-Profil Pacjenta.
    PatientProfile,
}

/// The claims of the JWT with which the clinic asks for a token, under their names on the wire.
#[derive(Serialize)]
struct Claims<'a> {
    iss: &'a Identifier,
    sub: &'a Identifier,
    aud: &'a str,
    jti: String,
    exp: i64,
    user_id: &'a Identifier,
    user_role: Role,
    #[serde(skip_serializing_if = "Option::is_none")]
    purpose: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    con: Option<&'a Identifier>,
    #[serde(skip_serializing_if = "Option::is_none")]
    child_organization: Option<&'a Identifier>,
}

impl Client {
    /// Fetches and keeps an access token ahead of its first use. No patient's data is sent.
    pub async fn prepare(&self, caller: &Caller, scope: Scope) -> Result<()> {
        self.access_token(caller, scope, None).await?;
        Ok(())
    }

    /// Makes a whole JSON call: token, retries, P1's verdict, then `read`.
    pub(crate) async fn call_json<T>(
        &self,
        caller: &Caller,
        scope: Scope,
        request: Request,
        read: impl Fn(&Value) -> Result<T>,
    ) -> Result<T> {
        retrying(|| async {
            let reply = self.send_authorised(caller, scope, &request).await?;
            let body = reply.body().await?;
            body.read(|body| read(&body.json()?))
        })
        .await
    }

    /// Sends a request with an access token, which is renewed once if P1 no longer accepts it.
    pub(crate) async fn send_authorised(
        &self,
        caller: &Caller,
        scope: Scope,
        request: &Request,
    ) -> Result<Reply> {
        let token = self.access_token(caller, scope, None).await?;
        let reply = self.send_with_token(request, &token).await?;
        if reply.status() != 401 {
            return Ok(reply);
        }

        // Read to the end, so that the connection goes back to the pool.
        let _ = reply.body().await;

        let renewed = self.access_token(caller, scope, Some(&token)).await?;
        self.send_with_token(request, &renewed).await
    }

    async fn send_with_token(&self, request: &Request, token: &str) -> Result<Reply> {
        let request = request.clone().bearer(token)?;
        self.0.transport.send(request).await
    }

    /// The caller's kept token, or a new one if there is none or it is the `rejected` one.
    async fn access_token(
        &self,
        caller: &Caller,
        scope: Scope,
        rejected: Option<&Arc<str>>,
    ) -> Result<Arc<str>> {
        let mut caller = caller.clone();
        if scope == Scope::PatientProfile {
            // The e-Profil knows one purpose only.
            caller = caller.for_purpose(Purpose::ContinuedTreatment);
        }

        let key = (caller.clone(), scope);
        let fetch = self.fetch_access_token(&caller, scope);
        self.0.access_tokens.get(&key, rejected, fetch).await
    }

    /// Asks P1 for a token, and returns it with its lifetime.
    async fn fetch_access_token(
        &self,
        caller: &Caller,
        scope: Scope,
    ) -> Result<(Arc<str>, Duration)> {
        let request = self.access_token_request(caller, scope)?;
        let body = self.0.transport.send(request).await?.body().await?;
        let token = body.read(read_token)?;

        let assumed_lifetime = self.profile().duration(Key::TokenLifetime);
        let lifetime = stated_lifetime(&token).unwrap_or(assumed_lifetime);

        Ok((token.into(), lifetime))
    }

    fn access_token_request(&self, caller: &Caller, scope: Scope) -> Result<Request> {
        let form = url::form_urlencoded::Serializer::new(String::new())
            .append_pair("client_assertion_type", ASSERTION_TYPE)
            .append_pair("grant_type", "client_credentials")
            .append_pair("client_assertion", &self.client_assertion(caller)?)
            .append_pair("scope", self.profile().text(scope.name_key()))
            .finish();

        let url = self.profile().url(scope.token_path_key(), &[]);
        Request::post(url, "application/x-www-form-urlencoded", form)
    }

    /// The JWT that names the caller, signed with the WSS key.
    fn client_assertion(&self, caller: &Caller) -> Result<String> {
        let assisted = caller.assisted_professional();
        if caller.role == Role::MedicalAssistant && assisted.is_none() {
            return Err(ErrorKind::AssistantActsForNobody.into());
        }

        // Ordinary treatment has no value here; only the SAML token names it.
        let purpose = match caller.purpose {
            Purpose::Treatment => None,
            other => Some(other.code()),
        };
        let claims = Claims {
            iss: &caller.provider,
            sub: &caller.provider,
            aud: self.profile().text(Key::TokenAudience),
            jti: uuid::Uuid::new_v4().to_string(),
            exp: Timestamp::now().as_second() + ASSERTION_SECONDS,
            user_id: &caller.user,
            user_role: caller.role,
            purpose,
            con: assisted,
            child_organization: caller.child_organization(),
        };

        let key = EncodingKey::from_rsa_pem(self.0.wss.key_pem().as_bytes()).map_err(unusable)?;
        jsonwebtoken::encode(&Header::new(Algorithm::RS256), &claims, &key).map_err(unusable)
    }
}

impl Scope {
    fn name_key(self) -> Key {
        match self {
            Self::Fhir => Key::FhirScope,
            Self::Reports => Key::ReportsScope,
            Self::PatientProfile => Key::EppScope,
        }
    }

    fn token_path_key(self) -> Key {
        match self {
            Self::Fhir | Self::Reports => Key::TokenPath,
            Self::PatientProfile => Key::EppTokenPath,
        }
    }
}

fn read_token(body: &Body) -> Result<String> {
    let reply = json::parse(&body.bytes).unwrap_or_default();
    if body.status < 300
        && let Some(token) = reply.field("accessToken").text()
    {
        return Ok(token);
    }

    match body.json() {
        // An outage or a proxy's page says nothing of our claims.
        Err(error) if !matches!(error.kind(), ErrorKind::Refused { .. }) => Err(error),
        Ok(_) if reply.field("error").is_null() => {
            Err(Error::unreadable("the reply has no accessToken"))
        }
        _ => Err(token_refusal(body.status, &reply).into()),
    }
}

fn token_refusal(status: u16, reply: &Value) -> ErrorKind {
    let error = reply.field("error").first_item();

    ErrorKind::TokenRefused {
        status,
        claim: error.field("location").first_item().text(),
        message: Verdict::of(reply).message,
    }
}

/// The time until the `exp` of a token that is a JWT.
///
/// The token is P1's own business, so its signature is not checked: `exp` only decides when to renew.
fn stated_lifetime(token: &str) -> Option<Duration> {
    let payload = token.split('.').nth(1)?.trim_end_matches('=');
    let payload = BASE64_URL_SAFE_NO_PAD.decode(payload).ok()?;

    let claims = json::parse(&payload).ok()?;
    let expiry = Timestamp::from_second(claims.field("exp").integer()?).ok()?;

    lifetime_until(expiry)
}
