//! Opening a table and reading its rows.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use okienko_text::fold;
use serde::Serialize;

use crate::{
    column_type::ColumnType,
    dialect::Dialect,
    error::{Error, Result},
    header::{self, Start},
    scan,
    source::Source,
    values::filled_width,
};

const LIMIT_MIB: u64 = 8 << 10;
const ROWS_IN_THE_HEAD: usize = 100;
const ROWS_SEARCHED_FOR_A_HEADER: usize = 50;
/// Parts of the titles of columns that identify people.
const PERSONAL_TITLES: [&str; 2] = ["pesel", "nazwisk"];

/// An open CSV file, or one sheet of a workbook. Several threads may read it at once.
pub struct Table {
    path: PathBuf,
    pub(crate) source: Source,
    pub(crate) dialect: Dialect,
    pub(crate) head: TableHead,
    /// The title lines and the header.
    rows_above_data: usize,
    /// Where each data row begins, once the rows are counted.
    row_offsets: OnceLock<Vec<u64>>,
    pub(crate) column_types: OnceLock<Vec<ColumnType>>,
}

/// What is known of a table before its rows are counted.
#[derive(Debug, Clone, Default, Serialize, specta::Type)]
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
    /// Opens a file by its content, whatever its name says. `sheet` counts from zero; without it,
    /// a workbook's first sheet that holds anything is read.
    pub fn open(path: &Path, sheet: Option<usize>) -> Result<Self> {
        let source = Source::open(path, LIMIT_MIB, sheet)?;
        let dialect = Dialect::detect(&source)?;

        let mut head = TableHead::default();
        if let Some(workbook) = &source.workbook {
            head.sheets = workbook.sheets.clone();
            head.sheet = workbook.sheet;
        }

        let mut table = Self {
            path: path.into(),
            source,
            dialect,
            head,
            rows_above_data: 0,
            row_offsets: OnceLock::new(),
            column_types: OnceLock::new(),
        };
        table.read_header()?;
        table.head.looks_personal = table.head.columns.iter().any(|title| is_personal(title));
        table.head.rows = table.first_rows(ROWS_IN_THE_HEAD)?;
        Ok(table)
    }

    /// The titles and the first rows.
    pub fn head(&self) -> &TableHead {
        &self.head
    }

    /// The path that the table was opened from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The file's name, without its folder.
    pub fn file_name(&self) -> &str {
        &self.source.name
    }

    /// The number of data rows. The first call reads the whole file.
    pub fn count(&self) -> Result<usize> {
        Ok(self.row_offsets()?.len())
    }

    /// Visits the data rows in the file's order, each with its index.
    pub(crate) fn each_row(
        &self,
        mut visit: impl FnMut(usize, Vec<String>) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut reader = self.dialect.rows(&self.source);
        let mut rows_read = 0usize;

        while let Some(record) = reader.next_row().map_err(|error| self.row_failed(&error))? {
            if let Some(index) = rows_read.checked_sub(self.rows_above_data)
                && visit(index, self.cells(record))?.is_break()
            {
                break;
            }
            rows_read += 1;
        }
        Ok(())
    }

    /// The data rows with these indices. An index past the end is ignored.
    pub(crate) fn rows_at(&self, indices: impl Iterator<Item = usize>) -> Result<Vec<Vec<String>>> {
        let offsets = self.row_offsets()?;
        let mut reader = self.dialect.rows(&self.source);

        let mut rows = Vec::new();
        for offset in indices.filter_map(|index| offsets.get(index)) {
            // From the line break before the row, or the library would take a byte-order mark
            // here for the file's own.
            let line_break = offset.saturating_sub(1).max(self.dialect.start);
            let record = reader
                .row_at(line_break)
                .map_err(|error| self.row_failed(&error))?;
            rows.push(self.cells(record));
        }
        Ok(rows)
    }

    /// Sets the title lines and the columns. A table without a header gets untitled columns.
    fn read_header(&mut self) -> Result<()> {
        let rows = self.first_rows(ROWS_SEARCHED_FOR_A_HEADER)?;
        let title_lines = match header::find_start(&rows) {
            None => return Ok(()),
            Some(Start::Header(at)) => {
                self.head.columns = rows[at].clone();
                self.rows_above_data = at + 1;
                at
            }
            Some(Start::Data(at)) => {
                self.rows_above_data = at;
                at
            }
        };

        let (title, body) = rows.split_at(title_lines);
        let width = body.iter().map(Vec::len).max().unwrap_or(0);
        self.head.columns.resize(width, String::new());
        for line in title {
            self.head.title.push(line.join(" ").trim().to_owned());
        }
        Ok(())
    }

    fn first_rows(&self, most: usize) -> Result<Vec<Vec<String>>> {
        let mut rows = Vec::new();
        self.each_row(|_, row| {
            rows.push(row);
            if rows.len() < most {
                Ok(ControlFlow::Continue(()))
            } else {
                Ok(ControlFlow::Break(()))
            }
        })?;
        Ok(rows)
    }

    fn row_offsets(&self) -> Result<&[u64]> {
        if let Some(offsets) = self.row_offsets.get() {
            return Ok(offsets);
        }

        let mut offsets = Vec::new();
        scan::rows(&self.source, &self.dialect, |row| offsets.push(row.offset))?;
        offsets.drain(..self.rows_above_data.min(offsets.len()));
        Ok(self.row_offsets.get_or_init(|| offsets))
    }

    /// A row's cells: as many as the header has, or more where the row has more to say.
    fn cells(&self, record: &csv::ByteRecord) -> Vec<String> {
        let titles = &self.head.columns;
        let mut cells = Vec::with_capacity(record.len());
        for (column, raw) in record.iter().enumerate() {
            let cell = self.dialect.decode(raw);
            cells.push(match &self.source.workbook {
                Some(workbook) => workbook.show_in_column(cell, column, titles.get(column)),
                None => cell,
            });
        }

        cells.resize(filled_width(&cells).max(titles.len()), String::new());
        cells
    }

    fn row_failed(&self, error: &csv::Error) -> Error {
        self.dialect.row_failed(&self.source, error)
    }
}

fn is_personal(title: &str) -> bool {
    let title = fold(title);
    PERSONAL_TITLES.iter().any(|part| title.contains(part))
}
