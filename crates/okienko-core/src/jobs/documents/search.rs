//! Searching P1's index for one patient's documents.

use futures_util::{StreamExt, stream};
use p1_client::{
    ConnectionFailure, ErrorKind, Identifier,
    xds::{DocumentEntry, Filter, Search},
};
use serde::Deserialize;

use super::Access;
use crate::{
    base::{Result, patient, progress::Progress, text::Period},
    jobs::dictionary::class_name,
    run::{Call, Permission, Session},
    station::journal::Action,
};

const BATCH: usize = 100;
const BATCHES_AT_ONCE: usize = 3;
const OVERLOAD_CODES: [&str; 3] = [
    "XDSTooManyResults",
    "XDSRegistryBusy",
    "XDSRegistryOutOfResources",
];

#[derive(Debug, Clone, Default, Deserialize, specta::Type)]
pub struct SearchRequest {
    /// Days of creation, inclusive. Empty for no bound.
    pub from: String,
    pub to: String,
    /// Also earlier versions, replaced and cancelled entries, folders and relations.
    pub history: bool,
}

pub struct Found {
    /// Newest first.
    pub search: Search,
    /// The ids of the entries that name another patient than the one searched for.
    pub strangers: Vec<String>,
}

/// `progress` is heard only when the registry is too slow and entries come in batches.
pub async fn search(
    session: &Session,
    patient: &Identifier,
    access: &Access,
    request: &SearchRequest,
    progress: impl Fn(Progress),
) -> Result<Found> {
    let purpose = access.purpose()?;
    let filter = request.to_filter()?;
    let entry = access.entry(Action::SearchDocuments, patient)?;
    let job = session.attempt(Permission::Documents, &entry).await?;

    let searching = job.read(entry, |p1| async move {
        let p1 = p1.for_purpose(purpose);

        match at_once(&p1, patient, &filter).await {
            Err(error) if is_overload(&error) => in_batches(&p1, patient, &filter, progress).await,
            found => Ok(found?),
        }
    });
    let mut search = searching.await?;

    name_classes(&mut search.documents);
    search
        .documents
        .sort_by(|left, right| (&right.created, right.version).cmp(&(&left.created, left.version)));

    let strangers = search
        .documents
        .iter()
        .filter(|entry| patient::entry_names_another(entry, patient));
    Ok(Found {
        strangers: strangers.map(|entry| entry.id.clone()).collect(),
        search,
    })
}

impl SearchRequest {
    fn to_filter(&self) -> Result<Filter> {
        let period = Period::parse(&self.from, &self.to)?;

        let mut filter = Filter::default();
        filter.created_from = period.from;
        filter.created_to = period.to;
        filter.include_deprecated = self.history;
        Ok(filter)
    }
}

async fn at_once(
    p1: &Call,
    patient: &Identifier,
    filter: &Filter,
) -> Result<Search, p1_client::Error> {
    if !filter.include_deprecated {
        return p1.client.find_documents(&p1.caller, patient, filter).await;
    }

    // GetAll takes no dates.
    let mut search = p1.client.get_all(&p1.caller, patient).await?;
    search
        .documents
        .retain(|entry| may_be_within(entry, filter));
    Ok(search)
}

/// An entry with no date, or with only a year or a month that may fit, counts as within. The
/// registry's dates are ISO 8601 of any precision, which sorts as text.
fn may_be_within(entry: &DocumentEntry, filter: &Filter) -> bool {
    let created = entry.created.as_deref().unwrap_or_default();
    let day = created.split('T').next().unwrap_or_default();

    let first_day = filter.created_from.map(|day| day.to_string());
    let last_day = filter.created_to.map(|day| day.to_string());
    let is_late_enough =
        first_day.is_none_or(|first| day >= first.as_str() || first.starts_with(day));
    let is_early_enough = last_day.is_none_or(|last| day <= last.as_str());

    is_late_enough && is_early_enough
}

async fn in_batches(
    p1: &Call,
    patient: &Identifier,
    filter: &Filter,
    progress: impl Fn(Progress),
) -> Result<Search> {
    let mut search = p1
        .client
        .find_references(&p1.caller, patient, filter)
        .await?;
    let references = std::mem::take(&mut search.references);
    let total = Some(references.len() as u64);

    let batches: Vec<Vec<String>> = references.chunks(BATCH).map(<[String]>::to_vec).collect();
    let mut batches = stream::iter(batches)
        .map(|ids| async move { p1.client.get_entries(&p1.caller, patient, &ids).await })
        .buffered(BATCHES_AT_ONCE);

    while let Some(batch) = batches.next().await.transpose()? {
        search.incomplete |= batch.incomplete;
        search.warnings.extend(batch.warnings);
        search.documents.extend(batch.documents);

        let done = search.documents.len() as u64;
        progress(Progress { done, total });
    }
    Ok(search)
}

/// Gives the classes that we know their proper names, whatever the sender called them.
fn name_classes(entries: &mut [DocumentEntry]) {
    for class in entries.iter_mut().filter_map(|entry| entry.class.as_mut()) {
        if let Some(name) = class_name(&class.code)
            && class.name.as_deref() != Some(name)
        {
            class.name = Some(name.into());
        }
    }
}

fn is_overload(error: &p1_client::Error) -> bool {
    match error.kind() {
        ErrorKind::Connection(ConnectionFailure::TimedOut)
        | ErrorKind::Unavailable {
            status: 408 | 504, ..
        } => true,
        ErrorKind::Registry(errors) => errors
            .iter()
            .any(|error| OVERLOAD_CODES.contains(&error.code.as_str())),
        ErrorKind::Fault { reason, .. } => {
            let reason = reason.to_lowercase();
            reason.contains("timeout") || reason.contains("timed out")
        }
        _ => false,
    }
}
