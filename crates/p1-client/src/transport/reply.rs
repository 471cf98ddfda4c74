//! A reply as it arrives, held to a limit of size and to a least speed.

use std::time::{Duration, Instant, SystemTime};

use bytes::Bytes;
use jiff::Timestamp;
use tokio::time::timeout;

use super::{Body, Request};
use crate::{
    ConnectionFailure, Exchange, Limit,
    error::{Error, Result},
};

/// How much a reply must bring within each time limit, so that a trickle cannot last for ever.
const LEAST_PROGRESS: u64 = 16 << 10;

/// A reply whose body has yet to be read.
pub(crate) struct Reply {
    request: Request,
    response: reqwest::Response,
    received: u64,
    /// The time allowed for a whole body, or for each [`LEAST_PROGRESS`] of a streamed one.
    time_limit: Duration,
    last_progress: Progress,
}

/// When a reply last made enough progress, and how much had come by then.
struct Progress {
    at: Instant,
    received: u64,
}

impl Reply {
    pub(super) fn new(request: Request, response: reqwest::Response, time_limit: Duration) -> Self {
        Self {
            request,
            response,
            received: 0,
            time_limit,
            last_progress: Progress::now(0),
        }
    }

    pub(crate) fn status(&self) -> u16 {
        self.response.status().as_u16()
    }

    /// A header's value. It may be UTF-8, as a file's name often is.
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        let value = self.response.headers().get(name)?;
        std::str::from_utf8(value.as_bytes()).ok()
    }

    pub(crate) fn content_type(&self) -> &str {
        self.header("content-type").unwrap_or_default()
    }

    /// The size that the server states, in bytes.
    pub(crate) fn length(&self) -> Option<u64> {
        self.header("content-length")?.parse().ok()
    }

    /// The server's certificate in DER. Only the transport to repositories keeps it.
    pub(crate) fn server_certificate(&self) -> Option<&[u8]> {
        let tls = self.response.extensions().get::<reqwest::tls::TlsInfo>()?;
        tls.peer_certificate()
    }

    /// The server's clock, by the `Date` header.
    pub(super) fn server_time(&self) -> Option<Timestamp> {
        let time = httpdate::parse_http_date(self.header("date")?).ok()?;
        Timestamp::try_from(time).ok()
    }

    /// The next bytes, or `None` at the end. The whole reply must stay within `limit`.
    pub(crate) async fn chunk(&mut self, limit: Limit) -> Result<Option<Bytes>> {
        let chunk = self.next_chunk(limit).await;
        chunk.map_err(|error| self.with_exchange(error))
    }

    /// Reads the whole reply into memory.
    pub(crate) async fn body(self) -> Result<Body> {
        self.body_after(Vec::new()).await
    }

    /// Reads the rest of a reply whose start has been looked at.
    pub(crate) async fn body_after(mut self, start: Vec<u8>) -> Result<Body> {
        let Ok(bytes) = timeout(self.time_limit, self.read_to_end(start)).await else {
            return Err(self.with_exchange(ConnectionFailure::TimedOut.into()));
        };

        Ok(Body {
            bytes: bytes?,
            status: self.status(),
            content_type: self.content_type().to_owned(),
            retry_after: self.retry_after(),
            request: self.request,
        })
    }

    /// Attaches this exchange to an error met while streaming it.
    pub(crate) fn with_exchange(&self, error: Error) -> Error {
        error.during(|| Exchange {
            status: Some(self.status()),
            ..self.request.exchange()
        })
    }

    async fn read_to_end(&mut self, mut bytes: Vec<u8>) -> Result<Vec<u8>> {
        while let Some(chunk) = self.chunk(Limit::ReplySize).await? {
            bytes.extend_from_slice(&chunk);
        }
        Ok(bytes)
    }

    async fn next_chunk(&mut self, limit: Limit) -> Result<Option<Bytes>> {
        limit.check(self.length().unwrap_or(0))?;

        let chunk = match self.response.chunk().await {
            Ok(chunk) => chunk,
            Err(error) if error.is_timeout() => return Err(ConnectionFailure::TimedOut.into()),
            Err(_) => return Err(ConnectionFailure::Interrupted.into()),
        };

        if let Some(chunk) = &chunk {
            self.received += chunk.len() as u64;
        }
        limit.check(self.received)?;

        if self.received >= self.last_progress.received + LEAST_PROGRESS {
            self.last_progress = Progress::now(self.received);
        } else if chunk.is_some() && self.last_progress.at.elapsed() > self.time_limit {
            return Err(ConnectionFailure::TimedOut.into());
        }

        Ok(chunk)
    }

    /// The wait that the server asks for, as a number of seconds or as a date.
    fn retry_after(&self) -> Option<Duration> {
        let header = self.header("retry-after")?;
        if let Ok(seconds) = header.trim().parse() {
            return Some(Duration::from_secs(seconds));
        }

        let date = httpdate::parse_http_date(header).ok()?;
        date.duration_since(SystemTime::now()).ok()
    }
}

impl Progress {
    fn now(received: u64) -> Self {
        Self {
            at: Instant::now(),
            received,
        }
    }
}
