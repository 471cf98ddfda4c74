//! `edm`: fetching and reading patients' documents, and the way to the other commands about them.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Code, Language, Result, Session,
    jobs::{
        audit,
        documents::{self, Access, AccessPurpose, AccessQuestion, Fetched, Reading},
    },
    messages,
    p1::consent::{Answer, Decision},
};

use super::{
    document_search::{self, Searching},
    records, repositories,
};
use crate::{
    context::Context,
    json::{
        PathText,
        documents::{AccessAnswers, PlainText, SavedDocument},
    },
    output::Exit,
    text::{columns, saved},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List a patient's documents, newest first
    Search(Searching),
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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::Search(searching) => document_search::run(searching, context).await,
        Command::Get {
            unique_id,
            reader,
            out,
        } => get(unique_id, &reader, &out, context).await,
        Command::Show { file } => show(&file, context),
        Command::Access {
            unique_ids,
            reader,
            class,
            from,
            to,
        } => {
            let question = AccessQuestion {
                unique_ids,
                class: class.unwrap_or_default(),
                from: from.unwrap_or_default(),
                to: to.unwrap_or_default(),
            };
            check_access(&question, &reader, context).await
        }
        Command::Records(command) => records::run(command, context).await,
        Command::Repository(command) => repositories::run(command, context).await,
    }
}

async fn get(unique_id: String, reader: &Reader, out: &Path, context: &Context) -> Result<Exit> {
    let language = context.language();
    let patient = context.patient(&reader.patient)?;
    let session = context.session().await?;

    let mut results = documents::fetch(&session, &patient, &reader.access(), &[unique_id]).await?;
    let outcome = save(results.remove(0), out, context);

    // A fetch is audited even if its document was refused, or could not be saved.
    send_audit(&session, context).await;
    let fetched = outcome?;

    let reading = fetched.document.read(language)?;
    context.output().warn_of_each(&reading.warnings);

    let json = SavedDocument {
        file: PathText::of(out),
        document: &fetched.entry,
        server: fetched.server.as_ref(),
    };
    context.output().done(&json, || {
        let mut lines = vec![saved(out, language)];
        if let Some(server) = &fetched.server {
            let certificate = messages::cli_repository_certificate(&server.subject, &server.issuer);
            lines.push(language.text(certificate));
        }
        lines.join("\n")
    })
}

fn save(fetched: Result<Fetched>, out: &Path, context: &Context) -> Result<Fetched> {
    let fetched = fetched?;
    fetched.document.save(out)?;

    context.let_finish();
    Ok(fetched)
}

/// The message is safe in the outbox, so neither a port that is down nor a stop fails the command.
async fn send_audit(session: &Session, context: &Context) {
    let language = context.language();
    let Err(error) = audit::send_new(session).await else {
        return;
    };

    if error.code() == Code::Cancelled {
        context
            .output()
            .note(&language.text(messages::cli_audit_left()));
    } else {
        context.output().warn(&error.problem(language));
    }
}

fn show(file: &Path, context: &Context) -> Result<Exit> {
    let language = context.language();
    let reading = Reading::open_cda(file, language)?;
    context.output().warn_of_each(&reading.warnings);

    let text = reading.plain_text(language).unwrap_or_default();
    context
        .output()
        .done(&PlainText { text: &text }, || text.clone())
}

async fn check_access(
    question: &AccessQuestion,
    reader: &Reader,
    context: &Context,
) -> Result<Exit> {
    let language = context.language();
    let patient = context.patient(&reader.patient)?;
    let session = context.session().await?;

    let answers = documents::check_access(&session, &patient, &reader.access(), question).await?;

    let json = AccessAnswers { answers: &answers };
    let rows = answers.iter().map(|answer| answer_row(answer, language));
    context.output().done(&json, || columns(rows, language))
}

fn answer_row(answer: &Answer, language: Language) -> [String; 4] {
    let decision = match answer.decision {
        Decision::Permit => messages::cli_access_permitted(),
        Decision::Deny => messages::cli_access_denied(),
        Decision::NotApplicable => messages::cli_access_not_applicable(),
        Decision::Indeterminate => messages::cli_access_indeterminate(),
    };
    let subject = match &answer.document {
        Some(document) => document.clone(),
        None => answer.classes.join(", "),
    };

    let mut period = Vec::new();
    if let Some(day) = &answer.from {
        period.push(language.text(messages::cli_access_from(day)));
    }
    if let Some(day) = &answer.to {
        period.push(language.text(messages::cli_access_to(day)));
    }

    [
        language.text(decision),
        subject,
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
