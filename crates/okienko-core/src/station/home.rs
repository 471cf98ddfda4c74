//! A workstation's folder, and its entries in the keyring.
//!
//! The folder holds `home.id`, the encrypted `okienko.db`, logs and lock files. It counts as set up
//! once the database has its name, which is the last step of creating it.

mod backup;
mod exit;
mod log;
mod store;
mod vault;

use std::{
    fs,
    path::{Path, PathBuf},
};

pub use self::exit::exit;
pub(crate) use self::{
    log::Silence,
    store::{Records, Store, from_json, to_json},
    vault::{Fingerprint, Vault},
};
use crate::{Cause, Result, files};

pub(crate) const DATABASE: &str = "okienko.db";
const PENDING_ID: &str = "setup.id";
const DRAFT: &str = ".setup-draft";

#[derive(Debug, Clone)]
pub struct Home(PathBuf);

impl Home {
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(folder.into())
    }

    /// `OKIENKO_HOME`, or a folder in this user's local, non-roaming application data.
    pub fn usual() -> Self {
        let chosen = std::env::var_os("OKIENKO_HOME").filter(|folder| !folder.is_empty());
        Self(chosen.map_or_else(
            || dirs::data_local_dir().unwrap_or_default().join("okienko"),
            PathBuf::from,
        ))
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    pub fn is_set_up(&self) -> bool {
        self.database().exists()
    }

    pub(crate) fn open(&self) -> Result<(Vault, Store)> {
        if !self.is_set_up() {
            return Err(Cause::NotSetUp.into());
        }
        // SQLite would take an empty file for a new database.
        if fs::metadata(self.database()).is_ok_and(|about| about.len() == 0) {
            return Err(Cause::StoreDamaged.into());
        }
        let id = fs::read_to_string(self.0.join("home.id"))
            .map_err(|error| Cause::StoreDamaged.detail(error))?;
        let vault = Vault::system(id.trim());
        let store = Store::open(&self.database(), &vault.store_key()?)?;
        self.tidy_after_setup();
        self.start_log();
        Ok((vault, store))
    }

    /// Creates the home whole or not at all. `make` puts a database, under `key`, at the path given.
    pub(crate) fn create(
        &self,
        key: &[u8],
        make: impl FnOnce(&Vault, &Path) -> Result<()>,
    ) -> Result<()> {
        let is_new = !self.0.exists();
        let created = self.fill(key, make);
        if is_new && !self.is_set_up() {
            self.retire_lock("setup");
            let _ = fs::remove_dir(self.0.join("locks")).and_then(|()| fs::remove_dir(&self.0));
        }
        created
    }

    fn fill(&self, key: &[u8], make: impl FnOnce(&Vault, &Path) -> Result<()>) -> Result<()> {
        let failed = |error| files::cannot_write(&self.0, &error);
        create_private_folder(&self.0).map_err(failed)?;
        let _only_one = self.try_lock("setup")?.ok_or(Cause::StoreBusy)?;
        if self.is_set_up() {
            return Err(Cause::AlreadySetUp.into());
        }
        // After a set-up that was killed, this one takes over its id, and so its entries in the keyring.
        let pending = self.0.join(PENDING_ID);
        let id = fs::read_to_string(&pending).unwrap_or_else(|_| uuid::Uuid::new_v4().to_string());
        files::save(&pending, id.as_bytes())?;
        let _ = fs::remove_dir_all(self.0.join(DRAFT));
        let vault = Vault::system(&id);
        let draft = tempfile::Builder::new()
            .prefix(DRAFT)
            .rand_bytes(0)
            .tempdir_in(&self.0)
            .map_err(failed)?;
        let database = draft.path().join(DATABASE);
        let created = (vault.put_store_key(key))
            .and_then(|()| make(&vault, &database))
            .and_then(|()| files::save(&self.0.join("home.id"), id.as_bytes()))
            .and_then(|()| {
                files::once_released(|| fs::rename(&database, self.database())).map_err(failed)
            });
        match created {
            Ok(()) => files::sync_folder(&self.0),
            Err(_) => vault.withdraw_additions(),
        }
        self.tidy_after_setup();
        created
    }

    fn tidy_after_setup(&self) {
        let _ = fs::remove_file(self.0.join(PENDING_ID));
        let _ = fs::remove_dir_all(self.0.join(DRAFT));
    }

    pub(crate) async fn lock(&self, name: &str) -> Result<fs::File> {
        loop {
            match self.try_lock(name)? {
                Some(lock) => return Ok(lock),
                None => tokio::time::sleep(std::time::Duration::from_millis(250)).await,
            }
        }
    }

    /// A lock between processes that ends with its holder. `None` if another has it.
    pub(crate) fn try_lock(&self, name: &str) -> Result<Option<fs::File>> {
        let failed = |error| files::cannot_write(&self.0, &error);
        let file = self.lock_file(name).map_err(failed)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(file)),
            Err(fs::TryLockError::WouldBlock) => Ok(None),
            Err(fs::TryLockError::Error(error)) => Err(failed(error)),
        }
    }

    /// Blocks the thread, so it is only for locks that are held briefly.
    pub(crate) fn wait_for_lock(&self, name: &str) -> std::io::Result<fs::File> {
        self.lock_file(name)
            .and_then(|file| file.lock().map(|()| file))
    }

    fn lock_file(&self, name: &str) -> std::io::Result<fs::File> {
        let folder = self.0.join("locks");
        fs::create_dir_all(&folder)?;
        fs::File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(folder.join(name))
    }

    /// Only for a lock that nobody will need again.
    pub(crate) fn retire_lock(&self, name: &str) {
        let _ = fs::remove_file(self.0.join("locks").join(name));
    }

    fn database(&self) -> PathBuf {
        self.0.join(DATABASE)
    }
}

pub(crate) fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    aws_lc_rs::rand::fill(&mut bytes).expect("the system has a source of randomness");
    bytes
}

fn create_private_folder(folder: &Path) -> std::io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}
