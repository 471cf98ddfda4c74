//! Fetching documents. The audit message is on disk before the document is handed to anyone.

use std::collections::BTreeMap;

use futures_util::future::try_join_all;
use p1_client::{
    Caller, Client, Identifier,
    repository::{Repository, Retrieval, Retrieved, Server},
    xds::{Availability, DocumentEntry, EntryStatus, Search},
};

use super::{Access, Document, repositories::blame};
use crate::{Cause, Error, Job, Result, Session, journal::Action};

/// A document whose size and hash match its index.
pub struct Fetched {
    pub entry: DocumentEntry,
    pub server: Option<Server>,
    pub document: Document,
}

impl Session {
    /// One result for each id, in order. Each repository is asked once, and all of them at the same time.
    pub async fn fetch_documents(
        &self,
        patient: &Identifier,
        access: &Access,
        unique_ids: &[String],
    ) -> Result<Vec<Result<Fetched>>> {
        let (purpose, deed) = access.claim(Action::FetchDocument, patient)?;
        // The index is asked again, so that the hash is P1's word and the access is current.
        let lookup = access
            .claim(Action::SearchDocuments, patient)?
            .1
            .on(unique_ids.join(" "));
        let (client, caller, found) = self
            .call(Job::Documents, lookup, |client, caller| async move {
                let caller = caller.for_purpose(purpose);
                let found = client.get_documents(&caller, patient, unique_ids).await?;
                Ok((client, caller, found))
            })
            .await?;
        let mut results = Vec::new();
        let mut by_repository = BTreeMap::<String, (Vec<usize>, Vec<DocumentEntry>)>::new();
        for (at, unique_id) in unique_ids.iter().enumerate() {
            match fetchable(&found, unique_id, patient) {
                Ok((repository, entry)) => by_repository
                    .entry(repository)
                    .or_default()
                    .extend([(at, entry)]),
                Err(error) => results.push((at, Err(error))),
            }
        }
        // As each repository answers, so that a fetch cancelled halfway still shows what was received.
        let journalled = |results: Vec<(usize, Result<Fetched>)>| {
            self.station().store().write(|db| {
                results.iter().try_for_each(|(at, result)| {
                    deed.clone().on(&unique_ids[*at]).append(
                        db,
                        Some(self),
                        result.as_ref().map(drop),
                    )
                })
            })?;
            Ok::<_, Error>(results)
        };
        let mut results = journalled(results)?;
        let (client, caller, journalled) = (&client, &caller, &journalled);
        let fetching = by_repository
            .into_iter()
            .map(|(id, (places, entries))| async move {
                let documents = self
                    .fetch_from(client, caller, patient, &id, &entries)
                    .await
                    .unwrap_or_else(|error| {
                        self.station()
                            .keep_failure(Action::FetchDocument.name(), &error);
                        places.iter().map(|_| Err(error.clone())).collect()
                    });
                journalled(places.into_iter().zip(documents).collect())
            });
        results.extend(try_join_all(fetching).await?.into_iter().flatten());
        results.sort_by_key(|(at, _)| *at);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }

    async fn fetch_from(
        &self,
        client: &Client,
        caller: &Caller,
        patient: &Identifier,
        id: &str,
        entries: &[DocumentEntry],
    ) -> Result<Vec<Result<Fetched>>> {
        let retrieve = async |from: &Repository| {
            let retrieval = client
                .retrieve(caller, patient, from, entries, &tempfile::tempfile)
                .await;
            retrieval.map_err(|error| blame(error.into(), from))
        };
        let repository = self.locate(client, id).await?;
        let Retrieval {
            documents, server, ..
        } = match retrieve(&repository).await {
            Ok(retrieval) => retrieval,
            Err(error) => {
                retrieve(&self.relocate(client, id, &repository).await.ok_or(error)?).await?
            }
        };
        self.queue_audit(
            documents
                .iter()
                .filter_map(|document| document.audit.clone()),
        )?;
        let fetched = |(entry, Retrieved { content, .. }): (&DocumentEntry, _)| {
            Ok(Fetched {
                document: Document::fetched(content?, entry, patient),
                entry: entry.clone(),
                server: server.clone(),
            })
        };
        Ok(entries.iter().zip(documents).map(fetched).collect())
    }
}

/// The current version of the entry, or the last one of a document that was replaced, with its repository.
fn fetchable(
    found: &Search,
    unique_id: &str,
    patient: &Identifier,
) -> Result<(String, DocumentEntry)> {
    let versions = found.documents.iter().filter(|entry| {
        entry.unique_id == unique_id && entry.patient.as_ref().is_none_or(|id| id.is(patient))
    });
    let entry = versions
        .max_by_key(|entry| (entry.status == EntryStatus::Approved, entry.version))
        .ok_or(if found.incomplete {
            Cause::DocumentsWithheld
        } else {
            Cause::DocumentNotFound
        })?;
    match (&entry.repository, entry.availability) {
        (Some(repository), Availability::Online) => Ok((repository.clone(), entry.clone())),
        _ => {
            let custodian = entry
                .authors
                .iter()
                .flat_map(|author| &author.institutions)
                .find_map(|institution| institution.name.clone());
            Err(Cause::DocumentOffline {
                custodian: custodian.unwrap_or("?".into()),
            }
            .into())
        }
    }
}
