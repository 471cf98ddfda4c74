//! Streams a report to a partial file, syncs it, and only then gives it a name that is free.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::PathBuf,
    time::{Duration, Instant},
};

use p1_client::{
    ErrorKind,
    reports::{Download, GenerationId},
};
use tempfile::TempPath;
use tokio::sync::mpsc;

use super::orders::{Stage, StoredOrder};
use crate::{
    Cause, Error, Event, Job, Progress, Result, Session, files,
    journal::{Action, Deed},
};

/// A generation that no list shows may still be in the making for this long.
const UNLISTED_PATIENCE: jiff::SignedDuration = jiff::SignedDuration::from_hours(1);

impl Session {
    pub(super) async fn download(
        &self,
        number: i64,
        order: &StoredOrder,
        id: GenerationId,
        listed_name: Option<String>,
    ) -> Result<Stage> {
        let deed = Deed::new(Action::DownloadReport).on(&order.request.code);
        let is_listed = listed_name.is_some() || id.alternative.is_some();
        let generation = id.clone();
        let outcome = self
            .call(Job::Reports, deed, |client, caller| async move {
                let download = client.download_report(&caller, &generation).await.map_err(
                    |error| match error.kind() {
                        ErrorKind::Refused {
                            status: 404 | 410, ..
                        } => Error::from(error).because(Cause::ReportGone),
                        _ => error.into(),
                    },
                )?;
                let (stem, extension) =
                    file_name(order, listed_name.or_else(|| download.file_name()));
                let size = self.receive(number, order, download).await?;
                Ok(Stage::Naming {
                    id: generation,
                    file: files::free_path(&order.folder, &stem, &extension),
                    size,
                })
            })
            .await;
        match outcome.as_ref().map_err(Error::cause) {
            Err(Cause::ReportNotReady | Cause::ReportGone)
                if !is_listed && jiff::Timestamp::now() < order.placed_at + UNLISTED_PATIENCE =>
            {
                Ok(Stage::Generating {
                    id,
                    expected_at: None,
                    status: Some(String::new()),
                })
            }
            _ => outcome,
        }
    }

    /// The disk is written from another thread, so that it works while the network does.
    async fn receive(
        &self,
        number: i64,
        order: &StoredOrder,
        mut download: Download,
    ) -> Result<u64> {
        let failed = |error: io::Error| files::cannot_write(&order.folder, &error);
        let mut file = fs::create_dir_all(&order.folder)
            .and_then(|()| File::create(order.partial_file()))
            .map_err(failed)?;
        // Removes the partial file on every way out but success.
        let partial = TempPath::try_from_path(order.partial_file()).map_err(failed)?;
        let (sender, mut chunks) = mpsc::channel::<bytes::Bytes>(16);
        let writer = tokio::task::spawn_blocking(move || {
            while let Some(chunk) = chunks.blocking_recv() {
                file.write_all(&chunk)?;
            }
            file.sync_all()
        });
        let (mut done, mut announced) = (0, Instant::now());
        while let Some(chunk) = download.chunk().await? {
            done += chunk.len() as u64;
            if sender.send(chunk).await.is_err() {
                break;
            }
            if announced.elapsed() > Duration::from_millis(150) {
                announced = Instant::now();
                self.station().announce(Event::Downloading {
                    order: number,
                    progress: Progress {
                        done,
                        total: download.length(),
                    },
                });
            }
        }
        drop(sender);
        writer.await?.map_err(failed)?;
        partial.keep().map_err(|error| failed(error.error))?;
        Ok(done)
    }
}

/// Renames without overwriting. It may be repeated after a crash at any point.
pub(super) fn give_name(
    order: &StoredOrder,
    id: GenerationId,
    file: PathBuf,
    size: u64,
) -> Result<Stage> {
    let failed = |error: &io::Error| files::cannot_write(&order.folder, error);
    let is_whole = |path: &PathBuf| fs::metadata(path).is_ok_and(|about| about.len() == size);
    if !is_whole(&order.partial_file()) {
        return Ok(if is_whole(&file) {
            Stage::Saved { id, file, size }
        } else {
            Stage::Ready {
                id,
                file_name: Some(files::name(&file)),
                available_until: None,
            }
        });
    }
    let mut partial =
        TempPath::try_from_path(order.partial_file()).map_err(|error| failed(&error))?;
    partial.disable_cleanup(true);
    match files::name_draft(partial, &file, TempPath::persist_noclobber) {
        Ok(()) => Ok(Stage::Saved { id, file, size }),
        Err(taken) if taken.kind() == io::ErrorKind::AlreadyExists => {
            let (stem, extension) = file_name(order, Some(files::name(&file)));
            Ok(Stage::Naming {
                id,
                file: files::free_path(&order.folder, &stem, &extension),
                size,
            })
        }
        Err(other) => Err(failed(&other)),
    }
}

/// The server's name made harmless, with an extension that opens a document and never runs a program.
fn file_name(order: &StoredOrder, suggested: Option<String>) -> (String, String) {
    const DOCUMENTS: [&str; 8] = ["csv", "xlsx", "xls", "pdf", "txt", "zip", "xml", "ods"];
    let name = [
        suggested.unwrap_or_default(),
        order.request.code.to_lowercase(),
        "raport".into(),
    ]
    .map(|name| files::safe_name(&name));
    let name = name
        .into_iter()
        .find(|name| !name.is_empty())
        .unwrap_or_default();
    match name.rsplit_once('.') {
        Some((stem, extension)) if DOCUMENTS.contains(&extension.to_lowercase().as_str()) => {
            (stem.into(), extension.into())
        }
        _ => (
            name,
            Some(order.request.format.to_lowercase())
                .filter(|format| DOCUMENTS.contains(&format.as_str()))
                .unwrap_or("dat".into()),
        ),
    }
}
