//! What the page refers to by number: files that the user picked, fetched proofs, open tables.
//!
//! The page never sees a path that it could send back, and a handle dies with the session.

use std::{
    any::Any,
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use okienko_core::{
    Cause, Result, Session,
    jobs::{
        documents::{Document, Reading},
        proofs::{Batch, Issued},
        tables::{Table, View},
    },
    p1::xds::Search,
};

use crate::{app::require_seated, picked_files::PickedPath};

pub(crate) type Handle = u32;

/// Something that can have a handle.
pub(crate) trait Held: Any + Send + Sync {
    /// How many of the newest stay, so that memory does not grow with the working day.
    const KEPT: usize;
}

impl Held for PickedPath {
    const KEPT: usize = 200;
}

impl Held for Search {
    const KEPT: usize = 3;
}

impl Held for Document {
    // Each is an open file, and takes no memory until it is read.
    const KEPT: usize = 200;
}

impl Held for Reading {
    const KEPT: usize = 3;
}

impl Held for Issued {
    const KEPT: usize = 4;
}

impl Held for Batch {
    const KEPT: usize = 3;
}

impl Held for Table {
    const KEPT: usize = 2;
}

impl Held for View {
    const KEPT: usize = 8;
}

/// Everything that has a handle now.
#[derive(Default)]
pub(crate) struct Handles(Mutex<Items>);

#[derive(Default)]
struct Items {
    last_handle: Handle,
    oldest_first: VecDeque<Item>,
}

struct Item {
    handle: Handle,
    value: Arc<dyn Any + Send + Sync>,
}

impl Handles {
    /// Holds the result of someone's job, unless they have left and it would reach the next person.
    pub(crate) fn insert<T: Held>(&self, owner: &Session, value: Arc<T>) -> Result<Handle> {
        // Checked under the lock, so that `clear` cannot come between the check and the insertion.
        let mut items = self.items();
        require_seated(owner)?;

        Ok(items.push(value))
    }

    /// Holds a path. That needs no session, because the wizard picks files too.
    pub(crate) fn insert_path(&self, path: PickedPath) -> Handle {
        self.items().push(Arc::new(path))
    }

    pub(crate) fn get<T: Held>(&self, handle: Handle) -> Result<Arc<T>> {
        let items = self.items();
        let found = items.oldest_first.iter().find(|item| item.handle == handle);

        let value = found.ok_or(Cause::Gone)?.value.clone();
        value.downcast().map_err(|_| Cause::Gone.into())
    }

    pub(crate) fn clear(&self) {
        self.items().oldest_first.clear();
    }

    fn items(&self) -> MutexGuard<'_, Items> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Items {
    fn push<T: Held>(&mut self, value: Arc<T>) -> Handle {
        let is_alike = |item: &Item| item.value.is::<T>();
        let alike = self.oldest_first.iter().filter(|item| is_alike(item));
        if alike.count() >= T::KEPT
            && let Some(oldest) = self.oldest_first.iter().position(is_alike)
        {
            self.oldest_first.remove(oldest);
        }

        self.last_handle += 1;
        let handle = self.last_handle;
        self.oldest_first.push_back(Item { handle, value });
        handle
    }
}
