use std::{path::PathBuf, process::ExitCode};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Result,
    edm::{Access, AccessPurpose, Reading, SearchRequest},
    p1::xds::{Availability, DocumentEntry, EntryStatus, Folder, RegistryError, Relation},
};
use serde::Serialize;
use serde_json::json;

use super::records;
use crate::{
    context::Context,
    output::{columns, saved, say},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List a patient's documents, newest first
    Search {
        #[command(flatten)]
        reader: Reader,
        #[arg(long, value_name = "DATE", default_value = "")]
        from: String,
        #[arg(long, value_name = "DATE", default_value = "")]
        to: String,
        /// Also earlier versions, replaced and cancelled entries, and folders
        #[arg(long)]
        history: bool,
    },
    /// Fetch a document from its repository, checked against the index
    Get {
        unique_id: String,
        #[command(flatten)]
        reader: Reader,
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Print a clinical document (CDA) as plain text; needs no home
    Show { file: PathBuf },
    #[command(flatten)]
    Records(records::Command),
}

/// Whose documents, and why.
#[derive(Args)]
pub(crate) struct Reader {
    /// A PESEL, or ROOT:EXTENSION for someone who has none
    #[arg(long, value_name = "PESEL")]
    pub(super) patient: String,
    #[arg(long, default_value = "treat", ignore_case = true)]
    purpose: Purpose,
    /// Why a life is at risk; btg needs it, and it goes into the journal
    #[arg(long, default_value = "")]
    reason: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum Purpose {
    /// Ordinary treatment
    Treat,
    /// Continued treatment
    Contt,
    /// Saving a life
    Btg,
}

#[derive(Serialize)]
struct Found<'a> {
    documents: &'a [DocumentEntry],
    incomplete: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    warnings: &'a [RegistryError],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    relations: &'a [Relation],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    folders: &'a [Folder],
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let output = &context.output;
    match command {
        Command::Records(command) => records::run(command, context).await,
        Command::Show { file } => {
            let reading = Reading::open_cda(&file)?;
            reading.warnings.iter().for_each(|warning| output.warn(warning));
            let text = reading.plain_text().unwrap_or_default();
            output.done(&json!({ "text": text }), || text)
        }
        Command::Get { unique_id, reader, out } => {
            let (patient, session) = (context.patient(&reader.patient)?, context.session().await?);
            let fetched = session.fetch_documents(&patient, &reader.access(), &[unique_id]).await?.remove(0);
            // The message is safe in the outbox, so an audit port that is down fails nothing.
            if let Err(error) = session.send_new_audit().await {
                output.warn(&error.problem());
            }
            let fetched = fetched?;
            fetched.document.save(&out)?;
            fetched.document.read()?.warnings.iter().for_each(|warning| output.warn(warning));
            output.done(&json!({ "file": out, "document": fetched.entry, "server": fetched.server }), || {
                saved(&out)
            })
        }
        Command::Search { reader, from, to, history } => {
            let (patient, session) = (context.patient(&reader.patient)?, context.session().await?);
            let request = SearchRequest { from, to, history };
            let search = session
                .search_documents(&patient, &reader.access(), &request, |progress| output.progress(progress))
                .await?;
            let (documents, incomplete) = (&search.documents, search.incomplete);
            let found = Found {
                documents,
                incomplete,
                warnings: &search.warnings,
                relations: &search.relations,
                folders: &search.folders,
            };
            let status = output.done(&found, || {
                if documents.is_empty() && incomplete {
                    String::new()
                } else {
                    columns(documents.iter().map(row))
                }
            });
            search
                .warnings
                .iter()
                .for_each(|warning| output.note(&format!("{}: {}", warning.code, warning.message)));
            if documents.iter().any(|entry| entry.patient.as_ref().is_some_and(|named| !named.is(&patient))) {
                output.warn(&Cause::OtherPatient.into());
            }
            if incomplete {
                output.warn(&Cause::DocumentsWithheld.into());
            }
            status
        }
    }
}

impl Reader {
    pub(super) fn access(&self) -> Access {
        let purpose = match self.purpose {
            Purpose::Treat => AccessPurpose::Treatment,
            Purpose::Contt => AccessPurpose::ContinuedTreatment,
            Purpose::Btg => AccessPurpose::Emergency,
        };
        Access { purpose, reason: self.reason.clone() }
    }
}

pub(super) fn row(entry: &DocumentEntry) -> [String; 5] {
    let day = entry.created.as_deref().unwrap_or_default().split('T').next().unwrap_or_default();
    let institution = entry
        .authors
        .iter()
        .flat_map(|author| &author.institutions)
        .find_map(|institution| institution.name.clone());
    let state = match (entry.status, entry.availability) {
        (EntryStatus::Deprecated, _) => say("nieaktualny", "deprecated"),
        (_, Availability::Offline) => "offline",
        _ => "",
    };
    [
        day.rsplit('-').collect::<Vec<_>>().join("."),
        entry.title.clone().or_else(|| entry.class.as_ref()?.name.clone()).unwrap_or_default(),
        institution.unwrap_or_default(),
        entry.unique_id.clone(),
        state.into(),
    ]
}
