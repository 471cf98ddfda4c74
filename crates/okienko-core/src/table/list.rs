//! One column of identifiers out of a list that may have titles, other columns, or neither.

use std::path::Path;

use super::{dialect::Dialect, scan, source::Source};
use crate::{Cause, Error, Result, files, say, text::fold};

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
        let has_values = |column: &Self| column.items.iter().any(|item| (kind.is_value)(&item.text));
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

    fn read(source: &Source, kind: &Kind, wanted: Option<usize>) -> Result<Self> {
        let limit = say("10 000 wierszy", "10,000 rows");
        let too_long =
            || Error::from(Cause::FileOverLimit { file: source.name.clone(), limit: limit.into() });
        let rows = one_per_row(rows(source)?.ok_or_else(too_long)?, kind);
        let width = rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let cell = |cells: &[String], column: usize| cells.get(column).cloned().unwrap_or_default();
        let first_value = |column| rows.iter().position(|(_, cells)| (kind.is_value)(&cell(cells, column)));
        let data_start = (0..width)
            .filter_map(first_value)
            .min_by_key(|&at| (filled(&rows[at].1) * 2 <= width && width > 1, at));
        let header = rows[..data_start.unwrap_or(rows.len().min(1))]
            .iter()
            .enumerate()
            .max_by_key(|(_, (_, cells))| filled(cells));
        let title = |column| header.map(|(_, (_, cells))| cell(cells, column)).unwrap_or_default();
        // Rows between the header and the first good value are data too, and get their own errors.
        let first = match header {
            Some((at, _)) if width > 1 => at + 1,
            _ => rows
                .iter()
                .take(data_start.unwrap_or(0))
                .position(|(_, cells)| title_rank(&cell(cells, 0), kind) > 1)
                .map_or(data_start.unwrap_or(1), |at| at + 1),
        };
        let data = rows.get(first..).unwrap_or_default();
        let merit = |&column: &usize| {
            let values: Vec<String> = data.iter().map(|(_, cells)| cell(cells, column)).collect();
            let good = values.iter().filter(|value| (kind.is_value)(value)).count();
            let is_ordinal = values
                .iter()
                .zip(1..)
                .all(|(value, number): (_, usize)| value.trim_end_matches('.') == number.to_string());
            let is_pesel =
                values.iter().all(|value| value.parse().is_ok_and(p1_client::Pesel::check_digit_matches));
            (
                title_rank(&title(column), kind) == 3,
                good > 0,
                title_rank(&title(column), kind),
                !is_ordinal,
                !is_pesel,
                good,
                std::cmp::Reverse(column),
            )
        };
        if wanted.is_some_and(|column| column >= width.max(1)) {
            return Err(Cause::OutOfRange { least: 1, most: width.max(1) as u32 }.in_field("column"));
        }
        let chosen = wanted.or((0..width).max_by_key(merit)).unwrap_or(0);
        if data.len() > MOST_ROWS {
            return Err(too_long());
        }
        let named = |column: usize| {
            Some(title(column)).filter(|title| !title.is_empty()).unwrap_or_else(|| letter(column))
        };
        let item = |(row, cells): &(u32, Vec<String>)| Item {
            row: *row,
            text: cell(cells, chosen),
            cells: cells.clone(),
        };
        Ok(Self { titles: (0..width).map(named).collect(), chosen, items: data.iter().map(item).collect() })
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
    let (mut reader, mut record, mut rows) =
        (dialect.reader(source.reader(dialect.start)), csv::ByteRecord::new(), Vec::new());
    // A list typed along one line is as wide as it is long.
    let widest = if numbers.len() == 1 { usize::MAX } else { COLUMNS_READ };
    for number in numbers {
        dialect.next_row(&mut reader, &mut record).map_err(|error| dialect.row_failed(source, &error))?;
        // A column's fractions must not give its whole numbers a decimal part.
        let mut cells: Vec<String> = record
            .iter()
            .take(widest)
            .map(|raw| source.show(dialect.decode(raw), usize::MAX, None))
            .collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        rows.extend((!cells.is_empty()).then_some((number, cells)));
    }
    Ok(Some(rows))
}

/// Ids typed along one line, with spaces or commas between them, are a list too.
fn one_per_row(rows: Rows, kind: &Kind) -> Rows {
    let [(number, cells)] = &rows[..] else { return rows };
    let words: Vec<&str> = cells.iter().flat_map(|cell| cell.split_whitespace()).collect();
    let is_list =
        words.iter().all(|word| (kind.is_value)(word)) && !(cells.len() == 1 && (kind.is_value)(&cells[0]));
    if is_list { words.into_iter().map(|word| (*number, vec![word.to_owned()])).collect() } else { rows }
}

/// 3 for "id szczepienia", 2 for "szczepienie" or "id", 1 for no hint, 0 for a title that names something else.
fn title_rank(title: &str, kind: &Kind) -> u8 {
    let title = fold(title);
    let has = |parts: &[&str]| parts.iter().any(|part| title.contains(part));
    let has_word =
        |words: &[&str]| title.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word));
    let names_an_id = has_word(&["id", "nr", "numer"]) || has(&["identyf"]) || title.ends_with("id");
    match (has(kind.titles), names_an_id) {
        _ if has(&["pesel", "data", "date", "pacjent", "patient", "telefon", "dawk", "lista"])
            || has_word(&["lp"]) =>
        {
            0
        }
        (true, true) => 3,
        (true, false) | (false, true) => 2,
        (false, false) => 1,
    }
}

fn filled(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn letter(column: usize) -> String {
    rust_xlsxwriter::utility::column_number_to_name(u16::try_from(column).unwrap_or(u16::MAX))
}
