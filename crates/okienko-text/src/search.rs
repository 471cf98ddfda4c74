//! Comparing text without regard to case or accents.

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

/// The text in lower case and without accents, for comparing what people type.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }

    let mut folded = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_ascii() {
            folded.push(letter.to_ascii_lowercase());
        } else if let Some(plain) = plain_polish_letter(letter) {
            folded.push(plain);
        } else {
            for lower in letter.to_lowercase() {
                push_without_marks(lower, &mut folded);
            }
        }
    }
    folded
}

/// Whether every word of the query occurs in the text, in any order, once both are folded.
pub fn matches(text: &str, query: &str) -> bool {
    let text = fold(text);
    let query = fold(query);
    query.split_whitespace().all(|word| text.contains(word))
}

/// The table by which another program can fold as [`fold`] does: put the text in lower case, then
/// replace these characters. A combining mark becomes the empty string.
///
/// It covers the Basic Multilingual Plane, in order of code points.
pub fn folded_letters() -> Vec<(char, String)> {
    let mut table = Vec::new();
    for letter in '\u{80}'..='\u{ffff}' {
        let is_lower_case = letter.to_lowercase().eq([letter]);
        if !is_lower_case {
            continue;
        }

        let original = letter.to_string();
        let folded = fold(&original);
        if folded != original {
            table.push((letter, folded));
        }
    }
    table
}

/// Spares Polish text the look-ups in Unicode's tables, which do not take "ł" apart anyway.
fn plain_polish_letter(letter: char) -> Option<char> {
    match letter {
        'ą' | 'Ą' => Some('a'),
        'ć' | 'Ć' => Some('c'),
        'ę' | 'Ę' => Some('e'),
        'ł' | 'Ł' => Some('l'),
        'ń' | 'Ń' => Some('n'),
        'ó' | 'Ó' => Some('o'),
        'ś' | 'Ś' => Some('s'),
        'ź' | 'Ź' | 'ż' | 'Ż' => Some('z'),
        _ => None,
    }
}

fn push_without_marks(lower: char, folded: &mut String) {
    match lower {
        // Hangul syllables come apart into letters, of which none is an accent.
        '\u{ac00}'..='\u{d7a3}' => folded.push(lower),
        // A capital sigma has two lower cases, and programs differ in which they choose.
        'ς' => folded.push('σ'),
        _ => decompose_canonical(lower, |part| {
            if !is_combining_mark(part) {
                folded.push(part);
            }
        }),
    }
}
