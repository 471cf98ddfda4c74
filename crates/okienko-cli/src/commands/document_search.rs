//! `edm search`: a patient's entries in P1's index.

use std::collections::HashSet;

use clap::{Args, ValueEnum};
use okienko_core::{
    Cause, Language, Result,
    jobs::documents::{self, EntryFilter, Found, SearchRequest},
    messages,
    p1::xds::{Availability, DocumentEntry, EntryStatus},
};

use super::documents::Reader;
use crate::{
    arguments::WantedAvailability,
    context::Context,
    json,
    output::{Exit, Output},
    text::columns,
};

#[derive(Args)]
pub(crate) struct Searching {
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
}

#[derive(Args)]
struct Narrowing {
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
    availability: Option<WantedAvailability>,
    /// Deprecated implies --history
    #[arg(long, ignore_case = true)]
    status: Option<Status>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Status {
    Approved,
    Deprecated,
}

pub(super) async fn run(given: Searching, context: &Context) -> Result<Exit> {
    let output = context.output();
    let patient = context.patient(&given.reader.patient)?;
    let session = context.session().await?;

    let access = given.reader.access();
    let request = SearchRequest {
        from: given.from,
        to: given.to,
        history: given.history || given.narrowing.status == Some(Status::Deprecated),
    };
    let show_progress = |progress| output.progress(progress);
    let found = documents::search(&session, &patient, &access, &request, show_progress).await?;

    let listed: Vec<&DocumentEntry> =
        documents::filter_entries(&found.search, &given.narrowing.into())
            .into_iter()
            .map(|position| &found.search.documents[position as usize])
            .collect();
    let printed = print(&found, &listed, output);
    warn(&found, &listed, output);

    // The process is about to end, and freeing a long history one string at a time would only delay that.
    std::mem::forget(found);
    printed
}

/// An entry's day, title, institution, unique id and state.
pub(super) fn entry_row(entry: &DocumentEntry, language: Language) -> [String; 5] {
    let class = entry.class.as_ref().and_then(|class| class.name.as_ref());
    let title = entry.title.as_ref().or(class);
    let institution = entry
        .authors
        .iter()
        .flat_map(|author| &author.institutions)
        .find_map(|institution| institution.name.clone());

    let state = if entry.status == EntryStatus::Deprecated {
        language.text(messages::cli_entry_deprecated())
    } else if entry.availability == Availability::Offline {
        language.text(messages::cli_entry_offline())
    } else {
        String::new()
    };

    [
        shown_day(entry.created.as_deref().unwrap_or_default()),
        title.cloned().unwrap_or_default(),
        institution.unwrap_or_default(),
        entry.unique_id.clone(),
        state,
    ]
}

/// `21.12.2026` for ISO 8601 of any precision, so `12.2026` for a month.
fn shown_day(created: &str) -> String {
    let day = created.split('T').next().unwrap_or_default();

    day.rsplit('-').collect::<Vec<_>>().join(".")
}

fn print(found: &Found, listed: &[&DocumentEntry], output: &Output) -> Result<Exit> {
    let language = output.language();
    let search = &found.search;

    let json = json::documents::Found {
        documents: listed,
        incomplete: search.incomplete,
        warnings: &search.warnings,
        relations: &search.relations,
        folders: &search.folders,
    };
    output.done(&json, || {
        // "Nothing was found" would be untrue.
        if listed.is_empty() && search.incomplete {
            return String::new();
        }

        columns(
            listed.iter().map(|entry| entry_row(entry, language)),
            language,
        )
    })
}

fn warn(found: &Found, listed: &[&DocumentEntry], output: &Output) {
    for warning in &found.search.warnings {
        output.note(&format!("{}: {}", warning.code, warning.message));
    }

    let strangers: HashSet<&String> = found.strangers.iter().collect();
    if listed.iter().any(|entry| strangers.contains(&entry.id)) {
        output.warn_of(Cause::OtherPatient);
    }

    if found.search.incomplete {
        output.warn_of(Cause::DocumentsWithheld);
    }
}

impl From<Narrowing> for EntryFilter {
    fn from(given: Narrowing) -> Self {
        Self {
            kind: given.kind,
            author: given.author,
            institution: given.institution,
            confidentiality: given.confidentiality,
            format: given.format,
            availability: given.availability.map(Into::into),
            status: given.status.map(Into::into),
            ..Self::default()
        }
    }
}

impl From<Status> for EntryStatus {
    fn from(status: Status) -> Self {
        match status {
            Status::Approved => Self::Approved,
            Status::Deprecated => Self::Deprecated,
        }
    }
}
