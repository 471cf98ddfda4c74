//! A certificate authority, and what the certificates that it issues say.

use std::{
    io::{self, Error},
    time::{Duration, SystemTime},
};

use rcgen::{
    BasicConstraints, CertificateParams, DnType, ExtendedKeyUsagePurpose, IsCa, Issuer, KeyPair,
    KeyUsagePurpose, PublicKeyData,
};

use crate::{CLINIC, Identity};

const DAY: Duration = Duration::from_secs(86_400);
const AUTHORITY_DAYS: u32 = 3650;
const LEAF_DAYS: u32 = 730;
/// The OID of a subject's `serialNumber`, which holds the provider's identifier.
const SERIAL_NUMBER: &[u64] = &[2, 5, 4, 5];

/// The root, or a sub-CA under it.
pub(super) struct Authority {
    issuer: Issuer<'static, KeyPair>,
    /// Its own certificate and then those above it, in DER.
    chain: Vec<Vec<u8>>,
}

impl Authority {
    pub(super) fn root(name: &str, key: KeyPair) -> io::Result<Self> {
        let params = authority_params(name);
        let certificate = params.self_signed(&key).map_err(Error::other)?;

        Ok(Self {
            chain: vec![certificate.der().to_vec()],
            issuer: Issuer::new(params, key),
        })
    }

    pub(super) fn subordinate(&self, name: &str, key: KeyPair) -> io::Result<Self> {
        let params = authority_params(name);
        let chain = self.issue_chain(&params, &key)?;

        Ok(Self {
            chain,
            issuer: Issuer::new(params, key),
        })
    }

    /// The authority's own certificate, in DER.
    pub(super) fn certificate(&self) -> &[u8] {
        &self.chain[0]
    }

    /// Issues a certificate, and returns it in DER.
    pub(super) fn issue(
        &self,
        params: &CertificateParams,
        key: &impl PublicKeyData,
    ) -> io::Result<Vec<u8>> {
        let certificate = params.signed_by(key, &self.issuer).map_err(Error::other)?;
        Ok(certificate.der().to_vec())
    }

    /// Issues a certificate, and returns it with its key and its chain.
    pub(super) fn issue_identity(
        &self,
        params: &CertificateParams,
        key: &KeyPair,
    ) -> io::Result<Identity> {
        Ok(Identity {
            key: key.serialize_der(),
            chain: self.issue_chain(params, key)?,
        })
    }

    fn issue_chain(&self, params: &CertificateParams, key: &KeyPair) -> io::Result<Vec<Vec<u8>>> {
        let mut chain = vec![self.issue(params, key)?];
        chain.extend_from_slice(&self.chain);
        Ok(chain)
    }
}

/// The clinic's certificate. It is the same for both uses, as P1's are: only the issuer tells
/// them apart.
pub(super) fn clinic_params() -> CertificateParams {
    provider_params(CLINIC.name, CLINIC.id)
}

/// The certificate of the hospital that keeps the second repository.
pub(super) fn hospital_params() -> CertificateParams {
    provider_params(
        "Szpital Przykładowy w Testowie",
        "2.16.840.1.113883.3.4424.2.3.1:000000099001",
    )
}

/// The certificate of P1's own server.
pub(super) fn server_params() -> io::Result<CertificateParams> {
    let hosts = vec!["localhost".to_owned(), "127.0.0.1".to_owned()];
    let for_hosts = CertificateParams::new(hosts).map_err(Error::other)?;

    let mut params = valid_since_yesterday("Sandbox P1", LEAF_DAYS);
    params.subject_alt_names = for_hosts.subject_alt_names;
    params.extended_key_usages = vec![ExtendedKeyUsagePurpose::ServerAuth];
    Ok(params)
}

fn authority_params(name: &str) -> CertificateParams {
    let mut params = valid_since_yesterday(name, AUTHORITY_DAYS);
    params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
    params.key_usages = vec![KeyUsagePurpose::KeyCertSign, KeyUsagePurpose::CrlSign];
    params
}

fn provider_params(name: &str, id: &str) -> CertificateParams {
    let mut params = valid_since_yesterday(name, LEAF_DAYS);

    let subject = &mut params.distinguished_name;
    subject.push(DnType::CountryName, "PL");
    subject.push(DnType::from_oid(SERIAL_NUMBER), id);

    params.is_ca = IsCa::ExplicitNoCa;
    params.key_usages = vec![
        KeyUsagePurpose::DigitalSignature,
        KeyUsagePurpose::KeyEncipherment,
        KeyUsagePurpose::KeyCertSign,
    ];
    params.extended_key_usages = vec![ExtendedKeyUsagePurpose::ClientAuth];
    params
}

fn valid_since_yesterday(name: &str, days: u32) -> CertificateParams {
    let mut params = CertificateParams::default();
    params.distinguished_name.push(DnType::CommonName, name);
    params.not_before = (SystemTime::now() - DAY).into();
    params.not_after = params.not_before + DAY * days;
    params
}
