//! Changing availability in bulk (EDM specification, 9.4). The addresses, the actions and the
//! report's shape are invented.

use axum::{
    Json,
    http::HeaderMap,
    response::{IntoResponse, Response},
};
use jiff::Timestamp;
use roxmltree::Node;
use serde::Serialize;

use super::{
    ebrim::{
        RIM, read,
        response::{
            QUERY_RESPONSE_END, RegistryError, Status, query_response_start, write_response,
        },
        write,
    },
    registry::{Registry, Slot, first_value},
    saml::Asker,
    soap::{Service, Version},
    xml::{children, descendant, escape, text},
};
use crate::state::Shared;

const REGISTER: Service = Service {
    version: Version::Soap12,
    action: "urn:extpl:RegisterTask",
    addressing: true,
};
const QUERY: Service = Service {
    action: "urn:extpl:RegistryStoredTaskQuery",
    ..REGISTER
};

const MOST_ITEMS: usize = 100;
const ITEM_SCHEME: &str = "urn:extpl:ClassificationScheme:UpdateDocumentAvailability";
const DOCUMENT_SLOT: &str = "XDSDocumentEntry.uniqueId";
const AVAILABILITY_SLOT: &str = "documentAvailability";
const AUTHOR_SLOTS: [&str; 2] = [
    "urn:extpl:SlotName:authorInstitution",
    "urn:extpl:SlotName:authorPerson",
];

/// A bulk change that was accepted. It is carried out at once, whatever its report says.
#[derive(Serialize)]
pub(super) struct Task {
    id: String,
    /// The unique ids of all its documents.
    documents: Vec<String>,
    /// Those of them for which the clinic has no entry in force.
    unknown: Vec<String>,
    /// Whether its report was asked for. The first report shows the task as still running.
    #[serde(skip)]
    was_reported: bool,
}

/// One document of a task, and the availability that it is to have.
struct Item {
    document: String,
    availability: String,
}

pub(super) async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    REGISTER.run(&state, &headers, &request, |signed| {
        Asker::from_header(&state, signed.security)?;
        let package = descendant(signed.content, RIM, "RegistryPackage").unwrap_or(signed.content);

        let outcome = carry_out(&mut state.registry(), package);
        Ok(REGISTER.reply(&write_response(outcome)))
    })
}

pub(super) async fn report(state: Shared, headers: HeaderMap, request: String) -> Response {
    QUERY.run(&state, &headers, &request, |signed| {
        Asker::from_header(&state, signed.security)?;
        let quoted_id = descendant(signed.content, RIM, "Value").map_or("", text);
        let id = quoted_id.trim_matches(['(', ')', '\'']);

        let mut response = query_response_start(Status::Success, &[]);
        let mut registry = state.registry();
        if let Some(task) = registry.tasks.iter_mut().find(|task| task.id == id) {
            response += &task.report(state.now());
            task.was_reported = true;
        }
        response += QUERY_RESPONSE_END;

        Ok(QUERY.reply(&response))
    })
}

/// The control route that lists every task.
pub(crate) async fn all_tasks(state: Shared) -> Response {
    let registry = state.registry();
    Json(&registry.tasks).into_response()
}

fn carry_out(registry: &mut Registry, package: Node<'_, '_>) -> Result<(), RegistryError> {
    let id = package.attribute("id").unwrap_or_default();
    let items: Vec<Item> = children(package, RIM, "Classification")
        .filter(|node| node.attribute("classificationScheme") == Some(ITEM_SCHEME))
        .map(Item::read)
        .collect();
    check(registry, id, &read::slots(package), &items).map_err(RegistryError::metadata)?;

    let mut task = Task {
        id: id.into(),
        documents: Vec::new(),
        unknown: Vec::new(),
        was_reported: false,
    };
    for item in items {
        let entry = registry.entries.iter_mut().find(|entry| {
            entry.unique_id == item.document && entry.is_clinics() && !entry.deprecated
        });
        match entry {
            Some(entry) => entry.set_slot(AVAILABILITY_SLOT, &item.availability),
            None => task.unknown.push(item.document.clone()),
        }
        task.documents.push(item.document);
    }

    registry.tasks.push(task);
    Ok(())
}

fn check(
    registry: &Registry,
    id: &str,
    slots: &[Slot],
    items: &[Item],
) -> Result<(), &'static str> {
    if !id.starts_with("urn:uuid:") {
        return Err("Identyfikator zadania musi być typu UUID");
    }
    if registry.tasks.iter().any(|task| task.id == id) {
        return Err("Zadanie o tym identyfikatorze już istnieje");
    }

    for name in AUTHOR_SLOTS {
        if first_value(slots, name).is_empty() {
            return Err("Brak autora zadania");
        }
    }

    if !(1..=MOST_ITEMS).contains(&items.len()) {
        return Err("Zadanie musi mieć od 1 do 100 pozycji");
    }
    Ok(())
}

impl Item {
    fn read(node: Node<'_, '_>) -> Self {
        let slots = read::slots(node);

        Self {
            document: first_value(&slots, DOCUMENT_SLOT).into(),
            availability: first_value(&slots, AVAILABILITY_SLOT).into(),
        }
    }
}

impl Task {
    /// The task's report, as a `RegistryPackage`.
    fn report(&self, now: Timestamp) -> String {
        let now = now.as_millisecond().to_string();
        let mut content = write::slots(&[Slot::new("urn:extpl:SlotName:TaskStartTime", &now)]);

        if self.was_reported {
            content += &write::slots(&[Slot::new("urn:extpl:SlotName:TaskStopTime", &now)]);
            for document in &self.documents {
                content += &self.verdict_on(document);
            }
        }

        let id = escape(&self.id);
        format!("<rim:RegistryPackage id=\"{id}\">{content}</rim:RegistryPackage>")
    }

    fn verdict_on(&self, document: &str) -> String {
        let mut slots = vec![Slot::new(DOCUMENT_SLOT, document)];
        if self.unknown.iter().any(|unknown| unknown == document) {
            slots.push(Slot::new("status", "Failure"));
            slots.push(Slot::new("opis", "Brak aktualnego indeksu tego podmiotu"));
        } else {
            slots.push(Slot::new("status", "Success"));
        }

        format!(
            "<rim:Classification classificationScheme=\"{ITEM_SCHEME}\">{}</rim:Classification>",
            write::slots(&slots)
        )
    }
}
