//! The SAML assertion that EDM calls carry (`generujToken`; EDM specification, 8.4 and 9.2).

use std::{sync::Arc, time::Duration};

use quick_xml::events::Event;
use roxmltree::Node;

use crate::{
    Caller, Client, ErrorKind, Identifier,
    cache::lifetime_until,
    error::{Error, Result},
    profile::Key,
    soap::{Addressing, Operation, Version},
    transport::retrying,
    xml::{self, Element, element},
};

/// P1's signed statement of who is calling, as bytes that are forwarded unchanged.
#[derive(Clone, PartialEq)]
pub(crate) struct Assertion(Arc<str>);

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
        retrying(|| self.fetch_assertion(caller, None, Action::Read))
            .await
            .map(drop)
    }

    /// Runs a call with the caller's assertion, retrying it, and renewing the assertion once if refused.
    pub(crate) async fn with_assertion<T, F: Future<Output = Result<T>>>(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        call: impl Fn(Assertion) -> F,
    ) -> Result<T> {
        let key = (caller.clone(), patient.cloned(), action);
        let fetch = || self.fetch_assertion(caller, patient, action);
        retrying(|| async {
            let assertion = self.0.assertions.get(&key, None, fetch()).await?;
            match call(assertion.clone()).await {
                Err(error) if rejects_assertion(&error) => {
                    call(
                        self.0
                            .assertions
                            .get(&key, Some(&assertion), fetch())
                            .await?,
                    )
                    .await
                }
                outcome => outcome,
            }
        })
        .await
    }

    async fn fetch_assertion(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
    ) -> Result<(Assertion, Duration)> {
        let operation = Operation {
            url: self.profile().url(Key::SamlPath, &[]),
            action: self.profile().text(Key::SamlAction),
            version: Version::Soap11,
            addressing: Addressing::Sent,
        };
        let request = self.soap_request(
            &operation,
            None,
            self.token_request(caller, patient, action),
        )?;
        let body = self.0.transport.send(request).await?.body().await?;
        self.read_soap(&body, |reply| {
            let node = xml::find(reply, "Assertion")
                .ok_or_else(|| Error::unreadable("the reply has no assertion"))?;
            let stated = [
                xml::find(reply, "Lifetime")
                    .and_then(|lifetime| xml::find_text(lifetime, "Expires")),
                xml::find(node, "Conditions")
                    .and_then(|node| node.attribute("NotOnOrAfter"))
                    .map(str::to_owned),
            ];
            let expiry = stated
                .iter()
                .flatten()
                .filter_map(|text| text.parse().ok())
                .min();
            let lifetime = expiry
                .and_then(lifetime_until)
                .unwrap_or(self.profile().duration(Key::TokenLifetime));
            Ok((Assertion::lift(node)?, lifetime))
        })
    }

    fn token_request(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
    ) -> Element {
        let profile = self.profile();
        let attributes = [
            (
                "urn:oasis:names:tc:xspa:1.0:subject:organization-id",
                Some(caller.provider.to_saml()),
            ),
            (
                "urn:oasis:names:tc:xspa:1.0:subject:child-organization",
                caller.child_organization().map(Identifier::to_saml),
            ),
            (
                "urn:oasis:names:tc:SAML:attribute:subject-id",
                Some(caller.user.to_saml()),
            ),
            (
                "urn:oasis:names:tc:xacml:1.0:resource:resource-id",
                patient.map(Identifier::to_saml),
            ),
            (
                "urn:oasis:names:tc:xspa:1.0:subject:functional-role",
                Some(caller.role.functional_role().to_owned()),
            ),
            (
                "urn:oasis:names:tc:xacml:2.0:action:purpose",
                Some(caller.purpose.code().to_owned()),
            ),
            (
                "urn:oasis:names:tc:xacml:1.0:action:action-id",
                profile
                    .list(Key::SamlActionIds)
                    .nth(action as usize)
                    .map(str::to_owned),
            ),
        ];
        let attributes = attributes.into_iter().filter_map(|(name, value)| {
            let value = element("saml:AttributeValue")
                .attribute("xsi:type", "xs:string")
                .text(&value?);
            Some(
                element("saml:Attribute")
                    .attribute("Name", name)
                    .child(value),
            )
        });
        let method = element("saml:AuthnContextClassRef")
            .text("urn:oasis:names:tc:SAML:2.0:ac:classes:PasswordProtectedTransport");
        element("wst:RequestSecurityToken")
            .attribute("xmlns:wst", profile.text(Key::SamlNamespace))
            .attribute("xmlns:saml", "urn:oasis:names:tc:SAML:2.0:assertion")
            .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
            .attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
            .child(
                element("wst:RequestType")
                    .text("http://docs.oasis-open.org/ws-sx/ws-trust/200512/Issue"),
            )
            .child(element("wst:TokenType").text(profile.text(Key::SamlTokenType)))
            .child(
                element("saml:AuthnStatement")
                    .attribute("AuthnInstant", &format!("{:.3}", caller.signed_in_at))
                    .child(element("saml:AuthnContext").child(method)),
            )
            .child(element("saml:AttributeStatement").children(attributes))
    }
}

impl Assertion {
    pub(crate) fn xml(&self) -> &str {
        &self.0
    }

    /// Cuts the element out of its reply, adding only the namespaces that it inherited there.
    fn lift(node: Node<'_, '_>) -> Result<Self> {
        let source = &node.document().input_text()[node.range()];
        let (Event::Start(tag) | Event::Empty(tag)) = quick_xml::Reader::from_str(source)
            .read_event()
            .map_err(xml::not_xml)?
        else {
            return Err(Error::unreadable("the assertion is not an element"));
        };
        let (name, rest) = source.split_at(1 + tag.name().into_inner().len());
        let mut lifted = name.to_owned();
        for namespace in node.namespaces() {
            let declaration = namespace
                .name()
                .map_or("xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"));
            if !tag
                .attributes()
                .flatten()
                .any(|own| own.key.into_inner() == declaration)
            {
                lifted += &format!(" {declaration}=\"{}\"", xml::escape(namespace.uri()));
            }
        }
        Ok(Self((lifted + rest).into()))
    }
}

/// WS-Security's fault codes for a token that has expired or is no longer accepted.
fn rejects_assertion(error: &Error) -> bool {
    match error.kind() {
        ErrorKind::Refused { status: 401, .. } => true,
        ErrorKind::Fault { code, .. } => [
            "InvalidSecurityToken",
            "FailedAuthentication",
            "MessageExpired",
        ]
        .iter()
        .any(|name| code.contains(name)),
        _ => false,
    }
}
