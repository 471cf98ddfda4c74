//! Getting an order to P1 exactly once, however its reply is lost.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use p1_client::{
    ErrorKind,
    reports::{Generation, GenerationId, Period},
};
use tokio::time::Instant;

use super::{catalogue::poll_generations, stored};
use crate::{
    base::{Cause, Code, Error, Result},
    run::{Job, retry::MOST_SENDS},
    station::journal::{Action, Entry},
    store::format::{self, Order, Stage, WireOrder},
};

/// P1 lists generations for this long.
pub(super) const LISTED_FOR: SignedDuration = SignedDuration::from_hours(7 * 24);
/// How long P1 gets to list an order whose reply was lost, before it is taken not to have arrived.
const LISTING_DELAY: Duration = Duration::from_secs(5);
const LOOK_EVERY: Duration = Duration::from_secs(1);

pub(super) async fn send(job: &Job, id: i64, order: &Order, wire: WireOrder) -> Result<Stage> {
    if order.sends >= MOST_SENDS {
        return Err(Cause::OrderNotTaken { count: order.sends }.into());
    }
    let sendable = stored::to_sendable(&wire)?;

    let listed = poll_generations(job, Period::Week).await?;
    let stage = Stage::Sent {
        order: wire,
        earlier: listed
            .into_iter()
            .map(|generation| generation.id.into())
            .collect(),
        at: Timestamp::now(),
    };
    let mark_sent = stored::changing(job, id, |order| {
        order.stage = stage;
        order.sends += 1;
    });

    let sending = job.write(entry_for(order), |write| async move {
        let p1 = &write.call;
        let request = p1.client.order_report(&p1.caller, &sendable);

        // The stage is what settles a lost reply, so no evidence is needed.
        write.note_and_send(mark_sent, None, request).await
    });
    Ok(accepted(sending.await?))
}

/// After a lost reply: finds the order at P1, or clears it to be sent again. The journal is told which.
pub(super) async fn look_for(
    job: &Job,
    order: &Order,
    wire: WireOrder,
    earlier: &[format::GenerationId],
    sent_at: Timestamp,
) -> Result<Stage> {
    let began = Instant::now();

    let (stage, outcome) = loop {
        let age = Timestamp::now().duration_since(sent_at);
        // The second holds even if the clock was set back.
        let is_overdue =
            age.as_secs_f64() >= LISTING_DELAY.as_secs_f64() || began.elapsed() >= LISTING_DELAY;

        match find(job, &wire, earlier).await? {
            Some(generation) => break (accepted(generation), Ok(())),
            None if age > LISTED_FOR => return Err(Cause::ReportGone.into()),
            None if is_overdue => {
                break (Stage::Unsent { order: wire }, Err(Code::WriteNeverArrived));
            }
            None => job.pause(LOOK_EVERY).await?,
        }
    };

    let line = job.line(&entry_for(order).settled());
    job.conclude(vec![(line, outcome)], |_| Ok(())).await?;
    Ok(stage)
}

/// Whether P1 said no to the order itself, rather than to a token or to the list asked for before
/// it, and rather than a proxy in its place.
pub(super) fn is_refusal(error: &Error) -> bool {
    let Some(p1) = error.p1() else {
        return false;
    };

    let was_the_order = p1.exchange().is_some_and(|sent| sent.method == "POST");
    was_the_order && matches!(p1.kind(), ErrorKind::Refused { .. }) && !error.is_outage()
}

/// A generation like ours that was not there before, and that no other order has.
async fn find(
    job: &Job,
    wire: &WireOrder,
    earlier: &[format::GenerationId],
) -> Result<Option<Generation>> {
    let ours = stored::to_sendable(wire)?;
    let listed = poll_generations(job, Period::Week).await?;
    let others = stored::load_all(job, &job.member().login).await?;

    Ok(listed.into_iter().find(|generation| {
        let was_there = earlier
            .iter()
            .any(|old| GenerationId::from(old).same_as(&generation.id));
        let is_taken = others.iter().any(|(_, other)| other.is_for(&generation.id));

        ours.matches(generation) && !was_there && !is_taken
    }))
}

fn accepted(generation: Generation) -> Stage {
    Stage::Generating {
        id: generation.id.into(),
        expected_at: generation.expected_at,
        status: None,
    }
}

fn entry_for(order: &Order) -> Entry {
    Entry::new(Action::OrderReport).on(&order.request.code)
}
