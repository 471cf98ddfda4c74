//! Certificate requests as CeZ wants them (EDM specification, 5.2). The keys stay in the keyring.

use std::path::{Path, PathBuf};

use jiff::Timestamp;
use rcgen::{CertificateParams, DnType, KeyPair, PKCS_RSA_SHA512, RsaKeySize};
use rusqlite::Connection;
use serde::{Deserialize, Serialize};

use super::{BACKED_UP, Use};
use crate::{
    Cause, Error, Job, Result, Session, files,
    home::{Fingerprint, Records},
    journal::{Action, Deed},
};

const RECORD: &str = "certificate_request";

/// Keys that wait for their certificates.
#[derive(Serialize, Deserialize)]
pub(super) struct Pending {
    pub(super) made: Timestamp,
    pub(super) keys: Vec<(Use, Fingerprint)>,
}

impl Session {
    /// Writes `tls.csr` and `wss.csr`. Asking again reuses the waiting keys, so a request that has
    /// already gone to CeZ stays good.
    pub fn request_certificates(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        self.act(
            Job::Administration,
            Deed::new(Action::RequestCertificates),
            || {
                let station = self.station();
                let mut pending = station.store().read(Pending::load)?.unwrap_or(Pending {
                    made: Timestamp::now(),
                    keys: Vec::new(),
                });
                for purpose in [Use::Tls, Use::Wss] {
                    if pending.keys.iter().all(|(waiting, _)| *waiting != purpose) {
                        let key = KeyPair::generate_rsa_for(&PKCS_RSA_SHA512, RsaKeySize::_2048)
                            .map_err(internal)?;
                        pending
                            .keys
                            .push((purpose, station.vault().put(key.serialized_der())?));
                        station.store().write(|db| {
                            db.remove_record(BACKED_UP)
                                .and_then(|()| db.set_record(RECORD, &pending))
                        })?;
                    }
                }
                let clinic = station.config()?.clinic.name;
                let write = |(purpose, key): &(Use, Fingerprint)| {
                    let path = folder.join(format!("{}.csr", purpose.label().to_lowercase()));
                    files::save(
                        &path,
                        request(&station.vault().get(key)?, &clinic, *purpose)?.as_bytes(),
                    )?;
                    Ok(path)
                };
                pending.keys.iter().map(write).collect()
            },
        )
    }
}

impl Pending {
    pub(super) fn load(db: &Connection) -> Result<Option<Self>> {
        db.record(RECORD)
    }

    /// Stops waiting for the keys that are now in use.
    pub(super) fn settle(db: &Connection, in_use: [&Fingerprint; 2]) -> Result<()> {
        let Some(mut pending) = Self::load(db)? else {
            return Ok(());
        };
        pending.keys.retain(|(_, key)| !in_use.contains(&key));
        if pending.keys.is_empty() {
            db.remove_record(RECORD)
        } else {
            db.set_record(RECORD, &pending)
        }
    }
}

fn request(pkcs8: &[u8], clinic: &str, purpose: Use) -> Result<String> {
    let key =
        KeyPair::from_pkcs8_der_and_sign_algo(&pkcs8.into(), &PKCS_RSA_SHA512).map_err(internal)?;
    // A common name holds 64 characters. CeZ ignores it; it only tells the two files apart.
    let name: String = clinic.chars().take(60).collect();
    let mut params = CertificateParams::default();
    params
        .distinguished_name
        .push(DnType::CommonName, format!("{name} {}", purpose.label()));
    params.distinguished_name.push(
        DnType::CountryName,
        rcgen::DnValue::PrintableString("PL".try_into().map_err(internal)?),
    );
    params
        .serialize_request(&key)
        .and_then(|request| request.pem())
        .map_err(internal)
}

fn internal(error: rcgen::Error) -> Error {
    Cause::Internal.detail(error)
}
