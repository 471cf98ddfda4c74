//! The `report` commands that wait for P1 and save its files.

use std::{
    path::{Path, PathBuf},
    pin::pin,
    time::Duration,
};

use clap::Args;
use futures_util::future::join_all;
use okienko_core::{
    Cause, Code, Event, Language, Result, Session,
    jobs::reports::{self, OrderRequest, OrderSummary},
    messages,
};

use crate::{
    context::Context,
    json::{
        self,
        reports::{Deliveries, SavedReport},
    },
    output::{Exit, Output},
    text::{describe, saved},
};

#[derive(Args)]
pub(crate) struct Delivery {
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    timeout: Timeout,
}

#[derive(Args)]
pub(crate) struct Timeout {
    /// Give up after this long; the order is kept for the next run
    #[arg(long = "timeout", value_name = "SECONDS", default_value_t = 3600)]
    seconds: u32,
}

/// Waits for stored orders, and saves their files.
struct Fulfilment<'a> {
    session: &'a Session,
    /// With none, each file goes where its order says.
    folder: Option<&'a Path>,
    timeout: &'a Timeout,
    output: &'a Output,
}

/// One of several reports, with what has come of it.
struct Outcome<T> {
    code: String,
    result: Result<T>,
}

pub(super) async fn fetch(
    request: &OrderRequest,
    delivery: &Delivery,
    context: &Context,
) -> Result<Exit> {
    let session = context.session().await?;
    let id = reports::place_order(&session, request, &delivery.out).await?;

    deliver_one(&session, id, delivery, context).await
}

pub(super) async fn download(
    generation: &str,
    delivery: &Delivery,
    context: &Context,
) -> Result<Exit> {
    let session = context.session().await?;
    let id = reports::place_download(&session, generation, &delivery.out).await?;

    deliver_one(&session, id, delivery, context).await
}

pub(super) async fn resume(timeout: &Timeout, context: &Context) -> Result<Exit> {
    let session = context.session().await?;
    let open = reports::open_orders(&session).await?;

    let orders = open.into_iter().map(|order| Outcome {
        code: order.request.code,
        result: Ok(order.id),
    });
    let fulfilment = Fulfilment {
        session: &session,
        folder: None,
        timeout,
        output: context.output(),
    };
    fulfilment.deliver_all(orders).await
}

pub(super) async fn fetch_set(
    session: &Session,
    name: &str,
    delivery: &Delivery,
    context: &Context,
) -> Result<Exit> {
    let placed = reports::place_set(session, name, &delivery.out).await?;

    let orders = placed
        .orders
        .into_iter()
        .map(|(code, result)| Outcome { code, result });
    let fulfilment = Fulfilment {
        session,
        folder: Some(&placed.folder),
        timeout: &delivery.timeout,
        output: context.output(),
    };
    fulfilment.deliver_all(orders).await
}

async fn deliver_one(
    session: &Session,
    id: i64,
    delivery: &Delivery,
    context: &Context,
) -> Result<Exit> {
    let fulfilment = Fulfilment {
        session,
        folder: Some(&delivery.out),
        timeout: &delivery.timeout,
        output: context.output(),
    };
    let order = fulfilment.fulfil(id).await?;

    let text = || saved_line(&order, context.language());
    context.output().done(&SavedReport::from(&order), text)
}

impl Fulfilment<'_> {
    /// Fulfils the orders all at once, because the time goes in waiting for P1.
    async fn deliver_all(&self, orders: impl Iterator<Item = Outcome<i64>>) -> Result<Exit> {
        let language = self.output.language();
        let outcomes = join_all(orders.map(|order| self.fulfil_placed(order))).await;

        let is_whole = outcomes.iter().all(|outcome| outcome.result.is_ok());
        if !is_whole && self.session.stop().is_requested() {
            return Err(Cause::Cancelled.into());
        }

        let json = Deliveries {
            reports: outcomes
                .iter()
                .map(|outcome| outcome.json(language))
                .collect(),
        };
        self.output.print(&json, || {
            if outcomes.is_empty() {
                return language.text(messages::cli_nothing_to_download());
            }

            outcomes
                .iter()
                .map(|outcome| outcome.text(language) + "\n")
                .collect()
        })?;

        Ok(Exit::done_if(is_whole))
    }

    async fn fulfil_placed(&self, order: Outcome<i64>) -> Outcome<OrderSummary> {
        let result = match order.result {
            Ok(id) => self.fulfil(id).await,
            Err(error) => Err(error),
        };

        Outcome {
            code: order.code,
            result,
        }
    }

    async fn fulfil(&self, id: i64) -> Result<OrderSummary> {
        let order = self.fulfil_in_time(id).await?;

        if order.personal_data {
            self.output.warn_of(Cause::PersonalData);
        }
        Ok(order)
    }

    /// When the time is up the job is asked to stop and then awaited, so an order on its way is not lost.
    async fn fulfil_in_time(&self, id: i64) -> Result<OrderSummary> {
        let timed = self.session.with_stop(self.session.stop().child());
        let mut fulfilling = pin!(async {
            match self.folder {
                Some(folder) => reports::fulfil_into(&timed, id, folder).await,
                None => reports::fulfil(&timed, id).await,
            }
        });

        let limit = Duration::from_secs(self.timeout.seconds.into());
        tokio::select! {
            result = &mut fulfilling => return result,
            _ = tokio::time::timeout(limit, self.show_progress()) => timed.stop().request(),
        }

        let result = fulfilling.await;
        let is_stopped = result
            .as_ref()
            .is_err_and(|error| error.code() == Code::Cancelled);
        if is_stopped && !self.session.stop().is_requested() {
            return Err(Cause::ReportNotReady.into());
        }
        result
    }

    /// Shows the progress of downloads, until it is dropped.
    async fn show_progress(&self) {
        let mut events = self.session.events();

        loop {
            if let Ok(Event::Downloading { progress, .. }) = events.recv().await {
                self.output.progress(progress);
            }
        }
    }
}

impl Outcome<OrderSummary> {
    fn json(&self, language: Language) -> json::reports::Delivery<'_> {
        match &self.result {
            Ok(order) => json::reports::Delivery::Saved(order.into()),
            Err(error) => json::reports::Delivery::Failed {
                code: &self.code,
                error: json::Problem::from(&error.problem(language)),
            },
        }
    }

    fn text(&self, language: Language) -> String {
        match &self.result {
            Ok(order) => saved_line(order, language),
            Err(error) => format!("{}: {}", self.code, describe(&error.problem(language))),
        }
    }
}

fn saved_line(order: &OrderSummary, language: Language) -> String {
    match &order.file {
        Some(file) => saved(file, language),
        None => String::new(),
    }
}
