//! Writing a cell as a number, a date or text.

use jiff::civil::{DateTime, Time};
use rust_xlsxwriter::{ExcelDateTime, Format, Worksheet, XlsxError};

use crate::{
    column_type::ColumnType,
    values::{Amount, parse_date_time},
};

/// Writes each cell with its column's type, or as text where it is not of that type.
pub(super) struct CellWriter<'a> {
    column_types: &'a [ColumnType],
    /// One for each column.
    amount_formats: Vec<Format>,
    text_format: Format,
    day_format: Format,
    moment_format: Format,
}

impl<'a> CellWriter<'a> {
    pub(super) fn new(column_types: &'a [ColumnType]) -> Self {
        Self {
            column_types,
            amount_formats: column_types.iter().copied().map(amount_format).collect(),
            // The text format keeps a code as it is even when someone edits the cell.
            text_format: Format::new().set_num_format("@"),
            day_format: Format::new().set_num_format("dd.mm.yyyy"),
            moment_format: Format::new().set_num_format("dd.mm.yyyy hh:mm:ss"),
        }
    }

    pub(super) fn write(
        &self,
        sheet: &mut Worksheet,
        line: u32,
        column: usize,
        cell: &str,
    ) -> Result<(), XlsxError> {
        if cell.is_empty() {
            return Ok(());
        }
        let column_type = self.column_types.get(column).copied();
        let sheet_column = u16::try_from(column).unwrap_or(u16::MAX);

        if let Some(ColumnType::Number { decimal_mark, .. }) = column_type
            && let Some(amount) = Amount::parse(cell, decimal_mark)
        {
            let format = &self.amount_formats[column];
            sheet.write_number_with_format(line, sheet_column, amount.to_f64(), format)?;
        } else if let Some(ColumnType::Date(order)) = column_type
            && let Some(moment) = parse_date_time(cell, order)
        {
            let format = self.date_format(moment);
            sheet.write_datetime_with_format(line, sheet_column, excel_time(moment)?, format)?;
        } else {
            sheet.write_string_with_format(line, sheet_column, cell, &self.text_format)?;
        }
        Ok(())
    }

    fn date_format(&self, moment: DateTime) -> &Format {
        if moment.time() == Time::MIN {
            &self.day_format
        } else {
            &self.moment_format
        }
    }
}

fn amount_format(column_type: ColumnType) -> Format {
    match column_type {
        ColumnType::Number { places, .. } if places > 0 => {
            let zeros = "0".repeat(places.max(2) as usize);
            Format::new().set_num_format(format!("#,##0.{zeros}"))
        }
        _ => Format::new().set_num_format("0"),
    }
}

fn excel_time(moment: DateTime) -> Result<ExcelDateTime, XlsxError> {
    let day = ExcelDateTime::from_ymd(
        moment.year().cast_unsigned(),
        moment.month().cast_unsigned(),
        moment.day().cast_unsigned(),
    )?;

    let hour = moment.hour().cast_unsigned().into();
    let minute = moment.minute().cast_unsigned();
    let seconds = f64::from(moment.second()) + f64::from(moment.millisecond()) / 1000.0;
    day.and_hms(hour, minute, seconds)
}
