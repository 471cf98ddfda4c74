use std::{path::PathBuf, process::ExitCode};

use clap::{Args, Subcommand};
use okienko_core::{
    Result,
    journal::{JournalEntry, JournalFilter},
    say,
};
use serde_json::json;

use crate::{
    context::Context,
    output::{columns, moment, saved},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Check that no entry has been changed or removed
    Verify,
    /// Show the latest 200 entries
    List(Filter),
    /// Save the entries as CSV
    Export {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        #[command(flatten)]
        filter: Filter,
    },
}

#[derive(Args)]
pub(crate) struct Filter {
    #[arg(long, value_name = "DATE", default_value = "")]
    from: String,
    #[arg(long, value_name = "DATE", default_value = "")]
    to: String,
    /// Only this person's entries
    #[arg(long, default_value = "")]
    login: String,
    #[arg(long, value_name = "PESEL", default_value = "")]
    patient: String,
    /// Only what failed
    #[arg(long)]
    failures: bool,
}

impl From<Filter> for JournalFilter {
    fn from(
        Filter {
            from,
            to,
            login,
            patient,
            failures,
        }: Filter,
    ) -> Self {
        Self {
            from,
            to,
            login,
            patient,
            action: None,
            failures_only: failures,
        }
    }
}

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    match command {
        Command::Verify => {
            let head = session.verify_journal()?;
            output.done(&head, || {
                format!(
                    "{} {}, SHA-256 {}",
                    say(
                        "Dziennik jest nienaruszony do wpisu",
                        "The journal is intact up to entry"
                    ),
                    head.entries,
                    head.hash
                )
            })
        }
        Command::List(filter) => {
            let page = session.read_journal(&filter.into(), None)?;
            let row = |entry: &JournalEntry| {
                let JournalEntry {
                    number,
                    at,
                    login,
                    action,
                    patient,
                    subject,
                    purpose,
                    reason,
                    result,
                    ..
                } = entry.clone();
                let patient = patient.rsplit(':').next().unwrap_or_default().into();
                [
                    number.to_string(),
                    moment(at.parse().ok()),
                    login,
                    action,
                    result,
                    patient,
                    subject,
                    purpose,
                    reason,
                ]
            };
            output.done(&page, || columns(page.entries.iter().rev().map(row)))
        }
        Command::Export { out, filter } => {
            let entries = session.export_journal(&filter.into(), &out)?;
            output.done(&json!({ "file": out, "entries": entries }), || saved(&out))
        }
    }
}
