//! The EDM services: the SAML token and the XDS.b registry.

pub(crate) mod audit;
mod policy;
mod query;
mod registry;
mod saml;
mod samples;
mod signature;
mod soap;

use std::sync::Arc;

use axum::{Router, routing::post};

pub(crate) use self::registry::Registry;
use crate::state::State;

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/services/ObslugaGenerowanieTokenuSamlWS", post(saml::issue))
        .route("/services/ObslugaEdmIti18WS", post(query::answer))
}
