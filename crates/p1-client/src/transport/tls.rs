use std::{
    collections::HashSet,
    sync::{Arc, Mutex, PoisonError},
};

use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, OtherError, RootCertStore,
    SignatureScheme,
    client::{
        WebPkiServerVerifier,
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
        verify_server_cert_signed_by_trust_anchor,
    },
    crypto::aws_lc_rs::default_provider,
    pki_types::{CertificateDer, PrivatePkcs8KeyDer, ServerName, UnixTime},
    server::{ParsedCertificate, WebPkiClientVerifier},
    sign::{CertifiedKey, SingleCertAndKey},
};

use crate::{ConnectionFailure, Credential, credential::unusable, error::Result};

/// The usual Web PKI verification, which also names a strange issuer and remembers whom it accepted.
#[derive(Debug)]
pub(super) struct Verifier {
    web_pki: Arc<WebPkiServerVerifier>,
    peers: Option<Peers>,
    accepted: Mutex<HashSet<String>>,
}

/// Other providers, whose certificates come from P1's TLS authority as ours does. P1 ignores a
/// request's subject, so they may name no host, and they may be marked for clients only.
#[derive(Debug)]
struct Peers {
    roots: Arc<RootCertStore>,
    /// Ours, in case a peer does not send its own.
    intermediates: Vec<CertificateDer<'static>>,
    issuer: String,
}

pub(super) fn rustls_config(
    identity: &Credential,
    verifier: Arc<Verifier>,
) -> Result<ClientConfig> {
    let provider = Arc::new(default_provider());
    let key = PrivatePkcs8KeyDer::from(identity.pkcs8().to_vec());
    let key = provider
        .key_provider
        .load_private_key(key.into())
        .map_err(unusable)?;
    let chain = identity
        .chain()
        .iter()
        .cloned()
        .map(CertificateDer::from)
        .collect();
    Ok(ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(unusable)?
        .dangerous()
        .with_custom_certificate_verifier(verifier)
        // Not `with_client_auth_cert`, which refuses our own certificate if it is X.509 v1.
        .with_client_cert_resolver(Arc::new(SingleCertAndKey::from(CertifiedKey::new(
            chain, key,
        )))))
}

pub(super) fn use_system(
    builder: reqwest::ClientBuilder,
    identity: &Credential,
    trusted: &[Vec<u8>],
) -> Result<reqwest::ClientBuilder> {
    let identity = reqwest::Identity::from_pkcs8_pem(
        chain_pem(identity).as_bytes(),
        identity.key_pem().as_bytes(),
    );
    let roots: Result<Vec<_>, _> = roots(trusted)
        .map(|der| reqwest::Certificate::from_der(&der))
        .collect();
    Ok(builder
        .tls_backend_native()
        .tls_version_min(reqwest::tls::Version::TLS_1_2)
        .tls_certs_only(roots.map_err(unusable)?)
        .identity(identity.map_err(|error| {
            // reqwest's own words are only "builder error".
            unusable(std::error::Error::source(&error).unwrap_or(&error))
        })?))
}

pub(super) fn chain_pem(identity: &Credential) -> String {
    // On Windows native-tls presents the last certificate that it is given, and Schannel takes the
    // issuers from the user's store.
    let chain = if cfg!(windows) {
        &identity.chain()[..1]
    } else {
        identity.chain()
    };
    chain
        .iter()
        .map(|der| pem::encode(&pem::Pem::new("CERTIFICATE", &der[..])))
        .collect()
}

pub(super) fn roots(trusted: &[Vec<u8>]) -> impl Iterator<Item = CertificateDer<'_>> {
    let public = webpki_root_certs::TLS_SERVER_ROOT_CERTS
        .iter()
        .map(|der| &der[..]);
    public
        .chain(trusted.iter().map(Vec::as_slice))
        .map(CertificateDer::from)
}

