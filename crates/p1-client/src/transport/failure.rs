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

/// How far the conversation had come. The same TLS alert means something else at each stage.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// The server has not shown a certificate that we accept.
    Hello,
    /// It has, so it shares a cipher suite with us.
    ServerAccepted,
    /// The handshake is over.
    Established,
}

/// The texts of an error and of its causes, for the libraries that export no types for them.
struct Messages(Vec<String>);

/// The cause of a failed HTTP request. `handshake` is the stage to assume if it failed to connect.
pub(super) fn of_request(error: &reqwest::Error, host: &str, handshake: Stage) -> Failure {
    if error.is_timeout() {
        return if error.is_connect() {
            Failure::Unreachable { host: host.into() }
        } else {
            Failure::TimedOut
        };
    }

    // The error's own text is left out: it quotes the URL.
    let Some(cause) = error.source() else {
        return Failure::Interrupted;
    };
    let stage = if error.is_connect() {
        handshake
    } else {
        Stage::Established
    };

    classify(cause, host, stage)
}

/// The cause of an error that arose at this stage of talking to `host`.
pub(super) fn classify(error: &(dyn Error + 'static), host: &str, stage: Stage) -> Failure {
    if let Some(tls) = causes(error).find_map(|cause| cause.downcast_ref::<rustls::Error>()) {
        return from_rustls(tls, stage);
    }
    if let Some(ours) = causes(error).find_map(|cause| cause.downcast_ref::<Failure>()) {
        return ours.clone();
    }

    let messages = Messages(causes(error).map(ToString::to_string).collect());
    if let Some(failure) = from_route(&messages, host).or_else(|| from_system_tls(&messages)) {
        return failure;
    }

    if stage == Stage::Established {
        Failure::Interrupted
    } else if messages.mention(&["tcp connect", "tcp open"]) {
        Failure::Unreachable { host: host.into() }
    } else {
        let detail = messages.innermost();
        Failure::Handshake { detail }
    }
}

/// A failure of the proxy or of DNS, in hyper's words.
fn from_route(messages: &Messages, host: &str) -> Option<Failure> {
    if messages.mention(&["proxy authorization required"]) {
        Some(Failure::ProxyLogin)
    } else if messages.mention(&["tunnel"]) {
        let detail = messages.innermost();
        Some(Failure::Proxy { detail })
    } else if messages.mention(&["dns error"]) {
        Some(Failure::UnknownHost { host: host.into() })
    } else {
        None
    }
}

/// A refused certificate, by Schannel's numbers or in the other TLS libraries' words.
fn from_system_tls(messages: &Messages) -> Option<Failure> {
    let untrusted = Failure::UntrustedIssuer { issuer: None };

    if messages.have_os_error(SCHANNEL_HOST) {
        return Some(Failure::WrongHost);
    }
    if messages.have_os_error(SCHANNEL_DATES) {
        return Some(Failure::ServerCertificateDates);
    }
    if messages.have_os_error(SCHANNEL_ISSUER) || messages.mention(&["user-specified roots"]) {
        return Some(untrusted);
    }

    // OpenSSL says "certificate verify failed" of the first two as well, so the order matters.
    if messages.mention(&["hostname mismatch", "ip address mismatch"]) {
        return Some(Failure::WrongHost);
    }
    if messages.mention(&["certificate has expired", "not yet valid"]) {
        return Some(Failure::ServerCertificateDates);
    }
    if messages.mention(&["certificate verify failed", "not trusted"]) {
        return Some(untrusted);
    }

    if messages.mention(&["alert"]) && messages.mention(&["certificate", "unknown ca"]) {
        return Some(Failure::ClientCertificateRejected);
    }
    None
}

fn from_rustls(error: &rustls::Error, stage: Stage) -> Failure {
    let named = match error {
        rustls::Error::InvalidCertificate(reason) => from_server_certificate(reason),
        rustls::Error::AlertReceived(alert) => from_alert(*alert, stage),
        _ if stage == Stage::Established => Some(Failure::Interrupted),
        _ => None,
    };

    named.unwrap_or_else(|| Failure::Handshake {
        detail: error.to_string(),
    })
}

fn from_server_certificate(reason: &CertificateError) -> Option<Failure> {
    match reason {
        // Our own verifier reports an untrusted issuer this way.
        CertificateError::Other(other) => other.0.downcast_ref::<Failure>().cloned(),
        CertificateError::NotValidForName | CertificateError::NotValidForNameContext { .. } => {
            Some(Failure::WrongHost)
        }
        CertificateError::Expired
        | CertificateError::ExpiredContext { .. }
        | CertificateError::NotValidYet
        | CertificateError::NotValidYetContext { .. } => Some(Failure::ServerCertificateDates),
        _ => None,
    }
}

fn from_alert(alert: Alert, stage: Stage) -> Option<Failure> {
    match alert {
        Alert::HandshakeFailure | Alert::InsufficientSecurity if stage == Stage::Hello => {
            Some(Failure::NoCommonCipher)
        }
        // rustls declines a HelloRequest, and the server then gives up with this alert.
        Alert::HandshakeFailure if stage == Stage::Established => Some(Failure::Renegotiation),
        Alert::HandshakeFailure
        | Alert::BadCertificate
        | Alert::UnsupportedCertificate
        | Alert::CertificateRevoked
        | Alert::CertificateExpired
        | Alert::CertificateUnknown
        | Alert::CertificateRequired
        | Alert::UnknownCA
        | Alert::DecryptError
        | Alert::AccessDenied => Some(Failure::ClientCertificateRejected),
        _ => None,
    }
}

impl Messages {
    /// Whether any of them holds any of these lower-case phrases.
    fn mention(&self, phrases: &[&str]) -> bool {
        self.0.iter().any(|message| {
            let message = message.to_lowercase();
            phrases.iter().any(|phrase| message.contains(phrase))
        })
    }

    fn have_os_error(&self, codes: &[u32]) -> bool {
        codes.iter().any(|code| {
            let phrase = format!("os error {}", code.cast_signed());
            self.mention(&[phrase.as_str()])
        })
    }

    fn innermost(&self) -> String {
        self.0.last().cloned().unwrap_or_default()
    }
}

/// The error and its causes, outermost first.
///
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
        let named = |code| classify(&io::Error::from_raw_os_error(code), "p1.test", Stage::Hello);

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

    #[test]
    fn the_same_alert_means_something_else_at_each_stage() {
        let alert = io::Error::other(rustls::Error::AlertReceived(Alert::HandshakeFailure));

        for (stage, expected) in [
            (Stage::Hello, Failure::NoCommonCipher),
            (Stage::ServerAccepted, Failure::ClientCertificateRejected),
            (Stage::Established, Failure::Renegotiation),
        ] {
            assert_eq!(classify(&alert, "p1.test", stage), expected);
        }
    }

    #[test]
    fn openssls_particular_reason_wins_over_its_general_words() {
        let untrusted = Failure::UntrustedIssuer { issuer: None };

        for (reason, expected) in [
            ("Hostname mismatch", Failure::WrongHost),
            ("certificate has expired", Failure::ServerCertificateDates),
            ("self-signed certificate", untrusted),
        ] {
            let error = io::Error::other(format!("certificate verify failed ({reason})"));
            assert_eq!(classify(&error, "p1.test", Stage::Hello), expected);
        }
    }
}
