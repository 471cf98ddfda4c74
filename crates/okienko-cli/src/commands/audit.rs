use std::process::ExitCode;

use clap::Subcommand;
use okienko_core::{Result, edm::OutboxItem, say};
use serde_json::json;

use crate::{
    context::Context,
    output::{columns, moment},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List the audit messages that P1 has not acknowledged, and why
    List,
    /// Send them, also those that P1 refused
    Flush,
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    match command {
        Command::List => {
            let messages = session.audit_outbox()?;
            output.done(&json!({ "messages": messages }), || {
                columns(messages.iter().map(row))
            })
        }
        Command::Flush => {
            let sent = session.flush_audit().await?;
            output.done(&json!({ "sent": sent }), || {
                format!("{}: {sent}", say("Wysłane komunikaty", "Messages sent"))
            })
        }
    }
}

fn row(item: &OutboxItem) -> [String; 3] {
    let state = if item.refused {
        say("odrzucony", "refused")
    } else {
        say("czeka", "waiting")
    };
    let why = item.problem.as_ref().map(|problem| {
        format!(
            "{}: {}",
            problem.code,
            problem.detail.as_ref().unwrap_or(&problem.message)
        )
    });
    [
        moment(Some(item.since)),
        state.into(),
        why.unwrap_or_default(),
    ]
}
