//! The technical log. Only Okienko's own events reach it, and they carry codes, never content.

use std::{fs, io::Write, path::PathBuf};

use tracing_subscriber::{filter::Targets, prelude::*};

use super::Home;

const LARGEST: u64 = 1 << 20;

impl Home {
    /// Does nothing in a process that already logs somewhere.
    pub(super) fn start_log(&self) {
        let [older, current] = self.log_files();
        let open = move || -> Box<dyn Write> {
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
        let layer = tracing_subscriber::fmt::layer().with_writer(open).with_ansi(false).with_target(false);
        let _ = tracing_subscriber::registry().with(layer).with(ours).try_init();
    }

    /// At most two mebibytes and a little, oldest first.
    pub(crate) fn read_log(&self) -> String {
        self.log_files().iter().filter_map(|file| fs::read_to_string(file).ok()).collect()
    }

    fn log_files(&self) -> [PathBuf; 2] {
        ["okienko.old.log", "okienko.log"].map(|name| self.0.join(name))
    }
}
