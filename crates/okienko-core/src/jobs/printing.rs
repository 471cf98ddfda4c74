//! Printing straight to a CUPS queue. The PDF goes through a pipe, so no copy is left in a folder.

use std::{process::Stdio, time::Duration};

use serde::{Deserialize, Serialize};
use tokio::{io::AsyncWriteExt, process::Command};

use crate::{
    Cause, Job, Result, Session,
    home::Records,
    journal::{Action, Deed},
    proofs::{Layout, Style},
};

const RECORD: &str = "printing";
/// How often, and how many times, a job is looked at before it is left to the queue.
const WATCH: (Duration, u32) = (Duration::from_millis(250), 24);

/// What this workstation printed with last.
#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct PrintHabits {
    pub printer: Option<String>,
    pub style: Style,
}

#[derive(Serialize, specta::Type)]
pub struct Printers {
    /// Empty where there is no CUPS, as on Windows.
    pub names: Vec<String>,
    /// Its printer is the remembered one, or else the system's default, if that is among `names`.
    pub habits: PrintHabits,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Printed {
    Done,
    /// Still in the queue of a printer that reports no fault.
    Queued,
}

impl Session {
    pub async fn printers(&self) -> Result<Printers> {
        self.allow(Job::Own)?;
        let names: Vec<String> = cups("lpstat", &["-e"], &[])
            .await
            .unwrap_or_default()
            .lines()
            .map(str::to_owned)
            .collect();
        let default = cups("lpstat", &["-d"], &[])
            .await
            .ok()
            .and_then(|line| Some(line.split_once(": ")?.1.trim().to_owned()));
        let mut habits: PrintHabits = self
            .station()
            .store()
            .read(|db| db.record_or_default(RECORD))?;
        habits.printer = [habits.printer, default]
            .into_iter()
            .flatten()
            .find(|name| names.contains(name));
        Ok(Printers { names, habits })
    }

    pub fn remember_print_habits(&self, habits: &PrintHabits) -> Result<()> {
        self.allow(Job::Own)?;
        self.station()
            .store()
            .write(|db| db.set_record(RECORD, habits))
    }

    /// Prints to the named printer, or to the remembered one.
    pub async fn print(
        &self,
        pdf: &[u8],
        layout: Layout,
        printer: Option<&str>,
    ) -> Result<Printed> {
        let Printers { names, habits } = self.printers().await?;
        let printer = printer
            .map(str::to_owned)
            .or(habits.printer)
            .filter(|name| names.contains(name))
            .ok_or(Cause::NoPrinter)?;
        let outcome = submit(pdf, layout, &printer).await.map_err(|words| {
            Cause::PrinterFailed {
                printer: printer.clone(),
            }
            .detail(words)
        });
        self.journal(
            &Deed::new(Action::Print).on(&printer),
            outcome.as_ref().map(drop),
        )?;
        outcome
    }
}

async fn submit(pdf: &[u8], layout: Layout, printer: &str) -> Result<Printed, String> {
    let mut arguments = vec!["-d", printer, "-t", "Okienko", "-o", "sides=one-sided"];
    match layout {
        Layout::A4 => arguments.extend(["-o", "media=A4"]),
        Layout::A6 => arguments.extend(["-o", "media=A6"]),
        // A roll printer's own paper size is the right one.
        Layout::Receipt => {}
    }
    let receipt = cups("lp", &arguments, pdf).await?;
    let job = receipt
        .split_whitespace()
        .find(|word| word.starts_with(&format!("{printer}-")))
        .ok_or_else(|| receipt.clone())?;
    let outcome = watch(printer, job).await;
    if outcome.is_err() {
        // Otherwise a patient's proof would come out hours later, when someone mends the printer.
        let _ = cups("cancel", &["-x", job], &[]).await;
    }
    outcome
}

async fn watch(printer: &str, job: &str) -> Result<Printed, String> {
    const FAULTS: [&str; 6] = [
        "abort",
        "with-errors",
        "job-stopped",
        "job-canceled",
        "printer-stopped",
        "job-hold",
    ];
    for _ in 0..WATCH.1 {
        tokio::time::sleep(WATCH.0).await;
        let is_waiting = about(&cups("lpstat", &["-l", "-o", printer], &[]).await?, job).is_some();
        let report = about(
            &cups("lpstat", &["-l", "-W", "all", "-o", printer], &[]).await?,
            job,
        )
        .unwrap_or_default();
        if FAULTS.iter().any(|fault| report.contains(fault)) {
            return Err(report);
        }
        if !is_waiting {
            return Ok(Printed::Done);
        }
        let state = cups("lpstat", &["-p", printer], &[]).await?;
        if state.contains(" disabled since") {
            return Err(state.split_whitespace().collect::<Vec<_>>().join(" "));
        }
    }
    Ok(Printed::Queued)
}

/// The indented lines under a job in a long listing.
fn about(listing: &str, job: &str) -> Option<String> {
    let mut lines = listing
        .lines()
        .skip_while(|line| line.split_whitespace().next() != Some(job));
    lines.next()?;
    Some(
        lines
            .take_while(|line| line.starts_with(char::is_whitespace))
            .map(str::trim)
            .collect::<Vec<_>>()
            .join("; "),
    )
}

/// A CUPS command's output, or its complaint. It runs in the C locale, because its words are matched.
async fn cups(program: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let run = async {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .env("LC_ALL", "C")
            .kill_on_drop(true);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        if let Some(mut pipe) = child.stdin.take() {
            // A command that has already failed closes the pipe, and its own complaint says more.
            let _ = pipe.write_all(input).await;
        }
        child.wait_with_output().await
    };
    let output = tokio::time::timeout(Duration::from_secs(30), run)
        .await
        .map_err(|late| late.to_string())?;
    let output = output.map_err(|error: std::io::Error| error.to_string())?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end().to_owned();
    if output.status.success() {
        Ok(text(&output.stdout))
    } else {
        Err(text(&output.stderr))
    }
}
