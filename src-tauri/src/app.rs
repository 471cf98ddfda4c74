//! The state that commands share, and how a command's work becomes the page's answer.
//!
//! Work is stopped, never dropped. Leaving the seat or cancelling a task requests a stop, and the
//! command still awaits its job, so that the job journals how it really ended.

use std::{panic::AssertUnwindSafe, sync::Arc};

use futures_util::FutureExt;
use okienko_core::{Cause, Desk, Home, Problem, Result, Session, Stop, Workstation};
use tokio::sync::watch;

use crate::{handles::Handles, tasks::Tasks};

/// A command's answer.
pub(crate) type Reply<T> = std::result::Result<T, Problem>;

pub(crate) struct App {
    pub(crate) desk: Arc<Desk>,
    pub(crate) handles: Handles,
    pub(crate) tasks: Tasks,
    /// Started with `--training`, so the real home is never opened.
    pub(crate) training_only: bool,
    opened: watch::Receiver<bool>,
}

impl App {
    /// Opens the home while the web view starts. Needs a Tokio runtime.
    pub(crate) fn start(training_only: bool) -> Self {
        let desk = Desk::new(Home::usual());
        let (announce, opened) = watch::channel(false);

        let opening = desk.clone();
        tokio::spawn(async move {
            if training_only {
                opening.occupy(Workstation::training().await).await;
            } else {
                opening.open_home().await;
            }
            announce.send_replace(true);
        });

        Self {
            desk,
            handles: Handles::default(),
            tasks: Tasks::default(),
            training_only,
            opened,
        }
    }

    pub(crate) async fn until_opened(&self) {
        let _ = self.opened.clone().wait_for(|opened| *opened).await;
    }

    /// The process exits without running destructors, so what is on disk for now is let go here.
    pub(crate) async fn close(&self) {
        self.handles.clear();
        self.desk.close().await;
    }

    /// Seats someone, who inherits no handle from the last person.
    pub(crate) fn seat(&self, session: &Session) {
        self.desk.seat(session);
        self.handles.clear();
    }

    /// Does a command's work and words its error. A panic is an error too, so the page is always answered.
    pub(crate) async fn answer<T>(&self, work: impl AsyncFnOnce() -> Result<T>) -> Reply<T> {
        // Boxed, because a job's future is large and a command's is made on the main thread's stack.
        let working = AssertUnwindSafe(Box::pin(work()));

        let outcome = match working.catch_unwind().await {
            Ok(outcome) => outcome,
            Err(_panic) => Err(Cause::Internal.into()),
        };
        outcome.map_err(|error| error.problem(self.desk.language()))
    }

    /// Answers for whoever is signed in, and withholds the result if they have left meanwhile.
    pub(crate) async fn signed_in<T>(
        &self,
        work: impl AsyncFnOnce(Session) -> Result<T>,
    ) -> Reply<T> {
        self.answer(async move || {
            let session = self.desk.session().await?;
            let outcome = work(session.clone()).await;

            require_seated(&session)?;
            outcome
        })
        .await
    }

    /// As [`Self::signed_in`], for a write that the user has confirmed. Leaving the seat withholds
    /// its result but does not stop it, for nobody would be there to see that it was not made.
    pub(crate) async fn to_the_end<T>(
        &self,
        work: impl AsyncFnOnce(Session) -> Result<T>,
    ) -> Reply<T> {
        self.signed_in(async move |session| work(session.with_stop(Stop::default())).await)
            .await
    }

    /// As [`Self::signed_in`], for work that the page can cancel by name. It then fails as a whole.
    pub(crate) async fn as_task<T>(
        &self,
        name: &str,
        work: impl AsyncFnOnce(Session) -> Result<T>,
    ) -> Reply<T> {
        self.signed_in(async move |session| {
            let task = self.tasks.start(name, &session);
            let outcome = work(task.session.clone()).await;

            if task.session.stop().is_requested() {
                return Err(Cause::Cancelled.into());
            }
            outcome
        })
        .await
    }
}

/// Refuses to go on for someone who has left the seat since this session was taken.
pub(crate) fn require_seated(session: &Session) -> Result<()> {
    if session.stop().is_requested() {
        return Err(Cause::SignedOut.into());
    }
    Ok(())
}

/// Does work that waits on the disk or keeps a processor busy, away from the async threads.
pub(crate) async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await?
}

#[cfg(test)]
mod tests {
    use okienko_core::{Code, Language, p1::xds::Search};

    use super::*;

    async fn seated_app() -> App {
        let app = App::start(true);
        app.until_opened().await;

        let station = app.desk.station().unwrap();
        app.seat(
            &Session::sign_in(&station, "lekarz", "szkolenie")
                .await
                .unwrap(),
        );
        app
    }

    #[tokio::test]
    async fn a_panic_is_answered_as_a_problem_in_the_desks_language() {
        let app = seated_app().await;
        app.desk.set_language(Language::English);

        let reply: Reply<()> = app.signed_in(async |_| panic!("a bug")).await;

        assert_eq!(reply, Err(Cause::Internal.problem(Language::English)));
    }

    #[tokio::test]
    async fn work_that_outlasts_a_lock_ends_but_gives_no_result_and_no_handle() {
        let app = seated_app().await;
        let mut held = None;

        let reply = app.signed_in(async |session| {
            app.desk.lock().await;
            held = Some(app.handles.insert(&session, Arc::new(Search::default())));
            Ok("a patient's data")
        });

        assert_eq!(reply.await.unwrap_err().code, Code::SignedOut);
        assert_eq!(held.unwrap().unwrap_err().code(), Code::SignedOut);
    }

    #[tokio::test]
    async fn a_cancelled_task_fails_as_a_whole_and_stops_nothing_else() {
        let app = seated_app().await;

        let reply = app.as_task("fetch", async |_| {
            app.tasks.cancel("fetch");
            Ok("a part of the result")
        });

        assert_eq!(reply.await.unwrap_err().code, Code::Cancelled);
        assert_eq!(app.as_task("fetch", async |_| Ok(1)).await, Ok(1));
    }
}
