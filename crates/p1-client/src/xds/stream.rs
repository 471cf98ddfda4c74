//! Feeds a reply to a blocking parser on another thread, so that parsing overlaps the download.

use std::io::{self, BufRead, Read};

use bytes::{Buf, Bytes};
use tokio::sync::mpsc::{self, error::SendError};

use crate::{
    Limit,
    error::{Error, Result},
    transport::Reply,
};

/// How many chunks the download may run ahead of the parser.
const QUEUED_CHUNKS: usize = 16;
/// How much is still downloaded after the parser has finished.
const MAX_TRAILER_BYTES: usize = 64 << 10;
/// A chunk of the trailer counts as at least this, so that a trickle is soon given up.
const MIN_TRAILER_CHUNK: usize = 1024;
/// How far into a multipart reply its first part must start.
const MAX_MIME_HEADER_BYTES: u64 = 64 << 10;

/// The parser's end of the pipe. Its input ends when the download stops for any reason.
pub(super) struct Incoming {
    chunks: mpsc::Receiver<Bytes>,
    current: Bytes,
}

/// Downloads the reply, within `limit`, while `parse` reads it.
pub(super) async fn parse_streamed<T: Send + 'static>(
    mut reply: Reply,
    limit: Limit,
    parse: impl FnOnce(Incoming) -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, chunks) = mpsc::channel(QUEUED_CHUNKS);
    let incoming = Incoming {
        chunks,
        current: Bytes::new(),
    };
    let parser = tokio::task::spawn_blocking(move || parse(incoming));

    // The parser may finish before a trailer. Reading that keeps the connection reusable.
    let mut trailer_bytes = 0;
    while trailer_bytes < MAX_TRAILER_BYTES
        && let Some(chunk) = reply.chunk(limit).await?
    {
        if let Err(SendError(unwanted)) = sender.send(chunk).await {
            trailer_bytes += unwanted.len().max(MIN_TRAILER_CHUNK);
        }
    }
    drop(sender);

    let parsed = parser.await.map_err(Error::unreadable)?;
    parsed.map_err(|error| reply.with_exchange(error))
}

impl Incoming {
    /// Skips to the content of the first MIME part.
    pub(super) fn skip_mime_headers(&mut self) -> Result<()> {
        let mut is_past_boundary = false;

        for line in self.by_ref().take(MAX_MIME_HEADER_BYTES).split(b'\n') {
            let line = line.map_err(Error::unreadable)?;
            if is_past_boundary && line.trim_ascii().is_empty() {
                return Ok(());
            }
            if line.starts_with(b"--") {
                is_past_boundary = true;
            }
        }
        Err(Error::unreadable("the multipart reply has no part"))
    }
}

impl BufRead for Incoming {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.current.is_empty()
            && let Some(chunk) = self.chunks.blocking_recv()
        {
            self.current = chunk;
        }
        Ok(&self.current)
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.current.advance(amount);
    }
}

impl Read for Incoming {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}
