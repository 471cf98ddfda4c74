//! Access checks in XACML (SOZ; EDM specification, 9.3).

use axum::{http::HeaderMap, response::Response};
use roxmltree::Node;

use super::{
    policy::{self, Access},
    saml::Asker,
    soap::{Fault, Service, Version},
    xml::{child, child_text, children, escape},
};
use crate::state::{Shared, State};

const XACML: &str = "urn:oasis:names:tc:xacml:3.0:core:schema:wd-17";
const RESOURCE: &str = "urn:oasis:names:tc:xacml:3.0:attribute-category:resource";
const SERVICE: Service = Service {
    version: Version::Soap11,
    action: "urn:weryfikujDostepDoDanych",
    addressing: false,
};

const DOCUMENT_ID: &str = "urn:csioz:p1:autoryzacja:idDokumentu";
const DOCUMENT_CLASS: &str = "urn:csioz:p1:autoryzacja:typDokumentu";
const FIRST_DAY: &str = "urn:csioz:p1:autoryzacja:dataWystawieniaOd";
const LAST_DAY: &str = "urn:csioz:p1:autoryzacja:dataWystawieniaDo";

/// What access is asked about: one document, or the documents of a period.
struct Resource {
    document_id: Option<String>,
    class: Option<String>,
    /// As `YYYY-MM-DD`, like `last_day`.
    first_day: Option<String>,
    last_day: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Decision {
    Permit,
    Deny,
    /// There is no such document or patient.
    NotApplicable,
    /// The question is malformed.
    Indeterminate,
}

pub(super) async fn decide(state: Shared, headers: HeaderMap, request: String) -> Response {
    SERVICE.run(&state, &headers, &request, |signed| {
        let asker = Asker::from_header(&state, signed.security)?;
        let request =
            child(signed.content, XACML, "Request").ok_or(Fault::client("Brak żądania XACML"))?;

        let mut results = String::new();
        for attributes in children(request, XACML, "Attributes") {
            if attributes.attribute("Category") == Some(RESOURCE) {
                results += &result(&state, &asker, Resource::read(attributes));
            }
        }

        Ok(SERVICE.reply(&format!("<Response xmlns=\"{XACML}\">{results}</Response>")))
    })
}

/// The decision on one resource, with the resource that it holds for.
fn result(state: &State, asker: &Asker, mut resource: Resource) -> String {
    let decision = if let Some(id) = &resource.document_id {
        resource.first_day = None;
        decide_on_document(state, asker, id)
    } else {
        decide_on_period(asker, &mut resource)
    };

    let status = match decision {
        Decision::Indeterminate => {
            "<Status><StatusMessage>Niepoprawne atrybuty żądania</StatusMessage></Status>"
        }
        _ => "",
    };
    format!(
        "<Result><Decision>{}</Decision>{status}{}</Result>",
        decision.name(),
        resource.to_xml(),
    )
}

fn decide_on_document(state: &State, asker: &Asker, id: &str) -> Decision {
    let entry = state.registry().latest(id, asker, &state.settings());
    let looks_like_an_oid = id.starts_with(|first: char| first.is_ascii_digit());

    match entry {
        Some(entry) if policy::permits(asker, &entry) => Decision::Permit,
        Some(_) => Decision::Deny,
        None if looks_like_an_oid => Decision::NotApplicable,
        None => Decision::Indeterminate,
    }
}

/// Decides on a period, and narrows it to the part that the patient has consented to.
fn decide_on_period(asker: &Asker, period: &mut Resource) -> Decision {
    if let Some(first_day) = &period.first_day
        && period.ends_before(first_day)
    {
        return Decision::Indeterminate;
    }

    match policy::access(asker) {
        Access::All => Decision::Permit,
        Access::Since(day) => {
            let consent_day = format!("{}-{}-{}", &day[..4], &day[4..6], &day[6..]);
            if period.ends_before(&consent_day) {
                return Decision::Deny;
            }

            if period.starts_before(&consent_day) {
                period.first_day = Some(consent_day);
            }
            Decision::Permit
        }
        Access::Nothing if policy::patient(asker).is_some() => Decision::Deny,
        Access::Nothing => Decision::NotApplicable,
    }
}

impl Resource {
    fn read(attributes: Node<'_, '_>) -> Self {
        let value = |id: &str| {
            let attribute = children(attributes, XACML, "Attribute")
                .find(|node| node.attribute("AttributeId") == Some(id))?;
            child_text(attribute, XACML, "AttributeValue").map(str::to_owned)
        };

        Self {
            document_id: value(DOCUMENT_ID),
            class: value(DOCUMENT_CLASS),
            first_day: value(FIRST_DAY),
            last_day: value(LAST_DAY),
        }
    }

    fn starts_before(&self, day: &str) -> bool {
        self.first_day.as_deref().is_none_or(|first| first < day)
    }

    fn ends_before(&self, day: &str) -> bool {
        self.last_day.as_deref().is_some_and(|last| last < day)
    }

    fn to_xml(&self) -> String {
        let attributes = [
            attribute_xml(DOCUMENT_ID, self.document_id.as_deref()),
            attribute_xml(DOCUMENT_CLASS, self.class.as_deref()),
            attribute_xml(FIRST_DAY, self.first_day.as_deref()),
            attribute_xml(LAST_DAY, self.last_day.as_deref()),
        ]
        .concat();

        format!("<Attributes Category=\"{RESOURCE}\">{attributes}</Attributes>")
    }
}

impl Decision {
    fn name(self) -> &'static str {
        match self {
            Self::Permit => "Permit",
            Self::Deny => "Deny",
            Self::NotApplicable => "NotApplicable",
            Self::Indeterminate => "Indeterminate",
        }
    }
}

/// An attribute, or nothing if it has no value.
fn attribute_xml(id: &str, value: Option<&str>) -> String {
    let Some(value) = value.map(escape) else {
        return String::new();
    };
    format!("<Attribute AttributeId=\"{id}\"><AttributeValue>{value}</AttributeValue></Attribute>")
}
