//! Registry Stored Query (ITI-18).

use jiff::civil::Date;

use super::{Search, registry::Transaction, reply::Keep, scheme, writing::slot_element};
use crate::{
    Caller, Client, Identifier,
    error::Result,
    saml::Action,
    xml::{Element, element},
};

const FIND_DOCUMENTS: &str = "urn:uuid:14d4debf-8f97-4251-9a74-a90016b0af0d";
const GET_DOCUMENTS: &str = "urn:uuid:5c4f972b-d56b-40ac-a5fc-c8ca9b40b9d4";
const GET_ALL: &str = "urn:uuid:10b545ea-725c-446d-9b95-8aeb444eddf3";

/// What to ask the registry for. The default is every entry that is in force.
///
/// How P1 spells coded filters is unknown, so none is offered: filter by type or author after the
/// search.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Filter {
    /// Only documents that were issued on this day or later.
    pub created_from: Option<Date>,
    /// Only documents that were issued on this day or earlier.
    pub created_to: Option<Date>,
    /// Also entries that were replaced, corrected or cancelled.
    pub include_deprecated: bool,
}

#[derive(Clone, Copy)]
enum ReturnType {
    /// Whole objects.
    LeafClass,
    /// Their ids alone.
    ObjectRef,
}

impl Client {
    /// Finds the patient's entries that the caller may see (FindDocuments).
    ///
    /// The registry is reported to time out on a patient with many entries. Then use
    /// [`Client::find_references`], and [`Client::get_entries`] for some of them at a time.
    pub async fn find_documents(
        &self,
        caller: &Caller,
        patient: &Identifier,
        filter: &Filter,
    ) -> Result<Search> {
        let query = filter.query(patient, ReturnType::LeafClass);
        self.search(caller, patient, query).await
    }

    /// Finds only the [`Search::references`] of those entries, which a busy registry gives sooner.
    pub async fn find_references(
        &self,
        caller: &Caller,
        patient: &Identifier,
        filter: &Filter,
    ) -> Result<Search> {
        let query = filter.query(patient, ReturnType::ObjectRef);
        self.search(caller, patient, query).await
    }

    /// Gets entries by the registry's ids for them (GetDocuments).
    pub async fn get_entries(
        &self,
        caller: &Caller,
        patient: &Identifier,
        ids: &[String],
    ) -> Result<Search> {
        let query = query_by_ids(GET_DOCUMENTS, "$XDSDocumentEntryEntryUUID", ids);
        self.search(caller, patient, query).await
    }

    /// Gets every version of the entries for documents with these ids (GetDocuments).
    pub async fn get_documents(
        &self,
        caller: &Caller,
        patient: &Identifier,
        unique_ids: &[String],
    ) -> Result<Search> {
        self.search(caller, patient, query_by_unique_ids(unique_ids))
            .await
    }

    /// Gets every version of the patient's entries, with folders and relations (GetAll).
    pub async fn get_all(&self, caller: &Caller, patient: &Identifier) -> Result<Search> {
        let any_status = quoted_list(&[scheme::APPROVED, scheme::DEPRECATED]);
        let parameters = vec![
            slot_element("$patientId", [quoted(&patient.to_cx())]),
            slot_element("$XDSDocumentEntryStatus", [&any_status]),
            slot_element("$XDSSubmissionSetStatus", [&any_status]),
            slot_element("$XDSFolderStatus", [&any_status]),
        ];

        let query = adhoc_query(GET_ALL, ReturnType::LeafClass, parameters);
        self.search(caller, patient, query).await
    }

    async fn search(
        &self,
        caller: &Caller,
        patient: &Identifier,
        query: Element,
    ) -> Result<Search> {
        self.query_registry(
            caller,
            Some(patient),
            Action::Read,
            Transaction::QUERY,
            query,
            Keep::Nothing,
        )
        .await
    }
}

#[cfg(any(test, feature = "probes"))]
impl Client {
    /// Builds and signs a search without sending it.
    #[doc(hidden)]
    pub fn sign_search(&self, patient: &Identifier) -> Result<()> {
        let operation = Transaction::QUERY.operation(self.profile());
        let query = Filter::default().query(patient, ReturnType::LeafClass);

        self.soap_request(&operation, None, query)?;
        Ok(())
    }
}

impl Filter {
    fn query(&self, patient: &Identifier, return_type: ReturnType) -> Element {
        let statuses = if self.include_deprecated {
            quoted_list(&[scheme::APPROVED, scheme::DEPRECATED])
        } else {
            quoted_list(&[scheme::APPROVED])
        };
        let mut parameters = vec![
            slot_element("$XDSDocumentEntryPatientId", [quoted(&patient.to_cx())]),
            slot_element("$XDSDocumentEntryStatus", [statuses]),
        ];

        if let Some(first_day) = self.created_from {
            let from = start_of(first_day);
            parameters.push(slot_element("$XDSDocumentEntryCreationTimeFrom", [from]));
        }

        // The registry's upper bound is exclusive.
        if let Some(last_day) = self.created_to
            && let Ok(day_after) = last_day.tomorrow()
        {
            let to = start_of(day_after);
            parameters.push(slot_element("$XDSDocumentEntryCreationTimeTo", [to]));
        }

        adhoc_query(FIND_DOCUMENTS, return_type, parameters)
    }
}

/// GetDocuments by the documents' own ids.
pub(super) fn query_by_unique_ids(unique_ids: &[String]) -> Element {
    query_by_ids(GET_DOCUMENTS, "$XDSDocumentEntryUniqueId", unique_ids)
}

/// A stored query for whole objects, whose one parameter lists their ids.
pub(super) fn query_by_ids(query_id: &str, parameter: &str, ids: &[String]) -> Element {
    let mut parameters = Vec::new();
    if !ids.is_empty() {
        // Each id is a list of its own, because a slot's value holds at most 256 characters.
        let lists = ids.iter().map(|id| quoted_list(&[id]));
        parameters.push(slot_element(parameter, lists));
    }

    adhoc_query(query_id, ReturnType::LeafClass, parameters)
}

fn adhoc_query(query_id: &str, return_type: ReturnType, parameters: Vec<Element>) -> Element {
    let return_type = match return_type {
        ReturnType::LeafClass => "LeafClass",
        ReturnType::ObjectRef => "ObjectRef",
    };
    let response_option = element("query:ResponseOption")
        .attribute("returnComposedObjects", "true")
        .attribute("returnType", return_type);
    let query = element("rim:AdhocQuery")
        .attribute("id", query_id)
        .children(parameters);

    element("query:AdhocQueryRequest")
        .attribute("xmlns:query", scheme::QUERY)
        .attribute("xmlns:rim", scheme::RIM)
        .child(response_option)
        .child(query)
}

fn start_of(day: Date) -> String {
    day.strftime("%Y%m%d000000").to_string()
}

/// A text as a stored query spells it, which is as in SQL: `'text'`.
fn quoted(value: &str) -> String {
    format!("'{}'", value.replace('\'', "''"))
}

/// A list as a stored query spells it: `('one','two')`.
fn quoted_list(values: &[&str]) -> String {
    let items: Vec<String> = values.iter().map(|value| quoted(value)).collect();
    format!("({})", items.join(","))
}
