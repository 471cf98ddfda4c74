use std::{collections::BTreeMap, path::PathBuf, process::ExitCode, time::Duration};

use clap::{Args, Subcommand};
use okienko_core::{
    Cause, Result, Session,
    p1::reports::{ParameterKind, Period, Report},
    reports::{HistoryItem, OrderRequest, OrderSummary},
    say,
    table::Table,
};
use serde_json::{Value, json};

use super::report_sets;
use crate::{
    arguments::pair,
    context::Context,
    output::{columns, describe, moment, saved},
};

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
    Resume(Patience),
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
    #[arg(long, value_name = "CODE=VALUE", value_parser = pair)]
    param: Vec<(String, String)>,
}

#[derive(Args)]
pub(crate) struct Delivery {
    #[arg(long, value_name = "DIR")]
    pub(super) out: PathBuf,
    #[command(flatten)]
    pub(super) patience: Patience,
}

#[derive(Args)]
pub(crate) struct Patience {
    /// Give up after this long; the order is kept for the next run
    #[arg(long, value_name = "SECONDS", default_value_t = 3600)]
    timeout: u32,
}

#[derive(Args)]
pub(crate) struct Sheet {
    file: PathBuf,
    /// A workbook's sheet, from 1 [default: the first that holds anything]
    #[arg(long, value_name = "N")]
    sheet: Option<std::num::NonZeroUsize>,
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let output = &context.output;
    match command {
        Command::List => {
            let reports = context.session().await?.report_catalogue().await?;
            output.done(&json!({ "reports": reports }), || {
                reports.iter().map(catalogue_entry).collect()
            })
        }
        Command::Status { year } => {
            let history = context
                .session()
                .await?
                .report_history(if year { Period::Year } else { Period::Week })
                .await?;
            output.done(&json!({ "generations": history }), || {
                columns(history.iter().map(history_row))
            })
        }
        Command::Download { id, delivery } => {
            let session = context.session().await?;
            deliver(
                &session,
                session.place_download(&id, &delivery.out).await?,
                &delivery.patience,
                context,
            )
            .await
        }
        Command::Fetch { order, delivery } => {
            let session = context.session().await?;
            deliver(
                &session,
                session.place_order(&order.into(), &delivery.out).await?,
                &delivery.patience,
                context,
            )
            .await
        }
        Command::Resume(patience) => {
            let session = context.session().await?;
            let open = session
                .open_orders()?
                .into_iter()
                .map(|order| (order.request.code, Ok(order.id)));
            deliver_all(&session, open.collect(), &patience, context).await
        }
        Command::Set(command) => report_sets::run(command, context).await,
        Command::Show(source) => {
            let table = source.open(context)?;
            let (head, total) = (table.head(), table.count()?);
            output.done(
                &json!({ "columns": head.columns, "rows": head.rows, "total_rows": total }),
                || {
                    let title: String = head.title.iter().map(|line| format!("{line}\n")).collect();
                    format!(
                        "{title}{}\n{}: {total}",
                        columns([&head.columns].into_iter().chain(&head.rows)),
                        say("Liczba wierszy", "Rows in all")
                    )
                },
            )
        }
        Command::Export { source, xlsx } => {
            let table = source.open(context)?;
            let sheets = table.export(&xlsx)?;
            output.done(
                &json!({ "file": xlsx, "total_rows": table.count()?, "sheets": sheets }),
                || saved(&xlsx),
            )
        }
    }
}

impl From<Order> for OrderRequest {
    fn from(
        Order {
            code,
            format,
            param,
        }: Order,
    ) -> Self {
        let mut values = BTreeMap::<String, Vec<String>>::new();
        param
            .into_iter()
            .for_each(|(code, value)| values.entry(code.to_uppercase()).or_default().push(value));
        Self {
            code,
            format,
            values,
        }
    }
}

impl Sheet {
    fn open(&self, context: &Context) -> Result<Table> {
        let table = Table::open(&self.file, self.sheet.map(|sheet| sheet.get() - 1))?;
        let head = table.head();
        if head.looks_personal {
            context.output.warn(&Cause::PersonalData.into());
        }
        if head.sheets.len() > 1 {
            context.output.note(&format!(
                "{} {} / {} (--sheet): {}",
                say("Arkusz", "Sheet"),
                head.sheet + 1,
                head.sheets.len(),
                head.sheets[head.sheet]
            ));
        }
        Ok(table)
    }
}

