//! A job's work on the workstation alone. It runs on a blocking thread.

use std::{path::Path, sync::Arc};

use jiff::Timestamp;

use super::context::Context;
use crate::{
    base::{Result, files},
    station::{
        backup,
        certificates::Pair,
        journal::{self, outcome_of},
        vault::Vault,
    },
    store::{
        Reader, Writer,
        format::{DRAFT_FOLDERS, JournalLine, OpenEntry},
    },
};

/// The check that the account still allows a job.
pub(super) type Admission = Arc<dyn Fn(&Reader<'_>) -> Result<()> + Send + Sync>;

pub(crate) struct Local {
    context: Context,
    line: JournalLine,
    admit: Admission,
    /// Its open entry, if it stores one.
    entry_id: String,
    is_committed: bool,
}

impl Local {
    /// Runs the work and sees that it has its entry: the one that it committed, or else its result.
    pub(super) fn run<T>(
        context: Context,
        line: JournalLine,
        admit: Admission,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut local = Self {
            context,
            line,
            admit,
            entry_id: uuid::Uuid::new_v4().to_string(),
            is_committed: false,
        };

        let result = work(&mut local);
        let outcome = outcome_of(&result);
        local.context.station.log(&local.line.action, outcome);

        if result.is_err() || !local.is_committed {
            let Self {
                context,
                line,
                entry_id,
                ..
            } = local;
            let closing = context.station.store().write(move |db| {
                db.remove_open_entry(&entry_id)?;
                journal::append(db, &line, outcome)
            });
            closing.wait()?;
        }
        result
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn vault(&self) -> &Vault {
        self.context.station.vault()
    }

    /// Reads the store.
    pub(crate) fn look<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Reader<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.context.station.store().read(read).wait()
    }

    /// Makes the change in one transaction with its entry, if the account still allows it.
    pub(crate) fn commit<T: Send + 'static>(
        &mut self,
        change: impl FnOnce(&Writer<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let value = self
            .context
            .station
            .store()
            .write(self.journalled(change))
            .wait()?;

        self.is_committed = true;
        Ok(value)
    }

    /// As [`Local::commit`], also switching to these certificates.
    pub(crate) fn commit_with_certificates(
        &mut self,
        pair: &Pair,
        change: impl FnOnce(&Writer<'_>) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        let station = &self.context.station;
        pair.install(station.vault(), station.store(), self.journalled(change))?;

        self.is_committed = true;
        Ok(())
    }

    /// Saves a file that takes data out of the store. The job is on record before the file exists,
    /// and after a kill, opening the home removes the file's draft.
    pub(crate) fn save_on_record<T>(
        &self,
        path: &Path,
        save: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let station = &self.context.station;
        let entry = OpenEntry {
            begun: Timestamp::now(),
            line: self.line.clone(),
            intent: None,
        };
        let entry_id = self.entry_id.clone();
        let process = station.process().to_owned();
        // JSON cannot hold a name that is not Unicode.
        let folder = std::path::absolute(files::folder_of(path))
            .ok()
            .filter(|folder| folder.to_str().is_some());

        let noted = folder.clone();
        let opening = station.store().write(move |db| {
            db.set_open_entry(&entry_id, &process, &entry)?;
            db.change_note(&DRAFT_FOLDERS, |folders| folders.extend(noted))
        });
        opening.wait()?;

        let saved = save();

        let forgetting = station.store().write(move |db| {
            db.change_note(&DRAFT_FOLDERS, |folders| {
                folders.retain(|noted| Some(noted) != folder.as_ref())
            })
        });
        // A folder that stays noted is only searched in vain.
        let _ = forgetting.wait();
        saved
    }

    /// The content of a backup file.
    pub(crate) fn make_backup(&self, passphrase: &str) -> Result<Vec<u8>> {
        let station = &self.context.station;
        backup::make(station.home(), station.vault(), station.store(), passphrase)
    }

    /// Checks the person's own password. A wrong one counts as a guess.
    pub(crate) fn check_password(&self, password: &str) -> Result<()> {
        self.context
            .station
            .check_password(&self.line.login, password)
    }

    fn journalled<T, F>(
        &self,
        change: F,
    ) -> impl FnOnce(&Writer<'_>) -> Result<T> + Send + use<T, F>
    where
        F: FnOnce(&Writer<'_>) -> Result<T> + Send,
    {
        let admit = self.admit.clone();
        let line = self.line.clone();
        let entry_id = self.entry_id.clone();

        move |db| {
            admit(db)?;
            let value = change(db)?;

            db.remove_open_entry(&entry_id)?;
            journal::append(db, &line, Ok(()))?;
            Ok(value)
        }
    }
}
