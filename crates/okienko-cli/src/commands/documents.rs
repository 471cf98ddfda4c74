use std::{path::PathBuf, process::ExitCode};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Result,
    edm::{Access, AccessPurpose, AccessQuestion, EntryFilter, Reading, SearchRequest},
    p1::consent::{Answer, Decision},
    p1::repository::Server,
    p1::xds::{Availability, DocumentEntry, EntryStatus, Folder, RegistryError, Relation, Search},
    say,
};
use serde::Serialize;
use serde_json::json;

use super::{records, repositories};
use crate::{
    context::Context,
    output::{columns, saved},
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
        #[command(flatten)]
        narrowing: Narrowing,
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
    /// Ask P1 whether you may see documents; with none named, it answers for those that are not indexed
    Access {
        #[arg(value_name = "UNIQUE_ID", conflicts_with_all = ["class", "from", "to"])]
        unique_ids: Vec<String>,
        #[command(flatten)]
        reader: Reader,
        /// P1's class of document, such as 00.20
        #[arg(long)]
        class: Option<String>,
        #[arg(long, value_name = "DATE")]
        from: Option<String>,
        #[arg(long, value_name = "DATE")]
        to: Option<String>,
    },
    #[command(flatten)]
    Records(records::Command),
    /// Repositories: the clinic's own in P1's directory, and this workstation's address book
    #[command(subcommand)]
    Repository(repositories::Command),
}

#[derive(Args)]
pub(crate) struct Narrowing {
    /// A code such as 00.20 or 18842-5, or a part of its name
    #[arg(long = "type", value_name = "TYPE")]
    kind: Option<String>,
    /// A licence number, or a part of a name
    #[arg(long)]
    author: Option<String>,
    /// A book number, or a part of a name
    #[arg(long)]
    institution: Option<String>,
    #[arg(long, value_parser = ["N", "R", "V"], ignore_case = true)]
    confidentiality: Option<String>,
    /// Such as cda, pdf or dicom
    #[arg(long)]
    format: Option<String>,
    #[arg(long, ignore_case = true)]
    availability: Option<records::Wanted>,
    /// Deprecated implies --history
    #[arg(long, ignore_case = true)]
    status: Option<Status>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Status {
    Approved,
    Deprecated,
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
        Command::Repository(command) => repositories::run(command, context).await,
        Command::Access {
            unique_ids,
            reader,
            class,
            from,
            to,
        } => {
            let (patient, session) = (context.patient(&reader.patient)?, context.session().await?);
            let [class, from, to] = [class, from, to].map(Option::unwrap_or_default);
            let answers = session
                .check_access(
                    &patient,
                    &reader.access(),
                    &AccessQuestion {
                        unique_ids,
                        class,
                        from,
                        to,
                    },
                )
                .await?;
            output.done(&json!({ "answers": answers }), || {
                columns(answers.iter().map(answer_row))
            })
        }
        Command::Show { file } => {
            let reading = Reading::open_cda(&file)?;
            reading
                .warnings
                .iter()
                .for_each(|warning| output.warn(warning));
            let text = reading.plain_text().unwrap_or_default();
            output.done(&json!({ "text": text }), || text)
        }
        Command::Get {
            unique_id,
            reader,
            out,
        } => {
            let (patient, session) = (context.patient(&reader.patient)?, context.session().await?);
            let fetched = session
                .fetch_documents(&patient, &reader.access(), &[unique_id])
                .await?
                .remove(0);
            let fetched = fetched.and_then(|fetched| fetched.document.save(&out).map(|()| fetched));
            // The message is safe in the outbox, so an audit port that is down fails nothing.
            if let Err(error) = session.send_new_audit().await {
                output.warn(&error.problem());
            }
            let fetched = fetched?;
            fetched
                .document
                .read()?
                .warnings
                .iter()
                .for_each(|warning| output.warn(warning));
            output.done(
                &json!({ "file": out, "document": fetched.entry, "server": fetched.server }),
                || {
                    let shown = |server: &Server| {
                        format!(
                            "\n{} {} ({})",
                            say("Certyfikat repozytorium:", "The repository's certificate:"),
                            server.subject,
                            server.issuer
                        )
                    };
                    saved(&out) + &fetched.server.as_ref().map(shown).unwrap_or_default()
                },
            )
        }
        Command::Search {
            reader,
            from,
            to,
            history,
            narrowing,
        } => {
            let request = SearchRequest {
                from,
                to,
                history: history || narrowing.status == Some(Status::Deprecated),
            };
            search(&reader, &request, &narrowing.into(), context).await
        }
    }
}

