//! Long work that the page has named, so that it can cancel it.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use okienko_core::{Session, Stop};

/// The stop of each running task, by its name.
#[derive(Default)]
pub(crate) struct Tasks(Mutex<HashMap<String, Stop>>);

/// A running task. Its name is free again when it is dropped.
pub(crate) struct Task<'a> {
    /// Its jobs stop when the task is cancelled, and also when the seat is left.
    pub(crate) session: Session,
    name: &'a str,
    tasks: &'a Tasks,
}

impl Tasks {
    pub(crate) fn start<'a>(&'a self, name: &'a str, session: &Session) -> Task<'a> {
        let stop = session.stop().child();
        self.stops().insert(name.to_owned(), stop.clone());

        Task {
            session: session.with_stop(stop),
            name,
            tasks: self,
        }
    }

    /// Asks a task to stop. One that has already ended is no error.
    pub(crate) fn cancel(&self, name: &str) {
        if let Some(stop) = self.stops().get(name) {
            stop.request();
        }
    }

    fn stops(&self) -> MutexGuard<'_, HashMap<String, Stop>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        self.tasks.stops().remove(self.name);
    }
}
