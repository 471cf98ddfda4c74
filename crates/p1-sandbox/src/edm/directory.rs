//! The directory of repositories (SZAR; EDM specification, 9.1).

use std::collections::BTreeMap;

use axum::{http::HeaderMap, response::Response};
use roxmltree::Node;

use super::{
    repository::{self, CLINIC_REPOSITORY, HOSPITAL_REPOSITORY},
    soap::{Service, Version},
    xml::{child, child_text, children, escape, text},
};
use crate::state::{Shared, lock};

const SZAR: &str = "http://csioz.gov.pl/p1/szar/mt/v1";
const ADDRESS_KEY: &str = "urn:csioz:p1:daneDostepowe:adresUslugi";
const ID_ELEMENT: &str = "identyfikatorRepozytorium";
/// The OID under which repositories are numbered.
const REPOSITORY_ROOT: &str = "2.16.840.1.113883.3.4424.7.24";

const LOOKUP: Service = Service {
    version: Version::Soap11,
    action: "urn:pobierzDaneDostepowe",
    addressing: false,
};
const REGISTER: Service = Service {
    action: "urn:rejestrujRepozytorium",
    ..LOOKUP
};
const PUBLISH: Service = Service {
    action: "urn:rejestrujDaneDostepowe",
    ..LOOKUP
};

/// The known repositories. All but the hospital's are the clinic's.
pub(crate) struct Directory {
    /// Each repository's access data, by its OID.
    repositories: BTreeMap<String, Vec<Parameter>>,
}

/// One item of a repository's access data.
struct Parameter {
    key: String,
    value: String,
}

pub(super) async fn look_up(state: Shared, headers: HeaderMap, request: String) -> Response {
    LOOKUP.run(&state, &headers, &request, |signed| {
        let directory = lock(&state.directory);

        let found: String = children(signed.content, SZAR, ID_ELEMENT)
            .filter_map(|id| directory.access_data(text(id)))
            .collect();
        Ok(success(&found))
    })
}

/// Registers a repository, or its access data: the two operations share an address.
pub(super) async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    if PUBLISH.is_named_in(&headers) {
        return PUBLISH.run(&state, &headers, &request, |signed| {
            let outcome = lock(&state.directory).publish(signed.content);
            Ok(match outcome {
                Ok(()) => success(""),
                Err(reason) => failure(reason),
            })
        });
    }

    REGISTER.run(&state, &headers, &request, |signed| {
        let id = lock(&state.directory).register(signed.content);
        Ok(success(&id_xml(&id)))
    })
}

impl Directory {
    pub(crate) fn new(port: u16, hospital_port: u16) -> Self {
        let mut repositories = BTreeMap::new();
        repositories.insert(CLINIC_REPOSITORY.to_owned(), vec![Parameter::address(port)]);
        repositories.insert(
            HOSPITAL_REPOSITORY.to_owned(),
            vec![Parameter::address(hospital_port)],
        );

        Self { repositories }
    }

    /// A known repository's access data, as XML.
    fn access_data(&self, id: &str) -> Option<String> {
        let parameters = self.repositories.get(id)?;
        let parameters: String = parameters.iter().map(Parameter::to_xml).collect();

        let id = id_xml(id);
        Some(format!("<daneDostepowe>{id}{parameters}</daneDostepowe>"))
    }

    /// Returns the OID of the clinic's repository, or of a new one if the request insists.
    fn register(&mut self, request: Node<'_, '_>) -> String {
        let is_forced =
            child_text(request, SZAR, "wymusUtworzenieNowegoRepozytorium") == Some("true");
        if !is_forced {
            return CLINIC_REPOSITORY.into();
        }

        let id = format!("{REPOSITORY_ROOT}.{}", self.repositories.len() + 1);
        self.repositories.insert(id.clone(), Vec::new());
        id
    }

    /// Replaces the access data of one of the clinic's repositories.
    fn publish(&mut self, request: Node<'_, '_>) -> Result<(), &'static str> {
        let data = child(request, SZAR, "daneDostepowe").ok_or("Brak danych dostępowych")?;

        let id = child_text(data, SZAR, ID_ELEMENT).unwrap_or_default();
        if id == HOSPITAL_REPOSITORY || !self.repositories.contains_key(id) {
            return Err("Repozytorium nie należy do podmiotu");
        }

        let parameters: Vec<Parameter> = children(data, SZAR, "parametr")
            .filter_map(Parameter::read)
            .collect();
        let has_address = parameters.iter().any(|item| item.key == ADDRESS_KEY);
        if !has_address {
            return Err("Brak adresu usługi");
        }

        self.repositories.insert(id.to_owned(), parameters);
        Ok(())
    }
}

impl Parameter {
    /// The address of the sandbox's repository on this port.
    fn address(port: u16) -> Self {
        Self {
            key: ADDRESS_KEY.into(),
            value: format!("https://localhost:{port}{}", repository::PATH),
        }
    }

    fn read(node: Node<'_, '_>) -> Option<Self> {
        Some(Self {
            key: node.attribute("klucz")?.into(),
            value: node.attribute("wartosc")?.into(),
        })
    }

    fn to_xml(&self) -> String {
        let key = escape(&self.key);
        let value = escape(&self.value);
        format!("<parametr klucz=\"{key}\" wartosc=\"{value}\"/>")
    }
}

fn id_xml(id: &str) -> String {
    format!("<{ID_ELEMENT}>{id}</{ID_ELEMENT}>")
}

fn success(data: &str) -> Response {
    reply(&format!("<status>SUKCES</status>{data}"))
}

fn failure(reason: &str) -> Response {
    reply(&format!("<status>BLAD</status><opis>{reason}</opis>"))
}

fn reply(content: &str) -> Response {
    LOOKUP.reply(&format!(
        "<Odpowiedz xmlns=\"{SZAR}\">{content}</Odpowiedz>"
    ))
}
