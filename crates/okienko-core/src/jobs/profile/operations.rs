//! The reads that a description offers, and the requests for them.

use std::collections::BTreeMap;

use openapiv3::{Parameter, ParameterSchemaOrContent, QueryStyle, ReferenceOr, StatusCode};
use p1_client::{
    Identifier,
    patient_profile::{Read, is_reserved_header},
};
use serde::Serialize;
use serde_json::{Value, json};

use super::{
    PatientPart, ProfileChoices,
    description::{Description, plain, typed},
    fields::{Field, Place},
    shape::{Link, Shape, spoken},
};
use crate::{Cause, PatientId, Problem, Result};

const DEEPEST_BODY: usize = 4;
const MOST_FIELDS: usize = 200;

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
    #[serde(skip)]
    pub(super) reply: Option<Link>,
}

#[derive(Serialize, specta::Type)]
pub struct Unsupported {
    pub id: String,
    pub title: String,
    pub reason: Problem,
}

impl Description {
    pub(super) fn operations(
        &self,
        choices: &ProfileChoices,
    ) -> (Vec<Operation>, Vec<Unsupported>) {
        let (mut operations, mut unsupported) = (Vec::<Operation>::new(), Vec::new());
        for (path, item) in self.paths() {
            if let Some(reference) = item["$ref"].as_str() {
                let reason = Cause::OperationUnsupported
                    .detail(format_args!("$ref: {reference}"))
                    .problem();
                unsupported.push(Unsupported {
                    id: path.clone(),
                    title: spoken(path),
                    reason,
                });
            }
            for method in ["get", "post", "put", "patch", "delete"]
                .into_iter()
                .filter(|method| item[method].is_object())
            {
                let stated = |key: &str| {
                    Some(plain(&item[method][key])).filter(|text| !text.trim().is_empty())
                };
                let unique = stated("operationId")
                    .filter(|id| operations.iter().all(|earlier| earlier.id != *id));
                let id = unique.unwrap_or_else(|| format!("{} {path}", method.to_uppercase()));
                let title = stated("summary")
                    .unwrap_or_else(|| spoken(stated("operationId").as_deref().unwrap_or(path)));
                let inputs = match method {
                    "get" | "post" => self
                        .inputs(path, item, method, choices)
                        .map_err(|why| Cause::OperationUnsupported.detail(why)),
                    _ => Err(Cause::OperationWrites.into()),
                };
                match inputs {
                    Ok((fields, reply)) => {
                        let (is_post, description) = (method == "post", stated("description"));
                        operations.push(Operation {
                            offered: !is_post || choices.searches.contains(&id),
                            id,
                            title,
                            description,
                            is_post,
                            fields,
                            path: path.clone(),
                            reply,
                        });
                    }
                    Err(error) => unsupported.push(Unsupported {
                        id,
                        title,
                        reason: error.problem(),
                    }),
                }
            }
        }
        (operations, unsupported)
    }

    /// The fields, and the schema of a successful reply. The error is in OpenAPI's own words.
    fn inputs(
        &self,
        path: &str,
        item: &Value,
        method: &str,
        choices: &ProfileChoices,
    ) -> Result<(Vec<Field>, Option<Link>), String> {
        let operation: openapiv3::Operation = typed(&item[method])?;
        let shared: Option<Vec<ReferenceOr<Parameter>>> = typed(&item["parameters"])?;
        let mut fields: Vec<Field> = Vec::new();
        for parameter in operation.parameters.iter().chain(shared.iter().flatten()) {
            for field in self.parameter(&self.resolve(parameter)?, choices)? {
                if fields
                    .iter()
                    .all(|known| (&known.name, &known.place) != (&field.name, &field.place))
                {
                    fields.push(field);
                }
            }
        }
        if let Some(body) = operation.request_body.as_ref().filter(|_| method == "post") {
            let content = self.resolve(body)?.content;
            let json = content
                .iter()
                .find(|(kind, _)| kind.contains("json"))
                .ok_or_else(|| format!("requestBody: {}", keys(content.keys())))?;
            self.body_fields(json.1.schema.as_ref(), &[], true, choices, &mut fields)?;
        }
        if let Some(name) = path.split(['{', '}']).skip(1).step_by(2).find(|name| {
            !fields
                .iter()
                .any(|field| field.place == Place::Path && field.name == *name)
        }) {
            return Err(format!("parameters: {{{name}}}"));
        }
        let is_success = |status: &StatusCode| {
            matches!(status, StatusCode::Code(200..300) | StatusCode::Range(2))
        };
        let success = operation
            .responses
            .responses
            .iter()
            .find(|(status, _)| is_success(status))
            .map(|(_, reply)| reply)
            .or(operation.responses.default.as_ref());
        let content = success
            .and_then(|reply| self.resolve(reply).ok())
            .map(|reply| reply.content)
            .unwrap_or_default();
        let is_readable = |kind: &String| {
            ["json", "pdf", "*/*", "octet-stream"]
                .iter()
                .any(|readable| kind.contains(readable))
        };
        if !content.is_empty() && !content.keys().any(is_readable) {
            return Err(format!("responses: {}", keys(content.keys())));
        }
        Ok((
            fields,
            content
                .into_iter()
                .find(|(kind, _)| kind.contains("json") || kind == "*/*")
                .and_then(|(_, media)| media.schema),
        ))
    }