impl Verifier {
    pub(super) fn new(trusted: &[Vec<u8>]) -> Result<Self> {
        let mut store = RootCertStore::empty();
        store.add_parsable_certificates(roots(trusted));
        let web_pki =
            WebPkiServerVerifier::builder_with_provider(store.into(), default_provider().into());
        Ok(Self {
            web_pki: web_pki.build().map_err(unusable)?,
            peers: None,
            accepted: Mutex::default(),
        })
    }

    pub(super) fn accepting_peers_of(self, identity: &Credential, trusted: &[Vec<u8>]) -> Self {
        let intermediates: Vec<_> = identity.chain()[1..]
            .iter()
            .cloned()
            .map(CertificateDer::from)
            .collect();
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(
            intermediates
                .iter()
                .cloned()
                .chain(trusted.iter().cloned().map(CertificateDer::from)),
        );
        let peers = issuer_of(&identity.chain()[0]).map(|issuer| Peers {
            roots: roots.into(),
            intermediates,
            issuer,
        });
        Self { peers, ..self }
    }

    /// If so, the host shares a cipher suite with us, and a failed handshake has another cause.
    pub(super) fn has_accepted(&self, host: &str) -> bool {
        self.accepted
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .contains(host.trim_matches(['[', ']']))
    }
}

impl Peers {
    fn include(
        &self,
        leaf: &CertificateDer<'_>,
        sent: &[CertificateDer<'_>],
        now: UnixTime,
    ) -> bool {
        let (provider, intermediates) = (
            Arc::new(default_provider()),
            [sent, &self.intermediates].concat(),
        );
        let algorithms = provider.signature_verification_algorithms.all;
        let as_server = || {
            let leaf = ParsedCertificate::try_from(leaf);
            leaf.and_then(|leaf| {
                verify_server_cert_signed_by_trust_anchor(
                    &leaf,
                    &self.roots,
                    &intermediates,
                    now,
                    algorithms,
                )
            })
            .is_ok()
        };
        let as_client = || {
            let verifier =
                WebPkiClientVerifier::builder_with_provider(self.roots.clone(), provider.clone())
                    .build();
            verifier.is_ok_and(|verifier| {
                verifier
                    .verify_client_cert(leaf, &intermediates, now)
                    .is_ok()
            })
        };
        // P1's root also stands above its WSS authority, and above a second generation for TLS.
        issuer_of(leaf).is_some_and(|issuer| {
            issuer == self.issuer || ["P1", "TLS"].iter().all(|word| issuer.contains(word))
        }) && (as_server() || as_client())
    }
}

fn untrusted(leaf: &[u8]) -> rustls::Error {
    let failure = ConnectionFailure::UntrustedIssuer {
        issuer: issuer_of(leaf),
    };
    CertificateError::Other(OtherError(Arc::new(failure))).into()
}

fn issuer_of(certificate: &[u8]) -> Option<String> {
    x509_parser::parse_x509_certificate(certificate)
        .ok()
        .map(|(_, certificate)| certificate.issuer().to_string())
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
        let verified = self
            .web_pki
            .verify_server_cert(leaf, intermediates, name, ocsp, now)
            .or_else(|error| {
                let is_peer = self
                    .peers
                    .as_ref()
                    .is_some_and(|peers| peers.include(leaf, intermediates, now));
                is_peer.then(ServerCertVerified::assertion).ok_or(error)
            });
        match &verified {
            Ok(_) => {
                self.accepted
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .insert(name.to_str().into_owned());
            }
            // A self-signed server certificate surfaces as `Other`, a look-alike issuer as `BadSignature`.
            Err(rustls::Error::InvalidCertificate(
                CertificateError::UnknownIssuer
                | CertificateError::BadSignature
                | CertificateError::Other(_),
            )) => {
                return Err(untrusted(leaf));
            }
            // A provider's certificate is marked for clients; had its issuer been P1's TLS authority, it would have passed.
            Err(rustls::Error::InvalidCertificate(
                CertificateError::InvalidPurpose | CertificateError::InvalidPurposeContext { .. },
            )) if self.peers.is_some() => {
                return Err(untrusted(leaf));
            }
            Err(_) => {}
        }
        verified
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
