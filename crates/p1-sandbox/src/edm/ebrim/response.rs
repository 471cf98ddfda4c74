//! The replies of a registry or a repository: a status, errors and, for a query, objects.

use super::{QUERY, RIM, RS};
use crate::edm::xml::escape;

/// What follows the objects in the reply to a query.
pub(in crate::edm) const QUERY_RESPONSE_END: &str =
    "</rim:RegistryObjectList></q:AdhocQueryResponse>";

/// An error or a warning in a reply.
pub(in crate::edm) struct RegistryError {
    /// An XDS error code.
    code: &'static str,
    /// The explanation for a person.
    context: String,
    /// The id of the object that it concerns. It is empty for the request as a whole.
    location: String,
    severity: &'static str,
}

#[derive(Clone, Copy)]
pub(in crate::edm) enum Status {
    Success,
    PartialSuccess,
    Failure,
}

impl RegistryError {
    pub(in crate::edm) fn new(code: &'static str, context: impl Into<String>) -> Self {
        Self {
            code,
            context: context.into(),
            location: String::new(),
            severity: "Error",
        }
    }

    pub(in crate::edm) fn warning(code: &'static str, context: &str) -> Self {
        Self {
            severity: "Warning",
            ..Self::new(code, context)
        }
    }

    /// The error for metadata that is missing or wrong.
    pub(in crate::edm) fn metadata(context: impl Into<String>) -> Self {
        Self::new("XDSRegistryMetadataError", context)
    }

    /// The same error, said of one object.
    pub(in crate::edm) fn concerning(self, id: &str) -> Self {
        Self {
            location: id.into(),
            ..self
        }
    }

    fn to_xml(&self) -> String {
        format!(
            "<rs:RegistryError errorCode=\"{code}\" codeContext=\"{context}\" \
             location=\"{location}\" \
             severity=\"urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:{severity}\"/>",
            code = self.code,
            context = escape(&self.context),
            location = escape(&self.location),
            severity = self.severity,
        )
    }
}

impl Status {
    fn urn(self) -> &'static str {
        match self {
            Self::Success => "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success",
            Self::PartialSuccess => "urn:ihe:iti:2007:ResponseStatusType:PartialSuccess",
            Self::Failure => "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure",
        }
    }
}

pub(in crate::edm) fn registry_response(status: Status, errors: &[RegistryError]) -> String {
    format!(
        "<rs:RegistryResponse xmlns:rs=\"{RS}\" status=\"{}\">{}</rs:RegistryResponse>",
        status.urn(),
        error_list(errors),
    )
}

/// The reply to a write, which succeeds or fails as a whole.
pub(in crate::edm) fn write_response(outcome: Result<(), RegistryError>) -> String {
    match outcome {
        Ok(()) => registry_response(Status::Success, &[]),
        Err(error) => registry_response(Status::Failure, &[error]),
    }
}

/// What comes before the objects in the reply to a query.
pub(in crate::edm) fn query_response_start(status: Status, errors: &[RegistryError]) -> String {
    format!(
        "<q:AdhocQueryResponse xmlns:q=\"{QUERY}\" xmlns:rim=\"{RIM}\" xmlns:rs=\"{RS}\" \
         status=\"{}\">{}<rim:RegistryObjectList>",
        status.urn(),
        error_list(errors),
    )
}

fn error_list(errors: &[RegistryError]) -> String {
    if errors.is_empty() {
        return String::new();
    }

    let items: String = errors.iter().map(RegistryError::to_xml).collect();
    format!("<rs:RegistryErrorList>{items}</rs:RegistryErrorList>")
}
