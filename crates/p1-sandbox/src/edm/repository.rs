//! Two repositories (ITI-43 and ITI-41): the clinic's, and a hospital's on a server of its own.

use std::sync::Arc;

use axum::{
    Router,
    body::{Body, Bytes},
    http::HeaderMap,
    response::{IntoResponse, Response},
    routing::post,
};
use base64::prelude::*;
use futures_util::stream;
use memchr::memmem;
use roxmltree::Node;

use super::{
    directory::HOSPITALS,
    policy::permits,
    query::{RS, RegistryError, error_list},
    saml::{Asker, asker},
    signature::decode,
    soap::{Fault, Service, Signed, Version, child, children, escape, text},
    submission::{response, submit},
};
use crate::state::{Shared, State};

const XDS: &str = "urn:ihe:iti:xds-b:2007";
const RETRIEVE: Service = Service {
    version: Version::Soap12,
    action: "urn:ihe:iti:2007:RetrieveDocumentSet",
    addressing: true,
};
const PROVIDE: Service = Service {
    action: "urn:ihe:iti:2007:ProvideAndRegisterDocumentSet-b",
    ..RETRIEVE
};

#[derive(Clone, Copy, PartialEq)]
enum Keeper {
    Clinic,
    Hospital,
}

pub(super) fn clinic_routes() -> Router<Arc<State>> {
    routes(Keeper::Clinic)
}

pub(crate) fn hospital_routes() -> Router<Arc<State>> {
    routes(Keeper::Hospital)
}

fn routes(keeper: Keeper) -> Router<Arc<State>> {
    let answer = async move |state: Shared, headers: HeaderMap, request: Bytes| {
        let envelope = rebuild(&headers, &request).unwrap_or_default();
        if keeper == Keeper::Clinic && PROVIDE.is_named_in(&headers) {
            return PROVIDE.run(&state, &headers, &envelope, |signed| {
                provide(&state, &signed)
            });
        }
        RETRIEVE.run(
            &state,
            &headers,
            &envelope,
            |Signed { security, content }| {
                Ok(retrieve(&state, keeper, &asker(&state, security)?, content))
            },
        )
    };
    Router::new().route("/repozytorium", post(answer))
}

/// The envelope of an MTOM request with its attachments put back as Base64, which is what was signed.
fn rebuild(headers: &HeaderMap, request: &[u8]) -> Option<String> {
    let content_type = headers
        .get("content-type")?
        .to_str()
        .ok()?
        .strip_prefix("multipart/related;")?;
    let delimiter = format!(
        "\r\n--{}",
        content_type
            .split_once("boundary=\"")?
            .1
            .split('"')
            .next()?
    );
    let mut start = 0;
    let mut parts = memmem::find_iter(request, &delimiter).map(|end| {
        let part = &request[std::mem::replace(&mut start, end + 2)..end];
        let blank = memmem::find(part, b"\r\n\r\n")?;
        let id = str::from_utf8(&part[..blank])
            .ok()?
            .split_once("Content-ID: <")?
            .1
            .split('>')
            .next()?;
        Some((id, &part[blank + 4..]))
    });
    let mut envelope = str::from_utf8(parts.next()??.1).ok()?.to_owned();
    for part in parts {
        let (id, content) = part?;
        let link = envelope.find(&format!("href=\"cid:{id}\""))?;
        let include = envelope[..link].rfind('<')?..link + envelope[link..].find("/>")? + 2;
        envelope.replace_range(include, &BASE64_STANDARD.encode(content));
    }
    Some(envelope)
}

fn provide(
    state: &State,
    Signed { security, content }: &Signed<'_, '_>,
) -> Result<Response, Fault> {
    let document = child(*content, XDS, "Document")
        .and_then(decode)
        .ok_or(Fault("Client", "Brak treści dokumentu"))?;
    let request = content.first_element_child().unwrap_or(*content);
    Ok(PROVIDE.reply(&response(submit(
        state,
        &asker(state, *security)?,
        request,
        Some(document.into()),
    ))))
}

fn retrieve(state: &State, keeper: Keeper, asker: &Asker, request: Node<'_, '_>) -> Response {
    let (mut answers, mut parts, mut errors) = (String::new(), Vec::new(), Vec::new());
    for (at, item) in children(request, XDS, "DocumentRequest").enumerate() {
        let [repository, id] = ["RepositoryUniqueId", "DocumentUniqueId"]
            .map(|name| child(item, XDS, name).map_or("", text));
        match held(state, keeper, asker, repository, id) {
            Ok(document) => {
                answers += &format!(
                    "<DocumentResponse><RepositoryUniqueId>{}</RepositoryUniqueId><DocumentUniqueId>{}</DocumentUniqueId><Document>\
                     <Include xmlns=\"http://www.w3.org/2004/08/xop/include\" href=\"cid:{at}%40sandbox\"/></Document></DocumentResponse>",
                    escape(repository),
                    escape(id)
                );
                parts.extend([
                    format!("\r\n--sandbox\r\nContent-ID: <{at}@sandbox>\r\n\r\n").into(),
                    document,
                ]);
            }
            Err(error) => errors.push((error, id)),
        }
    }
    let status = match (errors.is_empty(), answers.is_empty()) {
        (true, _) => "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success",
        (false, false) => "urn:ihe:iti:2007:ResponseStatusType:PartialSuccess",
        (false, true) => "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Failure",
    };
    let [open, close] = RETRIEVE.envelope();
    let root = format!(
        "--sandbox\r\nContent-Type: application/xop+xml\r\n\r\n{open}<RetrieveDocumentSetResponse xmlns=\"{XDS}\">\
         <rs:RegistryResponse xmlns:rs=\"{RS}\" status=\"{status}\">{}</rs:RegistryResponse>{answers}</RetrieveDocumentSetResponse>{close}",
        error_list(&errors, "Error")
    );
    let chunks = [root.into()]
        .into_iter()
        .chain(parts)
        .chain([Bytes::from("\r\n--sandbox--\r\n")]);
    let body = Body::from_stream(stream::iter(chunks.map(Ok::<_, std::io::Error>)));
    (
        [(
            "content-type",
            "multipart/related; type=\"application/xop+xml\"; boundary=sandbox",
        )],
        body,
    )
        .into_response()
}

fn held(
    state: &State,
    keeper: Keeper,
    asker: &Asker,
    repository: &str,
    id: &str,
) -> Result<Bytes, RegistryError> {
    if (repository == HOSPITALS) != (keeper == Keeper::Hospital) {
        return Err((
            "XDSUnknownRepositoryId",
            format!("Nieznane repozytorium {repository}"),
        ));
    }
    let entry = state.registry().latest(id, asker, &state.settings());
    entry
        .filter(|entry| entry.slot("repositoryUniqueId") == repository && permits(asker, entry))
        .and_then(|entry| entry.content)
        .ok_or(("XDSDocumentUniqueIdError", format!("Brak dokumentu {id}")))
}
