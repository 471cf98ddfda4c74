//! The patterns that P1's catalogue gives for free text. They are written for Java.

use fancy_regex::RegexBuilder;

const MOST_BACKTRACKING: usize = 100_000;
/// In bytes.
const LARGEST_COMPILED: usize = 1 << 22;

/// Java's classes, which are ASCII unless asked otherwise, by what follows the backslash.
const CLASSES: [(&str, &str); 10] = [
    ("d", "[0-9]"),
    ("w", "[0-9A-Za-z_]"),
    ("W", "[^0-9A-Za-z_]"),
    ("h", r"[ \t\u{a0}]"),
    ("p{Digit}", "[0-9]"),
    ("p{Alpha}", "[A-Za-z]"),
    ("p{Alnum}", "[0-9A-Za-z]"),
    ("p{Upper}", "[A-Z]"),
    ("p{Lower}", "[a-z]"),
    ("p{Punct}", "[[:punct:]]"),
];

/// Whether the whole value fits. A pattern that cannot be compiled, or that takes too long, allows
/// it, and so leaves the check to P1.
pub(super) fn allows(pattern: &str, value: &str) -> bool {
    let compiled = RegexBuilder::new(&format!("^(?:{})$", from_java(pattern)))
        .backtrack_limit(MOST_BACKTRACKING)
        .delegate_size_limit(LARGEST_COMPILED)
        .build();

    match compiled {
        Ok(regex) => regex.is_match(value).unwrap_or(true),
        Err(_) => true,
    }
}

/// Spells out Java's classes, and what it quotes with `\Q…\E`.
fn from_java(pattern: &str) -> String {
    let mut translated = String::new();
    let mut rest = pattern;

    while let Some((before, escaped)) = rest.split_once('\\') {
        translated += before;

        let class = CLASSES.iter().find(|(name, _)| escaped.starts_with(name));
        if let Some(quoted) = escaped.strip_prefix('Q') {
            let (literal, after) = quoted.split_once(r"\E").unwrap_or((quoted, ""));
            translated += &fancy_regex::escape(literal);
            rest = after;
        } else if let Some((name, class)) = class {
            translated += class;
            rest = &escaped[name.len()..];
        } else {
            let (letter, after) = escaped.split_at(escaped.ceil_char_boundary(1));
            translated.push('\\');
            translated += letter;
            rest = after;
        }
    }
    translated + rest
}
