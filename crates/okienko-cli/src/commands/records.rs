use std::{path::PathBuf, process::ExitCode};

use clap::{Subcommand, ValueEnum};
use okienko_core::{
    Result,
    edm::records::{BulkRow, CorrectionForm, read_bulk_list},
    p1::xds::Availability,
};
use serde_json::json;

use super::documents::row;
use crate::{
    context::Context,
    output::{columns, say},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Register a clinical document (CDA) in P1's index
    Index {
        file: PathBuf,
        /// The medical event, which P1 must know already
        #[arg(long, value_name = "ROOT:EXTENSION")]
        event: String,
        #[arg(long, value_name = "OID")]
        repository: String,
    },
    /// Make a new version of a document's index
    Correct {
        unique_id: String,
        #[arg(long, value_name = "PESEL")]
        patient: String,
        #[arg(long)]
        title: Option<String>,
        /// N, R or V
        #[arg(long)]
        confidentiality: Option<String>,
    },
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
        set: Wanted,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Wanted {
    Online,
    Offline,
}

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    let entry = match command {
        Command::Index { file, event, repository } => {
            let mut form = session.draft_index(Some(&file))?;
            (form.event, form.repository) = (event, repository);
            session.index_document(&form, Some(&file)).await?.entry
        }
        Command::Correct { unique_id, patient, title, confidentiality } => {
            let patient = context.patient(&patient)?;
            session
                .correct_document(
                    &patient,
                    &unique_id,
                    &CorrectionForm { title, confidentiality, ..CorrectionForm::default() },
                )
                .await?;
            session.own_document(&patient, &unique_id).await?
        }
        Command::Cancel { unique_id, patient } => {
            let patient = context.patient(&patient)?;
            let entry = session.own_document(&patient, &unique_id).await?;
            context.confirm(&format!(
                "{} {}?",
                say("Anulować indeks:", "Cancel the index of"),
                row(&entry)[..4].join(", ")
            ))?;
            session.cancel_document(&patient, &unique_id, &entry.id).await?;
            return output.done(&json!({ "cancelled": unique_id }), || {
                say("Indeks anulowano.", "The index is cancelled.").into()
            });
        }
        Command::Availability { list, set } => {
            let job = session.place_bulk(
                read_bulk_list(&list)?,
                if set == Wanted::Online { Availability::Online } else { Availability::Offline },
            )?;
            session.run_bulk(job).await?;
            let summary = session
                .bulk_jobs()?
                .into_iter()
                .find(|summary| summary.id == job)
                .ok_or(okienko_core::Cause::Gone)?;
            summary.notices.iter().for_each(|notice| output.warn(notice));
            let line = |BulkRow { row, unique_id, error, .. }: &BulkRow| {
                [
                    row.to_string(),
                    unique_id.clone(),
                    error.as_ref().map_or("ok".into(), |error| format!("{}: {}", error.code, error.message)),
                ]
            };
            let has_failures = summary.rows.iter().any(|row| !row.done);
            return output.done_unless(has_failures, &json!({ "documents": summary.rows }), || {
                columns(summary.rows.iter().map(line))
            });
        }
    };
    output.done(&json!({ "document": entry }), || columns([row(&entry)]))
}
