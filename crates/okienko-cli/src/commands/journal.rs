//! `journal`: who did what.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use okienko_core::{
    Result, Session,
    jobs::journal::{self, JournalEntry, JournalFilter},
    messages, shown_time,
};

use crate::{
    context::Context,
    json::{
        PathText,
        administration::{JournalExport, JournalHead, JournalPage},
    },
    output::Exit,
    text::{columns, saved},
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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    match command {
        Command::Verify => verify(&session, context).await,
        Command::List(filter) => list(&session, filter, context).await,
        Command::Export { out, filter } => export(&session, filter, &out, context).await,
    }
}

async fn verify(session: &Session, context: &Context) -> Result<Exit> {
    let head = journal::verify(session).await?;

    let intact = messages::cli_journal_intact(head.entries, &head.hash);
    context.output().done(&JournalHead::from(&head), || {
        context.language().text(intact)
    })
}

async fn list(session: &Session, filter: Filter, context: &Context) -> Result<Exit> {
    let page = journal::read(session, &filter.into(), None).await?;

    // On a terminal the newest entry should be the last line.
    let rows = page.entries.iter().rev().map(entry_row);
    context.output().done(&JournalPage::from(&page), || {
        columns(rows, context.language())
    })
}

async fn export(session: &Session, filter: Filter, out: &Path, context: &Context) -> Result<Exit> {
    let entries = journal::export(session, filter.into(), out.to_owned()).await?;

    let json = JournalExport {
        file: PathText::of(out),
        entries,
    };
    context
        .output()
        .done(&json, || saved(out, context.language()))
}

fn entry_row(entry: &JournalEntry) -> [String; 9] {
    let time = entry.at.parse().map(shown_time).unwrap_or_default();
    let patients_number = entry.patient.rsplit(':').next().unwrap_or_default();

    [
        entry.number.to_string(),
        time,
        entry.login.clone(),
        entry.action.clone(),
        entry.result.clone(),
        patients_number.into(),
        entry.subject.clone(),
        entry.purpose.clone(),
        entry.reason.clone(),
    ]
}

impl From<Filter> for JournalFilter {
    fn from(filter: Filter) -> Self {
        Self {
            from: filter.from,
            to: filter.to,
            login: filter.login,
            patient: filter.patient,
            action: None,
            failures_only: filter.failures,
        }
    }
}
