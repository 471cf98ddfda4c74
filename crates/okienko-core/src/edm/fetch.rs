//! Fetching documents. The audit message is on disk before the document is handed to anyone.

use std::{collections::BTreeMap, fs::File};

use futures_util::future::join_all;
use p1_client::{
    Caller, Client, Identifier,
    repository::{Repository, Retrieved, Server},
    xds::{Availability, DocumentEntry, EntryStatus, Search},
};

use super::{Access, Document, audit};
use crate::{Cause, Error, Event, Job, Result, Session, journal::Action};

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
        let lookup = access.claim(Action::SearchDocuments, patient)?.1.on(unique_ids.join(" "));
        let (client, caller, found) = self
            .call(Job::Documents, lookup, |client, caller| async move {
                let caller = caller.for_purpose(purpose);
                let found = client.get_documents(&caller, patient, unique_ids).await?;
                Ok((client, caller, found))
            })
            .await?;
        let mut results: Vec<Result<Fetched>> = Vec::new();
        let mut by_repository = BTreeMap::<String, Vec<(usize, DocumentEntry)>>::new();
        for (at, unique_id) in unique_ids.iter().enumerate() {
            match fetchable(&found, unique_id, patient) {
                Ok((repository, entry)) => {
                    by_repository.entry(repository).or_default().push((at, entry));
                    results.push(Err(Cause::Cancelled.into()));
                }
                Err(error) => results.push(Err(error)),
            }
        }
        let fetching =
            by_repository.iter().map(|(id, wanted)| self.fetch_from(&client, &caller, patient, id, wanted));
        for (at, result) in join_all(fetching).await.into_iter().flatten() {
            results[at] = result;
        }
        self.station().store().write(|db| {
            unique_ids.iter().zip(&results).try_for_each(|(id, result)| {
                deed.clone().on(id).append(db, Some(self), result.as_ref().map(drop))
            })
        })?;
        Ok(results)
    }

    async fn fetch_from(
        &self,
        client: &Client,
        caller: &Caller,
        patient: &Identifier,
        id: &str,
        wanted: &[(usize, DocumentEntry)],
    ) -> Vec<(usize, Result<Fetched>)> {
        let entries: Vec<DocumentEntry> = wanted.iter().map(|(_, entry)| entry.clone()).collect();
        let retrieval = async {
            let retrieve = async |from: &Repository| {
                client.retrieve(caller, patient, from, &entries, &tempfile::tempfile).await
            };
            let repository = self.locate(client, id).await?;
            let retrieval = match retrieve(&repository).await {
                Ok(retrieval) => retrieval,
                Err(error) => match self.relocate(client, id, &repository).await {
                    Some(moved) => retrieve(&moved).await?,
                    None => return Err(error.into()),
                },
            };
            let messages = retrieval.documents.iter().filter_map(|document| document.audit.clone());
            self.station()
                .store()
                .write(|db| messages.into_iter().try_for_each(|message| audit::enqueue(db, message)))?;
            self.station().announce(Event::AuditQueued);
            Ok::<_, Error>(retrieval)
        };
        match retrieval.await {
            Ok(retrieval) => {
                let fetched =
                    |((at, entry), Retrieved { content, .. }): (&(usize, DocumentEntry), Retrieved<File>)| {
                        let whole = |file| Fetched {
                            entry: entry.clone(),
                            server: retrieval.server.clone(),
                            document: Document::new(
                                file,
                                entry.title.clone().unwrap_or_else(|| entry.unique_id.clone()),
                                Some(patient.clone()),
                            ),
                        };
                        (*at, content.map(whole).map_err(Error::from))
                    };
                wanted.iter().zip(retrieval.documents).map(fetched).collect()
            }
            Err(error) => {
                self.station().keep_failure(Action::FetchDocument.name(), &error);
                wanted.iter().map(|(at, _)| (*at, Err(error.clone()))).collect()
            }
        }
    }
}

/// The current version of the entry, or the last one of a document that was replaced, with its repository.
fn fetchable(found: &Search, unique_id: &str, patient: &Identifier) -> Result<(String, DocumentEntry)> {
    let versions = found.documents.iter().filter(|entry| {
        entry.unique_id == unique_id && entry.patient.as_ref().is_none_or(|id| id.is(patient))
    });
    let entry = versions
        .max_by_key(|entry| (entry.status == EntryStatus::Approved, entry.version))
        .ok_or(if found.incomplete { Cause::DocumentsWithheld } else { Cause::DocumentNotFound })?;
    match (&entry.repository, entry.availability) {
        (Some(repository), Availability::Online) => Ok((repository.clone(), entry.clone())),
        _ => {
            let custodian = entry
                .authors
                .iter()
                .flat_map(|author| &author.institutions)
                .find_map(|institution| institution.name.clone());
            Err(Cause::DocumentOffline { custodian: custodian.unwrap_or("?".into()) }.into())
        }
    }
}
