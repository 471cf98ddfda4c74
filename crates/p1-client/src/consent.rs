//! Asking P1 whether the caller may see a patient's documents (SOZ; EDM specification, 9.3).

use jiff::{Timestamp, civil::Date};
use roxmltree::Node;
use serde::Serialize;

use crate::{
    Caller, Client, Identifier,
    error::{Error, Result},
    profile::Key,
    saml::Action,
    soap::{Addressing, Operation, Version},
    xml::{self, Element, element},
};

const ATTRIBUTE: &str = "urn:csioz:p1:autoryzacja:";

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Question {
    /// Indexed documents, by their own ids.
    Documents(Vec<String>),
    /// Documents that are not indexed, by P1's class and by period. All may be left out.
    Unindexed {
        class: Option<String>,
        from: Option<Date>,
        to: Option<Date>,
    },
}

/// A decision, and what it is about as far as P1 says.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[non_exhaustive]
pub struct Answer {
    pub decision: Decision,
    pub document: Option<String>,
    pub classes: Vec<String>,
    pub from: Option<String>,
    pub to: Option<String>,
    pub message: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "specta", derive(specta::Type))]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    Permit,
    Deny,
    /// P1 has nothing to decide by.
    NotApplicable,
    /// P1 failed to decide.
    Indeterminate,
}

impl Client {
    pub async fn may_see(
        &self,
        caller: &Caller,
        patient: &Identifier,
        question: &Question,
    ) -> Result<Vec<Answer>> {
        let resources: Vec<Element> = match question {
            Question::Documents(ids) => ids
                .iter()
                .map(|id| resource([("idDokumentu", Some(id.clone()))]))
                .collect(),
            Question::Unindexed { class, from, to } => {
                let day = |day: &Option<Date>| {
                    day.map(|day| {
                        day.strftime(self.profile().text(Key::SozDateFormat))
                            .to_string()
                    })
                };
                vec![resource([
                    ("typDokumentu", class.clone()),
                    ("dataWystawieniaOd", day(from)),
                    ("dataWystawieniaDo", day(to)),
                ])]
            }
        };
        let per_request = if self.profile().text(Key::SozDocuments) == "one-by-one" {
            1
        } else {
            resources.len().max(1)
        };
        let mut answers = Vec::new();
        for resources in resources.chunks(per_request) {
            answers.extend(self.ask(caller, patient, resources).await?);
        }
        // A result need not repeat its attributes; then it stands in the order of the question.
        if let Question::Documents(ids) = question
            && ids.len() == answers.len()
        {
            for (answer, id) in answers.iter_mut().zip(ids) {
                answer.document.get_or_insert_with(|| id.clone());
            }
        }
        Ok(answers)
    }

    async fn ask(
        &self,
        caller: &Caller,
        patient: &Identifier,
        resources: &[Element],
    ) -> Result<Vec<Answer>> {
        let (url, action) = (
            self.profile().url(Key::SozPath, &[]),
            self.profile().text(Key::SozAction),
        );
        let operation = &Operation {
            url,
            action,
            version: Version::Soap11,
            addressing: Addressing::LeftOut,
        };
        let request = element("xacml:Request")
            .attribute(
                "xmlns:xacml",
                "urn:oasis:names:tc:xacml:3.0:core:schema:wd-17",
            )
            .attribute("ReturnPolicyIdList", "false")
            .attribute("CombinedDecision", "false")
            .children(resources.iter().cloned());
        let query = &element("query:XACMLAuthzDecisionQueryRequest")
            .attribute(
                "xmlns:query",
                "urn:oasis:names:tc:xacml:3.0:profile:saml2.0:v2:schema:protocol:wd-13",
            )
            .attribute("ID", &format!("_{}", uuid::Uuid::new_v4()))
            .attribute("Version", "2")
            .attribute("IssueInstant", &format!("{:.3}", Timestamp::now()))
            .child(request);
        self.with_assertion(
            caller,
            Some(patient),
            Action::Read,
            |assertion| async move {
                let body = self
                    .0
                    .transport
                    .send(self.soap_request(operation, Some(&assertion), query.clone())?)
                    .await?
                    .body()
                    .await?;
                self.read_soap(&body, |reply| {
                    let answers: Vec<Answer> = named(reply, "Result").map(Answer::read).collect();
                    if answers.is_empty() {
                        Err(Error::unreadable("the reply holds no decision"))
                    } else {
                        Ok(answers)
                    }
                })
            },
        )
        .await
    }
}

impl Answer {
    fn read(result: Node<'_, '_>) -> Self {
        let values = |name: &str| -> Vec<String> {
            let is_it = |node: &Node<'_, '_>| {
                node.attribute("AttributeId")
                    .and_then(|id| id.strip_prefix(ATTRIBUTE))
                    == Some(name)
            };
            let texts = result
                .descendants()
                .filter(is_it)
                .flat_map(|node| node.descendants().filter(Node::is_text));
            texts
                .filter_map(|node| node.text())
                .map(|text| text.trim().to_owned())
                .filter(|text| !text.is_empty())
                .collect()
        };
        Self {
            decision: match xml::find_text(result, "Decision")
                .unwrap_or_default()
                .to_lowercase()
                .as_str()
            {
                "permit" => Decision::Permit,
                "deny" => Decision::Deny,
                "notapplicable" => Decision::NotApplicable,
                _ => Decision::Indeterminate,
            },
            document: values("idDokumentu").pop(),
            classes: values("typDokumentu"),
            from: values("dataWystawieniaOd").pop(),
            to: values("dataWystawieniaDo").pop(),
            message: xml::find_text(result, "StatusMessage"),
        }
    }
}

fn named<'a, 'input>(
    within: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    within
        .descendants()
        .filter(move |node| node.tag_name().name() == name)
}

fn resource<const N: usize>(attributes: [(&str, Option<String>); N]) -> Element {
    let attributes = attributes.into_iter().filter_map(|(name, value)| {
        let value = element("xacml:AttributeValue")
            .attribute("DataType", "http://www.w3.org/2001/XMLSchema#string")
            .text(&value?);
        Some(
            element("xacml:Attribute")
                .attribute("AttributeId", &format!("{ATTRIBUTE}{name}"))
                .attribute("IncludeInResult", "true")
                .child(value),
        )
    });
    element("xacml:Attributes")
        .attribute(
            "Category",
            "urn:oasis:names:tc:xacml:3.0:attribute-category:resource",
        )
        .children(attributes)
}
