use std::sync::Arc;

use aws_lc_rs::{
    rand::SystemRandom,
    signature::{KeyPair, RSA_PKCS1_SHA256, RsaKeyPair},
};
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind, Result};

/// An RSA key with its certificate: one for TLS, another for signing (WSS).
#[derive(Clone)]
pub struct Credential {
    pkcs8: Zeroizing<Vec<u8>>,
    key: Arc<RsaKeyPair>,
    chain: Vec<Vec<u8>>,
}

impl Credential {
    /// Takes a PKCS#8 key and its certificate followed by any issuers, all in DER.
    pub fn new(pkcs8: Vec<u8>, chain: Vec<Vec<u8>>) -> Result<Self> {
        let pkcs8 = Zeroizing::new(pkcs8);
        let key = RsaKeyPair::from_pkcs8(&pkcs8).map_err(unusable)?;
        let leaf = chain
            .first()
            .ok_or_else(|| unusable("there is no certificate"))?;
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

    pub(crate) fn chain(&self) -> &[Vec<u8>] {
        &self.chain
    }

    pub(crate) fn sign_rsa_sha256(&self, message: &[u8]) -> Result<Vec<u8>> {
        let mut signature = vec![0; self.key.public_modulus_len()];
        self.key
            .sign(
                &RSA_PKCS1_SHA256,
                &SystemRandom::new(),
                message,
                &mut signature,
            )
            .map_err(unusable)?;
        Ok(signature)
    }
}

impl std::fmt::Debug for Credential {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Credential").finish_non_exhaustive()
    }
}

pub(crate) fn unusable(detail: impl ToString) -> Error {
    ErrorKind::UnusableCredential {
        detail: detail.to_string(),
    }
    .into()
}
