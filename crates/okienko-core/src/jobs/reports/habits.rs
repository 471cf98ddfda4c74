//! What one person's report screen remembers.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use serde::Serialize;

use super::OrderRequest;
use crate::{
    base::Result,
    run::{Job, Permission, Session},
    store::format,
};

#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct ReportHabits {
    /// Report codes.
    pub favourites: BTreeSet<String>,
    /// The last order of each report, without any value that could be personal data.
    pub last_orders: BTreeMap<String, OrderRequest>,
    /// Where reports are saved: the chosen folder, or one under Documents.
    pub folder: PathBuf,
}

pub async fn habits(session: &Session) -> Result<ReportHabits> {
    let job = session.start(Permission::Reports).await?;
    let note = format::report_habits(&job.member().login);
    let stored = job.look(move |db| db.note(&note)).await?;

    let last_orders = stored
        .last_orders
        .into_iter()
        .map(|(code, request)| (code, request.into()));
    Ok(ReportHabits {
        favourites: stored.favourites,
        last_orders: last_orders.collect(),
        folder: stored.folder.unwrap_or_else(|| usual_folder(&job)),
    })
}

pub async fn mark_favourite(session: &Session, code: String, is_favourite: bool) -> Result<()> {
    let job = session.start(Permission::Reports).await?;

    change(&job, move |habits| {
        if is_favourite {
            habits.favourites.insert(code);
        } else {
            habits.favourites.remove(&code);
        }
    })
    .await
}

pub async fn choose_folder(session: &Session, folder: PathBuf) -> Result<()> {
    let job = session.start(Permission::Reports).await?;

    change(&job, |habits| habits.folder = Some(folder)).await
}

pub(super) async fn remember_order(job: &Job, request: OrderRequest) -> Result<()> {
    change(job, |habits| {
        habits
            .last_orders
            .insert(request.code.clone(), request.into());
    })
    .await
}

async fn change(
    job: &Job,
    change: impl FnOnce(&mut format::ReportHabits) + Send + 'static,
) -> Result<()> {
    let note = format::report_habits(&job.member().login);

    job.note(move |db| db.change_note(&note, change)).await
}

/// Training keeps nothing, so its reports go into its own temporary home.
fn usual_folder(job: &Job) -> PathBuf {
    let parent = match dirs::document_dir().or_else(dirs::home_dir) {
        Some(documents) if !job.is_training() => documents,
        _ => job.home_folder().into(),
    };

    parent.join("Raporty P1")
}
