//! What Ctrl+C and the other signals to end do.
//!
//! The first asks the command to stop, and the command is then awaited, so that it can journal what
//! happened. Work that never looks at the request, such as a prompt or an export, is cut off after a
//! short grace. A second signal ends the process at once.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use okienko_core::{Cause, Stop, messages};
use tokio::signal;

use crate::output::Output;

const GRACE: Duration = Duration::from_secs(2);
const LOOK_EVERY: Duration = Duration::from_millis(50);

/// What the command and the watcher of signals share.
#[derive(Clone, Default)]
pub(crate) struct Stopping {
    stop: Stop,
    is_finishing: Arc<AtomicBool>,
}

impl Stopping {
    /// Starts the watcher, on a task of its own.
    pub(crate) fn watch_signals(output: Arc<Output>) -> Self {
        let stopping = Self::default();

        // Without a watcher a signal kills the process, which the next one journals.
        if let Ok(signals) = Signals::listen() {
            tokio::spawn(stopping.clone().watch(signals, output));
        }
        stopping
    }

    /// What the first signal requests.
    pub(crate) fn stop(&self) -> &Stop {
        &self.stop
    }

    /// From here on, only a second signal cuts the command off.
    pub(crate) fn let_finish(&self) {
        self.is_finishing.store(true, Ordering::SeqCst);
    }

    async fn watch(self, mut signals: Signals, output: Arc<Output>) {
        signals.next().await;
        self.stop.request();

        tokio::select! {
            () = signals.next() => {}
            () = self.wait_out_grace(&output) => {}
        }

        let cause = if self.stop.is_held_by_a_write() {
            Cause::OutcomeUnknown
        } else {
            Cause::Cancelled
        };
        output.fail(&cause.into()).end_process();
    }

    /// Returns once the command has had its grace, counted from the end of any write.
    async fn wait_out_grace(&self, output: &Output) {
        let language = output.language();
        let mut deadline = Instant::now() + GRACE;
        let mut has_explained = false;

        while Instant::now() < deadline {
            tokio::time::sleep(LOOK_EVERY).await;
            if !self.stop.is_held_by_a_write() {
                continue;
            }

            deadline = Instant::now() + GRACE;
            if !has_explained {
                output.note(&language.text(messages::cli_waiting_for_p1()));
                has_explained = true;
            }
        }

        if self.is_finishing.load(Ordering::SeqCst) {
            output.note(&language.text(messages::cli_finishing()));
            std::future::pending::<()>().await;
        }
    }
}

#[cfg(unix)]
struct Signals {
    interrupt: signal::unix::Signal,
    terminate: signal::unix::Signal,
    hang_up: Option<signal::unix::Signal>,
}

#[cfg(unix)]
impl Signals {
    fn listen() -> io::Result<Self> {
        use std::io::IsTerminal;

        use signal::unix::SignalKind;

        // `nohup` takes the terminal away, and listening would undo what it is for.
        let hang_up = if io::stderr().is_terminal() {
            Some(signal::unix::signal(SignalKind::hangup())?)
        } else {
            None
        };

        Ok(Self {
            hang_up,
            interrupt: signal::unix::signal(SignalKind::interrupt())?,
            terminate: signal::unix::signal(SignalKind::terminate())?,
        })
    }

    async fn next(&mut self) {
        let hang_up = async { self.hang_up.as_mut()?.recv().await };

        tokio::select! {
            Some(()) = hang_up => {}
            _ = self.interrupt.recv() => {}
            _ = self.terminate.recv() => {}
        }
    }
}

#[cfg(windows)]
struct Signals {
    ctrl_c: signal::windows::CtrlC,
    ctrl_break: signal::windows::CtrlBreak,
    close: signal::windows::CtrlClose,
}

#[cfg(windows)]
impl Signals {
    fn listen() -> io::Result<Self> {
        Ok(Self {
            ctrl_c: signal::windows::ctrl_c()?,
            ctrl_break: signal::windows::ctrl_break()?,
            close: signal::windows::ctrl_close()?,
        })
    }

    async fn next(&mut self) {
        tokio::select! {
            _ = self.ctrl_c.recv() => {}
            _ = self.ctrl_break.recv() => {}
            _ = self.close.recv() => {}
        }
    }
}
