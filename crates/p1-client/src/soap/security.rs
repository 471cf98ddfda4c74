//! WS-Security with the X.509 token profile: Body and Timestamp signed with RSA-SHA256.
//!
//! Each signed element declares the namespaces that it uses. Its exclusive canonical form is then
//! the same alone as inside the envelope.

use aws_lc_rs::digest::{SHA256, digest};
use base64::prelude::*;
use bergshamra_c14n::C14nMode;
use jiff::{SignedDuration, Timestamp};

use crate::{
    Credential,
    credential::unusable,
    error::Result,
    saml::Assertion,
    xml::{Element, element},
};

const WSSE: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
const WSU: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
const BASE64: &str = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-soap-message-security-1.0#Base64Binary";
const X509: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-x509-token-profile-1.0#X509v3";
const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
const EXCLUSIVE_C14N: &str = "http://www.w3.org/2001/10/xml-exc-c14n#";
const LIFETIME: SignedDuration = SignedDuration::from_secs(300);

/// Returns the `wsse:Security` header and the body with its id.
pub(super) fn sign(
    body: Element,
    assertion: Option<&Assertion>,
    wss: &Credential,
) -> Result<(Element, Element)> {
    let unique = uuid::Uuid::new_v4().simple();
    let [body_id, timestamp_id, token_id] =
        ["Body", "TS", "X509"].map(|part| format!("{part}-{unique}"));
    let now = Timestamp::now();
    let timestamp = element("wsu:Timestamp")
        .child(element("wsu:Created").text(&format!("{now:.3}")))
        .child(element("wsu:Expires").text(&format!("{:.3}", now + LIFETIME)));
    let (timestamp, body) = (
        identified(timestamp, &timestamp_id),
        identified(body, &body_id),
    );

    let signed_info = canonical(
        &element("ds:SignedInfo")
            .attribute("xmlns:ds", DSIG)
            .child(algorithm("ds:CanonicalizationMethod", EXCLUSIVE_C14N))
            .child(algorithm(
                "ds:SignatureMethod",
                "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
            ))
            .child(reference(&body_id, &canonical(&body)?))
            .child(reference(&timestamp_id, &canonical(&timestamp)?)),
    )?;
    let token_reference = element("wsse:Reference")
        .attribute("URI", &format!("#{token_id}"))
        .attribute("ValueType", X509);
    let signature = element("ds:Signature")
        .attribute("xmlns:ds", DSIG)
        .markup(&signed_info)
        .child(
            element("ds:SignatureValue")
                .text(&BASE64_STANDARD.encode(wss.sign_rsa_sha256(signed_info.as_bytes())?)),
        )
        .child(
            element("ds:KeyInfo")
                .child(element("wsse:SecurityTokenReference").child(token_reference)),
        );
    let token = identified(element("wsse:BinarySecurityToken"), &token_id)
        .attribute("EncodingType", BASE64)
        .attribute("ValueType", X509)
        .text(&BASE64_STANDARD.encode(&wss.chain()[0]));

    let security = element("wsse:Security")
        .attribute("xmlns:wsse", WSSE)
        .attribute("soap:mustUnderstand", "1")
        .markup(assertion.map_or("", Assertion::xml))
        .child(timestamp)
        .child(token)
        .child(signature);
    Ok((security, body))
}

fn identified(part: Element, id: &str) -> Element {
    part.attribute("xmlns:wsu", WSU).attribute("wsu:Id", id)
}

fn algorithm(name: &str, uri: &str) -> Element {
    element(name).attribute("Algorithm", uri)
}

fn reference(id: &str, canonical: &str) -> Element {
    element("ds:Reference")
        .attribute("URI", &format!("#{id}"))
        .child(element("ds:Transforms").child(algorithm("ds:Transform", EXCLUSIVE_C14N)))
        .child(algorithm(
            "ds:DigestMethod",
            "http://www.w3.org/2001/04/xmlenc#sha256",
        ))
        .child(
            element("ds:DigestValue")
                .text(&BASE64_STANDARD.encode(digest(&SHA256, canonical.as_bytes()))),
        )
}

fn canonical(part: &Element) -> Result<String> {
    let bytes =
        bergshamra_c14n::canonicalize::<&str>(&part.to_string(), C14nMode::Exclusive, None, &[]);
    String::from_utf8(bytes.map_err(unusable)?).map_err(unusable)
}
