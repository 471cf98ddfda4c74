//! Registry Stored Query (ITI-18): FindDocuments, GetDocuments and GetAll.

use std::collections::{HashMap, HashSet};

use axum::{
    body::Body,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use futures_util::stream;
use roxmltree::Node;

use super::{
    policy::permits,
    registry::{Entry, RIM},
    saml::{Asker, asker},
    samples,
    soap::{Fault, Service, Signed, Version, child, children, escape, text},
};
use crate::state::{Shared, State};

const QUERY: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:query:3.0";
pub(super) const RS: &str = "urn:oasis:names:tc:ebxml-regrep:xsd:rs:3.0";
const SERVICE: Service = Service {
    version: Version::Soap12,
    action: "urn:ihe:iti:2007:RegistryStoredQuery",
    addressing: true,
};

/// An XDS error code and its explanation.
pub(super) type RegistryError = (&'static str, String);

struct Query {
    kind: Kind,
    parameters: HashMap<String, Vec<String>>,
}

#[derive(PartialEq)]
enum Kind {
    FindDocuments,
    GetDocuments,
    GetAll,
}

pub(super) async fn answer(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(
        &state,
        &headers,
        &request,
        |Signed { security, content }| {
            let asker = asker(&state, security)?;
            let return_type = child(content, QUERY, "ResponseOption")
                .and_then(|option| option.attribute("returnType"));
            let whole = match return_type {
                Some("LeafClass") => true,
                Some("ObjectRef") => false,
                _ => return Err(Fault("Client", "Nieobsługiwany typ odpowiedzi")),
            };
            Ok(match Query::read(content, &asker) {
                Ok(query) => query.run(&state, &asker, whole),
                Err(error) => SERVICE
                    .reply(&(opening("Failure", &error_list(&[(error, "")], "Error")) + CLOSING)),
            })
        },
    )
}

impl Query {
    fn read(request: Node<'_, '_>, asker: &Asker) -> Result<Self, RegistryError> {
        let query = child(request, RIM, "AdhocQuery").unwrap_or(request);
        let (kind, required): (_, &[&str]) = match query
            .attribute("id")
            .and_then(|id| id.strip_prefix("urn:uuid:"))
        {
            Some("14d4debf-8f97-4251-9a74-a90016b0af0d") => (
                Kind::FindDocuments,
                &["$XDSDocumentEntryPatientId", "$XDSDocumentEntryStatus"],
            ),
            Some("5c4f972b-d56b-40ac-a5fc-c8ca9b40b9d4") => (Kind::GetDocuments, &[]),
            Some("10b545ea-725c-446d-9b95-8aeb444eddf3") => (
                Kind::GetAll,
                &[
                    "$patientId",
                    "$XDSDocumentEntryStatus",
                    "$XDSSubmissionSetStatus",
                    "$XDSFolderStatus",
                ],
            ),
            _ => return Err(("XDSUnknownStoredQuery", "Nieznane zapytanie".into())),
        };
        let parameters: HashMap<_, _> =
            children(query, RIM, "Slot").filter_map(parameter).collect();
        if let Some(missing) = required
            .iter()
            .find(|name| !parameters.contains_key(**name))
        {
            return Err((
                "XDSStoredQueryMissingParam",
                format!("Brak parametru {missing}"),
            ));
        }
        if kind == Kind::GetDocuments && parameters.len() != 1 {
            return Err((
                "XDSStoredQueryParamNumber",
                "Wymagany jest jeden rodzaj identyfikatorów".into(),
            ));
        }
        if required
            .first()
            .is_some_and(|patient| parameters[*patient] != [asker.patient.clone()])
        {
            return Err((
                "XDSPatientIdDoesNotMatch",
                "Pacjent w zapytaniu jest inny niż w tokenie".into(),
            ));
        }
        Ok(Self { kind, parameters })
    }

    fn selects(&self, entry: &Entry) -> bool {
        self.parameters
            .iter()
            .all(|(name, values)| match name.as_str() {
                "$XDSDocumentEntryStatus" => values.contains(&entry.status()),
                "$XDSDocumentEntryEntryUUID" => values.contains(&entry.id),
                "$XDSDocumentEntryUniqueId" => values.contains(&entry.unique_id),
                "$XDSDocumentEntryCreationTimeFrom" => values
                    .iter()
                    .all(|from| entry.slot("creationTime") >= from.as_str()),
                "$XDSDocumentEntryCreationTimeTo" => values
                    .iter()
                    .all(|to| entry.slot("creationTime") < to.as_str()),
                _ => true,
            })
    }

    fn run(&self, state: &State, asker: &Asker, whole: bool) -> Response {
        let registry = state.registry();
        let named = (self.kind == Kind::GetDocuments).then(|| {
            self.parameters
                .values()
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
        });
        let archive = samples::archive(
            &asker.patient,
            state.settings().archive_size,
            named.as_deref(),
        );
        let own = registry
            .entries
            .iter()
            .filter(|entry| asker.patient.is_empty() || entry.patient == asker.patient)
            .filter(|entry| self.selects(entry))
            .cloned();
        let (shown, withheld): (Vec<_>, Vec<_>) = own
            .chain(archive.filter(|entry| self.selects(entry)))
            .partition(|entry| permits(asker, entry));
        if whole && shown.len() > state.settings().registry_capacity as usize {
            return StatusCode::GATEWAY_TIMEOUT.into_response();
        }
        let warning = (
            "IncompleteResultList",
            "Niekompletna lista wyników, istnieją dokumenty, do których nie masz dostępu".into(),
        );
        let [open, close] = SERVICE.envelope();
        let mut head = open
            + &opening(
                "Success",
                &if withheld.is_empty() {
                    String::new()
                } else {
                    error_list(&[(warning, "")], "Warning")
                },
            );
        if self.kind == Kind::GetAll && whole {
            let ids: HashSet<&String> = shown.iter().map(|entry| &entry.id).collect();
            head.extend(
                registry
                    .folders
                    .iter()
                    .filter(|folder| folder.patient == asker.patient)
                    .map(|folder| folder.to_xml()),
            );
            head.extend(
                registry
                    .links
                    .iter()
                    .filter(|link| ids.contains(&link.target))
                    .map(|link| link.to_xml()),
            );
        }
        let write = move |entry: Entry| {
            if whole {
                entry.to_xml()
            } else {
                format!("<rim:ObjectRef id=\"{}\"/>", entry.id)
            }
        };
        let mut objects = shown.into_iter().map(write);
        let batches = std::iter::from_fn(move || {
            Some(objects.by_ref().take(32).collect::<String>()).filter(|batch| !batch.is_empty())
        });
        let chunks = std::iter::once(head)
            .chain(batches)
            .chain([format!("{CLOSING}{close}")]);
        let body = Body::from_stream(stream::iter(chunks.map(Ok::<_, std::io::Error>)));
        ([("content-type", SERVICE.media_type())], body).into_response()
    }
}

/// Text must be quoted and times must not be; anything else counts as a missing parameter.
fn parameter(slot: Node<'_, '_>) -> Option<(String, Vec<String>)> {
    let name = slot.attribute("name")?;
    let items = children(child(slot, RIM, "ValueList")?, RIM, "Value")
        .flat_map(|value| text(value).trim_matches(['(', ')']).split(','));
    let unquote = |item: &str| {
        if name.contains("Time") {
            return item.parse::<u64>().is_ok().then(|| item.to_owned());
        }
        Some(
            item.trim()
                .strip_prefix('\'')?
                .strip_suffix('\'')?
                .replace("''", "'"),
        )
    };
    Some((name.to_owned(), items.map(unquote).collect::<Option<_>>()?))
}

pub(super) const CLOSING: &str = "</rim:RegistryObjectList></q:AdhocQueryResponse>";

pub(super) fn opening(status: &str, errors: &str) -> String {
    format!(
        "<q:AdhocQueryResponse xmlns:q=\"{QUERY}\" xmlns:rim=\"{RIM}\" xmlns:rs=\"{RS}\" \
         status=\"urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:{status}\">{errors}<rim:RegistryObjectList>"
    )
}

/// Each error with its location.
pub(super) fn error_list(errors: &[(RegistryError, &str)], severity: &str) -> String {
    let item = |((code, context), location): &(RegistryError, &str)| {
        format!(
            "<rs:RegistryError errorCode=\"{code}\" codeContext=\"{}\" location=\"{}\" \
             severity=\"urn:oasis:names:tc:ebxml-regrep:ErrorSeverityType:{severity}\"/>",
            escape(context),
            escape(location)
        )
    };
    let items: String = errors.iter().map(item).collect();
    if items.is_empty() {
        items
    } else {
        format!("<rs:RegistryErrorList>{items}</rs:RegistryErrorList>")
    }
}
