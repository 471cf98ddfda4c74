//! HTTPS with a client certificate: pooled, never redirected, and with every failure named.

mod failure;
mod reply;
mod request;
mod retry;
mod socket;
mod tls;

use std::{sync::Arc, time::Duration};

use jiff::{SignedDuration, Timestamp};
use url::{Host, Url};

pub(crate) use self::{
    reply::{Body, Reply},
    request::Request,
    retry::retrying,
};
use crate::{
    ConnectionFailure, Credential, ErrorKind,
    credential::unusable,
    error::{Error, Result},
    repository::PublicOnly,
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);

/// Which library speaks TLS. Both verify the server against the same roots.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TlsBackend {
    #[default]
    Rustls,
    /// The operating system's, for a server that needs CBC, static RSA or renegotiation.
    System,
}

#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Proxy {
    /// What the user's environment or system settings name, except for loopback addresses.
    #[default]
    System,
    Direct,
    /// An HTTP proxy, with a user name and password for Basic authentication if it wants them.
    Http {
        url: Url,
        login: Option<(String, String)>,
    },
}

#[derive(Debug, Clone)]
pub(crate) struct TransportOptions {
    pub(crate) identity: Credential,
    pub(crate) trusted: Vec<Vec<u8>>,
    pub(crate) proxy: Proxy,
    pub(crate) backend: TlsBackend,
    /// The longest silence. A reply that is not streamed gets twice this in all.
    pub(crate) timeout: Duration,
}

pub(crate) struct Transport {
    http: reqwest::Client,
    verifier: Arc<tls::Verifier>,
    options: TransportOptions,
}

impl Transport {
    pub(crate) fn new(options: TransportOptions, destination: &Url) -> Result<Self> {
        let verifier = tls::Verifier::new(&options.trusted)?;
        Self::build(reqwest::Client::builder(), options, verifier, destination)
    }

    /// The same identity and route, for servers that may show a certificate from P1's TLS authority.
    pub(crate) fn for_repositories(
        &self,
        backend: TlsBackend,
        resolver: Arc<PublicOnly>,
        destination: &Url,
    ) -> Result<Self> {
        let verifier = tls::Verifier::new(&self.options.trusted)?
            .accepting_peers_of(&self.options.identity, &self.options.trusted);
        let builder = reqwest::Client::builder()
            .dns_resolver(resolver)
            .tls_info(true);
        Self::build(
            builder,
            TransportOptions {
                backend,
                ..self.options.clone()
            },
            verifier,
            destination,
        )
    }

    pub(crate) fn backend(&self) -> TlsBackend {
        self.options.backend
    }

    fn build(
        builder: reqwest::ClientBuilder,
        options: TransportOptions,
        verifier: tls::Verifier,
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
            TlsBackend::Rustls => builder.tls_backend_preconfigured(tls::rustls_config(
                &options.identity,
                verifier.clone(),
            )?),
            TlsBackend::System => tls::use_system(builder, &options.identity, &options.trusted)?,
        };
        let builder = match &options.proxy {
            Proxy::System if !is_loopback(destination) => builder,
            Proxy::System | Proxy::Direct => builder.no_proxy(),
            Proxy::Http { url, login } => {
                let proxy = reqwest::Proxy::all(url.as_str()).map_err(|error| {
                    ConnectionFailure::Proxy {
                        detail: error.to_string(),
                    }
                })?;
                builder.proxy(match login {
                    Some((user, password)) => proxy.basic_auth(user, password),
                    None => proxy,
                })
            }
        };
        Ok(Self {
            http: builder.build().map_err(unusable)?,
            verifier,
            options,
        })
    }

    /// One attempt. Any HTTP status is a reply.
    pub(crate) async fn send(&self, request: Request) -> Result<Reply> {
        match self.http.execute(request.build()).await {
            Ok(response) => Ok(Reply::new(request, response, self.options.timeout * 2)),
            Err(error) => {
                let host = request.url.host_str().unwrap_or_default();
                let failure = failure::of_request(&error, host, self.verifier.has_accepted(host));
                Err(Error::from(failure).during(|| request.exchange()))
            }
        }
    }

    pub(crate) async fn ping(&self, request: &Request) -> Result<Option<SignedDuration>> {
        let reply = self.send(request.clone()).await?;
        let now = Timestamp::now();
        let stated = reply
            .header("date")
            .and_then(|date| httpdate::parse_http_date(date).ok());
        // Any status proves the route, but a front server reports a bad certificate in a page.
        if let Err(error) = reply.body().await?.read(Body::check_status)
            && matches!(error.kind(), ErrorKind::Connection(_))
        {
            return Err(error);
        }
        Ok(stated
            .and_then(|stated| Timestamp::try_from(stated).ok())
            .map(|stated| now.duration_since(stated)))
    }
}

impl std::fmt::Debug for Proxy {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::System => f.write_str("System"),
            Self::Direct => f.write_str("Direct"),
            Self::Http { url, .. } => write!(f, "Http({:?})", url.host_str()),
        }
    }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}
