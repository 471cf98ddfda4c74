//! `generujToken`, and the check of its assertions by the other services.

use std::collections::BTreeMap;

use axum::{http::HeaderMap, response::Response};
use base64::prelude::*;
use jiff::{SignedDuration, Timestamp};
use roxmltree::{Document, Node};

use super::{
    signature::{self, DIGEST_SHA256, DSIG, EXCLUSIVE, RSA_SHA256},
    soap::{Fault, Service, Signed, Version, WSU, child, children, escape, text},
};
use crate::{
    CLINIC,
    oauth::is_identifier,
    state::{Shared, State},
};

const SAML: &str = "urn:oasis:names:tc:SAML:2.0:assertion";
const TRUST: &str = "http://docs.oasis-open.org/ws-sx/ws-trust/200512/";
const SERVICE: Service = Service {
    version: Version::Soap11,
    action: "http://docs.oasis-open.org/ws-sx/ws-trust/200512/RST/Issue",
    addressing: true,
};

const ORGANIZATION: &str = "urn:oasis:names:tc:xspa:1.0:subject:organization-id";
const SUBJECT: &str = "urn:oasis:names:tc:SAML:attribute:subject-id";
const PATIENT: &str = "urn:oasis:names:tc:xacml:1.0:resource:resource-id";
const ROLE: &str = "urn:oasis:names:tc:xspa:1.0:subject:functional-role";
const PURPOSE: &str = "urn:oasis:names:tc:xacml:2.0:action:purpose";
const ACTION: &str = "urn:oasis:names:tc:xacml:1.0:action:action-id";
const ROLES: &str = "dentist,medical doctor,feldsher,patient,legal guardian,plenipotentiary,midwife,nurse,\
    document administrator,pharmacist,paramedic,medical professional,administrative employee,medical assistant,\
    physiotherapist,laboratory diagnostician,school hygienist";

/// Who is asking, by a valid assertion. Identifiers are written `root#extension`.
pub(super) struct Asker {
    pub(super) action: String,
    pub(super) user: String,
    pub(super) role: String,
    pub(super) purpose: String,
    /// In HL7 CX notation.
    pub(super) patient: String,
}

pub(super) async fn issue(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(&state, &headers, &request, |Signed { content, .. }| {
        let attributes = attributes(content);
        let value = |name| attributes.get(name).copied().unwrap_or_default();
        let field = |name| child(content, TRUST, name).map(text);
        let authenticated =
            child(content, SAML, "AuthnStatement").and_then(|node| node.attribute("AuthnInstant"));
        let rules = [
            (
                field("RequestType") == Some(&format!("{TRUST}Issue")),
                "Nieprawidłowy rodzaj żądania",
            ),
            (
                field("TokenType").is_none_or(|kind| kind.ends_with("tokenprofile-1.1#SAMLV2.0")),
                "Nieprawidłowy rodzaj tokena",
            ),
            (
                authenticated.is_some_and(|instant| instant.parse::<Timestamp>().is_ok()),
                "Brak daty uwierzytelnienia",
            ),
            (
                value(ORGANIZATION) == CLINIC.id.replace(':', "#"),
                "Identyfikator podmiotu jest niezgodny z certyfikatem",
            ),
            (
                is_identifier(value(SUBJECT), '#'),
                "Nieprawidłowy identyfikator użytkownika",
            ),
            (
                value(PATIENT).is_empty() || is_identifier(value(PATIENT), '#'),
                "Nieprawidłowy identyfikator pacjenta",
            ),
            (
                ROLES.split(',').any(|role| role == value(ROLE)),
                "Nieprawidłowa rola",
            ),
            (
                ["TREAT", "CONTT", "BTG"].contains(&value(PURPOSE)),
                "Nieprawidłowy powód dostępu",
            ),
            (
                ["READ", "CREATE", "UPDATE", "DELETE"].contains(&value(ACTION)),
                "Nieprawidłowy rodzaj operacji",
            ),
        ];
        match rules.iter().find(|(holds, _)| !holds) {
            Some((_, reason)) => Err(Fault("InvalidRequest", reason)),
            None => Ok(SERVICE.reply(&token_response(&state, &attributes).expect("our own XML"))),
        }
    })
}

