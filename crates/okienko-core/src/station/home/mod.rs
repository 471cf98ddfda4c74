//! A workstation's folder, and its entries in the keyring.
//!
//! The folder holds `home.id`, the encrypted `okienko.db`, logs and lock files. It counts as set up
//! once the database has its name, which is the last step of creating it.

mod locks;

use std::{
    fs, io,
    path::{Path, PathBuf},
};

pub(crate) use self::locks::ProcessLock;
use super::{log, vault::Vault};
use crate::{
    base::{
        Cause, Error, Result,
        files::{self, DATABASE},
    },
    store::Store,
};

const ID: &str = "home.id";
const PENDING_ID: &str = "setup.id";
const SETUP_DRAFT: &str = ".setup-draft";
const SETUP_LOCK: &str = "setup";

#[derive(Debug, Clone)]
pub struct Home(PathBuf);

impl Home {
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(folder.into())
    }

    /// `OKIENKO_HOME`, or a folder in this user's local, non-roaming application data.
    pub fn usual() -> Self {
        match std::env::var_os("OKIENKO_HOME") {
            Some(folder) if !folder.is_empty() => Self::at(folder),
            _ => Self(dirs::data_local_dir().unwrap_or_default().join("okienko")),
        }
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    pub fn is_set_up(&self) -> bool {
        self.database().exists()
    }

    pub(super) fn open(&self) -> Result<(Vault, Store)> {
        if !self.is_set_up() {
            return Err(Cause::NotSetUp.into());
        }
        // SQLite would take an empty file for a new database.
        if fs::metadata(self.database()).is_ok_and(|about| about.len() == 0) {
            return Err(Cause::StoreDamaged.into());
        }

        let id = fs::read_to_string(self.0.join(ID))
            .map_err(|error| Cause::StoreDamaged.detail(error))?;
        let vault = Vault::system(id.trim());
        let store = Store::open(&self.database(), &vault.store_key()?)?;

        self.tidy_after_setup();
        log::start(&self.0);
        Ok((vault, store))
    }

    /// Creates the home whole or not at all. `make` puts a database, under `key`, at the path given.
    pub(super) fn create<T>(
        &self,
        key: &[u8],
        make: impl FnOnce(&Vault, &Path) -> Result<T>,
    ) -> Result<T> {
        let is_new = !self.0.exists();
        let created = self.create_in_place(key, make);

        if is_new && !self.is_set_up() {
            self.retire_lock(SETUP_LOCK);
            let _ = fs::remove_dir(self.locks_folder());
            let _ = fs::remove_dir(&self.0);
        }
        created
    }

    fn create_in_place<T>(
        &self,
        key: &[u8],
        make: impl FnOnce(&Vault, &Path) -> Result<T>,
    ) -> Result<T> {
        create_private_folder(&self.0).map_err(|error| self.cannot_write(&error))?;
        let _only_one = self.try_lock(SETUP_LOCK)?.ok_or(Cause::StoreBusy)?;
        if self.is_set_up() {
            return Err(Cause::AlreadySetUp.into());
        }

        // After a set-up that was killed, this one takes over its id, and so its keyring entries.
        let pending = self.0.join(PENDING_ID);
        let id = fs::read_to_string(&pending).unwrap_or_else(|_| uuid::Uuid::new_v4().to_string());
        files::save(&pending, id.as_bytes())?;

        let vault = Vault::system(&id);
        let created = self.fill(&id, &vault, key, make);
        match created {
            Ok(_) => files::sync_folder(&self.0),
            Err(_) => vault.withdraw_additions(),
        }

        self.tidy_after_setup();
        created
    }

    fn fill<T>(
        &self,
        id: &str,
        vault: &Vault,
        key: &[u8],
        make: impl FnOnce(&Vault, &Path) -> Result<T>,
    ) -> Result<T> {
        let draft = self.0.join(SETUP_DRAFT);
        let _ = fs::remove_dir_all(&draft);
        create_private_folder(&draft).map_err(|error| self.cannot_write(&error))?;

        vault.put_store_key(key)?;
        let database = draft.join(DATABASE);
        let made = make(vault, &database)?;

        files::save(&self.0.join(ID), id.as_bytes())?;
        files::rename_when_released(|| fs::rename(&database, self.database()))
            .map_err(|error| self.cannot_write(&error))?;
        Ok(made)
    }

    fn tidy_after_setup(&self) {
        let _ = fs::remove_file(self.0.join(PENDING_ID));
        let _ = fs::remove_dir_all(self.0.join(SETUP_DRAFT));
    }

    pub(super) fn cannot_write(&self, error: &io::Error) -> Error {
        Error::cannot_write(&self.0, error)
    }

    fn database(&self) -> PathBuf {
        self.0.join(DATABASE)
    }
}

fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);

    builder.recursive(true).create(folder)
}
