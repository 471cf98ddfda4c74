//! Text as people really save and type it: files in any of the usual encodings, searches without
//! accents, and dates in either order.

#![warn(missing_docs)]

mod date;
mod encoding;
mod search;

pub use date::{parse_date, starts_with_date};
pub use encoding::{decode, encoding_from_letters, encoding_from_start};
pub use search::{fold, folded_letters, matches};
