//! Where repositories are: the administrator's address book first, then P1's directory, remembered for a day.

use std::collections::{BTreeMap, BTreeSet};

use jiff::{SignedDuration, Timestamp};
use p1_client::{Client, ErrorKind, Oid, Profile, repository::Repository};
use serde::{Deserialize, Serialize};

use crate::{
    Cause, Error, Job, Result, Session,
    home::Records,
    journal::{Action, Deed},
};

const RECORD: &str = "repositories";
const CACHE: &str = "repository_cache";
const REMEMBERED: SignedDuration = SignedDuration::from_hours(24);

type Cache = BTreeMap<String, (String, Timestamp)>;

#[derive(Default, Serialize, Deserialize, specta::Type)]
pub struct Repositories {
    /// The ids that P1 gave this clinic.
    pub own: BTreeSet<String>,
    /// Addresses by repository id, used instead of asking P1.
    pub address_book: BTreeMap<String, String>,
    /// Where the last document was indexed, which is offered for the next.
    pub last_used: Option<String>,
}

impl Session {
    pub fn repositories(&self) -> Result<Repositories> {
        self.allow(Job::Documents)?;
        let name = self.in_environment(RECORD)?;
        self.station()
            .store()
            .read(|db| db.record_or_default(&name))
    }

    /// With no address, the entry is removed.
    pub fn note_repository_address(&self, id: &str, address: Option<&str>) -> Result<()> {
        self.act(
            Job::Administration,
            Deed::new(Action::ChangeSettings).on("address_book"),
            || {
                let id = repository_id(id)?;
                let profile = self.station().config()?.environment.profile()?;
                let address = address
                    .map(|address| typed_repository(&id, address, &profile))
                    .transpose()?;
                self.change_repositories(|known| match address {
                    Some(repository) => {
                        drop(known.address_book.insert(id, repository.address().into()))
                    }
                    None => drop(known.address_book.remove(&id)),
                })
            },
        )
    }

    /// The clinic's repository id from P1; with `another`, a further one.
    pub async fn register_repository(&self, another: bool) -> Result<String> {
        let registering = self.call(
            Job::Administration,
            Deed::new(Action::ChangeRepository),
            |client, _| async move {
                let registered = if another {
                    client.register_another_repository().await
                } else {
                    client.register_repository().await
                };
                registered.map_err(|error| {
                    if error.outcome_unknown() {
                        Error::from(error).because(Cause::AnotherRepositoryUnknown)
                    } else {
                        error.into()
                    }
                })
            },
        );
        let id = registering.await?;
        self.change_repositories(|known| known.own.extend([id.clone()]))?;
        Ok(id)
    }

    /// What P1 holds on a repository, as names and values.
    pub async fn repository_access_data(&self, id: &str) -> Result<Vec<(String, String)>> {
        self.call_unjournalled(Job::Documents, "repository_access_data", |client, _| async move {
            Ok(client.repository_access_data(&repository_id(id)?).await?)
        })
        .await
    }

    /// Tells P1 the address of one of the clinic's repositories, keeping its other access data.
    pub async fn publish_repository_address(&self, id: &str, address: &str) -> Result<()> {
        self.call(
            Job::Administration,
            Deed::new(Action::ChangeRepository).on(id),
            |client, _| async move {
                let id = repository_id(id)?;
                let repository = typed_repository(&id, address, client.profile())?;
                let other = match client.repository_access_data(&id).await {
                    // The lookup is an assumed message, and P1 may not take it.
                    Err(error)
                        if !matches!(
                            error.kind(),
                            ErrorKind::Connection(_) | ErrorKind::Unavailable { .. }
                        ) =>
                    {
                        Vec::new()
                    }
                    found => found?,
                };
                client.set_repository_address(&repository, &other).await?;
                self.forget_address(&id)
            },
        )
        .await
    }

    pub(super) async fn locate(&self, client: &Client, id: &str) -> Result<Repository> {
        let key = id.trim_start_matches("urn:oid:");
        let (store, cache) = (self.station().store(), self.in_environment(CACHE)?);
        let is_fresh =
            |(_, at): &(String, Timestamp)| Timestamp::now().duration_since(*at).abs() < REMEMBERED;
        let cached = store
            .read(|db| db.record_or_default::<Cache>(&cache))?
            .remove(key)
            .filter(is_fresh)
            .map(|found| found.0);
        if let Some(address) = self.repositories()?.address_book.remove(key).or(cached) {
            return Ok(Repository::new(id, &address, client.profile())?);
        }
        let unknown = Cause::RepositoryUnknown {
            repository: key.into(),
        };
        let address = client
            .repository_address(key)
            .await
            .map_err(|error| match error.kind() {
                ErrorKind::Connection(_) | ErrorKind::Unavailable { .. } => error.into(),
                _ => Error::from(error).because(unknown.clone()),
            })?;
        let repository = Repository::new(id, &address.ok_or(unknown)?, client.profile())?;
        self.change_cache(|cache| {
            cache.retain(|_, entry| is_fresh(entry));
            cache.insert(key.into(), (repository.address().into(), Timestamp::now()));
        })?;
        Ok(repository)
    }

    /// Asks P1 again after a failure. `None` unless the repository has moved.
    pub(super) async fn relocate(
        &self,
        client: &Client,
        id: &str,
        failed: &Repository,
    ) -> Option<Repository> {
        self.forget_address(id).ok()?;
        self.locate(client, id)
            .await
            .ok()
            .filter(|found| found != failed)
    }

    fn forget_address(&self, id: &str) -> Result<()> {
        self.change_cache(|cache| drop(cache.remove(id.trim_start_matches("urn:oid:"))))
    }

    fn change_cache(&self, change: impl FnOnce(&mut Cache)) -> Result<()> {
        let name = self.in_environment(CACHE)?;
        self.station()
            .store()
            .write(|db| db.change_record(&name, change))
    }

    pub(super) fn change_repositories(&self, change: impl FnOnce(&mut Repositories)) -> Result<()> {
        let name = self.in_environment(RECORD)?;
        self.station()
            .store()
            .write(|db| db.change_record(&name, change))
    }
}

pub(super) fn repository_id(text: &str) -> Result<String> {
    Ok(text
        .parse::<Oid>()
        .map_err(|error| Error::from(error).in_field("repository"))?
        .to_string())
}

fn typed_repository(id: &str, address: &str, profile: &Profile) -> Result<Repository> {
    Repository::new(id, address, profile)
        .map_err(|_| Cause::BadRepositoryAddress.in_field("address"))
}

/// Words a repository's failure as its own, since the usual causes speak of P1.
pub(super) fn blame(error: Error, repository: &Repository) -> Error {
    // A repository passes on what P1's registry said.
    let own = error
        .p1()
        .filter(|cause| !matches!(cause.kind(), ErrorKind::Registry(_)));
    let is_theirs = own
        .and_then(p1_client::Error::exchange)
        .is_some_and(|exchange| exchange.url == repository.address());
    match error.cause() {
        Cause::OutcomeUnknown
        | Cause::ReplyOverLimit { .. }
        | Cause::RepositoryAddress { .. }
        | Cause::DiskFull
        | Cause::CannotWrite { .. } => error,
        _ if is_theirs => {
            let words = error
                .p1()
                .map(|cause| format!("{cause} ({})", error.code()))
                .unwrap_or_default();
            error
                .because(Cause::RepositoryFailed {
                    address: repository.address().into(),
                })
                .detail(words)
        }
        _ => error,
    }
}
