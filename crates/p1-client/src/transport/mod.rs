//! HTTPS with a client certificate: pooled, never redirected, and with every failure named.

mod body;
mod failure;
mod proxy;
mod reply;
mod request;
mod retry;
mod socket;
mod tls;
mod verifier;

use std::{sync::Arc, time::Duration};

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use url::Url;

pub use self::proxy::Proxy;
use self::verifier::Verifier;
pub(crate) use self::{body::Body, reply::Reply, request::Request, retry::retrying};
use crate::{
    Credential, ErrorKind,
    credential::unusable,
    error::{Error, Result},
    repository::PublicOnly,
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

/// Which library speaks TLS. Both verify the server against the same roots.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TlsBackend {
    /// rustls, which is the same on every system and has only modern cipher suites.
    #[default]
    Rustls,
    /// The operating system's, for a server that needs CBC, static RSA or renegotiation.
    System,
}

/// How to reach a server, and whom to trust there.
#[derive(Debug, Clone)]
pub(crate) struct TransportOptions {
    pub(crate) identity: Credential,
    /// Roots in DER, beside the public ones.
    pub(crate) trusted: Vec<Vec<u8>>,
    pub(crate) proxy: Proxy,
    pub(crate) backend: TlsBackend,
    /// The longest silence. A reply that is not streamed gets twice this in all.
    pub(crate) timeout: Duration,
}

/// A pool of connections that share one identity, one route and one rule of trust.
pub(crate) struct Transport {
    http: reqwest::Client,
    verifier: Arc<Verifier>,
    options: TransportOptions,
}

impl Transport {
    /// The transport to P1 itself. `destination` only decides whether the system's proxy applies.
    pub(crate) fn new(options: TransportOptions, destination: &Url) -> Result<Self> {
        let verifier = Verifier::new(&options.trusted)?;
        Self::build(reqwest::Client::builder(), options, verifier, destination)
    }

    /// A transport with the same identity and route, for servers that may show a certificate from
    /// P1's TLS authority.
    pub(crate) fn for_repositories(
        &self,
        backend: TlsBackend,
        resolver: Arc<PublicOnly>,
        destination: &Url,
    ) -> Result<Self> {
        let options = TransportOptions {
            backend,
            ..self.options.clone()
        };
        let verifier = Verifier::new(&options.trusted)?
            .accepting_peers_of(&options.identity, &options.trusted);
        let builder = reqwest::Client::builder()
            .dns_resolver(resolver)
            .tls_info(true);

        Self::build(builder, options, verifier, destination)
    }

    pub(crate) fn backend(&self) -> TlsBackend {
        self.options.backend
    }

    /// Makes one attempt. Any HTTP status is a reply.
    pub(crate) async fn send(&self, request: Request) -> Result<Reply> {
        match self.http.execute(request.build()).await {
            Ok(response) => Ok(Reply::new(request, response, self.options.timeout * 2)),
            Err(error) => {
                let host = request.url().host_str().unwrap_or_default();
                let failure = failure::of_request(&error, host, self.verifier.stage_reached(host));
                Err(Error::from(failure).during(|| request.exchange()))
            }
        }
    }

    /// Proves the route with a request, and returns how far our clock is ahead of the server's.
    pub(crate) async fn ping(&self, request: &Request) -> Result<Option<SignedDuration>> {
        let reply = self.send(request.clone()).await?;
        let now = Timestamp::now();
        let clock_offset = reply.server_time().map(|theirs| now.duration_since(theirs));

        // Any status proves the route, but a front server reports a bad certificate in a page.
        let body = reply.body().await?;
        if let Err(error) = body.read(Body::check_status)
            && matches!(error.kind(), ErrorKind::Connection(_))
        {
            return Err(error);
        }

        Ok(clock_offset)
    }

    fn build(
        builder: reqwest::ClientBuilder,
        options: TransportOptions,
        verifier: Verifier,
        destination: &Url,
    ) -> Result<Self> {
        let verifier = Arc::new(verifier);

        let builder = builder
            .user_agent(concat!("p1-client/", env!("CARGO_PKG_VERSION")))
            .https_only(true)
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(CONNECT_TIMEOUT.min(options.timeout))
            .read_timeout(options.timeout);

        let builder = match options.backend {
            TlsBackend::Rustls => {
                let config = tls::rustls_config(&options.identity, verifier.clone())?;
                builder.tls_backend_preconfigured(config)
            }
            TlsBackend::System => tls::use_system(builder, &options.identity, &options.trusted)?,
        };

        let builder = options.proxy.configure(builder, destination)?;

        Ok(Self {
            http: builder.build().map_err(unusable)?,
            verifier,
            options,
        })
    }
}
