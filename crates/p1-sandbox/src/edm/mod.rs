//! The EDM services: the SAML token, the XDS.b registry and its tasks, access checks, the directory
//! of repositories, two repositories and the audit port.

pub(crate) mod audit;
mod consent;
mod directory;
mod ebrim;
mod mtom;
mod policy;
mod query;
mod registry;
mod repository;
mod saml;
mod samples;
mod signature;
mod soap;
mod submission;
mod task;
mod xml;

use std::sync::Arc;

use axum::{Router, routing::post};

pub(crate) use self::{directory::Directory, registry::Registry, task::all_tasks};
use crate::state::State;

/// The routes of P1's own server, which also stands in for the clinic's repository.
pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route(
            "/services/ObslugaGenerowanieTokenuSamlWS",
            post(saml::issue),
        )
        .route("/services/ObslugaEdmIti18WS", post(query::answer))
        .route("/services/ObslugaEdmIti42WS", post(submission::register))
        .route("/services/ObslugaEdmIti57WS", post(submission::update))
        .route(
            "/services/ObslugaPobranieDanychDostepowychWS",
            post(directory::look_up),
        )
        .route(
            "/services/ObslugaRejestrowanieDanychDostepowychWS",
            post(directory::register),
        )
        .route(
            "/services/ObslugaWeryfikacjiDostepuDoDanychWS",
            post(consent::decide),
        )
        .route("/services/zadania", post(task::register))
        .route("/services/raporty-zadan", post(task::report))
        .route(repository::PATH, post(repository::answer_as_clinic))
}

/// The routes of the hospital's server.
pub(crate) fn hospital_routes() -> Router<Arc<State>> {
    Router::new().route(repository::PATH, post(repository::answer_as_hospital))
}
