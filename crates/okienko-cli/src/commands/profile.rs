use std::{collections::BTreeMap, path::PathBuf, process::ExitCode};

use clap::{Subcommand, ValueEnum};
use okienko_core::{
    Cause, Result, files,
    p1::patient_profile::Content,
    profile::{Operation, PatientPart, ProfileOverview},
    say,
};
use serde_json::json;

use crate::{
    arguments::pair,
    context::Context,
    output::{columns, saved},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Import CeZ's description of the operations, as JSON or YAML
    Import { openapi: PathBuf },
    /// List the operations, and why any are left out
    List,
    /// Offer a POST operation that is only a search
    Allow {
        operation_id: String,
        #[arg(long)]
        undo: bool,
    },
    /// Say which part of the patient's identifier a parameter takes, where the guess is wrong
    PatientField { name: String, part: Part },
    /// Make one read, and print its JSON
    Call {
        operation_id: String,
        /// Fills the patient's parameters: a PESEL, or ROOT:EXTENSION
        #[arg(long, value_name = "PESEL")]
        patient: Option<String>,
        #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
        param: Vec<(String, String)>,
        /// Where to save the reply; a PDF needs it
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Part {
    /// The PESEL, or another document's number
    Number,
    /// The OID of its register
    Root,
    /// ROOT:EXTENSION
    Whole,
    /// It is not the patient's
    None,
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    let imported = || {
        session
            .profile_overview()?
            .ok_or(okienko_core::Error::from(Cause::NoDescription))
    };
    let overview = match command {
        Command::Import { openapi } => session.import_profile_description(&openapi)?,
        Command::List => imported()?,
        Command::Allow { operation_id, undo } => {
            session.choose_for_profile(&imported()?.with_search(&operation_id, !undo)?)?
        }
        Command::PatientField { name, part } => {
            session.choose_for_profile(&imported()?.with_patient_field(&name, part.into())?)?
        }
        Command::Call {
            operation_id,
            patient,
            param,
            out,
        } => {
            let mut values = BTreeMap::<String, Vec<String>>::new();
            param
                .into_iter()
                .for_each(|(name, value)| values.entry(name).or_default().push(value));
            let patient = patient
                .map(|patient| context.patient(&patient))
                .transpose()?;
            return match (
                session
                    .read_profile(&operation_id, patient.as_ref(), &values)
                    .await?
                    .content,
                out,
            ) {
                (Content::Json(reply), out) => {
                    let text = format!("{reply:#}");
                    out.iter()
                        .try_for_each(|out| files::save(out, text.as_bytes()))?;
                    output.done(&reply, || text)
                }
                (Content::Pdf(pdf), Some(out)) => files::save(&out, &pdf)
                    .and_then(|()| output.done(&json!({ "file": out }), || saved(&out))),
                _ => Err(Cause::BadCommand.detail(say(
                    "Odpowiedź to PDF: podaj --out PLIK.",
                    "The reply is a PDF: give --out FILE.",
                ))),
            };
        }
    };
    list(&overview, context)
}

fn list(overview: &ProfileOverview, context: &Context) -> Result<ExitCode> {
    if overview.invented {
        context.output.note(say(
            "Ten opis wymyślono do ćwiczeń; nie pochodzi z CeZ.",
            "This description is invented for training; it is not CeZ's.",
        ));
    }
    let (offered, posts): (Vec<_>, Vec<_>) = overview
        .operations
        .iter()
        .partition(|operation| operation.offered);
    let refused = overview.unsupported.iter().map(|operation| {
        let reason = &operation.reason;
        [
            operation.id.clone(),
            reason.code.clone(),
            format!(
                "{} {}",
                reason.message,
                reason.detail.as_deref().unwrap_or_default()
            )
            .trim()
            .into(),
        ]
    });
    let how = say(
        "Jeśli to tylko wyszukiwanie, włącz je: epp allow",
        "If it is only a search, offer it with: epp allow",
    );
    let left_out: Vec<_> = refused
        .chain(
            posts
                .iter()
                .map(|operation| [operation.id.clone(), "POST".into(), how.into()]),
        )
        .collect();
    let row = |operation: &&Operation| {
        let mark = |is_patients| {
            if is_patients {
                say(" (pacjent)", " (patient)")
            } else {
                ""
            }
        };
        let names: Vec<_> = operation
            .fields
            .iter()
            .map(|field| field.name.clone() + mark(field.patient.is_some()))
            .collect();
        [
            operation.id.clone(),
            operation.title.clone(),
            names.join(", "),
        ]
    };
    let ids: Vec<_> = offered.iter().map(|operation| &operation.id).collect();
    context
        .output
        .done(&json!({ "operations": ids, "left_out": left_out }), || {
            columns(offered.iter().map(row).chain(left_out.clone()))
        })
}

impl From<Part> for Option<PatientPart> {
    fn from(part: Part) -> Self {
        match part {
            Part::Number => Some(PatientPart::Number),
            Part::Root => Some(PatientPart::Root),
            Part::Whole => Some(PatientPart::Whole),
            Part::None => None,
        }
    }
}
