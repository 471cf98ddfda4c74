//! One column of identifiers out of a list that may have titles, other columns, or neither.

mod layout;
mod rows;
mod title_hint;

use std::path::Path;

use rust_xlsxwriter::utility::column_number_to_name;

use self::layout::Layout;
use crate::{
    MIB,
    error::{Error, Limit, Result},
    source::Source,
};

const LIMIT_MIB: u64 = 20;
const MOST_ROWS: usize = 10_000;
/// Title lines and a header do not count towards the limit.
const ROOM_FOR_TITLES: usize = 20;
/// How many more sheets are tried when the first holds no identifier.
const LATER_SHEETS_TRIED: usize = 8;

/// How to know the wanted column.
#[derive(Debug, Clone, Copy)]
pub struct Kind {
    /// Parts of words, in lower case and without accents, that its title may hold.
    pub titles: &'static [&'static str],
    /// Whether a cell looks like one of the wanted identifiers.
    pub is_value: fn(&str) -> bool,
    /// Whether a cell is a patient's number. A column of these is the less likely to be wanted.
    pub is_patient_number: fn(&str) -> bool,
}

/// The column of a list that holds the identifiers.
pub struct Column {
    /// Every column's title, or its letter where it has none.
    pub titles: Vec<String>,
    /// Which column this is, counting from zero.
    pub chosen: usize,
    /// One for each data row, whether or not its cell is a good identifier.
    pub items: Vec<Item>,
    has_header: bool,
}

/// A data row of a list.
pub struct Item {
    /// The row's number, as a spreadsheet shows it.
    pub row: u32,
    /// Its cell in the chosen column.
    pub text: String,
    /// The whole row.
    pub cells: Vec<String>,
}

impl Column {
    /// Reads a text file or a workbook. `wanted` overrides the guess; it counts from zero.
    pub fn open(path: &Path, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        let source = Source::open(path, LIMIT_MIB, None)?;
        let first = Self::read(&source, kind, wanted)?;
        if first.has_values(kind) {
            return Ok(first);
        }

        // A sheet of notes may stand before the list.
        if let Some(workbook) = &source.workbook {
            let later_sheets = workbook.sheet + 1..workbook.sheets.len();
            for sheet in later_sheets.take(LATER_SHEETS_TRIED) {
                if let Ok(source) = Source::open(path, LIMIT_MIB, Some(sheet))
                    && let Ok(later) = Self::read(&source, kind, wanted)
                    && later.has_values(kind)
                {
                    return Ok(later);
                }
            }
        }
        Ok(first)
    }

    /// Reads pasted text as [`Self::open`] reads a file.
    pub fn paste(text: &str, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        if text.len() as u64 > LIMIT_MIB * MIB {
            return Err(Error::OverLimit {
                file: "…".into(),
                limit: Limit::FileSize { mib: LIMIT_MIB },
            });
        }
        Self::read(&Source::of_text(text)?, kind, wanted)
    }

    /// Whether identifiers seem to run along the rows, with no title to say which of them is meant.
    /// `are_alike` is given the chosen cell and another of its row.
    pub fn has_rival(&self, are_alike: fn(&str, &str) -> bool) -> bool {
        let holds_another = |item: &Item| {
            let mut others = item.cells.iter().filter(|&cell| *cell != item.text);
            others.any(|other| are_alike(&item.text, other))
        };
        !self.has_header && self.items.iter().any(holds_another)
    }

    fn has_values(&self, kind: &Kind) -> bool {
        self.items.iter().any(|item| (kind.is_value)(&item.text))
    }

    fn read(source: &Source, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        let rows = rows::read(source, kind)?;
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let layout = Layout::of(&rows, width, kind);

        let columns = width.max(1);
        if wanted.is_some_and(|column| column >= columns) {
            return Err(Error::NoSuchColumn {
                columns: columns as u32,
            });
        }
        if layout.data.len() > MOST_ROWS {
            return Err(source.over_limit(Limit::ListRows));
        }

        let chosen = wanted.unwrap_or_else(|| layout.likeliest_column(width, kind));
        let items = layout.data.iter().map(|row| Item {
            row: row.number,
            text: row.cell(chosen).into(),
            cells: row.cells.clone(),
        });
        let titles = (0..width).map(|column| title_or_letter(&layout, column));
        Ok(Self {
            titles: titles.collect(),
            chosen,
            items: items.collect(),
            has_header: layout.header.is_some(),
        })
    }
}

fn title_or_letter(layout: &Layout<'_>, column: usize) -> String {
    match layout.title(column) {
        "" => column_number_to_name(u16::try_from(column).unwrap_or(u16::MAX)),
        title => title.into(),
    }
}
