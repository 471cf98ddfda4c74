//! `generujToken`: a signed assertion of what the clinic says about its user.

use axum::{http::HeaderMap, response::Response};
use jiff::{SignedDuration, Timestamp};
use roxmltree::{Document, Node};
use uuid::Uuid;

use super::{ACTION, Attributes, ORGANIZATION, PATIENT, PURPOSE, ROLE, SAML, SUBJECT, issuer};
use crate::{
    CLINIC,
    edm::{
        signature::{self, Covered},
        soap::{Fault, Service, Version, WSU},
        xml::{child, child_text, descendant, escape},
    },
    oauth::is_identifier,
    state::{Shared, State},
};

const TRUST: &str = "http://docs.oasis-open.org/ws-sx/ws-trust/200512/";
const SERVICE: Service = Service {
    version: Version::Soap11,
    action: "http://docs.oasis-open.org/ws-sx/ws-trust/200512/RST/Issue",
    addressing: true,
};

const LIFETIME: SignedDuration = SignedDuration::from_mins(30);
const HOME_COMMUNITY: &str = "urn:ihe:iti:xca:2010:homeCommunityId";

const PURPOSES: [&str; 3] = ["TREAT", "CONTT", "BTG"];
const ACTIONS: [&str; 4] = ["READ", "CREATE", "UPDATE", "DELETE"];
const ROLES: [&str; 17] = [
    "dentist",
    "medical doctor",
    "feldsher",
    "patient",
    "legal guardian",
    "plenipotentiary",
    "midwife",
    "nurse",
    "document administrator",
    "pharmacist",
    "paramedic",
    "medical professional",
    "administrative employee",
    "medical assistant",
    "physiotherapist",
    "laboratory diagnostician",
    "school hygienist",
];

pub(in crate::edm) async fn issue(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(&state, &headers, &request, |signed| {
        check_request(signed.content)?;

        let attributes = Attributes::of(signed.content);
        check_attributes(&attributes)?;

        let response = token_response(&state, &attributes).expect("our own XML");
        Ok(SERVICE.reply(&response))
    })
}

fn check_request(request: Node<'_, '_>) -> Result<(), Fault> {
    let request_type = child_text(request, TRUST, "RequestType").unwrap_or_default();
    let asks_to_issue = request_type == format!("{TRUST}Issue");
    require(asks_to_issue, "Nieprawidłowy rodzaj żądania")?;

    if let Some(token_type) = child_text(request, TRUST, "TokenType") {
        let asks_for_saml = token_type.ends_with("tokenprofile-1.1#SAMLV2.0");
        require(asks_for_saml, "Nieprawidłowy rodzaj tokena")?;
    }

    let has_sign_in_time = child(request, SAML, "AuthnStatement")
        .and_then(|statement| statement.attribute("AuthnInstant"))
        .is_some_and(|instant| instant.parse::<Timestamp>().is_ok());
    require(has_sign_in_time, "Brak daty uwierzytelnienia")
}

fn check_attributes(attributes: &Attributes<'_>) -> Result<(), Fault> {
    require(
        attributes.get(ORGANIZATION) == CLINIC.id.replace(':', "#"),
        "Identyfikator podmiotu jest niezgodny z certyfikatem",
    )?;
    require(
        is_identifier(attributes.get(SUBJECT), '#'),
        "Nieprawidłowy identyfikator użytkownika",
    )?;

    let patient = attributes.get(PATIENT);
    require(
        patient.is_empty() || is_identifier(patient, '#'),
        "Nieprawidłowy identyfikator pacjenta",
    )?;

    require(ROLES.contains(&attributes.get(ROLE)), "Nieprawidłowa rola")?;
    require(
        PURPOSES.contains(&attributes.get(PURPOSE)),
        "Nieprawidłowy powód dostępu",
    )?;
    require(
        ACTIONS.contains(&attributes.get(ACTION)),
        "Nieprawidłowy rodzaj operacji",
    )
}

/// Refuses the request for this reason unless the rule holds.
fn require(holds: bool, reason: &'static str) -> Result<(), Fault> {
    if holds {
        Ok(())
    } else {
        Err(Fault::new("InvalidRequest", reason))
    }
}

/// The reply, with a signed assertion of these attributes.
///
/// The assertion inherits its prefix from the reply and has white space of its own, so a client
/// that re-serialises it or cuts it out carelessly breaks its signature.
fn token_response(state: &State, attributes: &Attributes<'_>) -> Option<String> {
    let id = format!("_{}", Uuid::new_v4());
    let issuer = issuer(state);
    let now = state.now();
    let expiry = now + LIFETIME;

    let mut statement = String::new();
    for (name, value) in &attributes.0 {
        statement += &attribute_xml(name, value);
    }
    statement += &attribute_xml(HOME_COMMUNITY, "2.16.840.1.113883.3.4424.15");

    let response_with = |signature: &str| {
        format!(
            "<t:RequestSecurityTokenResponse \
                 xmlns:t=\"{TRUST}\" xmlns:s=\"{SAML}\" xmlns:u=\"{WSU}\">\
               <t:RequestedSecurityToken>\
                 <s:Assertion Version=\"2.0\" ID=\"{id}\" IssueInstant=\"{now:.3}\">\
                   <s:Issuer>{issuer}</s:Issuer>\
                   {signature}\n \
                   <s:Conditions NotBefore=\"{now:.3}\" NotOnOrAfter=\"{expiry:.3}\"/>\
                   <s:AttributeStatement>{statement}</s:AttributeStatement>\
                 </s:Assertion>\
               </t:RequestedSecurityToken>\
               <t:Lifetime>\
                 <u:Created>{now:.3}</u:Created>\
                 <u:Expires>{expiry:.3}</u:Expires>\
               </t:Lifetime>\
             </t:RequestSecurityTokenResponse>"
        )
    };

    let unsigned = response_with("");
    let document = Document::parse(&unsigned).ok()?;
    let assertion = Covered {
        element: descendant(document.root(), SAML, "Assertion")?,
        id: &id,
    };
    let signature = signature::enveloped(assertion, &state.pki)?;

    Some(response_with(&signature))
}

fn attribute_xml(name: &str, value: &str) -> String {
    format!(
        "\n  <s:Attribute Name=\"{}\"><s:AttributeValue>{}</s:AttributeValue></s:Attribute>",
        escape(name),
        escape(value),
    )
}
