//! Takes a stored order from wherever it stands to a saved file.
//!
//! Each step is stored before the next begins, so a process may die at any point. A lock file keeps
//! the window and the command line from working on one order at once.

use std::{convert::Infallible, path::Path, time::Duration};

use futures_util::{FutureExt, future::BoxFuture};
use jiff::Timestamp;
use p1_client::reports::{Generation, GenerationId, GenerationStatus, Period};

use super::{
    OrderSummary,
    catalogue::poll_generations,
    download,
    orders::load_own,
    placing,
    sending::{self, LISTED_FOR},
    stored,
};
use crate::{
    base::{Cause, Code, Error, Result},
    run::{
        Context, Job, Permission, Session, retry,
        supervisor::{LastingWork, Unattended},
    },
    station::workstation::Event,
    store::format::{self, Order, Stage, WireOrder, Work},
};

const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

pub(in crate::jobs) const ORDERS: LastingWork = LastingWork {
    kind: Order::KIND,
    waiting: |db, environment| {
        let orders = db.all_work::<Order>(environment)?.into_iter();
        Ok(orders
            .filter(|(_, order)| !order.is_finished())
            .map(|(id, _)| id)
            .collect())
    },
    advance: |unattended, id| fulfil_unattended(unattended, id).boxed(),
};

/// Orders, waits and downloads. After an error that may pass, the order stays for another try.
pub async fn fulfil(session: &Session, id: i64) -> Result<OrderSummary> {
    let job = session.start(Permission::Reports).await?;
    let order = finish(&job, id).await?;

    Ok(OrderSummary::of(id, order, job.language()))
}

/// As [`fulfil`], and the file is in this folder even if someone has moved the order meanwhile.
pub async fn fulfil_into(session: &Session, mut id: i64, folder: &Path) -> Result<OrderSummary> {
    let job = session.start(Permission::Reports).await?;
    let folder =
        std::path::absolute(folder).map_err(|error| Error::cannot_write(folder, &error))?;

    loop {
        let order = finish(&job, id).await?;
        if order.folder == folder {
            return Ok(OrderSummary::of(id, order, job.language()));
        }

        id = placing::place_copy(&job, order, &folder).await?;
    }
}

async fn fulfil_unattended(unattended: Unattended, id: i64) -> Result<()> {
    let owner = stored::load(&unattended, id).await?.owner;
    let finished = match unattended.resume(&owner, Permission::Reports).await {
        Ok(job) => finish(&job, id).await.map(drop),
        Err(refusal) => note_failure(&unattended, id, &refusal, false)
            .await
            .and(Err(refusal)),
    };

    let Order { name, stage, .. } = stored::load(&unattended, id).await?;
    match stage {
        Stage::Saved { .. } => unattended.announce(Event::ReportSaved { name }),
        Stage::Failed => unattended.announce(Event::ReportFailed { name }),
        _ => {}
    }
    finished
}

/// Returns the order once it is saved.
async fn finish(job: &Job, id: i64) -> Result<Order> {
    let lock_name = load_own(job, id).await?.lock_name();
    let _lock = job.lock(&lock_name).await?;

    let job = &job.with_stop(job.stop().child());
    let advanced = tokio::select! {
        advanced = retry::promptly(job, || advance_to_end(job, id)) => advanced,
        never = stop_when_dismissed(job, id) => match never {},
    };

    let order = stored::load(job, id).await?;
    if order.is_finished() {
        let _ = std::fs::remove_file(order.partial_file());
        job.retire_lock(&lock_name);
    }
    advanced.map(|()| order)
}

async fn stop_when_dismissed(job: &Job, id: i64) -> Infallible {
    loop {
        tokio::time::sleep(SHORTEST_PAUSE).await;

        let order = stored::load(job, id).await;
        if !order.is_ok_and(|order| !matches!(order.stage, Stage::Cancelled)) {
            job.stop().request();
        }
    }
}

async fn advance_to_end(job: &Job, id: i64) -> Result<()> {
    // Work that is taken up again has waited already, so its first look is made at once.
    let mut is_first_step = true;

    loop {
        let order = stored::load(job, id).await?;
        match order.stage {
            Stage::Saved { .. } => return Ok(()),
            Stage::Failed => return Err(Cause::ReportFailed.into()),
            Stage::Cancelled => return Err(Cause::Cancelled.into()),
            _ => {}
        }

        if !is_first_step && let Some(forecast) = forecast_to_wait_for(&order) {
            job.pause(pause_before_poll(forecast)).await?;
        }
        take_step(job, id, &order).await?;
        is_first_step = false;
    }
}

