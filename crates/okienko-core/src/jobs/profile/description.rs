//! An OpenAPI file. Its parts are typed one at a time, so that one odd operation does not spoil the rest.
//! Its `servers` are never read, and a reference to anything outside it is never followed.

use std::collections::{HashMap, HashSet};

use openapiv3::ReferenceOr;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

use crate::{Cause, Result, text};

pub(super) struct Description(Value);

impl Description {
    pub(super) fn parse(bytes: &[u8]) -> Result<Self> {
        let text = text::decode(bytes);
        let parsed = match text.trim_start().starts_with('{') {
            true => serde_json::from_str(&text).map_err(|error| error.to_string()),
            false => serde_saphyr::from_str_with_options(&text, yaml_options()).map_err(|error| {
                error
                    .to_string()
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .to_owned()
            }),
        };
        // The libraries' own limits, which no description written by people comes near.
        let named = |words: String| match words.to_lowercase() {
            said if said.contains("recursion limit") || said.contains("depth") => {
                format!("{words}: the limit is 128 levels of JSON or 64 levels of YAML")
            }
            _ => words,
        };
        let description = Self(parsed.map_err(|words| Cause::NotOpenApi.detail(named(words)))?);
        if let Some(version) = description.0.get("swagger") {
            return Err(Cause::NotOpenApi.detail(format_args!("Swagger {}", plain(version))));
        }
        if !plain(&description.0["openapi"]).starts_with('3') || !description.0["paths"].is_object()
        {
            return Err(Cause::NotOpenApi.into());
        }
        description.refuse_cycles()?;
        Ok(description)
    }

    pub(super) fn to_text(&self) -> String {
        self.0.to_string()
    }

    pub(super) fn info(&self, key: &str) -> String {
        plain(&self.0["info"][key])
    }

    pub(super) fn is_invented(&self) -> bool {
        self.0["info"]["x-okienko-sample"] == true
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = (&String, &Value)> {
        let paths = self.0["paths"]
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(path, _)| path.starts_with('/'));
        paths.map(|(path, item)| {
            (
                path,
                item["$ref"]
                    .as_str()
                    .and_then(|reference| self.target(reference))
                    .unwrap_or(item),
            )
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
            let target = self
                .target(reference)
                .ok_or_else(|| format!("$ref: {reference}"))?;
            match target["$ref"].as_str() {
                Some(next) => reference = next,
                None => {
                    return T::deserialize(target).map_err(|error| format!("{reference}: {error}"));
                }
            }
        }
    }

    fn target(&self, reference: &str) -> Option<&Value> {
        self.0.pointer(
            &reference
                .strip_prefix('#')?
                .replace("%7B", "{")
                .replace("%7D", "}")
                .replace("%20", " "),
        )
    }

    /// A schema may hold itself as a property. It may not be itself, through `$ref` and `allOf` alone.
    fn refuse_cycles(&self) -> Result<()> {
        let (mut pending, mut edges) = (vec![&self.0], HashMap::<&str, Vec<&str>>::new());
        while let Some(value) = pending.pop() {
            if let Some(reference) = value["$ref"].as_str() {
                edges
                    .entry(reference)
                    .or_insert_with(|| self.target(reference).map(stands_for).unwrap_or_default());
            }
            pending.extend(
                value.as_array().into_iter().flatten().chain(
                    value
                        .as_object()
                        .into_iter()
                        .flat_map(|fields| fields.values()),
                ),
            );
        }
        let (mut cleared, mut on_path) = (HashSet::new(), HashSet::new());
        let mut steps: Vec<(&str, bool)> =
            edges.keys().map(|reference| (*reference, false)).collect();
        while let Some((reference, is_leaving)) = steps.pop() {
            if is_leaving {
                on_path.remove(reference);
                cleared.insert(reference);
            } else if !cleared.contains(reference) {
                if !on_path.insert(reference) {
                    return Err(Cause::ReferenceCycle {
                        reference: reference.into(),
                    }
                    .into());
                }
                steps.push((reference, true));
                steps.extend(
                    edges
                        .get(reference)
                        .into_iter()
                        .flatten()
                        .map(|next| (*next, false)),
                );
            }
        }
        Ok(())
    }
}

/// OpenAPI is YAML 1.2, where `NO` is text. The file's size bounds what is written out, so only aliases need a tight limit.
fn yaml_options() -> serde_saphyr::Options {
    let mut options = serde_saphyr::options! { strict_booleans: true };
    options.alias_limits.max_total_replayed_events = 200_000;
    if let Some(budget) = &mut options.budget {
        (budget.max_nodes, budget.max_events) = (4_000_000, 8_000_000);
    }
    options
}

fn stands_for(schema: &Value) -> Vec<&str> {
    schema["$ref"]
        .as_str()
        .into_iter()
        .chain(
            schema["allOf"]
                .as_array()
                .into_iter()
                .flatten()
                .flat_map(stands_for),
        )
        .collect()
}

/// A scalar as text; anything else is empty.
pub(super) fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        _ => String::new(),
    }
}

pub(super) fn typed<'a, T: Deserialize<'a>>(value: &'a Value) -> Result<T, String> {
    T::deserialize(value).map_err(|error| error.to_string())
}
