//! Builds the UI if nothing has, so that a plain `cargo build` or `cargo install` gives a whole program.

use std::{path::Path, process::Command};

fn main() {
    if !Path::new("../ui/dist/index.html").exists() {
        npm(&["ci", "--include=dev", "--no-audit", "--no-fund"]);
        npm(&["run", "build"]);
    }
    // A debug build reads the UI from disk, so only a release has to be remade when it changes.
    if std::env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        println!("cargo::rerun-if-changed=../ui/dist");
    }
    // The files in `permissions` are the app manifest: a command that they do not list is refused.
    tauri_build::build();
}

fn npm(arguments: &[&str]) {
    let status = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(arguments)
        .current_dir("..")
        .status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "`npm {}` failed; the window needs Node 20 or later",
        arguments.join(" ")
    );
}
