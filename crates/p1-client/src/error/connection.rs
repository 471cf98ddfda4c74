/// Why there was no HTTP reply, or no whole one.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ConnectionFailure {
    /// DNS does not know the server, or cannot be asked.
    #[error("the name {host} does not resolve")]
    UnknownHost {
        /// The name that was looked up.
        host: String,
    },

    /// The connection was refused or not made in time, so nothing was sent.
    #[error("{host} does not accept connections")]
    Unreachable {
        /// The server's name. For the audit port it includes the port.
        host: String,
    },

    /// A repository's name leads only to private or reserved addresses, which are not called.
    #[error("{host} has no public address")]
    NotPublic {
        /// The repository's name.
        host: String,
    },

    /// The server fell silent or sent too slowly. The request may have arrived.
    #[error("the reply did not come in time")]
    TimedOut,

    /// The connection closed before the reply's end. The request may have arrived.
    #[error("the connection broke")]
    Interrupted,

    /// The proxy answered 407: it got no login, or did not accept the one that it got.
    #[error("the proxy wants a login")]
    ProxyLogin,

    /// The proxy cannot be reached, or will not open a tunnel to the server.
    #[error("the proxy does not connect: {detail}")]
    Proxy {
        /// The proxy's status line or the network library's words.
        detail: String,
    },

    /// The server's certificate leads to no trusted root, as behind a proxy that inspects TLS.
    #[error("the server's certificate comes from an untrusted issuer: {issuer:?}")]
    UntrustedIssuer {
        /// The issuer's distinguished name. The system's TLS does not tell it.
        issuer: Option<String>,
    },

    /// The server's certificate does not name the host that was called.
    #[error("the server's certificate is for another host")]
    WrongHost,

    /// The server's certificate is not valid now, at least by this machine's clock.
    #[error("the server's certificate has expired or is not yet valid")]
    ServerCertificateDates,

    /// The server does not take the clinic's TLS certificate. It may have expired, belong to
    /// another environment or be the WSS one.
    #[error("the server rejected the TLS certificate")]
    ClientCertificateRejected,

    /// The server ended the handshake before showing a certificate.
    /// [`TlsBackend::System`](crate::TlsBackend::System) knows older cipher suites.
    #[error("the server offers no cipher suite that rustls has")]
    NoCommonCipher,

    /// The server wanted a second handshake, which only
    /// [`TlsBackend::System`](crate::TlsBackend::System) can make.
    #[error("the server asks for the client certificate by renegotiation, which rustls lacks")]
    Renegotiation,

    /// The handshake failed for a reason that has no variant of its own.
    #[error("the TLS handshake failed: {detail}")]
    Handshake {
        /// The TLS library's words.
        detail: String,
    },
}
