//! Showing, renewing and importing the clinic's certificates.

use std::path::PathBuf;

use jiff::Timestamp;
use serde::Serialize;

use crate::{
    base::{Result, files},
    run::{Permission, Session, local::Local},
    station::{
        certificates::{self, CertificateFiles, CertificateInfo, Inspection, Use, renewal},
        journal::{Action, Entry},
    },
    store::{
        Reader,
        format::{BACKED_UP, CERTIFICATES, Certificates, KeyUse, RENEWAL, Renewal},
    },
};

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

pub async fn status(session: &Session) -> Result<CertificateStatus> {
    let job = session.start(Permission::Own).await?;
    let (installed, renewal) = job.look(installed_and_renewal).await?;
    let backed_up_at = job.look(|db| db.get(&BACKED_UP)).await?;

    job.look_in_keyring(move |vault| {
        Ok(CertificateStatus {
            tls: certificates::describe(&installed.tls, vault)?,
            wss: certificates::describe(&installed.wss, vault)?,
            requested_at: renewal.map(|renewal| renewal.made),
            backed_up_at,
        })
    })
    .await
}

/// Shows what [`import`] would find, and changes nothing.
pub async fn inspect(session: &Session, files: CertificateFiles) -> Result<Inspection> {
    let job = session.start(Permission::Administration).await?;
    let (installed, renewal) = job.look(installed_and_renewal).await?;

    job.look_in_keyring(move |vault| {
        files.inspect_with(&certificates::known_objects(
            &installed,
            renewal.as_ref(),
            vault,
        )?)
    })
    .await
}

/// Switches to one or both certificates. Those that answer our request need no key file.
pub async fn import(session: &Session, files: CertificateFiles) -> Result<CertificateStatus> {
    let entry = Entry::new(Action::ImportCertificates);
    let job = session.attempt(Permission::Administration, &entry).await?;

    job.locally(entry, move |local| {
        local.context().refuse_in_training()?;

        let (installed, renewal) = local.look(installed_and_renewal)?;
        let known = certificates::known_objects(&installed, renewal.as_ref(), local.vault())?;

        local.commit_with_certificates(&files.pair_with(&known)?, |_| Ok(()))
    })
    .await?;

    status(session).await
}

/// Writes `tls.csr` and `wss.csr`. Asking again reuses the waiting keys, so a request that has
/// already gone to CeZ stays good.
pub async fn request(session: &Session, folder: PathBuf) -> Result<Vec<PathBuf>> {
    let entry = Entry::new(Action::RequestCertificates);
    let job = session.attempt(Permission::Administration, &entry).await?;
    // Two requests at once would each make keys, and only one pair would be remembered.
    let _only_one = job.lock("renewal").await?;

    job.locally(entry, move |local| {
        let renewal = renewal_with_both_keys(local)?;
        let clinic = &local.context().config().clinic.name;

        let mut written = Vec::new();
        for (purpose, key) in &renewal.keys {
            let purpose = Use::from(*purpose);
            let request = renewal::request(&local.vault().get(key)?, clinic, purpose)?;

            let path = folder.join(format!("{}.csr", purpose.label().to_lowercase()));
            files::save(&path, request.as_bytes())?;
            written.push(path);
        }
        Ok(written)
    })
    .await
}

/// New keys are stored before any request for them is written.
fn renewal_with_both_keys(local: &mut Local) -> Result<Renewal> {
    let mut renewal = local.look(|db| db.get(&RENEWAL))?.unwrap_or(Renewal {
        made: Timestamp::now(),
        keys: Vec::new(),
    });

    let mut missing = vec![KeyUse::Tls, KeyUse::Wss];
    missing.retain(|purpose| renewal.keys.iter().all(|(waiting, _)| waiting != purpose));
    if missing.is_empty() {
        return Ok(renewal);
    }

    for purpose in missing {
        renewal
            .keys
            .push((purpose, renewal::new_key(local.vault())?));
    }
    local.commit(|db| {
        db.remove(&BACKED_UP)?;
        db.set(&RENEWAL, &renewal)?;
        Ok(renewal)
    })
}

fn installed_and_renewal(db: &Reader<'_>) -> Result<(Certificates, Option<Renewal>)> {
    Ok((db.require(&CERTIFICATES)?, db.get(&RENEWAL)?))
}
