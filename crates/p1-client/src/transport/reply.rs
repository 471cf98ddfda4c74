use std::time::{Duration, Instant, SystemTime};

use bytes::Bytes;
use serde_json::Value;

use super::{Request, request::excerpt};
use crate::{
    ConnectionFailure, ErrorKind, Exchange, Limit,
    error::{Error, Result},
    json::{self, Verdict},
};

/// A streamed reply must bring this much in each spell of patience, so that a trickle cannot last for ever.
const LEAST_PROGRESS: u64 = 16 << 10;

/// A reply whose body has yet to be read.
pub(crate) struct Reply {
    request: Request,
    response: reqwest::Response,
    received: u64,
    patience: Duration,
    /// When it last made that progress, and how much had come by then.
    milestone: (Instant, u64),
}

/// A reply read to its end.
pub(crate) struct Body {
    pub(crate) status: u16,
    pub(crate) content_type: String,
    pub(crate) bytes: Vec<u8>,
    request: Request,
    retry_after: Option<Duration>,
}

impl Reply {
    pub(super) fn new(request: Request, response: reqwest::Response, patience: Duration) -> Self {
        Self {
            request,
            response,
            received: 0,
            patience,
            milestone: (Instant::now(), 0),
        }
    }

    pub(crate) fn status(&self) -> u16 {
        self.response.status().as_u16()
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        std::str::from_utf8(self.response.headers().get(name)?.as_bytes()).ok()
    }

    pub(crate) fn content_type(&self) -> &str {
        self.header("content-type").unwrap_or_default()
    }

    pub(crate) fn server_certificate(&self) -> Option<&[u8]> {
        self.response
            .extensions()
            .get::<reqwest::tls::TlsInfo>()?
            .peer_certificate()
    }

    pub(crate) fn length(&self) -> Option<u64> {
        self.header("content-length")?.parse().ok()
    }

    pub(crate) async fn chunk(&mut self, limit: Limit) -> Result<Option<Bytes>> {
        limit
            .check(self.length().unwrap_or(0))
            .map_err(|error| self.blame(error))?;
        let chunk = self.response.chunk().await.map_err(|error| {
            let failure = if error.is_timeout() {
                ConnectionFailure::TimedOut
            } else {
                ConnectionFailure::Interrupted
            };
            self.blame(failure.into())
        })?;
        self.received += chunk.as_ref().map_or(0, |chunk| chunk.len() as u64);
        limit
            .check(self.received)
            .map_err(|error| self.blame(error))?;
        if self.received >= self.milestone.1 + LEAST_PROGRESS {
            self.milestone = (Instant::now(), self.received);
        } else if chunk.is_some() && self.milestone.0.elapsed() > self.patience {
            return Err(self.blame(ConnectionFailure::TimedOut.into()));
        }
        Ok(chunk)
    }

    pub(crate) async fn body(self) -> Result<Body> {
        self.body_after(Vec::new()).await
    }

    /// Reads the rest of a reply whose start has been looked at.
    pub(crate) async fn body_after(mut self, mut bytes: Vec<u8>) -> Result<Body> {
        let patience = self.patience;
        let reading = async {
            while let Some(chunk) = self.chunk(Limit::ReplySize).await? {
                bytes.extend_from_slice(&chunk);
            }
            Ok::<_, Error>(())
        };
        let outcome = tokio::time::timeout(patience, reading).await;
        outcome.map_err(|_| self.blame(ConnectionFailure::TimedOut.into()))??;
        Ok(Body {
            status: self.status(),
            content_type: self.content_type().to_owned(),
            retry_after: self.header("retry-after").and_then(delay),
            bytes,
            request: self.request,
        })
    }

    /// Attaches this exchange to an error met while streaming it.
    pub(crate) fn blame(&self, error: Error) -> Error {
        error.during(|| Exchange {
            status: Some(self.status()),
            ..self.request.exchange()
        })
    }
}

impl Body {
    /// Runs a reader, attaching this exchange to its error.
    pub(crate) fn read<T>(&self, reader: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        reader(self).map_err(|error| {
            error.during(|| Exchange {
                status: Some(self.status),
                reply_body: excerpt(&self.bytes),
                ..self.request.exchange()
            })
        })
    }

    /// The JSON of a reply that succeeded by both its status and its `wynik`.
    pub(crate) fn json(&self) -> Result<Value> {
        self.check_status()?;
        if let Some(title) = self.page_title() {
            return Err(Error::unreadable(format_args!(
                "a web page came instead of data: {title}"
            )));
        }
        let value = json::parse(&self.bytes)?;
        Verdict::of(&value).check(self.status)?;
        Ok(value)
    }

    pub(crate) fn check_status(&self) -> Result<()> {
        let status = self.status;
        if (200..300).contains(&status) {
            return Ok(());
        }
        let verdict = Verdict::of(&json::parse(&self.bytes).unwrap_or_default());
        let message = self.page_title().unwrap_or(verdict.message);
        Err(match status {
            // nginx finishes the handshake and reports a bad client certificate in a page.
            400 | 495 | 496 if message.contains("SSL certificate") => {
                ConnectionFailure::ClientCertificateRejected.into()
            }
            407 => ConnectionFailure::ProxyLogin.into(),
            408 | 429 | 500.. => ErrorKind::Unavailable {
                status,
                retry_after: self.retry_after,
                message,
            }
            .into(),
            _ => ErrorKind::Refused {
                status,
                code: verdict.code,
                message,
            }
            .into(),
        })
    }

    /// The title, possibly empty, if the body is an HTML page such as a proxy sends.
    pub(crate) fn page_title(&self) -> Option<String> {
        let text = excerpt(&self.bytes);
        let lower = text.to_ascii_lowercase();
        let is_page = lower
            .trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n'])
            .starts_with('<')
            && (lower.contains("<html")
                || lower.contains("<!doctype html")
                || self.content_type.contains("html"));
        let title = || Some(&text[lower.find("<title>")? + "<title>".len()..]);
        let title = title()
            .and_then(|rest| rest.split('<').next())
            .unwrap_or_default();
        is_page.then(|| title.trim().chars().take(200).collect())
    }
}

fn delay(retry_after: &str) -> Option<Duration> {
    match retry_after.trim().parse() {
        Ok(seconds) => Some(Duration::from_secs(seconds)),
        Err(_) => httpdate::parse_http_date(retry_after)
            .ok()?
            .duration_since(SystemTime::now())
            .ok(),
    }
}
