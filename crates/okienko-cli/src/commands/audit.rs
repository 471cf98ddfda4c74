use std::process::ExitCode;

use clap::Subcommand;
use okienko_core::Result;
use serde_json::json;

use crate::{context::Context, output::say};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Send the audit messages that P1 has not acknowledged, also those it refused
    Flush,
}

pub(crate) async fn run(Command::Flush: Command, context: &Context) -> Result<ExitCode> {
    let sent = context.session().await?.flush_audit().await?;
    context
        .output
        .done(&json!({ "sent": sent }), || format!("{}: {sent}", say("Wysłane komunikaty", "Messages sent")))
}
