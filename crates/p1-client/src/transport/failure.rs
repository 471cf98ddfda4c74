//! Turns the error chains of reqwest, hyper, rustls and the system's TLS into one named cause.

use std::{error::Error, io};

use rustls::{AlertDescription as Alert, CertificateError};

use crate::ConnectionFailure as Failure;

/// Schannel's messages are in the user's language, so its failures are told by their numbers:
/// `CERT_E_CN_NO_MATCH` and `SEC_E_WRONG_PRINCIPAL`.
const SCHANNEL_HOST: &[u32] = &[0x800B_010F, 0x8009_0322];
/// `CERT_E_EXPIRED` and `SEC_E_CERT_EXPIRED`.
const SCHANNEL_DATES: &[u32] = &[0x800B_0101, 0x8009_0328];
/// `CERT_E_UNTRUSTEDROOT`, `CERT_E_CHAINING` and `SEC_E_UNTRUSTED_ROOT`.
const SCHANNEL_ISSUER: &[u32] = &[0x800B_0109, 0x800B_010A, 0x8009_0325];

/// How far the conversation had come; the same TLS alert means something else at each stage.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Hello,
    ServerAccepted,
    Established,
}

pub(super) fn of_request(error: &reqwest::Error, host: &str, server_accepted: bool) -> Failure {
    // The error's own text is left out: it quotes the URL.
    match (error.is_connect(), error.source()) {
        (true, _) if error.is_timeout() => Failure::Unreachable { host: host.into() },
        (false, _) if error.is_timeout() => Failure::TimedOut,
        (true, Some(cause)) => of_handshake(cause, host, server_accepted),
        (false, Some(cause)) => classify(cause, host, Stage::Established),
        (_, None) => Failure::Interrupted,
    }
}

pub(super) fn of_handshake(
    error: &(dyn Error + 'static),
    host: &str,
    server_accepted: bool,
) -> Failure {
    classify(
        error,
        host,
        if server_accepted {
            Stage::ServerAccepted
        } else {
            Stage::Hello
        },
    )
}

fn classify(error: &(dyn Error + 'static), host: &str, stage: Stage) -> Failure {
    if let Some(tls) = causes(error).find_map(|cause| cause.downcast_ref()) {
        return from_rustls(tls, stage);
    }
    if let Some(ours) = causes(error).find_map(|cause| cause.downcast_ref::<Failure>()) {
        return ours.clone();
    }
    // hyper and native-tls export no types for these.
    let words: Vec<_> = causes(error).map(ToString::to_string).collect();
    let said = |phrase: &str| {
        words
            .iter()
            .any(|words| words.to_lowercase().contains(phrase))
    };
    let numbered = |codes: &[u32]| {
        codes
            .iter()
            .any(|code| said(&format!("os error {}", code.cast_signed())))
    };
    let (host, detail) = (host.to_owned(), words.last().cloned().unwrap_or_default());
    match stage {
        _ if said("proxy authorization required") => Failure::ProxyLogin,
        _ if said("tunnel") => Failure::Proxy { detail },
        _ if said("dns error") => Failure::UnknownHost { host },
        _ if numbered(SCHANNEL_HOST) => Failure::WrongHost,
        _ if numbered(SCHANNEL_DATES) => Failure::ServerCertificateDates,
        _ if numbered(SCHANNEL_ISSUER) || said("user-specified roots") => {
            Failure::UntrustedIssuer { issuer: None }
        }
        _ if said("hostname mismatch") || said("ip address mismatch") => Failure::WrongHost,
        _ if said("certificate has expired") || said("not yet valid") => {
            Failure::ServerCertificateDates
        }
        _ if said("certificate verify failed") || said("not trusted") => {
            Failure::UntrustedIssuer { issuer: None }
        }
        _ if said("alert") && (said("certificate") || said("unknown ca")) => {
            Failure::ClientCertificateRejected
        }

        Stage::Established => Failure::Interrupted,
        _ if said("tcp connect") || said("tcp open") => Failure::Unreachable { host },
        _ => Failure::Handshake { detail },
    }
}

fn from_rustls(error: &rustls::Error, stage: Stage) -> Failure {
    use CertificateError as Certificate;
    let unexplained = || Failure::Handshake {
        detail: error.to_string(),
    };
    match error {
        rustls::Error::InvalidCertificate(reason) => match reason {
            Certificate::Other(other) => {
                other.0.downcast_ref().cloned().unwrap_or_else(unexplained)
            }
            Certificate::NotValidForName | Certificate::NotValidForNameContext { .. } => {
                Failure::WrongHost
            }
            Certificate::Expired
            | Certificate::ExpiredContext { .. }
            | Certificate::NotValidYet
            | Certificate::NotValidYetContext { .. } => Failure::ServerCertificateDates,
            _ => unexplained(),
        },
        rustls::Error::AlertReceived(alert) => match (alert, stage) {
            (Alert::HandshakeFailure | Alert::InsufficientSecurity, Stage::Hello) => {
                Failure::NoCommonCipher
            }
            // rustls declines a HelloRequest, and the server then gives up with this alert.
            (Alert::HandshakeFailure, Stage::Established) => Failure::Renegotiation,
            (
                Alert::HandshakeFailure
                | Alert::BadCertificate
                | Alert::UnsupportedCertificate
                | Alert::CertificateRevoked
                | Alert::CertificateExpired
                | Alert::CertificateUnknown
                | Alert::CertificateRequired
                | Alert::UnknownCA
                | Alert::DecryptError
                | Alert::AccessDenied,
                _,
            ) => Failure::ClientCertificateRejected,
            _ => unexplained(),
        },
        _ if stage == Stage::Established => Failure::Interrupted,
        _ => unexplained(),
    }
}

/// `io::Error::source` skips the error that it wraps, so the chain is walked by hand.
fn causes<'a>(error: &'a (dyn Error + 'static)) -> impl Iterator<Item = &'a (dyn Error + 'static)> {
    std::iter::successors(Some(error), |&error| {
        match error.downcast_ref::<io::Error>() {
            Some(io) => io.get_ref().map(|inner| inner as &dyn Error),
            None => error.source(),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn schannels_refusals_are_named_whatever_their_language() {
        let named = |code| of_handshake(&io::Error::from_raw_os_error(code), "p1.test", false);
        assert!(matches!(named(-2_146_762_481), Failure::WrongHost));
        assert!(matches!(
            named(-2_146_762_495),
            Failure::ServerCertificateDates
        ));
        assert!(matches!(
            named(-2_146_762_487),
            Failure::UntrustedIssuer { .. }
        ));
        assert!(matches!(named(-2_146_893_018), Failure::Handshake { .. }));
    }
}
