//! Tolerant reading of P1's JSON: keys in any case, numbers as text, one item for a list of one.

use serde::Deserialize;
use serde_json::Value;

use crate::error::{Error, ErrorKind, Limit, Result};

pub(crate) fn parse(body: &[u8]) -> Result<Value> {
    let text = String::from_utf8_lossy(body);
    let text = text.trim_start_matches('\u{feff}');
    check_nesting(text)?;
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    Value::deserialize(&mut reader)
        .map_err(|error| Error::unreadable(format_args!("not JSON: {error}")))
}

fn check_nesting(text: &str) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0u64, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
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

pub(crate) trait Tolerant {
    /// `Null` where there is no such key.
    fn field(&self, key: &str) -> &Value;
    /// Trimmed, and never empty.
    fn text(&self) -> Option<String>;
    fn integer(&self) -> Option<i64>;
    fn flag(&self) -> Option<bool>;
    fn items(&self) -> &[Value];
}

impl Tolerant for Value {
    fn field(&self, key: &str) -> &Value {
        let folded = |name: &str| name.replace('_', "").to_ascii_lowercase();
        let found = self.get(key).or_else(|| {
            let wanted = folded(key);
            self.as_object()?
                .iter()
                .find(|(name, _)| folded(name) == wanted)
                .map(|(_, value)| value)
        });
        found.unwrap_or(&Value::Null)
    }

    fn text(&self) -> Option<String> {
        match self {
            Value::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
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

/// What P1 says of an operation: `wynik`, or whichever error shape stands in its place.
pub(crate) struct Verdict {
    pub(crate) code: Option<String>,
    pub(crate) message: String,
    failed: bool,
    status: Option<u16>,
}

impl Verdict {
    pub(crate) fn of(body: &Value) -> Self {
        let holders = [
            body.field("wynik"),
            body.field("error"),
            body.field("issue"),
        ];
        let result = holders
            .iter()
            .filter_map(|holder| holder.items().first())
            .find(|item| item.is_object());
        let result = result.unwrap_or(body);
        let major = result.field("major").text();
        let message = [
            "komunikat",
            "diagnostics",
            "error_description",
            "message",
            "detail",
            "error",
        ]
        .iter()
        .find_map(|key| result.field(key).text())
        .or_else(|| result.field("details").field("text").text());
        let is_success = |major: &str| {
            major
                .rsplit(':')
                .next()
                .is_some_and(|w| w.eq_ignore_ascii_case("sukces"))
        };
        Self {
            failed: major.as_deref().is_some_and(|major| !is_success(major))
                || body.field("resourceType") == "OperationOutcome",
            code: result
                .field("minor")
                .text()
                .or(major)
                .or_else(|| result.field("code").text()),
            message: message.unwrap_or_default(),
            status: result
                .field("status")
                .integer()
                .and_then(|status| status.try_into().ok()),
        }
    }

    /// Fails where the body reports a failure under a successful HTTP status.
    pub(crate) fn check(self, http_status: u16) -> Result<()> {
        if !self.failed {
            return Ok(());
        }
        let status = self.status.unwrap_or(http_status);
        Err(ErrorKind::Refused {
            status,
            code: self.code,
            message: self.message,
        }
        .into())
    }
}
