//! One column of identifiers out of a list that may have titles, other columns, or neither.

mod layout;

use std::path::Path;

use self::layout::{Layout, cell};
use super::{dialect::Dialect, scan, source::Source};
use crate::{Cause, Error, Result, files, say};

const LIMIT_MIB: u64 = 20;
const MOST_ROWS: usize = 10_000;
/// The ids are looked for in this many columns.
const COLUMNS_READ: usize = 256;
/// Title lines and a header do not count towards the limit.
const ROOM_FOR_TITLES: usize = 20;

/// How to know the wanted column.
pub(crate) struct Kind {
    /// Parts of words, in lower case and without accents, that its title may hold.
    pub(crate) titles: &'static [&'static str],
    pub(crate) is_value: fn(&str) -> bool,
}

pub(crate) struct Column {
    pub(crate) titles: Vec<String>,
    pub(crate) chosen: usize,
    pub(crate) items: Vec<Item>,
    has_header: bool,
}

pub(crate) struct Item {
    /// As a spreadsheet numbers it.
    pub(crate) row: u32,
    pub(crate) text: String,
    /// The whole row.
    pub(crate) cells: Vec<String>,
}

impl Column {
    pub(crate) fn open(path: &Path, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        let first = Source::open(path, LIMIT_MIB, None)?;
        let has_values =
            |column: &Self| column.items.iter().any(|item| (kind.is_value)(&item.text));
        let column = Self::read(&first, kind, wanted)?;
        if has_values(&column) {
            return Ok(column);
        }
        // A sheet of notes may stand before the list.
        let later = (first.sheet + 1..first.sheets.len())
            .take(8)
            .map(|sheet| Self::read(&Source::open(path, LIMIT_MIB, Some(sheet))?, kind, wanted));
        Ok(later.flatten().find(has_values).unwrap_or(column))
    }

    pub(crate) fn paste(text: &str, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        if text.len() as u64 > LIMIT_MIB * files::MIB {
            return Err(files::over_limit("…", LIMIT_MIB));
        }
        Self::read(&Source::of_text(text)?, kind, wanted)
    }

    /// Whether ids seem to run along the rows, with no title to say which of them is meant.
    pub(crate) fn has_rival(&self, are_alike: fn(&str, &str) -> bool) -> bool {
        let has_two = |Item { text, cells, .. }: &Item| {
            cells
                .iter()
                .any(|cell| cell != text && are_alike(text, cell))
        };
        !self.has_header && self.items.iter().any(has_two)
    }

    fn read(source: &Source, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        let limit = say("10 000 wierszy", "10,000 rows");
        let too_long = || {
            Error::from(Cause::FileOverLimit {
                file: source.name.clone(),
                limit: limit.into(),
            })
        };
        let rows = one_per_row(rows(source)?.ok_or_else(too_long)?, kind);
        let width = rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let layout = Layout::of(&rows, width, kind);
        let data = layout.data;
        if wanted.is_some_and(|column| column >= width.max(1)) {
            return Err(Cause::OutOfRange {
                least: 1,
                most: width.max(1) as u32,
            }
            .in_field("column"));
        }
        let chosen = wanted
            .or_else(|| (0..width).max_by_key(|&column| layout.merit(column, kind)))
            .unwrap_or(0);
        if data.len() > MOST_ROWS {
            return Err(too_long());
        }
        let named = |column: usize| {
            Some(cell(layout.header, column))
                .filter(|title| !title.is_empty())
                .map_or_else(|| letter(column), Into::into)
        };
        let item = |(row, cells): &(u32, Vec<String>)| Item {
            row: *row,
            text: cell(cells, chosen).into(),
            cells: cells.clone(),
        };
        Ok(Self {
            titles: (0..width).map(named).collect(),
            chosen,
            items: data.iter().map(item).collect(),
            has_header: !layout.header.is_empty(),
        })
    }
}

type Rows = Vec<(u32, Vec<String>)>;

/// `None` if there are too many.
fn rows(source: &Source) -> Result<Option<Rows>> {
    let dialect = Dialect::detect(source)?;
    let mut numbers = Vec::new();
    scan::rows(source, &dialect, |_, number| numbers.push(number))?;
    if numbers.len() > MOST_ROWS + ROOM_FOR_TITLES {
        return Ok(None);
    }
    let (mut reader, mut record, mut rows) = (
        dialect.reader(source.reader(dialect.start)),
        csv::ByteRecord::new(),
        Vec::new(),
    );
    // A list typed along one line is as wide as it is long.
    let widest = if numbers.len() == 1 {
        usize::MAX
    } else {
        COLUMNS_READ
    };
    for number in numbers {
        dialect
            .next_row(&mut reader, &mut record)
            .map_err(|error| dialect.row_failed(source, &error))?;
        // A column's fractions must not give its whole numbers a decimal part.
        let mut cells: Vec<String> = record
            .iter()
            .take(widest)
            .map(|raw| source.show(dialect.decode(raw), usize::MAX, None))
            .collect();
        cells.truncate(
            cells
                .iter()
                .rposition(|cell| !cell.is_empty())
                .map_or(0, |last| last + 1),
        );
        rows.extend((!cells.is_empty()).then_some((number, cells)));
    }
    Ok(Some(rows))
}

/// Ids typed along one line, with spaces or commas between them, are a list too.
fn one_per_row(rows: Rows, kind: &Kind) -> Rows {
    let [(number, cells)] = &rows[..] else {
        return rows;
    };
    let words: Vec<&str> = cells
        .iter()
        .flat_map(|cell| cell.split_whitespace())
        .collect();
    let is_list = words.iter().all(|word| (kind.is_value)(word))
        && !(cells.len() == 1 && (kind.is_value)(&cells[0]));
    if is_list {
        words
            .into_iter()
            .map(|word| (*number, vec![word.to_owned()]))
            .collect()
    } else {
        rows
    }
}

fn letter(column: usize) -> String {
    rust_xlsxwriter::utility::column_number_to_name(u16::try_from(column).unwrap_or(u16::MAX))
}
