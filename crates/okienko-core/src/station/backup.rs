//! One file that restores a workstation elsewhere: its database and all its keyring objects.
//!
//! The file is `MAGIC`, a salt, a nonce, then AES-256-GCM under an Argon2id key. Inside are items with
//! an 8-byte big-endian length each: the database's key, the database, then the keyring's objects.

use std::{fs, path::Path};

use argon2::{Algorithm, Argon2, Params, Version};
use aws_lc_rs::aead::{AES_256_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
use jiff::Timestamp;
use zeroize::Zeroizing;

use super::{
    certificates,
    home::Home,
    journal::{self, Action, Entry},
    staff::password,
    vault::Vault,
};
use crate::{
    base::{Cause, Field, Result, files, hash::random_bytes},
    store::{Store, format::BACKED_UP},
};

const MAGIC: &[u8] = b"OKIENKO BACKUP 1\n";
const LIMIT_MIB: u64 = 2048;
const SHORTEST_PASSPHRASE: usize = 12;

/// The folder in the home where the database is copied, and the lock that guards it.
const COPY_FOLDER: &str = ".backup-draft";
const COPY_LOCK: &str = "backup";

type Item = Zeroizing<Vec<u8>>;

/// The content of a backup file.
pub(crate) fn make(home: &Home, vault: &Vault, store: &Store, passphrase: &str) -> Result<Vec<u8>> {
    password::check_length(passphrase, SHORTEST_PASSPHRASE, Field::Passphrase)?;

    let key = Zeroizing::new(random_bytes::<32>().to_vec());
    let database = copy_database(home, store, &key)?;

    let mut items = vec![key, database];
    for fingerprint in store.read(certificates::keyring_objects).wait()? {
        items.push(vault.get(&fingerprint)?);
    }

    seal(&items, passphrase)
}

/// Restores into a home that is not set up.
pub(super) fn restore(home: &Home, backup: &Path, passphrase: &str) -> Result<()> {
    let items = unseal(&files::read(backup, LIMIT_MIB)?, passphrase)?;
    let [key, database, objects @ ..] = &items[..] else {
        return Err(Cause::BackupUnreadable.into());
    };

    home.create(key, |vault, path| {
        files::save(path, database)?;
        for object in objects {
            vault.put(object)?;
        }

        let store = Store::open(path, key)?;
        let noting = store.write(|db| {
            db.set(&BACKED_UP, &Timestamp::now())?;
            journal::append(db, &Entry::new(Action::Restore).by(None), Ok(()))
        });
        noting.wait()
    })
}

/// Removes the copy of the database that a killed backup left.
pub(super) fn remove_abandoned_copy(home: &Home) {
    let folder = home.folder().join(COPY_FOLDER);
    if folder.exists()
        && let Ok(Some(_idle)) = home.try_lock(COPY_LOCK)
    {
        let _ = fs::remove_dir_all(folder);
    }

    // The first release made its copy in a folder with a random name.
    for entry in fs::read_dir(home.folder()).into_iter().flatten().flatten() {
        let folder = entry.path();
        if files::name(&folder).starts_with(".tmp") && folder.join("copy.db").exists() {
            let _ = fs::remove_dir_all(folder);
        }
    }
}

fn copy_database(home: &Home, store: &Store, key: &[u8]) -> Result<Item> {
    let _only_one = home.wait_for_lock(COPY_LOCK)?;
    let folder = home.folder().join(COPY_FOLDER);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).map_err(|error| home.cannot_write(&error))?;

    let copy = folder.join("copy.db");
    let copied = store.copy_to(copy.clone(), key).wait();
    let content = copied.and_then(|()| files::read(&copy, LIMIT_MIB));

    let _ = fs::remove_dir_all(&folder);
    content.map(Zeroizing::new)
}

fn seal(items: &[Item], passphrase: &str) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    for item in items {
        content.extend((item.len() as u64).to_be_bytes());
        content.extend_from_slice(item);
    }

    let salt = random_bytes::<16>();
    let nonce = random_bytes::<12>();
    cipher(passphrase, &salt)?
        .seal_in_place_append_tag(
            Nonce::assume_unique_for_key(nonce),
            Aad::from(MAGIC),
            &mut content,
        )
        .map_err(|_| Cause::Internal)?;

    Ok([MAGIC, &salt, &nonce, &content].concat())
}

fn unseal(file: &[u8], passphrase: &str) -> Result<Vec<Item>> {
    let rest = file.strip_prefix(MAGIC).ok_or(Cause::BackupUnreadable)?;
    let (salt, rest) = rest
        .split_first_chunk::<16>()
        .ok_or(Cause::BackupUnreadable)?;
    let (nonce, sealed) = rest
        .split_first_chunk::<12>()
        .ok_or(Cause::BackupUnreadable)?;

    let mut sealed = Zeroizing::new(sealed.to_vec());
    let mut rest: &[u8] = cipher(passphrase, salt)?
        .open_in_place(
            Nonce::assume_unique_for_key(*nonce),
            Aad::from(MAGIC),
            &mut sealed,
        )
        .map_err(|_| Cause::BackupPassphrase.in_field(Field::Passphrase))?;

    let mut items = Vec::new();
    while let Some((length, after)) = rest.split_first_chunk::<8>() {
        let length = usize::try_from(u64::from_be_bytes(*length)).unwrap_or(usize::MAX);
        let (item, after) = after
            .split_at_checked(length)
            .ok_or(Cause::BackupUnreadable)?;

        items.push(Zeroizing::new(item.to_vec()));
        rest = after;
    }
    Ok(items)
}

/// The costs are part of the format: 64 MiB, three passes, one lane.
fn cipher(passphrase: &str, salt: &[u8]) -> Result<LessSafeKey> {
    let internal = |error: argon2::Error| Cause::Internal.detail(error);
    let costs = Params::new(64 << 10, 3, 1, None).map_err(internal)?;

    let mut key = Zeroizing::new([0; 32]);
    Argon2::new(Algorithm::Argon2id, Version::V0x13, costs)
        .hash_password_into(passphrase.as_bytes(), salt, &mut *key)
        .map_err(internal)?;

    let key = UnboundKey::new(&AES_256_GCM, &*key).map_err(|_| Cause::Internal)?;
    Ok(LessSafeKey::new(key))
}
