//! Working out the encoding of a file that does not state it.

use std::borrow::Cow;

use encoding_rs::{Encoding, ISO_8859_2, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250};

const POLISH_LETTERS: &str = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ";
/// How many bytes of a file's start are searched for the zeros of UTF-16.
const START_LENGTH: usize = 4096;

/// Decodes a whole file in whichever encoding it has, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = encoding_from_start(bytes).unwrap_or_else(|| encoding_from_letters(bytes));
    let (text, _had_errors) = encoding.decode_with_bom_removal(bytes);
    text
}

/// The encoding that the start of a file gives away, by a byte-order mark or by the zero bytes of
/// UTF-16.
pub fn encoding_from_start(start: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, _mark_length)) = Encoding::for_bom(start) {
        return Some(marked);
    }

    let start = &start[..start.len().min(START_LENGTH)];
    let zeros_from = |first: usize| {
        let every_other = start.iter().skip(first).step_by(2);
        every_other.filter(|&&byte| byte == 0).count()
    };
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);

    // In UTF-16 each ASCII character has one zero byte, always on the same side.
    let are_many = |zeros: usize| zeros * 4 > start.len();
    let are_few = |zeros: usize| zeros * 8 < start.len();
    if are_many(odd_zeros) && are_few(even_zeros) {
        Some(UTF_16LE)
    } else if are_many(even_zeros) && are_few(odd_zeros) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The encoding that a sample's non-ASCII bytes suggest: UTF-8, or whichever of the two Polish
/// code pages makes more Polish of them.
pub fn encoding_from_letters(sample: &[u8]) -> &'static Encoding {
    if is_mostly_utf8(sample) {
        UTF_8
    } else if polish_score(sample, ISO_8859_2) > polish_score(sample, WINDOWS_1250) {
        ISO_8859_2
    } else {
        WINDOWS_1250
    }
}

/// A sample may end inside a character, and a stray byte does not make a file a legacy one.
fn is_mostly_utf8(sample: &[u8]) -> bool {
    let mut valid_letters = 0;
    let mut invalid_bytes = 0;
    for chunk in sample.utf8_chunks() {
        valid_letters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid_bytes += chunk.invalid().len();
    }

    invalid_bytes * 2 <= valid_letters
}

/// Polish letters speak for a code page. Control characters speak strongly against it.
fn polish_score(sample: &[u8], encoding: &'static Encoding) -> i64 {
    let (text, _had_errors) = encoding.decode_without_bom_handling(sample);

    let mut score = 0;
    for letter in text.chars().filter(|letter| !letter.is_ascii()) {
        if POLISH_LETTERS.contains(letter) {
            score += 1;
        } else if letter.is_control() {
            score -= 4;
        }
    }
    score
}