/// Takes one step, and stores the stage that it leads to or why it failed.
async fn take_step(job: &Job, id: i64, order: &Order) -> Result<()> {
    let stepped = match order.stage.clone() {
        Stage::Following {
            order: wire,
            leader,
        } => follow(job, wire, leader).await,
        Stage::Unsent { order: wire } => sending::send(job, id, order, wire).await,
        Stage::Sent {
            order: wire,
            earlier,
            at,
        } => sending::look_for(job, order, wire, &earlier, at).await,
        Stage::Generating {
            id: generation,
            expected_at,
            ..
        } => poll(job, order, generation, expected_at).await,
        Stage::Ready {
            id: generation,
            file_name,
            ..
        } => download::download(job, id, order, generation, file_name).await,
        Stage::Naming {
            id: generation,
            file,
            size,
        } => download::give_name(order, generation, file, size),
        Stage::Saved { .. } | Stage::Failed | Stage::Cancelled => return Ok(()),
    };

    match stepped {
        Ok(stage) => {
            stored::update(job, id, |order| {
                order.stage = stage;
                order.problem = None;
            })
            .await
        }
        Err(error) if error.code() == Code::Cancelled => Err(error),
        Err(error) => {
            let is_refused =
                matches!(order.stage, Stage::Unsent { .. }) && sending::is_refusal(&error);
            let is_hopeless = matches!(
                error.code(),
                Code::ReportFailed | Code::ReportGone | Code::OrderNotTaken
            );

            note_failure(job, id, &error, is_refused || is_hopeless).await?;
            Err(error)
        }
    }
}

async fn note_failure(context: &Context, id: i64, error: &Error, is_final: bool) -> Result<()> {
    let problem = format::Problem::from(error);

    stored::update(context, id, move |order| {
        order.problem = Some(problem);
        if is_final {
            order.stage = Stage::Failed;
        }
    })
    .await
}

/// Waits for the leading order to get its generation. If nobody is at work on it, this job is.
async fn follow(job: &Job, wire: WireOrder, leader_id: i64) -> Result<Stage> {
    let environment = job.environment();
    let load_leader = || job.look(move |db| db.work::<Order>(environment, leader_id));

    loop {
        let Some(leader) = load_leader().await? else {
            return Ok(Stage::Unsent { order: wire });
        };
        if let Some(generation) = leader.generation() {
            return Ok(Stage::generating(generation.clone()));
        }
        if leader.is_finished() {
            return Ok(Stage::Unsent { order: wire });
        }

        match job.try_lock(&leader.lock_name())? {
            // It may have moved on just before the lock was free, so it is read again.
            Some(_lock) => {
                let leader = stored::load(job, leader_id).await?;
                if leader.generation().is_none() {
                    step_leader(job, leader_id, &leader).await?;
                }
            }
            None => job.pause(SHORTEST_PAUSE).await?,
        }
    }
}

/// Boxed, because a leader may itself be following.
fn step_leader<'a>(job: &'a Job, id: i64, leader: &'a Order) -> BoxFuture<'a, Result<()>> {
    take_step(job, id, leader).boxed()
}

async fn poll(
    job: &Job,
    order: &Order,
    id: format::GenerationId,
    expected_at: Option<Timestamp>,
) -> Result<Stage> {
    let Some(found) = find_listed(job, &(&id).into()).await? else {
        // A list that names it by another id must not hide a finished report, so the file is asked for.
        return Ok(Stage::Ready {
            id,
            file_name: None,
            available_until: None,
        });
    };
    let status = found.status_text.unwrap_or_default();
    let is_stuck = Timestamp::now().duration_since(order.placed_at) > LISTED_FOR;

    match found.status {
        GenerationStatus::Ready => Ok(Stage::Ready {
            id: found.id.into(),
            file_name: found.file_name,
            available_until: found.available_until,
        }),
        GenerationStatus::Failed => Err(Cause::ReportFailed.detail(status)),
        _ if is_stuck => Err(Cause::ReportFailed.detail(status)),
        _ => Ok(Stage::Generating {
            id: found.id.into(),
            expected_at: found.expected_at.or(expected_at),
            status: Some(status),
        }),
    }
}

async fn find_listed(job: &Job, id: &GenerationId) -> Result<Option<Generation>> {
    let find = |listed: Vec<Generation>| {
        listed
            .into_iter()
            .find(|generation| generation.id.same_as(id))
    };

    if let Some(found) = find(poll_generations(job, Period::Week).await?) {
        return Ok(Some(found));
    }
    Ok(find(
        poll_generations(job, Period::Year)
            .await
            .unwrap_or_default(),
    ))
}

/// `None` unless the order is being generated, and P1 has been asked or has given a forecast.
fn forecast_to_wait_for(order: &Order) -> Option<Timestamp> {
    match &order.stage {
        Stage::Generating {
            expected_at: Some(forecast),
            ..
        } => Some(*forecast),
        Stage::Generating {
            status: Some(_), ..
        } => Some(order.placed_at),
        _ => None,
    }
}

/// Looks when P1 expects to finish, then ever less often. The forecast's time zone is an assumption,
/// so no pause is long, whatever it says.
fn pause_before_poll(forecast: Timestamp) -> Duration {
    let left = forecast.duration_since(Timestamp::now());
    let pause = if left.is_negative() {
        left.unsigned_abs() / 4
    } else {
        left.unsigned_abs()
    };

    pause.clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
}
