//! The reads that a description offers, and the requests for them.

mod inputs;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use openapiv3::{Parameter, ReferenceOr, Responses, StatusCode};
use p1_client::{Identifier, patient_profile::Read};
use serde::Serialize;
use serde_json::{Value, json};

use self::inputs::Inputs;
use super::{
    ProfileChoices,
    description::{Description, plain, reference_in, typed},
    fields::{Field, PatientPart, Place},
    shape::{Link, name_in_words},
};
use crate::base::{Cause, Language, Problem, Result, patient::PatientId};

const METHODS: [&str; 5] = ["get", "post", "put", "patch", "delete"];
/// Parts of the media types of the replies that can be shown.
const READABLE_TYPES: [&str; 4] = ["json", "pdf", "*/*", "octet-stream"];

/// A read that can be made.
#[derive(Clone, Serialize, specta::Type)]
#[serde(rename = "ProfileOperation")]
pub struct Operation {
    pub id: String,
    pub title: String,
    pub description: Option<String>,
    /// A POST is offered only once the administrator has said that it is a search.
    pub is_post: bool,
    pub offered: bool,
    pub fields: Vec<Field>,
    #[serde(skip)]
    pub(super) path: String,
    /// The schema of a successful reply.
    #[serde(skip)]
    pub(super) reply: Option<Link>,
}

/// An operation that is left out, and why.
#[derive(Serialize, specta::Type)]
pub struct Unsupported {
    pub id: String,
    pub title: String,
    pub reason: Problem,
}

/// One method of one path, as the description has it.
struct Endpoint<'a> {
    path: &'a str,
    method: &'a str,
    /// The path's item, which holds all its methods and the parameters that they share.
    item: &'a Value,
}

impl Description {
    /// The reads that can be made, and the operations that cannot, each in the file's order.
    pub(super) fn operations(
        &self,
        choices: &ProfileChoices,
        language: Language,
    ) -> (Vec<Operation>, Vec<Unsupported>) {
        let mut operations = Vec::new();
        let mut unsupported = Vec::new();

        for (path, item) in self.paths() {
            if let Some(reference) = reference_in(item) {
                let error = Cause::OperationUnsupported.detail(format_args!("$ref: {reference}"));
                unsupported.push(Unsupported {
                    id: path.clone(),
                    title: name_in_words(path),
                    reason: error.problem(language),
                });
            }

            for method in METHODS {
                if !item[method].is_object() {
                    continue;
                }

                let endpoint = Endpoint { path, method, item };
                let id = endpoint.id(&operations);
                match self.operation(&endpoint, &id, choices) {
                    Ok(operation) => operations.push(operation),
                    Err(error) => unsupported.push(Unsupported {
                        id,
                        title: endpoint.title(),
                        reason: error.problem(language),
                    }),
                }
            }
        }
        (operations, unsupported)
    }

    fn operation(
        &self,
        endpoint: &Endpoint<'_>,
        id: &str,
        choices: &ProfileChoices,
    ) -> Result<Operation> {
        if endpoint.method != "get" && !endpoint.is_post() {
            return Err(Cause::OperationWrites.into());
        }

        let unsupported = |why: String| Cause::OperationUnsupported.detail(why);
        let stated: openapiv3::Operation =
            typed(&endpoint.item[endpoint.method]).map_err(unsupported)?;
        let fields = self
            .fields(endpoint, &stated, choices)
            .map_err(unsupported)?;
        let reply = self.reply_schema(&stated.responses).map_err(unsupported)?;

        Ok(Operation {
            id: id.into(),
            title: endpoint.title(),
            description: endpoint.text("description"),
            is_post: endpoint.is_post(),
            offered: !endpoint.is_post() || choices.searches.contains(id),
            fields,
            path: endpoint.path.into(),
            reply,
        })
    }

    /// An operation's own parameters, then those of its path, then its body.
    fn fields(
        &self,
        endpoint: &Endpoint<'_>,
        stated: &openapiv3::Operation,
        choices: &ProfileChoices,
    ) -> Result<Vec<Field>, String> {
        let shared: Option<Vec<ReferenceOr<Parameter>>> = typed(&endpoint.item["parameters"])?;

        let mut inputs = Inputs::new(self, choices);
        for parameter in stated.parameters.iter().chain(shared.iter().flatten()) {
            inputs.add_parameter(parameter)?;
        }
        if let Some(body) = &stated.request_body
            && endpoint.is_post()
        {
            inputs.add_body(body)?;
        }
        inputs.into_fields(endpoint.path)
    }

