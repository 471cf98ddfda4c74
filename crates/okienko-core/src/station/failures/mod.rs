//! The last failed calls, kept for the problem report. They are masked before they are stored.

pub(crate) mod redaction;

use jiff::Timestamp;

use crate::{
    base::{Error, Result},
    store::{
        Notes,
        format::{FAILURES, Failure},
    },
};

const KEPT: usize = 5;

/// `None` for an error that came before any request.
pub(super) fn masked(operation: &str, error: &Error) -> Option<Failure> {
    let p1 = error.p1()?;
    let exchange = p1.exchange()?;

    let url = redaction::url(&exchange.url);
    let request_body = redaction::body(&exchange.request_body);
    let reply = match exchange.status {
        Some(status) if exchange.reply_body.is_empty() => {
            let words = redaction::servers_words(error.quoted_detail().unwrap_or_default());
            format!("HTTP {status}\n\n{words}")
        }
        Some(status) => format!("HTTP {status}\n\n{}", redaction::body(&exchange.reply_body)),
        None => format!("Brak odpowiedzi: {p1}"),
    };

    Some(Failure {
        at: Timestamp::now(),
        operation: operation.into(),
        code: error.code().to_string(),
        request: format!("{} {url}\n\n{request_body}", exchange.method),
        reply,
    })
}

pub(super) fn keep(db: &Notes<'_>, failure: Failure) -> Result<()> {
    db.change_note(&FAILURES, |failures| {
        failures.insert(0, failure);
        failures.truncate(KEPT);
    })
}
