//! `proof`: vaccination proofs, one at a time or from a list.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use clap::{Args, Subcommand, ValueEnum};
use okienko_core::{
    Cause, Language, Result, Session, files,
    jobs::{
        printing,
        proofs::{self, Batch, FailedRow, IdList, Issued, Layout, ListSummary, Style},
    },
    messages,
    p1::vaccination::Immunization,
};

use crate::{
    arguments::{Lang, ListColumn},
    context::Context,
    json::{
        self, PathText,
        proofs::{CheckedList, DeliveredBatch, DeliveredProof, Proof, Vaccinations},
    },
    output::Exit,
    text::{columns, saved},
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
        #[command(flatten)]
        column: ListColumn,
        /// Only show how the list is understood; needs no home
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        paper: Paper,
    },
}

/// Where proofs go, and how they are laid out.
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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::Find { patient } => find(&patient, context).await,
        Command::Get { id, paper } => get(&id, &paper, context).await,
        Command::Batch {
            list,
            column,
            check,
            paper,
        } => {
            if let Some(pdf) = &paper.pdf {
                files::refuse_overwriting(&list, pdf)?;
            }

            let list = open_list(&list, column.index(), context)?;
            if check {
                check_list(&list, context)
            } else {
                batch(&list, &paper, context).await
            }
        }
    }
}

async fn find(patient: &str, context: &Context) -> Result<Exit> {
    let patient = context.patient(patient)?;
    let session = context.session().await?;
    let doses = proofs::vaccinations(&session, &patient).await?;

    let json = Vaccinations {
        vaccinations: &doses,
    };
    let rows = doses.iter().map(dose_row);
    context
        .output()
        .done(&json, || columns(rows, context.language()))
}

async fn get(id: &str, paper: &Paper, context: &Context) -> Result<Exit> {
    paper.require_destination()?;
    let session = context.session().await?;

    let issued = proofs::fetch(&session, id, None).await?;
    let proof = issued.summary(context.language());
    let delivered = paper.deliver(&session, vec![issued]).await?;
    context.output().warn_of_each(&proof.warnings);

    let json = DeliveredProof {
        file: paper.pdf.as_ref().map(PathText::of),
        proof: Proof::from(&proof),
    };
    context.output().done(&json, || delivered)
}

fn open_list(path: &Path, column: Option<usize>, context: &Context) -> Result<IdList> {
    let list = IdList::open(path, column)?;

    if column.is_none()
        && let Some(doubt) = list.doubt()
    {
        context.output().warn_of(doubt);
    }
    Ok(list)
}

fn check_list(list: &IdList, context: &Context) -> Result<Exit> {
    let language = context.language();
    let summary = list.summary(language);
    let ids = list.ids();

    let json = CheckedList {
        ids: &ids,
        failures: json::list(&summary.refused),
    };
    context.output().print(&json, || {
        let heading = list_heading(&summary, language);
        let refused = failure_lines(&summary.refused, language);
        format!("{heading}\n{}\n{refused}", ids.join("\n"))
    })?;

    Ok(Exit::done_if(summary.refused.is_empty()))
}

async fn batch(list: &IdList, paper: &Paper, context: &Context) -> Result<Exit> {
    let language = context.language();
    let output = context.output();
    paper.require_destination()?;
    output.note(&list_heading(&list.summary(language), language));

    // A stop ends only the fetching. What has come by then is still drawn, saved and printed.
    let session = context.session().await?;
    let finishing = context.finishing_session(&session);

    let mut batch = Batch::new(list);
    proofs::fill_batch(&session, &mut batch, |progress| output.progress(progress)).await?;
    let summary = batch.summary(language);

    let mut delivered = String::new();
    let mut file = None;
    if summary.pages > 0 {
        delivered = paper.deliver(&finishing, batch.proofs()).await?;
        file = paper.pdf.as_deref();
    }

    output.print(&DeliveredBatch::of(&summary, file), || {
        let count = format!("{} / {}", summary.pages, summary.total);
        let failures = failure_lines(&summary.failures, language);
        let warnings = failure_lines(&summary.warnings, language);
        format!("{delivered}{count}\n{failures}{warnings}")
    })?;

    Ok(Exit::done_if(summary.failures.is_empty()))
}

impl Paper {
    fn require_destination(&self) -> Result<()> {
        if self.pdf.is_none() && self.print.is_none() {
            return Err(Cause::BadCommand.detail("--pdf FILE | --print"));
        }
        Ok(())
    }

    /// Draws the proofs, then saves or prints them. Returns what was done, in lines of text.
    async fn deliver(&self, session: &Session, issued: Vec<Arc<Issued>>) -> Result<String> {
        let language = session.language();
        let style = Style {
            layout: self.layout.into(),
            language: self.language.into(),
        };
        let pdf = proofs::pdf(session, issued, style).await?;

        let mut lines = String::new();
        if let Some(path) = &self.pdf {
            files::save(path, &pdf)?;
            lines += &format!("{}\n", saved(path, language));
        }
        if let Some(printer) = &self.print {
            printing::print(session, &pdf, style.layout, printer.as_deref()).await?;
            lines += &format!("{}\n", language.text(messages::cli_sent_to_printer()));
        }
        Ok(lines)
    }
}

impl From<Size> for Layout {
    fn from(size: Size) -> Self {
        match size {
            Size::A4 => Self::A4,
            Size::A6 => Self::A6,
            Size::Receipt => Self::Receipt,
        }
    }
}

fn list_heading(summary: &ListSummary, language: Language) -> String {
    let title = &summary.columns[summary.column];

    language.text(messages::cli_list_column(title, summary.total))
}

fn dose_row(dose: &Immunization) -> [String; 4] {
    let shown = |number: Option<u32>| number.map_or("?".into(), |number| number.to_string());
    let day = dose.date.map(|date| date.strftime("%d.%m.%Y").to_string());

    [
        dose.id.to_string(),
        day.unwrap_or_default(),
        dose.vaccine.clone().unwrap_or_default(),
        format!("{}/{}", shown(dose.dose), shown(dose.doses_in_series)),
    ]
}

fn failure_lines(failures: &[FailedRow], language: Language) -> String {
    if failures.is_empty() {
        return String::new();
    }

    let rows = failures.iter().map(|failure| {
        [
            language.text(messages::cli_list_row(failure.row)),
            failure.id.clone(),
            failure.error.code.to_string(),
            failure.error.message.clone(),
        ]
    });
    columns(rows, language)
}
