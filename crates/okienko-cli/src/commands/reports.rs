//! `report`: P1's catalogue and history of billing reports, and the way to the other commands about them.

use std::{collections::BTreeMap, path::PathBuf};

use clap::{Args, Subcommand};
use okienko_core::{
    Language, Result,
    jobs::reports::{self, OrderRequest},
    messages,
    p1::reports::{Generation, Parameter, ParameterKind, Period, Report},
    shown_time,
};

use super::{
    report_delivery::{self, Delivery, Timeout},
    report_sets,
    report_tables::{self, Sheet},
};
use crate::{
    arguments::Assignment,
    context::Context,
    json::{
        self,
        reports::{Catalogue, History},
    },
    output::Exit,
    text::columns,
};

/// How many of a parameter's choices the catalogue's text shows.
const CHOICES_SHOWN: usize = 6;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show the catalogue, with each report's parameters
    List,
    /// Show your generations of the last 7 days
    Status {
        /// Of the last year instead
        #[arg(long)]
        year: bool,
    },
    /// Download a generation by its id
    Download {
        id: String,
        #[command(flatten)]
        delivery: Delivery,
    },
    /// Order, wait and download; run again after an interruption, it takes up the same order
    Fetch {
        #[command(flatten)]
        order: Order,
        #[command(flatten)]
        delivery: Delivery,
    },
    /// Finish every order of yours that was interrupted
    Resume(Timeout),
    /// Monthly sets of reports
    #[command(subcommand)]
    Set(report_sets::Command),
    /// Show the start of a CSV or XLSX file; needs no home
    Show(Sheet),
    /// Convert a CSV or XLSX file so that Excel ruins nothing; needs no home
    Export {
        #[command(flatten)]
        source: Sheet,
        #[arg(long, value_name = "FILE")]
        xlsx: PathBuf,
    },
}

#[derive(Args)]
pub(crate) struct Order {
    code: String,
    /// Such as CSV, XLSX or PDF
    #[arg(long)]
    format: String,
    /// Repeat it for several values; @previous-month stands for last month
    #[arg(long, value_name = "CODE=VALUE", value_parser = Assignment::parse)]
    param: Vec<Assignment>,
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::List => list(context).await,
        Command::Status { year: true } => status(Period::Year, context).await,
        Command::Status { year: false } => status(Period::Week, context).await,
        Command::Download { id, delivery } => {
            report_delivery::download(&id, &delivery, context).await
        }
        Command::Fetch { order, delivery } => {
            report_delivery::fetch(&order.into(), &delivery, context).await
        }
        Command::Resume(timeout) => report_delivery::resume(&timeout, context).await,
        Command::Set(command) => report_sets::run(command, context).await,
        Command::Show(source) => report_tables::show(&source, context),
        Command::Export { source, xlsx } => report_tables::export(&source, &xlsx, context),
    }
}

async fn list(context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;
    let catalogue = reports::catalogue(&session).await?;

    let json = Catalogue {
        reports: &catalogue,
    };
    let entries = catalogue
        .iter()
        .map(|report| report_lines(report, language));
    context.output().done(&json, || entries.collect())
}

async fn status(period: Period, context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;
    let history = reports::history(&session, period).await?;

    let json = History {
        generations: json::list(&history),
    };
    let rows = history
        .iter()
        .map(|item| generation_row(&item.generation, language));
    context.output().done(&json, || columns(rows, language))
}

fn report_lines(report: &Report, language: Language) -> String {
    let formats = report.formats.join(", ");
    let mut lines = format!("{}  {} ({formats})", report.code, report.name);

    if !report.active {
        lines += &format!(" [{}]", language.text(messages::cli_report_inactive()));
    }
    if report.personal_data {
        lines += &format!(" [{}]", language.text(messages::cli_report_personal_data()));
    }
    lines.push('\n');

    for parameter in &report.parameters {
        if parameter.kind != ParameterKind::Info {
            lines += &parameter_line(parameter, language);
        }
    }
    lines
}

fn parameter_line(parameter: &Parameter, language: Language) -> String {
    let shown = parameter.choices.iter().take(CHOICES_SHOWN);
    let mut values: Vec<&str> = shown.map(|choice| choice.value.as_str()).collect();
    if values.is_empty() || parameter.choices.len() > CHOICES_SHOWN {
        values.push("…");
    }

    let name = if parameter.required {
        language.text(messages::cli_parameter_required(&parameter.name))
    } else {
        parameter.name.clone()
    };

    format!(
        "    --param {}={}  {name}\n",
        parameter.code,
        values.join("|")
    )
}

fn generation_row(generation: &Generation, language: Language) -> [String; 7] {
    let available = generation
        .available_until
        .map(|end| language.text(messages::cli_available_until(shown_time(end))));
    let values: Vec<String> = generation
        .parameters
        .iter()
        .map(|parameter| parameter.values.join(", "))
        .collect();

    [
        generation.id.primary.clone(),
        generation.ordered_at.map(shown_time).unwrap_or_default(),
        generation.report_code.clone().unwrap_or_default(),
        generation.format.clone().unwrap_or_default(),
        generation.status_text.clone().unwrap_or_default(),
        available.unwrap_or_default(),
        values.join("; "),
    ]
}

impl From<Order> for OrderRequest {
    fn from(order: Order) -> Self {
        let mut values = BTreeMap::<String, Vec<String>>::new();
        for Assignment { name, value } in order.param {
            values.entry(name.to_uppercase()).or_default().push(value);
        }

        Self {
            code: order.code,
            format: order.format,
            values,
        }
    }
}
