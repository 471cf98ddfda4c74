//! Results go to standard output, as text or as one JSON value. Warnings go to standard error.

use std::{
    io::{self, BufWriter, IsTerminal, Write},
    path::Path,
    sync::atomic::{AtomicBool, Ordering},
};

use okienko_core::{Cause, Error, Language, Problem, Progress, Result};
use serde::Serialize;

use crate::{json, text};

const BUFFER_BYTES: usize = 1 << 16;

/// How a command ended. The number is the exit status.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Done = 0,
    /// Wholly or in part.
    Failed = 1,
    BadInput = 2,
}

pub(crate) struct Output {
    is_json: bool,
    language: Language,
    /// The watcher of signals may answer in the command's place, and a script must get only one answer.
    has_answered: AtomicBool,
}

impl Exit {
    pub(crate) fn done_if(is_whole: bool) -> Self {
        if is_whole { Self::Done } else { Self::Failed }
    }

    pub(crate) fn end_process(self) -> ! {
        okienko_core::exit(self as i32)
    }
}

impl Output {
    pub(crate) fn new(is_json: bool, language: Language) -> Self {
        Self {
            is_json,
            language,
            has_answered: AtomicBool::new(false),
        }
    }

    pub(crate) fn language(&self) -> Language {
        self.language
    }

    /// Prints the result of a command that has succeeded.
    pub(crate) fn done(
        &self,
        json: &impl Serialize,
        text: impl FnOnce() -> String,
    ) -> Result<Exit> {
        self.print(json, text)?;
        Ok(Exit::Done)
    }

    /// Prints the result of a command that has only saved a file.
    pub(crate) fn saved(&self, file: &Path) -> Result<Exit> {
        self.done(&json::SavedFile::from(file), || {
            text::saved(file, self.language)
        })
    }

    /// Prints the command's one result, in the form that was asked for.
    pub(crate) fn print(&self, json: &impl Serialize, text: impl FnOnce() -> String) -> Result<()> {
        if self.has_answered.swap(true, Ordering::SeqCst) {
            return Err(Cause::Cancelled.into());
        }

        match self.write_result(json, text) {
            Ok(()) => Ok(()),
            // The reader, such as `head`, has had enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            Err(error) => {
                let path = "stdout".into();
                Err(Cause::CannotWrite { path }.detail(error))
            }
        }
    }

    /// Reports the failure of the whole command.
    pub(crate) fn fail(&self, error: &Error) -> Exit {
        let problem = error.problem(self.language);

        let is_in_json = self.is_json
            && self
                .print(&json::Failure::from(&problem), String::new)
                .is_ok();
        if !is_in_json {
            self.warn(&problem);
        }

        if error.cause().is_bad_input() {
            Exit::BadInput
        } else {
            Exit::Failed
        }
    }

    pub(crate) fn warn(&self, problem: &Problem) {
        self.note(&text::describe(problem));
    }

    pub(crate) fn warn_of(&self, cause: Cause) {
        self.warn(&cause.problem(self.language));
    }

    pub(crate) fn warn_of_each(&self, problems: &[Problem]) {
        for problem in problems {
            self.warn(problem);
        }
    }

    /// Prints a line to standard error.
    pub(crate) fn note(&self, text: &str) {
        let _ = writeln!(io::stderr(), "{}", without_controls(text));
    }

    /// Shows how far a job has come, on a terminal only.
    pub(crate) fn progress(&self, Progress { done, total }: Progress) {
        if !io::stderr().is_terminal() {
            return;
        }

        match total {
            Some(total) => eprint!("{done} / {total}\r"),
            None => eprint!("{done}\r"),
        }
    }

    fn write_result(&self, json: &impl Serialize, text: impl FnOnce() -> String) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock());

        if self.is_json {
            serde_json::to_writer(&mut out, json)?;
        } else {
            out.write_all(without_controls(text().trim_end()).as_bytes())?;
        }

        writeln!(out)?;
        out.flush()
    }
}

/// A server's text must not steer the terminal.
fn without_controls(text: &str) -> String {
    let is_steering = |c: char| c.is_control() && c != '\n' && c != '\t';

    text.replace(is_steering, "\u{fffd}")
}
