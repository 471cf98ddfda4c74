//! Where repositories are: the administrator's address book first, then P1's directory, which is
//! remembered for a day.

use std::collections::{BTreeMap, BTreeSet};

use jiff::{SignedDuration, Timestamp};
use p1_client::{Client, ErrorKind, Oid, Profile, repository::Repository};
use serde::Serialize;

use crate::{
    base::{Cause, Error, Field, Result},
    run::{Job, Permission, Session},
    station::journal::{Action, Entry},
    store::format,
};

const REMEMBERED: SignedDuration = SignedDuration::from_hours(24);

#[derive(Serialize, specta::Type)]
pub struct Repositories {
    /// The ids that P1 gave this clinic.
    pub own: BTreeSet<String>,
    /// Addresses by repository id, used instead of asking P1.
    pub address_book: BTreeMap<String, String>,
    /// Where the last document was indexed, which is offered for the next.
    pub last_used: Option<String>,
}

pub async fn list(session: &Session) -> Result<Repositories> {
    known(&session.start(Permission::Documents).await?).await
}

/// Changes the address book. With no address, the entry is removed.
pub async fn note_address(session: &Session, id: String, address: Option<String>) -> Result<()> {
    let entry = Entry::new(Action::ChangeSettings).on("address_book");
    let job = session.attempt(Permission::Administration, &entry).await?;
    let record = format::repositories(job.environment());
    let profile = job.config().environment.profile()?;

    job.change(entry, move |db| {
        let id = repository_id(&id)?;
        let mut known = db.get_or_default(&record)?;

        match address {
            Some(address) => {
                let repository = typed_repository(&id, &address, &profile)?;
                known.address_book.insert(id, repository.address().into())
            }
            None => known.address_book.remove(&id),
        };
        db.set(&record, &known)
    })
    .await
}

/// The clinic's repository id from P1; with `another`, a further one.
pub async fn register(session: &Session, another: bool) -> Result<String> {
    let entry = Entry::new(Action::ChangeRepository);
    let job = session.attempt(Permission::Administration, &entry).await?;
    let record = format::repositories(job.environment());

    job.write(entry, |write| async move {
        let client = &write.call.client;
        let registered = if another {
            write.send(None, client.register_another_repository()).await
        } else {
            write.send(None, client.register_repository()).await
        };
        let id = registered.map_err(|error| match error.p1() {
            Some(p1) if p1.outcome_unknown() => error.because(Cause::AnotherRepositoryUnknown),
            _ => error,
        })?;

        let own = id.clone();
        write.then_change(move |db| db.change(&record, |known| known.own.extend([own])));
        Ok(id)
    })
    .await
}

/// What P1 holds on a repository, as names and values.
pub async fn access_data(session: &Session, id: &str) -> Result<Vec<(String, String)>> {
    let job = session.start(Permission::Documents).await?;
    let id = repository_id(id)?;

    job.poll("repository_access_data", |p1| async move {
        Ok(p1.client.repository_access_data(&id).await?)
    })
    .await
}

/// Tells P1 the address of one of the clinic's repositories, keeping its other access data.
pub async fn publish_address(session: &Session, id: &str, address: &str) -> Result<()> {
    let entry = Entry::new(Action::ChangeRepository).on(id);
    let job = &session.attempt(Permission::Administration, &entry).await?;

    job.write(entry, |write| async move {
        let client = &write.call.client;
        let id = repository_id(id)?;
        let repository = typed_repository(&id, address, client.profile())?;

        let other_data = match client.repository_access_data(&id).await {
            Ok(data) => data,
            Err(error) if is_unreachable(&error) => return Err(error.into()),
            // The lookup is an assumed message, and P1 may not take it.
            Err(_) => Vec::new(),
        };
        forget_address(job, &id).await?;

        write
            .send(
                None,
                client.set_repository_address(&repository, &other_data),
            )
            .await
    })
    .await
}

