//! CSV and XLSX files as people really save them, at any size.
//!
//! Every source is read as delimited text: UTF-16 and workbooks are first rewritten into a temporary
//! file that has no name. Opening reads only the start, counting notes where each row begins, and
//! cells are decoded when they are asked for. The original is only ever read.

mod dialect;
mod export;
pub(crate) mod list;
mod ration;
mod scan;
mod source;
mod values;
mod view;
mod workbook;

use std::{
    io::SeekFrom,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use serde::Serialize;

use self::{
    dialect::{Dialect, Start},
    ration::Rationed,
    source::Source,
};
pub use self::{
    values::ColumnKind,
    view::{Query, View, ViewSummary},
};
use crate::{Error, Result, text::fold};

const LIMIT_MIB: u64 = 8 << 10;
const FIRST_ROWS: usize = 100;

pub struct Table {
    path: PathBuf,
    source: Source,
    dialect: Dialect,
    head: TableHead,
    /// How many rows stand before the data: titles, then the header.
    skipped: usize,
    starts: OnceLock<Vec<u64>>,
    kinds: OnceLock<Vec<values::Typing>>,
}

/// What is known of a table before its rows are counted.
#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct TableHead {
    /// Lines above the header.
    pub title: Vec<String>,
    pub columns: Vec<String>,
    /// The first hundred.
    pub rows: Vec<Vec<String>>,
    /// A workbook's sheets, and which of them this is.
    pub sheets: Vec<String>,
    pub sheet: usize,
    /// A column's title says that it holds people's names or numbers.
    pub looks_personal: bool,
}

impl Table {
    /// Without `sheet`, a workbook's first sheet that holds anything is read.
    pub fn open(path: &Path, sheet: Option<usize>) -> Result<Self> {
        let source = Source::open(path, LIMIT_MIB, sheet)?;
        let dialect = Dialect::detect(&source)?;
        let head = TableHead {
            title: Vec::new(),
            columns: Vec::new(),
            rows: Vec::new(),
            sheets: source.sheets.clone(),
            sheet: source.sheet,
            looks_personal: false,
        };
        let mut table = Self {
            path: path.into(),
            source,
            dialect,
            head,
            skipped: 0,
            starts: OnceLock::new(),
            kinds: OnceLock::new(),
        };
        table.head.columns = table.find_header()?;
        table.head.looks_personal = table.head.columns.iter().any(|title| {
            ["pesel", "nazwisk"]
                .iter()
                .any(|word| fold(title).contains(word))
        });
        table.head.rows = table.first_rows(FIRST_ROWS)?;
        Ok(table)
    }

    pub fn head(&self) -> &TableHead {
        &self.head
    }

    pub fn file_name(&self) -> &str {
        &self.source.name
    }

    pub fn count(&self) -> Result<usize> {
        Ok(self.starts()?.len())
    }

    fn find_header(&mut self) -> Result<Vec<String>> {
        let mut rows = self.first_rows(50)?;
        let (at, has_header) = match dialect::find_start(&rows) {
            None => return Ok(Vec::new()),
            Some(Start::Header(at)) => (at, true),
            Some(Start::Data(at)) => (at, false),
        };
        let widest = rows[at..].iter().map(Vec::len).max().unwrap_or(0);
        self.head.title = rows[..at]
            .iter()
            .map(|row| row.join(" ").trim().to_owned())
            .collect();
        self.skipped = at + usize::from(has_header);
        if !has_header {
            rows[at].clear();
        }
        rows[at].resize(widest, String::new());
        Ok(rows.swap_remove(at))
    }

    fn first_rows(&self, most: usize) -> Result<Vec<Vec<String>>> {
        let mut rows = Vec::new();
        self.each_row(|_, row| {
            rows.push(row);
            Ok(if rows.len() < most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        Ok(rows)
    }

    fn starts(&self) -> Result<&[u64]> {
        if let Some(starts) = self.starts.get() {
            return Ok(starts);
        }
        let mut starts = Vec::new();
        scan::rows(&self.source, &self.dialect, |start, _| starts.push(start))?;
        starts.drain(..self.skipped.min(starts.len()));
        Ok(self.starts.get_or_init(|| starts))
    }

    /// Visits the data rows in the file's order.
    fn each_row(
        &self,
        mut visit: impl FnMut(usize, Vec<String>) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut reader = self.dialect.reader(self.source.reader(self.dialect.start));
        let (mut record, mut seen) = (csv::ByteRecord::new(), 0usize);
        while self
            .dialect
            .next_row(&mut reader, &mut record)
            .map_err(|error| self.unreadable(error))?
        {
            seen += 1;
            if seen > self.skipped
                && visit(seen - self.skipped - 1, self.cells(&record))?.is_break()
            {
                break;
            }
        }
        Ok(())
    }

    fn rows_at(&self, indices: impl Iterator<Item = usize>) -> Result<Vec<Vec<String>>> {
        let starts = self.starts()?;
        let (mut reader, mut record) = (
            self.dialect.reader(self.source.reader(0)),
            csv::ByteRecord::new(),
        );
        let row = |start: &u64| {
            // From the line break before it, or the library would take a byte-order mark here for the file's own.
            reader.seek_raw(
                SeekFrom::Start(start.saturating_sub(1).max(self.dialect.start)),
                csv::Position::new(),
            )?;
            Rationed::read_row(&mut reader, &mut record).map(|_| self.cells(&record))
        };
        indices
            .filter_map(|at| starts.get(at))
            .map(row)
            .collect::<Result<_, _>>()
            .map_err(|error| self.unreadable(error))
    }

    /// As wide as the header, or wider where the row has more to say.
    fn cells(&self, record: &csv::ByteRecord) -> Vec<String> {
        let cell = |(at, raw)| {
            self.source
                .show(self.dialect.decode(raw), at, self.head.columns.get(at))
        };
        let mut cells: Vec<String> = record.iter().enumerate().map(cell).collect();
        let filled = cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1);
        cells.resize(filled.max(self.head.columns.len()), String::new());
        cells
    }

    fn unreadable(&self, error: csv::Error) -> Error {
        self.dialect.row_failed(&self.source, &error)
    }
}
