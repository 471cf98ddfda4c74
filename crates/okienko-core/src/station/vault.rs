//! Keys and certificates in the operating system's keyring, one DER object per entry.
//!
//! A missing or locked keyring is an error. Nothing falls back to a file or makes a new key.

use std::{
    collections::HashMap,
    sync::{Mutex, mpsc},
    time::Duration,
};

use zeroize::Zeroizing;

use crate::base::{Cause, Result, hash::sha256, mutex::lock};

/// What Windows holds in one entry. It is kept to everywhere, so that every platform tests it.
const ENTRY_LIMIT: usize = 2560;
const STORE_KEY: &str = "store-key";
/// Long enough to type a password into the keyring's own prompt.
const PATIENCE: Duration = Duration::from_secs(90);

pub(crate) struct Vault {
    backing: Backing,
    /// The entries that were written through this value.
    added: Mutex<Vec<String>>,
}

enum Backing {
    System {
        home_id: String,
    },
    /// For training, which keeps nothing.
    Memory(Mutex<HashMap<String, Vec<u8>>>),
}

impl Vault {
    pub(crate) fn system(home_id: &str) -> Self {
        Self {
            backing: Backing::System {
                home_id: home_id.into(),
            },
            added: Mutex::default(),
        }
    }

    pub(crate) fn in_memory() -> Self {
        Self {
            backing: Backing::Memory(Mutex::default()),
            added: Mutex::default(),
        }
    }

    /// Returns the object's fingerprint, its SHA-256, by which it is found again.
    pub(crate) fn put(&self, object: &[u8]) -> Result<String> {
        let fingerprint = sha256(object);

        for (number, part) in object.chunks(ENTRY_LIMIT).enumerate() {
            self.write(&part_name(&fingerprint, number), part)?;
        }
        Ok(fingerprint)
    }

    pub(crate) fn get(&self, fingerprint: &str) -> Result<Zeroizing<Vec<u8>>> {
        let mut object = Zeroizing::new(Vec::new());

        let mut number = 0;
        while sha256(&object) != fingerprint {
            object.extend_from_slice(&self.read(&part_name(fingerprint, number))?);
            number += 1;
        }
        Ok(object)
    }

    /// Best effort: an entry left behind is unused, not harmful.
    pub(crate) fn remove(&self, fingerprint: &str) {
        let mut number = 0;
        while self.delete(&part_name(fingerprint, number)).is_ok() {
            number += 1;
        }
    }

    pub(super) fn store_key(&self) -> Result<Zeroizing<Vec<u8>>> {
        self.read(STORE_KEY)
    }

    pub(super) fn put_store_key(&self, key: &[u8]) -> Result<()> {
        self.write(STORE_KEY, key)
    }

    /// Removes all that was written through this value, after a home could not be created.
    pub(super) fn withdraw_additions(&self) {
        for name in std::mem::take(&mut *lock(&self.added)) {
            let _ = self.delete(&name);
        }
    }

    fn read(&self, name: &str) -> Result<Zeroizing<Vec<u8>>> {
        let secret = match &self.backing {
            Backing::System { home_id } => on_entry(home_id, name, |entry| entry.get_secret())?,
            Backing::Memory(entries) => lock(entries)
                .get(name)
                .cloned()
                .ok_or(Cause::KeyringEntryMissing)?,
        };
        Ok(Zeroizing::new(secret))
    }

    fn write(&self, name: &str, secret: &[u8]) -> Result<()> {
        let secret = Zeroizing::new(secret.to_vec());
        match &self.backing {
            // A keyring with no default collection answers a write with "no entry".
            Backing::System { home_id } => {
                on_entry(home_id, name, move |entry| entry.set_secret(&secret))
                    .map_err(|error| error.because(Cause::KeyringUnavailable))?
            }
            Backing::Memory(entries) => {
                lock(entries).insert(name.into(), secret.to_vec());
            }
        }

        lock(&self.added).push(name.into());
        Ok(())
    }

    fn delete(&self, name: &str) -> Result<()> {
        match &self.backing {
            Backing::System { home_id } => {
                on_entry(home_id, name, |entry| entry.delete_credential())
            }
            Backing::Memory(entries) => Ok(lock(entries)
                .remove(name)
                .map(drop)
                .ok_or(Cause::KeyringEntryMissing)?),
        }
    }
}

fn part_name(fingerprint: &str, number: usize) -> String {
    format!("{fingerprint}/{number}")
}

/// On a thread of its own, because the Secret Service client blocks and may wait for ever on a prompt.
fn on_entry<T: Send + 'static>(
    home_id: &str,
    name: &str,
    action: impl FnOnce(keyring_core::Entry) -> keyring::Result<T> + Send + 'static,
) -> Result<T> {
    keyring::Entry::store_status()
        .as_ref()
        .map_err(|error| Cause::KeyringUnavailable.detail(error))?;

    let user = format!("{home_id}/{name}");
    let (sender, outcome) = mpsc::channel();
    std::thread::spawn(move || {
        // Windows would otherwise copy the keys to every machine that this user signs in to.
        let modifiers = HashMap::from_iter(cfg!(windows).then_some(("persistence", "Local")));
        let _ = sender.send(
            keyring_core::Entry::new_with_modifiers("okienko", &user, &modifiers).and_then(action),
        );
    });

    match outcome.recv_timeout(PATIENCE) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(keyring::Error::NoEntry)) => Err(Cause::KeyringEntryMissing.into()),
        Ok(Err(error)) => Err(Cause::KeyringUnavailable.detail(error)),
        Err(error) => Err(Cause::KeyringUnavailable.detail(error)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_object_is_split_within_the_windows_limit_and_comes_back_whole() {
        for size in [1, ENTRY_LIMIT, ENTRY_LIMIT + 1, 3 * ENTRY_LIMIT] {
            let vault = Vault::in_memory();
            let object: Vec<u8> = (0..size).map(|at| (at % 251) as u8).collect();
            let fingerprint = vault.put(&object).unwrap();
            let Backing::Memory(entries) = &vault.backing else {
                unreachable!()
            };
            assert!(lock(entries).values().all(|entry| entry.len() <= 2560));
            assert_eq!(*vault.get(&fingerprint).unwrap(), object);
            vault.remove(&fingerprint);
            assert!(lock(entries).is_empty());
        }
    }
}
