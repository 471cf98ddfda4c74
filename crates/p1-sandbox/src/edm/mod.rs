//! The EDM services: the SAML token, the XDS.b registry, a repository and the audit port.

pub(crate) mod audit;
mod policy;
mod query;
mod registry;
mod repository;
mod saml;
mod samples;
mod signature;
mod soap;
mod submission;

use std::sync::Arc;

use axum::{Router, routing::post};

pub(crate) use self::registry::Registry;
use crate::state::State;

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/services/ObslugaGenerowanieTokenuSamlWS", post(saml::issue))
        .route("/services/ObslugaEdmIti18WS", post(query::answer))
        .route("/services/ObslugaEdmIti42WS", post(submission::register))
        .route("/services/ObslugaEdmIti57WS", post(submission::update))
        .route("/services/ObslugaPobranieDanychDostepowychWS", post(repository::look_up))
        .route("/repozytorium", post(repository::retrieve))
}
