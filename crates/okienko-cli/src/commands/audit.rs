//! `audit`: the outbox of audit messages.

use clap::Subcommand;
use okienko_core::{
    Language, Result,
    jobs::audit::{self, OutboxItem},
    messages, shown_time,
};

use crate::{
    context::Context,
    json::{
        self,
        documents::{Flushed, Outbox},
    },
    output::Exit,
    text::columns,
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List the audit messages that P1 has not acknowledged, and why
    List,
    /// Send them, also those that P1 refused
    Flush,
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::List => list(context).await,
        Command::Flush => flush(context).await,
    }
}

async fn list(context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;
    let items = audit::outbox(&session).await?;

    let json = Outbox {
        messages: json::list(&items),
    };
    let rows = items.iter().map(|item| item_row(item, language));
    context.output().done(&json, || columns(rows, language))
}

async fn flush(context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;
    let sent = audit::flush(&session).await?;

    let text = || language.text(messages::cli_audit_sent(sent));
    context.output().done(&Flushed { sent }, text)
}

fn item_row(item: &OutboxItem, language: Language) -> [String; 3] {
    let state = if item.refused {
        messages::cli_audit_refused()
    } else {
        messages::cli_audit_waiting()
    };
    let why = item.problem.as_ref().map(|problem| {
        let words = problem.detail.as_ref().unwrap_or(&problem.message);
        format!("{}: {words}", problem.code)
    });

    [
        shown_time(item.since),
        language.text(state),
        why.unwrap_or_default(),
    ]
}
