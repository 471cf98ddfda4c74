//! Two repositories (ITI-43 and ITI-41): the clinic's, and a hospital's on a server of its own.

use axum::{body::Bytes, http::HeaderMap, response::Response};

use super::{
    ebrim::response::{RegistryError, Status, registry_response, write_response},
    mtom::{self, Attachments},
    policy::permits,
    saml::Asker,
    soap::{ENVELOPE_END, Fault, Service, Signed, Version},
    submission::submit,
    xml::{base64_content, child, child_text, children, escape},
};
use crate::state::{Shared, State};

/// Where each repository answers on its server.
pub(super) const PATH: &str = "/repozytorium";
pub(super) const CLINIC_REPOSITORY: &str = "2.16.840.1.113883.3.4424.7.24.1";
pub(super) const HOSPITAL_REPOSITORY: &str = "2.16.840.1.113883.3.4424.7.24.2";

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

/// Whose server a request came to.
#[derive(Clone, Copy)]
enum Keeper {
    Clinic,
    Hospital,
}

/// The clinic's repository, which takes documents and gives them out.
pub(super) async fn answer_as_clinic(
    state: Shared,
    headers: HeaderMap,
    request: Bytes,
) -> Response {
    let envelope = mtom::signed_envelope(&headers, &request).unwrap_or_default();

    if PROVIDE.is_named_in(&headers) {
        return PROVIDE.run(&state, &headers, &envelope, |signed| {
            provide(&state, signed)
        });
    }
    RETRIEVE.run(&state, &headers, &envelope, |signed| {
        retrieve(&state, Keeper::Clinic, signed)
    })
}

/// The hospital's repository, which only gives documents out.
pub(super) async fn answer_as_hospital(
    state: Shared,
    headers: HeaderMap,
    request: Bytes,
) -> Response {
    let envelope = mtom::signed_envelope(&headers, &request).unwrap_or_default();

    RETRIEVE.run(&state, &headers, &envelope, |signed| {
        retrieve(&state, Keeper::Hospital, signed)
    })
}

impl Keeper {
    /// Whether this server answers for a repository. The clinic's does for all but the hospital's.
    fn keeps(self, repository: &str) -> bool {
        match self {
            Self::Clinic => repository != HOSPITAL_REPOSITORY,
            Self::Hospital => repository == HOSPITAL_REPOSITORY,
        }
    }
}

fn provide(state: &State, signed: Signed<'_, '_>) -> Result<Response, Fault> {
    let document = child(signed.content, XDS, "Document")
        .and_then(base64_content)
        .ok_or(Fault::client("Brak treści dokumentu"))?;
    let asker = Asker::from_header(state, signed.security)?;

    let submission = signed
        .content
        .first_element_child()
        .unwrap_or(signed.content);
    let outcome = submit(state, &asker, submission, Some(document.into()));
    Ok(PROVIDE.reply(&write_response(outcome)))
}

fn retrieve(state: &State, keeper: Keeper, signed: Signed<'_, '_>) -> Result<Response, Fault> {
    let asker = Asker::from_header(state, signed.security)?;

    let mut documents = String::new();
    let mut attachments = Attachments::default();
    let mut errors = Vec::new();
    for (index, item) in children(signed.content, XDS, "DocumentRequest").enumerate() {
        let repository = child_text(item, XDS, "RepositoryUniqueId").unwrap_or_default();
        let id = child_text(item, XDS, "DocumentUniqueId").unwrap_or_default();

        match find_document(state, keeper, &asker, repository, id) {
            Ok(content) => {
                let include = attachments.add(index, content);
                documents += &document_response(repository, id, &include);
            }
            Err(error) => errors.push(error.concerning(id)),
        }
    }

    let status = if errors.is_empty() {
        Status::Success
    } else if documents.is_empty() {
        Status::Failure
    } else {
        Status::PartialSuccess
    };
    let envelope = format!(
        "{start}\
         <RetrieveDocumentSetResponse xmlns=\"{XDS}\">\
           {outcome}{documents}\
         </RetrieveDocumentSetResponse>\
         {ENVELOPE_END}",
        start = RETRIEVE.envelope_start(),
        outcome = registry_response(status, &errors),
    );
    Ok(attachments.into_reply(&envelope))
}

/// A document's content. One that the asker may not see is reported as missing.
fn find_document(
    state: &State,
    keeper: Keeper,
    asker: &Asker,
    repository: &str,
    id: &str,
) -> Result<Bytes, RegistryError> {
    if !keeper.keeps(repository) {
        let context = format!("Nieznane repozytorium {repository}");
        return Err(RegistryError::new("XDSUnknownRepositoryId", context));
    }

    let entry = state.registry().latest(id, asker, &state.settings());
    if let Some(entry) = entry
        && entry.slot("repositoryUniqueId") == repository
        && permits(asker, &entry)
        && let Some(content) = entry.content
    {
        return Ok(content);
    }

    let context = format!("Brak dokumentu {id}");
    Err(RegistryError::new("XDSDocumentUniqueIdError", context))
}

fn document_response(repository: &str, id: &str, include: &str) -> String {
    format!(
        "<DocumentResponse>\
           <RepositoryUniqueId>{}</RepositoryUniqueId>\
           <DocumentUniqueId>{}</DocumentUniqueId>\
           <Document>{include}</Document>\
         </DocumentResponse>",
        escape(repository),
        escape(id),
    )
}
