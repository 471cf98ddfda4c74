//! Why a call failed, and whether it may have been carried out all the same.

mod connection;
mod kind;
mod limit;

use std::{fmt, sync::Arc};

pub use self::{connection::ConnectionFailure, kind::ErrorKind, limit::Limit};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call. Its text may quote P1, and P1 may quote a patient, so keep it out of logs.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    kind: Box<ErrorKind>,
    exchange: Option<Arc<Exchange>>,
}

/// A request and its reply, each cut to 64 KiB. Both may hold tokens and personal data, so `Debug`
/// shows only the status.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Exchange {
    /// The HTTP method, in upper case.
    pub method: String,
    /// The whole address, whose query may name a patient.
    pub url: String,
    /// The start of what was sent, without its headers.
    pub request_body: String,
    /// The reply's HTTP status. `None` where no reply came.
    pub status: Option<u16>,
    /// The start of what came back. It is empty for a reply that was streamed or broke off.
    pub reply_body: String,
    /// Whether the request changes something in P1.
    pub(crate) writes: bool,
}

impl Error {
    /// What went wrong, with the facts that a message needs.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The request that failed and what came back, where the call got that far.
    pub fn exchange(&self) -> Option<&Exchange> {
        self.exchange.as_deref()
    }

    /// Whether a write that failed this way may have been carried out all the same.
    ///
    /// The client never repeats such a write. Look for its result in P1 before sending it again.
    pub fn outcome_unknown(&self) -> bool {
        let was_a_write = self.exchange().is_some_and(|exchange| exchange.writes);
        if !was_a_write {
            return false;
        }

        match self.kind() {
            ErrorKind::Connection(ConnectionFailure::TimedOut | ConnectionFailure::Interrupted) => {
                true
            }
            // 429 turns a request away before any work, while a gateway's 5xx may come after it.
            ErrorKind::Unavailable { status, .. } => *status != 429,
            ErrorKind::Unreadable { .. } | ErrorKind::LimitExceeded(_) => true,
            _ => false,
        }
    }

    pub(crate) fn unreadable(detail: impl ToString) -> Self {
        let detail = detail.to_string();
        ErrorKind::Unreadable { detail }.into()
    }

    /// Attaches the exchange in which the error arose, unless it already has one.
    pub(crate) fn during(mut self, exchange: impl FnOnce() -> Exchange) -> Self {
        if self.exchange.is_none() {
            self.exchange = Some(Arc::new(exchange()));
        }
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

impl fmt::Debug for Exchange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Exchange")
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}