pub(super) fn asker(state: &State, security: Node<'_, '_>) -> Result<Asker, Fault> {
    let verified = || {
        let assertion = child(security, SAML, "Assertion")?;
        let covered = [(assertion, assertion.attribute("ID")?)];
        signature::holds(
            child(assertion, DSIG, "Signature")?,
            &covered,
            &[state.pki.own_key().to_vec()],
        )?;
        let expiry: Timestamp = child(assertion, SAML, "Conditions")?
            .attribute("NotOnOrAfter")?
            .parse()
            .ok()?;
        let is_current = text(child(assertion, SAML, "Issuer")?) == issuer(state);
        (state.now() < expiry && is_current).then(|| attributes(assertion))
    };
    let attributes = verified().ok_or(Fault("InvalidSecurityToken", "Token SAML jest nieważny"))?;
    let value = |name| attributes.get(name).copied().unwrap_or_default().to_owned();
    let patient = value(PATIENT)
        .split_once('#')
        .map(|(root, number)| format!("{number}^^^&{root}&ISO"));
    Ok(Asker {
        action: value(ACTION),
        user: value(SUBJECT),
        role: value(ROLE),
        purpose: value(PURPOSE),
        patient: patient.unwrap_or_default(),
    })
}

fn attributes<'a>(holder: Node<'a, '_>) -> BTreeMap<&'a str, &'a str> {
    children(holder, SAML, "AttributeStatement")
        .flat_map(|statement| children(statement, SAML, "Attribute"))
        .filter_map(|attribute| {
            Some((
                attribute.attribute("Name")?,
                text(child(attribute, SAML, "AttributeValue")?),
            ))
        })
        .collect()
}

fn issuer(state: &State) -> String {
    format!("urn:sandbox:p1:{}", state.settings().token_generation)
}

/// The assertion inherits its prefix from the reply and has white space of its own, so a client
/// that re-serialises it or cuts it out carelessly breaks its signature.
fn token_response(state: &State, attributes: &BTreeMap<&str, &str>) -> Option<String> {
    let (now, id) = (state.now(), format!("_{}", uuid::Uuid::new_v4()));
    let expiry = now + SignedDuration::from_mins(30);
    let home = [(
        &"urn:ihe:iti:xca:2010:homeCommunityId",
        &"2.16.840.1.113883.3.4424.15",
    )];
    let statement: String = (attributes.iter().chain(home))
        .map(|(name, value)| {
            let (name, value) = (escape(name), escape(value));
            format!(
                "\n  <s:Attribute Name=\"{name}\"><s:AttributeValue>{value}</s:AttributeValue></s:Attribute>"
            )
        })
        .collect();
    let response = |signature: &str| {
        format!(
            "<t:RequestSecurityTokenResponse xmlns:t=\"{TRUST}\" xmlns:s=\"{SAML}\" xmlns:u=\"{WSU}\"><t:RequestedSecurityToken>\
             <s:Assertion Version=\"2.0\" ID=\"{id}\" IssueInstant=\"{now:.3}\"><s:Issuer>{}</s:Issuer>{signature}\n \
             <s:Conditions NotBefore=\"{now:.3}\" NotOnOrAfter=\"{expiry:.3}\"/>\
             <s:AttributeStatement>{statement}</s:AttributeStatement></s:Assertion></t:RequestedSecurityToken>\
             <t:Lifetime><u:Created>{now:.3}</u:Created><u:Expires>{expiry:.3}</u:Expires></t:Lifetime>\
             </t:RequestSecurityTokenResponse>",
            issuer(state)
        )
    };
    let canonical = |xml: &str, name: &str| {
        let document = Document::parse(xml).ok()?;
        signature::canonical(
            document
                .descendants()
                .find(|node| node.tag_name().name() == name)?,
            None,
        )
    };
    let digest = signature::sha256(&canonical(&response(""), "Assertion")?);
    let info = format!(
        "<SignedInfo xmlns=\"{DSIG}\"><CanonicalizationMethod Algorithm=\"{EXCLUSIVE}\"/><SignatureMethod Algorithm=\"{RSA_SHA256}\"/>\
         <Reference URI=\"#{id}\"><Transforms><Transform Algorithm=\"{DSIG}enveloped-signature\"/><Transform Algorithm=\"{EXCLUSIVE}\"/>\
         </Transforms><DigestMethod Algorithm=\"{DIGEST_SHA256}\"/><DigestValue>{digest}</DigestValue></Reference></SignedInfo>"
    );
    let value = BASE64_STANDARD.encode(state.pki.sign(&canonical(&info, "SignedInfo")?));
    Some(response(&format!(
        "<Signature xmlns=\"{DSIG}\">{info}<SignatureValue>{value}</SignatureValue></Signature>"
    )))
}
