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
const RSA_SHA256: &str = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256";
const SHA256_DIGEST: &str = "http://www.w3.org/2001/04/xmlenc#sha256";

/// How long a signed request is valid.
const LIFETIME: SignedDuration = SignedDuration::from_secs(300);

/// The two parts of an envelope that signing makes.
pub(super) struct Signed {
    /// The `wsse:Security` header.
    pub(super) security: Element,
    /// The body, with the id by which the signature refers to it.
    pub(super) body: Element,
}

/// Signs a body with the clinic's WSS key.
pub(super) fn sign(
    body: Element,
    assertion: Option<&Assertion>,
    wss: &Credential,
) -> Result<Signed> {
    let unique = uuid::Uuid::new_v4().simple();
    let body_id = format!("Body-{unique}");
    let timestamp_id = format!("TS-{unique}");
    let token_id = format!("X509-{unique}");

    let body = with_id(body, &body_id);
    let timestamp = with_id(timestamp(Timestamp::now()), &timestamp_id);

    let signed_info = element("ds:SignedInfo")
        .attribute("xmlns:ds", DSIG)
        .child(algorithm("ds:CanonicalizationMethod", EXCLUSIVE_C14N))
        .child(algorithm("ds:SignatureMethod", RSA_SHA256))
        .child(reference(&body_id, &body)?)
        .child(reference(&timestamp_id, &timestamp)?);

    // This is the order that P1 is known to accept.
    let security = element("wsse:Security")
        .attribute("xmlns:wsse", WSSE)
        .attribute("soap:mustUnderstand", "1")
        .markup(assertion.map_or("", Assertion::xml))
        .child(timestamp)
        .child(certificate_token(wss, &token_id))
        .child(signature(&signed_info, wss, &token_id)?);

    Ok(Signed { security, body })
}

fn timestamp(created: Timestamp) -> Element {
    let expires = created + LIFETIME;

    element("wsu:Timestamp")
        .child(element("wsu:Created").text(&format!("{created:.3}")))
        .child(element("wsu:Expires").text(&format!("{expires:.3}")))
}

fn certificate_token(wss: &Credential, id: &str) -> Element {
    with_id(element("wsse:BinarySecurityToken"), id)
        .attribute("EncodingType", BASE64)
        .attribute("ValueType", X509)
        .text(&BASE64_STANDARD.encode(wss.certificate()))
}

fn signature(signed_info: &Element, wss: &Credential, token_id: &str) -> Result<Element> {
    let signed_info = canonical(signed_info)?;
    let value = wss.sign_rsa_sha256(signed_info.as_bytes())?;

    let token = element("wsse:Reference")
        .attribute("URI", &format!("#{token_id}"))
        .attribute("ValueType", X509);
    let key_info = element("ds:KeyInfo").child(element("wsse:SecurityTokenReference").child(token));

    Ok(element("ds:Signature")
        .attribute("xmlns:ds", DSIG)
        .markup(&signed_info)
        .child(element("ds:SignatureValue").text(&BASE64_STANDARD.encode(value)))
        .child(key_info))
}

/// The signature's reference to one signed part, with that part's digest.
fn reference(id: &str, part: &Element) -> Result<Element> {
    let hash = digest(&SHA256, canonical(part)?.as_bytes());

    Ok(element("ds:Reference")
        .attribute("URI", &format!("#{id}"))
        .child(element("ds:Transforms").child(algorithm("ds:Transform", EXCLUSIVE_C14N)))
        .child(algorithm("ds:DigestMethod", SHA256_DIGEST))
        .child(element("ds:DigestValue").text(&BASE64_STANDARD.encode(hash))))
}

fn with_id(part: Element, id: &str) -> Element {
    part.attribute("xmlns:wsu", WSU).attribute("wsu:Id", id)
}

fn algorithm(name: &str, uri: &str) -> Element {
    element(name).attribute("Algorithm", uri)
}

/// The exclusive canonical form, with no prefix list.
fn canonical(part: &Element) -> Result<String> {
    let xml = part.to_string();
    let bytes = bergshamra_c14n::canonicalize::<&str>(&xml, C14nMode::Exclusive, None, &[])
        .map_err(unusable)?;

    String::from_utf8(bytes).map_err(unusable)
}
