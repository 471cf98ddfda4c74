use futures_util::{StreamExt, stream};
use p1_client::{
    Caller, Client, ConnectionFailure, ErrorKind, Identifier,
    xds::{Filter, Search},
};
use serde::Deserialize;

use super::{Access, dictionary::class_name};
use crate::{Job, Progress, Result, Session, journal::Action, text};

const BATCH: usize = 100;
const BATCHES_AT_ONCE: usize = 3;

#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct SearchRequest {
    /// Days of creation, inclusive. Empty for no bound.
    pub from: String,
    pub to: String,
    /// Also earlier versions, replaced and cancelled entries, folders and relations.
    pub history: bool,
}

impl Session {
    /// Newest first. `progress` is heard only when the registry is too slow and entries come in batches.
    pub async fn search_documents(
        &self,
        patient: &Identifier,
        access: &Access,
        request: &SearchRequest,
        progress: impl Fn(Progress),
    ) -> Result<Search> {
        let (purpose, deed) = access.claim(Action::SearchDocuments, patient)?;
        let mut filter = Filter::default();
        (filter.created_from, filter.created_to) = text::period(&request.from, &request.to)?;
        filter.include_deprecated = request.history;
        let mut search = self
            .call(Job::Documents, deed, |client, caller| async move {
                let caller = caller.for_purpose(purpose);
                let found = if request.history {
                    client
                        .get_all(&caller, patient)
                        .await
                        .map(|search| within(search, &filter))
                } else {
                    client.find_documents(&caller, patient, &filter).await
                };
                match found {
                    Err(error) if is_overload(&error) => {
                        in_batches(&client, &caller, patient, &filter, progress).await
                    }
                    found => Ok(found?),
                }
            })
            .await?;
        for class in search
            .documents
            .iter_mut()
            .filter_map(|entry| entry.class.as_mut())
        {
            if let Some(name) =
                class_name(&class.code).filter(|name| class.name.as_deref() != Some(name))
            {
                class.name = Some(name.into());
            }
        }
        search.documents.sort_by(|left, right| {
            (&right.created, right.version).cmp(&(&left.created, left.version))
        });
        Ok(search)
    }
}

/// GetAll takes no dates. An entry with no date, or with only a year or a month that may fit, stays.
fn within(mut search: Search, filter: &Filter) -> Search {
    let [from, to] =
        [filter.created_from, filter.created_to].map(|day| day.map(|day| day.to_string()));
    search.documents.retain(|entry| {
        let day = entry
            .created
            .as_deref()
            .unwrap_or_default()
            .split('T')
            .next()
            .unwrap_or_default();
        from.as_ref()
            .is_none_or(|from| day >= from.as_str() || from.starts_with(day))
            && to.as_ref().is_none_or(|to| day <= to.as_str())
    });
    search
}

async fn in_batches(
    client: &Client,
    caller: &Caller,
    patient: &Identifier,
    filter: &Filter,
    progress: impl Fn(Progress),
) -> Result<Search> {
    let mut search = client.find_references(caller, patient, filter).await?;
    let references = std::mem::take(&mut search.references);
    let batches: Vec<Vec<String>> = references.chunks(BATCH).map(<[String]>::to_vec).collect();
    let mut batches = stream::iter(batches)
        .map(|ids| async move { client.get_entries(caller, patient, &ids).await })
        .buffered(BATCHES_AT_ONCE);
    while let Some(batch) = batches.next().await.transpose()? {
        search.incomplete |= batch.incomplete;
        search.warnings.extend(batch.warnings);
        search.documents.extend(batch.documents);
        progress(Progress {
            done: search.documents.len() as u64,
            total: Some(references.len() as u64),
        });
    }
    Ok(search)
}

fn is_overload(error: &p1_client::Error) -> bool {
    match error.kind() {
        ErrorKind::Connection(ConnectionFailure::TimedOut)
        | ErrorKind::Unavailable {
            status: 408 | 504, ..
        } => true,
        ErrorKind::Registry(errors) => errors.iter().any(|error| {
            [
                "XDSTooManyResults",
                "XDSRegistryBusy",
                "XDSRegistryOutOfResources",
            ]
            .contains(&error.code.as_str())
        }),
        ErrorKind::Fault { reason, .. } => ["timeout", "timed out"]
            .iter()
            .any(|word| reason.to_lowercase().contains(word)),
        _ => false,
    }
}
