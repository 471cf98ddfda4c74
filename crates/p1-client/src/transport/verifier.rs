//! Deciding whether a server's certificate is to be trusted, under rustls.

use std::{
    collections::HashSet,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use rustls::{
    CertificateError, DigitallySignedStruct, OtherError, RootCertStore, SignatureScheme,
    client::{
        WebPkiServerVerifier,
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
        verify_server_cert_signed_by_trust_anchor,
    },
    crypto::aws_lc_rs::default_provider,
    pki_types::{CertificateDer, ServerName, UnixTime},
    server::{ParsedCertificate, WebPkiClientVerifier},
};

use super::{failure::Stage, tls};
use crate::{ConnectionFailure, Credential, credential::unusable, error::Result};

/// The usual Web PKI verification, which also names a strange issuer and remembers whom it accepted.
#[derive(Debug)]
pub(super) struct Verifier {
    web_pki: Arc<WebPkiServerVerifier>,
    /// Set only for connections to repositories.
    peers: Option<Peers>,
    accepted_hosts: Mutex<HashSet<String>>,
}

/// Other providers, whose certificates come from P1's TLS authority as ours does. P1 ignores a
/// request's subject, so they may name no host, and they may be marked for clients only.
#[derive(Debug)]
struct Peers {
    roots: Arc<RootCertStore>,
    /// The issuers of our own certificate, in case a peer does not send them.
    intermediates: Vec<CertificateDer<'static>>,
    /// The name of our own certificate's issuer.
    issuer: String,
}

impl Verifier {
    /// A verifier that trusts the public roots and these DER certificates.
    pub(super) fn new(trusted: &[Vec<u8>]) -> Result<Self> {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(tls::roots(trusted));

        let web_pki =
            WebPkiServerVerifier::builder_with_provider(roots.into(), default_provider().into())
                .build()
                .map_err(unusable)?;

        Ok(Self {
            web_pki,
            peers: None,
            accepted_hosts: Mutex::default(),
        })
    }

    /// Also accepts, for any host, the certificates of other providers.
    pub(super) fn accepting_peers_of(self, identity: &Credential, trusted: &[Vec<u8>]) -> Self {
        Self {
            peers: Peers::of(identity, trusted),
            ..self
        }
    }

    /// How far a handshake with this host is known to get.
    pub(super) fn stage_reached(&self, host: &str) -> Stage {
        let host = host.trim_matches(['[', ']']);

        if self.accepted_hosts().contains(host) {
            Stage::ServerAccepted
        } else {
            Stage::Hello
        }
    }

    fn accepted_hosts(&self) -> MutexGuard<'_, HashSet<String>> {
        self.accepted_hosts
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the Web PKI's refusal comes down to an issuer that we do not trust.
    fn is_about_the_issuer(&self, error: &rustls::Error) -> bool {
        let rustls::Error::InvalidCertificate(reason) = error else {
            return false;
        };

        match reason {
            // A look-alike issuer surfaces as `BadSignature`, a self-signed certificate as `Other`.
            CertificateError::UnknownIssuer
            | CertificateError::BadSignature
            | CertificateError::Other(_) => true,
            // A provider's certificate is marked for clients. Had its issuer been P1's TLS
            // authority, it would have passed as a peer's.
            CertificateError::InvalidPurpose | CertificateError::InvalidPurposeContext { .. } => {
                self.peers.is_some()
            }
            _ => false,
        }
    }
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        leaf: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        name: &ServerName<'_>,
        ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        let is_peer = || match &self.peers {
            Some(peers) => peers.include(leaf, intermediates, now),
            None => false,
        };

        let by_web_pki = self
            .web_pki
            .verify_server_cert(leaf, intermediates, name, ocsp, now);
        let verified = match by_web_pki {
            Ok(verified) => verified,
            Err(_) if is_peer() => ServerCertVerified::assertion(),
            Err(error) if self.is_about_the_issuer(&error) => return Err(untrusted_issuer(leaf)),
            Err(error) => return Err(error),
        };

        self.accepted_hosts().insert(name.to_str().into_owned());
        Ok(verified)
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.web_pki
            .verify_tls12_signature(message, certificate, signature)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        self.web_pki
            .verify_tls13_signature(message, certificate, signature)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.web_pki.supported_verify_schemes()
    }
}

impl Peers {
    fn of(identity: &Credential, trusted: &[Vec<u8>]) -> Option<Self> {
        let intermediates = tls::certificates(identity.issuers());

        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(intermediates.clone());
        roots.add_parsable_certificates(tls::certificates(trusted));

        Some(Self {
            roots: roots.into(),
            intermediates,
            issuer: issuer_of(identity.certificate())?,
        })
    }

    /// Whether this is a valid certificate from P1's TLS authority, whichever host it names.
    fn include(
        &self,
        leaf: &CertificateDer<'_>,
        sent: &[CertificateDer<'_>],
        now: UnixTime,
    ) -> bool {
        if !self.is_from_tls_authority(leaf) {
            return false;
        }

        let intermediates = [sent, &self.intermediates].concat();
        self.is_valid_for_a_server(leaf, &intermediates, now)
            || self.is_valid_for_a_client(leaf, &intermediates, now)
    }

    /// P1's root also stands above its WSS authority, and above a second generation for TLS. So a
    /// valid chain is not enough, and our own issuer is not the only right one.
    fn is_from_tls_authority(&self, leaf: &[u8]) -> bool {
        let Some(issuer) = issuer_of(leaf) else {
            return false;
        };

        let is_named_like_it = issuer.contains("P1") && issuer.contains("TLS");
        issuer == self.issuer || is_named_like_it
    }

    fn is_valid_for_a_server(
        &self,
        leaf: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        now: UnixTime,
    ) -> bool {
        let Ok(leaf) = ParsedCertificate::try_from(leaf) else {
            return false;
        };

        let algorithms = default_provider().signature_verification_algorithms.all;
        verify_server_cert_signed_by_trust_anchor(
            &leaf,
            &self.roots,
            intermediates,
            now,
            algorithms,
        )
        .is_ok()
    }

    fn is_valid_for_a_client(
        &self,
        leaf: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        now: UnixTime,
    ) -> bool {
        let provider = Arc::new(default_provider());
        let builder = WebPkiClientVerifier::builder_with_provider(self.roots.clone(), provider);
        let Ok(verifier) = builder.build() else {
            return false;
        };

        verifier
            .verify_client_cert(leaf, intermediates, now)
            .is_ok()
    }
}

/// Wraps our own failure, so that the issuer's name survives the way through rustls.
fn untrusted_issuer(leaf: &[u8]) -> rustls::Error {
    let failure = ConnectionFailure::UntrustedIssuer {
        issuer: issuer_of(leaf),
    };
    CertificateError::Other(OtherError(Arc::new(failure))).into()
}

fn issuer_of(certificate: &[u8]) -> Option<String> {
    let (_, certificate) = x509_parser::parse_x509_certificate(certificate).ok()?;
    Some(certificate.issuer().to_string())
}
