use std::{collections::BTreeMap, path::PathBuf, process::ExitCode};

use clap::Subcommand;
use okienko_core::{Cause, Result, files, p1::patient_profile::Content};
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
    /// Make one read, and print its JSON
    Call {
        operation_id: String,
        #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
        param: Vec<(String, String)>,
        /// Where to save a reply that is a PDF
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let (session, output) = (context.session().await?, &context.output);
    match command {
        Command::Import { openapi } => {
            let overview = session.import_profile_description(&openapi)?;
            let (offered, posts): (Vec<_>, Vec<_>) =
                overview.operations.iter().partition(|operation| operation.offered);
            let ids: Vec<&String> = offered.iter().map(|operation| &operation.id).collect();
            let reasons = overview
                .unsupported
                .iter()
                .map(|operation| [operation.id.clone(), operation.reason.code.clone()]);
            let left_out: Vec<_> =
                reasons.chain(posts.iter().map(|operation| [operation.id.clone(), "POST".into()])).collect();
            let rows = offered
                .iter()
                .map(|operation| [operation.id.clone(), operation.title.clone()])
                .chain(left_out.clone());
            output.done(&json!({ "operations": ids, "left_out": left_out }), || columns(rows))
        }
        Command::Call { operation_id, param, out } => {
            let mut values = BTreeMap::<String, Vec<String>>::new();
            param.into_iter().for_each(|(name, value)| values.entry(name).or_default().push(value));
            match (session.read_profile(&operation_id, None, &values).await?.content, out) {
                (Content::Json(reply), _) => output.done(&reply, || format!("{reply:#}")),
                (Content::Pdf(pdf), Some(out)) => files::save(&out, &pdf)
                    .and_then(|()| output.done(&json!({ "file": out }), || saved(&out))),
                _ => Err(Cause::BadCommand.detail("PDF: --out FILE")),
            }
        }
    }
}
