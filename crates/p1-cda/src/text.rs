//! Joining pieces of text, where an empty result counts as none.

use std::borrow::Borrow;

/// The pieces with `separator` between them, or `None` if that leaves no text.
pub(crate) fn join(
    pieces: impl IntoIterator<Item = impl Borrow<str>>,
    separator: &str,
) -> Option<String> {
    let text = Vec::from_iter(pieces).join(separator);
    if text.is_empty() { None } else { Some(text) }
}

/// Joins those of the pieces that are present.
pub(crate) fn join_present<const N: usize>(
    pieces: [Option<String>; N],
    separator: &str,
) -> Option<String> {
    join(pieces.into_iter().flatten(), separator)
}
