//! Rewriting one sheet of an XLSX workbook as delimited text, cell by cell.

mod cell;
mod unpacked_size;

use std::io::{self, BufReader, BufWriter, Write};

use calamine::{Reader, SheetVisible, Xlsx};
use okienko_scratch::ScratchFile;

pub(crate) use self::cell::show_alone;
use crate::{
    MIB, SHEET_COLUMNS, SHEET_ROWS,
    error::{Error, Limit, Result},
    source::{Source, SourceReader},
};

pub(crate) const DELIMITER: u8 = b';';

type Book<'a> = Xlsx<BufReader<SourceReader<'a>>>;

/// What is known of a workbook beside the text of the sheet that was rewritten.
pub(crate) struct WorkbookFacts {
    /// The names of the visible sheets.
    pub(crate) sheets: Vec<String>,
    /// Which of them was rewritten.
    pub(crate) sheet: usize,
    /// For each column, whether any of its numbers has a fraction.
    has_fractions: Vec<bool>,
}

impl WorkbookFacts {
    /// A rewritten cell as a Polish Excel shows it among the others of its column.
    pub(crate) fn show_in_column(
        &self,
        text: String,
        column: usize,
        title: Option<&String>,
    ) -> String {
        let column_has_fractions = self.has_fractions.get(column) == Some(&true);
        match text.strip_prefix(cell::NUMBER_MARK) {
            Some(number) if column_has_fractions => cell::show_with_fraction(number),
            Some(number) => cell::show_under_title(number, title),
            None => text,
        }
    }
}

/// Rewrites the wanted sheet, or the first that holds anything. The workbook may unpack to
/// `limit_mib`, and so may the text.
pub(crate) fn rewrite_as_text(
    packed: &Source,
    wanted: Option<usize>,
    limit_mib: u64,
) -> Result<Source> {
    unpacked_size::check(packed, limit_mib)?;
    let mut book: Book<'_> = Xlsx::new(BufReader::new(packed.reader(0)))
        .map_err(|error| packed.broken_workbook(error))?;

    let sheets = visible_sheets(&book);
    let candidates = match wanted {
        Some(sheet) if sheet < sheets.len() => sheet..sheet + 1,
        Some(_) => {
            return Err(Error::NoSuchSheet {
                sheets: sheets.len() as u32,
            });
        }
        None if sheets.is_empty() => return Err(packed.not_a_table()),
        None => 0..sheets.len(),
    };

    let mut text = SheetText::new().map_err(Error::scratch_failed)?;
    let mut sheet = candidates.start;
    for candidate in candidates {
        sheet = candidate;
        copy_sheet(packed, &mut book, &sheets[sheet], &mut text, limit_mib)?;
        if !text.is_empty() {
            break;
        }
    }

    let scratch = text
        .out
        .into_inner()
        .map_err(|failure| Error::scratch_failed(failure.into_error()))?;
    let mut source = Source::of_scratch(&packed.name, scratch);
    source.workbook = Some(WorkbookFacts {
        sheets,
        sheet,
        has_fractions: text.has_fractions,
    });
    Ok(source)
}

fn visible_sheets(book: &Book<'_>) -> Vec<String> {
    book.sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect()
}

fn copy_sheet(
    packed: &Source,
    book: &mut Book<'_>,
    name: &str,
    text: &mut SheetText,
    limit_mib: u64,
) -> Result<()> {
    // A sheet with no cells to read, such as a chart, counts as an empty one.
    let Ok(mut cells) = book.worksheet_cells_reader(name) else {
        return Ok(());
    };

    while let Some(cell) = cells
        .next_cell()
        .map_err(|error| packed.broken_workbook(error))?
    {
        let Some(content) = cell::to_text(cell.get_value()) else {
            continue;
        };
        let (row, column) = cell.get_position();
        let place = Place {
            row: row as usize,
            column: column as usize,
        };
        if !text.accepts(place) {
            return Err(packed.not_a_table());
        }

        text.push(place, &content).map_err(Error::scratch_failed)?;
        // One long shared string can stand in a million cells.
        if text.length > limit_mib * MIB {
            return Err(packed.over_limit(Limit::FileSize { mib: limit_mib }));
        }
    }
    Ok(())
}

/// Where a cell is in its sheet. Places are ordered as a sheet is read.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Place {
    row: usize,
    column: usize,
}

/// A sheet being written as text. Empty rows are kept, so that rows keep their numbers.
struct SheetText {
    out: BufWriter<ScratchFile>,
    last: Place,
    /// The bytes written, not counting quotes.
    length: u64,
    has_fractions: Vec<bool>,
}

impl SheetText {
    fn new() -> io::Result<Self> {
        Ok(Self {
            out: BufWriter::new(ScratchFile::new()?),
            last: Place::default(),
            length: 0,
            has_fractions: Vec::new(),
        })
    }

    fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Whether the next cell may stand at this place.
    fn accepts(&self, place: Place) -> bool {
        let is_in_order = self.is_empty() || place > self.last;
        let is_on_the_sheet = place.row < SHEET_ROWS && place.column < SHEET_COLUMNS;
        is_in_order && is_on_the_sheet
    }

    fn push(&mut self, place: Place, content: &str) -> io::Result<()> {
        if cell::has_fraction(content) {
            let width = self.has_fractions.len().max(place.column + 1);
            self.has_fractions.resize(width, false);
            self.has_fractions[place.column] = true;
        }

        let line_breaks = place.row - self.last.row;
        let delimiters = if line_breaks > 0 {
            place.column
        } else {
            place.column - self.last.column
        };
        self.out.write_all(&b"\n".repeat(line_breaks))?;
        self.out.write_all(&[DELIMITER].repeat(delimiters))?;
        write!(self.out, "\"{}\"", content.replace('"', "\"\""))?;

        self.last = place;
        self.length += (line_breaks + delimiters + content.len()) as u64;
        Ok(())
    }
}
