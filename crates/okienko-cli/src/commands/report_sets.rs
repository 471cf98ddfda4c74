use std::process::ExitCode;

use clap::Subcommand;
use okienko_core::{Result, reports::OrderRequest};
use serde_json::json;

use super::reports::{Delivery, Order, deliver_all};
use crate::{context::Context, output::columns};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show the sets
    List,
    /// Add a report to a set, which is made if it is new
    Add {
        name: String,
        #[command(flatten)]
        order: Order,
    },
    /// Remove a set
    Remove { name: String },
    /// Fetch a set for last month into a dated folder; what is there already is not ordered again
    Fetch {
        name: String,
        #[command(flatten)]
        delivery: Delivery,
    },
}

pub(super) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let session = context.session().await?;
    match command {
        Command::List => {}
        Command::Add { name, order } => session.add_to_set(&name, &order.into()).await?,
        Command::Remove { name } => session.remove_from_set(&name, None)?,
        Command::Fetch { name, delivery } => {
            let (_, placed) = session.place_set(&name, &delivery.out).await?;
            return deliver_all(&session, placed, &delivery.patience, context).await;
        }
    }
    let sets = session.report_sets()?;
    let row = |name: &str, report: &OrderRequest| {
        let values: Vec<String> = report
            .values
            .iter()
            .map(|(code, values)| format!("{code}={}", values.join(",")))
            .collect();
        [
            name.into(),
            report.code.clone(),
            report.format.clone(),
            values.join(" "),
        ]
    };
    context.output.done(&json!({ "sets": sets }), || {
        columns(
            sets.iter()
                .flat_map(|set| set.reports.iter().map(|report| row(&set.name, report))),
        )
    })
}
