//! Tolerant reading of P1's JSON: keys in any case, numbers as text, one item for a list of one.

use serde::Deserialize;
use serde_json::Value;

use crate::error::{Error, Limit, Result};

/// Parses a reply, allowing a byte order mark and bytes that are not UTF-8.
pub(crate) fn parse(body: &[u8]) -> Result<Value> {
    let text = String::from_utf8_lossy(body);
    let text = text.trim_start_matches('\u{feff}');

    // serde_json's own limit is lower than ours, and its error could not be told from bad syntax.
    check_nesting(text)?;
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();

    Value::deserialize(&mut reader)
        .map_err(|error| Error::unreadable(format_args!("not JSON: {error}")))
}

/// Ways to read a value whose exact shape P1 does not document.
pub(crate) trait Tolerant {
    /// The value under a key, whatever its case and underscores. `Null` where there is none.
    fn field(&self, key: &str) -> &Value;

    /// A string, number or boolean as text that is trimmed and never empty.
    fn text(&self) -> Option<String>;

    /// A whole number, written with or without quotes.
    fn integer(&self) -> Option<i64>;

    /// Yes or no, as a boolean, a digit or a Polish word.
    fn flag(&self) -> Option<bool>;

    /// The items of a list. `Null` has none, and anything else is a list of one.
    fn items(&self) -> &[Value];

    /// The [`text`](Self::text) of each of the [`items`](Self::items) that has one.
    fn texts(&self) -> Vec<String> {
        self.items().iter().filter_map(Value::text).collect()
    }

    /// The first of the [`items`](Self::items), or `Null`.
    fn first_item(&self) -> &Value {
        self.items().first().unwrap_or(&Value::Null)
    }
}

impl Tolerant for Value {
    fn field(&self, key: &str) -> &Value {
        let Some(object) = self.as_object() else {
            return &Value::Null;
        };
        if let Some(exact) = object.get(key) {
            return exact;
        }

        let wanted = fold_key(key);
        for (name, value) in object {
            if fold_key(name) == wanted {
                return value;
            }
        }

        &Value::Null
    }

    fn text(&self) -> Option<String> {
        match self {
            Value::String(text) if text.trim().is_empty() => None,
            Value::String(text) => Some(text.trim().to_owned()),
            Value::Number(_) | Value::Bool(_) => Some(self.to_string()),
            _ => None,
        }
    }

    fn integer(&self) -> Option<i64> {
        self.text()?.parse().ok()
    }

    fn flag(&self) -> Option<bool> {
        match self.text()?.to_ascii_lowercase().as_str() {
            "true" | "1" | "t" | "tak" => Some(true),
            "false" | "0" | "n" | "nie" => Some(false),
            _ => None,
        }
    }

    fn items(&self) -> &[Value] {
        match self {
            Value::Array(items) => items,
            Value::Null => &[],
            single => std::slice::from_ref(single),
        }
    }
}

fn fold_key(key: &str) -> String {
    key.replace('_', "").to_ascii_lowercase()
}

/// Measures the depth without recursing, as the parser does recurse.
fn check_nesting(text: &str) -> Result<()> {
    let mut depth = 0u64;
    let mut in_string = false;
    let mut is_escaped = false;

    for byte in text.bytes() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' if in_string => is_escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => {
                depth += 1;
                Limit::Nesting.check(depth)?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }

    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::ErrorKind;

    #[test]
    fn a_key_is_found_whatever_its_case_and_underscores() {
        for key in ["accessToken", "AccessToken", "access_token", "ACCESS_TOKEN"] {
            assert_eq!(json!({ key: 1 }).field("accessToken"), 1, "{key}");
        }
    }

    #[test]
    fn the_exact_key_wins_over_a_similar_one() {
        assert_eq!(json!({ "WYNIK": 1, "wynik": 2 }).field("wynik"), 2);
    }

    #[test]
    fn a_missing_key_is_null_at_any_depth() {
        assert!(json!({ "a": 1 }).field("b").field("c").is_null());
        assert!(json!([{ "a": 1 }]).field("a").is_null());
    }

    #[test]
    fn text_is_trimmed_and_never_empty() {
        let values = json!(["WYGENEROWANO  ", 7, true, " ", null, {}, ["a"]]);
        assert_eq!(values.texts(), ["WYGENEROWANO", "7", "true"]);
    }

    #[test]
    fn a_whole_number_may_come_in_quotes() {
        assert_eq!(json!(42).integer(), Some(42));
        assert_eq!(json!(" 42 ").integer(), Some(42));
        assert_eq!(json!(4.2).integer(), None);
    }

    #[test]
    fn a_flag_may_be_a_digit_or_a_polish_word() {
        for yes in [json!(true), json!(1), json!("T"), json!("Tak")] {
            assert_eq!(yes.flag(), Some(true), "{yes}");
        }
        for no in [json!(false), json!(0), json!("N"), json!("NIE")] {
            assert_eq!(no.flag(), Some(false), "{no}");
        }
        assert_eq!(json!("może").flag(), None);
    }

    #[test]
    fn one_item_stands_for_a_list_of_one() {
        assert_eq!(json!({ "id": 1 }).items(), [json!({ "id": 1 })]);
        assert!(json!(null).items().is_empty());
    }

    #[test]
    fn a_byte_order_mark_and_a_foreign_encoding_do_not_spoil_a_reply() {
        let reply = parse(b"\xef\xbb\xbf[\"B\xb3\"]").unwrap();
        assert_eq!(reply, json!(["B\u{fffd}"]));
    }

    #[test]
    fn nesting_is_allowed_up_to_its_limit() {
        let nested = |levels| "[".repeat(levels) + &"]".repeat(levels);

        assert!(parse(nested(256).as_bytes()).is_ok());
        assert_eq!(
            parse(nested(257).as_bytes()).unwrap_err().kind(),
            &ErrorKind::LimitExceeded(Limit::Nesting)
        );
    }

    #[test]
    fn brackets_in_a_string_are_not_nesting() {
        let text = json!(format!("\"{}", "[".repeat(300)));
        assert_eq!(parse(text.to_string().as_bytes()).unwrap(), text);
    }
}
