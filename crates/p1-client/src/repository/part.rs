//! A document on its way to a sink, measured so that it can be checked against its entry.

use std::io::{self, Write};

use aws_lc_rs::digest::{self, Digest, SHA1_FOR_LEGACY_USE_ONLY};
use base64::prelude::*;

use crate::{
    ErrorKind, Limit,
    error::{Error, Result},
    xds::{DocumentEntry, hex},
};

/// Makes an empty sink for one document.
pub(super) type NewSink<'a, W> = &'a (dyn Fn() -> io::Result<W> + Sync);

/// Content from a repository that has not been checked yet.
pub(super) struct Part<W> {
    sink: W,
    size: u64,
    hash: digest::Context,
}

impl<W: Write> Part<W> {
    pub(super) fn new(new_sink: NewSink<'_, W>) -> Result<Self> {
        Ok(Self {
            sink: new_sink().map_err(sink_failed)?,
            size: 0,
            hash: digest::Context::new(&SHA1_FOR_LEGACY_USE_ONLY),
        })
    }

    pub(super) fn write(&mut self, data: &[u8]) -> Result<()> {
        self.size += data.len() as u64;
        Limit::DocumentSize.check(self.size)?;

        self.hash.update(data);
        self.sink.write_all(data).map_err(sink_failed)
    }

    /// Gives up the sink if its content matches the entry. What that does not state is not checked.
    pub(super) fn into_checked(mut self, entry: &DocumentEntry) -> Result<W> {
        let hash = self.hash.finish();
        let size_matches = entry.size.is_none_or(|stated| stated == self.size);
        let hash_matches = entry
            .hash
            .as_deref()
            .is_none_or(|stated| is_spelling_of(stated, hash));
        if !size_matches || !hash_matches {
            return Err(ErrorKind::DocumentAltered.into());
        }

        self.sink.flush().map_err(sink_failed)?;
        Ok(self.sink)
    }
}

/// XDS asks for hexadecimal, and Base64 is accepted too.
fn is_spelling_of(stated: &str, hash: Digest) -> bool {
    stated.eq_ignore_ascii_case(&hex(hash.as_ref())) || stated == BASE64_STANDARD.encode(hash)
}

fn sink_failed(error: io::Error) -> Error {
    ErrorKind::Sink(error.kind()).into()
}
