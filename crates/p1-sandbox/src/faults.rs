//! Ways to misbehave on request.

use std::{future::pending, io, time::Duration};

use axum::{
    body::{Body, Bytes, to_bytes},
    http::{StatusCode, request::Parts},
    response::{Html, IntoResponse, Response},
};
use futures_util::{
    StreamExt,
    stream::{self, BoxStream},
};
use serde::Deserialize;

use crate::state::{State, lock};

const PROXY_PAGE: &str = "<!DOCTYPE html><html><title>Access blocked</title></html>";
/// Lets the first half of a reply leave before its connection is closed.
const PAUSE_BEFORE_CUT: Duration = Duration::from_millis(50);
const PAUSE_BETWEEN_DRIPS: Duration = Duration::from_millis(100);

/// A body that is sent piece by piece. An error closes the connection.
type Chunks = BoxStream<'static, io::Result<Bytes>>;

/// A misbehaviour, and the requests that it strikes.
#[derive(Debug, Clone, Deserialize)]
pub struct Fault {
    /// Text that is sought in `METHOD /path`, such as `POST /raport-ext`.
    pub request: String,
    /// How many matching requests it strikes.
    pub times: u32,
    /// What happens to them.
    #[serde(flatten)]
    pub kind: FaultKind,
}

/// What happens to a request that a fault strikes.
#[derive(Debug, Clone, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum FaultKind {
    /// Answers with this, without doing the work.
    Reply {
        status: u16,
        content_type: String,
        body: String,
    },
    /// Answers with a status and no body, without doing the work.
    Status {
        status: u16,
        retry_after: Option<u32>,
    },
    /// Answers with a proxy's block page under HTTP 200, without doing the work.
    ProxyPage,
    /// Closes the connection without doing the work.
    Reset,
    /// Never answers and does no work.
    Stall,
    /// Does the work, then closes the connection.
    LoseReply,
    /// Does the work, then never answers.
    StallAfter,
    /// Sends half of the reply, then closes the connection.
    Cut,
    /// Sends half of the reply, then nothing.
    StallMidway,
    /// Sends a byte every 100 ms.
    Drip,
    /// Sends half of the reply as if it were the whole.
    Malformed,
    /// Sends half of the reply, then spaces without end.
    Endless,
    /// Changes one byte near the middle of the reply.
    FlipByte,
}

/// Uses up one strike of the first fault that matches the request.
pub(crate) fn next_for(state: &State, head: &Parts) -> Option<FaultKind> {
    let request_line = format!("{} {}", head.method, head.uri);

    let mut faults = lock(&state.faults);
    let fault = faults
        .iter_mut()
        .find(|fault| fault.times > 0 && request_line.contains(&fault.request))?;

    fault.times -= 1;
    Some(fault.kind.clone())
}

impl FaultKind {
    /// Answers a request whose ordinary handling is `work`. An error closes the connection.
    pub(crate) async fn apply(self, work: impl Future<Output = Response>) -> io::Result<Response> {
        match self {
            Self::Reply {
                status,
                content_type,
                body,
            } => {
                let headers = [("content-type", content_type)];
                Ok((status_code(status)?, headers, body).into_response())
            }
            Self::Status {
                status,
                retry_after,
            } => {
                let headers = retry_after.map(|seconds| [("retry-after", seconds.to_string())]);
                Ok((status_code(status)?, headers, ()).into_response())
            }
            Self::ProxyPage => Ok(Html(PROXY_PAGE).into_response()),
            Self::Reset => Err(connection_reset()),
            Self::Stall => pending().await,
            Self::LoseReply => {
                work.await;
                Err(connection_reset())
            }
            Self::StallAfter => {
                work.await;
                pending().await
            }
            Self::Cut => replace_body(work.await, half_then_reset).await,
            Self::StallMidway => replace_body(work.await, half_then_nothing).await,
            Self::Drip => replace_body(work.await, byte_by_byte).await,
            Self::Malformed => replace_body(without_length(work.await), first_half).await,
            Self::Endless => replace_body(without_length(work.await), half_then_spaces).await,
            Self::FlipByte => replace_body(work.await, with_one_letter_changed).await,
        }
    }
}

fn status_code(status: u16) -> io::Result<StatusCode> {
    StatusCode::from_u16(status).map_err(io::Error::other)
}

fn connection_reset() -> io::Error {
    io::ErrorKind::ConnectionReset.into()
}

fn without_length(mut response: Response) -> Response {
    response.headers_mut().remove("content-length");
    response
}

async fn replace_body(response: Response, spoil: fn(Bytes) -> Chunks) -> io::Result<Response> {
    let (head, body) = response.into_parts();
    let whole = to_bytes(body, usize::MAX).await.map_err(io::Error::other)?;

    Ok(Response::from_parts(head, Body::from_stream(spoil(whole))))
}

fn first_half(whole: Bytes) -> Chunks {
    let half = whole.slice(..whole.len() / 2);
    stream::iter([Ok(half)]).boxed()
}

fn half_then_reset(whole: Bytes) -> Chunks {
    let reset = after(PAUSE_BEFORE_CUT, Err(connection_reset()));
    first_half(whole).chain(stream::once(reset)).boxed()
}

fn half_then_nothing(whole: Bytes) -> Chunks {
    first_half(whole).chain(stream::pending()).boxed()
}

fn half_then_spaces(whole: Bytes) -> Chunks {
    let spaces = Bytes::from(vec![b' '; 1 << 16]);
    first_half(whole)
        .chain(stream::repeat(spaces).map(Ok))
        .boxed()
}

fn byte_by_byte(whole: Bytes) -> Chunks {
    stream::iter(0..whole.len())
        .then(move |index| after(PAUSE_BETWEEN_DRIPS, Ok(whole.slice(index..=index))))
        .boxed()
}

/// Changes the case of a letter, which leaves Base64 and most text well-formed.
fn with_one_letter_changed(whole: Bytes) -> Chunks {
    let mut bytes = whole.to_vec();

    let second_half = &mut bytes[whole.len() / 2..];
    if let Some(letter) = second_half
        .iter_mut()
        .find(|byte| byte.is_ascii_lowercase())
    {
        letter.make_ascii_uppercase();
    }

    stream::iter([Ok(Bytes::from(bytes))]).boxed()
}

async fn after(pause: Duration, chunk: io::Result<Bytes>) -> io::Result<Bytes> {
    tokio::time::sleep(pause).await;
    chunk
}
