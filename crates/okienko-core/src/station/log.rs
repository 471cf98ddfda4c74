//! The technical log. Only Okienko's own events reach it, and they carry codes, never content.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use tracing_subscriber::{filter::Targets, prelude::*};

const LARGEST: u64 = 1 << 20;

/// Starts logging into a home's folder. It does nothing in a process that already logs somewhere.
pub(super) fn start(folder: &Path) {
    let files = files_in(folder);
    let layer = tracing_subscriber::fmt::layer()
        .with_writer(move || open(&files))
        .with_ansi(false)
        .with_target(false);
    // Libraries are left out: their events quote URLs, and a URL can hold a PESEL.
    let ours = Targets::new().with_target("okienko", tracing::Level::INFO);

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
pub(crate) fn read(folder: &Path) -> String {
    let files = files_in(folder);
    files
        .iter()
        .filter_map(|file| fs::read_to_string(file).ok())
        .collect()
}

fn files_in(folder: &Path) -> [PathBuf; 2] {
    ["okienko.old.log", "okienko.log"].map(|name| folder.join(name))
}

fn open([older, current]: &[PathBuf; 2]) -> Box<dyn Write> {
    if fs::metadata(current).is_ok_and(|about| about.len() > LARGEST) {
        let _ = fs::rename(current, older);
    }

    match fs::File::options().create(true).append(true).open(current) {
        Ok(file) => Box::new(file),
        Err(_) => Box::new(io::sink()),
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