    /// No field for one that the client fills itself, or an optional one that cannot be sent.
    fn parameter(
        &self,
        parameter: &Parameter,
        choices: &ProfileChoices,
    ) -> Result<Vec<Field>, String> {
        let data = parameter.parameter_data_ref();
        let cannot = |why: &str| {
            if data.required {
                Err(format!("{}: {why}", data.name))
            } else {
                Ok(Vec::new())
            }
        };
        let place = match parameter {
            Parameter::Header { .. } if is_reserved_header(&data.name) => return Ok(Vec::new()),
            Parameter::Header { .. } => Place::Header,
            Parameter::Path {
                style: openapiv3::PathStyle::Simple,
                ..
            } => Place::Path,
            Parameter::Query {
                style: QueryStyle::Form,
                ..
            } => Place::Query {
                exploded: data.explode.unwrap_or(true),
            },
            Parameter::Cookie { .. } => return cannot("in: cookie"),
            _ => return cannot("style"),
        };
        let ParameterSchemaOrContent::Schema(link) = &data.format else {
            return cannot("content");
        };
        let shape = self.shape(Some(link));
        let fields = if place == (Place::Query { exploded: true }) && !shape.properties.is_empty() {
            self.exploded_fields(&shape, data.required, choices)
        } else {
            self.scalar_field(
                data.name.clone(),
                place,
                link,
                data.description.as_ref(),
                choices,
            )
            .map(|field| {
                vec![Field {
                    required: data.required || field.place == Place::Path,
                    ..field
                }]
            })
        };
        fields.or_else(|why| cannot(&why))
    }

    /// An object in a query, such as Spring's `Pageable`, goes as one parameter for each property.
    fn exploded_fields(
        &self,
        shape: &Shape,
        is_required: bool,
        choices: &ProfileChoices,
    ) -> Result<Vec<Field>, String> {
        let field = |(name, link): &(String, Link)| {
            let required = is_required && shape.required.contains(name);
            match self.scalar_field(
                name.clone(),
                Place::Query { exploded: true },
                link,
                None,
                choices,
            ) {
                Ok(field) => Some(Ok(Field { required, ..field })),
                Err(why) => required.then(|| Err(format!("{name}: {why}"))),
            }
        };
        shape
            .properties
            .iter()
            .take(MOST_FIELDS)
            .filter_map(field)
            .collect()
    }

