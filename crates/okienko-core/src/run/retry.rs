//! The one policy for trying lasting work again.

use std::time::Duration;

use super::context::Context;
use crate::base::{Cause, Error, Result};

/// How many times in all one write is sent. Each may have arrived unseen, so there must be an end.
pub(crate) const MOST_SENDS: u32 = 3;

const PROMPT_TRIES: u32 = 3;
const PROMPT_PAUSE: Duration = Duration::from_millis(500);
const FIRST_PAUSE: Duration = Duration::from_secs(5);
pub(crate) const LONGEST_PAUSE: Duration = Duration::from_secs(60);

/// Tries a few times in quick succession, while the failure is one that may pass at once.
pub(crate) async fn promptly<T, F>(context: &Context, mut attempt: impl FnMut() -> F) -> Result<T>
where
    F: Future<Output = Result<T>>,
{
    for failures in 1..PROMPT_TRIES {
        match attempt().await {
            Err(error) if may_pass_at_once(&error) => {
                context.pause(PROMPT_PAUSE * failures).await?
            }
            result => return result,
        }
    }

    attempt().await
}

/// How long the supervisor leaves work alone after this many failures in a row.
pub(super) fn pause_after(failures: u32) -> Duration {
    let doublings = failures.saturating_sub(1).min(10);
    (FIRST_PAUSE * 2u32.pow(doublings)).min(LONGEST_PAUSE)
}

fn may_pass_at_once(error: &Error) -> bool {
    let is_reply_lost = error.p1().is_some_and(p1_client::Error::outcome_unknown);

    is_reply_lost
        || matches!(
            error.cause(),
            Cause::Interrupted | Cause::TimedOut | Cause::ReportNotReady
        )
}
