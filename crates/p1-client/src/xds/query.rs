//! Registry Stored Query (ITI-18).

use jiff::civil::Date;

use super::{Search, reply::Keep, scheme, stream::parse_streamed};
use crate::{
    Caller, Client, Identifier, Limit,
    error::{Error, Result},
    profile::Key,
    saml::Action,
    soap::{Addressing, Operation, Version},
    transport::Reply,
    xml::{Element, element},
};

const FIND_DOCUMENTS: &str = "urn:uuid:14d4debf-8f97-4251-9a74-a90016b0af0d";
pub(super) const GET_DOCUMENTS: &str = "urn:uuid:5c4f972b-d56b-40ac-a5fc-c8ca9b40b9d4";
const GET_ALL: &str = "urn:uuid:10b545ea-725c-446d-9b95-8aeb444eddf3";

/// What to ask the registry for. How P1 spells coded filters is unknown, so none is offered:
/// filter by type or author after the search.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Filter {
    pub created_from: Option<Date>,
    /// Inclusive.
    pub created_to: Option<Date>,
    /// Also entries that were replaced, corrected or cancelled.
    pub include_deprecated: bool,
}

#[derive(Clone, Copy)]
enum ReturnType {
    LeafClass,
    ObjectRef,
}

type Parameters<'a> = Vec<(&'a str, Vec<String>)>;

impl Client {
    /// FindDocuments: the patient's entries that the caller may see.
    pub async fn find_documents(
        &self,
        caller: &Caller,
        patient: &Identifier,
        filter: &Filter,
    ) -> Result<Search> {
        self.query(
            caller,
            patient,
            filter.query(patient, ReturnType::LeafClass),
        )
        .await
    }

    /// FindDocuments for [`Search::references`] alone, which a registry under load gives sooner.
    pub async fn find_references(
        &self,
        caller: &Caller,
        patient: &Identifier,
        filter: &Filter,
    ) -> Result<Search> {
        self.query(
            caller,
            patient,
            filter.query(patient, ReturnType::ObjectRef),
        )
        .await
    }

    /// GetDocuments by the registry's ids.
    pub async fn get_entries(
        &self,
        caller: &Caller,
        patient: &Identifier,
        ids: &[String],
    ) -> Result<Search> {
        self.query(
            caller,
            patient,
            whole_objects(GET_DOCUMENTS, "$XDSDocumentEntryEntryUUID", ids),
        )
        .await
    }

    /// GetDocuments by the documents' own ids. Every version of each index comes back.
    pub async fn get_documents(
        &self,
        caller: &Caller,
        patient: &Identifier,
        unique_ids: &[String],
    ) -> Result<Search> {
        self.query(
            caller,
            patient,
            whole_objects(GET_DOCUMENTS, "$XDSDocumentEntryUniqueId", unique_ids),
        )
        .await
    }

    /// GetAll: every version of every entry, with folders and relations.
    pub async fn get_all(&self, caller: &Caller, patient: &Identifier) -> Result<Search> {
        let any_status = || vec![listed(&[scheme::APPROVED, scheme::DEPRECATED])];
        let parameters = vec![
            ("$patientId", vec![quoted(&patient.to_cx())]),
            ("$XDSDocumentEntryStatus", any_status()),
            ("$XDSSubmissionSetStatus", any_status()),
            ("$XDSFolderStatus", any_status()),
        ];
        self.query(
            caller,
            patient,
            adhoc_query(GET_ALL, ReturnType::LeafClass, parameters),
        )
        .await
    }

    async fn query(&self, caller: &Caller, patient: &Identifier, query: Element) -> Result<Search> {
        self.query_as(
            caller,
            Some(patient),
            Action::Read,
            [Key::Iti18Path, Key::Iti18Action],
            query,
            Keep::Entries,
        )
        .await
    }

    pub(super) async fn query_as(
        &self,
        caller: &Caller,
        patient: Option<&Identifier>,
        action: Action,
        [path, name]: [Key; 2],
        query: Element,
        keep: Keep,
    ) -> Result<Search> {
        let operation = &Operation {
            url: self.profile().url(path, &[]),
            action: self.profile().text(name),
            version: Version::Soap12,
            addressing: Addressing::Sent,
        };
        let query = &query;
        self.with_assertion(caller, patient, action, |assertion| async move {
            let request = self.soap_request(operation, Some(&assertion), query.clone())?;
            self.read_registry_reply(self.0.transport.send(request).await?, keep)
                .await
        })
        .await
    }

