use std::{num::NonZeroUsize, path::PathBuf, process::ExitCode};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Result, Session, files,
    p1::vaccination::Immunization,
    proofs::{Batch, FailedRow, IdList, Issued, Layout, Style},
    say,
};
use serde_json::json;

use crate::{
    arguments::Lang,
    context::Context,
    output::{columns, saved},
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List a patient's doses with their ids
    Find {
        #[arg(long, value_name = "PESEL")]
        patient: String,
    },
    /// Fetch one proof by the vaccination's id
    Get {
        id: String,
        #[command(flatten)]
        paper: Paper,
    },
    /// Fetch the proofs of a list (CSV, TXT or XLSX) into one PDF
    Batch {
        list: PathBuf,
        /// The column of ids, from 1 [default: recognised]
        #[arg(long, value_name = "N")]
        column: Option<NonZeroUsize>,
        /// Only show how the list is understood; needs no home
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        paper: Paper,
    },
}

#[derive(Args)]
pub(crate) struct Paper {
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Print through CUPS, to this printer or to the remembered one
    #[arg(long, value_name = "PRINTER", require_equals = true)]
    print: Option<Option<String>>,
    #[arg(long, default_value = "a4")]
    layout: Size,
    /// The printout's language
    #[arg(long, default_value = "pl")]
    language: Lang,
}

#[derive(Clone, Copy, ValueEnum)]
enum Size {
    A4,
    A6,
    /// An 80 mm roll
    Receipt,
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let output = &context.output;
    match command {
        Command::Find { patient } => {
            let patient = context.patient(&patient)?;
            let doses = context.session().await?.vaccinations(&patient).await?;
            output.done(&json!({ "vaccinations": doses }), || {
                columns(doses.iter().map(dose_row))
            })
        }
        Command::Get { id, paper } => {
            paper.check()?;
            let session = context.session().await?;
            let issued = session.proof(&id, None).await?;
            let (proof, told) = (issued.summary(), paper.deliver(&session, [&issued]).await?);
            proof
                .warnings
                .iter()
                .for_each(|warning| output.warn(warning));
            output.done(&json!({ "file": paper.pdf, "proof": proof }), || told)
        }
        Command::Batch {
            list,
            column,
            check,
            paper,
        } => {
            paper
                .pdf
                .iter()
                .try_for_each(|pdf| files::spare(&list, pdf))?;
            let list = IdList::open(&list, column.map(|column| column.get() - 1))?;
            list.doubt()
                .filter(|_| column.is_none())
                .iter()
                .for_each(|doubt| output.warn(doubt));
            let understood = list.summary();
            let heading = format!(
                "{}: {} ({})",
                say("Kolumna", "Column"),
                understood.columns[understood.column],
                understood.total
            );
            if check {
                let text = || {
                    format!(
                        "{heading}\n{}\n{}",
                        list.ids().join("\n"),
                        failures(&understood.refused)
                    )
                };
                return output.done_unless(
                    !understood.refused.is_empty(),
                    &json!({ "ids": list.ids(), "failures": understood.refused }),
                    text,
                );
            }
            paper.check()?;
            output.note(&heading);
            batch(&list, &paper, context).await
        }
    }
}

async fn batch(list: &IdList, paper: &Paper, context: &Context) -> Result<ExitCode> {
    let (session, mut batch) = (context.session().await?, Batch::new(list));
    session
        .fill_batch(&mut batch, context.stop_token(), |progress| {
            context.output.progress(progress)
        })
        .await?;
    let summary = batch.summary();
    let told = if summary.pages > 0 {
        paper.deliver(&session, batch.proofs()).await?
    } else {
        String::new()
    };
    let mut result = json!(summary);
    result["file"] = json!(paper.pdf.as_ref().filter(|_| summary.pages > 0));
    context
        .output
        .done_unless(!summary.failures.is_empty(), &result, || {
            format!(
                "{told}{} / {}\n{}{}",
                summary.pages,
                summary.total,
                failures(&summary.failures),
                failures(&summary.warnings)
            )
        })
}

impl Paper {
    fn check(&self) -> Result<()> {
        if self.pdf.is_none() && self.print.is_none() {
            Err(Cause::BadCommand.detail("--pdf FILE | --print"))
        } else {
            Ok(())
        }
    }

    /// Returns what was done, in words.
    async fn deliver<'a>(
        &self,
        session: &Session,
        proofs: impl IntoIterator<Item = &'a Issued>,
    ) -> Result<String> {
        let layout = match self.layout {
            Size::A4 => Layout::A4,
            Size::A6 => Layout::A6,
            Size::Receipt => Layout::Receipt,
        };
        let (pdf, mut told) = (
            session.proof_pdf(
                proofs,
                Style {
                    layout,
                    language: self.language.into(),
                },
            )?,
            String::new(),
        );
        if let Some(path) = &self.pdf {
            files::save(path, &pdf)?;
            told += &(saved(path) + "\n");
        }
        if let Some(printer) = &self.print {
            session.print(&pdf, layout, printer.as_deref()).await?;
            told += say("Wysłano do drukarki.\n", "Sent to the printer.\n");
        }
        Ok(told)
    }
}

fn dose_row(dose: &Immunization) -> [String; 4] {
    let number = |number: Option<u32>| number.map_or("?".into(), |number| number.to_string());
    [
        dose.id.to_string(),
        dose.date
            .map(|date| date.strftime("%d.%m.%Y").to_string())
            .unwrap_or_default(),
        dose.vaccine.clone().unwrap_or_default(),
        format!("{}/{}", number(dose.dose), number(dose.doses_in_series)),
    ]
}

pub(super) fn failures(rows: &[FailedRow]) -> String {
    let row = |FailedRow { row, id, error }: &FailedRow| {
        [
            format!("{} {row}", say("wiersz", "row")),
            id.clone(),
            error.code.clone(),
            error.message.clone(),
        ]
    };
    if rows.is_empty() {
        String::new()
    } else {
        columns(rows.iter().map(row))
    }
}
