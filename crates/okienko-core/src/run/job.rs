//! The runner: the three kinds of work, and the promise that each keeps.

use std::{ops::Deref, pin::pin, sync::Arc};

use tokio::task::spawn_blocking;

use super::{
    call::{Call, Probe, Write},
    context::Context,
    local::Local,
    open_entries::OpenEntries,
    permission::Permission,
    person::Person,
    stop::Stop,
};
use crate::{
    base::{Cause, Error, Result},
    station::{
        journal::{Action, Entry, outcome_of},
        staff::{Member, Post},
        vault::Vault,
    },
    store::{
        Reader, Writer,
        format::{JournalLine, Owner},
    },
};

/// A person's permission to work, in a fixed [`Context`]. Their account is checked again at each step.
#[derive(Clone)]
pub(crate) struct Job {
    context: Context,
    person: Arc<Person>,
    permission: Permission,
}

impl Job {
    pub(super) async fn start(
        context: Context,
        person: Arc<Person>,
        permission: Permission,
    ) -> Result<Self> {
        let job = Self {
            context,
            person,
            permission,
        };

        job.check().await?;
        Ok(job)
    }

    /// A read from P1. It is on record before its request leaves, and it can be stopped.
    pub(crate) async fn read<T, F>(&self, entry: Entry, work: impl FnOnce(Call) -> F) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        let action = entry.action();
        self.perform(entry, self.observed_call(action.name(), work))
            .await
    }

    /// One read that has an entry, and a result, for each of several things.
    pub(crate) async fn read_each<T, F>(
        &self,
        entries: &[Entry],
        work: impl FnOnce(Call) -> F,
    ) -> Result<Vec<Result<T>>>
    where
        F: Future<Output = Result<Vec<Result<T>>>>,
    {
        let open = self.open(entries).await?;

        let reading = async { Box::pin(work(self.call().await?)).await };
        let results = match self.stop.unless_requested(reading).await {
            Ok(results) => results,
            Err(error) => {
                if let Some(entry) = entries.first() {
                    self.station
                        .keep_failure(entry.action().name(), &error)
                        .await;
                }
                entries.iter().map(|_| Err(error.clone())).collect()
            }
        };

        open.close(results.iter().map(outcome_of).collect()).await?;
        Ok(results)
    }

    /// A read that names no patient and is only a step of other work, such as asking whether a
    /// report is ready. It has no entry of its own.
    pub(crate) async fn poll<T, F>(
        &self,
        operation: &str,
        work: impl FnOnce(Call) -> F,
    ) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        self.check().await?;
        self.stop
            .unless_requested(self.observed_call(operation, work))
            .await
    }

    /// A write to P1. It can be stopped until it is sent. After that it runs to a known outcome, or
    /// is journalled as unknown, whatever ends the process.
    pub(crate) async fn write<T, F>(&self, entry: Entry, work: impl FnOnce(Write) -> F) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        let action = entry.action();
        let open = Arc::new(self.open(&[entry]).await?);

        let mut writing = pin!(self.observed_call(action.name(), |call| {
            work(Write {
                call,
                context: self.context.clone(),
                person: self.person.clone(),
                permission: self.permission,
                entries: open.clone(),
            })
        }));
        let finished = tokio::select! {
            result = &mut writing => Some(result),
            () = self.stop.requested() => None,
        };
        let result = match finished {
            Some(result) => result,
            None if open.has_write_left() => writing.await,
            None => Err(Cause::Cancelled.into()),
        };

        open.close(vec![outcome_of(&result)]).await?;
        result
    }

    /// A local change. One transaction holds it and its entry.
    pub(crate) async fn change<T: Send + 'static>(
        &self,
        entry: Entry,
        change: impl FnOnce(&Writer<'_>) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.locally(entry, |local| local.commit(change)).await
    }

    /// Local work that blocks, such as hashing or saving a file, and that may commit one change.
    pub(crate) async fn locally<T: Send + 'static>(
        &self,
        entry: Entry,
        work: impl FnOnce(&mut Local) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let context = self.context.clone();
        let line = self.line(&entry);
        let person = self.person.clone();
        let permission = self.permission;
        let admit = Arc::new(move |db: &Reader<'_>| person.check(permission, db));

        spawn_blocking(move || Local::run(context, line, admit, work)).await?
    }

    /// Work that neither calls P1 nor changes the store, such as printing. It is journalled as a read is.
    pub(crate) async fn perform<T>(
        &self,
        entry: Entry,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let open = self.open(&[entry]).await?;
        let result = self.stop.unless_requested(work).await;

        open.close(vec![outcome_of(&result)]).await?;
        result
    }

    /// The connection test, which has findings even when it fails. Its entry has the failure
    /// that `work` returns beside them.
    pub(crate) async fn probe<T, F>(&self, work: impl FnOnce(Probe) -> F) -> Result<T>
    where
        F: Future<Output = (T, Option<Error>)>,
    {
        let open = self.open(&[Entry::new(Action::Diagnose)]).await?;
        let probe = Probe {
            caller: self.person.caller(&self.config().clinic, &self.station),
            context: self.context.clone(),
        };

        let (findings, failure) = self
            .stop
            .unless_requested(async { Ok(Box::pin(work(probe)).await) })
            .await?;

        let outcome = failure.map_or(Ok(()), |error| Err(error.code()));
        open.close(vec![outcome]).await?;
        Ok(findings)
    }

    /// Reads the keyring, on a blocking thread.
    pub(crate) async fn look_in_keyring<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Vault) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let station = self.station.clone();
        spawn_blocking(move || read(station.vault())).await?
    }

    /// Checks the account and the environment, as each step does, but journals no refusal.
    pub(crate) async fn check(&self) -> Result<()> {
        self.look(self.admission()).await
    }

    /// The same job, stopped by something else.
    pub(crate) fn with_stop(&self, stop: Stop) -> Self {
        let mut job = self.clone();
        job.context.stop = stop;
        job
    }

    pub(crate) fn member(&self) -> &Member {
        &self.person.member
    }

    pub(crate) fn post(&self) -> &Post {
        self.person.post()
    }

    /// The person, as the owner of lasting work.
    pub(crate) fn owner(&self) -> Owner {
        self.person.as_owner()
    }

    /// An entry in this person's name, for [`Context::conclude`].
    pub(crate) fn line(&self, entry: &Entry) -> JournalLine {
        entry.by(Some(&self.owner()))
    }

    /// Whether this is an assistant who has not said whom they act for.
    pub(crate) fn needs_principal(&self) -> bool {
        self.person.is_assistant() && self.person.acting_for.is_none()
    }

    async fn open(&self, entries: &[Entry]) -> Result<OpenEntries> {
        self.stop.check()?;

        let lines = entries.iter().map(|entry| self.line(entry)).collect();
        OpenEntries::open(&self.station, lines, self.admission()).await
    }

    fn admission(&self) -> impl FnOnce(&Reader<'_>) -> Result<()> + Send + use<> {
        let person = self.person.clone();
        let permission = self.permission;
        let check_environment = self.environment_check();

        move |db| {
            person.check(permission, db)?;
            check_environment(db)
        }
    }

    async fn call(&self) -> Result<Call> {
        Ok(Call {
            client: self.client().await?,
            caller: self.person.caller(&self.config().clinic, &self.station),
        })
    }

    async fn observed_call<T, F>(&self, operation: &str, work: impl FnOnce(Call) -> F) -> Result<T>
    where
        F: Future<Output = Result<T>>,
    {
        // Boxed, because a call's future is large, and each caller would hold a copy on the stack.
        let result = Box::pin(work(self.call().await?)).await;

        let failure = result.as_ref().err().cloned();
        self.station.observe(operation, failure.as_ref()).await;
        result
    }
}

impl Deref for Job {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}
