//! Asking P1 whether the caller may see a patient's documents (SOZ; EDM specification, 9.3).

use jiff::{Timestamp, civil::Date};
use roxmltree::Node;
use serde::Serialize;

use crate::{
    Caller, Client, Identifier, Profile,
    error::{Error, Result},
    profile::Key,
    saml::{Action, Assertion},
    soap::{Addressing, Operation, Version},
    xml::{self, Element, element},
};

const XACML: &str = "urn:oasis:names:tc:xacml:3.0:core:schema:wd-17";
const XACML_OVER_SAML: &str =
    "urn:oasis:names:tc:xacml:3.0:profile:saml2.0:v2:schema:protocol:wd-13";
const RESOURCE_CATEGORY: &str = "urn:oasis:names:tc:xacml:3.0:attribute-category:resource";

const DOCUMENT_ID: &str = "urn:csioz:p1:autoryzacja:idDokumentu";
const DOCUMENT_CLASS: &str = "urn:csioz:p1:autoryzacja:typDokumentu";
const ISSUED_FROM: &str = "urn:csioz:p1:autoryzacja:dataWystawieniaOd";
const ISSUED_TO: &str = "urn:csioz:p1:autoryzacja:dataWystawieniaDo";

/// Which of a patient's documents the caller wants to see.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Question {
    /// Indexed documents, by their own ids.
    Documents(Vec<String>),
    /// Documents that are not indexed, by P1's class and by period. All may be left out.
    Unindexed {
        /// A code from P1's classification of documents, such as `06.10`.
        class: Option<String>,
        /// The start of the period in which the documents were issued.
        from: Option<Date>,
        /// The end of that period.
        to: Option<Date>,
    },
}

/// A decision, and what it is about as far as P1 says.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Answer {
    /// Whether the caller may see the documents.
    pub decision: Decision,
    /// The document's id. Where P1 does not repeat it, it is taken from the question by position.
    pub document: Option<String>,
    /// The classes of document that the decision covers.
    pub classes: Vec<String>,
    /// The start of the period that it covers, in P1's spelling.
    pub from: Option<String>,
    /// The end of that period, in P1's spelling.
    pub to: Option<String>,
    /// P1's explanation, if it gave one.
    pub message: Option<String>,
}

/// One of XACML's four decisions. Only `Permit` grants access.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    /// The caller may see the documents.
    Permit,
    /// The caller may not see them.
    Deny,
    /// P1 has nothing to decide by.
    NotApplicable,
    /// P1 failed to decide, or answered with a word that we do not know.
    Indeterminate,
}

impl Client {
    /// Asks whether the caller, for their stated purpose, may see some of a patient's documents.
    ///
    /// A refusal is an [`Answer`], not an error. An empty list of documents sends nothing.
    pub async fn may_see(
        &self,
        caller: &Caller,
        patient: &Identifier,
        question: &Question,
    ) -> Result<Vec<Answer>> {
        let resources = question.resources(self.profile());
        let per_request = match self.profile().text(Key::SozDocuments) {
            "one-by-one" => 1,
            _ => resources.len().max(1),
        };

        let mut answers = Vec::new();
        for batch in resources.chunks(per_request) {
            let query = decision_query(batch);
            let ask = |assertion| self.ask_for_decisions(assertion, &query);
            let decided = self
                .with_assertion(caller, Some(patient), Action::Read, ask)
                .await?;
            answers.extend(decided);
        }

        if let Question::Documents(ids) = question {
            name_documents_by_position(&mut answers, ids);
        }
        Ok(answers)
    }

    async fn ask_for_decisions(
        &self,
        assertion: Assertion,
        query: &Element,
    ) -> Result<Vec<Answer>> {
        let operation = Operation {
            url: self.profile().url(Key::SozPath, &[]),
            action: self.profile().text(Key::SozAction),
            version: Version::Soap11,
            addressing: Addressing::LeftOut,
        };
        let request = self.soap_request(&operation, Some(&assertion), query.clone())?;

        let body = self.0.transport.send(request).await?.body().await?;
        self.read_soap(&body, read_answers)
    }
}

