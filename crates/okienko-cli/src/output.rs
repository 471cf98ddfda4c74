//! Results go to standard output, as text or as one JSON value. Warnings go to standard error.

use std::{
    io::{self, BufWriter, IsTerminal, Write},
    process::ExitCode,
};

use okienko_core::{Cause, Error, Problem, Progress, Result, say, shown_time};
use serde::Serialize;
use serde_json::json;

pub(crate) struct Output {
    json: bool,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self { json }
    }

    pub(crate) fn done(
        &self,
        value: &impl Serialize,
        text: impl FnOnce() -> String,
    ) -> Result<ExitCode> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let written = if self.json {
            serde_json::to_writer(&mut out, value).map_err(io::Error::from)
        } else {
            out.write_all(inert(text().trim_end()).as_bytes())
        };
        match written
            .and_then(|()| writeln!(out))
            .and_then(|()| out.flush())
        {
            // The reader, such as `head`, has had enough.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Cause::CannotWrite {
                path: "stdout".into(),
            }
            .detail(error)),
            _ => Ok(ExitCode::SUCCESS),
        }
    }

    /// Prints the result all the same, but exits with 1 if any part of it failed.
    pub(crate) fn done_unless(
        &self,
        partly_failed: bool,
        value: &impl Serialize,
        text: impl FnOnce() -> String,
    ) -> Result<ExitCode> {
        self.done(value, text).map(|success| {
            if partly_failed {
                ExitCode::FAILURE
            } else {
                success
            }
        })
    }

    pub(crate) fn fail(&self, error: &Error) -> ExitCode {
        if self.json {
            let _ = self.done(&json!({ "error": error.problem() }), String::new);
        } else {
            self.warn(&error.problem());
        }
        ExitCode::from(if error.cause().is_bad_input() { 2 } else { 1 })
    }

    pub(crate) fn warn(&self, problem: &Problem) {
        self.note(&describe(problem));
    }

    pub(crate) fn note(&self, text: &str) {
        let _ = writeln!(io::stderr(), "{}", inert(text));
    }

    /// Shown only on a terminal.
    pub(crate) fn progress(&self, Progress { done, total }: Progress) {
        if io::stderr().is_terminal() {
            eprint!(
                "{done}{}\r",
                total.map(|total| format!(" / {total}")).unwrap_or_default()
            );
        }
    }
}

pub(crate) fn describe(
    Problem {
        code,
        message,
        remedy,
        detail,
        field,
    }: &Problem,
) -> String {
    let words = detail
        .as_ref()
        .map(|detail| format!("\n  > {}", detail.replace('\n', "\n  > ")))
        .unwrap_or_default();
    let field = field
        .as_ref()
        .map(|field| format!(" ({field})"))
        .unwrap_or_default();
    format!("{code}: {message}{field}\n  {remedy}{words}")
}

pub(crate) fn saved(path: &std::path::Path) -> String {
    format!("{} {}", say("Zapisano", "Saved"), path.display())
}

/// Aligned columns, each cell on one line.
pub(crate) fn columns<Row: AsRef<[String]>>(rows: impl IntoIterator<Item = Row>) -> String {
    let rows: Vec<Row> = rows.into_iter().collect();
    if rows.is_empty() {
        return say("Nic nie znaleziono.", "Nothing was found.").into();
    }
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.as_ref().get(column))
            .map(|cell| cell.chars().count().min(60))
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Row| {
        let cells = row
            .as_ref()
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{:width$}", cell.replace(['\n', '\t'], " ")));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

pub(crate) fn moment(instant: Option<jiff::Timestamp>) -> String {
    instant.map(shown_time).unwrap_or_default()
}

/// A server's text must not steer the terminal.
fn inert(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() && c != '\n' && c != '\t',
        "\u{fffd}",
    )
}
