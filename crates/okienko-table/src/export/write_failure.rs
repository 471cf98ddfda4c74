//! Turning each way in which the workbook libraries fail to write into a quiet [`Error`].
//!
//! `rust_xlsxwriter` panics when it cannot write its temporary files, and `zip` complains on the
//! standard error stream when it cannot finish an archive.

use std::{
    any::Any,
    cell::Cell,
    io::{self, Write},
    panic::{self, AssertUnwindSafe},
    sync::Once,
};

use rust_xlsxwriter::XlsxError;

use crate::error::{Error, Result};

thread_local! {
    /// Whether this thread is inside [`catch_write_panic`].
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
}

pub(super) fn workbook_failed(error: XlsxError) -> Error {
    match error {
        XlsxError::IoError(error) | XlsxError::TempFileError(_, error) => {
            Error::export_failed(error)
        }
        other => Error::CannotWrite(io::Error::other(other.to_string())),
    }
}

/// Runs `write`, and returns a panic over a failed write as an error. Any other panic goes on.
///
/// The workbook must live inside `write`, so that nothing sees it after a panic.
pub(super) fn catch_write_panic(write: impl FnOnce() -> Result<()>) -> Result<()> {
    silence_caught_panics();

    IS_CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(write));
    IS_CATCHING.set(false);

    match outcome {
        Ok(result) => result,
        Err(payload) => match write_error_in(payload.as_ref()) {
            Some(error) => Err(Error::export_failed(error)),
            None => panic::resume_unwind(payload),
        },
    }
}

/// Wraps the process's panic hook, which still gets every panic that is not about to be caught.
fn silence_caught_panics() {
    static WRAP_HOOK: Once = Once::new();

    WRAP_HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            let will_be_caught = IS_CATCHING.get() && write_error_in(info.payload()).is_some();
            if !will_be_caught {
                report(info);
            }
        }));
    });
}

/// The system's error that a panic quotes, as in
/// `Couldn't write to xml file: Os { code: 28, kind: StorageFull, .. }`.
fn write_error_in(payload: &(dyn Any + Send)) -> Option<io::Error> {
    let message = payload.downcast_ref::<String>()?;
    let (_, from_code) = message.split_once("Os { code: ")?;
    let (code, _) = from_code.split_once(',')?;
    Some(io::Error::from_raw_os_error(code.parse().ok()?))
}

/// A writer that never fails. It keeps its first error for [`Self::finish`], and discards whatever
/// is written after that.
pub(super) struct DeferredFailure<W> {
    out: W,
    outcome: io::Result<()>,
}

impl<W: Write> DeferredFailure<W> {
    pub(super) fn new(out: W) -> Self {
        Self {
            out,
            outcome: Ok(()),
        }
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.outcome
    }
}

impl<W: Write> Write for DeferredFailure<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.outcome.is_ok() {
            self.outcome = self.out.write_all(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.outcome.is_ok() {
            self.outcome = self.out.flush();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `ERROR_DISK_FULL` or `ENOSPC`.
    const NO_SPACE: i32 = if cfg!(windows) { 112 } else { 28 };

    #[test]
    fn a_panic_over_a_full_disk_is_reported_as_a_full_disk() {
        let error = io::Error::from_raw_os_error(NO_SPACE);

        let outcome = catch_write_panic(|| panic!("Couldn't write to xml file: {error:?}"));

        assert!(matches!(outcome, Err(Error::DiskFull)));
    }

    #[test]
    #[should_panic(expected = "a fault in the program")]
    fn any_other_panic_is_not_taken_for_a_write_error() {
        let _ = catch_write_panic(|| panic!("a fault in the program"));
    }
}
