//! A workbook that Excel ruins nothing in: every cell is written with its type, and none as a
//! formula.

mod cell_writer;
mod write_failure;

use std::{fs::File, ops::ControlFlow, path::Path};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use self::{
    cell_writer::CellWriter,
    write_failure::{DeferredFailure, catch_write_panic, workbook_failed},
};
use crate::{
    SHEET_ROWS, Table,
    error::{Error, Limit, Result},
};

/// Each sheet gives one row to the header.
const DATA_ROWS_IN_A_SHEET: usize = SHEET_ROWS - 1;
const LETTERS_IN_A_CELL: usize = 32_767;
const LETTERS_IN_A_PAGE_HEADING: usize = 100;

impl Table {
    /// Writes the table as an XLSX workbook, and returns the number of its sheets. Each repeats
    /// the header; a title above it goes to the page's heading. After an error, `out` holds no
    /// whole workbook.
    ///
    /// Meanwhile the rows wait in files that have no name but are not encrypted, in
    /// `scratch_folder`. It must exist, and should be the folder that the workbook is saved to.
    pub fn write_workbook(&self, out: &mut File, scratch_folder: &Path) -> Result<usize> {
        let sheets = self.count()?.div_ceil(DATA_ROWS_IN_A_SHEET).max(1);

        catch_write_panic(|| {
            let mut book = self
                .start_workbook(sheets, scratch_folder)
                .map_err(workbook_failed)?;
            self.write_rows(&mut book)?;

            let mut out = DeferredFailure::new(out);
            book.save_to_writer(&mut out).map_err(workbook_failed)?;
            out.finish().map_err(Error::export_failed)
        })?;
        Ok(sheets)
    }

    /// A workbook whose sheets hold only the header.
    fn start_workbook(
        &self,
        sheets: usize,
        scratch_folder: &Path,
    ) -> std::result::Result<Workbook, XlsxError> {
        let mut book = Workbook::new();
        book.set_tempdir(scratch_folder)?;

        for number in 1..=sheets {
            let sheet = book.add_worksheet_with_constant_memory()?;
            sheet.set_name(sheet_name(number))?;
            sheet.set_header(self.page_heading());
            self.write_header(sheet)?;
        }
        Ok(book)
    }

    /// The title lines in Excel's notation, where `&C` centres and `&&` is an ampersand.
    fn page_heading(&self) -> String {
        let title = self.head.title.join(" · ");
        let shortened: String = title.chars().take(LETTERS_IN_A_PAGE_HEADING).collect();
        format!("&C{}", shortened.replace('&', "&&"))
    }

    fn write_header(&self, sheet: &mut Worksheet) -> std::result::Result<(), XlsxError> {
        let bold_text = Format::new().set_bold().set_num_format("@");
        sheet.set_freeze_panes(1, 0)?;

        for (column, title) in (0..=u16::MAX).zip(&self.head.columns) {
            sheet.set_column_width(column, self.column_width(column.into()))?;
            sheet.write_string_with_format(0, column, title, &bold_text)?;
        }
        Ok(())
    }

    /// A width that fits the column's title and first rows, within reason.
    fn column_width(&self, column: usize) -> f64 {
        let mut widest = self.head.columns[column].chars().count();
        for cell in self.head.rows.iter().filter_map(|row| row.get(column)) {
            widest = widest.max(cell.chars().count());
        }
        (widest as f64 + 3.0).clamp(8.0, 60.0)
    }

    fn write_rows(&self, book: &mut Workbook) -> Result<()> {
        let writer = CellWriter::new(self.column_types()?);

        self.each_row(|index, row| {
            let sheet = book
                .worksheet_from_index(index / DATA_ROWS_IN_A_SHEET)
                .map_err(workbook_failed)?;
            let line = (index % DATA_ROWS_IN_A_SHEET + 1) as u32;

            for (column, cell) in row.iter().enumerate() {
                if is_too_long(cell) {
                    return Err(self.source.over_limit(Limit::ExportedCell {
                        row: index + 1,
                        column: column + 1,
                    }));
                }
                writer
                    .write(sheet, line, column, cell)
                    .map_err(workbook_failed)?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }
}

fn sheet_name(number: usize) -> String {
    match number {
        1 => "Raport".into(),
        _ => format!("Raport {number}"),
    }
}

/// The length in bytes is checked first, because it needs no counting.
fn is_too_long(cell: &str) -> bool {
    cell.len() > LETTERS_IN_A_CELL && cell.chars().count() > LETTERS_IN_A_CELL
}
