//! Requests to a repository: MTOM, over a connection with its own rules of trust.

use base64::prelude::*;
use url::Url;

use super::Repository;
use crate::{
    Client, ConnectionFailure, Error, ErrorKind, TlsBackend,
    error::Result,
    saml::Assertion,
    soap::{Addressing, Operation, Version},
    transport::{Reply, Request, Transport},
    xml::Element,
};

/// The namespace of a repository's transactions, ITI-41 and ITI-43.
pub(crate) const XDS_NAMESPACE: &str = "urn:ihe:iti:xds-b:2007";

const ENVELOPE_CONTENT_ID: &str = "root@p1-client";
const ENVELOPE_TYPE: &str = "application/xop+xml; charset=UTF-8; type=\"application/soap+xml\"";
const DOCUMENT_CONTENT_ID: &str = "document@p1-client";
const DOCUMENT_TYPE: &str = "application/octet-stream";

/// A `multipart/related` body under construction.
struct MtomBody {
    boundary: String,
    bytes: Vec<u8>,
}

impl Repository {
    /// The operation with this SOAP action at the repository's address.
    pub(crate) fn operation<'a>(&self, action: &'a str) -> Operation<'a> {
        Operation {
            url: self.url.clone(),
            action,
            version: Version::Soap12,
            addressing: Addressing::Sent,
        }
    }
}

impl Client {
    /// Sends with rustls, because only it can accept P1's nameless certificates.
    ///
    /// Where the system's TLS is chosen, that gets a try at a server that rustls cannot talk to.
    pub(crate) async fn send_to_repository(&self, request: Request) -> Result<Reply> {
        let outcome = self.send_with(TlsBackend::Rustls, request.clone()).await;

        let prefers_system_tls = self.0.transport.backend() == TlsBackend::System;
        if prefers_system_tls && outcome.as_ref().is_err_and(is_beyond_rustls) {
            return self.send_with(TlsBackend::System, request).await;
        }
        outcome
    }

    async fn send_with(&self, backend: TlsBackend, request: Request) -> Result<Reply> {
        if self.profile().is_p1s_own() {
            let host = request.url().host_str().unwrap_or_default();
            self.0.public_only.restrict(host);
        }

        let transport = self.repository_transport(backend, request.url())?;
        transport.send(request).await
    }

    /// The transport for repositories with this TLS library, made when it is first needed.
    fn repository_transport(&self, backend: TlsBackend, url: &Url) -> Result<&Transport> {
        let [with_rustls, with_system_tls] = &self.0.repository_transports;
        let cell = if backend == TlsBackend::System {
            with_system_tls
        } else {
            with_rustls
        };

        let transport = cell.get_or_init(|| {
            let resolver = self.0.public_only.clone();
            self.0.transport.for_repositories(backend, resolver, url)
        });
        transport.as_ref().map_err(Clone::clone)
    }
}

/// A signed request as MTOM, with the signing certificate kept inline.
///
/// A `document` must also be in `content`, as Base64. The signature covers it in that form, which
/// is what a receiver rebuilds before checking it.
pub(crate) fn mtom_request(
    client: &Client,
    operation: &Operation<'_>,
    assertion: &Assertion,
    content: Element,
    document: Option<&[u8]>,
) -> Result<Request> {
    let mut envelope = client.envelope(operation, Some(assertion), content)?;
    if let Some(document) = document {
        envelope = replace_with_link(&envelope, document);
    }

    let mut body = MtomBody::new();
    body.add_part(ENVELOPE_TYPE, ENVELOPE_CONTENT_ID, envelope.as_bytes());
    if let Some(document) = document {
        body.add_part(DOCUMENT_TYPE, DOCUMENT_CONTENT_ID, document);
    }

    let content_type = body.content_type(operation.action);
    Request::post(operation.url.clone(), &content_type, body.finish())?.header("accept", "*/*")
}

impl MtomBody {
    fn new() -> Self {
        Self {
            boundary: format!("uuid-{}", uuid::Uuid::new_v4()),
            bytes: Vec::new(),
        }
    }

    fn add_part(&mut self, content_type: &str, content_id: &str, content: &[u8]) {
        let boundary = &self.boundary;
        let headers = format!(
            "--{boundary}\r\n\
             Content-Type: {content_type}\r\n\
             Content-Transfer-Encoding: binary\r\n\
             Content-ID: <{content_id}>\r\n\
             \r\n"
        );

        self.bytes.extend_from_slice(headers.as_bytes());
        self.bytes.extend_from_slice(content);
        self.bytes.extend_from_slice(b"\r\n");
    }

    fn content_type(&self, action: &str) -> String {
        let boundary = &self.boundary;
        format!(
            "multipart/related; type=\"application/xop+xml\"; boundary=\"{boundary}\"; \
             start=\"<{ENVELOPE_CONTENT_ID}>\"; start-info=\"application/soap+xml\"; \
             action=\"{action}\""
        )
    }

    fn finish(mut self) -> Vec<u8> {
        let closing = format!("--{}--\r\n", self.boundary);
        self.bytes.extend_from_slice(closing.as_bytes());
        self.bytes
    }
}

/// The envelope with a link to the document's MIME part in place of the document's Base64.
fn replace_with_link(envelope: &str, document: &[u8]) -> String {
    let inline = format!(">{}</xds:Document>", BASE64_STANDARD.encode(document));
    let linked = format!(
        "><xop:Include xmlns:xop=\"http://www.w3.org/2004/08/xop/include\" \
         href=\"cid:{DOCUMENT_CONTENT_ID}\"/></xds:Document>"
    );
    envelope.replacen(&inline, &linked, 1)
}

/// Whether the server wants a kind of TLS that rustls does not have.
fn is_beyond_rustls(error: &Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::Connection(ConnectionFailure::NoCommonCipher | ConnectionFailure::Renegotiation)
    )
}
