//! Okienko's jobs from a shell, for scheduled downloads, roll-outs and support.

mod arguments;
mod commands;
mod context;
mod output;
mod prompt;

use std::{process::ExitCode, sync::Arc, time::Duration};

use clap::Parser;
use okienko_core::{Cause, Language};
use tokio::sync::oneshot;

use crate::{arguments::Arguments, context::Context, output::Output};

#[tokio::main]
async fn main() -> ExitCode {
    let is_polish = sys_locale::get_locale().is_some_and(|locale| locale.starts_with("pl"));
    if is_polish {
        Language::Polish
    } else {
        Language::English
    }
    .make_current();
    let Arguments { global, command } = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error)
            if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") =>
        {
            return Output::new(true)
                .fail(&Cause::BadCommand.detail(error.render().to_string().trim()));
        }
        Err(error) => error.exit(),
    };
    if let Some(language) = global.lang {
        Language::from(language).make_current();
    }
    let context = Arc::new(Context::new(global));
    let (watching, (interrupt, interrupted)) = (context.clone(), oneshot::channel());
    tokio::spawn(async move {
        watching.interrupted().await;
        let _ = interrupt.send(());
        // Work that never waits, such as an export, cannot be dropped.
        tokio::time::sleep(Duration::from_secs(2)).await;
        watching.output.warn(&Cause::Cancelled.into());
        okienko_core::exit(1);
    });
    // Dropping the job on Ctrl+C removes its partial files and journals it as cancelled.
    let outcome = tokio::select! {
        outcome = commands::run(command, &context) => outcome,
        _ = interrupted => Err(Cause::Cancelled.into()),
    };
    outcome.unwrap_or_else(|error| context.output.fail(&error))
}
