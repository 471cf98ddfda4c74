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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Version {
    Soap11,
    Soap12,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Addressing {
    /// `wsa:Action`, `wsa:To` and `wsa:MessageID`.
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
    pub(crate) fn soap_request(
        &self,
        operation: &Operation<'_>,
        assertion: Option<&Assertion>,
        content: Element,
    ) -> Result<Request> {
        let Operation { url, action, .. } = operation;
        let envelope = self.envelope(operation, assertion, content)?;
        match operation.version {
            Version::Soap11 => Request::post(url.clone(), "text/xml; charset=utf-8", envelope)?
                .header("soapaction", &format!("\"{action}\"")),
            Version::Soap12 => Request::post(
                url.clone(),
                &format!("application/soap+xml; charset=utf-8; action=\"{action}\""),
                envelope,
            ),
        }?
        .header("accept", "*/*")
    }

    pub(crate) fn envelope(
        &self,
        operation: &Operation<'_>,
        assertion: Option<&Assertion>,
        content: Element,
    ) -> Result<String> {
        let namespace = match operation.version {
            Version::Soap11 => "http://schemas.xmlsoap.org/soap/envelope/",
            Version::Soap12 => "http://www.w3.org/2003/05/soap-envelope",
        };
        let body = element("soap:Body")
            .attribute("xmlns:soap", namespace)
            .child(content);
        let (security, body) = security::sign(body, assertion, &self.0.wss)?;
        let mut header = element("soap:Header");
        if operation.addressing == Addressing::Sent {
            header = header
                .attribute("xmlns:wsa", "http://www.w3.org/2005/08/addressing")
                .child(element("wsa:Action").text(operation.action))
                .child(element("wsa:To").text(operation.url.as_str()))
                .child(element("wsa:MessageID").text(&uuid::Uuid::new_v4().urn().to_string()));
        }
        let envelope = element("soap:Envelope")
            .attribute("xmlns:soap", namespace)
            .child(header.child(security));
        Ok(format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>{}",
            envelope.child(body)
        ))
    }

    /// Hands the `Body` element of a successful reply to `read`; a fault or a bad status is an error.
    pub(crate) fn read_soap<T>(
        &self,
        body: &Body,
        read: impl FnOnce(Node<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        body.read(|body| {
            let text = String::from_utf8_lossy(&body.bytes);
            let parsed = xml::parse(without_mime(&text));
            if let Some(fault) = parsed
                .as_ref()
                .ok()
                .and_then(|reply| fault_in(reply.root(), self.profile()))
            {
                return Err(fault);
            }
            body.check_status()?;
            if let Some(title) = body.page_title() {
                return Err(Error::unreadable(format_args!(
                    "a web page came instead of data: {title}"
                )));
            }
            let reply = parsed?;
            read(
                xml::find(reply.root(), "Body")
                    .ok_or_else(|| Error::unreadable("the reply is not SOAP"))?,
            )
        })
    }
}

/// Some stacks wrap every reply in MTOM, even one with no attachment.
fn without_mime(text: &str) -> &str {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let root_part = || {
        let boundary = text.lines().next().filter(|line| line.starts_with("--"))?;
        text.split_once("\r\n\r\n")?.1.split(boundary).next()
    };
    root_part().unwrap_or(text).trim()
}
