//! Headers as the services read them, and bodies as they write them.

use std::io;

use axum::{
    body::{Body, Bytes},
    http::HeaderMap,
};
use futures_util::stream;

/// A request's header, if it is there and is plain text.
pub(crate) fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

/// A body whose chunks are made only as they are sent.
pub(crate) fn streamed<Chunks>(chunks: Chunks) -> Body
where
    Chunks: Iterator + Send + 'static,
    Chunks::Item: Into<Bytes> + 'static,
{
    Body::from_stream(stream::iter(chunks.map(Ok::<_, io::Error>)))
}
