//! Changing availability in bulk (EDM specification, 9.4). The addresses, the actions and the
//! report's shape are invented.

use std::sync::Arc;

use axum::{
    Json, Router,
    http::HeaderMap,
    response::Response,
    routing::{get, post},
};
use roxmltree::Node;
use serde::Serialize;

use super::{
    query::{CLOSING, RegistryError, opening},
    registry::{self, RIM, Registry, first},
    saml::asker,
    soap::{Service, Signed, Version, children, escape, text},
    submission::{response, slots},
};
use crate::state::{Shared, State};

const LARGEST: usize = 100;
const ITEM: &str = "urn:extpl:ClassificationScheme:UpdateDocumentAvailability";
const DOCUMENT: &str = "XDSDocumentEntry.uniqueId";
const REGISTER: Service = Service {
    version: Version::Soap12,
    action: "urn:extpl:RegisterTask",
    addressing: true,
};
const QUERY: Service = Service {
    action: "urn:extpl:RegistryStoredTaskQuery",
    ..REGISTER
};

#[derive(Clone, Serialize)]
pub(super) struct Task {
    id: String,
    documents: Vec<String>,
    unknown: Vec<String>,
    /// The first look at a task finds it still running.
    #[serde(skip)]
    looked_at: bool,
}

pub(super) fn routes() -> Router<Arc<State>> {
    Router::new()
        .route("/services/zadania", post(register))
        .route("/services/raporty-zadan", post(report))
        .route(
            "/sandbox/tasks",
            get(async |state: Shared| Json(state.registry().tasks.clone())),
        )
}

async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    REGISTER.run(
        &state,
        &headers,
        &request,
        |Signed { security, content }| {
            asker(&state, security)?;
            let package = content
                .descendants()
                .find(|node| node.has_tag_name((RIM, "RegistryPackage")));
            Ok(REGISTER.reply(&response(carry_out(
                &mut state.registry(),
                package.unwrap_or(content),
            ))))
        },
    )
}

fn carry_out(registry: &mut Registry, package: Node<'_, '_>) -> Result<(), RegistryError> {
    let id = package.attribute("id").unwrap_or_default();
    let items: Vec<_> = children(package, RIM, "Classification")
        .filter(|item| item.attribute("classificationScheme") == Some(ITEM))
        .map(slots)
        .collect();
    let authors =
        ["authorInstitution", "authorPerson"].map(|name| format!("urn:extpl:SlotName:{name}"));
    let rules = [
        (
            id.starts_with("urn:uuid:"),
            "Identyfikator zadania musi być typu UUID",
        ),
        (
            registry.tasks.iter().all(|task| task.id != id),
            "Zadanie o tym identyfikatorze już istnieje",
        ),
        (
            authors
                .iter()
                .all(|name| !first(&slots(package), name).is_empty()),
            "Brak autora zadania",
        ),
        (
            (1..=LARGEST).contains(&items.len()),
            "Zadanie musi mieć od 1 do 100 pozycji",
        ),
    ];
    if let Some((_, reason)) = rules.iter().find(|(holds, _)| !holds) {
        return Err(("XDSRegistryMetadataError", (*reason).into()));
    }
    let mut task = Task {
        id: id.into(),
        documents: Vec::new(),
        unknown: Vec::new(),
        looked_at: false,
    };
    for item in &items {
        let document = first(item, DOCUMENT);
        match registry
            .entries
            .iter_mut()
            .find(|entry| entry.unique_id == document && entry.is_clinics() && !entry.deprecated)
        {
            Some(entry) => {
                entry.set_slot("documentAvailability", first(item, "documentAvailability"))
            }
            None => task.unknown.push(document.into()),
        }
        task.documents.push(document.into());
    }
    registry.tasks.push(task);
    Ok(())
}

async fn report(state: Shared, headers: HeaderMap, request: String) -> Response {
    QUERY.run(
        &state,
        &headers,
        &request,
        |Signed { security, content }| {
            asker(&state, security)?;
            let id = content
                .descendants()
                .find(|node| node.has_tag_name((RIM, "Value")))
                .map_or("", text)
                .trim_matches(['(', ')', '\'']);
            let now = state.now().as_millisecond().to_string();
            let package = state
                .registry()
                .tasks
                .iter_mut()
                .find(|task| task.id == id)
                .map(|task| task.look(&now));
            Ok(QUERY.reply(&(opening("Success", "") + &package.unwrap_or_default() + CLOSING)))
        },
    )
}

impl Task {
    fn look(&mut self, now: &str) -> String {
        let slot = |name: &str, value: &str| registry::slots(&[(name.into(), vec![value.into()])]);
        let mut content = slot("urn:extpl:SlotName:TaskStartTime", now);
        if std::mem::replace(&mut self.looked_at, true) {
            content += &slot("urn:extpl:SlotName:TaskStopTime", now);
            for document in &self.documents {
                let verdict = match self.unknown.contains(document) {
                    true => {
                        slot("status", "Failure")
                            + &slot("opis", "Brak aktualnego indeksu tego podmiotu")
                    }
                    false => slot("status", "Success"),
                };
                content += &format!(
                    "<rim:Classification classificationScheme=\"{ITEM}\">{}{verdict}</rim:Classification>",
                    slot(DOCUMENT, document)
                );
            }
        }
        format!(
            "<rim:RegistryPackage id=\"{}\">{content}</rim:RegistryPackage>",
            escape(&self.id)
        )
    }
}
