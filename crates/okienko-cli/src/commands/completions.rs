//! `completions`: a script that completes the commands in a shell.

use clap::CommandFactory;
use clap_complete::Shell;
use okienko_core::Result;

use crate::{arguments::Arguments, context::Context, json::Completions, output::Exit};

pub(super) fn run(shell: Shell, context: &Context) -> Result<Exit> {
    let mut generated = Vec::new();
    clap_complete::generate(
        shell,
        &mut Arguments::command(),
        "okienko-cli",
        &mut generated,
    );

    // For bash, the library spells a program whose name has a dash in two ways, and so matches nothing.
    let script =
        String::from_utf8_lossy(&generated).replace("okienko__subcmd__cli", "okienko__cli");

    let json = Completions { script: &script };
    context.output().done(&json, || script.clone())
}
