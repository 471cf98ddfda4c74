//! The `edm` commands that change the clinic's own entries in P1's index.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand};
use okienko_core::{
    Cause, Language, Result, Session,
    jobs::records::{
        self, CorrectionForm, SettledWrite,
        bulk::{self, BulkItem, BulkRow, BulkSummary},
    },
    messages,
    p1::xds::Availability,
};

use super::{
    document_search::entry_row,
    indexing::{self, Indexing},
};
use crate::{
    arguments::{ListColumn, WantedAvailability},
    context::Context,
    json::{
        self,
        documents::{AvailabilityChanges, Cancelled, Corrected, Settled},
    },
    output::Exit,
    text::columns,
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Register a document in P1's index; a clinical document (CDA) fills in its own metadata
    Index(Indexing),
    /// Make a new version of a document's index
    Correct(Correcting),
    /// Withdraw a document's index
    Cancel {
        unique_id: String,
        #[arg(long, value_name = "PESEL")]
        patient: String,
    },
    /// Change the availability of every document in a list; run again after an interruption, it goes on
    Availability {
        list: PathBuf,
        #[arg(long, ignore_case = true)]
        set: WantedAvailability,
        #[command(flatten)]
        column: ListColumn,
    },
    /// Find out what became of changes whose outcome is unknown; it sends none of them again
    Settle,
}

#[derive(Args)]
#[command(group = ArgGroup::new("change").required(true).multiple(true))]
pub(crate) struct Correcting {
    unique_id: String,
    #[arg(long, value_name = "PESEL")]
    patient: String,
    /// Refuse if the index is no longer at this version
    #[arg(long, value_name = "NUMBER")]
    if_version: Option<u32>,
    #[arg(long, group = "change")]
    title: Option<String>,
    #[arg(long, group = "change")]
    comments: Option<String>,
    /// P1's class, such as 00.20
    #[arg(long, group = "change")]
    class: Option<String>,
    /// In LOINC, such as 18842-5
    #[arg(long = "type", value_name = "TYPE", group = "change")]
    document_type: Option<String>,
    /// N, R or V
    #[arg(long, group = "change")]
    confidentiality: Option<String>,
    #[arg(long, ignore_case = true, group = "change")]
    availability: Option<WantedAvailability>,
    #[arg(long, value_name = "OID", group = "change")]
    repository: Option<String>,
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::Index(given) => indexing::run(given, context).await,
        Command::Correct(given) => correct(given, context).await,
        Command::Cancel { unique_id, patient } => cancel(&unique_id, &patient, context).await,
        Command::Availability { list, set, column } => {
            let items = bulk::read_bulk_list(&list, column.index())?;
            change_availability(items, set.into(), context).await
        }
        Command::Settle => settle(context).await,
    }
}

async fn correct(given: Correcting, context: &Context) -> Result<Exit> {
    let language = context.language();
    let patient = context.patient(&given.patient)?;
    let session = context.session().await?;

    let form = CorrectionForm {
        version: given.if_version,
        title: given.title,
        comments: given.comments,
        class: given.class,
        document_type: given.document_type,
        confidentiality: given.confidentiality,
        availability: given.availability.map(Into::into),
        repository: given.repository,
    };
    records::correct(&session, &patient, &given.unique_id, &form).await?;

    // P1 has made the change, so a stop must not report it as cancelled.
    let finishing = context.finishing_session(&session);
    let entry = records::own_document(&finishing, &patient, &given.unique_id).await?;

    let json = Corrected { document: &entry };
    let row = entry_row(&entry, language);
    context.output().done(&json, || columns([row], language))
}

async fn cancel(unique_id: &str, patient: &str, context: &Context) -> Result<Exit> {
    let language = context.language();
    let patient = context.patient(patient)?;
    let session = context.session().await?;

    let entry = records::own_document(&session, &patient, unique_id).await?;
    let [naming @ .., _state] = entry_row(&entry, language);
    context.confirm(&language.text(messages::cli_cancel_index(naming.join(", "))))?;

    records::cancel(&session, &patient, unique_id, &entry.id).await?;

    let json = Cancelled {
        cancelled: unique_id,
    };
    context
        .output()
        .done(&json, || language.text(messages::cli_index_cancelled()))
}

async fn change_availability(
    items: Vec<BulkItem>,
    availability: Availability,
    context: &Context,
) -> Result<Exit> {
    let session = context.session().await?;

    let id = bulk::place(&session, items, availability).await?;
    let ran = bulk::run(&session, id).await;
    let summary = summary_of(&context.finishing_session(&session), id).await;

    if let Err(error) = ran {
        if let Ok(summary) = &summary {
            context
                .output()
                .note(&progress_text(summary, context.language()));
        }
        return Err(error);
    }

    let summary = summary?;
    context.output().warn_of_each(&summary.notices);

    let json = AvailabilityChanges {
        documents: json::list(&summary.rows),
    };
    let rows = summary.rows.iter().map(change_row);
    context
        .output()
        .print(&json, || columns(rows, context.language()))?;

    Ok(Exit::done_if(summary.rows.iter().all(|row| row.done)))
}

async fn summary_of(session: &Session, id: i64) -> Result<BulkSummary> {
    let mut summaries = bulk::list(session).await?.into_iter();

    Ok(summaries
        .find(|summary| summary.id == id)
        .ok_or(Cause::Gone)?)
}

/// How far a change came before it was stopped.
fn progress_text(summary: &BulkSummary, language: Language) -> String {
    let rows = &summary.rows;
    let done = rows.iter().filter(|row| row.done).count();
    let failed = rows.iter().filter(|row| row.error.is_some()).count();

    language.text(messages::cli_bulk_paused(done, rows.len() - done - failed))
}

fn change_row(change: &BulkRow) -> [String; 3] {
    let result = match &change.error {
        Some(error) => {
            let detail = error.detail.as_deref().unwrap_or_default();
            format!("{}: {} {detail}", error.code, error.message)
        }
        None => "ok".into(),
    };

    [change.row.to_string(), change.unique_id.clone(), result]
}

async fn settle(context: &Context) -> Result<Exit> {
    let language = context.language();
    // With no warnings, which would only ask for this very command.
    let session = context.sign_in(&context.station().await?).await?;

    let outcome = records::settle(&session).await?;
    for failure in &outcome.failures {
        context.output().warn(&failure.problem(language));
    }

    let json = Settled {
        settled: outcome.settled.len(),
        unsettled: outcome.failures.len(),
        writes: json::list(&outcome.settled),
    };
    context
        .output()
        .print(&json, || settled_text(&outcome, language))?;

    Ok(Exit::done_if(outcome.failures.is_empty()))
}

fn settled_text(outcome: &records::Settled, language: Language) -> String {
    let mut parts = Vec::new();

    if !outcome.settled.is_empty() {
        let rows = outcome.settled.iter();
        let table = columns(rows.map(|write| settled_row(write, language)), language);
        parts.push(table.trim_end().into());
    }
    if !outcome.failures.is_empty() {
        parts.push(language.text(messages::cli_unsettled(outcome.failures.len())));
    }
    if parts.is_empty() {
        parts.push(language.text(messages::cli_nothing_to_settle()));
    }
    parts.join("\n")
}

fn settled_row(write: &SettledWrite, language: Language) -> [String; 4] {
    let result = if write.has_arrived {
        language.text(messages::cli_write_arrived())
    } else {
        let lost = Cause::WriteNeverArrived.problem(language);
        format!("{}: {} {}", lost.code, lost.message, lost.remedy)
    };

    [
        write.login.clone(),
        write.action.clone(),
        write.unique_id.clone(),
        result,
    ]
}
