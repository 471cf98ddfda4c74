//! Registering a document in P1's index, and perhaps handing it to a repository.

use std::path::PathBuf;

use okienko_text::fold;
use p1_client::{
    Identifier,
    repository::Repository,
    xds::{DocumentEntry, EarlierEntry, EntryStatus, FolderChoice, Submission, Submitter},
};
use serde::Serialize;

use super::{
    IndexForm, RelatedDocument,
    draft::{Prepared, prepare},
    registry::{self, current_entry, sign_of_indexing},
    unsettled::settle_document,
};
use crate::{
    base::{Cause, Code, Error, Field, Result, doubt::Doubted, text::optional},
    jobs::repositories,
    run::{Call, Job, Permission, Session, Write},
    station::journal::{Action, Entry},
    store::format,
};

#[derive(Serialize, specta::Type)]
pub struct Indexed {
    pub entry: DocumentEntry,
    /// The registry had this very document, so nothing was sent.
    pub already_there: bool,
}

/// Sends nothing while it has a doubt whose code is not among the `accepted`.
pub async fn index(
    session: &Session,
    form: &IndexForm,
    file: Option<PathBuf>,
    accepted: &[Code],
) -> Result<Doubted<Indexed>> {
    let job = &session
        .attempt(Permission::Documents, &Entry::new(Action::IndexDocument))
        .await?;
    let submitter = &registry::submitter(job)?;
    form.require_whole()?;

    let prepared = &prepare(job, form, file).await?;
    if prepared
        .doubts
        .iter()
        .any(|doubt| !accepted.contains(&doubt.code()))
    {
        let doubts = prepared
            .doubts
            .iter()
            .map(|doubt| doubt.clone().problem(job.language()));
        return Ok(Doubted::Doubtful(doubts.collect()));
    }

    let unique_id = &prepared.entry.unique_id;
    settle_document(job, unique_id).await?;

    let entry = Entry::new(Action::IndexDocument)
        .for_patient(&prepared.patient)
        .on(unique_id);
    let indexing = job.write(entry, |write| async move {
        if let Some(found) = already_indexed(&write.call, prepared).await? {
            return Ok(found);
        }

        match submit(job, &write, submitter, form, prepared).await {
            Ok(entry) => Ok(Indexed {
                entry,
                already_there: false,
            }),
            // Someone may have indexed this very document since it was looked for.
            Err(refusal) if refusal.code() == Code::AlreadyIndexed => {
                let found = already_indexed(&write.call, prepared).await;
                found.ok().flatten().ok_or(refusal)
            }
            Err(error) => Err(error),
        }
    });
    indexing.await.map(Doubted::Done)
}

impl IndexForm {
    /// Refuses a form that lacks a required field, naming them all.
    pub fn require_whole(&self) -> Result<()> {
        let missing = self.missing();
        let Some(&first) = missing.first() else {
            return Ok(());
        };

        let names: Vec<&str> = missing.into_iter().map(Field::as_str).collect();
        Err(Cause::FieldsMissing {
            fields: names.join(", "),
        }
        .in_field(first))
    }
}

/// This very document's entry, if the registry has it. Another document under its id is an error.
async fn already_indexed(p1: &Call, prepared: &Prepared) -> Result<Option<Indexed>> {
    let ours = &prepared.entry;
    let lookup = p1
        .client
        .own_entries(&p1.caller, Some(&prepared.patient), &ours.unique_id);

    let versions = match lookup.await.map_err(Error::from) {
        Ok(versions) if versions.is_empty() => return Ok(None),
        Ok(versions) => versions,
        Err(error) if error.is_outage() => return Err(error),
        // P1 refuses a duplicate itself.
        Err(_) => return Ok(None),
    };

    let mut entries = versions.into_iter().map(|own| own.entry);
    match entries.find(|known| {
        known.status == EntryStatus::Approved && sign_of_indexing(known) == sign_of_indexing(ours)
    }) {
        Some(entry) => Ok(Some(Indexed {
            entry,
            already_there: true,
        })),
        None => Err(Cause::AlreadyIndexed.in_field(Field::UniqueId)),
    }
}

async fn submit(
    job: &Job,
    write: &Write,
    submitter: &Submitter,
    form: &IndexForm,
    prepared: &Prepared,
) -> Result<DocumentEntry> {
    let p1 = &write.call;
    let Prepared {
        patient,
        entry,
        bytes,
        ..
    } = prepared;

    let mut submission = Submission::new(entry.clone());
    if let Some(related) = &form.related {
        submission.relation = Some(relation(p1, patient, related).await?);
    }
    if let Some(title) = optional(&form.folder) {
        submission.folder = Some(folder(p1, patient, title).await?);
    }

    let sign = sign_of_indexing(entry);
    match entry
        .repository
        .as_ref()
        .filter(|_| form.store && !bytes.is_empty())
    {
        Some(id) => {
            let repository = storing_address(job, p1, id).await?;
            let request = || {
                p1.client.provide_document(
                    &p1.caller,
                    patient,
                    submitter,
                    &submission,
                    &repository,
                    bytes,
                )
            };

            let stored = registry::send_once(write, patient, &entry.unique_id, sign, request).await;
            stored.map_err(|error| repositories::as_repository_failure(error, &repository))?;
        }
        None => {
            let request = || {
                p1.client
                    .register_document(&p1.caller, patient, submitter, &submission)
            };
            registry::send_once(write, patient, &entry.unique_id, sign, request).await?;
        }
    }

    let note = format::last_repository(job.environment());
    let repository = entry.repository.clone();
    write.then_change(move |db| db.change_note(&note, |last| *last = repository));

    Ok(submission.entry)
}

async fn relation(
    p1: &Call,
    patient: &Identifier,
    related: &RelatedDocument,
) -> Result<EarlierEntry> {
    let (RelatedDocument::Replaces(unique_id) | RelatedDocument::Appends(unique_id)) = related;
    let earlier = current_entry(p1, Some(patient), unique_id.trim()).await;
    let id = earlier
        .map_err(|error| error.in_field(Field::Related))?
        .entry
        .id;

    Ok(match related {
        RelatedDocument::Replaces(_) => EarlierEntry::Replaced(id),
        RelatedDocument::Appends(_) => EarlierEntry::AppendedTo(id),
    })
}

/// The patient's folder with this title, or a new one.
async fn folder(p1: &Call, patient: &Identifier, title: String) -> Result<FolderChoice> {
    let folders = p1.client.get_all(&p1.caller, patient).await?.folders;
    let wanted = Some(fold(&title));

    let existing = folders
        .into_iter()
        .find(|folder| folder.title.as_deref().map(fold) == wanted);
    Ok(existing.map_or(FolderChoice::New { title }, FolderChoice::Existing))
}

/// The profile's address for storing, or else the one that others fetch from.
async fn storing_address(job: &Job, p1: &Call, id: &str) -> Result<Repository> {
    match Repository::for_storing(id, p1.client.profile()) {
        Some(stated) => Ok(stated?),
        None => repositories::locate(job, &p1.client, id).await,
    }
}
