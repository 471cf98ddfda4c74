//! The client and its builder. Each service adds its own methods to [`Client`] in its own module.

use std::{
    fmt,
    sync::{Arc, OnceLock},
};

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

/// What the clones of a client have in common.
pub(crate) struct Shared {
    pub(crate) profile: Profile,
    pub(crate) transport: Transport,
    /// The transports to repositories, with rustls and with the system's TLS. Each is made when
    /// it is first needed.
    pub(crate) repository_transports: [OnceLock<Result<Transport>>; 2],
    pub(crate) public_only: Arc<PublicOnly>,
    pub(crate) wss: Credential,
    pub(crate) access_tokens: Cache<(Caller, Scope), Arc<str>>,
    /// SAML assertions, by caller, patient and action.
    pub(crate) assertions: Cache<(Caller, Option<Identifier>, Action), Assertion>,
}

/// The options of a [`Client`] that is yet to be built. [`Client::builder`] makes one.
#[derive(Debug)]
#[must_use]
pub struct ClientBuilder {
    profile: Profile,
    wss: Credential,
    options: TransportOptions,
}

impl Client {
    /// Starts building a client. `tls` identifies the clinic's system in the handshake, and `wss`
    /// signs its messages. P1 issues them separately, and they cannot be swapped.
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

    /// The addresses and spellings that this client was built with.
    pub fn profile(&self) -> &Profile {
        &self.0.profile
    }

    /// Makes a request that carries no token and no data, to prove the route and mutual TLS.
    ///
    /// Returns how far this machine's clock is ahead of the server's, if the server tells its time.
    pub async fn ping(&self) -> Result<Option<SignedDuration>> {
        let request = Request::get(self.profile().url(Key::TokenPath, &[]));
        self.0.transport.ping(&request).await
    }

    /// Proves the route and mutual TLS to the e-Profil, which has a host of its own.
    pub async fn ping_patient_profile(&self) -> Result<()> {
        let request = Request::get(self.profile().origin(Key::EppUrl));
        self.0.transport.ping(&request).await?;
        Ok(())
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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

    /// Chooses the route to P1. The default is [`Proxy::System`].
    pub fn proxy(mut self, proxy: Proxy) -> Self {
        self.options.proxy = proxy;
        self
    }

    /// Chooses the library that speaks TLS. The default is [`TlsBackend::Rustls`].
    pub fn tls_backend(mut self, backend: TlsBackend) -> Self {
        self.options.backend = backend;
        self
    }

    /// Builds the client without connecting. It fails if the TLS library cannot use the credential
    /// or the proxy's address.
    pub fn build(self) -> Result<Client> {
        let transport = Transport::new(self.options, &self.profile.origin(Key::BaseUrl))?;

        Ok(Client(Arc::new(Shared {
            profile: self.profile,
            transport,
            repository_transports: Default::default(),
            public_only: Arc::default(),
            wss: self.wss,
            access_tokens: Cache::default(),
            assertions: Cache::default(),
        })))
    }
}