async fn search(
    reader: &Reader,
    request: &SearchRequest,
    filter: &EntryFilter,
    context: &Context,
) -> Result<ExitCode> {
    let (patient, session, output) = (
        context.patient(&reader.patient)?,
        context.session().await?,
        &context.output,
    );
    let mut search = session
        .search_documents(&patient, &reader.access(), request, |progress| {
            output.progress(progress)
        })
        .await?;
    search.documents.retain(|entry| filter.admits(entry));
    let Search {
        documents,
        incomplete,
        warnings,
        relations,
        folders,
        ..
    } = &search;
    let status = output.done(
        &Found {
            documents,
            incomplete: *incomplete,
            warnings,
            relations,
            folders,
        },
        || {
            if documents.is_empty() && *incomplete {
                String::new()
            } else {
                columns(documents.iter().map(row))
            }
        },
    );
    warnings
        .iter()
        .for_each(|warning| output.note(&format!("{}: {}", warning.code, warning.message)));
    if documents.iter().any(|entry| {
        entry
            .patient
            .as_ref()
            .is_some_and(|named| !named.is(&patient))
    }) {
        output.warn(&Cause::OtherPatient.into());
    }
    if *incomplete {
        output.warn(&Cause::DocumentsWithheld.into());
    }
    // The process is about to end, and freeing a long history one string at a time would only delay that.
    std::mem::forget(search);
    status
}

impl From<Narrowing> for EntryFilter {
    fn from(
        Narrowing {
            kind,
            author,
            institution,
            confidentiality,
            format,
            availability,
            status,
        }: Narrowing,
    ) -> Self {
        let status = status.map(|status| {
            if status == Status::Approved {
                EntryStatus::Approved
            } else {
                EntryStatus::Deprecated
            }
        });
        Self {
            kind,
            author,
            institution,
            confidentiality,
            format,
            availability: availability.map(Into::into),
            status,
        }
    }
}

fn answer_row(answer: &Answer) -> [String; 4] {
    let decision = match answer.decision {
        Decision::Permit => say("Masz dostęp.", "You may see it."),
        Decision::Deny => say("Nie masz dostępu.", "You may not see it."),
        Decision::NotApplicable => say(
            "P1 nie ma podstaw do decyzji.",
            "P1 has nothing to decide by.",
        ),
        Decision::Indeterminate => say("P1 nie zdołał tego sprawdzić.", "P1 failed to decide."),
    };
    let bounds = [
        (say("od", "from"), &answer.from),
        (say("do", "to"), &answer.to),
    ];
    let period: Vec<_> = bounds
        .into_iter()
        .filter_map(|(word, day)| Some(format!("{word} {}", day.as_ref()?)))
        .collect();
    [
        decision.into(),
        answer
            .document
            .clone()
            .unwrap_or_else(|| answer.classes.join(", ")),
        period.join(" "),
        answer.message.clone().unwrap_or_default(),
    ]
}

impl Reader {
    pub(super) fn access(&self) -> Access {
        let purpose = match self.purpose {
            Purpose::Treat => AccessPurpose::Treatment,
            Purpose::Contt => AccessPurpose::ContinuedTreatment,
            Purpose::Btg => AccessPurpose::Emergency,
        };
        Access {
            purpose,
            reason: self.reason.clone(),
        }
    }
}

pub(super) fn row(entry: &DocumentEntry) -> [String; 5] {
    let day = entry
        .created
        .as_deref()
        .unwrap_or_default()
        .split('T')
        .next()
        .unwrap_or_default();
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
        entry
            .title
            .clone()
            .or_else(|| entry.class.as_ref()?.name.clone())
            .unwrap_or_default(),
        institution.unwrap_or_default(),
        entry.unique_id.clone(),
        state.into(),
    ]
}
