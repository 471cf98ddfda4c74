//! One server for every repository (ITI-43), and the directory that points at it (SZAR's lookup).

use axum::{
    http::HeaderMap,
    response::{IntoResponse, Response},
};

use super::{
    policy::permits,
    saml::asker,
    samples,
    soap::{Service, Signed, Version, child, children, escape, text},
    submission::response,
};
use crate::state::{Shared, lock};

const XDS: &str = "urn:ihe:iti:xds-b:2007";
const SZAR: &str = "http://csioz.gov.pl/p1/szar/mt/v1";
const RETRIEVE: Service =
    Service { version: Version::Soap12, action: "urn:ihe:iti:2007:RetrieveDocumentSet", addressing: true };
const LOOKUP: Service =
    Service { version: Version::Soap11, action: "urn:pobierzDaneDostepowe", addressing: false };

pub(super) async fn look_up(state: Shared, headers: HeaderMap, request: String) -> Response {
    LOOKUP.run(&state, &headers, &request, |Signed { content, .. }| {
        let known = children(content, SZAR, "identyfikatorRepozytorium")
            .filter(|id| text(*id).starts_with("2.16.840.1.113883.3.4424.7.24."));
        let address = format!(
            "<parametr klucz=\"urn:csioz:p1:daneDostepowe:adresUslugi\" wartosc=\"{}/repozytorium\"/>",
            state.url()
        );
        let data: String = known.map(|_| format!("<daneDostepowe>{address}</daneDostepowe>")).collect();
        Ok(LOOKUP.reply(&format!("<Odpowiedz xmlns=\"{SZAR}\"><status>SUKCES</status>{data}</Odpowiedz>")))
    })
}

pub(super) async fn retrieve(state: Shared, headers: HeaderMap, request: String) -> Response {
    let envelope =
        request.split_once("\r\n\r\n").and_then(|(_, rest)| rest.split("\r\n--").next()).unwrap_or_default();
    RETRIEVE.run(&state, &headers, envelope, |Signed { security, content }| {
        let asker = asker(&state, security)?;
        let wanted: Vec<String> = children(content, XDS, "DocumentRequest").filter_map(|item| Some(text(child(item, XDS, "DocumentUniqueId")?).into())).collect();
        let mut entries = lock(&state.registry).entries.clone();
        entries.extend(samples::archive(&asker.patient, state.settings().archive_size, Some(&wanted)));
        let (mut answers, mut parts, mut outcome) = (String::new(), Vec::new(), Ok(()));
        for (at, id) in wanted.iter().enumerate() {
            let Some(document) = entries.iter().find(|entry| entry.unique_id == *id && permits(&asker, entry)).and_then(|entry| entry.content.clone()) else {
                outcome = Err(("XDSDocumentUniqueIdError", format!("Brak dokumentu {id}")));
                continue;
            };
            answers += &format!(
                "<DocumentResponse><DocumentUniqueId>{}</DocumentUniqueId><Document><Include \
                 xmlns=\"http://www.w3.org/2004/08/xop/include\" href=\"cid:{at}%40sandbox\"/></Document></DocumentResponse>",
                escape(id)
            );
            parts.extend([format!("\r\n--sandbox\r\nContent-ID: <{at}@sandbox>\r\n\r\n").as_bytes(), &document].concat());
        }
        let [open, close] = RETRIEVE.envelope();
        let root = format!(
            "--sandbox\r\nContent-Type: application/xop+xml\r\n\r\n{open}<RetrieveDocumentSetResponse xmlns=\"{XDS}\">{}{answers}</RetrieveDocumentSetResponse>{close}",
            response(outcome)
        );
        let body = [root.as_bytes(), &parts, b"\r\n--sandbox--\r\n"].concat();
        Ok(([("content-type", "multipart/related; type=\"application/xop+xml\"; boundary=sandbox")], body).into_response())
    })
}
