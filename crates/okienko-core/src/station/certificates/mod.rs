//! The clinic's two certificates: reading them as clinics hold them, keeping them, renewing them.
//!
//! New objects go into the keyring first, and one transaction then switches to them. Until that
//! commits, the working pair stays as it was.

pub(crate) mod formats;
mod info;
mod pairing;
mod renewal;

use jiff::{SignedDuration, Timestamp};
use p1_client::Credential;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

pub(crate) use self::{
    formats::{read_authorities, read_public_key},
    pairing::Pair,
};
pub use self::{
    info::CertificateInfo,
    pairing::{CertificateFiles, Inspection},
};
use crate::{
    Cause, Error, Job, Result, Session, Workstation,
    home::{Fingerprint, Records, Store, Vault},
    journal::{Action, Deed},
    text::shown_date,
};

const INSTALLED: &str = "certificates";
/// When the last backup was made. It is removed when the keys change.
pub(crate) const BACKED_UP: &str = "backed_up";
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

/// Where the keyring has the pair in use.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Installed {
    tls: Kept,
    wss: Kept,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Kept {
    key: Fingerprint,
    chain: Vec<Fingerprint>,
    /// So that the warning needs no keyring.
    expires: Timestamp,
}

#[derive(Serialize, specta::Type)]
pub struct CertificateStatus {
    pub tls: CertificateInfo,
    pub wss: CertificateInfo,
    /// When renewal was requested, while a requested certificate is still to be imported.
    #[specta(type = Option<String>)]
    pub requested_at: Option<Timestamp>,
    /// Missing if no backup holds the present keys.
    #[specta(type = Option<String>)]
    pub backed_up_at: Option<Timestamp>,
}

impl Use {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Tls => "TLS",
            Self::Wss => "WSS",
        }
    }
}

impl Session {
    pub fn certificates(&self) -> Result<CertificateStatus> {
        self.allow(Job::Own)?;
        let (store, vault) = (self.station().store(), self.station().vault());
        let installed = store.read(Installed::load)?;
        let info = |kept: &Kept| {
            CertificateInfo::of(&vault.get(&kept.chain[0])?)
                .ok_or(Error::from(Cause::KeyringEntryMissing))
        };
        Ok(CertificateStatus {
            tls: info(&installed.tls)?,
            wss: info(&installed.wss)?,
            requested_at: store
                .read(renewal::Pending::load)?
                .map(|pending| pending.made),
            backed_up_at: store.read(|db| db.record(BACKED_UP))?,
        })
    }

    /// Shows what [`Session::import_certificates`] would find, and changes nothing.
    pub fn inspect_certificates(&self, files: &CertificateFiles) -> Result<Inspection> {
        self.allow(Job::Administration)?;
        files.inspect_with(&self.station().known_objects()?)
    }

    /// Switches to one or both certificates. Those that answer our request need no key file.
    pub fn import_certificates(&self, files: &CertificateFiles) -> Result<CertificateStatus> {
        self.act(
            Job::Administration,
            Deed::new(Action::ImportCertificates),
            || {
                let station = self.station();
                station.refuse_in_training()?;
                files.pair_with(&station.known_objects()?)?.install(
                    station.vault(),
                    station.store(),
                    |_| Ok(()),
                )
            },
        )?;
        self.certificates()
    }
}

impl Workstation {
    pub(crate) fn certificate_warnings(&self) -> Result<Vec<Error>> {
        let installed = self.store().read(Installed::load)?;
        let warning = |(purpose, kept): (Use, &Kept)| {
            let (purpose, date) = (purpose.label().to_owned(), shown_date(kept.expires));
            match kept.expires.duration_since(Timestamp::now()) {
                left if left.is_negative() => Some(
                    Cause::CertificateExpired {
                        file: purpose,
                        date,
                    }
                    .into(),
                ),
                left => (left <= WARNING_TIME)
                    .then(|| Cause::CertificateExpiring { purpose, date }.into()),
            }
        };
        Ok(installed.each().into_iter().filter_map(warning).collect())
    }

