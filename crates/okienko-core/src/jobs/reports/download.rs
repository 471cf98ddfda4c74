//! Streams a report to a partial file, syncs it, and only then gives it a name that is free.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use bytes::Bytes;
use jiff::{SignedDuration, Timestamp};
use p1_client::{ErrorKind, reports::Download};
use tempfile::TempPath;
use tokio::{sync::mpsc, task::spawn_blocking};

use crate::{
    base::{Cause, Code, Error, Result, files, progress::Progress},
    run::Job,
    station::{
        journal::{Action, Entry},
        workstation::Event,
    },
    store::format::{GenerationId, Order, Stage},
};

/// A generation that no list shows may still be in the making for this long.
const UNLISTED_PATIENCE: SignedDuration = SignedDuration::from_hours(1);
const ANNOUNCE_EVERY: Duration = Duration::from_millis(150);
/// Extensions that open a document and never run a program.
const DOCUMENTS: [&str; 8] = ["csv", "xlsx", "xls", "pdf", "txt", "zip", "xml", "ods"];

pub(super) async fn download(
    job: &Job,
    order_id: i64,
    order: &Order,
    id: GenerationId,
    listed_name: Option<String>,
) -> Result<Stage> {
    let is_listed = listed_name.is_some() || id.alternative.is_some();
    let may_be_in_the_making = !is_listed && Timestamp::now() < order.placed_at + UNLISTED_PATIENCE;

    let entry = Entry::new(Action::DownloadReport).on(&order.request.code);
    let generation = (&id).into();
    let downloading = job.read(entry, |p1| async move {
        let download = p1
            .client
            .download_report(&p1.caller, &generation)
            .await
            .map_err(explain_missing)?;
        let name = listed_name.or_else(|| download.file_name());

        let size = receive(job, order_id, order, download).await?;
        Ok((name, size))
    });

    match downloading.await {
        Ok((name, size)) => Ok(Stage::Naming {
            id,
            file: free_path(order, name),
            size,
        }),
        Err(error)
            if may_be_in_the_making
                && matches!(error.code(), Code::ReportNotReady | Code::ReportGone) =>
        {
            Ok(Stage::Generating {
                id,
                expected_at: None,
                status: Some(String::new()),
            })
        }
        Err(error) => Err(error),
    }
}

/// Renames without overwriting. It may be repeated after a crash at any point.
pub(super) fn give_name(
    order: &Order,
    id: GenerationId,
    file: PathBuf,
    size: u64,
) -> Result<Stage> {
    let failed = |error: io::Error| Error::cannot_write(&order.folder, &error);
    let is_whole = |path: &Path| fs::metadata(path).is_ok_and(|about| about.len() == size);
    let name = Some(files::name(&file));

    if !is_whole(&order.partial_file()) {
        if is_whole(&file) {
            return Ok(Stage::Saved { id, file, size });
        }
        return Ok(Stage::Ready {
            id,
            file_name: name,
            available_until: None,
        });
    }

    let mut partial = TempPath::try_from_path(order.partial_file()).map_err(failed)?;
    partial.disable_cleanup(true);

    match files::name_draft(partial, &file, TempPath::persist_noclobber) {
        Ok(()) => Ok(Stage::Saved { id, file, size }),
        Err(taken) if taken.kind() == io::ErrorKind::AlreadyExists => Ok(Stage::Naming {
            id,
            file: free_path(order, name),
            size,
        }),
        Err(other) => Err(failed(other)),
    }
}

/// Returns the size. The disk is written from another thread, so that it works while the network does.
async fn receive(job: &Job, order_id: i64, order: &Order, mut download: Download) -> Result<u64> {
    let failed = |error: io::Error| Error::cannot_write(&order.folder, &error);
    fs::create_dir_all(&order.folder).map_err(failed)?;
    let file = File::create(order.partial_file()).map_err(failed)?;
    // Removes the partial file on every way out but success.
    let partial = TempPath::try_from_path(order.partial_file()).map_err(failed)?;

    let (sender, chunks) = mpsc::channel(16);
    let writer = spawn_blocking(move || write_all(file, chunks));

    let mut done = 0;
    let mut announced = Instant::now();
    while let Some(chunk) = download.chunk().await? {
        done += chunk.len() as u64;
        // The writer has failed, and says why below.
        if sender.send(chunk).await.is_err() {
            break;
        }

        if announced.elapsed() > ANNOUNCE_EVERY {
            announced = Instant::now();
            let progress = Progress {
                done,
                total: download.length(),
            };
            job.announce(Event::Downloading {
                order: order_id,
                progress,
            });
        }
    }

    drop(sender);
    writer.await?.map_err(failed)?;
    partial.keep().map_err(|error| failed(error.error))?;
    Ok(done)
}

fn write_all(mut file: File, mut chunks: mpsc::Receiver<Bytes>) -> io::Result<()> {
    while let Some(chunk) = chunks.blocking_recv() {
        file.write_all(&chunk)?;
    }

    file.sync_all()
}

fn explain_missing(error: p1_client::Error) -> Error {
    match error.kind() {
        ErrorKind::Refused {
            status: 404 | 410, ..
        } => Error::from(error).because(Cause::ReportGone),
        _ => error.into(),
    }
}

/// A free place under the server's name, made harmless.
fn free_path(order: &Order, suggested: Option<String>) -> PathBuf {
    let is_document = |extension: &str| DOCUMENTS.contains(&extension.to_lowercase().as_str());

    let candidates = [
        suggested.unwrap_or_default(),
        order.request.code.to_lowercase(),
    ];
    let mut names = candidates.iter().map(|name| files::safe_name(name));
    let name = names
        .find(|name| !name.is_empty())
        .unwrap_or("raport".into());

    let format = order.request.format.to_lowercase();
    let (stem, extension) = match name.rsplit_once('.') {
        Some((stem, extension)) if is_document(extension) => (stem, extension),
        _ if is_document(&format) => (&*name, &*format),
        _ => (&*name, "dat"),
    };
    files::free_path(&order.folder, stem, extension)
}
