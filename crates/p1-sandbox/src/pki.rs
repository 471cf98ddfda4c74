//! A certificate authority shaped like P1's: a root, and a sub-CA each for TLS and for WSS.

use std::{
    fs,
    io::{self, Error},
    path::Path,
    sync::{Arc, Mutex},
};

use aws_lc_rs::signature::{self, KeyPair as _, RsaKeyPair, UnparsedPublicKey};
use rcgen::{
    BasicConstraints, CertificateParams, DnType, ExtendedKeyUsagePurpose as Extended, IsCa, Issuer,
    KeyPair, KeyUsagePurpose as Usage, PKCS_RSA_SHA512, PublicKeyData,
};
use rustls::{
    RootCertStore, ServerConfig,
    pki_types::{CertificateDer, PrivatePkcs8KeyDer},
    server::WebPkiClientVerifier,
};
use tokio_rustls::TlsAcceptor;
use x509_parser::{certification_request::X509CertificationRequest, prelude::FromDer};

use crate::{CLINIC, state::lock};

/// A PKCS#8 key and its certificate chain, in DER.
#[derive(Clone)]
pub struct Identity {
    pub key: Vec<u8>,
    pub chain: Vec<Vec<u8>>,
}

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Use {
    Tls,
    Wss,
}

pub(crate) struct Authority {
    pub(crate) issuer: Issuer<'static, KeyPair>,
    pub(crate) certificate: Vec<u8>,
}

pub(crate) struct Pki {
    pub(crate) root: Vec<u8>,
    pub(crate) tls: Identity,
    pub(crate) wss: Identity,
    pub(crate) server: Identity,
    /// A provider's certificate like the clinic's own: for clients only, and naming no host.
    pub(crate) hospital: Identity,
    pub(crate) tls_authority: Authority,
    pub(crate) wss_authority: Authority,
    /// Signs assertions and QR codes.
    pub(crate) signer: KeyPair,
    rsa_signer: RsaKeyPair,
    /// The clinic's WSS public keys (PKCS#1). A JWT names no certificate, so P1 must know them.
    wss_keys: Mutex<Vec<Vec<u8>>>,
}

struct RsaPublicKey<'a>(&'a [u8]);

impl Pki {
    /// Certificates are issued anew each time; with kept keys, earlier ones stay valid.
    pub(crate) fn new(key_folder: Option<&Path>) -> io::Result<Self> {
        let [root, tls_ca, wss_ca, tls, wss, signer] = std::thread::scope(|scope| {
            let names = ["root", "tls-ca", "wss-ca", "tls", "wss", "server"];
            let threads = names.map(|name| scope.spawn(move || key(key_folder, name)));
            threads.map(|thread| {
                thread
                    .join()
                    .unwrap_or_else(|_| Err(Error::other("key generation failed")))
            })
        });
        let (tls, wss, signer) = (tls?, wss?, signer?);
        let root = Authority::new("Sandbox P1 Root CA", root?, None)?;
        let tls_authority = Authority::new("Sandbox P1 SubCA TLS", tls_ca?, Some(&root))?;
        let wss_authority = Authority::new("Sandbox P1 SubCA WSS", wss_ca?, Some(&root))?;
        let identity = |key: &KeyPair, authority: &Authority, params: CertificateParams| {
            let chain = vec![
                authority.issue(&params, key)?,
                authority.certificate.clone(),
                root.certificate.clone(),
            ];
            io::Result::Ok(Identity {
                key: key.serialize_der(),
                chain,
            })
        };
        Ok(Self {
            tls: identity(&tls, &tls_authority, clinic_params())?,
            wss: identity(&wss, &wss_authority, clinic_params())?,
            server: identity(
                &signer,
                &tls_authority,
                server_params(&["localhost", "127.0.0.1"])?,
            )?,
            hospital: identity(
                &signer,
                &tls_authority,
                provider_params(
                    "Szpital Przykładowy w Testowie",
                    "2.16.840.1.113883.3.4424.2.3.1:000000099001",
                ),
            )?,
            rsa_signer: RsaKeyPair::from_pkcs8(signer.serialized_der()).map_err(Error::other)?,
            wss_keys: Mutex::new(vec![wss.public_key_raw().to_vec()]),
            root: root.certificate,
            tls_authority,
            wss_authority,
            signer,
        })
    }