    pub(super) async fn read_registry_reply(&self, reply: Reply, keep: Keep) -> Result<Search> {
        let content_type = reply.content_type().to_ascii_lowercase();
        if reply.status() != 200 || content_type.contains("html") {
            return self.read_soap(&reply.body().await?, |_| {
                Err(Error::unreadable("the reply is not a registry's"))
            });
        }
        let profile = self.profile().clone();
        parse_streamed(reply, Limit::RegistrySize, move |mut incoming| {
            if content_type.starts_with("multipart/") {
                incoming.skip_mime_headers()?;
            }
            Search::read(incoming, keep, &profile)
        })
        .await
    }
}

#[cfg(any(test, feature = "probes"))]
impl Client {
    /// Builds and signs a search without sending it.
    #[doc(hidden)]
    pub fn sign_search(&self, patient: &Identifier) -> Result<()> {
        let (url, action) = (
            self.profile().url(Key::Iti18Path, &[]),
            self.profile().text(Key::Iti18Action),
        );
        let operation = Operation {
            url,
            action,
            version: Version::Soap12,
            addressing: Addressing::Sent,
        };
        self.soap_request(
            &operation,
            None,
            Filter::default().query(patient, ReturnType::LeafClass),
        )
        .map(drop)
    }
}

impl Filter {
    fn query(&self, patient: &Identifier, return_type: ReturnType) -> Element {
        let statuses = [scheme::APPROVED, scheme::DEPRECATED];
        let statuses = if self.include_deprecated {
            &statuses[..]
        } else {
            &statuses[..1]
        };
        let day = |date: Option<Date>| {
            date.iter()
                .map(|date| date.strftime("%Y%m%d000000").to_string())
                .collect()
        };
        let parameters = vec![
            ("$XDSDocumentEntryPatientId", vec![quoted(&patient.to_cx())]),
            ("$XDSDocumentEntryStatus", vec![listed(statuses)]),
            ("$XDSDocumentEntryCreationTimeFrom", day(self.created_from)),
            // The registry's upper bound is exclusive.
            (
                "$XDSDocumentEntryCreationTimeTo",
                day(self.created_to.and_then(|date| date.tomorrow().ok())),
            ),
        ];
        adhoc_query(FIND_DOCUMENTS, return_type, parameters)
    }
}

fn adhoc_query(id: &str, return_type: ReturnType, parameters: Parameters<'_>) -> Element {
    let return_type = match return_type {
        ReturnType::LeafClass => "LeafClass",
        ReturnType::ObjectRef => "ObjectRef",
    };
    let slots = parameters
        .iter()
        .filter(|(_, values)| !values.is_empty())
        .map(|(name, values)| slot(name, values));
    element("query:AdhocQueryRequest")
        .attribute("xmlns:query", scheme::QUERY)
        .attribute("xmlns:rim", scheme::RIM)
        .child(
            element("query:ResponseOption")
                .attribute("returnComposedObjects", "true")
                .attribute("returnType", return_type),
        )
        .child(
            element("rim:AdhocQuery")
                .attribute("id", id)
                .children(slots),
        )
}

pub(super) fn slot(name: &str, values: &[String]) -> Element {
    let values = values.iter().map(|value| element("rim:Value").text(value));
    element("rim:Slot")
        .attribute("name", name)
        .child(element("rim:ValueList").children(values))
}

fn quoted(value: &str) -> String {
    format!("'{}'", value.replace('\'', "''"))
}

fn listed(values: &[&str]) -> String {
    format!(
        "({})",
        values
            .iter()
            .map(|value| quoted(value))
            .collect::<Vec<_>>()
            .join(",")
    )
}

/// A query by ids. Each is a list of its own, because a slot's value holds at most 256 characters.
pub(super) fn whole_objects(query: &str, parameter: &str, ids: &[String]) -> Element {
    adhoc_query(
        query,
        ReturnType::LeafClass,
        vec![(parameter, ids.iter().map(|id| listed(&[id])).collect())],
    )
}
