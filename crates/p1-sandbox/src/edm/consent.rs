//! Access checks in XACML (SOZ; EDM specification, 9.3).

use axum::{http::HeaderMap, response::Response};
use roxmltree::Node;

use super::{
    policy::{self, Opening},
    saml::{Asker, asker},
    soap::{Fault, Service, Signed, Version, child, children, escape, text},
};
use crate::state::{Shared, State};

const XACML: &str = "urn:oasis:names:tc:xacml:3.0:core:schema:wd-17";
const ATTRIBUTE: &str = "urn:csioz:p1:autoryzacja:";
const RESOURCE: &str = "urn:oasis:names:tc:xacml:3.0:attribute-category:resource";
const SERVICE: Service = Service {
    version: Version::Soap11,
    action: "urn:weryfikujDostepDoDanych",
    addressing: false,
};

pub(super) async fn decide(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(
        &state,
        &headers,
        &request,
        |Signed { security, content }| {
            let asker = asker(&state, security)?;
            let request =
                child(content, XACML, "Request").ok_or(Fault("Client", "Brak żądania XACML"))?;
            let results: String = children(request, XACML, "Attributes")
                .filter(|attributes| attributes.attribute("Category") == Some(RESOURCE))
                .map(|resource| result(&state, &asker, resource))
                .collect();
            Ok(SERVICE.reply(&format!("<Response xmlns=\"{XACML}\">{results}</Response>")))
        },
    )
}

fn result(state: &State, asker: &Asker, resource: Node<'_, '_>) -> String {
    let [document, class, from, to] = [
        "idDokumentu",
        "typDokumentu",
        "dataWystawieniaOd",
        "dataWystawieniaDo",
    ]
    .map(|name| {
        let id = format!("{ATTRIBUTE}{name}");
        let attribute = children(resource, XACML, "Attribute")
            .find(|node| node.attribute("AttributeId") == Some(&id))?;
        child(attribute, XACML, "AttributeValue").map(|value| text(value).to_owned())
    });
    let (decision, from) = match &document {
        Some(id) => (on_document(state, asker, id), None),
        None => on_period(asker, from, to.as_deref()),
    };
    let status = if decision == "Indeterminate" {
        "<Status><StatusMessage>Niepoprawne atrybuty żądania</StatusMessage></Status>"
    } else {
        ""
    };
    let attributes: String = [("idDokumentu", document), ("typDokumentu", class), ("dataWystawieniaOd", from), ("dataWystawieniaDo", to)]
        .into_iter()
        .filter_map(|(name, value)| {
            let value = escape(&value?);
            Some(format!("<Attribute AttributeId=\"{ATTRIBUTE}{name}\"><AttributeValue>{value}</AttributeValue></Attribute>"))
        })
        .collect();
    format!(
        "<Result><Decision>{decision}</Decision>{status}<Attributes Category=\"{RESOURCE}\">{attributes}</Attributes></Result>"
    )
}

fn on_document(state: &State, asker: &Asker, id: &str) -> &'static str {
    match state.registry().latest(id, asker, &state.settings()) {
        Some(entry) if policy::permits(asker, &entry) => "Permit",
        Some(_) => "Deny",
        None if id.starts_with(|first: char| first.is_ascii_digit()) => "NotApplicable",
        None => "Indeterminate",
    }
}

/// The decision, and the day from which it holds.
fn on_period(
    asker: &Asker,
    from: Option<String>,
    to: Option<&str>,
) -> (&'static str, Option<String>) {
    match policy::opening(asker) {
        _ if from.as_deref().zip(to).is_some_and(|(from, to)| from > to) => ("Indeterminate", from),
        Opening::All => ("Permit", from),
        Opening::Since(day) => {
            let day = format!("{}-{}-{}", &day[..4], &day[4..6], &day[6..]);
            if to.is_some_and(|to| *to < *day) {
                ("Deny", from)
            } else {
                ("Permit", from.max(Some(day)))
            }
        }
        Opening::Nothing if policy::patient(asker).is_some() => ("Deny", from),
        Opening::Nothing => ("NotApplicable", from),
    }
}
