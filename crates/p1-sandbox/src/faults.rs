//! Ways to misbehave on request.

use std::{future::pending, io, time::Duration};

use axum::{
    body::{Body, Bytes, to_bytes},
    http::{StatusCode, request::Parts},
    response::{Html, IntoResponse, Response},
};
use futures_util::{StreamExt, stream};
use serde::Deserialize;

use crate::state::{State, lock};

#[derive(Debug, Clone, Deserialize)]
pub struct Fault {
    /// Found within `METHOD /path`, such as `POST /raport-ext`.
    pub request: String,
    /// How many matching requests it strikes.
    pub times: u32,
    #[serde(flatten)]
    pub kind: FaultKind,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum FaultKind {
    /// Answers with this, without doing the work.
    Reply {
        status: u16,
        content_type: String,
        body: String,
    },
    Status {
        status: u16,
        retry_after: Option<u32>,
    },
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

pub(crate) fn next_for(state: &State, head: &Parts) -> Option<FaultKind> {
    let line = format!("{} {}", head.method, head.uri);
    let mut faults = lock(&state.faults);
    let fault = faults
        .iter_mut()
        .find(|fault| fault.times > 0 && line.contains(&fault.request))?;
    fault.times -= 1;
    Some(fault.kind.clone())
}

impl FaultKind {
    pub(crate) async fn apply(self, work: impl Future<Output = Response>) -> io::Result<Response> {
        let code = |status| StatusCode::from_u16(status).map_err(io::Error::other);
        match self {
            Self::Reply {
                status,
                content_type,
                body,
            } => Ok((code(status)?, [("content-type", content_type)], body).into_response()),
            Self::Status {
                status,
                retry_after,
            } => {
                let header = retry_after.map(|seconds| [("retry-after", seconds.to_string())]);
                Ok((code(status)?, header, ()).into_response())
            }
            Self::ProxyPage => Ok(Html(
                "<!DOCTYPE html><html><title>Access blocked</title></html>",
            )
            .into_response()),
            Self::Reset => Err(io::ErrorKind::ConnectionReset.into()),
            Self::Stall => pending().await,
            Self::LoseReply => {
                work.await;
                Err(io::ErrorKind::ConnectionReset.into())
            }
            Self::StallAfter => {
                work.await;
                pending().await
            }
            _ => self.spoil(work.await).await,
        }
    }

    async fn spoil(self, response: Response) -> io::Result<Response> {
        let (mut head, body) = response.into_parts();
        let whole = to_bytes(body, usize::MAX).await.map_err(io::Error::other)?;
        let half = stream::iter([Ok(whole.slice(..whole.len() / 2))]);
        let after = |pause, item: io::Result<Bytes>| async move {
            tokio::time::sleep(Duration::from_millis(pause)).await;
            item
        };
        if matches!(self, Self::Malformed | Self::Endless) {
            head.headers.remove("content-length");
        }
        let body = match self {
            Self::Cut => half
                .chain(stream::once(after(
                    50,
                    Err(io::ErrorKind::ConnectionReset.into()),
                )))
                .boxed(),
            Self::StallMidway => half.chain(stream::pending()).boxed(),
            Self::Drip => stream::iter(0..whole.len())
                .then(move |at| after(100, Ok(whole.slice(at..=at))))
                .boxed(),
            Self::Endless => half
                .chain(stream::repeat(Bytes::from(vec![b' '; 1 << 16])).map(Ok))
                .boxed(),
            Self::FlipByte => {
                let mut bytes = whole.to_vec();
                if let Some(letter) = bytes[whole.len() / 2..]
                    .iter_mut()
                    .find(|byte| byte.is_ascii_lowercase())
                {
                    letter.make_ascii_uppercase();
                }
                stream::iter([Ok(bytes.into())]).boxed()
            }
            _ => half.boxed(),
        };
        Ok(Response::from_parts(head, Body::from_stream(body)))
    }
}
