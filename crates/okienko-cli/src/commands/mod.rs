pub(crate) mod administration;
pub(crate) mod audit;
pub(crate) mod certificates;
mod doctor;
pub(crate) mod documents;
mod journal;
pub(crate) mod profile;
pub(crate) mod proofs;
mod records;
mod report_sets;
pub(crate) mod reports;
mod repositories;
mod staff;

use std::process::ExitCode;

use clap::CommandFactory;
use okienko_core::Result;

use crate::{
    arguments::{Arguments, Command},
    context::Context,
};

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    match command {
        Command::Administration(command) => administration::run(command, context).await,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "okienko-cli", &mut script);
            // For bash, the library spells a program whose name has a dash in two ways, and so matches nothing.
            let script =
                String::from_utf8_lossy(&script).replace("okienko__subcmd__cli", "okienko__cli");
            context
                .output
                .done(&serde_json::json!({ "script": script }), || script.clone())
        }
        Command::Audit(command) => audit::run(command, context).await,
        Command::Epp(command) => profile::run(command, context).await,
        Command::Cert(command) => certificates::run(command, context).await,
        Command::Proof(command) => proofs::run(command, context).await,
        Command::Report(command) => reports::run(command, context).await,
        Command::Edm(command) => documents::run(command, context).await,
    }
}
