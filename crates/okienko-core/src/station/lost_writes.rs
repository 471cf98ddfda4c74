//! Writes that were settled as never having reached P1. Their authors may believe them made, so
//! each is kept for a warning until it is sent again.

use jiff::{SignedDuration, Timestamp};

use crate::{
    base::Result,
    store::{
        Notes, Reader,
        format::{self, EnvironmentKind, JournalLine, LostWrite, UnsettledWrite},
    },
};

/// The author may no longer want the change, so the warning does not last for good.
const KEPT: SignedDuration = SignedDuration::from_hours(7 * 24);

pub(crate) fn keep(
    db: &Notes<'_>,
    environment: EnvironmentKind,
    write: &UnsettledWrite,
) -> Result<()> {
    db.change_note(&format::lost_writes(environment), |lost| {
        lost.retain(is_recent);
        lost.push(LostWrite {
            login: write.line.login.clone(),
            action: write.line.action.clone(),
            unique_id: write.evidence.unique_id.clone(),
            sent: write.sent,
            settled: Timestamp::now(),
        });
    })
}

/// Forgets the lost writes that this one repeats.
pub(crate) fn forget_repeated(
    db: &Notes<'_>,
    environment: EnvironmentKind,
    new: &JournalLine,
) -> Result<()> {
    let note = format::lost_writes(environment);
    let is_repeated = |lost: &LostWrite| lost.action == new.action && lost.unique_id == new.subject;

    if db.note(&note)?.iter().any(is_repeated) {
        db.change_note(&note, |lost| lost.retain(|write| !is_repeated(write)))?;
    }
    Ok(())
}

/// One person's, oldest first.
pub(crate) fn of(
    db: &Reader<'_>,
    environment: EnvironmentKind,
    login: &str,
) -> Result<Vec<LostWrite>> {
    let mut lost = db.note(&format::lost_writes(environment))?;

    lost.retain(|write| write.login == login && is_recent(write));
    Ok(lost)
}

fn is_recent(write: &LostWrite) -> bool {
    Timestamp::now().duration_since(write.settled) < KEPT
}
