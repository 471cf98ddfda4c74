//! The checks that every SOAP request passes: envelope, action, timestamp and signature.

use axum::{
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use jiff::{SignedDuration, Timestamp};
use roxmltree::{Document, Node};

use super::signature::{self, DSIG};
use crate::state::State;

const WSSE: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
pub(super) const WSU: &str =
    "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";
const WSA: &str = "http://www.w3.org/2005/08/addressing";
const CLOCK_TOLERANCE: SignedDuration = SignedDuration::from_secs(120);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Version {
    Soap11,
    Soap12,
}

pub(super) struct Service {
    pub(super) version: Version,
    pub(super) action: &'static str,
    pub(super) addressing: bool,
}

/// A request whose signature holds.
pub(super) struct Signed<'a, 'input> {
    pub(super) security: Node<'a, 'input>,
    pub(super) content: Node<'a, 'input>,
}

/// A WS-Security or SOAP fault code, and its reason.
pub(super) struct Fault(pub(super) &'static str, pub(super) &'static str);

impl Service {
    /// Checks a request and runs `handle` on it; a fault becomes the reply.
    pub(super) fn run(
        &self,
        state: &State,
        headers: &HeaderMap,
        request: &str,
        handle: impl FnOnce(Signed<'_, '_>) -> Result<Response, Fault>,
    ) -> Response {
        let outcome = Document::parse(request)
            .map_err(|_| Fault("Client", "Żądanie nie jest poprawnym dokumentem XML"))
            .and_then(|document| handle(self.check(state, headers, document.root_element())?));
        outcome.unwrap_or_else(|fault| self.fault(&fault))
    }

    /// Whether the request has this service's media type and action.
    pub(super) fn is_named_in(&self, headers: &HeaderMap) -> bool {
        let http = |name| {
            headers
                .get(name)
                .and_then(|value| value.to_str().ok())
                .unwrap_or_default()
        };
        let stated_action = http(if self.version == Version::Soap11 {
            "soapaction"
        } else {
            "content-type"
        });
        http("content-type").contains(self.media_type())
            && stated_action.contains(&format!("\"{}\"", self.action))
    }

    pub(super) fn reply(&self, content: &str) -> Response {
        let [open, close] = self.envelope();
        (
            [("content-type", self.media_type())],
            format!("{open}{content}{close}"),
        )
            .into_response()
    }

    pub(super) fn envelope(&self) -> [String; 2] {
        [
            format!(
                "<env:Envelope xmlns:env=\"{}\"><env:Body>",
                self.namespace()
            ),
            "</env:Body></env:Envelope>".into(),
        ]
    }

    pub(super) fn media_type(&self) -> &'static str {
        if self.version == Version::Soap11 {
            "text/xml"
        } else {
            "application/soap+xml"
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
            return Err(Fault("Client", "Nieprawidłowy typ treści lub akcja"));
        }
        let part = |name| {
            child(envelope, self.namespace(), name)
                .ok_or(Fault("VersionMismatch", "Nieprawidłowa koperta SOAP"))
        };
        let (header, body) = (part("Header")?, part("Body")?);
        let addressed = child(header, WSA, "Action")
            .is_some_and(|action| text(action) == self.action)
            && ["To", "MessageID"]
                .iter()
                .all(|name| child(header, WSA, name).is_some());
        if addressed != self.addressing {
            return Err(Fault("Client", "Nieprawidłowe nagłówki WS-Addressing"));
        }
        let unsigned = || Fault("InvalidSecurity", "Brak wymaganego elementu WS-Security");
        let security = child(header, WSSE, "Security").ok_or_else(unsigned)?;
        let timestamp = child(security, WSU, "Timestamp").ok_or_else(unsigned)?;
        check_signature(state, security, [body, timestamp])
            .ok_or(Fault("FailedCheck", "Niepoprawny podpis komunikatu"))?;
        let time = |name| {
            child(timestamp, WSU, name).and_then(|node| text(node).parse::<Timestamp>().ok())
        };
        let now = state.now();
        if !time("Created")
            .zip(time("Expires"))
            .is_some_and(|(from, to)| from - CLOCK_TOLERANCE <= now && now < to)
        {
            return Err(Fault(
                "MessageExpired",
                "Znacznik czasu komunikatu jest nieważny",
            ));
        }
        Ok(Signed {
            security,
            content: body
                .first_element_child()
                .ok_or(Fault("Client", "Pusty komunikat"))?,
        })
    }

    fn fault(&self, Fault(code, reason): &Fault) -> Response {
        let fault = match self.version {
            Version::Soap11 => {
                format!("<faultcode>env:{code}</faultcode><faultstring>{reason}</faultstring>")
            }
            Version::Soap12 => format!(
                "<env:Code><env:Value>env:Sender</env:Value><env:Subcode><env:Value>env:{code}</env:Value></env:Subcode>\
                 </env:Code><env:Reason><env:Text xml:lang=\"pl\">{reason}</env:Text></env:Reason>"
            ),
        };
        (
            StatusCode::INTERNAL_SERVER_ERROR,
            self.reply(&format!("<env:Fault>{fault}</env:Fault>")),
        )
            .into_response()
    }
}

fn check_signature(
    state: &State,
    security: Node<'_, '_>,
    [body, timestamp]: [Node<'_, '_>; 2],
) -> Option<()> {
    let token = child(security, WSSE, "BinarySecurityToken")?;
    (token.attribute("ValueType")?.ends_with("#X509v3")
        && token.attribute("EncodingType")?.ends_with("#Base64Binary"))
    .then_some(())?;
    let certificate = signature::decode(token)?;
    let (_, certificate) = x509_parser::parse_x509_certificate(&certificate).ok()?;
    let key = certificate.public_key().subject_public_key.data.to_vec();
    state.pki.wss_keys().contains(&key).then_some(())?;
    let covered = [
        (body, body.attribute((WSU, "Id"))?),
        (timestamp, timestamp.attribute((WSU, "Id"))?),
    ];
    signature::holds(child(security, DSIG, "Signature")?, &covered, &[key])
}

pub(super) fn children<'a, 'input>(
    parent: Node<'a, 'input>,
    namespace: &str,
    name: &str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    parent
        .children()
        .filter(move |node| node.has_tag_name((namespace, name)))
}

pub(super) fn child<'a, 'input>(
    parent: Node<'a, 'input>,
    namespace: &str,
    name: &str,
) -> Option<Node<'a, 'input>> {
    children(parent, namespace, name).next()
}

pub(super) fn text<'a>(node: Node<'a, '_>) -> &'a str {
    node.text().unwrap_or_default().trim()
}

pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
