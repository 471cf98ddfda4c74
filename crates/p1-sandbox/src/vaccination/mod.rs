//! Vaccinations: the proof service and the search for Immunization resources.

mod doses;
mod proof;
mod seal;
mod search;

use std::sync::Arc;

use axum::{Router, routing::get};

use crate::state::State;

pub(crate) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/sws/dowod-szczepienia/{id}", get(proof::answer))
        .route("/fhir/Immunization", get(search::answer))
}