    /// The keys and issuers that a newly imported certificate may belong with.
    fn known_objects(&self) -> Result<formats::Found> {
        let (installed, pending) = self
            .store()
            .read(|db| Ok((Installed::load(db)?, renewal::Pending::load(db)?)))?;
        let in_use = installed
            .each()
            .map(|(purpose, kept)| (purpose, kept.key.clone()));
        let mut known = formats::Found::default();
        for (purpose, key) in pending
            .into_iter()
            .flat_map(|pending| pending.keys)
            .chain(in_use)
        {
            known.add_key(&self.vault().get(&key)?, "", Some(purpose))?;
        }
        for issuer in installed
            .each()
            .into_iter()
            .flat_map(|(_, kept)| &kept.chain[1..])
        {
            known.add_certificate(self.vault().get(issuer)?.to_vec(), "");
        }
        Ok(known)
    }
}

impl Installed {
    pub(crate) fn load(db: &Connection) -> Result<Self> {
        db.required_record(INSTALLED)
    }

    pub(crate) fn credentials(&self, vault: &Vault) -> Result<[Credential; 2]> {
        let credential = |kept: &Kept| -> Result<Credential> {
            let chain = kept
                .chain
                .iter()
                .map(|part| Ok(vault.get(part)?.to_vec()))
                .collect::<Result<_>>()?;
            Ok(Credential::new(vault.get(&kept.key)?.to_vec(), chain)?)
        };
        Ok([credential(&self.tls)?, credential(&self.wss)?])
    }

    fn each(&self) -> [(Use, &Kept); 2] {
        [(Use::Tls, &self.tls), (Use::Wss, &self.wss)]
    }
}

impl Pair {
    /// Switches to these certificates in the same transaction as `also`. A missing half stays as it is.
    pub(crate) fn install<T>(
        &self,
        vault: &Vault,
        store: &Store,
        also: impl FnOnce(&Connection) -> Result<T>,
    ) -> Result<T> {
        let before = store.read(keyring_objects)?;
        let keep = |identity: &Option<Identity>| {
            identity
                .as_ref()
                .map(|identity| identity.keep(vault))
                .transpose()
        };
        let (tls, wss) = (keep(&self.tls)?, keep(&self.wss)?);
        let added: Vec<Fingerprint> = tls.iter().chain(&wss).flat_map(Kept::objects).collect();
        let outcome = store.write(|db| {
            let old: Option<Installed> = db.record(INSTALLED)?;
            let missing = |purpose: Use| Cause::CertificateMissing {
                purpose: purpose.label().into(),
            };
            let new = Installed {
                tls: tls
                    .or(old.clone().map(|old| old.tls))
                    .ok_or(missing(Use::Tls))?,
                wss: wss
                    .or(old.clone().map(|old| old.wss))
                    .ok_or(missing(Use::Wss))?,
            };
            if new.tls.chain[0] == new.wss.chain[0] {
                return Err(Cause::CertificatesIdentical.into());
            }
            if old.as_ref() != Some(&new) {
                db.set_record(INSTALLED, &new)?;
                db.remove_record(BACKED_UP)?;
                renewal::Pending::settle(db, [&new.tls.key, &new.wss.key])?;
            }
            also(db)
        });
        let after = store.read(keyring_objects)?;
        before
            .iter()
            .chain(&added)
            .filter(|object| !after.contains(object))
            .for_each(|unused| vault.remove(unused));
        outcome
    }
}

impl Identity {
    fn keep(&self, vault: &Vault) -> Result<Kept> {
        Ok(Kept {
            expires: CertificateInfo::of(&self.chain[0])
                .ok_or(Cause::KeyUnusable)?
                .not_after,
            key: vault.put(&self.key)?,
            chain: self
                .chain
                .iter()
                .map(|certificate| vault.put(certificate))
                .collect::<Result<_>>()?,
        })
    }
}

impl Kept {
    fn objects(&self) -> Vec<Fingerprint> {
        self.chain.iter().chain([&self.key]).cloned().collect()
    }
}

/// Every object in the keyring that the store refers to.
pub(crate) fn keyring_objects(db: &Connection) -> Result<Vec<Fingerprint>> {
    let installed = db
        .record::<Installed>(INSTALLED)?
        .into_iter()
        .flat_map(|pair| [pair.tls.objects(), pair.wss.objects()].concat());
    let pending = renewal::Pending::load(db)?
        .into_iter()
        .flat_map(|pending| pending.keys)
        .map(|(_, key)| key);
    Ok(installed.chain(pending).collect())
}
