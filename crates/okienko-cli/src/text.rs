//! The pieces of text output that several commands share.

use std::path::Path;

use okienko_core::{Language, Problem, messages};

/// A longer cell is shown whole, but does not widen its column.
const WIDEST_COLUMN: usize = 60;

/// A problem's code and message, with its remedy and any quoted words below.
pub(crate) fn describe(problem: &Problem) -> String {
    let mut text = format!("{}: {}", problem.code, problem.message);

    if let Some(field) = field_path(problem) {
        text += &format!(" ({field})");
    }
    text += &format!("\n  {}", problem.remedy);
    if let Some(detail) = &problem.detail {
        text += &format!("\n  > {}", detail.replace('\n', "\n  > "));
    }
    text
}

/// The name of the field that a problem points to.
pub(crate) fn field_path(problem: &Problem) -> Option<String> {
    Some(problem.field?.path(problem.item.as_deref()))
}

pub(crate) fn saved(path: &Path, language: Language) -> String {
    language.text(messages::cli_saved(path))
}

/// Aligned columns, each cell on one line. With no rows, it says that nothing was found.
pub(crate) fn columns<Row: AsRef<[String]>>(
    rows: impl IntoIterator<Item = Row>,
    language: Language,
) -> String {
    let rows: Vec<Row> = rows.into_iter().collect();
    if rows.is_empty() {
        return language.text(messages::cli_nothing_found());
    }

    let widths = column_widths(&rows);
    let mut text = String::new();
    for row in &rows {
        let mut line = String::new();
        for (cell, &width) in row.as_ref().iter().zip(&widths) {
            line += &format!("{:width$}  ", cell.replace(['\n', '\t'], " "));
        }

        text += line.trim_end();
        text.push('\n');
    }
    text
}

fn column_widths(rows: &[impl AsRef<[String]>]) -> Vec<usize> {
    let mut widths: Vec<usize> = Vec::new();

    for row in rows {
        let cells = row.as_ref();
        widths.resize(widths.len().max(cells.len()), 0);

        for (width, cell) in widths.iter_mut().zip(cells) {
            *width = cell.chars().count().clamp(*width, WIDEST_COLUMN);
        }
    }
    widths
}
