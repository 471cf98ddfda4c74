//! Asking a job to stop.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use tokio_util::sync::CancellationToken;

use crate::base::{Cause, Result};

/// Stops the jobs of a session: a read at once, and a write to P1 only if it has not left yet.
///
/// Ask through this and await the job. Dropping a job is safe too, but leaves a write's outcome unknown.
#[derive(Clone, Default)]
pub struct Stop {
    token: CancellationToken,
    /// Shared with children.
    writes_under_way: Arc<AtomicUsize>,
}

/// Counts as a write under way until it is dropped.
pub(super) struct WriteUnderWay(Arc<AtomicUsize>);

impl Stop {
    pub fn request(&self) {
        self.token.cancel();
    }

    pub fn is_requested(&self) -> bool {
        self.token.is_cancelled()
    }

    /// One that stops with this one, and can also be requested alone.
    #[must_use]
    pub fn child(&self) -> Self {
        Self {
            token: self.token.child_token(),
            writes_under_way: self.writes_under_way.clone(),
        }
    }

    /// Whether a write has left and is still to be journalled.
    pub fn is_held_by_a_write(&self) -> bool {
        self.writes_under_way.load(Ordering::SeqCst) > 0
    }

    pub(super) async fn requested(&self) {
        self.token.cancelled().await;
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.is_requested() {
            return Err(Cause::Cancelled.into());
        }
        Ok(())
    }

    /// Runs work that can be given up at any moment.
    pub(super) async fn unless_requested<T>(
        &self,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let finished = self.token.run_until_cancelled(work).await;
        finished.ok_or(Cause::Cancelled)?
    }

    pub(super) fn hold_for_write(&self) -> WriteUnderWay {
        self.writes_under_way.fetch_add(1, Ordering::SeqCst);
        WriteUnderWay(self.writes_under_way.clone())
    }
}

impl Drop for WriteUnderWay {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::SeqCst);
    }
}