    /// The schema of a successful reply, if it has one. A reply that could not be shown is an error.
    fn reply_schema(&self, responses: &Responses) -> Result<Option<Link>, String> {
        let success = responses
            .responses
            .iter()
            .find(|(status, _)| matches!(status, StatusCode::Code(200..300) | StatusCode::Range(2)))
            .map(|(_, reply)| reply)
            .or(responses.default.as_ref());
        let Some(Ok(reply)) = success.map(|reply| self.resolve(reply)) else {
            return Ok(None);
        };

        let content = reply.content;
        let is_readable = |kind: &String| READABLE_TYPES.iter().any(|part| kind.contains(part));
        if !content.is_empty() && !content.keys().any(is_readable) {
            return Err(format!("responses: {}", listed(content.keys())));
        }

        let json = content
            .into_iter()
            .find(|(kind, _)| kind.contains("json") || kind == "*/*");
        Ok(json.and_then(|(_, media)| media.schema))
    }
}

impl Endpoint<'_> {
    fn is_post(&self) -> bool {
        self.method == "post"
    }

    /// Its `operationId`, or its method and path if it has none that is still free.
    fn id(&self, earlier: &[Operation]) -> String {
        match self.text("operationId") {
            Some(id) if earlier.iter().all(|operation| operation.id != id) => id,
            _ => format!("{} {}", self.method.to_uppercase(), self.path),
        }
    }

    fn title(&self) -> String {
        if let Some(summary) = self.text("summary") {
            return summary;
        }

        let id = self.text("operationId");
        name_in_words(id.as_deref().unwrap_or(self.path))
    }

    /// One of its texts, unless that is blank.
    fn text(&self, key: &str) -> Option<String> {
        let text = plain(&self.item[self.method][key]);

        if text.trim().is_empty() {
            None
        } else {
            Some(text)
        }
    }
}

impl Operation {
    /// The request for a patient, with the values given by the fields' names.
    pub(super) fn read(
        &self,
        patient: Option<&Identifier>,
        given: &BTreeMap<String, Vec<String>>,
    ) -> Result<Read> {
        self.refuse_unknown_names(given)?;

        let takes_bare_number = self.takes(PatientPart::Number) && !self.takes(PatientPart::Root);
        if takes_bare_number && patient.is_some_and(|patient| patient.pesel().is_none()) {
            return Err(Cause::OnlyPesel.into());
        }

        let mut read = Read::default();
        read.path = self.path.clone();
        if self.is_post {
            read.body = Some(json!({}));
        }

        for field in &self.fields {
            let texts = given.get(&field.name).map(Vec::as_slice);
            let values = field.values(patient, texts.unwrap_or_default())?;
            if !values.is_empty() {
                add_to_request(&mut read, field, values);
            }
        }
        Ok(read)
    }

    /// Whom the values name, for the journal, where no patient was given apart from them.
    pub(super) fn patient_in(&self, given: &BTreeMap<String, Vec<String>>) -> Option<Identifier> {
        let given_part = |part: PatientPart| {
            self.fields
                .iter()
                .filter(|field| field.patient == Some(part))
                .find_map(|field| given.get(&field.name)?.first())
        };

        let number = given_part(PatientPart::Whole).or(given_part(PatientPart::Number))?;
        let text = match given_part(PatientPart::Root) {
            Some(root) => format!("{root}:{number}"),
            None => number.clone(),
        };
        PatientId::from_text(&text).ok()
    }

    fn takes(&self, part: PatientPart) -> bool {
        self.fields.iter().any(|field| field.patient == Some(part))
    }

    fn refuse_unknown_names(&self, given: &BTreeMap<String, Vec<String>>) -> Result<()> {
        let names = || self.fields.iter().map(|field| &field.name);

        for name in given.keys() {
            if !names().any(|known| known == name) {
                let name = name.clone();
                let known = listed(names());
                return Err(Cause::NoSuchParameter { name, known }.into());
            }
        }
        Ok(())
    }
}

/// Puts a field's values, of which there is at least one, in their place.
fn add_to_request(read: &mut Read, field: &Field, mut values: Vec<Value>) {
    let name = field.name.clone();
    let texts: Vec<String> = values.iter().map(plain).collect();

    match &field.place {
        Place::Path => read.path_values.push((name, texts.join(","))),
        Place::Header => read.headers.push((name, texts.join(","))),
        Place::Query { exploded: false } => read.query.push((name, texts.join(","))),
        Place::Query { exploded: true } => {
            for text in texts {
                read.query.push((name.clone(), text));
            }
        }
        Place::Body(trail) => {
            let Some(mut property) = read.body.as_mut() else {
                return;
            };

            // Indexing makes the objects on the way.
            for step in trail {
                property = &mut property[step];
            }
            *property = if field.many {
                Value::Array(values)
            } else {
                values.remove(0)
            };
        }
    }
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let names: Vec<&str> = names.map(String::as_str).collect();
    names.join(", ")
}
