//! Okienko's jobs from a shell, for scheduled downloads, roll-outs and support.

mod arguments;
mod commands;
mod context;
mod json;
mod output;
mod prompt;
mod stopping;
mod text;

use std::sync::Arc;

use clap::Parser;
use okienko_core::{Cause, Language};

use crate::{
    arguments::Arguments,
    context::Context,
    output::{Exit, Output},
    stopping::Stopping,
};

/// The command has the main thread to itself, and every spawned task runs on another. So it may
/// block, as on a prompt or a large file, without starving the watcher of signals.
#[tokio::main]
async fn main() {
    let exit = match Arguments::try_parse() {
        Ok(arguments) => run(arguments).await,
        Err(error) => explain_usage(&error),
    };

    // The command has dropped its workstation, which closes the store and removes training's folder.
    exit.end_process()
}

async fn run(Arguments { global, command }: Arguments) -> Exit {
    let language = global.lang.map_or_else(system_language, Language::from);
    let output = Arc::new(Output::new(global.json, language));
    let stopping = Stopping::watch_signals(output.clone());
    let context = Context::new(global, output, stopping);

    let outcome = Box::pin(commands::run(command, &context)).await;
    outcome.unwrap_or_else(|error| context.output().fail(&error))
}

/// Prints the help, the version, or what is wrong with the arguments.
fn explain_usage(error: &clap::Error) -> Exit {
    let is_mistake = error.use_stderr();
    let wants_json = std::env::args_os().any(|argument| argument == "--json");

    if is_mistake && wants_json {
        let mistake = Cause::BadCommand.detail(error.render().to_string().trim());
        return Output::new(wants_json, system_language()).fail(&mistake);
    }

    let _ = error.print();
    if is_mistake {
        Exit::BadInput
    } else {
        Exit::Done
    }
}

fn system_language() -> Language {
    match sys_locale::get_locale() {
        Some(locale) if locale.starts_with("pl") => Language::Polish,
        _ => Language::English,
    }
}
