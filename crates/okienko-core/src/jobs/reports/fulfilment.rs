//! Takes a stored order from wherever it stands to a saved file.
//!
//! Each step is stored before the next begins, so a process may die at any point. A lock file keeps
//! the window and the command line from working on one order at once.

use std::{collections::HashSet, time::Duration};

use futures_util::{StreamExt, stream::FuturesUnordered};
use jiff::{SignedDuration, Timestamp};
use p1_client::{
    ErrorKind,
    reports::{Generation, GenerationId, GenerationStatus, Order, Period},
};

use super::{
    OrderState, OrderSummary,
    orders::{KIND, Stage, StoredOrder},
};
use crate::{
    Cause, Error, Event, Job, Result, Session,
    home::Records,
    journal::{Action, Deed},
};

/// How long P1 gets to list an order whose reply was lost, before it is taken not to have arrived.
const LISTING_DELAY: SignedDuration = SignedDuration::from_secs(5);
/// P1 lists generations for this long.
const LISTED_FOR: SignedDuration = SignedDuration::from_hours(7 * 24);
const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
const ATTEMPTS: u32 = 3;

impl Session {
    /// Orders, waits and downloads. After an error that may pass, the order stays for another try.
    pub async fn fulfil(&self, id: i64) -> Result<OrderSummary> {
        let lock_name = self.load_order(id)?.lock_name();
        let _lock = self.station().home().lock(&lock_name).await?;
        let outcome = tokio::select! {
            outcome = self.advance_to_end(id) => outcome,
            () = self.until_cancelled(id) => Err(Cause::Cancelled.into()),
        };
        let order = self.load_order(id)?;
        if order.is_finished() {
            let _ = std::fs::remove_file(order.partial_file());
            self.station().home().retire_lock(&lock_name);
        }
        outcome.map(|()| order.summary(id))
    }

    /// Fulfils this person's orders as they come, and tries failed ones again, until it is dropped.
    pub(crate) async fn follow_orders(&self) {
        let (mut events, mut followed, mut running) = (
            self.station().events(),
            HashSet::new(),
            FuturesUnordered::new(),
        );
        loop {
            let open = self
                .open_orders()
                .unwrap_or_default()
                .into_iter()
                .map(|order| order.id);
            running.extend(
                open.filter(|id| followed.insert(*id))
                    .map(|id| self.follow(id)),
            );
            tokio::select! {
                Some(id) = running.next() => drop(followed.remove(&id)),
                () = async { while !matches!(events.recv().await, Ok(Event::OrdersChanged) | Err(_)) {} } => {}
                // The command line may have left an order behind.
                () = tokio::time::sleep(LONGEST_PAUSE) => {}
            }
        }
    }

    async fn follow(&self, id: i64) -> i64 {
        let mut pause = Duration::from_secs(5);
        loop {
            let _ = self.fulfil(id).await;
            match self.load_order(id).map(|order| (order.state(), order.name)) {
                Ok((OrderState::Saved, name)) => {
                    self.station().announce(Event::ReportSaved { name })
                }
                Ok((OrderState::Failed, name)) => {
                    self.station().announce(Event::ReportFailed { name })
                }
                Ok((OrderState::Cancelled, _)) => {}
                Err(error) if *error.cause() == Cause::Gone => {}
                _ => {
                    tokio::time::sleep(pause).await;
                    pause = (pause * 2).min(5 * LONGEST_PAUSE);
                    continue;
                }
            }
            return id;
        }
    }

    async fn advance_to_end(&self, id: i64) -> Result<()> {
        let mut setbacks = 0;
        loop {
            let order = self.load_order(id)?;
            let stepped = match order.stage.clone() {
                Stage::Saved { .. } => return Ok(()),
                Stage::Failed => return Err(Cause::ReportFailed.into()),
                Stage::Cancelled => return Err(Cause::Cancelled.into()),
                Stage::Unsent { order: wire } => self.send(id, &order, wire).await,
                Stage::Sent {
                    order: wire,
                    earlier,
                    at,
                } => self.look_for(wire, &earlier, at).await,
                Stage::Generating {
                    id: generation,
                    expected_at,
                    status,
                } => {
                    self.poll(&order, generation, expected_at, status.is_some())
                        .await
                }
                Stage::Ready {
                    id: generation,
                    file_name,
                    ..
                } => self.download(id, &order, generation, file_name).await,
                Stage::Naming {
                    id: generation,
                    file,
                    size,
                } => super::download::give_name(&order, generation, file, size),
            };
            match stepped {
                Ok(stage) => self.update_order(id, Some(stage), None)?,
                Err(error) => {
                    let is_final = matches!(error.cause(), Cause::ReportFailed | Cause::ReportGone)
                        || was_refused(&error, &order);
                    self.update_order(id, is_final.then_some(Stage::Failed), Some(&error))?;
                    setbacks += 1;
                    let may_pass = error.p1().is_some_and(p1_client::Error::outcome_unknown)
                        || matches!(
                            error.cause(),
                            Cause::Interrupted | Cause::TimedOut | Cause::ReportNotReady
                        );
                    if is_final || !may_pass || setbacks >= ATTEMPTS {
                        return Err(error);
                    }
                    tokio::time::sleep(SHORTEST_PAUSE * setbacks).await;
                }
            }
        }
    }