pub(super) async fn known(job: &Job) -> Result<Repositories> {
    let environment = job.environment();

    job.look(move |db| {
        let stored = db.get_or_default(&format::repositories(environment))?;

        Ok(Repositories {
            own: stored.own,
            address_book: stored.address_book,
            last_used: db.note(&format::last_repository(environment))?,
        })
    })
    .await
}

pub(super) async fn locate(job: &Job, client: &Client, id: &str) -> Result<Repository> {
    let key = bare_oid(id);
    if let Some(address) = remembered_address(job, &key).await? {
        return Ok(Repository::new(id, &address, client.profile())?);
    }

    let unknown = Cause::RepositoryUnknown {
        repository: key.clone(),
    };
    let address = match client.repository_address(&key).await {
        Ok(address) => address.ok_or(unknown)?,
        Err(error) if is_unreachable(&error) => return Err(error.into()),
        Err(error) => return Err(Error::from(error).because(unknown)),
    };
    let repository = Repository::new(id, &address, client.profile())?;

    let cache = format::repository_cache(job.environment());
    let found = (repository.address().to_owned(), Timestamp::now());
    job.note(move |db| {
        db.change_note(&cache, |cache| {
            cache.retain(|_, (_, at)| is_fresh(*at));
            cache.insert(key, found);
        })
    })
    .await?;

    Ok(repository)
}

/// Asks P1 again after a failure. `None` unless the repository has moved.
pub(super) async fn relocate(
    job: &Job,
    client: &Client,
    id: &str,
    failed: &Repository,
) -> Option<Repository> {
    forget_address(job, id).await.ok()?;

    let found = locate(job, client, id).await.ok()?;
    (found != *failed).then_some(found)
}

pub(super) fn repository_id(text: &str) -> Result<String> {
    match text.parse::<Oid>() {
        Ok(id) => Ok(id.to_string()),
        Err(error) => Err(Error::from(error).in_field(Field::Repository)),
    }
}

/// Words a repository's failure as its own, since the usual causes speak of P1.
pub(super) fn as_repository_failure(error: Error, repository: &Repository) -> Error {
    let Some(p1) = error.p1() else {
        return error;
    };

    let was_asked = p1
        .exchange()
        .is_some_and(|sent| sent.url == repository.address());
    // A repository passes on what P1's registry said.
    let is_the_registrys = matches!(p1.kind(), ErrorKind::Registry(_));
    let says_more = matches!(
        error.cause(),
        Cause::OutcomeUnknown
            | Cause::ReplyOverLimit { .. }
            | Cause::RepositoryAddress { .. }
            | Cause::DiskFull
            | Cause::CannotWrite { .. }
    );
    if !was_asked || is_the_registrys || says_more {
        return error;
    }

    let words = format!("{p1} ({})", error.code());
    let address = repository.address().into();
    error
        .because(Cause::RepositoryFailed { address })
        .detail(words)
}

async fn remembered_address(job: &Job, key: &str) -> Result<Option<String>> {
    if let Some(address) = known(job).await?.address_book.remove(key) {
        return Ok(Some(address));
    }

    let cache = format::repository_cache(job.environment());
    let cached = job.look(move |db| db.note(&cache)).await?.remove(key);
    Ok(cached
        .filter(|(_, at)| is_fresh(*at))
        .map(|(address, _)| address))
}

async fn forget_address(job: &Job, id: &str) -> Result<()> {
    let cache = format::repository_cache(job.environment());
    let key = bare_oid(id);

    job.note(move |db| db.change_note(&cache, |cache| cache.retain(|id, _| *id != key)))
        .await
}

fn typed_repository(id: &str, address: &str, profile: &Profile) -> Result<Repository> {
    Repository::new(id, address, profile)
        .map_err(|_| Cause::BadRepositoryAddress.in_field(Field::Address))
}

fn bare_oid(id: &str) -> String {
    id.trim_start_matches("urn:oid:").into()
}

fn is_fresh(asked_at: Timestamp) -> bool {
    Timestamp::now().duration_since(asked_at).abs() < REMEMBERED
}

fn is_unreachable(error: &p1_client::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::Connection(_) | ErrorKind::Unavailable { .. }
    )
}