async fn deliver(
    session: &Session,
    order: i64,
    patience: &Patience,
    context: &Context,
) -> Result<ExitCode> {
    let order = fulfil(session, order, patience, context).await?;
    context.output.done(&result(&order), || {
        order.file.as_deref().map(saved).unwrap_or_default()
    })
}

/// All at once, because the time goes in waiting for P1.
pub(super) async fn deliver_all(
    session: &Session,
    placed: Vec<(String, Result<i64>)>,
    patience: &Patience,
    context: &Context,
) -> Result<ExitCode> {
    let each = placed.into_iter().map(|(code, order)| async move {
        (
            code,
            async { fulfil(session, order?, patience, context).await }.await,
        )
    });
    let outcomes = futures_util::future::join_all(each).await;
    let entry = |(code, outcome): &(String, Result<OrderSummary>)| {
        outcome.as_ref().map_or_else(
            |error| json!({ "code": code, "error": error.problem() }),
            result,
        )
    };
    let line = |(code, outcome): &(String, Result<OrderSummary>)| match outcome {
        Ok(order) => order.file.as_deref().map(saved).unwrap_or_default() + "\n",
        Err(error) => format!("{code}: {}\n", describe(&error.problem())),
    };
    let entries: Vec<Value> = outcomes.iter().map(entry).collect();
    context.output.done_unless(
        outcomes.iter().any(|(_, outcome)| outcome.is_err()),
        &json!({ "reports": entries }),
        || match outcomes.is_empty() {
            true => say("Nie ma nic do pobrania.", "There is nothing to download.").into(),
            false => outcomes.iter().map(line).collect(),
        },
    )
}

async fn fulfil(
    session: &Session,
    order: i64,
    patience: &Patience,
    context: &Context,
) -> Result<OrderSummary> {
    let mut events = session.station().events();
    let show_progress = async {
        loop {
            if let Ok(okienko_core::Event::Downloading { progress, .. }) = events.recv().await {
                context.output.progress(progress);
            }
        }
    };
    let order = tokio::select! {
        order = session.fulfil(order) => order?,
        _ = tokio::time::timeout(Duration::from_secs(patience.timeout.into()), show_progress) => return Err(Cause::ReportNotReady.into()),
    };
    if order.personal_data {
        context.output.warn(&Cause::PersonalData.into());
    }
    Ok(order)
}

fn result(order: &OrderSummary) -> Value {
    json!({ "code": order.request.code, "generation": order.generation, "file": order.file, "size": order.size, "personal_data": order.personal_data })
}

fn catalogue_entry(report: &Report) -> String {
    let marks = [
        (!report.active, say(" [nieaktywny]", " [inactive]")),
        (
            report.personal_data,
            say(" [dane osobowe]", " [personal data]"),
        ),
    ];
    let marks: String = marks
        .into_iter()
        .filter(|mark| mark.0)
        .map(|mark| mark.1)
        .collect();
    let mut entry = format!(
        "{}  {} ({}){marks}\n",
        report.code,
        report.name,
        report.formats.join(", ")
    );
    for parameter in report
        .parameters
        .iter()
        .filter(|parameter| parameter.kind != ParameterKind::Info)
    {
        let choices: Vec<&str> = parameter
            .choices
            .iter()
            .take(6)
            .map(|choice| choice.value.as_str())
            .collect();
        let more = if parameter.choices.len() > choices.len() {
            "|…"
        } else {
            ""
        };
        let required = if parameter.required {
            say(", wymagany", ", required")
        } else {
            ""
        };
        entry += &format!(
            "    --param {}={}{more}  {}{required}\n",
            parameter.code,
            if choices.is_empty() {
                "…".into()
            } else {
                choices.join("|")
            },
            parameter.name
        );
    }
    entry
}

fn history_row(HistoryItem { generation, .. }: &HistoryItem) -> [String; 7] {
    let text = |text: &Option<String>| text.clone().unwrap_or_default();
    let values: Vec<String> = generation
        .parameters
        .iter()
        .map(|parameter| parameter.values.join(", "))
        .collect();
    [
        generation.id.primary.clone(),
        moment(generation.ordered_at),
        text(&generation.report_code),
        text(&generation.format),
        text(&generation.status_text),
        generation
            .available_until
            .map(|end| format!("{} {}", say("do", "until"), moment(Some(end))))
            .unwrap_or_default(),
        values.join("; "),
    ]
}
