//! An operation's parameters and body, as the fields of one form.
//!
//! An error here says, in OpenAPI's own words, what makes the operation unsupported.

use openapiv3::{
    Parameter, ParameterSchemaOrContent, PathStyle, QueryStyle, ReferenceOr, RequestBody,
};
use p1_client::patient_profile::is_reserved_header;

use super::listed;
use crate::jobs::profile::{
    ProfileChoices,
    description::Description,
    fields::{Field, Place},
    shape::{Property, Shape},
};

const DEEPEST_BODY: usize = 4;
const MOST_FIELDS: usize = 200;

/// A query in which each value is a parameter of its own.
const EXPLODED_QUERY: Place = Place::Query { exploded: true };

/// The fields of one operation, as far as they have been read.
pub(super) struct Inputs<'a> {
    description: &'a Description,
    choices: &'a ProfileChoices,
    fields: Vec<Field>,
}

/// An object in a request's body.
struct BodyObject {
    shape: Shape,
    /// The names of the properties that lead to it.
    trail: Vec<String>,
    required: bool,
}

impl<'a> Inputs<'a> {
    pub(super) fn new(description: &'a Description, choices: &'a ProfileChoices) -> Self {
        Self {
            description,
            choices,
            fields: Vec::new(),
        }
    }

    /// Adds a parameter, unless an earlier one has the same name and place. An optional one that
    /// cannot be sent is left out.
    pub(super) fn add_parameter(&mut self, link: &ReferenceOr<Parameter>) -> Result<(), String> {
        let parameter = self.description.resolve(link)?;
        let data = parameter.parameter_data_ref();

        let fields = match self.parameter_fields(&parameter) {
            Ok(fields) => fields,
            Err(why) if data.required => return Err(format!("{}: {why}", data.name)),
            Err(_) => return Ok(()),
        };
        for field in fields {
            if !self.has(&field.name, &field.place) {
                self.fields.push(field);
            }
        }
        Ok(())
    }

    /// Adds the properties of a body, which must be a JSON object.
    pub(super) fn add_body(&mut self, link: &ReferenceOr<RequestBody>) -> Result<(), String> {
        let content = self.description.resolve(link)?.content;
        let Some((_, json)) = content.iter().find(|(kind, _)| kind.contains("json")) else {
            return Err(format!("requestBody: {}", listed(content.keys())));
        };

        let shape = self.description.shape(json.schema.as_ref());
        if let Some(reference) = &shape.unresolved {
            return Err(format!("requestBody: {reference}"));
        }
        if let Some(kind) = &shape.kind
            && kind != "object"
        {
            return Err(format!("requestBody: {kind}"));
        }

        self.add_properties(&BodyObject {
            shape,
            trail: Vec::new(),
            required: true,
        })
    }

    /// The fields, provided that there is one for each `{name}` in the path.
    pub(super) fn into_fields(self, path: &str) -> Result<Vec<Field>, String> {
        let placeholders = path.split(['{', '}']).skip(1).step_by(2);

        for name in placeholders {
            if !self.has(name, &Place::Path) {
                return Err(format!("parameters: {{{name}}}"));
            }
        }
        Ok(self.fields)
    }

    fn has(&self, name: &str, place: &Place) -> bool {
        let mut fields = self.fields.iter();
        fields.any(|field| field.name == name && field.place == *place)
    }

    /// A parameter's fields. It has none if the client fills it itself.
    fn parameter_fields(&self, parameter: &Parameter) -> Result<Vec<Field>, String> {
        let data = parameter.parameter_data_ref();
        let place = match parameter {
            Parameter::Header { .. } if is_reserved_header(&data.name) => return Ok(Vec::new()),
            Parameter::Header { .. } => Place::Header,
            Parameter::Path {
                style: PathStyle::Simple,
                ..
            } => Place::Path,
            Parameter::Query {
                style: QueryStyle::Form,
                ..
            } => Place::Query {
                exploded: data.explode.unwrap_or(true),
            },
            Parameter::Cookie { .. } => return Err("in: cookie".into()),
            _ => return Err("style".into()),
        };
        let ParameterSchemaOrContent::Schema(link) = &data.format else {
            return Err("content".into());
        };

        let mut shape = self.description.shape(Some(link));
        if place == EXPLODED_QUERY && !shape.properties.is_empty() {
            if !data.required {
                shape.required.clear();
            }
            return self.exploded_fields(&shape);
        }

        if data.description.is_some() {
            shape.description = data.description.clone();
        }
        let mut field = self.scalar_field(&data.name, place, &shape)?;
        field.required = data.required || field.place == Place::Path;
        Ok(vec![field])
    }

    /// An object in a query, such as Spring's `Pageable`, goes as one parameter for each property.
    fn exploded_fields(&self, object: &Shape) -> Result<Vec<Field>, String> {
        let mut fields = Vec::new();

        for Property { name, link } in object.properties.iter().take(MOST_FIELDS) {
            let required = object.required.contains(name);
            let shape = self.description.shape(Some(link));

            match self.scalar_field(name, EXPLODED_QUERY, &shape) {
                Ok(field) => fields.push(Field { required, ..field }),
                Err(why) if required => return Err(format!("{name}: {why}")),
                Err(_) => {}
            }
        }
        Ok(fields)
    }

    /// Adds a field for each scalar in an object, and in the objects that it holds.
    fn add_properties(&mut self, object: &BodyObject) -> Result<(), String> {
        for Property { name, link } in &object.shape.properties {
            let required = object.required && object.shape.required.contains(name);
            let mut trail = object.trail.clone();
            trail.push(name.clone());

            let name = trail.join(".");
            let shape = self.description.shape(Some(link));
            let has_room = trail.len() < DEEPEST_BODY && self.fields.len() < MOST_FIELDS;

            match self.scalar_field(&name, Place::Body(trail.clone()), &shape) {
                Ok(field) => self.fields.push(Field { required, ..field }),
                Err(_) if has_room && !shape.properties.is_empty() => {
                    self.add_properties(&BodyObject {
                        shape,
                        trail,
                        required,
                    })?;
                }
                Err(why) if required => return Err(format!("{name}: {why}")),
                Err(_) => {}
            }
        }
        Ok(())
    }

    /// The field for a scalar or a list of scalars.
    fn scalar_field(&self, name: &str, place: Place, shape: &Shape) -> Result<Field, String> {
        // A list is named for the whole, and typed by its items.
        let item = shape.items.as_ref().map(|items| Shape {
            title: shape.title.clone(),
            description: shape.description.clone(),
            ..self.description.shape(Some(items))
        });
        let one_value = item.as_ref().unwrap_or(shape);

        if let Some(reference) = &one_value.unresolved {
            return Err(reference.clone());
        }
        let has_parts = one_value.items.is_some() || !one_value.properties.is_empty();
        if has_parts || one_value.kind.as_deref() == Some("object") {
            return Err("type: object".into());
        }

        let mut field = Field::new(name.into(), place, one_value, self.choices);
        field.many = item.is_some();
        Ok(field)
    }
}
