//! What the window holds by handle: files that the user picked, fetched proofs, open tables.
//!
//! The web view never sees a path that it could send back, and a handle dies with the session.

use std::{
    any::Any,
    collections::VecDeque,
    sync::{Arc, Mutex, PoisonError},
};

use okienko_core::{Cause, Result};

pub(crate) type Handle = u32;

#[derive(Default)]
pub(crate) struct Shelf(Mutex<Items>);

#[derive(Default)]
struct Items {
    last: Handle,
    held: VecDeque<(Handle, Arc<dyn Any + Send + Sync>)>,
}

impl Shelf {
    /// Only the newest `keep` of each type stay, so memory does not grow with the working day.
    pub(crate) fn put<T: Any + Send + Sync>(&self, item: T, keep: usize) -> Handle {
        let mut items = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let alike: Vec<usize> = (0..items.held.len())
            .filter(|&at| items.held[at].1.is::<T>())
            .collect();
        if alike.len() >= keep {
            items.held.remove(alike[0]);
        }
        items.last += 1;
        let handle = items.last;
        items.held.push_back((handle, Arc::new(item)));
        handle
    }

    pub(crate) fn get<T: Any + Send + Sync>(&self, handle: Handle) -> Result<Arc<T>> {
        let items = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = items.held.iter().find(|(held, _)| *held == handle);
        Ok(found
            .and_then(|(_, item)| item.clone().downcast().ok())
            .ok_or(Cause::Gone)?)
    }

    pub(crate) fn clear(&self) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .held
            .clear();
    }
}
