//! The SAML assertion that EDM calls carry (`generujToken`; EDM specification, 8.4 and 9.2).

mod assertion;
mod request;

use std::time::Duration;

use jiff::Timestamp;
use roxmltree::Node;

pub(crate) use self::assertion::Assertion;
use crate::{
    Caller, Client, ErrorKind, Identifier, Profile,
    cache::lifetime_until,
    error::{Error, Result},
    profile::Key,
    soap::{Addressing, Operation, Version},
    transport::retrying,
    xml,
};

/// WS-Security's fault codes for a token that has expired or is no longer accepted.
const STALE_TOKEN_FAULTS: [&str; 3] = [
    "InvalidSecurityToken",
    "FailedAuthentication",
    "MessageExpired",
];

/// What the caller is about to do, in the order of the profile's `saml_action_ids`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Read,
    Create,
    Update,
    Delete,
}

impl Client {
    /// Asks for a SAML token that names no patient, to prove that P1 accepts our signature.
    pub async fn check_saml(&self, caller: &Caller) -> Result<()> {
        retrying(|| self.fetch_assertion(caller, None, Action::Read)).await?;
        Ok(())
    }

    /// Runs a call with the caller's assertion, and with retries. An assertion that P1 no longer
    /// accepts is renewed once.
    pub(crate) async fn with_assertion<T, F: Future<Output = Result<T>>>(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        call: impl Fn(Assertion) -> F,
    ) -> Result<T> {
        let cache = &self.0.assertions;
        let key = (caller.clone(), patient.cloned(), action);
        let fetch = || self.fetch_assertion(caller, patient, action);

        retrying(|| async {
            let assertion = cache.get(&key, None, fetch()).await?;

            match call(assertion.clone()).await {
                Err(error) if rejects_assertion(&error) => {
                    let renewed = cache.get(&key, Some(&assertion), fetch()).await?;
                    call(renewed).await
                }
                outcome => outcome,
            }
        })
        .await
    }

    /// Asks P1 for an assertion, and returns it with its lifetime.
    async fn fetch_assertion(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
    ) -> Result<(Assertion, Duration)> {
        let profile = self.profile();
        let operation = Operation {
            url: profile.url(Key::SamlPath, &[]),
            action: profile.text(Key::SamlAction),
            version: Version::Soap11,
            addressing: Addressing::Sent,
        };
        let content = request::security_token(profile, caller, patient, action);
        let request = self.soap_request(&operation, None, content)?;

        let body = self.0.transport.send(request).await?.body().await?;
        self.read_soap(&body, |reply| read_assertion(reply, profile))
    }
}

fn read_assertion(reply: Node<'_, '_>, profile: &Profile) -> Result<(Assertion, Duration)> {
    let Some(assertion) = xml::find(reply, "Assertion") else {
        return Err(Error::unreadable("the reply has no assertion"));
    };

    let lifetime = stated_expiry(reply, assertion)
        .and_then(lifetime_until)
        .unwrap_or(profile.duration(Key::TokenLifetime));

    Ok((Assertion::cut_out(assertion)?, lifetime))
}

/// The earlier of the deadlines in the reply's `Lifetime` and in the assertion's `Conditions`.
fn stated_expiry(reply: Node<'_, '_>, assertion: Node<'_, '_>) -> Option<Timestamp> {
    let in_reply = xml::find(reply, "Lifetime").and_then(|node| xml::find_text(node, "Expires"));
    let in_assertion =
        xml::find(assertion, "Conditions").and_then(|node| node.attribute("NotOnOrAfter"));

    [in_reply.as_deref(), in_assertion]
        .into_iter()
        .flatten()
        .filter_map(|text| text.parse().ok())
        .min()
}

fn rejects_assertion(error: &Error) -> bool {
    match error.kind() {
        ErrorKind::Refused { status: 401, .. } => true,
        ErrorKind::Fault { code, .. } => STALE_TOKEN_FAULTS.iter().any(|name| code.contains(name)),
        _ => false,
    }
}
