//! One level of a schema, with `$ref`, `allOf`, `oneOf` and `anyOf` folded in. Deeper levels are
//! unfolded only when data leads there, which is what makes recursive schemas safe.

use std::collections::HashSet;

use openapiv3::{AnySchema, ReferenceOr, Schema, SchemaKind};
use serde_json::Value;

use super::description::{Description, plain};

pub(super) type Link = ReferenceOr<Schema>;

/// More schemas than this folded into one level is not a description that anyone wrote.
const MOST_FOLDED: usize = 500;

#[derive(Default)]
pub(super) struct Shape {
    pub(super) title: Option<String>,
    pub(super) description: Option<String>,
    /// `string`, `integer`, `number`, `boolean`, `array` or `object`.
    pub(super) kind: Option<String>,
    pub(super) format: Option<String>,
    pub(super) choices: Vec<String>,
    pub(super) default: Option<String>,
    pub(super) minimum: Option<f64>,
    pub(super) properties: Vec<(String, Link)>,
    pub(super) required: Vec<String>,
    pub(super) items: Option<Link>,
    /// A reference that could not be followed.
    pub(super) unresolved: Option<String>,
}

impl Description {
    pub(super) fn shape(&self, link: Option<&Link>) -> Shape {
        let (mut shape, mut seen) = (Shape::default(), HashSet::new());
        let mut pending: Vec<(Link, bool)> =
            link.map(|link| (link.clone(), true)).into_iter().collect();
        while let Some((link, is_certain)) = pending.pop().filter(|_| seen.len() < MOST_FOLDED) {
            if matches!(&link, ReferenceOr::Reference { reference } if !seen.insert(reference.clone()))
            {
                continue;
            }
            match self.resolve(&link) {
                Ok(schema) => pending.extend(shape.fold(schema, is_certain).into_iter().rev()),
                Err(reference) => shape.unresolved = Some(reference),
            }
        }
        shape
    }
}

impl Shape {
    pub(super) fn property(&self, name: &str) -> Option<&Link> {
        self.properties
            .iter()
            .find(|(known, _)| known == name)
            .map(|(_, link)| link)
    }

    /// The title, a description that is short enough to be one, or the name taken apart: `dataOd` is "Data od".
    pub(super) fn label(&self, name: &str) -> String {
        let short = self
            .description
            .as_deref()
            .map(|text| text.trim().trim_end_matches('.'))
            .filter(|text| (1..=48).contains(&text.chars().count()));
        self.title
            .clone()
            .or(short.map(str::to_owned))
            .unwrap_or_else(|| spoken(name))
    }

    /// Returns the schemas still to fold in, each with whether it surely applies.
    fn fold(
        &mut self,
        Schema {
            schema_data,
            schema_kind,
        }: Schema,
        is_certain: bool,
    ) -> Vec<(Link, bool)> {
        let own = any_schema(&schema_kind);
        let keep =
            |field: &mut Option<String>, value: Option<String>| *field = field.take().or(value);
        keep(&mut self.title, schema_data.title.filter(|_| is_certain));
        keep(
            &mut self.description,
            schema_data.description.filter(|_| is_certain),
        );
        keep(&mut self.default, schema_data.default.as_ref().map(plain));
        keep(&mut self.kind, own.typ);
        keep(&mut self.format, own.format);
        self.minimum = self.minimum.or(own.minimum);
        self.choices.extend(
            own.enumeration
                .iter()
                .filter(|choice| !choice.is_null())
                .map(plain),
        );
        self.required
            .extend(own.required.into_iter().filter(|_| is_certain));
        self.items = self.items.take().or(own.items.map(ReferenceOr::unbox));
        for (name, link) in own.properties {
            if self.property(&name).is_none() {
                self.properties.push((name, link.unbox()));
            }
        }
        let alternatives = own
            .one_of
            .into_iter()
            .chain(own.any_of)
            .map(|link| (link, false));
        own.all_of
            .into_iter()
            .map(|link| (link, is_certain))
            .chain(alternatives)
            .collect()
    }
}

/// The library sorts schemas into kinds; its most general one has every keyword as a field.
fn any_schema(kind: &SchemaKind) -> AnySchema {
    serde_json::to_value(kind)
        .and_then(serde_json::from_value::<AnySchema>)
        .unwrap_or_default()
}

pub(super) fn spoken(name: &str) -> String {
    let mut words = String::new();
    for (before, letter) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        match letter {
            '_' | '-' | '.' | '/' | '{' | '}' => words.push(' '),
            _ if words.trim().is_empty() => words.extend(letter.to_uppercase()),
            _ if letter.is_uppercase() && before.is_lowercase() => {
                words.extend([' '].into_iter().chain(letter.to_lowercase()))
            }
            _ if before.is_uppercase() && words.ends_with(char::is_lowercase) => {
                words.extend(letter.to_lowercase())
            }
            _ => words.push(letter),
        }
    }
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn is_scalar(value: &Value) -> bool {
    !value.is_array() && !value.is_object()
}
