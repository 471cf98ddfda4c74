//! What a JSON reply says of its own success, which may disagree with its HTTP status.

use serde_json::Value;

use crate::{
    error::{ErrorKind, Result},
    json::Tolerant,
};

/// Where the result stands in P1's own replies, in OAuth's errors and in FHIR's.
const RESULT_KEYS: [&str; 3] = ["wynik", "error", "issue"];
/// Where a result may hold its message, the most telling first.
const MESSAGE_KEYS: [&str; 6] = [
    "komunikat",
    "diagnostics",
    "error_description",
    "message",
    "detail",
    "error",
];

/// What P1 says of an operation: `wynik`, or whichever error shape stands in its place.
pub(crate) struct Verdict {
    /// The most specific result code.
    pub(crate) code: Option<String>,
    /// P1's words, or nothing.
    pub(crate) message: String,
    failed: bool,
    /// The HTTP status that the result itself states.
    status: Option<u16>,
}

impl Verdict {
    pub(crate) fn of(body: &Value) -> Self {
        let result = result_in(body);

        let major = result.field("major").text();
        let reports_failure = major.as_deref().is_some_and(|major| !is_success(major));
        let is_fhir_error = body.field("resourceType") == "OperationOutcome";

        let minor = result.field("minor").text();
        let status = result.field("status").integer();

        Self {
            code: minor.or(major).or_else(|| result.field("code").text()),
            message: message_in(result).unwrap_or_default(),
            failed: reports_failure || is_fhir_error,
            status: status.and_then(|status| status.try_into().ok()),
        }
    }

    /// Fails where the body reports a failure under a successful HTTP status.
    pub(crate) fn check(self, http_status: u16) -> Result<()> {
        if !self.failed {
            return Ok(());
        }

        let refusal = ErrorKind::Refused {
            status: self.status.unwrap_or(http_status),
            code: self.code,
            message: self.message,
        };
        Err(refusal.into())
    }
}

/// The object that holds the result. Some services put its fields at the body's top level.
fn result_in(body: &Value) -> &Value {
    for key in RESULT_KEYS {
        let result = body.field(key).first_item();
        if result.is_object() {
            return result;
        }
    }

    body
}

fn message_in(result: &Value) -> Option<String> {
    MESSAGE_KEYS
        .iter()
        .find_map(|key| result.field(key).text())
        .or_else(|| result.field("details").field("text").text())
}

/// Reports say `SUKCES`, and other services `urn:csioz:p1:kod:major:Sukces`.
fn is_success(major: &str) -> bool {
    let last_segment = major.rsplit(':').next().unwrap_or(major);
    last_segment.eq_ignore_ascii_case("sukces")
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn refusal_in(body: &Value) -> Option<ErrorKind> {
        let error = Verdict::of(body).check(200).err()?;
        Some(error.kind().clone())
    }

    fn refused(status: u16, code: &str, message: &str) -> Option<ErrorKind> {
        Some(ErrorKind::Refused {
            status,
            code: Some(code.to_owned()),
            message: message.to_owned(),
        })
    }

    #[test]
    fn either_spelling_of_success_passes_and_so_does_no_result() {
        for body in [
            json!({ "wynik": { "major": "SUKCES" } }),
            json!({ "major": "urn:csioz:p1:kod:major:Sukces" }),
            json!({ "error": null, "accessToken": "a" }),
            json!([]),
        ] {
            assert_eq!(refusal_in(&body), None, "{body}");
        }
    }

    #[test]
    fn a_word_that_only_ends_like_success_is_a_failure() {
        let body = json!({ "major": "NIESUKCES" });
        assert_eq!(refusal_in(&body), refused(200, "NIESUKCES", ""));
    }

    #[test]
    fn a_failure_keeps_its_most_specific_code_and_its_own_status() {
        let result =
            json!({ "major": "BLAD", "minor": "BRAK", "komunikat": "Brak", "status": "404" });
        let body = json!({ "Wynik": result });

        assert_eq!(refusal_in(&body), refused(404, "BRAK", "Brak"));
    }

    #[test]
    fn a_fhir_operation_outcome_is_a_failure() {
        let issue = json!({ "code": "forbidden", "details": { "text": "Brak zgody" } });
        let body = json!({ "resourceType": "OperationOutcome", "issue": [issue] });

        assert_eq!(refusal_in(&body), refused(200, "forbidden", "Brak zgody"));
    }

    #[test]
    fn oauths_description_is_preferred_to_its_error_code() {
        let body = json!({ "error": "invalid_client", "error_description": "Unknown client" });
        assert_eq!(Verdict::of(&body).message, "Unknown client");
    }
}
