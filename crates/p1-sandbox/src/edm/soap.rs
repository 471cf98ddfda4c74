//! The checks that every SOAP request passes: envelope, action, timestamp and signature.

use axum::{
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use jiff::{SignedDuration, Timestamp};
use roxmltree::{Document, Node};

use super::{
    signature::{self, Covered, DSIG},
    xml::{base64_content, child, child_text},
};
use crate::{http::header, state::State};

pub(super) const WSU: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
const WSSE: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
const WSA: &str = "http://www.w3.org/2005/08/addressing";

/// What follows the content of every reply.
pub(super) const ENVELOPE_END: &str = "</env:Body></env:Envelope>";

/// How far a client's clock may be ahead.
const CLOCK_TOLERANCE: SignedDuration = SignedDuration::from_secs(120);

#[derive(Clone, Copy)]
pub(super) enum Version {
    Soap11,
    Soap12,
}

/// One SOAP operation, and the form that its requests must have.
pub(super) struct Service {
    pub(super) version: Version,
    pub(super) action: &'static str,
    /// Whether WS-Addressing's headers are required. If they are not, they are refused.
    pub(super) addressing: bool,
}

/// A request whose signature holds.
#[derive(Clone, Copy)]
pub(super) struct Signed<'a, 'input> {
    /// The WS-Security header.
    pub(super) security: Node<'a, 'input>,
    /// The first element in the body.
    pub(super) content: Node<'a, 'input>,
}

/// A refusal of the request as a whole.
pub(super) struct Fault {
    /// A fault code of SOAP or of WS-Security.
    code: &'static str,
    reason: &'static str,
}

impl Fault {
    pub(super) fn new(code: &'static str, reason: &'static str) -> Self {
        Self { code, reason }
    }

    /// The fault for a request that is malformed.
    pub(super) fn client(reason: &'static str) -> Self {
        Self::new("Client", reason)
    }
}

impl Service {
    /// Checks a request and runs `handle` on it; a fault becomes the reply.
    pub(super) fn run(
        &self,
        state: &State,
        headers: &HeaderMap,
        request: &str,
        handle: impl FnOnce(Signed<'_, '_>) -> Result<Response, Fault>,
    ) -> Response {
        let Ok(document) = Document::parse(request) else {
            return self.refuse(Fault::client("Żądanie nie jest poprawnym dokumentem XML"));
        };

        self.check(state, headers, document.root_element())
            .and_then(handle)
            .unwrap_or_else(|fault| self.refuse(fault))
    }

    /// Whether the request has this service's media type and action.
    pub(super) fn is_named_in(&self, headers: &HeaderMap) -> bool {
        let content_type = header(headers, "content-type").unwrap_or_default();
        let stated_action = match self.version {
            Version::Soap11 => header(headers, "soapaction").unwrap_or_default(),
            Version::Soap12 => content_type,
        };

        let quoted_action = format!("\"{}\"", self.action);
        content_type.contains(self.media_type()) && stated_action.contains(&quoted_action)
    }

    /// A reply with this content in its body.
    pub(super) fn reply(&self, content: &str) -> Response {
        let envelope = format!("{}{content}{ENVELOPE_END}", self.envelope_start());
        ([("content-type", self.media_type())], envelope).into_response()
    }

    /// What comes before the content of every reply.
    pub(super) fn envelope_start(&self) -> String {
        let namespace = self.namespace();
        format!("<env:Envelope xmlns:env=\"{namespace}\"><env:Body>")
    }

    pub(super) fn media_type(&self) -> &'static str {
        match self.version {
            Version::Soap11 => "text/xml",
            Version::Soap12 => "application/soap+xml",
        }
    }

    fn namespace(&self) -> &'static str {
        match self.version {
            Version::Soap11 => "http://schemas.xmlsoap.org/soap/envelope/",
            Version::Soap12 => "http://www.w3.org/2003/05/soap-envelope",
        }
    }

    fn check<'a, 'input>(
        &self,
        state: &State,
        headers: &HeaderMap,
        envelope: Node<'a, 'input>,
    ) -> Result<Signed<'a, 'input>, Fault> {
        if !self.is_named_in(headers) {
            return Err(Fault::client("Nieprawidłowy typ treści lub akcja"));
        }

        let bad_envelope = || Fault::new("VersionMismatch", "Nieprawidłowa koperta SOAP");
        let header = child(envelope, self.namespace(), "Header").ok_or_else(bad_envelope)?;
        let body = child(envelope, self.namespace(), "Body").ok_or_else(bad_envelope)?;
        if self.is_addressed_in(header) != self.addressing {
            return Err(Fault::client("Nieprawidłowe nagłówki WS-Addressing"));
        }

        let unsigned = || Fault::new("InvalidSecurity", "Brak wymaganego elementu WS-Security");
        let security = child(header, WSSE, "Security").ok_or_else(unsigned)?;
        let timestamp = child(security, WSU, "Timestamp").ok_or_else(unsigned)?;
        verify_signature(state, security, body, timestamp)
            .ok_or(Fault::new("FailedCheck", "Niepoprawny podpis komunikatu"))?;

        if !is_current(timestamp, state.now()) {
            let reason = "Znacznik czasu komunikatu jest nieważny";
            return Err(Fault::new("MessageExpired", reason));
        }

        let content = body
            .first_element_child()
            .ok_or(Fault::client("Pusty komunikat"))?;
        Ok(Signed { security, content })
    }

    fn is_addressed_in(&self, header: Node<'_, '_>) -> bool {
        let has_action = child_text(header, WSA, "Action") == Some(self.action);
        let has_recipient = child(header, WSA, "To").is_some();
        let has_id = child(header, WSA, "MessageID").is_some();

        has_action && has_recipient && has_id
    }

    fn refuse(&self, Fault { code, reason }: Fault) -> Response {
        let details = match self.version {
            Version::Soap11 => {
                format!("<faultcode>env:{code}</faultcode><faultstring>{reason}</faultstring>")
            }
            Version::Soap12 => format!(
                "<env:Code>\
                   <env:Value>env:Sender</env:Value>\
                   <env:Subcode><env:Value>env:{code}</env:Value></env:Subcode>\
                 </env:Code>\
                 <env:Reason><env:Text xml:lang=\"pl\">{reason}</env:Text></env:Reason>"
            ),
        };

        let reply = self.reply(&format!("<env:Fault>{details}</env:Fault>"));
        (StatusCode::INTERNAL_SERVER_ERROR, reply).into_response()
    }
}

