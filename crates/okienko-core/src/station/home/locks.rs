//! Locks between processes. Each is a file, and ends with its holder however that ends.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::PathBuf,
};

use super::Home;
use crate::base::{Result, files};

const PROCESS_PREFIX: &str = "process-";

/// Tells other processes that this one is alive, and so that its open entries are still its own.
pub(crate) struct ProcessLock {
    home: Home,
    name: String,
    _held: File,
}

impl Home {
    /// `None` if another has it.
    pub(crate) fn try_lock(&self, name: &str) -> Result<Option<File>> {
        let file = self
            .lock_file(name)
            .map_err(|error| self.cannot_write(&error))?;

        match file.try_lock() {
            Ok(()) => Ok(Some(file)),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(self.cannot_write(&error)),
        }
    }

    /// Blocks the thread until the lock is free.
    pub(in crate::station) fn wait_for_lock(&self, name: &str) -> Result<File> {
        let locking = self
            .lock_file(name)
            .and_then(|file| file.lock().map(|()| file));
        locking.map_err(|error| self.cannot_write(&error))
    }

    /// Only for a lock that nobody will need again.
    pub(crate) fn retire_lock(&self, name: &str) {
        let _ = fs::remove_file(self.locks_folder().join(name));
    }

    /// Whether the process with this lock has ended. If it has, its lock is retired.
    pub(in crate::station) fn has_ended(&self, process: &str) -> bool {
        let Ok(Some(_held)) = self.try_lock(process) else {
            return false;
        };

        self.retire_lock(process);
        true
    }

    pub(super) fn locks_folder(&self) -> PathBuf {
        self.0.join("locks")
    }

    fn lock_file(&self, name: &str) -> io::Result<File> {
        let folder = self.locks_folder();
        fs::create_dir_all(&folder)?;

        File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(folder.join(name))
    }

    fn retire_ended_processes(&self) {
        for entry in fs::read_dir(self.locks_folder())
            .into_iter()
            .flatten()
            .flatten()
        {
            let name = files::name(&entry.path());
            if name.starts_with(PROCESS_PREFIX) {
                self.has_ended(&name);
            }
        }
    }
}

impl ProcessLock {
    pub(in crate::station) fn take(home: &Home) -> Result<Self> {
        home.retire_ended_processes();

        loop {
            let name = format!("{PROCESS_PREFIX}{}", uuid::Uuid::new_v4().simple());
            let held = home.wait_for_lock(&name)?;

            // Until it was locked, another process could take it for one that had ended.
            if home.locks_folder().join(&name).exists() {
                return Ok(Self {
                    home: home.clone(),
                    name,
                    _held: held,
                });
            }
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }
}

impl Drop for ProcessLock {
    fn drop(&mut self) {
        self.home.retire_lock(&self.name);
    }
}
