//! Accepts connections, and passes each request through the log and the faults to its service.

use std::{io, sync::Arc, time::Duration};

use axum::{
    Router,
    body::Body,
    extract::{DefaultBodyLimit, Request},
    response::Response,
};
use hyper::{body::Incoming, server::conn::http1, service::Service};
use hyper_util::{rt::TokioIo, service::TowerToHyperService};
use tokio::{net::TcpListener, task::JoinSet};
use tokio_rustls::TlsAcceptor;

use crate::{Logged, control, edm, faults, oauth, profile, reports, state::State, vaccination};

const LARGEST_REQUEST: usize = 128 << 20;

pub(crate) fn p1_routes() -> Router<Arc<State>> {
    let services = [
        oauth::routes,
        vaccination::routes,
        reports::routes,
        edm::routes,
        profile::routes,
        control::routes,
    ];
    services
        .into_iter()
        .fold(Router::new(), |router, routes| router.merge(routes()))
}

pub(crate) async fn serve(
    listener: TcpListener,
    tls: TlsAcceptor,
    router: Router<Arc<State>>,
    state: Arc<State>,
) {
    let router = router
        .layer(DefaultBodyLimit::disable())
        .with_state(state.clone());
    // Owned here, so that stopping the server closes its connections too.
    let mut connections = JoinSet::new();
    for number in 1.. {
        let Ok((socket, _)) = listener.accept().await else {
            continue;
        };
        while connections.try_join_next().is_some() {}
        let (tls, router, state) = (tls.clone(), router.clone(), state.clone());
        connections.spawn(async move {
            socket.set_nodelay(true)?;
            let socket = TokioIo::new(tls.accept(socket).await?);
            let service =
                hyper::service::service_fn(|request| answer(request, number, &router, &state));
            http1::Builder::new()
                .serve_connection(socket, service)
                .await
                .map_err(io::Error::other)
        });
    }
}

async fn answer(
    request: Request<Incoming>,
    connection: u64,
    router: &Router,
    state: &State,
) -> io::Result<Response> {
    let (head, body) = request.into_parts();
    let body = axum::body::to_bytes(Body::new(body), LARGEST_REQUEST)
        .await
        .map_err(io::Error::other)?;
    let is_control = head.uri.path().starts_with("/sandbox/");
    let fault = if is_control {
        None
    } else {
        faults::next_for(state, &head)
    };
    let latency = Duration::from_millis(if is_control {
        0
    } else {
        state.settings().latency_ms.into()
    });
    let due = tokio::time::Instant::now() + latency;
    if !is_control {
        Logged::record(state, connection, &head, &body);
    }
    if !latency.is_zero() {
        tokio::time::sleep(latency / 2).await;
    }
    let request = Request::from_parts(head, Body::from(body));
    let service = TowerToHyperService::new(router.clone());
    let handled = async move {
        service
            .call(request)
            .await
            .unwrap_or_else(|never| match never {})
    };
    let mut response = match fault {
        Some(fault) => fault.apply(handled).await?,
        None => handled.await,
    };
    if !latency.is_zero() {
        tokio::time::sleep_until(due).await;
    }
    let date = state
        .now()
        .strftime("%a, %d %b %Y %H:%M:%S GMT")
        .to_string();
    response
        .headers_mut()
        .insert("date", date.try_into().map_err(io::Error::other)?);
    Ok(response)
}
