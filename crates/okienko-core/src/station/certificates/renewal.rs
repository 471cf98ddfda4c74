//! Certificate requests as CeZ wants them (EDM specification, 5.2). The keys stay in the keyring.

use rcgen::{CertificateParams, DnType, DnValue, KeyPair, PKCS_RSA_SHA512, RsaKeySize};

use super::Use;
use crate::{
    base::{Cause, Error, Result},
    station::vault::Vault,
    store::{Writer, format::RENEWAL},
};

/// A common name holds 64 characters, and the certificate's use takes four.
const LONGEST_NAME: usize = 60;

/// Makes a key in the keyring, and returns its fingerprint.
pub(crate) fn new_key(vault: &Vault) -> Result<String> {
    let key = KeyPair::generate_rsa_for(&PKCS_RSA_SHA512, RsaKeySize::_2048).map_err(internal)?;
    vault.put(key.serialized_der())
}

/// A request in PEM. CeZ ignores its subject, which only tells the two files apart.
pub(crate) fn request(pkcs8: &[u8], clinic: &str, purpose: Use) -> Result<String> {
    let key =
        KeyPair::from_pkcs8_der_and_sign_algo(&pkcs8.into(), &PKCS_RSA_SHA512).map_err(internal)?;
    let name: String = clinic.chars().take(LONGEST_NAME).collect();
    let country = DnValue::PrintableString("PL".try_into().map_err(internal)?);

    let mut params = CertificateParams::default();
    let subject = &mut params.distinguished_name;
    subject.push(DnType::CommonName, format!("{name} {}", purpose.label()));
    subject.push(DnType::CountryName, country);

    let request = params.serialize_request(&key).map_err(internal)?;
    request.pem().map_err(internal)
}

/// Takes the keys that are now in use off the renewal, which ends when it has none left.
pub(super) fn stop_waiting_for(db: &Writer<'_>, in_use: [&String; 2]) -> Result<()> {
    let Some(mut renewal) = db.get(&RENEWAL)? else {
        return Ok(());
    };
    renewal.keys.retain(|(_, key)| !in_use.contains(&key));

    if renewal.keys.is_empty() {
        db.remove(&RENEWAL)
    } else {
        db.set(&RENEWAL, &renewal)
    }
}

fn internal(error: rcgen::Error) -> Error {
    Cause::Internal.detail(error)
}
