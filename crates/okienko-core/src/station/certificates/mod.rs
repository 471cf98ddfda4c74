//! The clinic's two certificates: reading them as clinics hold them, keeping them, renewing them.
//!
//! New objects go into the keyring first, and one transaction then switches to them. Until that
//! commits, the working pair stays as it was.

mod files;
mod info;
mod pairing;
pub(crate) mod renewal;

use jiff::{SignedDuration, Timestamp};
use okienko_keyfile::KeyFiles;
use p1_client::Credential;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

pub(crate) use self::{
    files::{read_authorities, read_public_key},
    pairing::Pair,
};
pub use self::{
    info::CertificateInfo,
    pairing::{CertificateFiles, Inspection},
};
use super::vault::Vault;
use crate::{
    base::{Cause, Result, text::shown_date},
    store::{
        Reader, Store, Writer,
        format::{BACKED_UP, CERTIFICATES, Certificate, Certificates, KeyUse, RENEWAL, Renewal},
    },
};

const WARNING_TIME: SignedDuration = SignedDuration::from_hours(90 * 24);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Use {
    /// Authenticates the system, in the TLS handshake.
    Tls,
    /// Authenticates data, by signing.
    Wss,
}

/// A PKCS#8 key with its certificate, then that certificate's issuers.
#[derive(Clone)]
pub(crate) struct Identity {
    pub(crate) key: Zeroizing<Vec<u8>>,
    pub(crate) chain: Vec<Vec<u8>>,
}

impl Use {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Tls => "TLS",
            Self::Wss => "WSS",
        }
    }
}

impl From<KeyUse> for Use {
    fn from(stored: KeyUse) -> Self {
        match stored {
            KeyUse::Tls => Self::Tls,
            KeyUse::Wss => Self::Wss,
        }
    }
}

impl Pair {
    /// Switches to these certificates in the same transaction as `also`. A missing half stays as it is.
    pub(crate) fn install(
        &self,
        vault: &Vault,
        store: &Store,
        also: impl FnOnce(&Writer<'_>) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        let mut touched = store.read(keyring_objects).wait()?;
        let tls = self
            .tls
            .as_ref()
            .map(|identity| identity.put_into(vault))
            .transpose()?;
        let wss = self
            .wss
            .as_ref()
            .map(|identity| identity.put_into(vault))
            .transpose()?;
        touched.extend(tls.iter().chain(&wss).flat_map(objects_of));

        let switching = store.write(|db| {
            switch(db, tls, wss)?;
            also(db)
        });
        let outcome = switching.wait();

        // The old objects after a success, and the new ones after a failure.
        let in_use = store.read(keyring_objects).wait()?;
        for unused in touched.iter().filter(|object| !in_use.contains(object)) {
            vault.remove(unused);
        }
        outcome
    }
}

impl Identity {
    fn put_into(&self, vault: &Vault) -> Result<Certificate> {
        let info = CertificateInfo::of(&self.chain[0]).ok_or(Cause::KeyUnusable)?;

        Ok(Certificate {
            expires: info.not_after,
            key: vault.put(&self.key)?,
            chain: self
                .chain
                .iter()
                .map(|der| vault.put(der))
                .collect::<Result<_>>()?,
        })
    }
}

pub(super) fn credential(certificate: &Certificate, vault: &Vault) -> Result<Credential> {
    let mut chain = Vec::new();
    for fingerprint in &certificate.chain {
        chain.push(vault.get(fingerprint)?.to_vec());
    }

    Ok(Credential::new(
        vault.get(&certificate.key)?.to_vec(),
        chain,
    )?)
}

pub(crate) fn describe(certificate: &Certificate, vault: &Vault) -> Result<CertificateInfo> {
    let leaf = certificate.chain.first().ok_or(Cause::StoreDamaged)?;
    Ok(CertificateInfo::of(&vault.get(leaf)?).ok_or(Cause::KeyringEntryMissing)?)
}

/// The certificates that have expired or soon will.
pub(crate) fn expiry_warnings(db: &Reader<'_>) -> Result<Vec<Cause>> {
    let installed = db.require(&CERTIFICATES)?;

    let mut warnings = Vec::new();
    for (purpose, certificate) in by_use(&installed) {
        let left = certificate.expires.duration_since(Timestamp::now());
        let purpose = purpose.label().to_owned();
        let date = shown_date(certificate.expires);

        if left.is_negative() {
            warnings.push(Cause::CertificateExpired {
                file: purpose,
                date,
            });
        } else if left <= WARNING_TIME {
            warnings.push(Cause::CertificateExpiring { purpose, date });
        }
    }
    Ok(warnings)
}

/// The keys and issuers that a newly imported certificate may belong with.
pub(crate) fn known_objects(
    installed: &Certificates,
    renewal: Option<&Renewal>,
    vault: &Vault,
) -> Result<KeyFiles> {
    let mut known = KeyFiles::default();

    for (purpose, key) in renewal.iter().flat_map(|renewal| &renewal.keys) {
        known.add_key(&vault.get(key)?, Use::from(*purpose).label())?;
    }
    for (purpose, certificate) in by_use(installed) {
        known.add_key(&vault.get(&certificate.key)?, purpose.label())?;
        for issuer in certificate.chain.iter().skip(1) {
            known.add_certificate(vault.get(issuer)?.to_vec(), "");
        }
    }
    Ok(known)
}

/// The fingerprint of every object in the keyring that the store refers to.
pub(super) fn keyring_objects(db: &Reader<'_>) -> Result<Vec<String>> {
    let mut objects = Vec::new();

    if let Some(installed) = db.get(&CERTIFICATES)? {
        objects.extend(objects_of(&installed.tls));
        objects.extend(objects_of(&installed.wss));
    }
    if let Some(renewal) = db.get(&RENEWAL)? {
        objects.extend(renewal.keys.into_iter().map(|(_, key)| key));
    }
    Ok(objects)
}

fn switch(db: &Writer<'_>, tls: Option<Certificate>, wss: Option<Certificate>) -> Result<()> {
    let old = db.get(&CERTIFICATES)?;
    let missing = |purpose: Use| Cause::CertificateMissing {
        purpose: purpose.label().into(),
    };
    let new = Certificates {
        tls: tls
            .or(old.clone().map(|old| old.tls))
            .ok_or(missing(Use::Tls))?,
        wss: wss
            .or(old.clone().map(|old| old.wss))
            .ok_or(missing(Use::Wss))?,
    };

    if new.tls.chain.first() == new.wss.chain.first() {
        return Err(Cause::CertificatesIdentical.into());
    }
    if old.as_ref() == Some(&new) {
        return Ok(());
    }

    db.set(&CERTIFICATES, &new)?;
    db.remove(&BACKED_UP)?;
    renewal::stop_waiting_for(db, [&new.tls.key, &new.wss.key])
}

fn by_use(installed: &Certificates) -> [(Use, &Certificate); 2] {
    [(Use::Tls, &installed.tls), (Use::Wss, &installed.wss)]
}

fn objects_of(certificate: &Certificate) -> Vec<String> {
    certificate
        .chain
        .iter()
        .chain([&certificate.key])
        .cloned()
        .collect()
}
