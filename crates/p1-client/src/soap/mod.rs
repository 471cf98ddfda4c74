//! Signed SOAP 1.1 and 1.2 requests, and their faults.

mod fault;
mod security;

use roxmltree::Node;
use url::Url;

pub(crate) use self::fault::fault_in;
use crate::{
    Client,
    error::{Error, Result},
    saml::Assertion,
    transport::{Body, Request},
    xml::{self, Element, element},
};

/// The version of SOAP. P1's own services speak 1.1, and IHE's transactions 1.2.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Version {
    Soap11,
    Soap12,
}

/// Whether a request has the headers `wsa:Action`, `wsa:To` and `wsa:MessageID`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Addressing {
    Sent,
    LeftOut,
}

/// One operation of a SOAP service.
pub(crate) struct Operation<'a> {
    pub(crate) url: Url,
    pub(crate) action: &'a str,
    pub(crate) version: Version,
    pub(crate) addressing: Addressing,
}

impl Client {
    /// The HTTP request that carries `content` in a signed envelope.
    pub(crate) fn soap_request(
        &self,
        operation: &Operation<'_>,
        assertion: Option<&Assertion>,
        content: Element,
    ) -> Result<Request> {
        let envelope = self.envelope(operation, assertion, content)?;
        let url = operation.url.clone();
        let action = format!("\"{}\"", operation.action);

        let request = match operation.version {
            Version::Soap11 => Request::post(url, "text/xml; charset=utf-8", envelope)?
                .header("soapaction", &action)?,
            Version::Soap12 => {
                let content_type = format!("application/soap+xml; charset=utf-8; action={action}");
                Request::post(url, &content_type, envelope)?
            }
        };
        request.header("accept", "*/*")
    }

    /// The signed envelope around `content`, as a whole XML document.
    pub(crate) fn envelope(
        &self,
        operation: &Operation<'_>,
        assertion: Option<&Assertion>,
        content: Element,
    ) -> Result<String> {
        let namespace = operation.version.namespace();

        let body = element("soap:Body")
            .attribute("xmlns:soap", namespace)
            .child(content);
        let signed = security::sign(body, assertion, &self.0.wss)?;

        let envelope = element("soap:Envelope")
            .attribute("xmlns:soap", namespace)
            .child(operation.header().child(signed.security))
            .child(signed.body);
        Ok(format!("{}{envelope}", xml::DECLARATION))
    }

    /// Hands the `Body` element of a successful reply to `read`. A fault or a bad status is an error.
    pub(crate) fn read_soap<T>(
        &self,
        body: &Body,
        read: impl FnOnce(Node<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        body.read(|body| {
            let text = String::from_utf8_lossy(&body.bytes);
            let parsed = xml::parse(without_mime(&text));

            // From the most telling cause to the least: a fault usually comes with status 500.
            if let Ok(reply) = &parsed
                && let Some(fault) = fault_in(reply.root(), self.profile())
            {
                return Err(fault);
            }
            body.check_status()?;
            body.check_not_a_page()?;
            let reply = parsed?;

            match xml::find(reply.root(), "Body") {
                Some(content) => read(content),
                None => Err(Error::unreadable("the reply is not SOAP")),
            }
        })
    }
}

impl Version {
    fn namespace(self) -> &'static str {
        match self {
            Self::Soap11 => "http://schemas.xmlsoap.org/soap/envelope/",
            Self::Soap12 => "http://www.w3.org/2003/05/soap-envelope",
        }
    }
}

impl Operation<'_> {
    /// The envelope's header, as yet without its security.
    fn header(&self) -> Element {
        let header = element("soap:Header");
        if self.addressing == Addressing::LeftOut {
            return header;
        }

        let message_id = uuid::Uuid::new_v4().urn().to_string();
        header
            .attribute("xmlns:wsa", "http://www.w3.org/2005/08/addressing")
            .child(element("wsa:Action").text(self.action))
            .child(element("wsa:To").text(self.url.as_str()))
            .child(element("wsa:MessageID").text(&message_id))
    }
}

/// The envelope of a reply. Some stacks wrap every reply in MTOM, even one with no attachment.
fn without_mime(reply: &str) -> &str {
    let reply = reply.trim_start_matches('\u{feff}').trim_start();
    first_mime_part(reply).unwrap_or(reply).trim()
}

fn first_mime_part(reply: &str) -> Option<&str> {
    let boundary = reply.lines().next()?;
    if !boundary.starts_with("--") {
        return None;
    }

    let (_headers, rest) = reply.split_once("\r\n\r\n")?;
    rest.split(boundary).next()
}