impl Question {
    /// The XACML resources to ask about: one for each document, or one for the class and period.
    fn resources(&self, profile: &Profile) -> Vec<Element> {
        let resource = || element("xacml:Attributes").attribute("Category", RESOURCE_CATEGORY);
        let spell = |day: &Date| day.strftime(profile.text(Key::SozDateFormat)).to_string();

        match self {
            Self::Documents(ids) => ids
                .iter()
                .map(|id| resource().child(attribute(DOCUMENT_ID, id)))
                .collect(),
            Self::Unindexed { class, from, to } => {
                let mut unindexed = resource();
                if let Some(class) = class {
                    unindexed = unindexed.child(attribute(DOCUMENT_CLASS, class));
                }
                if let Some(from) = from {
                    unindexed = unindexed.child(attribute(ISSUED_FROM, &spell(from)));
                }
                if let Some(to) = to {
                    unindexed = unindexed.child(attribute(ISSUED_TO, &spell(to)));
                }
                vec![unindexed]
            }
        }
    }
}

impl Answer {
    fn read(result: Node<'_, '_>) -> Self {
        let decision = xml::find_text(result, "Decision").unwrap_or_default();

        Self {
            decision: Decision::read(&decision),
            document: attribute_values(result, DOCUMENT_ID).pop(),
            classes: attribute_values(result, DOCUMENT_CLASS),
            from: attribute_values(result, ISSUED_FROM).pop(),
            to: attribute_values(result, ISSUED_TO).pop(),
            message: xml::find_text(result, "StatusMessage"),
        }
    }
}

impl Decision {
    fn read(word: &str) -> Self {
        match word.to_lowercase().as_str() {
            "permit" => Self::Permit,
            "deny" => Self::Deny,
            "notapplicable" => Self::NotApplicable,
            _ => Self::Indeterminate,
        }
    }
}

fn decision_query(resources: &[Element]) -> Element {
    let request = element("xacml:Request")
        .attribute("xmlns:xacml", XACML)
        .attribute("ReturnPolicyIdList", "false")
        .attribute("CombinedDecision", "false")
        .children(resources.iter().cloned());

    element("query:XACMLAuthzDecisionQueryRequest")
        .attribute("xmlns:query", XACML_OVER_SAML)
        .attribute("ID", &format!("_{}", uuid::Uuid::new_v4()))
        .attribute("Version", "2")
        .attribute("IssueInstant", &format!("{:.3}", Timestamp::now()))
        .child(request)
}

fn attribute(id: &str, value: &str) -> Element {
    let value = element("xacml:AttributeValue")
        .attribute("DataType", "http://www.w3.org/2001/XMLSchema#string")
        .text(value);

    element("xacml:Attribute")
        .attribute("AttributeId", id)
        .attribute("IncludeInResult", "true")
        .child(value)
}

fn read_answers(reply: Node<'_, '_>) -> Result<Vec<Answer>> {
    let answers: Vec<Answer> = reply
        .descendants()
        .filter(|node| node.tag_name().name() == "Result")
        .map(Answer::read)
        .collect();

    if answers.is_empty() {
        return Err(Error::unreadable("the reply holds no decision"));
    }
    Ok(answers)
}

fn attribute_values(result: Node<'_, '_>, id: &str) -> Vec<String> {
    result
        .descendants()
        .filter(|node| node.attribute("AttributeId") == Some(id))
        .flat_map(xml::texts_under)
        .map(str::to_owned)
        .collect()
}

/// A result need not repeat its attributes; then it stands in the order of the question.
fn name_documents_by_position(answers: &mut [Answer], ids: &[String]) {
    if answers.len() != ids.len() {
        return;
    }

    for (answer, id) in answers.iter_mut().zip(ids) {
        if answer.document.is_none() {
            answer.document = Some(id.clone());
        }
    }
}