    fn body_fields(
        &self,
        link: Option<&Link>,
        trail: &[String],
        is_required: bool,
        choices: &ProfileChoices,
        fields: &mut Vec<Field>,
    ) -> Result<(), String> {
        let shape = self.shape(link);
        if trail.is_empty()
            && (shape.unresolved.is_some()
                || shape.kind.as_deref().is_some_and(|kind| kind != "object"))
        {
            return Err(format!(
                "requestBody: {}",
                shape.unresolved.or(shape.kind).unwrap_or_default()
            ));
        }
        for (name, link) in &shape.properties {
            let (trail, required) = (
                [trail, std::slice::from_ref(name)].concat(),
                is_required && shape.required.contains(name),
            );
            match self.scalar_field(
                trail.join("."),
                Place::Body(trail.clone()),
                link,
                None,
                choices,
            ) {
                Ok(field) => fields.push(Field { required, ..field }),
                Err(_)
                    if trail.len() < DEEPEST_BODY
                        && fields.len() < MOST_FIELDS
                        && !self.shape(Some(link)).properties.is_empty() =>
                {
                    self.body_fields(Some(link), &trail, required, choices, fields)?;
                }
                Err(why) if required => return Err(format!("{}: {why}", trail.join("."))),
                Err(_) => {}
            }
        }
        Ok(())
    }

    fn scalar_field(
        &self,
        name: String,
        place: Place,
        link: &Link,
        description: Option<&String>,
        choices: &ProfileChoices,
    ) -> Result<Field, String> {
        let outer = self.shape(Some(link));
        let (many, title, described) = (
            outer.items.is_some(),
            outer.title.clone(),
            description.cloned().or(outer.description.clone()),
        );
        let mut shape = if many {
            self.shape(outer.items.as_ref())
        } else {
            outer
        };
        if shape.unresolved.is_some()
            || shape.items.is_some()
            || !shape.properties.is_empty()
            || shape.kind.as_deref() == Some("object")
        {
            return Err(shape.unresolved.unwrap_or("type: object".into()));
        }
        (shape.title, shape.description) = (title, described);
        Ok(Field {
            many,
            ..Field::new(name, place, &shape, choices)
        })
    }
}

impl Operation {
    pub(super) fn read(
        &self,
        patient: Option<&Identifier>,
        given: &BTreeMap<String, Vec<String>>,
    ) -> Result<Read> {
        if let Some(name) = given
            .keys()
            .find(|name| self.fields.iter().all(|field| field.name != **name))
        {
            return Err(Cause::NoSuchParameter {
                name: name.clone(),
                known: keys(self.fields.iter().map(|field| &field.name)),
            }
            .into());
        }
        let takes = |part| self.fields.iter().any(|field| field.patient == Some(part));
        let is_bare = takes(PatientPart::Number) && !takes(PatientPart::Root);
        if is_bare && patient.is_some_and(|patient| patient.pesel().is_none()) {
            return Err(Cause::OnlyPesel.into());
        }
        let mut read = Read::default();
        (read.path, read.body) = (self.path.clone(), self.is_post.then(|| json!({})));
        for field in &self.fields {
            let mut values =
                field.values(patient, given.get(&field.name).map_or(&[], Vec::as_slice))?;
            let joined = (
                field.name.clone(),
                values.iter().map(plain).collect::<Vec<_>>().join(","),
            );
            match (&field.place, &mut read.body) {
                _ if values.is_empty() => {}
                (Place::Path, _) => read.path_values.push(joined),
                (Place::Header, _) => read.headers.push(joined),
                (Place::Query { exploded: false }, _) => read.query.push(joined),
                (Place::Query { exploded: true }, _) => read.query.extend(
                    values
                        .iter()
                        .map(|value| (field.name.clone(), plain(value))),
                ),
                (Place::Body(trail), Some(body)) => {
                    *trail.iter().fold(body, |holder, name| &mut holder[name]) = if field.many {
                        values.into()
                    } else {
                        values.remove(0)
                    }
                }
                (Place::Body(_), None) => {}
            }
        }
        Ok(read)
    }

    /// Whom the values name, for the journal, where no patient was given apart from them.
    pub(super) fn patient_in(&self, given: &BTreeMap<String, Vec<String>>) -> Option<Identifier> {
        let part = |part| {
            self.fields
                .iter()
                .filter(|field| field.patient == Some(part))
                .find_map(|field| given.get(&field.name)?.first())
        };
        let number = part(PatientPart::Whole).or(part(PatientPart::Number))?;
        PatientId::from_text(
            &part(PatientPart::Root).map_or(number.clone(), |root| format!("{root}:{number}")),
        )
        .ok()
    }
}

fn keys<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.map(String::as_str).collect::<Vec<_>>().join(", ")
}
