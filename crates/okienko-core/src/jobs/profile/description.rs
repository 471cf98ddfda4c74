//! An OpenAPI file. Its parts are typed one at a time, so that one odd operation does not spoil the rest.
//! Its `servers` are never read, and a reference to anything outside it is never followed.

use std::collections::{HashMap, HashSet};

use openapiv3::ReferenceOr;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

use crate::base::{Cause, Result};

/// An OpenAPI 3 description in which no reference leads back to itself.
pub(super) struct Description(Value);

/// A step of a depth-first walk along references.
enum Step<'a> {
    Enter(&'a str),
    Leave(&'a str),
}

impl Description {
    /// Reads JSON or YAML, in any usual encoding.
    pub(super) fn parse(bytes: &[u8]) -> Result<Self> {
        let root = parse_json_or_yaml(&okienko_text::decode(bytes))
            .map_err(|words| Cause::NotOpenApi.detail(with_depth_limit(words)))?;

        if let Some(version) = root.get("swagger") {
            return Err(Cause::NotOpenApi.detail(format_args!("Swagger {}", plain(version))));
        }
        let is_version_3 = plain(&root["openapi"]).starts_with('3');
        if !is_version_3 || !root["paths"].is_object() {
            return Err(Cause::NotOpenApi.into());
        }

        let description = Self(root);
        description.refuse_cycles()?;
        Ok(description)
    }

    /// The description as JSON, which [`Description::parse`] reads back.
    pub(super) fn to_text(&self) -> String {
        self.0.to_string()
    }

    /// A fact of its `info` object, such as `title`.
    pub(super) fn info(&self, key: &str) -> String {
        plain(&self.0["info"][key])
    }

    /// Whether it is Okienko's own sample, not CeZ's description.
    pub(super) fn is_invented(&self) -> bool {
        self.0["info"]["x-okienko-sample"] == true
    }

    /// Each path with its item. An item that is a reference is followed, if it can be.
    pub(super) fn paths(&self) -> impl Iterator<Item = (&String, &Value)> {
        let entries = self.0["paths"].as_object().into_iter().flatten();

        entries
            .filter(|(path, _)| path.starts_with('/'))
            .map(|(path, item)| {
                let target = reference_in(item).and_then(|reference| self.target(reference));
                (path, target.unwrap_or(item))
            })
    }

    /// The item itself, or what its reference names. The error says why not.
    pub(super) fn resolve<T: DeserializeOwned + Clone>(
        &self,
        item: &ReferenceOr<T>,
    ) -> Result<T, String> {
        let mut reference = match item {
            ReferenceOr::Item(item) => return Ok(item.clone()),
            ReferenceOr::Reference { reference } => reference.as_str(),
        };

        loop {
            let Some(target) = self.target(reference) else {
                return Err(format!("$ref: {reference}"));
            };
            match reference_in(target) {
                Some(next) => reference = next,
                None => return typed(target).map_err(|words| format!("{reference}: {words}")),
            }
        }
    }

    /// What a reference names, if that is in this file.
    fn target(&self, reference: &str) -> Option<&Value> {
        let pointer = reference
            .strip_prefix('#')?
            .replace("%7B", "{")
            .replace("%7D", "}")
            .replace("%20", " ");

        self.0.pointer(&pointer)
    }

    /// A schema may hold itself as a property. It may not be itself, through `$ref` and `allOf` alone.
    fn refuse_cycles(&self) -> Result<()> {
        let edges = self.reference_edges();
        let mut cleared = HashSet::new();
        let mut on_path = HashSet::new();

        // A long chain of references would overflow the stack of a recursive walk.
        let mut steps: Vec<Step<'_>> = edges.keys().copied().map(Step::Enter).collect();
        while let Some(step) = steps.pop() {
            match step {
                Step::Leave(reference) => {
                    on_path.remove(reference);
                    cleared.insert(reference);
                }
                Step::Enter(reference) if cleared.contains(reference) => {}
                Step::Enter(reference) if on_path.contains(reference) => {
                    let reference = reference.into();
                    return Err(Cause::ReferenceCycle { reference }.into());
                }
                Step::Enter(reference) => {
                    on_path.insert(reference);
                    steps.push(Step::Leave(reference));
                    if let Some(next) = edges.get(reference) {
                        steps.extend(next.iter().copied().map(Step::Enter));
                    }
                }
            }
        }
        Ok(())
    }

    /// Every reference in the file, with the references that its target stands for.
    fn reference_edges(&self) -> HashMap<&str, Vec<&str>> {
        let mut edges = HashMap::new();
        let mut pending = vec![&self.0];

        while let Some(value) = pending.pop() {
            if let Some(reference) = reference_in(value) {
                edges
                    .entry(reference)
                    .or_insert_with(|| self.target(reference).map(stands_for).unwrap_or_default());
            }

            match value {
                Value::Array(items) => pending.extend(items),
                Value::Object(fields) => pending.extend(fields.values()),
                _ => {}
            }
        }
        edges
    }
}

/// A scalar as text; anything else is empty.
pub(super) fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        _ => String::new(),
    }
}

/// A part of the description as one of OpenAPI's types. The error is the library's words.
pub(super) fn typed<'a, T: Deserialize<'a>>(value: &'a Value) -> Result<T, String> {
    T::deserialize(value).map_err(|error| error.to_string())
}

/// The `$ref` of an object that has one.
pub(super) fn reference_in(value: &Value) -> Option<&str> {
    value["$ref"].as_str()
}

fn parse_json_or_yaml(text: &str) -> Result<Value, String> {
    if text.trim_start().starts_with('{') {
        return serde_json::from_str(text).map_err(|error| error.to_string());
    }

    serde_saphyr::from_str_with_options(text, yaml_options()).map_err(|error| {
        // The further lines quote the file.
        let words = error.to_string();
        words.lines().next().unwrap_or_default().to_owned()
    })
}

/// Names the libraries' own limits, which no description written by people comes near.
fn with_depth_limit(words: String) -> String {
    let lower_case = words.to_lowercase();

    if lower_case.contains("recursion limit") || lower_case.contains("depth") {
        format!("{words}: the limit is 128 levels of JSON or 64 levels of YAML")
    } else {
        words
    }
}

fn yaml_options() -> serde_saphyr::Options {
    // OpenAPI is YAML 1.2, where `NO` is text.
    let mut options = serde_saphyr::options! { strict_booleans: true };

    // The file's size bounds what is written out, so only aliases need a tight limit.
    options.alias_limits.max_total_replayed_events = 200_000;
    if let Some(budget) = &mut options.budget {
        budget.max_nodes = 4_000_000;
        budget.max_events = 8_000_000;
    }
    options
}

/// The references that a schema is, by its `$ref` or its `allOf`.
fn stands_for(schema: &Value) -> Vec<&str> {
    let mut references = Vec::from_iter(reference_in(schema));

    for part in schema["allOf"].as_array().into_iter().flatten() {
        references.extend(stands_for(part));
    }
    references
}
