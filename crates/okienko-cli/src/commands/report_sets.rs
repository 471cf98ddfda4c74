//! `report set`: the reports that are fetched together each month.

use clap::Subcommand;
use okienko_core::{
    Result, Session,
    jobs::reports::{self, OrderRequest},
};

use super::{
    report_delivery::{self, Delivery},
    reports::Order,
};
use crate::{
    context::Context,
    json::{self, reports::Sets},
    output::Exit,
    text::columns,
};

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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    match command {
        Command::List => {}
        Command::Add { name, order } => reports::add_to_set(&session, &name, &order.into()).await?,
        Command::Remove { name } => reports::remove_from_set(&session, name, None).await?,
        Command::Fetch { name, delivery } => {
            return report_delivery::fetch_set(&session, &name, &delivery, context).await;
        }
    }

    list(&session, context).await
}

async fn list(session: &Session, context: &Context) -> Result<Exit> {
    let sets = reports::sets(session).await?;

    let mut rows = Vec::new();
    for set in &sets {
        for report in &set.reports {
            rows.push(report_row(&set.name, report));
        }
    }

    let json = Sets {
        sets: json::list(&sets),
    };
    context
        .output()
        .done(&json, || columns(rows, context.language()))
}

fn report_row(set: &str, report: &OrderRequest) -> [String; 4] {
    let mut parameters = Vec::new();
    for (code, values) in &report.values {
        parameters.push(format!("{code}={}", values.join(",")));
    }

    [
        set.into(),
        report.code.clone(),
        report.format.clone(),
        parameters.join(" "),
    ]
}
