//! `epp`: the e-Profil Pacjenta.

use std::{collections::BTreeMap, path::PathBuf};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Language, Result, Session, files,
    jobs::profile::{self, Operation, PatientPart, ProfileOverview},
    messages,
    p1::patient_profile::Content,
};

use crate::{
    arguments::Assignment, context::Context, json::profile::Operations, output::Exit, text::columns,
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
    Call(Call),
}

#[derive(Args)]
pub(crate) struct Call {
    operation_id: String,
    /// Fills the patient's parameters: a PESEL, or ROOT:EXTENSION
    #[arg(long, value_name = "PESEL")]
    patient: Option<String>,
    #[arg(long, value_name = "NAME=VALUE", value_parser = Assignment::parse)]
    param: Vec<Assignment>,
    /// Where to save the reply; a PDF needs it
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    let overview = match command {
        Command::Import { openapi } => profile::import(&session, openapi).await?,
        Command::List => imported(&session).await?,
        Command::Allow { operation_id, undo } => {
            let choices = imported(&session)
                .await?
                .with_search(&operation_id, !undo)?;
            profile::choose(&session, choices).await?
        }
        Command::PatientField { name, part } => {
            let choices = imported(&session)
                .await?
                .with_patient_field(&name, part.into())?;
            profile::choose(&session, choices).await?
        }
        Command::Call(given) => return call(&session, given, context).await,
    };

    list(&overview, context)
}

async fn imported(session: &Session) -> Result<ProfileOverview> {
    let overview = profile::overview(session).await?;

    Ok(overview.ok_or(Cause::NoDescription)?)
}

async fn call(session: &Session, given: Call, context: &Context) -> Result<Exit> {
    let patient = match &given.patient {
        Some(typed) => Some(context.patient(typed)?),
        None => None,
    };
    let mut values = BTreeMap::<String, Vec<String>>::new();
    for Assignment { name, value } in given.param {
        values.entry(name).or_default().push(value);
    }

    let reply = profile::read(session, &given.operation_id, patient.as_ref(), &values).await?;

    match (reply.content, given.out) {
        (Content::Json(json), out) => {
            let text = format!("{json:#}");
            if let Some(out) = out {
                files::save(&out, text.as_bytes())?;
            }
            context.output().done(&json, || text)
        }
        (Content::Pdf(pdf), Some(out)) => {
            files::save(&out, &pdf)?;
            context.output().saved(&out)
        }
        _ => Err(Cause::BadCommand.explained(messages::cli_reply_is_pdf())),
    }
}

fn list(overview: &ProfileOverview, context: &Context) -> Result<Exit> {
    let language = context.language();
    if overview.invented {
        context
            .output()
            .note(&language.text(messages::cli_description_invented()));
    }

    let offered = || {
        overview
            .operations
            .iter()
            .filter(|operation| operation.offered)
    };
    let left_out = left_out_rows(overview, language);

    let json = Operations {
        operations: offered().map(|operation| operation.id.as_str()).collect(),
        left_out: &left_out,
    };
    context.output().done(&json, || {
        let offered_rows = offered().map(|operation| operation_row(operation, language));
        columns(offered_rows.chain(left_out.clone()), language)
    })
}

fn operation_row(operation: &Operation, language: Language) -> [String; 3] {
    let mut names = Vec::new();
    for field in &operation.fields {
        if field.patient.is_some() {
            names.push(language.text(messages::cli_patient_field(&field.name)));
        } else {
            names.push(field.name.clone());
        }
    }

    [
        operation.id.clone(),
        operation.title.clone(),
        names.join(", "),
    ]
}

/// The operations that cannot be used, then those that wait for `epp allow`.
fn left_out_rows(overview: &ProfileOverview, language: Language) -> Vec<[String; 3]> {
    let mut rows = Vec::new();

    for operation in &overview.unsupported {
        let reason = &operation.reason;
        let detail = reason.detail.as_deref().unwrap_or_default();
        let why = format!("{} {detail}", reason.message);

        rows.push([
            operation.id.clone(),
            reason.code.to_string(),
            why.trim().into(),
        ]);
    }

    for operation in &overview.operations {
        if !operation.offered {
            let advice = language.text(messages::cli_how_to_allow());
            rows.push([operation.id.clone(), "POST".into(), advice]);
        }
    }
    rows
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
