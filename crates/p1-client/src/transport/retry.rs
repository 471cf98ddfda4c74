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
    let mut made = 0;
    loop {
        let error = match attempt().await {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        made += 1;
        match pause_after(&error, made) {
            Some(pause) => tokio::time::sleep(pause).await,
            None => return Err(error),
        }
    }
}

fn pause_after(error: &Error, attempts_made: u32) -> Option<Duration> {
    if attempts_made >= ATTEMPTS || error.outcome_unknown() {
        return None;
    }
    let back_off = (FIRST_PAUSE * 3u32.pow(attempts_made - 1)).mul_f64(0.5 + fastrand::f64() / 2.0);
    let pause = match error.kind() {
        ErrorKind::Unavailable { retry_after, .. } => {
            retry_after.map_or(back_off, |asked| asked.max(back_off))
        }
        ErrorKind::Connection(
            ConnectionFailure::Interrupted | ConnectionFailure::Unreachable { .. },
        ) => back_off,
        _ => return None,
    };
    (pause <= LONGEST_PAUSE).then_some(pause)
}
