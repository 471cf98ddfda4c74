//! Requests to a repository: MTOM, over a connection with its own rules of trust.

use base64::prelude::*;
use url::Url;

use super::mime;
use crate::{
    Client, ConnectionFailure, ErrorKind, TlsBackend,
    error::Result,
    saml::Assertion,
    soap::Operation,
    transport::{Reply, Request, Transport},
    xml::Element,
};

impl Client {
    /// With rustls, because only it can accept P1's nameless certificates. Where the system's TLS
    /// is chosen, that gets a try at a server that rustls cannot talk to.
    pub(crate) async fn send_to_repository(&self, request: Request) -> Result<Reply> {
        let send = |backend| {
            let request = request.clone();
            async move {
                self.repository_transport(backend, request.url())?
                    .send(request)
                    .await
            }
        };
        let sent = send(TlsBackend::Rustls).await;
        match sent.as_ref().map_err(crate::Error::kind) {
            Err(ErrorKind::Connection(
                ConnectionFailure::NoCommonCipher | ConnectionFailure::Renegotiation,
            )) if self.0.transport.backend() == TlsBackend::System => {
                send(TlsBackend::System).await
            }
            _ => sent,
        }
    }

    fn repository_transport(&self, backend: TlsBackend, url: &Url) -> Result<&Transport> {
        if self.profile().is_p1s_own() {
            self.0.public_only.rule(url.host_str().unwrap_or_default());
        }
        let kept = &self.0.repository_transports[usize::from(backend == TlsBackend::System)];
        kept.get_or_init(|| {
            self.0
                .transport
                .for_repositories(backend, self.0.public_only.clone(), url)
        })
        .as_ref()
        .map_err(Clone::clone)
    }
}

/// A signed request as MTOM, with the signing certificate kept inline.
pub(crate) fn mtom_request(
    client: &Client,
    operation: &Operation<'_>,
    assertion: &Assertion,
    content: Element,
    document: Option<&[u8]>,
) -> Result<Request> {
    let mut envelope = client.envelope(operation, Some(assertion), content)?;
    // The signature covers the document as Base64, which is what a receiver rebuilds before checking it.
    if let Some(document) = document {
        let include = format!(
            "<xop:Include xmlns:xop=\"http://www.w3.org/2004/08/xop/include\" href=\"cid:{}\"/>",
            mime::DOCUMENT_ID
        );
        let inline = format!(">{}</xds:Document>", BASE64_STANDARD.encode(document));
        envelope = envelope.replacen(&inline, &format!(">{include}</xds:Document>"), 1);
    }
    let (content_type, body) = mime::package(operation.action, &envelope, document);
    Request::post(operation.url.clone(), &content_type, body)?.header("accept", "*/*")
}
