//! Storing a new order, or finding the same one under way.

use std::{
    fs,
    path::{Path, PathBuf},
};

use jiff::{SignedDuration, Timestamp};
use p1_client::reports::{GenerationId, Period};

use super::{HistoryItem, OrderRequest, catalogue, form::Checked, habits, stored};
use crate::{
    base::{Cause, Error, Result, files, text::polish_date},
    run::{Context, Job, Session, retry::MOST_SENDS},
    station::workstation::Event,
    store::{
        Notes,
        format::{Order, Stage},
    },
};

/// How long a finished order stays in the list. P1's own history goes back as far.
const KEPT: SignedDuration = SignedDuration::from_hours(366 * 24);

/// Checks and stores an order, which the supervisor or [`super::fulfil`] then sends. If the same
/// order is still under way, as after a crash, P1 is not asked twice.
pub async fn place_order(session: &Session, request: &OrderRequest, folder: &Path) -> Result<i64> {
    let job = catalogue::start(session).await?;
    let catalogue = catalogue::read_catalogue(&job).await?;

    let checked = request.check(&catalogue, polish_date(Timestamp::now()))?;
    habits::remember_order(&job, checked.without_personal_data()).await?;

    store(&job, new_order(&job, checked, folder)?).await
}

/// Stores the download of a generation that P1 already has, by either of its ids.
pub async fn place_download(session: &Session, id: &str, folder: &Path) -> Result<i64> {
    let job = catalogue::start(session).await?;
    let item = find_in_history(&job, &GenerationId::new(id.trim())).await?;

    let generation = item.generation;
    let code = generation.report_code.unwrap_or_default();
    let request = item.again.unwrap_or(OrderRequest {
        code: code.clone(),
        format: generation.format.unwrap_or_default(),
        values: Default::default(),
    });

    let order = Order {
        name: generation.report_name.unwrap_or(code),
        personal_data: item.personal_data,
        ..blank_order(
            &job,
            request,
            folder,
            Stage::generating(generation.id.into()),
        )?
    };
    store(&job, order).await
}

/// Stores another download of an order's generation, into this folder.
pub(super) async fn place_copy(job: &Job, original: Order, folder: &Path) -> Result<i64> {
    let generation = original.generation().ok_or(Cause::ReportNotReady)?.clone();

    let copy = Order {
        name: original.name,
        personal_data: original.personal_data,
        ..blank_order(
            job,
            original.request.into(),
            folder,
            Stage::generating(generation),
        )?
    };
    store(job, copy).await
}

pub(super) fn new_order(job: &Job, checked: Checked<'_>, folder: &Path) -> Result<Order> {
    let order = stored::to_stored(&checked.order)?;

    Ok(Order {
        name: checked.report.name.clone(),
        personal_data: checked.report.personal_data,
        ..blank_order(job, checked.request, folder, Stage::Unsent { order })?
    })
}

pub(super) async fn store(job: &Job, new: Order) -> Result<i64> {
    let context = Context::clone(job);
    let id = job
        .note(move |db| add_or_take_up(db, &context, new))
        .await?;

    job.announce(Event::OrdersChanged);
    job.wake_supervisor::<Order>();
    Ok(id)
}

async fn find_in_history(job: &Job, id: &GenerationId) -> Result<HistoryItem> {
    for period in [Period::Week, Period::Year] {
        let history = catalogue::read_history(job, period).await?;

        if let Some(item) = history
            .into_iter()
            .find(|item| item.generation.id.same_as(id))
        {
            return Ok(item);
        }
    }

    Err(Cause::ReportGone.into())
}

fn blank_order(job: &Job, request: OrderRequest, folder: &Path, stage: Stage) -> Result<Order> {
    Ok(Order {
        key: uuid::Uuid::new_v4().simple().to_string(),
        owner: job.owner(),
        name: String::new(),
        personal_data: false,
        request: request.into(),
        folder: writable(folder).map_err(|error| Error::cannot_write(folder, &error))?,
        placed_at: Timestamp::now(),
        stage,
        sends: 0,
        problem: None,
    })
}

/// Fails on a folder that cannot be written to, while nothing has been ordered yet.
fn writable(folder: &Path) -> std::io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    tempfile::tempfile_in(folder)?;

    std::path::absolute(folder)
}

fn add_or_take_up(db: &Notes<'_>, context: &Context, mut new: Order) -> Result<i64> {
    let mut twins = Vec::new();
    for (id, old) in db.all_work::<Order>(context.environment())? {
        if old.owner.login != new.owner.login {
            continue;
        }

        if !old.is_finished() && is_same(&old, &new) {
            twins.push((id, old));
        } else if old.is_finished() && old.placed_at + KEPT < new.placed_at {
            db.remove_work(id)?;
        }
    }

    let Some((id, mut twin)) = twins
        .into_iter()
        .min_by_key(|(_, twin)| twin.folder != new.folder)
    else {
        return db.add_work(context.environment(), &new);
    };

    if twin.folder != new.folder {
        let Some(_idle) = context.try_lock(&twin.lock_name())? else {
            // Whoever is at work on it keeps their folder, and this one gets a file too.
            if let Stage::Unsent { order } = new.stage {
                new.stage = Stage::Following { order, leader: id };
            }
            return db.add_work(context.environment(), &new);
        };
        move_to(&mut twin, new.folder);
    }

    // Whoever orders anew is not refused for what earlier runs have sent.
    if twin.sends >= MOST_SENDS {
        twin.sends = 0;
    }

    // An assistant may now act for someone else.
    twin.owner = new.owner;
    db.set_work(id, &twin)?;
    Ok(id)
}

fn is_same(old: &Order, new: &Order) -> bool {
    match new.generation() {
        Some(generation) => old.is_for(&generation.into()),
        None => old.request == new.request && old.owner.id == new.owner.id,
    }
}

fn move_to(order: &mut Order, folder: PathBuf) {
    let _ = fs::remove_file(order.partial_file());

    if let Stage::Naming { id, file, .. } = &order.stage {
        order.stage = Stage::Ready {
            id: id.clone(),
            file_name: Some(files::name(file)),
            available_until: None,
        };
    }
    order.folder = folder;
}
