//! The WS-Trust request in which the clinic states who is calling, about whom and why.

use super::Action;
use crate::{
    Caller, Identifier, Profile,
    profile::Key,
    xml::{Element, element},
};

const ISSUE: &str = "http://docs.oasis-open.org/ws-sx/ws-trust/200512/Issue";
const BY_PASSWORD: &str = "urn:oasis:names:tc:SAML:2.0:ac:classes:PasswordProtectedTransport";

const PROVIDER: &str = "urn:oasis:names:tc:xspa:1.0:subject:organization-id";
const WORKPLACE: &str = "urn:oasis:names:tc:xspa:1.0:subject:child-organization";
const USER: &str = "urn:oasis:names:tc:SAML:attribute:subject-id";
const PATIENT: &str = "urn:oasis:names:tc:xacml:1.0:resource:resource-id";
const ROLE: &str = "urn:oasis:names:tc:xspa:1.0:subject:functional-role";
const PURPOSE: &str = "urn:oasis:names:tc:xacml:2.0:action:purpose";
const ACTION: &str = "urn:oasis:names:tc:xacml:1.0:action:action-id";

/// A `RequestSecurityToken`, with its children in the order that P1 is known to accept.
pub(super) fn security_token(
    profile: &Profile,
    caller: &Caller,
    patient: Option<&Identifier>,
    action: Action,
) -> Element {
    element("wst:RequestSecurityToken")
        .attribute("xmlns:wst", profile.text(Key::SamlNamespace))
        .attribute("xmlns:saml", "urn:oasis:names:tc:SAML:2.0:assertion")
        .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
        .attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .child(element("wst:RequestType").text(ISSUE))
        .child(element("wst:TokenType").text(profile.text(Key::SamlTokenType)))
        .child(authentication_statement(caller))
        .child(attribute_statement(profile, caller, patient, action))
}

fn authentication_statement(caller: &Caller) -> Element {
    let method = element("saml:AuthnContextClassRef").text(BY_PASSWORD);

    element("saml:AuthnStatement")
        .attribute("AuthnInstant", &format!("{:.3}", caller.signed_in_at))
        .child(element("saml:AuthnContext").child(method))
}

fn attribute_statement(
    profile: &Profile,
    caller: &Caller,
    patient: Option<&Identifier>,
    action: Action,
) -> Element {
    let mut attributes = vec![attribute(PROVIDER, &caller.provider.to_saml())];
    if let Some(workplace) = caller.child_organization() {
        attributes.push(attribute(WORKPLACE, &workplace.to_saml()));
    }

    attributes.push(attribute(USER, &caller.user.to_saml()));
    if let Some(patient) = patient {
        attributes.push(attribute(PATIENT, &patient.to_saml()));
    }

    attributes.push(attribute(ROLE, caller.role.functional_role()));
    attributes.push(attribute(PURPOSE, caller.purpose.code()));
    // With a shorter list the profile leaves the attribute out, as the one accepted call did.
    if let Some(action_id) = profile.list(Key::SamlActionIds).nth(action as usize) {
        attributes.push(attribute(ACTION, action_id));
    }

    element("saml:AttributeStatement").children(attributes)
}

fn attribute(name: &str, value: &str) -> Element {
    let value = element("saml:AttributeValue")
        .attribute("xsi:type", "xs:string")
        .text(value);

    element("saml:Attribute")
        .attribute("Name", name)
        .child(value)
}
