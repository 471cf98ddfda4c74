//! Rewrites one sheet of an XLSX workbook as delimited text, cell by cell.

use std::io::{self, BufReader, BufWriter, Read, Write};

use calamine::{DataRef, Reader, SheetVisible, Xlsx};

use super::source::{Cursor, Source, scratch_failed};
use crate::{Cause, Result, files, say, text::fold};

/// The library holds a workbook's shared strings whole, and each piece of text.
const STRINGS_LIMIT_MIB: u64 = 256;
const TEXT_LIMIT_MIB: u64 = 1;
pub(super) const DELIMITER: u8 = b';';
/// Starts a cell that was a number, whose look is settled once its whole column is known.
pub(super) const NUMBER: char = '\u{1}';

type Book<'a> = Xlsx<BufReader<Cursor<'a>>>;

pub(super) fn as_text(packed: &Source, wanted: Option<usize>, limit_mib: u64) -> Result<Source> {
    check_unpacked_size(packed, limit_mib)?;
    let mut book: Book<'_> = Xlsx::new(BufReader::new(packed.reader(0)))
        .map_err(|error| packed.not_a_table().detail(error))?;
    let shown = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible);
    let sheets: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    if wanted.is_some_and(|wanted| wanted >= sheets.len()) {
        return Err(Cause::OutOfRange {
            least: 1,
            most: sheets.len() as u32,
        }
        .in_field("sheet"));
    }
    let (mut sheet, mut fractional) = (None, Vec::new());
    let text = Source::of_scratch(&packed.name, |scratch| {
        let mut out = BufWriter::new(scratch);
        for (at, name) in sheets
            .iter()
            .enumerate()
            .filter(|(at, _)| wanted.is_none_or(|wanted| wanted == *at))
        {
            sheet = Some(at);
            if write_sheet(
                packed,
                &mut book,
                name,
                &mut out,
                &mut fractional,
                limit_mib,
            )? {
                break;
            }
        }
        out.flush().map_err(scratch_failed)
    })?;
    let mut text = text;
    (text.sheet, text.sheets, text.fractional) = (
        sheet.ok_or_else(|| packed.not_a_table())?,
        sheets,
        Some(fractional),
    );
    Ok(text)
}

/// As a Polish Excel shows it, with the leading zero that a PESEL lost by being a number.
pub(super) fn show_number(
    number: &str,
    column_has_fractions: bool,
    title: Option<&String>,
) -> String {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    match number.len() {
        _ if number.contains('E') => number.replace('.', ","),
        _ if column_has_fractions => format!("{whole},{fraction:0<2}"),
        8..=10 if title.is_some_and(|title| fold(title).contains("pesel")) => {
            format!("{number:0>11}")
        }
        _ => number.into(),
    }
}

/// An entry can unpack to more than it declares, so the declared sizes are only the quick check.
fn check_unpacked_size(packed: &Source, limit_mib: u64) -> Result<()> {
    let broken = |error: zip::result::ZipError| packed.not_a_table().detail(error);
    let mut archive = zip::ZipArchive::new(BufReader::new(packed.reader(0))).map_err(broken)?;
    let mut declared = 0u64;
    for at in 0..archive.len() {
        declared = declared.saturating_add(archive.by_index_raw(at).map_err(broken)?.size());
    }
    if declared > limit_mib * files::MIB {
        return Err(files::over_limit(&packed.name, limit_mib));
    }
    for at in 0..archive.len() {
        let entry = archive.by_index(at).map_err(broken)?;
        let (size, name) = (
            entry.size(),
            String::from_utf8_lossy(entry.name_raw()).to_lowercase(),
        );
        if name.ends_with("sharedstrings.xml") && size > STRINGS_LIMIT_MIB * files::MIB {
            return Err(files::over_limit(
                &format!("{} (sharedStrings.xml)", packed.name),
                STRINGS_LIMIT_MIB,
            ));
        }
        let mut texts = LongestText::default();
        let unpacked = io::copy(&mut entry.take(size + 1), &mut texts);
        if name.ends_with(".xml") && texts.longest > TEXT_LIMIT_MIB * files::MIB {
            let limit = say("1 MiB w komórce", "1 MiB in a cell").into();
            return Err(Cause::FileOverLimit {
                file: packed.name.clone(),
                limit,
            }
            .into());
        }
        if !unpacked.is_ok_and(|actual| actual == size) {
            return Err(packed.not_a_table());
        }
    }
    Ok(())
}

/// Measures the runs of XML in which no tag begins, to within a buffer's length.
#[derive(Default)]
struct LongestText {
    current: u64,
    longest: u64,
}

impl Write for LongestText {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.current = if bytes.contains(&b'<') {
            0
        } else {
            self.current + bytes.len() as u64
        };
        self.longest = self.longest.max(self.current);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Keeps empty rows, so that rows keep their numbers. Returns whether the sheet held anything.
fn write_sheet(
    packed: &Source,
    book: &mut Book<'_>,
    name: &str,
    out: &mut impl Write,
    fractional: &mut Vec<bool>,
    limit_mib: u64,
) -> Result<bool> {
    let broken = |error: calamine::XlsxError| packed.not_a_table().detail(error);
    let Ok(mut cells) = book.worksheet_cells_reader(name) else {
        return Ok(false);
    };
    let (mut row, mut column, mut written) = (0, 0, 0u64);
    while let Some(cell) = cells.next_cell().map_err(broken)? {
        let (Some(text), (at_row, at_column)) = (spell(cell.get_value()), cell.get_position())
        else {
            continue;
        };
        let is_in_order = written == 0 || (at_row, at_column) > (row, column);
        if !is_in_order || at_row >= 1 << 20 || at_column >= 1 << 14 {
            return Err(packed.not_a_table());
        }
        if text.starts_with(NUMBER) && text.contains('.') && !text.contains('E') {
            fractional.resize(fractional.len().max(at_column as usize + 1), false);
            fractional[at_column as usize] = true;
        }
        let skipped = if at_row > row {
            at_column
        } else {
            at_column - column
        };
        let gap = "\n".repeat((at_row - row) as usize)
            + &char::from(DELIMITER).to_string().repeat(skipped as usize);
        write!(out, "{gap}\"{}\"", text.replace('"', "\"\"")).map_err(scratch_failed)?;
        // One long shared string can stand in a million cells.
        (row, column, written) = (at_row, at_column, written + (gap.len() + text.len()) as u64);
        if written > limit_mib * files::MIB {
            return Err(files::over_limit(&packed.name, limit_mib));
        }
    }
    Ok(written > 0)
}

fn spell(value: &DataRef<'_>) -> Option<String> {
    let text = match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => format!("{NUMBER}{number}"),
        // Excel keeps 15 digits: beyond them a number is shown as rounded, never padded with zeros.
        DataRef::Float(number) if number.abs() >= 1e15 => {
            format!("{NUMBER}{number:.14E}").replace('E', "E+")
        }
        DataRef::Float(number) => format!(
            "{NUMBER}{}",
            format!("{number:.14e}").parse().unwrap_or(*number)
        ),
        DataRef::String(text) | DataRef::DurationIso(text) => text.replace(NUMBER, ""),
        DataRef::SharedString(text) => text.replace(NUMBER, ""),
        DataRef::DateTimeIso(text) => text.trim_end_matches("T00:00:00").replace('T', " "),
        DataRef::Bool(truth) => if *truth { "PRAWDA" } else { "FAŁSZ" }.into(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!(
                "{:02}:{:02}:{:02}",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60
            )
        }
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
    };
    (!text.is_empty()).then_some(text)
}
