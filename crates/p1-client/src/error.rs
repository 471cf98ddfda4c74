use std::{sync::Arc, time::Duration};

use crate::{Role, xds::RegistryError};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call. Its text may quote P1, and P1 may quote a patient, so keep it out of logs.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    kind: Box<ErrorKind>,
    exchange: Option<Arc<Exchange>>,
}

impl Error {
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The request that failed and what came back, where the call got that far.
    pub fn exchange(&self) -> Option<&Exchange> {
        self.exchange.as_deref()
    }

    /// Whether a write that failed this way may have been carried out all the same.
    pub fn outcome_unknown(&self) -> bool {
        let was_a_write = self.exchange().is_some_and(|exchange| exchange.writes);
        was_a_write
            && match self.kind() {
                ErrorKind::Connection(failure) => {
                    matches!(
                        failure,
                        ConnectionFailure::TimedOut | ConnectionFailure::Interrupted
                    )
                }
                ErrorKind::Unavailable { status, .. } => *status != 429,
                ErrorKind::Unreadable { .. } | ErrorKind::LimitExceeded(_) => true,
                _ => false,
            }
    }

    pub(crate) fn unreadable(detail: impl ToString) -> Self {
        ErrorKind::Unreadable {
            detail: detail.to_string(),
        }
        .into()
    }

    pub(crate) fn during(mut self, exchange: impl FnOnce() -> Exchange) -> Self {
        self.exchange.get_or_insert_with(|| Arc::new(exchange()));
        self
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Self {
        Self {
            kind: Box::new(kind),
            exchange: None,
        }
    }
}

impl From<ConnectionFailure> for Error {
    fn from(failure: ConnectionFailure) -> Self {
        ErrorKind::Connection(failure).into()
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        ErrorKind::LimitExceeded(limit).into()
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    #[error("the key or certificate cannot be used: {detail}")]
    UnusableCredential { detail: String },
    #[error("the role {} may not make this call", role.code())]
    RoleNotAllowed { role: Role },
    #[error("an assistant must name the person for whom they act")]
    AssistantActsForNobody,
    #[error(transparent)]
    Connection(ConnectionFailure),
    /// `claim` is the claim of our assertion that P1 objected to, where it says.
    #[error("P1 refused a token (HTTP {status}): {message}")]
    #[non_exhaustive]
    TokenRefused {
        status: u16,
        claim: Option<String>,
        message: String,
    },
    #[error("P1 refused the request (HTTP {status}): {message}")]
    #[non_exhaustive]
    Refused {
        status: u16,
        code: Option<String>,
        message: String,
    },
    #[error("P1 is unavailable (HTTP {status}): {message}")]
    #[non_exhaustive]
    Unavailable {
        status: u16,
        retry_after: Option<Duration>,
        message: String,
    },
    #[error("SOAP fault {code}: {reason}")]
    #[non_exhaustive]
    Fault { code: String, reason: String },
    #[error("the registry refused the request: {0:?}")]
    Registry(Vec<RegistryError>),
    #[error("the registry has the entry, and does not show it to this caller")]
    Withheld,
    /// A download answered with the order's status instead of its file.
    #[error("the report is not available: {status}")]
    ReportNotReady { status: String },
    #[error("{address} is not a public HTTPS address")]
    RepositoryAddress { address: String },
    #[error("the repository did not give the document: {0:?}")]
    DocumentNotGiven(Vec<RegistryError>),
    #[error("the document's size or hash differs from its index")]
    DocumentAltered,
    #[error("the document cannot be written: {0}")]
    Sink(std::io::ErrorKind),
    #[error("{field} is too long for the registry")]
    ValueTooLong { field: String },
    #[error("the value of {name} cannot be sent in its place")]
    UnsendableValue { name: String },
    #[error("the profile has no address under {key}")]
    NoAddress { key: &'static str },
    #[error("P1 refused the audit message: {reason}")]
    AuditRefused { reason: String },
    #[error("the reply cannot be read: {detail}")]
    Unreadable { detail: String },
    #[error("the reply exceeds the limit of {0}")]
    LimitExceeded(Limit),
}

/// Why there was no HTTP reply.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ConnectionFailure {
    #[error("the name {host} does not resolve")]
    UnknownHost { host: String },
    #[error("{host} does not accept connections")]
    Unreachable { host: String },
    #[error("{host} has no public address")]
    NotPublic { host: String },
    #[error("the reply did not come in time")]
    TimedOut,
    #[error("the connection broke")]
    Interrupted,
    #[error("the proxy wants a login")]
    ProxyLogin,
    #[error("the proxy does not connect: {detail}")]
    Proxy { detail: String },
    /// The system's TLS does not tell the issuer.
    #[error("the server's certificate comes from an untrusted issuer: {issuer:?}")]
    UntrustedIssuer { issuer: Option<String> },
    #[error("the server's certificate is for another host")]
    WrongHost,
    #[error("the server's certificate has expired or is not yet valid")]
    ServerCertificateDates,
    #[error("the server rejected the TLS certificate")]
    ClientCertificateRejected,
    #[error("the server offers no cipher suite that rustls has")]
    NoCommonCipher,
    #[error("the server asks for the client certificate by renegotiation, which rustls lacks")]
    Renegotiation,
    #[error("the TLS handshake failed: {detail}")]
    Handshake { detail: String },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    #[error("32 MiB")]
    ReplySize,
    #[error("512 MiB")]
    RegistrySize,
    #[error("4 MiB in one entry")]
    EntrySize,
    #[error("100,000 entries")]
    RegistryEntries,
    #[error("512 MiB")]
    DocumentSize,
    #[error("8 GiB")]
    ReportSize,
    #[error("256 levels of nesting")]
    Nesting,
    #[error("100 pages")]
    Pages,
}

impl Limit {
    pub(crate) const fn max(self) -> u64 {
        match self {
            Self::ReplySize => 32 << 20,
            Self::RegistrySize | Self::DocumentSize => 512 << 20,
            Self::EntrySize => 4 << 20,
            Self::RegistryEntries => 100_000,
            Self::ReportSize => 8 << 30,
            Self::Nesting => 256,
            Self::Pages => 100,
        }
    }

    #[inline]
    pub(crate) fn check(self, amount: u64) -> Result<()> {
        if amount > self.max() {
            Err(self.into())
        } else {
            Ok(())
        }
    }
}

/// A request and its reply, each cut to 64 KiB. Both may hold tokens and personal data.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Exchange {
    pub method: String,
    pub url: String,
    pub request_body: String,
    pub status: Option<u16>,
    pub reply_body: String,
    pub(crate) writes: bool,
}

impl std::fmt::Debug for Exchange {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Exchange")
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}
