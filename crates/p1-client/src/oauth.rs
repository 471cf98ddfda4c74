//! Access tokens: OAuth 2.0 client credentials with `private_key_jwt`.

use std::{sync::Arc, time::Duration};

use jiff::Timestamp;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use serde::Serialize;
use serde_json::Value;

use crate::{
    Caller, Client, Identifier, Purpose, Role,
    cache::lifetime_until,
    credential::unusable,
    error::{Error, ErrorKind, Result},
    json::{self, Tolerant, Verdict},
    profile::Key,
    transport::{Body, Reply, Request, retrying},
};

const ASSERTION_SECONDS: i64 = 300;

/// A group of REST services that one access token opens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    Fhir,
    Reports,
    PatientProfile,
}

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
        self.access_token(caller, scope, None).await.map(drop)
    }

    /// Sends a request with an access token, which is renewed once if P1 no longer accepts it.
    pub(crate) async fn send_authorised(
        &self,
        caller: &Caller,
        scope: Scope,
        request: &Request,
    ) -> Result<Reply> {
        let send = |token: Arc<str>| async move {
            let request = request.clone().bearer(&token)?;
            self.0.transport.send(request).await
        };
        let token = self.access_token(caller, scope, None).await?;
        let reply = send(token.clone()).await?;
        if reply.status() != 401 {
            return Ok(reply);
        }
        // Read to the end, so that the connection goes back to the pool.
        let _ = reply.body().await;
        send(self.access_token(caller, scope, Some(&token)).await?).await
    }

    /// A whole JSON call: token, retries, P1's verdict, then `read`.
    pub(crate) async fn call_json<T>(
        &self,
        caller: &Caller,
        scope: Scope,
        request: Request,
        read: impl Fn(&Value) -> Result<T>,
    ) -> Result<T> {
        retrying(|| async {
            let body = self
                .send_authorised(caller, scope, &request)
                .await?
                .body()
                .await?;
            body.read(|body| read(&body.json()?))
        })
        .await
    }

    async fn access_token(
        &self,
        caller: &Caller,
        scope: Scope,
        rejected: Option<&Arc<str>>,
    ) -> Result<Arc<str>> {
        // The e-Profil knows one purpose only.
        let caller = &if scope == Scope::PatientProfile {
            caller.clone().for_purpose(Purpose::ContinuedTreatment)
        } else {
            caller.clone()
        };
        let key = (caller.clone(), scope);
        self.0
            .access_tokens
            .get(&key, rejected, self.fetch_access_token(caller, scope))
            .await
    }

    async fn fetch_access_token(
        &self,
        caller: &Caller,
        scope: Scope,
    ) -> Result<(Arc<str>, Duration)> {
        let (path, name) = match scope {
            Scope::Fhir => (Key::TokenPath, Key::FhirScope),
            Scope::Reports => (Key::TokenPath, Key::ReportsScope),
            Scope::PatientProfile => (Key::EppTokenPath, Key::EppScope),
        };
        let form = url::form_urlencoded::Serializer::new(String::new())
            .append_pair(
                "client_assertion_type",
                "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            )
            .append_pair("grant_type", "client_credentials")
            .append_pair("client_assertion", &self.client_assertion(caller)?)
            .append_pair("scope", self.profile().text(name))
            .finish();
        let request = Request::post(
            self.profile().url(path, &[]),
            "application/x-www-form-urlencoded",
            form,
        )?;
        let token = self
            .0
            .transport
            .send(request)
            .await?
            .body()
            .await?
            .read(read_token)?;
        let lifetime =
            stated_lifetime(&token).unwrap_or(self.profile().duration(Key::TokenLifetime));
        Ok((token.into(), lifetime))
    }

    fn client_assertion(&self, caller: &Caller) -> Result<String> {
        if caller.role == Role::MedicalAssistant && caller.context().is_none() {
            return Err(ErrorKind::AssistantActsForNobody.into());
        }
        let claims = Claims {
            iss: &caller.provider,
            sub: &caller.provider,
            aud: self.profile().text(Key::TokenAudience),
            jti: uuid::Uuid::new_v4().to_string(),
            exp: Timestamp::now().as_second() + ASSERTION_SECONDS,
            user_id: &caller.user,
            user_role: caller.role,
            // Ordinary treatment has no value here; only the SAML token names it.
            purpose: (caller.purpose != Purpose::Treatment).then(|| caller.purpose.code()),
            con: caller.context(),
            child_organization: caller.child_organization(),
        };
        let key = EncodingKey::from_rsa_pem(self.0.wss.key_pem().as_bytes()).map_err(unusable)?;
        jsonwebtoken::encode(&Header::new(Algorithm::RS256), &claims, &key).map_err(unusable)
    }
}

fn read_token(body: &Body) -> Result<String> {
    let reply = json::parse(&body.bytes).unwrap_or_default();
    if let Some(token) = reply
        .field("accessToken")
        .text()
        .filter(|_| body.status < 300)
    {
        return Ok(token);
    }
    match body.json() {
        Err(error) if !matches!(error.kind(), ErrorKind::Refused { .. }) => Err(error),
        Ok(_) if reply.field("error").is_null() => {
            Err(Error::unreadable("the reply has no accessToken"))
        }
        _ => {
            let error = reply.field("error").items().first().unwrap_or(&Value::Null);
            let claim = error
                .field("location")
                .items()
                .first()
                .and_then(Tolerant::text);
            Err(ErrorKind::TokenRefused {
                status: body.status,
                claim,
                message: Verdict::of(&reply).message,
            }
            .into())
        }
    }
}

/// The token is P1's own business, so its signature is not checked: `exp` only decides when to renew.
fn stated_lifetime(token: &str) -> Option<Duration> {
    use base64::prelude::*;
    let payload = BASE64_URL_SAFE_NO_PAD
        .decode(token.split('.').nth(1)?.trim_end_matches('='))
        .ok()?;
    lifetime_until(
        Timestamp::from_second(json::parse(&payload).ok()?.field("exp").integer()?).ok()?,
    )
}
