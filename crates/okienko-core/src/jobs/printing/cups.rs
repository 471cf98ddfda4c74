//! CUPS, through its commands. A PDF goes through a pipe, so no copy is left in a folder.
//!
//! An error here is CUPS's own complaint.

use std::{
    io,
    process::{Output, Stdio},
    time::Duration,
};

use tokio::{io::AsyncWriteExt, process::Command};

use super::{Layout, Printed};

const COMMAND_TIMEOUT: Duration = Duration::from_secs(30);
/// How many times, and how often, a job is looked at before it is left to the queue.
const LOOKS: u32 = 24;
const LOOK_EVERY: Duration = Duration::from_millis(250);
const FAULTS: [&str; 6] = [
    "abort",
    "with-errors",
    "job-stopped",
    "job-canceled",
    "printer-stopped",
    "job-hold",
];

pub(super) async fn printers() -> Vec<String> {
    let listing = lpstat(&["-e"]).await.unwrap_or_default();
    listing.lines().map(str::to_owned).collect()
}

pub(super) async fn default_printer() -> Option<String> {
    let line = lpstat(&["-d"]).await.ok()?;
    let (_, name) = line.split_once(": ")?;

    Some(name.trim().to_owned())
}

pub(super) async fn print(pdf: &[u8], layout: Layout, printer: &str) -> Result<Printed, String> {
    let mut arguments = vec!["-d", printer, "-t", "Okienko", "-o", "sides=one-sided"];
    match layout {
        Layout::A4 => arguments.extend(["-o", "media=A4"]),
        Layout::A6 => arguments.extend(["-o", "media=A6"]),
        // A roll printer's own paper size is the right one.
        Layout::Receipt => {}
    }

    let receipt = run("lp", &arguments, pdf).await?;
    let job = receipt
        .split_whitespace()
        .find(|word| word.starts_with(&format!("{printer}-")))
        .ok_or_else(|| receipt.clone())?;

    let printed = watch(printer, job).await;
    if printed.is_err() {
        // Otherwise a patient's proof would come out hours later, when someone mends the printer.
        let _ = run("cancel", &["-x", job], &[]).await;
    }
    printed
}

async fn watch(printer: &str, job: &str) -> Result<Printed, String> {
    for _ in 0..LOOKS {
        tokio::time::sleep(LOOK_EVERY).await;

        let queue = lpstat(&["-l", "-o", printer]).await?;
        let history = lpstat(&["-l", "-W", "all", "-o", printer]).await?;
        let report = report_on(job, &history).unwrap_or_default();
        if FAULTS.iter().any(|fault| report.contains(fault)) {
            return Err(report);
        }
        if report_on(job, &queue).is_none() {
            return Ok(Printed::Done);
        }

        let state = lpstat(&["-p", printer]).await?;
        if state.contains(" disabled since") {
            return Err(state.split_whitespace().collect::<Vec<_>>().join(" "));
        }
    }

    Ok(Printed::Queued)
}

/// The indented lines under a job in a long listing.
fn report_on(job: &str, listing: &str) -> Option<String> {
    let mut lines = listing.lines();
    lines.find(|line| line.split_whitespace().next() == Some(job))?;

    let indented = lines.take_while(|line| line.starts_with(char::is_whitespace));
    Some(indented.map(str::trim).collect::<Vec<_>>().join("; "))
}

async fn lpstat(arguments: &[&str]) -> Result<String, String> {
    run("lpstat", arguments, &[]).await
}

async fn run(program: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let output = tokio::time::timeout(COMMAND_TIMEOUT, output_of(program, arguments, input))
        .await
        .map_err(|late| late.to_string())?
        .map_err(|error| error.to_string())?;

    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end().to_owned();
    if output.status.success() {
        Ok(text(&output.stdout))
    } else {
        Err(text(&output.stderr))
    }
}

async fn output_of(program: &str, arguments: &[&str], input: &[u8]) -> io::Result<Output> {
    let mut child = Command::new(program)
        .args(arguments)
        // Its words are matched.
        .env("LC_ALL", "C")
        .kill_on_drop(true)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;

    if let Some(mut pipe) = child.stdin.take() {
        // A command that has already failed closes the pipe, and its own complaint says more.
        let _ = pipe.write_all(input).await;
    }
    child.wait_with_output().await
}
