use std::time::Duration;

use super::{ConnectionFailure, Limit};
use crate::{Role, xds::RegistryError};

/// What went wrong in a call.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A key or certificate cannot be read, belongs to another, or cannot sign.
    #[error("the key or certificate cannot be used: {detail}")]
    UnusableCredential {
        /// The reason in English, often in a cryptographic library's words.
        detail: String,
    },

    /// P1 does not offer this service to the caller's role. Nothing was sent.
    #[error("the role {} may not make this call", role.code())]
    RoleNotAllowed {
        /// The caller's role.
        role: Role,
    },

    /// An assistant needs [`Caller::acting_for`](crate::Caller::acting_for) to get an access token.
    #[error("an assistant must name the person for whom they act")]
    AssistantActsForNobody,

    /// The connection could not be made, or did not last until the reply's end.
    #[error(transparent)]
    Connection(ConnectionFailure),

    /// P1 gave no access token, so the call itself was not made.
    #[error("P1 refused a token (HTTP {status}): {message}")]
    #[non_exhaustive]
    TokenRefused {
        /// The HTTP status, which is 422 for a bad claim.
        status: u16,
        /// The claim of our assertion that P1 objected to, such as `user_role`, where it says.
        claim: Option<String>,
        /// P1's own words, or nothing.
        message: String,
    },

    /// The server said no, by its HTTP status or by the result in its body.
    #[error("P1 refused the request (HTTP {status}): {message}")]
    #[non_exhaustive]
    Refused {
        /// The HTTP status. Under a successful one, the status in the body, if it states one.
        status: u16,
        /// The most specific result code in the reply. CeZ's list of them is not public.
        code: Option<String>,
        /// P1's own words, the title of an error page, or nothing.
        message: String,
    },

    /// The server is busy or broken. A read has by now been retried, unless the wait was too long.
    #[error("P1 is unavailable (HTTP {status}): {message}")]
    #[non_exhaustive]
    Unavailable {
        /// The HTTP status: 408, 429, or 500 and above.
        status: u16,
        /// How long the server asked us to wait, in its `Retry-After` header.
        retry_after: Option<Duration>,
        /// P1's own words, the title of an error page, or nothing.
        message: String,
    },

    /// A SOAP service answered with a fault.
    #[error("SOAP fault {code}: {reason}")]
    #[non_exhaustive]
    Fault {
        /// The fault's code as it came, followed in SOAP 1.2 by its subcodes.
        code: String,
        /// The fault's reason, then the details that the profile's `fault_details` names.
        reason: String,
    },

    /// The registry failed a query or a write, for these reasons.
    #[error("the registry refused the request: {0:?}")]
    Registry(Vec<RegistryError>),

    /// The entry exists, but P1's access rules hide it from this caller.
    #[error("the registry has the entry, and does not show it to this caller")]
    Withheld,

    /// A download answered with the order's status instead of its file.
    #[error("the report is not available: {status}")]
    ReportNotReady {
        /// The status in P1's words, or nothing.
        status: String,
    },

    /// A repository's address is not HTTPS, or in one of P1's own environments is not public.
    #[error("{address} is not a public HTTPS address")]
    RepositoryAddress {
        /// The address as it was given.
        address: String,
    },

    /// The repository answered without this document, for these reasons if it gave any.
    #[error("the repository did not give the document: {0:?}")]
    DocumentNotGiven(Vec<RegistryError>),

    /// The document is not the one that was indexed. Do not use what its sink received.
    #[error("the document's size or hash differs from its index")]
    DocumentAltered,

    /// The caller's sink for a document could not be made or written to.
    #[error("the document cannot be written: {0}")]
    Sink(std::io::ErrorKind),

    /// A value is longer than the registry takes, so it was not sent.
    #[error("{field} is too long for the registry")]
    ValueTooLong {
        /// Which value it is.
        field: String,
    },

    /// A value cannot stand in a path or a header without changing the request's meaning.
    #[error("the value of {name} cannot be sent in its place")]
    UnsendableValue {
        /// The name of the parameter or header.
        name: String,
    },

    /// The service's address is not public knowledge, and the profile does not supply it.
    #[error("the profile has no address under {key}")]
    NoAddress {
        /// The key to set with [`Profile::with`](crate::Profile::with).
        key: &'static str,
    },

    /// P1 read an audit message and did not record it. Sending the same again will not help.
    #[error("P1 refused the audit message: {reason}")]
    AuditRefused {
        /// P1's own words, with spaces for its underscores.
        reason: String,
    },

    /// The reply is not what the service sends: a proxy's page, say, or broken JSON or XML.
    #[error("the reply cannot be read: {detail}")]
    Unreadable {
        /// What is wrong with it, in English.
        detail: String,
    },

    /// The reply is larger or deeper than the client will read, and was abandoned.
    #[error("the reply exceeds the limit of {0}")]
    LimitExceeded(Limit),
}
