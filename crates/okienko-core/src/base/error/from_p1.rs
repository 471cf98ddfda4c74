//! The causes of `p1-client`'s errors.

use p1_client::{ConnectionFailure, ErrorKind, IdError, Limit, ProfileError};

use super::{Cause, Error, Field};

impl From<p1_client::Error> for Error {
    fn from(p1: p1_client::Error) -> Self {
        let mut error = match p1.kind().clone() {
            ErrorKind::UnusableCredential { detail } => Cause::KeyUnusable.detail(detail),
            ErrorKind::RoleNotAllowed { role } => Cause::RoleNotAllowed {
                role: role.code().into(),
            }
            .into(),
            ErrorKind::AssistantActsForNobody => Cause::AssistantActsForNobody.into(),
            ErrorKind::Connection(failure) => connection(failure),
            ErrorKind::TokenRefused {
                status: 422,
                claim: Some(claim),
                message,
                ..
            } => Cause::ClaimRefused { claim }.detail(message),
            ErrorKind::TokenRefused {
                status, message, ..
            } => Cause::TokenRefused { status }.detail(message),
            ErrorKind::Refused {
                status,
                code,
                message,
                ..
            } => {
                let cause = if matches!(status, 401 | 403) {
                    Cause::Forbidden
                } else {
                    Cause::Refused { status }
                };
                cause.detail(match code {
                    Some(code) => format!("{message} ({code})").trim().to_owned(),
                    None => message,
                })
            }
            ErrorKind::Unavailable {
                status: 429,
                message,
                ..
            } => Cause::TooManyRequests.detail(message),
            ErrorKind::Unavailable {
                status, message, ..
            } => Cause::Unavailable { status }.detail(message),
            ErrorKind::Fault { code, reason, .. } => {
                Cause::SoapFault.detail(format_args!("{reason} ({code})"))
            }
            ErrorKind::Registry(errors) => Cause::RegistryRefused.detail(lines(&errors)),
            ErrorKind::DocumentNotGiven(errors) => Cause::DocumentNotGiven.detail(lines(&errors)),
            ErrorKind::RepositoryAddress { address } => Cause::RepositoryAddress { address }.into(),
            ErrorKind::Withheld => Cause::DocumentNotFound.into(),
            ErrorKind::DocumentAltered => Cause::DocumentAltered.into(),
            ErrorKind::Sink(kind) => Error::cannot_write(&std::env::temp_dir(), &kind.into()),
            ErrorKind::ValueTooLong { field } => Cause::ValueTooLong { field }.into(),
            ErrorKind::UnsendableValue { name } => {
                Cause::ValueMalformed { name: name.clone() }.in_item(Field::Parameter, name)
            }
            ErrorKind::AuditRefused { reason } => Cause::AuditRefused.detail(reason),
            ErrorKind::ReportNotReady { status } => Cause::ReportNotReady.detail(status),
            ErrorKind::LimitExceeded(limit) => Cause::ReplyOverLimit {
                limit: limit_name(limit),
            }
            .into(),
            ErrorKind::Unreadable { detail } => Cause::ReplyUnreadable.detail(detail),
            other => Cause::ReplyUnreadable.detail(other),
        };

        error.0.p1 = Some(p1);
        error
    }
}

/// A size, or a name that the catalogue words.
fn limit_name(limit: Limit) -> String {
    match limit {
        Limit::EntrySize => "entry_size".into(),
        Limit::RegistryEntries => "registry_entries".into(),
        Limit::Nesting => "nesting".into(),
        Limit::Pages => "pages".into(),
        size => size.to_string(),
    }
}

fn lines(errors: &[p1_client::xds::RegistryError]) -> String {
    let line = |error: &p1_client::xds::RegistryError| {
        let place = error
            .location
            .as_ref()
            .map(|place| format!(", {place}"))
            .unwrap_or_default();
        format!("{} ({}{place})", error.message, error.code)
    };
    errors.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn connection(failure: ConnectionFailure) -> Error {
    match failure {
        ConnectionFailure::UnknownHost { host } => Cause::UnknownHost { host }.into(),
        ConnectionFailure::Unreachable { host } => Cause::Unreachable { host }.into(),
        ConnectionFailure::NotPublic { host } => Cause::RepositoryAddress { address: host }.into(),
        ConnectionFailure::TimedOut => Cause::TimedOut.into(),
        ConnectionFailure::Interrupted => Cause::Interrupted.into(),
        ConnectionFailure::ProxyLogin => Cause::ProxyLogin.into(),
        ConnectionFailure::Proxy { detail } => Cause::ProxyFailed.detail(detail),
        ConnectionFailure::UntrustedIssuer { issuer } => Cause::UntrustedIssuer {
            issuer: issuer.unwrap_or_else(|| "unknown".into()),
        }
        .into(),
        ConnectionFailure::WrongHost => Cause::WrongHost.into(),
        ConnectionFailure::ServerCertificateDates => Cause::ServerCertificateDates.into(),
        ConnectionFailure::ClientCertificateRejected => Cause::ClientCertificateRejected.into(),
        ConnectionFailure::NoCommonCipher => Cause::NoCommonCipher.into(),
        ConnectionFailure::Renegotiation => Cause::Renegotiation.into(),
        other => Cause::HandshakeFailed.detail(other),
    }
}

impl From<IdError> for Error {
    fn from(error: IdError) -> Self {
        Self::from(match error {
            IdError::Pesel => Cause::BadPesel,
            IdError::LicenceNumber => Cause::BadLicenceNumber,
            IdError::BookNumber | IdError::Chamber => Cause::BadBookNumber,
            IdError::WorkplaceCode => Cause::BadWorkplaceCode,
            IdError::Role => Cause::UnknownRole,
            IdError::Vaccination => Cause::BadVaccinationId,
            IdError::RoundedBySpreadsheet => Cause::RoundedBySpreadsheet,
            IdError::Oid => Cause::BadOid,
            _ => Cause::BadIdentifier,
        })
    }
}

impl From<ProfileError> for Error {
    fn from(error: ProfileError) -> Self {
        match error {
            ProfileError::BadValue { key, expected } => Cause::BadProfileValue {
                key: key.into(),
                expected,
            }
            .in_item(Field::ProfileKey, key),
            ProfileError::UnknownKey { key } => {
                Cause::UnknownProfileKey { key: key.clone() }.in_item(Field::ProfileKey, key)
            }
            other => Cause::Internal.detail(other),
        }
    }
}