    /// Demands a client certificate from the TLS sub-CA, so the WSS one does not pass.
    pub(crate) fn acceptor(&self, identity: &Identity) -> io::Result<TlsAcceptor> {
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let mut roots = RootCertStore::empty();
        roots
            .add(self.tls_authority.certificate.clone().into())
            .map_err(Error::other)?;
        let verifier = WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone());
        let chain = identity
            .chain
            .iter()
            .cloned()
            .map(CertificateDer::from)
            .collect();
        let config = ServerConfig::builder_with_provider(provider)
            // EDM specification, 13.1.
            .with_protocol_versions(&[&rustls::version::TLS12])
            .map_err(Error::other)?
            .with_client_cert_verifier(verifier.build().map_err(Error::other)?)
            .with_single_cert(chain, PrivatePkcs8KeyDer::from(identity.key.clone()).into())
            .map_err(Error::other)?;
        Ok(Arc::new(config).into())
    }

    /// Answers a request as CeZ would (EDM specification, 5.2): its subject is ignored.
    pub(crate) fn answer_request(
        &self,
        request_pem: &str,
        purpose: Use,
    ) -> Result<Vec<u8>, String> {
        let der = pem::parse(request_pem)
            .map_err(|_| "the request must be PEM")?
            .into_contents();
        let (_, request) =
            X509CertificationRequest::from_der(&der).map_err(|_| "the request must be PKCS#10")?;
        let info = &request.certification_request_info;
        let key = &info.subject_pki.subject_public_key.data;
        if !info
            .subject_pki
            .parsed()
            .is_ok_and(|key| key.key_size() == 2048)
        {
            return Err("the key must be RSA 2048".into());
        }
        UnparsedPublicKey::new(&signature::RSA_PKCS1_2048_8192_SHA512, key)
            .verify(info.raw, &request.signature_value.data)
            .map_err(|_| "the request must be signed with SHA512withRSA")?;
        let authority = match purpose {
            Use::Tls => &self.tls_authority,
            Use::Wss => {
                lock(&self.wss_keys).push(key.to_vec());
                &self.wss_authority
            }
        };
        authority
            .issue(&clinic_params(), &RsaPublicKey(key))
            .map_err(|error| error.to_string())
    }

    pub(crate) fn wss_keys(&self) -> Vec<Vec<u8>> {
        lock(&self.wss_keys).clone()
    }

    pub(crate) fn signer_public_key(&self) -> Vec<u8> {
        self.signer.subject_public_key_info()
    }

    pub(crate) fn sign(&self, message: &[u8]) -> Vec<u8> {
        let mut signed = vec![0; self.rsa_signer.public_modulus_len()];
        let random = aws_lc_rs::rand::SystemRandom::new();
        self.rsa_signer
            .sign(&signature::RSA_PKCS1_SHA256, &random, message, &mut signed)
            .expect("a sized buffer");
        signed
    }

    pub(crate) fn own_key(&self) -> &[u8] {
        self.rsa_signer.public_key().as_ref()
    }
}

impl Authority {
    fn new(name: &str, key: KeyPair, parent: Option<&Self>) -> io::Result<Self> {
        let mut params = named(name, 3650);
        params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        params.key_usages = vec![Usage::KeyCertSign, Usage::CrlSign];
        let certificate = match parent {
            Some(parent) => parent.issue(&params, &key)?,
            None => params
                .self_signed(&key)
                .map_err(Error::other)?
                .der()
                .to_vec(),
        };
        Ok(Self {
            issuer: Issuer::new(params, key),
            certificate,
        })
    }

    pub(crate) fn issue(
        &self,
        params: &CertificateParams,
        key: &impl PublicKeyData,
    ) -> io::Result<Vec<u8>> {
        Ok(params
            .signed_by(key, &self.issuer)
            .map_err(Error::other)?
            .der()
            .to_vec())
    }
}

impl PublicKeyData for RsaPublicKey<'_> {
    fn der_bytes(&self) -> &[u8] {
        self.0
    }

    fn algorithm(&self) -> &'static rcgen::SignatureAlgorithm {
        &PKCS_RSA_SHA512
    }
}

fn key(folder: Option<&Path>, name: &str) -> io::Result<KeyPair> {
    let path = folder.map(|folder| folder.join(format!("{name}.key")));
    if let Some(kept) = path.as_ref().and_then(|path| fs::read_to_string(path).ok()) {
        return KeyPair::from_pem_and_sign_algo(&kept, &PKCS_RSA_SHA512).map_err(Error::other);
    }
    let key = KeyPair::generate_rsa_for(&PKCS_RSA_SHA512, rcgen::RsaKeySize::_2048)
        .map_err(Error::other)?;
    if let Some((folder, path)) = folder.zip(path) {
        fs::create_dir_all(folder)?;
        fs::write(path, key.serialize_pem())?;
    }
    Ok(key)
}

fn named(name: &str, days: u32) -> CertificateParams {
    let day = std::time::Duration::from_secs(86_400);
    let mut params = CertificateParams::default();
    params.distinguished_name.push(DnType::CommonName, name);
    params.not_before = (std::time::SystemTime::now() - day).into();
    params.not_after = params.not_before + day * days;
    params
}

/// The same for both uses, as P1's are: only the issuer tells them apart.
fn clinic_params() -> CertificateParams {
    provider_params(CLINIC.name, CLINIC.id)
}

fn provider_params(name: &str, id: &str) -> CertificateParams {
    let mut params = named(name, 730);
    params.distinguished_name.push(DnType::CountryName, "PL");
    params
        .distinguished_name
        .push(DnType::from_oid(&[2, 5, 4, 5]), id);
    params.is_ca = IsCa::ExplicitNoCa;
    params.key_usages = vec![
        Usage::DigitalSignature,
        Usage::KeyEncipherment,
        Usage::KeyCertSign,
    ];
    params.extended_key_usages = vec![Extended::ClientAuth];
    params
}

pub(crate) fn server_params(hosts: &[&str]) -> io::Result<CertificateParams> {
    let names = CertificateParams::new(
        hosts
            .iter()
            .map(|&host| host.to_owned())
            .collect::<Vec<_>>(),
    );
    let mut params = named("Sandbox P1", 730);
    params.subject_alt_names = names.map_err(Error::other)?.subject_alt_names;
    params.extended_key_usages = vec![Extended::ServerAuth];
    Ok(params)
}
