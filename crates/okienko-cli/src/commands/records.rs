use std::{
    collections::BTreeMap,
    num::NonZeroUsize,
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::{ArgGroup, Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Problem, Result,
    edm::{
        Document,
        records::{BulkItem, BulkRow, CorrectionForm, RelatedDocument, read_bulk_list},
    },
    p1::xds::Availability,
    say,
};
use serde_json::json;

use super::documents::row;
use crate::{arguments::pair, context::Context, output::columns};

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
        set: Wanted,
        /// The column of ids, from 1 [default: recognised]
        #[arg(long, value_name = "N")]
        column: Option<NonZeroUsize>,
    },
}

#[derive(Args)]
pub(crate) struct Indexing {
    /// Leave it out for a paper document, with --offline
    #[arg(required_unless_present = "offline")]
    file: Option<PathBuf>,
    /// The medical event, which P1 must know already
    #[arg(long, value_name = "ROOT:EXTENSION")]
    event: String,
    #[arg(long, value_name = "OID")]
    repository: String,
    /// Hand the file to the repository too (ITI-41)
    #[arg(long, conflicts_with = "offline")]
    store: bool,
    /// It can be had only from the clinic
    #[arg(long)]
    offline: bool,
    #[arg(long, value_name = "UNIQUE_ID", conflicts_with = "appends")]
    replaces: Option<String>,
    #[arg(long, value_name = "UNIQUE_ID")]
    appends: Option<String>,
    /// One of the patient's folders, or a new one
    #[arg(long, value_name = "TITLE", default_value = "")]
    folder: String,
    /// Give or override a field, such as title, class or patient
    #[arg(long, value_name = "FIELD=VALUE", value_parser = pair)]
    set: Vec<(String, String)>,
    /// Print what would be sent, and send nothing
    #[arg(long)]
    dry_run: bool,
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
    availability: Option<Wanted>,
    #[arg(long, value_name = "OID", group = "change")]
    repository: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Wanted {
    Online,
    Offline,
}

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    match command {
        Command::Index(indexing) => index(indexing, context).await,
        Command::Correct(correcting) => correct(correcting, context).await,
        Command::Cancel { unique_id, patient } => cancel(&unique_id, &patient, context).await,
        Command::Availability { list, set, column } => {
            let items = read_bulk_list(&list, column.map(|column| column.get() - 1))?;
            change_availability(items, set.into(), context).await
        }
    }
}

async fn index(given: Indexing, context: &Context) -> Result<ExitCode> {
    let (session, output, file) = (
        context.session().await?,
        &context.output,
        given.file.as_deref(),
    );
    let mut form = session.draft_index(file)?;
    (form.event, form.repository, form.folder) = (given.event, given.repository, given.folder);
    (form.store, form.offline) = (given.store, given.offline);
    form.related = given
        .replaces
        .map(RelatedDocument::Replaces)
        .or(given.appends.map(RelatedDocument::Appends))
        .or(form.related);
    if file.is_none() {
        let fields: BTreeMap<_, _> = given.set.iter().cloned().collect();
        form.number_by(json!([form.event, fields]).to_string().as_bytes());
    }
    let drafted_for = form.patient.clone();
    given
        .set
        .iter()
        .try_for_each(|(name, value)| form.set(name, value))?;
    if form.patient != drafted_for && !form.patient.is_empty() {
        check_patient(
            &form.patient,
            file.filter(|_| !drafted_for.is_empty()),
            context,
        )?;
    }
    if given.dry_run {
        let preview = session.preview_index(&form, file)?;
        let xml = preview.xml.ok_or_else(|| Cause::FieldsMissing {
            fields: preview.missing.join(", "),
        })?;
        return output.done(&json!({ "xml": xml, "document": preview.entry }), || {
            xml.clone()
        });
    }
    let indexed = session.index_document(&form, file).await?;
    if indexed.already_there {
        output.note(say(
            "Ten dokument już jest w indeksie; nic nie wysłano. Jego opis zmienisz poleceniem edm correct.",
            "This document is already indexed; nothing was sent. To change its index, use edm correct.",
        ));
    }
    output.done(
        &json!({ "document": indexed.entry, "already_there": indexed.already_there }),
        || columns([row(&indexed.entry)]),
    )
}

/// `named_in` is a document that names its patient itself.
fn check_patient(typed: &str, named_in: Option<&Path>, context: &Context) -> Result<()> {
    let patient = context.patient(typed)?;
    let Some(file) = named_in else { return Ok(()) };
    let mismatch = Problem::from(Cause::OtherPatient);
    if Document::open(file, Some(patient))?
        .read()?
        .warnings
        .iter()
        .any(|warning| warning.code == mismatch.code)
    {
        context.doubt(
            &Cause::IndexedForAnother.into(),
            say("Zaindeksować mimo to?", "Index it all the same?"),
        )?;
    }
    Ok(())
}

async fn correct(given: Correcting, context: &Context) -> Result<ExitCode> {
    let (patient, session) = (context.patient(&given.patient)?, context.session().await?);
    let Correcting {
        unique_id,
        title,
        comments,
        class,
        document_type,
        confidentiality,
        repository,
        ..
    } = given;
    let (version, availability) = (given.if_version, given.availability.map(Into::into));
    let form = CorrectionForm {
        version,
        title,
        comments,
        class,
        document_type,
        confidentiality,
        availability,
        repository,
    };
    session
        .correct_document(&patient, &unique_id, &form)
        .await?;
    let entry = session.own_document(&patient, &unique_id).await?;
    context
        .output
        .done(&json!({ "document": entry }), || columns([row(&entry)]))
}

async fn cancel(unique_id: &str, patient: &str, context: &Context) -> Result<ExitCode> {
    let (patient, session) = (context.patient(patient)?, context.session().await?);
    let entry = session.own_document(&patient, unique_id).await?;
    context.confirm(&format!(
        "{} {}?",
        say("Anulować indeks:", "Cancel the index of"),
        row(&entry)[..4].join(", ")
    ))?;
    session
        .cancel_document(&patient, unique_id, &entry.id)
        .await?;
    context.output.done(&json!({ "cancelled": unique_id }), || {
        say("Indeks anulowano.", "The index is cancelled.").into()
    })
}

async fn change_availability(
    items: Vec<BulkItem>,
    availability: Availability,
    context: &Context,
) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    let job = session.place_bulk(items, availability)?;
    session.run_bulk(job).await?;
    let summary = session
        .bulk_jobs()?
        .into_iter()
        .find(|summary| summary.id == job)
        .ok_or(Cause::Gone)?;
    summary
        .notices
        .iter()
        .for_each(|notice| output.warn(notice));
    let line = |BulkRow {
                    row,
                    unique_id,
                    error,
                    ..
                }: &BulkRow| {
        let result = error.as_ref().map_or("ok".into(), |error| {
            format!(
                "{}: {} {}",
                error.code,
                error.message,
                error.detail.as_deref().unwrap_or_default()
            )
        });
        [row.to_string(), unique_id.clone(), result]
    };
    let has_failures = summary.rows.iter().any(|row| !row.done);
    output.done_unless(has_failures, &json!({ "documents": summary.rows }), || {
        columns(summary.rows.iter().map(line))
    })
}

impl From<Wanted> for Availability {
    fn from(wanted: Wanted) -> Self {
        if wanted == Wanted::Online {
            Self::Online
        } else {
            Self::Offline
        }
    }
}
