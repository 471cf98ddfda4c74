//! The commands: each reads its arguments, calls the core's jobs and presents the result.

pub(crate) mod administration;
pub(crate) mod audit;
pub(crate) mod certificates;
mod completions;
mod doctor;
mod document_search;
pub(crate) mod documents;
mod indexing;
mod journal;
pub(crate) mod profile;
pub(crate) mod proofs;
mod records;
mod report_delivery;
mod report_sets;
mod report_tables;
pub(crate) mod reports;
mod repositories;
mod staff;

use okienko_core::Result;

use crate::{arguments::Command, context::Context, output::Exit};

pub(crate) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::Administration(command) => administration::run(command, context).await,
        Command::Cert(command) => certificates::run(command, context).await,
        Command::Proof(command) => proofs::run(command, context).await,
        Command::Report(command) => reports::run(command, context).await,
        Command::Edm(command) => documents::run(command, context).await,
        Command::Audit(command) => audit::run(command, context).await,
        Command::Epp(command) => profile::run(command, context).await,
        Command::Completions { shell } => completions::run(shell, context),
    }
}
