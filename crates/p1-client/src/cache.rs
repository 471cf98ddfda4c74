//! Keeps tokens and assertions in memory for as long as P1 will take them.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{Arc, Mutex, PoisonError},
    time::{Duration, Instant, SystemTime},
};

use jiff::Timestamp;

use crate::error::Result;

/// A value is renewed a quarter of its lifetime early, but never earlier than this.
const LONGEST_MARGIN: Duration = Duration::from_secs(30);
/// A server's deadline that lies further ahead is not believed.
const LONGEST_LIFETIME: Duration = Duration::from_secs(12 * 3600);

/// Values that are kept until shortly before they expire. Concurrent callers of one key share one
/// fetch.
pub(crate) struct Cache<K, V> {
    slots: Mutex<HashMap<K, Slot<V>>>,
}

/// The place of one key. It stays locked during a fetch, so that other callers wait for the value.
type Slot<V> = Arc<tokio::sync::Mutex<Option<Entry<V>>>>;

/// A value with its deadline on two clocks: the steady one may stop while the machine sleeps, and
/// the wall clock may be set back.
struct Entry<V> {
    value: V,
    steady_until: Instant,
    wall_until: SystemTime,
}

impl<K: Eq + Hash + Clone, V: Clone + PartialEq> Cache<K, V> {
    /// The kept value, or else the one that `fetch` returns with its lifetime. A kept value equal
    /// to `rejected` is fetched anew.
    pub(crate) async fn get(
        &self,
        key: &K,
        rejected: Option<&V>,
        fetch: impl Future<Output = Result<(V, Duration)>>,
    ) -> Result<V> {
        let slot = self.slot(key);
        let mut kept = slot.lock().await;

        if let Some(entry) = kept.as_ref()
            && entry.is_fresh()
            && Some(&entry.value) != rejected
        {
            return Ok(entry.value.clone());
        }

        // Forgotten first, so that a failed fetch does not leave a rejected value behind.
        *kept = None;
        let (value, lifetime) = fetch.await?;
        *kept = Some(Entry::new(value.clone(), lifetime));

        Ok(value)
    }

    fn slot(&self, key: &K) -> Slot<V> {
        let mut slots = self.slots.lock().unwrap_or_else(PoisonError::into_inner);

        // Every patient adds a key, so each new key sweeps out those that have expired.
        if !slots.contains_key(key) {
            slots.retain(|_, slot| is_worth_keeping(slot));
        }

        slots.entry(key.clone()).or_default().clone()
    }
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self {
            slots: Mutex::default(),
        }
    }
}

impl<V> Entry<V> {
    fn new(value: V, lifetime: Duration) -> Self {
        let margin = (lifetime / 4).min(LONGEST_MARGIN);
        let usable = lifetime - margin;

        Self {
            value,
            steady_until: Instant::now() + usable,
            wall_until: SystemTime::now() + usable,
        }
    }

    fn is_fresh(&self) -> bool {
        Instant::now() < self.steady_until && SystemTime::now() < self.wall_until
    }
}

/// The time from now until a server's deadline, within what is believable. `None` if it has passed.
pub(crate) fn lifetime_until(deadline: Timestamp) -> Option<Duration> {
    let left = Duration::try_from(deadline.duration_since(Timestamp::now())).ok()?;
    Some(left.min(LONGEST_LIFETIME))
}

fn is_worth_keeping<V>(slot: &Slot<V>) -> bool {
    let is_in_use = Arc::strong_count(slot) > 1;
    if is_in_use {
        return true;
    }

    slot.try_lock()
        .is_ok_and(|kept| kept.as_ref().is_some_and(Entry::is_fresh))
}
