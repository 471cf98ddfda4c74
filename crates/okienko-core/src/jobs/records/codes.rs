//! An index's codes as typed. The dictionaries are open, so only their form is checked.

use fancy_regex::Regex;
use p1_client::xds::Code;

use crate::{
    base::{Cause, Field, Result},
    jobs::dictionary::class_name,
};

const CLASS: Shape = Shape {
    field: Field::Class,
    pattern: r"^\d\d(\.\d+)+$",
    example: "00.20",
};
const DOCUMENT_TYPE: Shape = Shape {
    field: Field::DocumentType,
    pattern: r"^[A-Z]*\d+-\d$",
    example: "18842-5",
};
const LANGUAGE: Shape = Shape {
    field: Field::Language,
    pattern: r"^[a-zA-Z]{2,3}(-[a-zA-Z0-9]+)*$",
    example: "pl-PL",
};
const MIME_TYPE: Shape = Shape {
    field: Field::MimeType,
    pattern: r"^[a-zA-Z]+/[a-zA-Z0-9.+_-]+(;[ -~]*)?$",
    example: "application/pdf",
};

/// The form that one field's codes have.
struct Shape {
    field: Field,
    pattern: &'static str,
    example: &'static str,
}

pub(super) fn class(typed: &str) -> Result<Code> {
    let code = CLASS.check(typed)?;
    Ok(Code::p1_class(code, class_name(code)))
}

pub(super) fn document_type(typed: &str) -> Result<Code> {
    DOCUMENT_TYPE.check(typed).map(Code::loinc)
}

pub(super) fn confidentiality(level: &str) -> Result<Code> {
    Code::confidentiality(level).ok_or_else(|| {
        let name = Field::Confidentiality.as_str().into();
        let offered = "N, R, V".into();
        Cause::ValueNotOffered { name, offered }.in_field(Field::Confidentiality)
    })
}

pub(super) fn language(typed: &str) -> Result<&str> {
    LANGUAGE.check(typed)
}

pub(super) fn mime_type(typed: &str) -> Result<&str> {
    MIME_TYPE.check(typed)
}

impl Shape {
    /// The trimmed code, if it has this form.
    fn check<'a>(&self, typed: &'a str) -> Result<&'a str> {
        let code = typed.trim();
        let pattern = Regex::new(self.pattern).expect("a valid pattern");

        if !pattern.is_match(code).unwrap_or(false) {
            let example = self.example.into();
            return Err(Cause::BadCode { example }.in_field(self.field));
        }
        Ok(code)
    }
}
