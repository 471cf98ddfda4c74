//! A workbook that Excel ruins nothing in: every cell is written with its type, and none as a formula.

use std::{ops::ControlFlow, path::Path};

use jiff::civil::Time;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet, XlsxError};

use super::{
    Table,
    values::{Typing, amount, date},
};
use crate::{Cause, Error, Result, files};

const ROWS_IN_A_SHEET: usize = 1_048_576;
const LETTERS_IN_A_CELL: usize = 32_767;

struct Formats {
    heading: Format,
    text: Format,
    day: Format,
    moment: Format,
    /// For each column.
    amounts: Vec<Format>,
}

impl Table {
    /// Returns the number of sheets. Each repeats the header; a title above it goes to the page's heading.
    pub fn export(&self, path: &Path) -> Result<usize> {
        files::spare(&self.path, path)?;
        let sheets = self.count()?.div_ceil(ROWS_IN_A_SHEET - 1).max(1);
        let failed = |error: XlsxError| -> Error {
            match error {
                XlsxError::IoError(error) => files::cannot_write(path, &error),
                other => Cause::CannotWrite {
                    path: path.display().to_string(),
                }
                .detail(other),
            }
        };
        let typings = self.typings()?;
        let formats = Formats::new(typings);
        let mut book = Workbook::new();
        for number in 1..=sheets {
            self.start_sheet(
                book.add_worksheet_with_constant_memory().map_err(failed)?,
                number,
                &formats,
            )
            .map_err(failed)?;
        }
        self.each_row(|at, row| {
            let sheet = book
                .worksheet_from_index(at / (ROWS_IN_A_SHEET - 1))
                .map_err(failed)?;
            let line = (at % (ROWS_IN_A_SHEET - 1) + 1) as u32;
            for (column, cell) in row.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
                if cell.len() > LETTERS_IN_A_CELL && cell.chars().count() > LETTERS_IN_A_CELL {
                    return Err(Cause::FileOverLimit {
                        file: files::name(&self.path),
                        limit: crate::say("32 767 znaków w komórce", "32,767 characters in a cell")
                            .into(),
                    }
                    .detail(format_args!("R{}C{}", at + 1, column + 1)));
                }
                let place = (line, u16::try_from(column).unwrap_or(u16::MAX));
                formats
                    .write(
                        sheet,
                        place,
                        cell,
                        typings.get(column).copied().unwrap_or(Typing::Text),
                    )
                    .map_err(failed)?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        files::save_with(path, |file| book.save_to_writer(file).map_err(failed))?;
        Ok(sheets)
    }

    fn start_sheet(
        &self,
        sheet: &mut Worksheet,
        number: usize,
        formats: &Formats,
    ) -> Result<(), XlsxError> {
        sheet
            .set_name(if number == 1 {
                "Raport".into()
            } else {
                format!("Raport {number}")
            })?
            .set_freeze_panes(1, 0)?;
        sheet.set_header(format!(
            "&C{}",
            self.head
                .title
                .join(" · ")
                .chars()
                .take(100)
                .collect::<String>()
                .replace('&', "&&")
        ));
        for (column, title) in (0..=u16::MAX).zip(&self.head.columns) {
            let cells = self
                .head
                .rows
                .iter()
                .filter_map(|row| row.get(usize::from(column)));
            let widest = cells
                .chain([title])
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0);
            sheet.set_column_width(column, (widest as f64 + 3.0).clamp(8.0, 60.0))?;
            sheet.write_string_with_format(0, column, title, &formats.heading)?;
        }
        Ok(())
    }
}

impl Formats {
    fn new(typings: &[Typing]) -> Self {
        let amount = |typing: &Typing| match *typing {
            Typing::Number {
                places: places @ 1..,
                ..
            } => Format::new()
                .set_num_format(format!("#,##0.{}", "0".repeat(places.max(2) as usize))),
            _ => Format::new().set_num_format("0"),
        };
        Self {
            heading: Format::new().set_bold().set_num_format("@"),
            // The text format keeps a code as it is even when someone edits the cell.
            text: Format::new().set_num_format("@"),
            day: Format::new().set_num_format("dd.mm.yyyy"),
            moment: Format::new().set_num_format("dd.mm.yyyy hh:mm:ss"),
            amounts: typings.iter().map(amount).collect(),
        }
    }

    fn write(
        &self,
        sheet: &mut Worksheet,
        (line, column): (u32, u16),
        cell: &str,
        typing: Typing,
    ) -> Result<(), XlsxError> {
        if let Typing::Number { decimal, .. } = typing
            && let Some(amount) = amount(cell, decimal)
        {
            return sheet
                .write_number_with_format(
                    line,
                    column,
                    amount.to_f64(),
                    &self.amounts[usize::from(column)],
                )
                .map(drop);
        }
        if let Typing::Date { month_first } = typing
            && let Some(at) = date(cell, month_first)
        {
            let seconds = f64::from(at.second()) + f64::from(at.millisecond()) / 1000.0;
            let time = ExcelDateTime::from_ymd(
                at.year().cast_unsigned(),
                at.month().cast_unsigned(),
                at.day().cast_unsigned(),
            )?
            .and_hms(
                at.hour().cast_unsigned().into(),
                at.minute().cast_unsigned(),
                seconds,
            )?;
            return sheet
                .write_datetime_with_format(
                    line,
                    column,
                    time,
                    if at.time() == Time::MIN {
                        &self.day
                    } else {
                        &self.moment
                    },
                )
                .map(drop);
        }
        sheet
            .write_string_with_format(line, column, cell, &self.text)
            .map(drop)
    }
}
