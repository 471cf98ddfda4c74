//! One level of a schema, with `$ref`, `allOf`, `oneOf` and `anyOf` folded in. Deeper levels are
//! unfolded only when data leads there, which is what makes recursive schemas safe.

use std::collections::HashSet;

use openapiv3::{AnySchema, ReferenceOr, Schema, SchemaKind};

use super::description::{Description, plain};

/// A schema, or a reference to one.
pub(super) type Link = ReferenceOr<Schema>;

/// More schemas than this folded into one level is not a description that anyone wrote.
const MOST_FOLDED: usize = 500;
/// The longest description that can serve as a label, in characters.
const LONGEST_LABEL: usize = 48;

/// What a schema says of one value. Where its parts disagree, the first holds.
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
    pub(super) properties: Vec<Property>,
    /// The names of the properties that must be there.
    pub(super) required: Vec<String>,
    pub(super) items: Option<Link>,
    /// A reference that could not be followed.
    pub(super) unresolved: Option<String>,
}

pub(super) struct Property {
    pub(super) name: String,
    pub(super) link: Link,
}

/// A schema that is still to be folded in.
struct Part {
    link: Link,
    applies: Applies,
}

#[derive(Clone, Copy, PartialEq)]
enum Applies {
    Always,
    /// It is one of several alternatives, so it neither names the value nor requires anything.
    Perhaps,
}

impl Description {
    pub(super) fn shape(&self, link: Option<&Link>) -> Shape {
        let mut shape = Shape::default();
        let Some(link) = link else {
            return shape;
        };

        let mut followed = HashSet::new();
        let mut pending = vec![Part {
            link: link.clone(),
            applies: Applies::Always,
        }];
        while followed.len() < MOST_FOLDED
            && let Some(part) = pending.pop()
        {
            if let ReferenceOr::Reference { reference } = &part.link
                && !followed.insert(reference.clone())
            {
                continue;
            }

            match self.resolve(&part.link) {
                Ok(schema) => {
                    let inner_parts = shape.fold_in(schema, part.applies);
                    pending.extend(inner_parts.into_iter().rev());
                }
                Err(reference) => shape.unresolved = Some(reference),
            }
        }
        shape
    }
}

impl Shape {
    pub(super) fn property(&self, name: &str) -> Option<&Link> {
        let property = self.properties.iter().find(|known| known.name == name)?;
        Some(&property.link)
    }

    /// The title, a description that is short enough to be one, or else the name in words.
    pub(super) fn label(&self, name: &str) -> String {
        if let Some(title) = &self.title {
            return title.clone();
        }

        let description = self.description.as_deref().unwrap_or_default();
        let description = description.trim().trim_end_matches('.');
        if (1..=LONGEST_LABEL).contains(&description.chars().count()) {
            description.to_owned()
        } else {
            name_in_words(name)
        }
    }

    /// Takes what a schema says itself, and returns the schemas that it is further made of.
    fn fold_in(&mut self, schema: Schema, applies: Applies) -> Vec<Part> {
        let data = schema.schema_data;
        let keywords = any_schema(&schema.schema_kind);

        if applies == Applies::Always {
            fill(&mut self.title, data.title);
            fill(&mut self.description, data.description);
            self.required.extend(keywords.required);
        }
        fill(&mut self.default, data.default.as_ref().map(plain));
        fill(&mut self.kind, keywords.typ);
        fill(&mut self.format, keywords.format);
        fill(&mut self.minimum, keywords.minimum);
        fill(&mut self.items, keywords.items.map(ReferenceOr::unbox));

        for choice in &keywords.enumeration {
            if !choice.is_null() {
                self.choices.push(plain(choice));
            }
        }
        for (name, link) in keywords.properties {
            if self.property(&name).is_none() {
                let link = link.unbox();
                self.properties.push(Property { name, link });
            }
        }

        let mut parts = Vec::new();
        for link in keywords.all_of {
            parts.push(Part { link, applies });
        }
        for link in keywords.one_of.into_iter().chain(keywords.any_of) {
            let applies = Applies::Perhaps;
            parts.push(Part { link, applies });
        }
        parts
    }
}

/// A name or a path taken apart: `dataOd` is "Data od", and `numerPESEL` is "Numer pesel".
pub(super) fn name_in_words(name: &str) -> String {
    let mut text = String::new();
    let mut before = ' ';

    for letter in name.chars() {
        let is_first = text.trim().is_empty();
        let starts_word = letter.is_uppercase() && before.is_lowercase();
        let follows_lowered_capital = before.is_uppercase() && text.ends_with(char::is_lowercase);

        if matches!(letter, '_' | '-' | '.' | '/' | '{' | '}') {
            text.push(' ');
        } else if is_first {
            text.extend(letter.to_uppercase());
        } else if starts_word {
            text.push(' ');
            text.extend(letter.to_lowercase());
        } else if follows_lowered_capital {
            text.extend(letter.to_lowercase());
        } else {
            text.push(letter);
        }
        before = letter;
    }

    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ")
}

/// Sets a fact unless it is known already.
fn fill<T>(fact: &mut Option<T>, value: Option<T>) {
    if fact.is_none() {
        *fact = value;
    }
}

/// The library sorts schemas into kinds; its most general one has every keyword as a field.
fn any_schema(kind: &SchemaKind) -> AnySchema {
    serde_json::to_value(kind)
        .and_then(serde_json::from_value::<AnySchema>)
        .unwrap_or_default()
}
