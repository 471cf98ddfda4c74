use std::{
    collections::HashMap,
    hash::Hash,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant, SystemTime},
};

use crate::error::Result;

/// Keeps values until shortly before they expire. Concurrent callers of one key share one fetch.
pub(crate) struct Cache<K, V>(Mutex<HashMap<K, Slot<V>>>);

type Slot<V> = Arc<tokio::sync::Mutex<Option<Kept<V>>>>;

struct Kept<V> {
    value: V,
    // Two clocks: the steady one may stop while the machine sleeps, and the wall clock may be set back.
    steady_until: Instant,
    wall_until: SystemTime,
}

impl<K: Eq + Hash + Clone, V: Clone + PartialEq> Cache<K, V> {
    /// `fetch` returns a value and its lifetime. A kept value equal to `rejected` is fetched anew.
    pub(crate) async fn get(
        &self,
        key: &K,
        rejected: Option<&V>,
        fetch: impl Future<Output = Result<(V, Duration)>>,
    ) -> Result<V> {
        let slot = self.slot(key);
        let mut kept = slot.lock().await;
        if let Some(kept) = kept
            .as_ref()
            .filter(|kept| kept.is_fresh() && Some(&kept.value) != rejected)
        {
            return Ok(kept.value.clone());
        }
        *kept = None;
        let (value, lifetime) = fetch.await?;
        let usable = lifetime - (lifetime / 4).min(Duration::from_secs(30));
        let (steady_until, wall_until) = (Instant::now() + usable, SystemTime::now() + usable);
        *kept = Some(Kept {
            value: value.clone(),
            steady_until,
            wall_until,
        });
        Ok(value)
    }

    fn slot(&self, key: &K) -> Slot<V> {
        let mut slots = self.slots();
        if !slots.contains_key(key) {
            slots.retain(|_, slot| {
                Arc::strong_count(slot) > 1
                    || slot
                        .try_lock()
                        .is_ok_and(|kept| kept.as_ref().is_some_and(Kept::is_fresh))
            });
        }
        slots.entry(key.clone()).or_default().clone()
    }

    fn slots(&self) -> MutexGuard<'_, HashMap<K, Slot<V>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<V> Kept<V> {
    fn is_fresh(&self) -> bool {
        Instant::now() < self.steady_until && SystemTime::now() < self.wall_until
    }
}

/// The time from now until a server's deadline, within what is believable.
pub(crate) fn lifetime_until(deadline: jiff::Timestamp) -> Option<Duration> {
    let left = Duration::try_from(deadline.duration_since(jiff::Timestamp::now())).ok()?;
    Some(left.min(Duration::from_secs(12 * 3600)))
}
