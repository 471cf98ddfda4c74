//! A whole reply, and what its status and its look say about the call.

use std::time::Duration;

use serde_json::Value;

use super::{Request, request::excerpt};
use crate::{
    ConnectionFailure, ErrorKind, Exchange,
    error::{Error, Result},
    json,
    verdict::Verdict,
};

/// How many characters of a page's title go into an error.
const LONGEST_TITLE: usize = 200;

/// A reply read to its end.
pub(crate) struct Body {
    pub(crate) status: u16,
    pub(crate) content_type: String,
    pub(crate) bytes: Vec<u8>,
    pub(super) request: Request,
    pub(super) retry_after: Option<Duration>,
}

impl Body {
    /// Runs a reader, attaching this exchange to its error.
    pub(crate) fn read<T>(&self, reader: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        reader(self).map_err(|error| error.during(|| self.exchange()))
    }

    /// The JSON of a reply that succeeded by both its status and its `wynik`.
    pub(crate) fn json(&self) -> Result<Value> {
        self.check_status()?;
        self.check_not_a_page()?;

        let value = json::parse(&self.bytes)?;
        Verdict::of(&value).check(self.status)?;
        Ok(value)
    }

    /// Fails unless the status is 2xx, with whatever the body says of the cause.
    pub(crate) fn check_status(&self) -> Result<()> {
        let status = self.status;
        if (200..300).contains(&status) {
            return Ok(());
        }

        let verdict = Verdict::of(&json::parse(&self.bytes).unwrap_or_default());
        let message = self.page_title().unwrap_or(verdict.message);

        let kind = match status {
            // nginx finishes the handshake and reports a bad client certificate in a page.
            400 | 495 | 496 if message.contains("SSL certificate") => {
                ErrorKind::Connection(ConnectionFailure::ClientCertificateRejected)
            }
            407 => ErrorKind::Connection(ConnectionFailure::ProxyLogin),
            408 | 429 | 500.. => ErrorKind::Unavailable {
                status,
                retry_after: self.retry_after,
                message,
            },
            _ => ErrorKind::Refused {
                status,
                code: verdict.code,
                message,
            },
        };
        Err(kind.into())
    }

    /// Fails if the body is an HTML page, such as a proxy sends in place of the reply.
    pub(crate) fn check_not_a_page(&self) -> Result<()> {
        match self.page_title() {
            Some(title) => Err(Error::unreadable(format_args!(
                "a web page came instead of data: {title}"
            ))),
            None => Ok(()),
        }
    }

    /// The title, possibly empty, if the body is an HTML page.
    fn page_title(&self) -> Option<String> {
        let text = excerpt(&self.bytes);
        let lower = text.to_ascii_lowercase();

        let is_markup = lower
            .trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n'])
            .starts_with('<');
        let looks_like_html = lower.contains("<html") || lower.contains("<!doctype html");
        let is_html = looks_like_html || self.content_type.contains("html");
        if !is_markup || !is_html {
            return None;
        }

        let Some(tag) = lower.find("<title>") else {
            return Some(String::new());
        };
        let after_tag = &text[tag + "<title>".len()..];
        let title = after_tag.split('<').next().unwrap_or_default();

        Some(title.trim().chars().take(LONGEST_TITLE).collect())
    }

    fn exchange(&self) -> Exchange {
        Exchange {
            status: Some(self.status),
            reply_body: excerpt(&self.bytes),
            ..self.request.exchange()
        }
    }
}
