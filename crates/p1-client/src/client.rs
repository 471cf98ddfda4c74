use std::sync::{Arc, OnceLock};

use jiff::SignedDuration;

use crate::{
    Caller, Credential, Identifier, Profile, Proxy, Scope, TlsBackend,
    cache::Cache,
    error::Result,
    profile::Key,
    repository::PublicOnly,
    saml::{Action, Assertion},
    transport::{Request, Transport, TransportOptions},
};

/// A connection to one environment of P1. Clones share connections and tokens.
#[derive(Clone)]
pub struct Client(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub(crate) profile: Profile,
    pub(crate) transport: Transport,
    /// With rustls and with the system's TLS, each made when it is first needed.
    pub(crate) repository_transports: [OnceLock<Result<Transport>>; 2],
    pub(crate) public_only: Arc<PublicOnly>,
    pub(crate) wss: Credential,
    pub(crate) access_tokens: Cache<(Caller, Scope), Arc<str>>,
    pub(crate) assertions: Cache<(Caller, Option<Identifier>, Action), Assertion>,
}

/// See [`Client::builder`].
#[derive(Debug)]
#[must_use]
pub struct ClientBuilder {
    profile: Profile,
    wss: Credential,
    options: TransportOptions,
}

impl Client {
    /// `tls` identifies the clinic's system in the handshake; `wss` signs its messages.
    pub fn builder(profile: Profile, tls: Credential, wss: Credential) -> ClientBuilder {
        let options = TransportOptions {
            identity: tls,
            trusted: Vec::new(),
            proxy: Proxy::default(),
            backend: TlsBackend::default(),
            timeout: profile.duration(Key::Timeout),
        };
        ClientBuilder {
            profile,
            wss,
            options,
        }
    }

    pub fn profile(&self) -> &Profile {
        &self.0.profile
    }

    /// Makes a request that carries no token and no data, to prove the route and mutual TLS.
    /// Returns how far this machine's clock is ahead of the server's, if the server tells its time.
    pub async fn ping(&self) -> Result<Option<SignedDuration>> {
        self.0
            .transport
            .ping(&Request::get(self.profile().url(Key::TokenPath, &[])))
            .await
    }

    /// The same for the e-Profil, which has a host of its own.
    pub async fn ping_patient_profile(&self) -> Result<()> {
        self.0
            .transport
            .ping(&Request::get(self.profile().origin(Key::EppUrl)))
            .await
            .map(drop)
    }
}

impl std::fmt::Debug for Client {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Client")
            .field("profile", self.profile())
            .finish_non_exhaustive()
    }
}

impl ClientBuilder {
    /// Trusts these DER certificates in addition to the public roots.
    pub fn trust(mut self, roots: impl IntoIterator<Item = Vec<u8>>) -> Self {
        self.options.trusted.extend(roots);
        self
    }

    pub fn proxy(mut self, proxy: Proxy) -> Self {
        self.options.proxy = proxy;
        self
    }

    pub fn tls_backend(mut self, backend: TlsBackend) -> Self {
        self.options.backend = backend;
        self
    }

    pub fn build(self) -> Result<Client> {
        Ok(Client(Arc::new(Shared {
            transport: Transport::new(self.options, &self.profile.origin(Key::BaseUrl))?,
            repository_transports: Default::default(),
            public_only: Arc::default(),
            profile: self.profile,
            wss: self.wss,
            access_tokens: Cache::default(),
            assertions: Cache::default(),
        })))
    }
}
