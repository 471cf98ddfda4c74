//! Drives a workstation's lasting work, whoever is signed in and whether or not anyone is.

use std::{collections::HashMap, ops::Deref, sync::Arc, time::Duration};

use futures_util::future::BoxFuture;
use tokio::{
    sync::broadcast,
    task::{AbortHandle, JoinSet},
    time::sleep,
};

use super::{
    context::Context, job::Job, permission::Permission, person::Person, retry, stop::Stop,
};
use crate::{
    base::{Language, Result},
    station::workstation::Workstation,
    store::{
        Reader,
        format::{EnvironmentKind, Owner},
    },
};

/// How often the store is searched for work that another process has left.
const SEARCH_EVERY: Duration = Duration::from_secs(10);
/// Keeps work that reports success, and yet is still waiting, from spinning.
const PAUSE_AFTER_SUCCESS: Duration = Duration::from_millis(200);

/// One kind of work that outlives a sign-in and a process.
pub(crate) struct LastingWork {
    /// The stored kind, by which [`Context::wake_supervisor`] names it.
    pub(crate) kind: &'static str,
    /// The ids of the pieces that are unfinished.
    pub(crate) waiting: fn(&Reader<'_>, EnvironmentKind) -> Result<Vec<i64>>,
    /// Takes one piece as far as it will go. After an error it is tried again.
    pub(crate) advance: fn(Unattended, i64) -> BoxFuture<'static, Result<()>>,
}

/// The context of one try. It has no person until the work names its owner.
pub(crate) struct Unattended(Context);

/// It works until it is dropped.
pub(crate) struct Supervisor {
    _task: JoinSet<()>,
}

impl Supervisor {
    pub(crate) fn start(station: Workstation, kinds: &'static [LastingWork]) -> Self {
        let mut task = JoinSet::new();
        task.spawn(supervise(station, kinds));

        Self { _task: task }
    }
}

impl Unattended {
    /// A job in the owner's name, if their account still allows it. Each step checks that again.
    pub(crate) async fn resume(&self, owner: &Owner, permission: Permission) -> Result<Job> {
        let owner = owner.clone();
        let person = self.look(move |db| Person::of(&owner, db)).await?;

        Job::start(self.0.clone(), Arc::new(person), permission).await
    }

    async fn fix(station: &Workstation) -> Result<Self> {
        let context = Context::fix(station, Language::default(), Stop::default());
        context.await.map(Self)
    }

    async fn waiting(&self, work: &'static LastingWork) -> Result<Vec<i64>> {
        let environment = self.environment();
        self.look(move |db| (work.waiting)(db, environment)).await
    }
}

impl Deref for Unattended {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.0
    }
}

async fn supervise(station: Workstation, kinds: &'static [LastingWork]) {
    let mut placed = station.placed_work().subscribe();
    let mut followers = JoinSet::new();
    let mut followed: HashMap<(&str, i64), AbortHandle> = HashMap::new();

    loop {
        followed.retain(|_, follower| !follower.is_finished());

        // A store that fails now is searched again shortly.
        for (work, id) in all_waiting(&station, kinds).await.unwrap_or_default() {
            followed
                .entry((work.kind, id))
                .or_insert_with(|| followers.spawn(follow(station.clone(), work, id)));
        }

        tokio::select! {
            _ = placed.recv() => {}
            // One that panicked waits for the next search, or it would be restarted without end.
            Some(Ok(())) = followers.join_next() => {}
            () = sleep(SEARCH_EVERY) => {}
        }
    }
}

async fn all_waiting(
    station: &Workstation,
    kinds: &'static [LastingWork],
) -> Result<Vec<(&'static LastingWork, i64)>> {
    station.close_abandoned_entries().await?;
    let unattended = Unattended::fix(station).await?;

    let mut waiting = Vec::new();
    for work in kinds {
        let ids = unattended.waiting(work).await?;
        waiting.extend(ids.into_iter().map(|id| (work, id)));
    }
    Ok(waiting)
}

/// Tries one piece of work until it no longer waits.
async fn follow(station: Workstation, work: &'static LastingWork, id: i64) {
    let mut failures = 0;

    loop {
        let mut placed = station.placed_work().subscribe();

        match try_once(&station, work, id).await {
            Ok(()) => return sleep(PAUSE_AFTER_SUCCESS).await,
            Err(_) => failures += 1,
        }

        // New work of the same kind is a sign that someone is waiting for it.
        let woken = until_placed(&mut placed, work.kind);
        let _ = tokio::time::timeout(retry::pause_after(failures), woken).await;
    }
}

async fn try_once(station: &Workstation, work: &'static LastingWork, id: i64) -> Result<()> {
    let unattended = Unattended::fix(station).await?;
    if !unattended.waiting(work).await?.contains(&id) {
        return Ok(());
    }

    (work.advance)(unattended, id).await
}

async fn until_placed(placed: &mut broadcast::Receiver<&'static str>, kind: &str) {
    while placed.recv().await.is_ok_and(|other| other != kind) {}
}
