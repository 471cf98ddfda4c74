//! The EDM services: the SAML token, the XDS.b registry and its tasks, access checks, the directory
//! of repositories, two repositories and the audit port.

pub(crate) mod audit;
mod consent;
mod directory;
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

use std::sync::Arc;

use axum::{Router, routing::post};

pub(crate) use self::{directory::Directory, registry::Registry, repository::hospital_routes};
use crate::state::State;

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
        .merge(repository::clinic_routes())
        .merge(task::routes())
}
