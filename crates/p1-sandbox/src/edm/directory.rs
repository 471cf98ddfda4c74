//! The directory of repositories (SZAR; EDM specification, 9.1).

use std::collections::BTreeMap;

use axum::{http::HeaderMap, response::Response};
use roxmltree::Node;

use super::soap::{Service, Signed, Version, child, children, escape, text};
use crate::state::{Shared, lock};

pub(super) const CLINICS: &str = "2.16.840.1.113883.3.4424.7.24.1";
pub(super) const HOSPITALS: &str = "2.16.840.1.113883.3.4424.7.24.2";
const SZAR: &str = "http://csioz.gov.pl/p1/szar/mt/v1";
const ADDRESS: &str = "urn:csioz:p1:daneDostepowe:adresUslugi";
const ID: &str = "identyfikatorRepozytorium";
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

/// Each repository's access data, as names and values. All but the hospital's are the clinic's.
pub(crate) struct Directory(BTreeMap<String, Vec<(String, String)>>);

impl Directory {
    pub(crate) fn new(port: u16, hospital_port: u16) -> Self {
        let entry = |(id, port): (&str, u16)| {
            (
                id.into(),
                vec![(
                    ADDRESS.into(),
                    format!("https://localhost:{port}/repozytorium"),
                )],
            )
        };
        Self(
            [(CLINICS, port), (HOSPITALS, hospital_port)]
                .map(entry)
                .into(),
        )
    }

    fn publish(&mut self, request: Node<'_, '_>) -> Result<String, &'static str> {
        let data = child(request, SZAR, "daneDostepowe").ok_or("Brak danych dostępowych")?;
        let id = child(data, SZAR, ID)
            .map(text)
            .filter(|id| *id != HOSPITALS);
        let kept = id
            .and_then(|id| self.0.get_mut(id))
            .ok_or("Repozytorium nie należy do podmiotu")?;
        let parameters: Vec<(String, String)> = children(data, SZAR, "parametr")
            .filter_map(|node| {
                Some((
                    node.attribute("klucz")?.into(),
                    node.attribute("wartosc")?.into(),
                ))
            })
            .collect();
        if parameters.iter().all(|(name, _)| name != ADDRESS) {
            return Err("Brak adresu usługi");
        }
        *kept = parameters;
        Ok(String::new())
    }
}

pub(super) async fn look_up(state: Shared, headers: HeaderMap, request: String) -> Response {
    LOOKUP.run(&state, &headers, &request, |Signed { content, .. }| {
        let directory = lock(&state.directory);
        let data = children(content, SZAR, ID)
            .filter_map(|id| directory.0.get_key_value(text(id)))
            .map(|(id, parameters)| {
                let parameter = |(name, value): &(String, String)| {
                    format!(
                        "<parametr klucz=\"{}\" wartosc=\"{}\"/>",
                        escape(name),
                        escape(value)
                    )
                };
                format!(
                    "<daneDostepowe><{ID}>{id}</{ID}>{}</daneDostepowe>",
                    parameters.iter().map(parameter).collect::<String>()
                )
            });
        Ok(reply(Ok(data.collect())))
    })
}

pub(super) async fn register(state: Shared, headers: HeaderMap, request: String) -> Response {
    if PUBLISH.is_named_in(&headers) {
        return PUBLISH.run(&state, &headers, &request, |Signed { content, .. }| {
            Ok(reply(lock(&state.directory).publish(content)))
        });
    }
    REGISTER.run(&state, &headers, &request, |Signed { content, .. }| {
        let mut directory = lock(&state.directory);
        let is_forced =
            child(content, SZAR, "wymusUtworzenieNowegoRepozytorium").map(text) == Some("true");
        let id = if is_forced {
            format!("2.16.840.1.113883.3.4424.7.24.{}", directory.0.len() + 1)
        } else {
            CLINICS.into()
        };
        directory.0.entry(id.clone()).or_default();
        Ok(reply(Ok(format!("<{ID}>{id}</{ID}>"))))
    })
}

fn reply(outcome: Result<String, &str>) -> Response {
    let content = outcome.map_or_else(
        |reason| format!("<status>BLAD</status><opis>{reason}</opis>"),
        |data| format!("<status>SUKCES</status>{data}"),
    );
    LOOKUP.reply(&format!(
        "<Odpowiedz xmlns=\"{SZAR}\">{content}</Odpowiedz>"
    ))
}
