//! Accepts connections, and passes each request through the log and the faults to its service.

use std::{convert::Infallible, io, sync::Arc, time::Duration};

use axum::{
    Router,
    body::{Body, Bytes},
    extract::{DefaultBodyLimit, Request},
    http::{HeaderValue, request::Parts},
    response::Response,
};
use hyper::{
    body::Incoming,
    server::conn::http1,
    service::{Service, service_fn},
};
use hyper_util::{rt::TokioIo, service::TowerToHyperService};
use tokio::{
    net::{TcpListener, TcpStream},
    task::JoinSet,
    time::{Instant, sleep, sleep_until},
};
use tokio_rustls::TlsAcceptor;

use crate::{control, edm, faults, log, oauth, profile, reports, state::State, vaccination};

const LARGEST_REQUEST: usize = 128 << 20;

/// One accepted connection, with what it needs to answer its requests.
struct Connection {
    number: u64,
    router: Router,
    state: Arc<State>,
}

pub(crate) fn p1_routes() -> Router<Arc<State>> {
    Router::new()
        .merge(oauth::routes())
        .merge(vaccination::routes())
        .merge(reports::routes())
        .merge(edm::routes())
        .merge(profile::routes())
        .merge(control::routes())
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
        let Ok((socket, _address)) = listener.accept().await else {
            continue;
        };
        forget_finished(&mut connections);

        let connection = Connection {
            number,
            router: router.clone(),
            state: state.clone(),
        };
        connections.spawn(connection.serve(socket, tls.clone()));
    }
}

/// Frees what closed connections left behind. How they ended is of no interest.
pub(crate) fn forget_finished(connections: &mut JoinSet<io::Result<()>>) {
    while connections.try_join_next().is_some() {}
}

impl Connection {
    async fn serve(self, socket: TcpStream, tls: TlsAcceptor) -> io::Result<()> {
        socket.set_nodelay(true)?;
        let socket = TokioIo::new(tls.accept(socket).await?);

        let service = service_fn(|request| self.answer(request));
        http1::Builder::new()
            .serve_connection(socket, service)
            .await
            .map_err(io::Error::other)
    }

    /// Answers one request. An error closes the connection.
    async fn answer(&self, request: Request<Incoming>) -> io::Result<Response> {
        let (head, body) = request.into_parts();
        let body = axum::body::to_bytes(Body::new(body), LARGEST_REQUEST)
            .await
            .map_err(io::Error::other)?;

        let mut response = if head.uri.path().starts_with(control::PREFIX) {
            self.route(head, body).await
        } else {
            self.answer_as_p1(head, body).await?
        };

        let now = self.state.now();
        let date = now.strftime("%a, %d %b %Y %H:%M:%S GMT").to_string();
        let date = HeaderValue::try_from(date).map_err(io::Error::other)?;
        response.headers_mut().insert("date", date);
        Ok(response)
    }

    /// Answers with the log, the latency and the faults in force.
    async fn answer_as_p1(&self, head: Parts, body: Bytes) -> io::Result<Response> {
        let fault = faults::next_for(&self.state, &head);
        let latency = Duration::from_millis(self.state.settings().latency_ms.into());
        let due = Instant::now() + latency;
        log::record(&self.state, self.number, &head, &body);

        // Even a sleep of no length would wait for the timer's next tick.
        if !latency.is_zero() {
            sleep(latency / 2).await;
        }

        let work = self.route(head, body);
        let response = match fault {
            Some(fault) => fault.apply(work).await?,
            None => work.await,
        };

        if !latency.is_zero() {
            sleep_until(due).await;
        }
        Ok(response)
    }

    async fn route(&self, head: Parts, body: Bytes) -> Response {
        let request = Request::from_parts(head, Body::from(body));
        let service = TowerToHyperService::new(self.router.clone());

        let outcome: Result<Response, Infallible> = service.call(request).await;
        let Ok(response) = outcome;
        response
    }
}
