//! Certificates shaped like P1's: a root, and a sub-CA each for TLS and for WSS.

mod authority;
mod keys;

use std::{
    io::{self, Error},
    path::Path,
    sync::{Arc, Mutex},
};

use aws_lc_rs::{
    rand::SystemRandom,
    signature::{
        KeyPair as _, RSA_PKCS1_2048_8192_SHA512, RSA_PKCS1_SHA256, RsaKeyPair, UnparsedPublicKey,
    },
};
use rcgen::{KeyPair, PKCS_RSA_SHA512, PublicKeyData, SignatureAlgorithm};
use rustls::{
    RootCertStore, ServerConfig,
    pki_types::{CertificateDer, PrivatePkcs8KeyDer},
    server::WebPkiClientVerifier,
};
use tokio_rustls::TlsAcceptor;
use x509_parser::{certification_request::X509CertificationRequest, prelude::FromDer};

use self::{
    authority::{Authority, clinic_params, hospital_params, server_params},
    keys::Keys,
};
use crate::state::lock;

/// A private key and its certificates.
#[derive(Clone)]
pub struct Identity {
    /// The key in PKCS#8 DER.
    pub key: Vec<u8>,
    /// The certificates in DER, from the key's own to the root.
    pub chain: Vec<Vec<u8>>,
}

/// What a clinic's certificate is for.
#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Use {
    Tls,
    Wss,
}

/// The sandbox's authorities, and the identities that they issued.
pub(crate) struct Pki {
    /// The root's certificate, in DER.
    pub(crate) root: Vec<u8>,
    pub(crate) tls: Identity,
    pub(crate) wss: Identity,
    pub(crate) server: Identity,
    /// A provider's certificate like the clinic's own: for clients only, and naming no host.
    pub(crate) hospital: Identity,
    tls_authority: Authority,
    wss_authority: Authority,
    /// The key that signs tokens, assertions and QR codes. It is also the server's.
    signer: KeyPair,
    /// The same key, in the form that can sign with SHA-256.
    rsa_signer: RsaKeyPair,
    /// The clinic's WSS public keys (PKCS#1). A JWT names no certificate, so P1 must know them.
    wss_keys: Mutex<Vec<Vec<u8>>>,
}

/// The PKCS#1 public key out of a certificate request.
struct RequestedKey<'a>(&'a [u8]);

impl Pki {
    /// Issues the certificates anew. With kept keys, those of earlier runs stay valid.
    pub(crate) fn new(key_folder: Option<&Path>) -> io::Result<Self> {
        let keys = Keys::load_or_generate(key_folder)?;

        let root = Authority::root("Sandbox P1 Root CA", keys.root)?;
        let tls_authority = root.subordinate("Sandbox P1 SubCA TLS", keys.tls_authority)?;
        let wss_authority = root.subordinate("Sandbox P1 SubCA WSS", keys.wss_authority)?;

        Ok(Self {
            root: root.certificate().to_vec(),
            tls: tls_authority.issue_identity(&clinic_params(), &keys.tls)?,
            wss: wss_authority.issue_identity(&clinic_params(), &keys.wss)?,
            server: tls_authority.issue_identity(&server_params()?, &keys.server)?,
            hospital: tls_authority.issue_identity(&hospital_params(), &keys.server)?,
            tls_authority,
            wss_authority,
            rsa_signer: RsaKeyPair::from_pkcs8(keys.server.serialized_der())
                .map_err(Error::other)?,
            signer: keys.server,
            wss_keys: Mutex::new(vec![keys.wss.public_key_raw().to_vec()]),
        })
    }

    /// The server's side of TLS. It demands a client certificate from the TLS sub-CA, so the WSS
    /// one does not pass.
    pub(crate) fn acceptor(&self, identity: &Identity) -> io::Result<TlsAcceptor> {
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());

        let mut roots = RootCertStore::empty();
        let authority = CertificateDer::from(self.tls_authority.certificate().to_vec());
        roots.add(authority).map_err(Error::other)?;
        let verifier = WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone())
            .build()
            .map_err(Error::other)?;

        let chain = identity.chain.iter().cloned().map(CertificateDer::from);
        let key = PrivatePkcs8KeyDer::from(identity.key.clone());
        let config = ServerConfig::builder_with_provider(provider)
            // EDM specification, 13.1.
            .with_protocol_versions(&[&rustls::version::TLS12])
            .map_err(Error::other)?
            .with_client_cert_verifier(verifier)
            .with_single_cert(chain.collect(), key.into())
            .map_err(Error::other)?;

        Ok(Arc::new(config).into())
    }

    /// Answers a certificate request as CeZ would (EDM specification, 5.2): its subject is ignored.
    pub(crate) fn answer_request(
        &self,
        request_pem: &str,
        purpose: Use,
    ) -> Result<Vec<u8>, String> {
        let key = key_in_request(request_pem)?;

        let authority = match purpose {
            Use::Tls => &self.tls_authority,
            Use::Wss => &self.wss_authority,
        };
        if purpose == Use::Wss {
            lock(&self.wss_keys).push(key.clone());
        }

        authority
            .issue(&clinic_params(), &RequestedKey(&key))
            .map_err(|error| error.to_string())
    }

    /// The public keys, in PKCS#1, whose signatures count as the clinic's.
    pub(crate) fn wss_keys(&self) -> Vec<Vec<u8>> {
        lock(&self.wss_keys).clone()
    }

    /// Signs as P1, with RSA and SHA-256.
    pub(crate) fn sign(&self, message: &[u8]) -> Vec<u8> {
        let mut signature = vec![0; self.rsa_signer.public_modulus_len()];
        self.rsa_signer
            .sign(
                &RSA_PKCS1_SHA256,
                &SystemRandom::new(),
                message,
                &mut signature,
            )
            .expect("a sized buffer");
        signature
    }

    /// The key that verifies P1's signatures, in PKCS#1.
    pub(crate) fn signer_public_key(&self) -> &[u8] {
        self.rsa_signer.public_key().as_ref()
    }

    /// The key that verifies P1's signatures, as a `SubjectPublicKeyInfo`.
    pub(crate) fn signer_public_key_info(&self) -> Vec<u8> {
        self.signer.subject_public_key_info()
    }

    /// The key that P1 signs with, in PKCS#8.
    pub(crate) fn signer_private_key(&self) -> &[u8] {
        self.signer.serialized_der()
    }
}

impl PublicKeyData for RequestedKey<'_> {
    fn der_bytes(&self) -> &[u8] {
        self.0
    }

    fn algorithm(&self) -> &'static SignatureAlgorithm {
        &PKCS_RSA_SHA512
    }
}

/// The public key, in PKCS#1, of a request that CeZ would accept.
fn key_in_request(request_pem: &str) -> Result<Vec<u8>, &'static str> {
    let block = pem::parse(request_pem).map_err(|_| "the request must be PEM")?;
    let (_rest, request) = X509CertificationRequest::from_der(block.contents())
        .map_err(|_| "the request must be PKCS#10")?;
    let info = &request.certification_request_info;

    let parsed_key = info.subject_pki.parsed();
    if !parsed_key.is_ok_and(|key| key.key_size() == 2048) {
        return Err("the key must be RSA 2048");
    }

    let key = info.subject_pki.subject_public_key.data.to_vec();
    UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA512, &key)
        .verify(info.raw, &request.signature_value.data)
        .map_err(|_| "the request must be signed with SHA512withRSA")?;

    Ok(key)
}
