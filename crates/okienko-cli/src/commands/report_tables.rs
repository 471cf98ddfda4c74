//! `report show` and `report export`, which read a file and need no home.

use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

use clap::Args;
use okienko_core::{
    Cause, Result,
    jobs::tables::{self, Table},
    messages,
};

use crate::{
    context::Context,
    json::{
        PathText,
        reports::{Exported, TableStart},
    },
    output::Exit,
    text::{columns, saved},
};

#[derive(Args)]
pub(crate) struct Sheet {
    file: PathBuf,
    /// A workbook's sheet, from 1 [default: the first that holds anything]
    #[arg(long, value_name = "N")]
    sheet: Option<NonZeroUsize>,
}

pub(super) fn show(source: &Sheet, context: &Context) -> Result<Exit> {
    let language = context.language();
    let table = open(source, context)?;
    let head = table.head();
    let total_rows = table.count()?;

    let json = TableStart {
        columns: &head.columns,
        rows: &head.rows,
        total_rows,
    };
    context.output().done(&json, || {
        let mut lines = head.title.clone();
        lines.push(columns(
            std::iter::once(&head.columns).chain(&head.rows),
            language,
        ));
        lines.push(language.text(messages::cli_total_rows(total_rows)));
        lines.join("\n")
    })
}

pub(super) fn export(source: &Sheet, xlsx: &Path, context: &Context) -> Result<Exit> {
    let table = open(source, context)?;
    let sheets = tables::export(&table, xlsx)?;

    let json = Exported {
        file: PathText::of(xlsx),
        total_rows: table.count()?,
        sheets,
    };
    context
        .output()
        .done(&json, || saved(xlsx, context.language()))
}

/// Opens the table, and says if it holds personal data or is one sheet of several.
fn open(source: &Sheet, context: &Context) -> Result<Table> {
    let table = Table::open(&source.file, source.sheet.map(|sheet| sheet.get() - 1))?;
    let head = table.head();

    if head.looks_personal {
        context.output().warn_of(Cause::PersonalData);
    }
    if head.sheets.len() > 1 {
        let name = &head.sheets[head.sheet];
        let which = messages::cli_sheet(head.sheet + 1, head.sheets.len(), name);
        context.output().note(&context.language().text(which));
    }
    Ok(table)
}
