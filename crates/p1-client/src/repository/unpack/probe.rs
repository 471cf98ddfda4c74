//! What holds of the unpacker for any input.

use super::Unpacker;
use crate::{error::Result, probes::profile, xds::DocumentEntry};

/// Entries for these documents, which state no size and no hash.
pub(super) fn entries(unique_ids: &[&str]) -> Vec<DocumentEntry> {
    let entry = |unique_id: &&str| DocumentEntry {
        unique_id: (*unique_id).into(),
        ..DocumentEntry::default()
    };
    unique_ids.iter().map(entry).collect()
}

/// Feeds a reply in chunks of the given sizes, round and round, and returns each entry's document.
pub(super) fn unpack(
    content_type: &str,
    mut body: &[u8],
    entries: &[DocumentEntry],
    chunk_sizes: &[usize],
) -> Result<Vec<Result<Vec<u8>>>> {
    let mut unpacker = Unpacker::new(content_type, entries, &|| Ok(Vec::new()));
    for size in chunk_sizes.iter().cycle() {
        let (chunk, rest) = body.split_at(body.len().min(*size));
        unpacker.feed(chunk)?;

        body = rest;
        if body.is_empty() {
            break;
        }
    }

    let parts = unpacker.finish(entries, &profile())?;
    let documents = parts
        .into_iter()
        .zip(entries)
        .map(|(part, entry)| part?.into_checked(entry));
    Ok(documents.collect())
}

/// An MTOM reply with the boundary `b` gives the same documents however it is cut into chunks.
pub fn mime(body: &[u8]) {
    let content_type = "multipart/related; boundary=b; start=r";
    let entries = entries(&["1", "2"]);
    let read_in_chunks_of = |size: usize| {
        let documents = unpack(content_type, body, &entries, &[size]).ok()?;
        Some(Vec::from_iter(documents.into_iter().map(Result::ok)))
    };

    assert_eq!(
        read_in_chunks_of(usize::MAX),
        read_in_chunks_of(1 + body.len() % 7)
    );
}