/// Checks that the clinic signed both the body and the timestamp.
fn verify_signature(
    state: &State,
    security: Node<'_, '_>,
    body: Node<'_, '_>,
    timestamp: Node<'_, '_>,
) -> Option<()> {
    let key = key_in_token(child(security, WSSE, "BinarySecurityToken")?)?;
    if !state.pki.wss_keys().contains(&key) {
        return None;
    }

    let covered = [
        Covered {
            element: body,
            id: body.attribute((WSU, "Id"))?,
        },
        Covered {
            element: timestamp,
            id: timestamp.attribute((WSU, "Id"))?,
        },
    ];
    signature::verify(child(security, DSIG, "Signature")?, &covered, &key)
}

/// The public key, in PKCS#1, of the certificate in a `BinarySecurityToken`.
fn key_in_token(token: Node<'_, '_>) -> Option<Vec<u8>> {
    let is_certificate = token.attribute("ValueType")?.ends_with("#X509v3");
    let is_base64 = token.attribute("EncodingType")?.ends_with("#Base64Binary");
    if !is_certificate || !is_base64 {
        return None;
    }

    let der = base64_content(token)?;
    let (_rest, certificate) = x509_parser::parse_x509_certificate(&der).ok()?;
    Some(certificate.public_key().subject_public_key.data.to_vec())
}

fn is_current(timestamp: Node<'_, '_>, now: Timestamp) -> bool {
    let time = |name: &str| child_text(timestamp, WSU, name)?.parse::<Timestamp>().ok();

    let has_begun = time("Created").is_some_and(|created| created - CLOCK_TOLERANCE <= now);
    let is_unexpired = time("Expires").is_some_and(|expires| now < expires);
    has_begun && is_unexpired
}
