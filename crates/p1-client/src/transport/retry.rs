//! Which failures are worth another attempt, and after how long.

use std::time::Duration;

use crate::{
    ConnectionFailure, ErrorKind,
    error::{Error, Result},
};

const ATTEMPTS: u32 = 3;
const FIRST_PAUSE: Duration = Duration::from_millis(250);
/// Someone is waiting at a desk, so a longer `Retry-After` is reported instead of sat out.
const LONGEST_PAUSE: Duration = Duration::from_secs(20);

/// Repeats an attempt after a passing failure, unless it was a write that may have arrived.
pub(crate) async fn retrying<T, F: Future<Output = Result<T>>>(
    mut attempt: impl FnMut() -> F,
) -> Result<T> {
    let mut attempts_made = 0;

    loop {
        let error = match attempt().await {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        attempts_made += 1;

        match pause_after(&error, attempts_made) {
            Some(pause) => tokio::time::sleep(pause).await,
            None => return Err(error),
        }
    }
}

/// How long to wait before the next attempt. `None` if there should be none.
fn pause_after(error: &Error, attempts_made: u32) -> Option<Duration> {
    if attempts_made >= ATTEMPTS || error.outcome_unknown() {
        return None;
    }

    let asked_for = match error.kind() {
        ErrorKind::Unavailable { retry_after, .. } => retry_after.unwrap_or_default(),
        ErrorKind::Connection(
            ConnectionFailure::Interrupted | ConnectionFailure::Unreachable { .. },
        ) => Duration::ZERO,
        _ => return None,
    };

    let pause = asked_for.max(back_off(attempts_made));
    if pause > LONGEST_PAUSE {
        return None;
    }
    Some(pause)
}

/// A pause that triples each time, cut by up to half so that callers do not return together.
fn back_off(attempts_made: u32) -> Duration {
    let longest = FIRST_PAUSE * 3u32.pow(attempts_made - 1);
    longest.mul_f64(0.5 + fastrand::f64() / 2.0)
}
