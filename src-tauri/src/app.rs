//! The state that commands share, and how they run as the signed-in person.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use okienko_core::{CancellationToken, Cause, Desk, Home, Job, Result, Session, Workstation};
use tokio::sync::watch;

use crate::shelf::Shelf;

pub(crate) struct App {
    pub(crate) desk: Arc<Desk>,
    pub(crate) shelf: Shelf,
    /// Started with `--training`, so the real home is never opened.
    pub(crate) training_only: bool,
    tasks: Mutex<HashMap<String, CancellationToken>>,
    opened: watch::Receiver<bool>,
}

/// Long work that the window named, so that it can cancel it.
pub(crate) struct Task<'a> {
    app: &'a App,
    name: &'a str,
    pub(crate) stop: CancellationToken,
}

impl App {
    /// Opens the home while the web view starts.
    pub(crate) fn start(training: bool) -> Self {
        let desk = Desk::new(Home::usual());
        let (done, opened) = watch::channel(false);
        let opening = desk.clone();
        tokio::spawn(async move {
            if training {
                opening.occupy(Workstation::training().await)
            } else {
                opening.open_home()
            }
            done.send_replace(true);
        });
        Self {
            desk,
            shelf: Shelf::default(),
            training_only: training,
            tasks: Mutex::default(),
            opened,
        }
    }

    pub(crate) async fn until_opened(&self) {
        let _ = self.opened.clone().wait_for(|opened| *opened).await;
    }

    /// The process exits without running destructors, so training's scratch folder is let go here.
    pub(crate) fn close(&self) {
        self.shelf.clear();
        self.desk.close();
    }

    pub(crate) fn session(&self) -> Result<Arc<Session>> {
        Ok(self.desk.session()?.0)
    }

    /// Refuses early, before a dialog opens or a handle is looked up. The job itself checks again.
    pub(crate) fn session_for(&self, job: Job) -> Result<Arc<Session>> {
        self.session()
            .and_then(|session| session.allow(job).map(|()| session))
    }

    pub(crate) fn seat(&self, session: Session) {
        self.shelf.clear();
        self.desk.seat(session);
    }

    /// Runs work that ends, with no result, if the desk locks first.
    pub(crate) async fn run<T, F: Future<Output = Result<T>>>(
        &self,
        work: impl FnOnce(Arc<Session>) -> F,
    ) -> Result<T> {
        let (session, occupied) = self.desk.session()?;
        let outcome = occupied.run_until_cancelled(work(session)).await;
        outcome
            .filter(|_| !occupied.is_cancelled())
            .unwrap_or_else(|| Err(Cause::SignedOut.into()))
    }

    /// For a write, which P1 may already have made: a lock withholds the result, but the work goes on
    /// until its outcome is known and journalled.
    pub(crate) async fn write<T, F: Future<Output = Result<T>>>(
        &self,
        work: impl FnOnce(Arc<Session>) -> F,
    ) -> Result<T> {
        let (session, occupied) = self.desk.session()?;
        let outcome = work(session).await;
        if occupied.is_cancelled() {
            Err(Cause::SignedOut.into())
        } else {
            outcome
        }
    }

    /// As [`Self::run`], for work that keeps a processor busy.
    pub(crate) async fn compute<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Session) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.run(|session| async { tokio::task::spawn_blocking(move || work(&session)).await? })
            .await
    }

    pub(crate) fn task<'a>(&'a self, name: &'a str) -> Task<'a> {
        let stop = CancellationToken::new();
        self.tasks().insert(name.into(), stop.clone());
        Task {
            app: self,
            name,
            stop,
        }
    }

    pub(crate) fn cancel(&self, name: &str) {
        self.tasks().get(name).inspect(|stop| stop.cancel());
    }

    fn tasks(&self) -> MutexGuard<'_, HashMap<String, CancellationToken>> {
        self.tasks.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Task<'_> {
    pub(crate) async fn run<T, F: Future<Output = Result<T>>>(
        &self,
        work: impl FnOnce(Arc<Session>) -> F,
    ) -> Result<T> {
        self.stop
            .run_until_cancelled(self.app.run(work))
            .await
            .unwrap_or_else(|| Err(Cause::Cancelled.into()))
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        self.app.tasks().remove(self.name);
    }
}
