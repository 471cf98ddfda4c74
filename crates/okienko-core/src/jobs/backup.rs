//! Making a backup. Restoring one needs no sign-in, and belongs to the workstation.

use std::path::PathBuf;

use jiff::Timestamp;

use crate::{
    base::{Result, files},
    run::{Permission, Session},
    station::journal::{Action, Entry},
    store::format::BACKED_UP,
};

/// Saves the store and every key under a passphrase of at least 12 characters.
pub async fn save(session: &Session, passphrase: String, path: PathBuf) -> Result<()> {
    let entry = Entry::new(Action::Backup);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.locally(entry, move |local| {
        local.context().refuse_in_training()?;

        let content = local.make_backup(&passphrase)?;
        local.save_on_record(&path, || files::save(&path, &content))?;

        local.commit(|db| db.set(&BACKED_UP, &Timestamp::now()))
    })
    .await
}
