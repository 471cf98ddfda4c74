//! Feeds a reply to a blocking parser on another thread, so that parsing overlaps the download.

use std::io::{self, BufRead, Read};

use bytes::{Buf, Bytes};
use tokio::sync::mpsc;

use crate::{
    Limit,
    error::{Error, Result},
    transport::Reply,
};

/// The parser's end of the pipe. It sees the end of input when the download stops for any reason.
pub(super) struct Incoming {
    chunks: mpsc::Receiver<Bytes>,
    current: Bytes,
}

pub(super) async fn parse_streamed<T: Send + 'static>(
    mut reply: Reply,
    limit: Limit,
    parse: impl FnOnce(Incoming) -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, chunks) = mpsc::channel(16);
    let parser = tokio::task::spawn_blocking(move || {
        parse(Incoming {
            chunks,
            current: Bytes::new(),
        })
    });
    // A parser that has finished may leave a trailer unread; reading it keeps the connection reusable.
    let mut unread = 0;
    while unread < 64 << 10
        && let Some(chunk) = reply.chunk(limit).await?
    {
        if let Err(refused) = sender.send(chunk).await {
            unread += refused.0.len().max(1024);
        }
    }
    drop(sender);
    parser
        .await
        .map_err(Error::unreadable)?
        .map_err(|error| reply.blame(error))
}

impl Incoming {
    /// Skips to the content of the first MIME part.
    pub(super) fn skip_mime_headers(&mut self) -> Result<()> {
        let mut in_headers = false;
        for line in self.by_ref().take(64 << 10).split(b'\n') {
            let line = line.map_err(Error::unreadable)?;
            if in_headers && line.trim_ascii().is_empty() {
                return Ok(());
            }
            in_headers |= line.starts_with(b"--");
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
