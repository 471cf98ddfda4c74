//! An index's codes as typed. The dictionaries are open, so only their form is checked.

use fancy_regex::Regex;
use p1_client::xds::Code;

use crate::{Cause, Result, edm::dictionary::class_name};

pub(super) fn class(typed: &str) -> Result<Code> {
    let code = shaped(typed, r"^\d\d(\.\d+)+$", "00.20", "class")?;
    Ok(Code::p1_class(code, class_name(code)))
}

pub(super) fn document_type(typed: &str) -> Result<Code> {
    shaped(typed, r"^[A-Z]*\d+-\d$", "18842-5", "document_type").map(Code::loinc)
}

pub(super) fn confidentiality(level: &str) -> Result<Code> {
    let refusal = || {
        Cause::ValueNotOffered {
            name: "confidentiality".into(),
            offered: "N, R, V".into(),
        }
        .in_field("confidentiality")
    };
    Code::confidentiality(level).ok_or_else(refusal)
}

pub(super) fn language(typed: &str) -> Result<&str> {
    shaped(
        typed,
        r"^[a-zA-Z]{2,3}(-[a-zA-Z0-9]+)*$",
        "pl-PL",
        "language",
    )
}

pub(super) fn mime_type(typed: &str) -> Result<&str> {
    shaped(
        typed,
        r"^[a-zA-Z]+/[a-zA-Z0-9.+_-]+(;[ -~]*)?$",
        "application/pdf",
        "mime_type",
    )
}

fn shaped<'a>(typed: &'a str, pattern: &str, example: &str, field: &str) -> Result<&'a str> {
    let (typed, shape) = (typed.trim(), Regex::new(pattern).expect("a valid pattern"));
    match shape.is_match(typed) {
        Ok(true) => Ok(typed),
        _ => Err(Cause::BadCode {
            example: example.into(),
        }
        .in_field(field)),
    }
}
