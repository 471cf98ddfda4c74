//! A running job's entries, from before its request leaves until its result is in the journal.

use std::sync::Mutex;

use jiff::Timestamp;

use super::stop::WriteUnderWay;
use crate::{
    base::{Code, Result, mutex::lock},
    station::{
        journal::{self, Outcome},
        lost_writes,
        workstation::{Event, Workstation},
    },
    store::{
        Notes, Reader, Writer,
        format::{Intent, JournalLine, OpenEntry, UnsettledWrite, Work},
    },
};

pub(super) type Change = Box<dyn FnOnce(&Writer<'_>) -> Result<()> + Send>;

/// If this is dropped before it is closed, the entries are journalled as stopped, or as unknown
/// for a write that has left. If the process ends, the next one does that.
pub(super) struct OpenEntries {
    station: Workstation,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// Each with its id in the store.
    entries: Vec<(String, OpenEntry)>,
    write: Option<WriteUnderWay>,
    is_outcome_known: bool,
    /// To be made in the transaction that closes them.
    change: Option<Change>,
}

impl OpenEntries {
    /// Stores the entries if `admit` agrees. Its refusal is journalled in their place.
    pub(super) async fn open(
        station: &Workstation,
        lines: Vec<JournalLine>,
        admit: impl FnOnce(&Reader<'_>) -> Result<()> + Send + 'static,
    ) -> Result<Self> {
        let begun = Timestamp::now();
        let entries: Vec<_> = lines
            .into_iter()
            .map(|line| {
                (
                    uuid::Uuid::new_v4().to_string(),
                    OpenEntry {
                        begun,
                        line,
                        intent: None,
                    },
                )
            })
            .collect();
        let open = Self {
            station: station.clone(),
            state: Mutex::new(State {
                entries: entries.clone(),
                ..State::default()
            }),
        };

        let process = station.process().to_owned();
        let opening = station.store().write(move |db| {
            let admission = admit(db);
            for (id, entry) in &entries {
                match &admission {
                    Ok(()) => db.set_open_entry(id, &process, entry)?,
                    Err(refusal) => journal::append(db, &entry.line, Err(refusal.code()))?,
                }
            }
            Ok(admission)
        });

        opening.await??;
        Ok(open)
    }

    /// Stores that a write is about to leave, in one transaction with `note`.
    pub(super) async fn store_intent(
        &self,
        intent: Intent,
        write: WriteUnderWay,
        note: impl FnOnce(&Notes<'_>) -> Result<()> + Send + 'static,
    ) -> Result<()> {
        let entries = {
            let mut state = lock(&self.state);
            state.write = Some(write);
            for (_, entry) in &mut state.entries {
                entry.intent = Some(intent.clone());
            }
            state.entries.clone()
        };

        let process = self.station.process().to_owned();
        let storing = self.station.store().write(move |db| {
            for (id, entry) in &entries {
                db.set_open_entry(id, &process, entry)?;
                lost_writes::forget_repeated(db, intent.environment, &entry.line)?;
            }
            note(db)
        });

        // A write whose intent cannot be stored is never sent.
        storing.await.inspect_err(|_| self.set_outcome_known(true))
    }

    pub(super) fn has_write_left(&self) -> bool {
        lock(&self.state).write.is_some()
    }

    pub(super) fn set_outcome_known(&self, is_known: bool) {
        lock(&self.state).is_outcome_known = is_known;
    }

    pub(super) fn set_change(&self, change: Change) {
        lock(&self.state).change = Some(change);
    }

    /// Journals each entry with its outcome, in order.
    pub(super) async fn close(&self, outcomes: Vec<Outcome>) -> Result<()> {
        let state = std::mem::take(&mut *lock(&self.state));
        let is_unknown = state.write.is_some() && !state.is_outcome_known;
        for ((_, entry), outcome) in state.entries.iter().zip(&outcomes) {
            self.station.log(&entry.line.action, *outcome);
        }

        let closing = self.station.store().write(move |db| {
            let _under_way = state.write;

            for ((id, entry), outcome) in state.entries.into_iter().zip(outcomes) {
                db.remove_open_entry(&id)?;
                match outcome {
                    Err(why) if is_unknown => {
                        journal::append_unfinished(db, entry, Timestamp::now(), why)?
                    }
                    _ => journal::append(db, &entry.line, outcome)?,
                }
            }
            state.change.map_or(Ok(()), |change| change(db))
        });
        closing.await?;

        if is_unknown {
            let _ = self.station.placed_work().send(UnsettledWrite::KIND);
            self.station.announce(Event::StateChanged);
        }
        Ok(())
    }
}

impl Drop for OpenEntries {
    fn drop(&mut self) {
        let entries = std::mem::take(&mut lock(&self.state).entries);
        if entries.is_empty() {
            return;
        }

        // The store carries this out though nobody waits for it.
        drop(self.station.store().write(|db| {
            for (id, entry) in entries {
                if db.remove_open_entry(&id)? {
                    journal::append_unfinished(db, entry, Timestamp::now(), Code::Cancelled)?;
                }
            }
            Ok(())
        }));
    }
}
