//! A clinic's private key, with the certificate that P1 issued for it.

use std::{fmt, sync::Arc};

use aws_lc_rs::{
    rand::SystemRandom,
    signature::{KeyPair, RSA_PKCS1_SHA256, RsaKeyPair},
};
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind, Result};

/// An RSA key with its certificate. A clinic has one for TLS and another for signing (WSS).
#[derive(Clone)]
pub struct Credential {
    pkcs8: Zeroizing<Vec<u8>>,
    key: Arc<RsaKeyPair>,
    /// Never empty: the key's own certificate, then any issuers.
    chain: Vec<Vec<u8>>,
}

impl Credential {
    /// Takes a PKCS#8 key and its certificate followed by any issuers, all in DER.
    ///
    /// Fails with [`ErrorKind::UnusableCredential`] unless the key is RSA and the first certificate
    /// is for that key. The certificate's dates are not checked.
    pub fn new(pkcs8: Vec<u8>, chain: Vec<Vec<u8>>) -> Result<Self> {
        let pkcs8 = Zeroizing::new(pkcs8);
        let key = RsaKeyPair::from_pkcs8(&pkcs8).map_err(unusable)?;

        let Some(leaf) = chain.first() else {
            return Err(unusable("there is no certificate"));
        };
        let (_, certificate) = x509_parser::parse_x509_certificate(leaf).map_err(unusable)?;
        if certificate.public_key().subject_public_key.data != key.public_key().as_ref() {
            return Err(unusable("the certificate is for another key"));
        }

        Ok(Self {
            pkcs8,
            key: Arc::new(key),
            chain,
        })
    }

    pub(crate) fn pkcs8(&self) -> &[u8] {
        &self.pkcs8
    }

    pub(crate) fn key_pem(&self) -> Zeroizing<String> {
        Zeroizing::new(pem::encode(&pem::Pem::new("PRIVATE KEY", self.pkcs8())))
    }

    /// The key's own certificate followed by any issuers, in DER.
    pub(crate) fn chain(&self) -> &[Vec<u8>] {
        &self.chain
    }

    /// The key's own certificate, in DER.
    pub(crate) fn certificate(&self) -> &[u8] {
        &self.chain[0]
    }

    /// The certificates above the key's own, in DER.
    pub(crate) fn issuers(&self) -> &[Vec<u8>] {
        &self.chain[1..]
    }

    pub(crate) fn sign_rsa_sha256(&self, message: &[u8]) -> Result<Vec<u8>> {
        let random = SystemRandom::new();
        let mut signature = vec![0; self.key.public_modulus_len()];

        self.key
            .sign(&RSA_PKCS1_SHA256, &random, message, &mut signature)
            .map_err(unusable)?;

        Ok(signature)
    }
}

impl fmt::Debug for Credential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credential").finish_non_exhaustive()
    }
}

/// The error for a key or certificate that a library would not take.
pub(crate) fn unusable(detail: impl ToString) -> Error {
    let detail = detail.to_string();
    ErrorKind::UnusableCredential { detail }.into()
}
