//! Fetching documents. The audit message is on disk before the document is handed to anyone.

use std::collections::BTreeMap;

use futures_util::future::join_all;
use okienko_scratch::ScratchFile;
use p1_client::{
    Identifier,
    repository::{Repository, Retrieval, Server},
    xds::{Availability, DocumentEntry, EntryStatus, Search},
};

use super::{Access, Document};
use crate::{
    base::{Cause, Result},
    jobs::{audit, repositories},
    run::{Call, Job, Permission, Session},
    station::journal::Action,
};

/// A document whose size and hash match its index.
pub struct Fetched {
    pub entry: DocumentEntry,
    pub server: Option<Server>,
    pub document: Document,
}

/// What is wanted from one repository.
#[derive(Default)]
struct Wanted {
    /// Each entry's place among the ids that were asked for.
    positions: Vec<usize>,
    entries: Vec<DocumentEntry>,
}

/// One result for each id, in order. Each repository is asked once, and all of them at the same time.
pub async fn fetch(
    session: &Session,
    patient: &Identifier,
    access: &Access,
    unique_ids: &[String],
) -> Result<Vec<Result<Fetched>>> {
    let purpose = access.purpose()?;
    let lookup = access
        .entry(Action::SearchDocuments, patient)?
        .on(unique_ids.join(" "));
    let job = &session.attempt(Permission::Documents, &lookup).await?;

    // The index is asked again, so that the hash is P1's word and the access is current.
    let looking_up = job.read(lookup, |p1| async move {
        let p1 = p1.for_purpose(purpose);
        Ok(p1
            .client
            .get_documents(&p1.caller, patient, unique_ids)
            .await?)
    });
    let found = looking_up.await?;

    let mut results = BTreeMap::new();
    let mut refusals = Vec::new();
    let mut by_repository = BTreeMap::<String, Wanted>::new();
    for (position, unique_id) in unique_ids.iter().enumerate() {
        match fetchable(&found, unique_id, patient) {
            Ok((repository, entry)) => {
                let wanted = by_repository.entry(repository).or_default();
                wanted.positions.push(position);
                wanted.entries.push(entry);
            }
            Err(cause) => {
                let entry = access.entry(Action::FetchDocument, patient)?.on(unique_id);
                refusals.push((job.line(&entry), Err(cause.code())));
                results.insert(position, Err(cause.into()));
            }
        }
    }
    job.conclude(refusals, |_| Ok(())).await?;

    let fetching = by_repository
        .iter()
        .map(|(id, wanted)| fetch_from(job, patient, access, id, &wanted.entries));
    for (wanted, documents) in by_repository.values().zip(join_all(fetching).await) {
        results.extend(wanted.positions.iter().copied().zip(documents?));
    }
    Ok(results.into_values().collect())
}

async fn fetch_from(
    job: &Job,
    patient: &Identifier,
    access: &Access,
    repository: &str,
    entries: &[DocumentEntry],
) -> Result<Vec<Result<Fetched>>> {
    let purpose = access.purpose()?;
    let fetching = access.entry(Action::FetchDocument, patient)?;
    let journalled: Vec<_> = entries
        .iter()
        .map(|entry| fetching.clone().on(&entry.unique_id))
        .collect();

    job.read_each(&journalled, |p1| async move {
        let retrieval =
            retrieve(job, &p1.for_purpose(purpose), patient, repository, entries).await?;

        let messages = retrieval
            .documents
            .iter()
            .filter_map(|document| document.audit.clone());
        audit::queue(job, messages.collect()).await?;

        let fetched = entries
            .iter()
            .zip(retrieval.documents)
            .map(|(entry, retrieved)| {
                Ok(Fetched {
                    document: Document::fetched(retrieved.content?, entry, patient),
                    entry: entry.clone(),
                    server: retrieval.server.clone(),
                })
            });
        Ok(fetched.collect())
    })
    .await
}

/// After a failure it asks P1 whether the repository has moved, and then tries there.
async fn retrieve(
    job: &Job,
    p1: &Call,
    patient: &Identifier,
    id: &str,
    entries: &[DocumentEntry],
) -> Result<Retrieval<ScratchFile>> {
    let repository = repositories::locate(job, &p1.client, id).await?;

    let error = match retrieve_at(p1, patient, &repository, entries).await {
        Ok(retrieval) => return Ok(retrieval),
        Err(error) => error,
    };

    let moved = repositories::relocate(job, &p1.client, id, &repository)
        .await
        .ok_or(error)?;
    retrieve_at(p1, patient, &moved, entries).await
}

async fn retrieve_at(
    p1: &Call,
    patient: &Identifier,
    repository: &Repository,
    entries: &[DocumentEntry],
) -> Result<Retrieval<ScratchFile>> {
    let retrieval = p1
        .client
        .retrieve(&p1.caller, patient, repository, entries, &ScratchFile::new)
        .await;

    retrieval.map_err(|error| repositories::as_repository_failure(error.into(), repository))
}

/// The current version of the entry, or the last one of a document that was replaced, with its repository.
fn fetchable(
    found: &Search,
    unique_id: &str,
    patient: &Identifier,
) -> Result<(String, DocumentEntry), Cause> {
    let is_theirs = |entry: &DocumentEntry| entry.patient.as_ref().is_none_or(|id| id.is(patient));
    let latest = found
        .documents
        .iter()
        .filter(|entry| entry.unique_id == unique_id && is_theirs(entry))
        .max_by_key(|entry| (entry.status == EntryStatus::Approved, entry.version));

    let entry = match latest {
        Some(entry) => entry,
        None if found.incomplete => return Err(Cause::DocumentsWithheld),
        None => return Err(Cause::DocumentNotFound),
    };
    if let (Some(repository), Availability::Online) = (&entry.repository, entry.availability) {
        return Ok((repository.clone(), entry.clone()));
    }

    let mut institutions = entry.authors.iter().flat_map(|author| &author.institutions);
    let custodian = institutions.find_map(|institution| institution.name.clone());
    Err(Cause::DocumentOffline {
        custodian: custodian.unwrap_or("?".into()),
    })
}
