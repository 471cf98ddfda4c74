//! The technical log. Only Okienko's own events reach it, and they carry codes, never content.

use std::{
    fs,
    io::Write,
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering},
};

use tracing_subscriber::{filter::Targets, prelude::*};

use super::Home;

const LARGEST: u64 = 1 << 20;
static SILENCES: AtomicUsize = AtomicUsize::new(0);

/// While one exists nothing is logged, which keeps training out of the real home's log.
pub(crate) struct Silence(());

impl Silence {
    pub(crate) fn begin() -> Self {
        SILENCES.fetch_add(1, Ordering::Relaxed);
        Self(())
    }
}

impl Drop for Silence {
    fn drop(&mut self) {
        SILENCES.fetch_sub(1, Ordering::Relaxed);
    }
}

impl Home {
    /// Does nothing in a process that already logs somewhere.
    pub(super) fn start_log(&self) {
        let [older, current] = self.log_files();
        let open = move || -> Box<dyn Write> {
            if SILENCES.load(Ordering::Relaxed) > 0 {
                return Box::new(std::io::sink());
            }
            if fs::metadata(&current).is_ok_and(|about| about.len() > LARGEST) {
                let _ = fs::rename(&current, &older);
            }
            match fs::File::options().create(true).append(true).open(&current) {
                Ok(file) => Box::new(file),
                Err(_) => Box::new(std::io::sink()),
            }
        };
        // Libraries are left out: their events quote URLs, and a URL can hold a PESEL.
        let ours = Targets::new().with_target("okienko", tracing::Level::INFO);
        let layer = tracing_subscriber::fmt::layer()
            .with_writer(open)
            .with_ansi(false)
            .with_target(false);
        if tracing_subscriber::registry()
            .with(layer)
            .with(ours)
            .try_init()
            .is_ok()
        {
            log_panics();
        }
    }

    /// At most two mebibytes and a little, oldest first.
    pub(crate) fn read_log(&self) -> String {
        self.log_files()
            .iter()
            .filter_map(|file| fs::read_to_string(file).ok())
            .collect()
    }

    fn log_files(&self) -> [PathBuf; 2] {
        ["okienko.old.log", "okienko.log"].map(|name| self.0.join(name))
    }
}

/// The window has no console on Windows. Only the place is kept, because a message can quote data.
fn log_panics() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        tracing::error!(at = panic.location().map(ToString::to_string), "panic");
        print(panic);
    }));
}