    async fn send(&self, id: i64, stored: &StoredOrder, order: Order) -> Result<Stage> {
        let earlier = self
            .generations(Period::Week)
            .await?
            .into_iter()
            .map(|generation| generation.id)
            .collect();
        self.update_order(
            id,
            Some(Stage::Sent {
                order: order.clone(),
                earlier,
                at: Timestamp::now(),
            }),
            None,
        )?;
        let deed = Deed::new(Action::OrderReport).on(&stored.request.code);
        let sent = self
            .call(Job::Reports, deed, |client, caller| async move {
                Ok(client.order_report(&caller, &order).await?)
            })
            .await?;
        Ok(Stage::Generating {
            id: sent.id,
            expected_at: sent.expected_at,
            status: None,
        })
    }

    /// After a lost reply: finds the order at P1, or clears it to be sent again.
    async fn look_for(
        &self,
        order: Order,
        earlier: &[GenerationId],
        sent_at: Timestamp,
    ) -> Result<Stage> {
        let began = tokio::time::Instant::now();
        loop {
            let age = Timestamp::now().duration_since(sent_at);
            let is_overdue =
                age >= LISTING_DELAY || began.elapsed() >= LISTING_DELAY.unsigned_abs();
            let listed = self.generations(Period::Week).await?;
            let others = self.stored_orders()?;
            let is_ours = |generation: &Generation| {
                order.matches(generation)
                    && !earlier.iter().any(|old| old.same_as(&generation.id))
                    && !others.iter().any(|(_, other)| other.is_for(&generation.id))
            };
            match listed.into_iter().find(is_ours) {
                Some(found) => {
                    return Ok(Stage::Generating {
                        id: found.id,
                        expected_at: found.expected_at,
                        status: None,
                    });
                }
                None if age > LISTED_FOR => return Err(Cause::ReportGone.into()),
                None if is_overdue => return Ok(Stage::Unsent { order }),
                None => tokio::time::sleep(2 * SHORTEST_PAUSE).await,
            }
        }
    }

    async fn poll(
        &self,
        order: &StoredOrder,
        id: GenerationId,
        expected_at: Option<Timestamp>,
        has_looked: bool,
    ) -> Result<Stage> {
        if has_looked || expected_at.is_some() {
            tokio::time::sleep(pause_before_poll(
                expected_at
                    .unwrap_or(order.placed_at)
                    .duration_since(Timestamp::now()),
            ))
            .await;
        }
        let find = |listed: Vec<Generation>| {
            listed
                .into_iter()
                .find(|generation| generation.id.same_as(&id))
        };
        let found = match find(self.generations(Period::Week).await?) {
            None => find(self.generations(Period::Year).await.unwrap_or_default()),
            found => found,
        };
        let Some(found) = found else {
            // A list that names it by another id must not hide a finished report, so the file is asked for.
            return Ok(Stage::Ready {
                id,
                file_name: None,
                available_until: None,
            });
        };
        match found.status {
            GenerationStatus::Failed => {
                Err(Cause::ReportFailed.detail(found.status_text.unwrap_or_default()))
            }
            GenerationStatus::Ready => Ok(Stage::Ready {
                id: found.id,
                file_name: found.file_name,
                available_until: found.available_until,
            }),
            _ if Timestamp::now().duration_since(order.placed_at) > LISTED_FOR => {
                Err(Cause::ReportFailed.detail(found.status_text.unwrap_or_default()))
            }
            _ => Ok(Stage::Generating {
                id: found.id,
                expected_at: found.expected_at.or(expected_at),
                status: found.status_text.or(Some(String::new())),
            }),
        }
    }

    async fn generations(&self, period: Period) -> Result<Vec<Generation>> {
        self.call_unjournalled(
            Job::Reports,
            Action::ListReports.name(),
            |client, caller| async move { Ok(client.report_generations(&caller, period).await?) },
        )
        .await
    }

    async fn until_cancelled(&self, id: i64) {
        while self
            .load_order(id)
            .is_ok_and(|order| order.state() != OrderState::Cancelled)
        {
            tokio::time::sleep(SHORTEST_PAUSE).await;
        }
    }

    fn load_order(&self, id: i64) -> Result<StoredOrder> {
        let kind = self.in_environment(KIND)?;
        Ok(self
            .station()
            .store()
            .read(|db| db.work_item(&kind, id))?
            .ok_or(Cause::Gone)?)
    }

    /// An order that the user has cancelled meanwhile stays cancelled.
    fn update_order(&self, id: i64, stage: Option<Stage>, problem: Option<&Error>) -> Result<()> {
        let kind = self.in_environment(KIND)?;
        self.station().store().write(|db| {
            let order = db
                .work_item::<StoredOrder>(&kind, id)?
                .filter(|order| !order.is_finished())
                .ok_or(Cause::Cancelled)?;
            db.set_work(
                id,
                &StoredOrder {
                    stage: stage.unwrap_or(order.stage.clone()),
                    problem: problem.map(Error::record),
                    ..order
                },
            )
        })?;
        self.station().announce(Event::OrdersChanged);
        Ok(())
    }
}

/// P1 said no to the order itself, rather than to a token or to the list asked for before it.
fn was_refused(error: &Error, order: &StoredOrder) -> bool {
    let is_refusal = |p1: &p1_client::Error| {
        matches!(p1.kind(), ErrorKind::Refused { .. })
            && p1.exchange().is_some_and(|sent| sent.method == "POST")
    };
    matches!(order.stage, Stage::Unsent { .. }) && error.p1().is_some_and(is_refusal)
}

/// Looks when P1 expects to finish, then ever less often. The forecast's time zone is an assumption,
/// so no pause is long, whatever it says.
fn pause_before_poll(until_forecast: SignedDuration) -> Duration {
    let pause = if until_forecast.is_negative() {
        until_forecast.unsigned_abs() / 4
    } else {
        until_forecast.unsigned_abs()
    };
    pause.clamp(SHORTEST_PAUSE, LONGEST_PAUSE / 2)
}
