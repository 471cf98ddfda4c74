//! One file that restores a workstation elsewhere: its database and all its keyring objects.
//!
//! The file is `MAGIC`, a salt, a nonce, then AES-256-GCM under an Argon2id key. Inside are items with
//! an 8-byte big-endian length each: the database's key, the database, then the keyring's objects.

use std::path::Path;

use argon2::{Algorithm, Argon2, Params, Version};
use aws_lc_rs::aead::{AES_256_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
use zeroize::Zeroizing;

use super::{Home, Records, Store, random_bytes};
use crate::{
    Cause, Job, Result, Session, Workstation, certificates, files,
    journal::{Action, Deed},
    staff::password,
};

const MAGIC: &[u8] = b"OKIENKO BACKUP 1\n";
const LIMIT_MIB: u64 = 2048;
const SHORTEST_PASSPHRASE: usize = 12;

impl Session {
    pub fn back_up(&self, passphrase: &str, path: &Path) -> Result<()> {
        self.act(Job::Administration, Deed::new(Action::Backup), || {
            let station = self.station();
            station.refuse_in_training()?;
            password::check_length(passphrase, SHORTEST_PASSPHRASE, "passphrase")?;
            let scratch = tempfile::tempdir_in(station.home().folder())
                .map_err(|error| files::cannot_write(station.home().folder(), &error))?;
            let (copy, key) = (
                scratch.path().join("copy.db"),
                Zeroizing::new(random_bytes::<32>()),
            );
            station.store().copy_to(&copy, &*key)?;
            let mut items = vec![
                Zeroizing::new(key.to_vec()),
                Zeroizing::new(files::read(&copy, LIMIT_MIB)?),
            ];
            for fingerprint in station.store().read(certificates::keyring_objects)? {
                items.push(station.vault().get(&fingerprint)?);
            }
            files::save(path, &seal(&items, passphrase)?)?;
            station
                .store()
                .write(|db| db.set_record(certificates::BACKED_UP, &jiff::Timestamp::now()))
        })
    }
}

impl Workstation {
    /// Restores into a home that is not set up.
    pub fn restore(home: &Home, backup: &Path, passphrase: &str) -> Result<Self> {
        let items = unseal(files::read(backup, LIMIT_MIB)?, passphrase)?;
        let [key, database, objects @ ..] = &items[..] else {
            return Err(Cause::BackupUnreadable.into());
        };
        home.create(key, |vault, path| {
            files::save(path, database)?;
            objects
                .iter()
                .try_for_each(|object| vault.put(object).map(drop))?;
            Store::open(path, key)?.write(|db| {
                db.set_record(certificates::BACKED_UP, &jiff::Timestamp::now())?;
                Deed::new(Action::Restore).append(db, None, Ok(()))
            })
        })?;
        Self::open(home)
    }
}

fn seal(items: &[Zeroizing<Vec<u8>>], passphrase: &str) -> Result<Vec<u8>> {
    let (salt, nonce) = (random_bytes::<16>(), random_bytes::<12>());
    let mut content = Vec::new();
    for item in items {
        content.extend((item.len() as u64).to_be_bytes());
        content.extend_from_slice(item);
    }
    let sealing = cipher(passphrase, &salt)?.seal_in_place_append_tag(
        Nonce::assume_unique_for_key(nonce),
        Aad::from(MAGIC),
        &mut content,
    );
    sealing.map_err(|_| Cause::Internal)?;
    Ok([MAGIC, &salt, &nonce, &content].concat())
}

fn unseal(file: Vec<u8>, passphrase: &str) -> Result<Vec<Zeroizing<Vec<u8>>>> {
    let parts = || {
        let (salt, rest) = file.strip_prefix(MAGIC)?.split_first_chunk::<16>()?;
        rest.split_first_chunk::<12>()
            .map(|(nonce, sealed)| (salt, *nonce, Zeroizing::new(sealed.to_vec())))
    };
    let (salt, nonce, mut sealed) = parts().ok_or(Cause::BackupUnreadable)?;
    let opened = cipher(passphrase, salt)?.open_in_place(
        Nonce::assume_unique_for_key(nonce),
        Aad::from(MAGIC),
        &mut sealed,
    );
    let mut rest: &[u8] = opened.map_err(|_| Cause::BackupPassphrase.in_field("passphrase"))?;
    let mut items = Vec::new();
    while let Some((length, after)) = rest.split_first_chunk::<8>() {
        let split = usize::try_from(u64::from_be_bytes(*length))
            .ok()
            .and_then(|length| after.split_at_checked(length));
        let (item, after) = split.ok_or(Cause::BackupUnreadable)?;
        items.push(Zeroizing::new(item.to_vec()));
        rest = after;
    }
    Ok(items)
}

/// The costs are part of the format: 64 MiB, three passes, one lane.
fn cipher(passphrase: &str, salt: &[u8]) -> Result<LessSafeKey> {
    let mut key = Zeroizing::new([0; 32]);
    Params::new(64 << 10, 3, 1, None)
        .and_then(|costs| {
            Argon2::new(Algorithm::Argon2id, Version::V0x13, costs).hash_password_into(
                passphrase.as_bytes(),
                salt,
                &mut *key,
            )
        })
        .map_err(|error| Cause::Internal.detail(error))?;
    Ok(LessSafeKey::new(
        UnboundKey::new(&AES_256_GCM, &*key).map_err(|_| Cause::Internal)?,
    ))
}
