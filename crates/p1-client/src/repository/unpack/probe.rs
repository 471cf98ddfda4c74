use super::{DocumentEntry, Part, Result, Unpacker};

pub(super) type Unpacked = Result<Vec<Result<Part<Vec<u8>>>>>;

/// Feeds a reply in pieces of the given sizes, round and round.
pub(super) fn unpack(
    content_type: &str,
    mut body: &[u8],
    ids: &[&str],
    sizes: &[usize],
) -> Unpacked {
    let entries: Vec<_> = ids
        .iter()
        .map(|id| DocumentEntry {
            unique_id: (*id).into(),
            ..DocumentEntry::default()
        })
        .collect();
    let mut unpacker = Unpacker::new(content_type, &entries, &|| Ok(Vec::new()));
    for size in sizes.iter().cycle() {
        unpacker.feed(body.split_off(..body.len().min(*size)).unwrap_or_default())?;
        if body.is_empty() {
            break;
        }
    }
    unpacker.finish(&entries, &crate::probes::profile())
}

/// An MTOM reply with the boundary `b` gives the same documents however it is cut into pieces.
pub fn mime(body: &[u8]) {
    let contents = |size: usize| {
        let parts = unpack(
            "multipart/related; boundary=b; start=r",
            body,
            &["1", "2"],
            &[size],
        )
        .ok()?;
        Some(
            parts
                .into_iter()
                .map(|part| part.ok().map(|part| part.sink))
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(contents(usize::MAX), contents(1 + body.len() % 7));
}
