//! A reply as labelled fields and tables. The schema gives the labels; what it leaves out is shown all the same.

use std::collections::BTreeMap;

use base64::prelude::*;
use p1_client::patient_profile::Content;
use serde::Serialize;
use serde_json::Value;

use super::{
    Operation,
    description::{Description, plain},
    shape::{Link, Shape, is_scalar},
};
use crate::{Language, text::fold};

/// How a PDF begins in Base64.
const PDF_START: &str = "JVBERi0";

#[derive(Default, Serialize, specta::Type)]
pub struct Presented {
    /// Labels and values.
    pub fields: Vec<(String, String)>,
    pub tables: Vec<PresentedTable>,
    /// Labels and PDFs in Base64.
    pub documents: Vec<(String, String)>,
}

#[derive(Serialize, specta::Type)]
pub struct PresentedTable {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<PresentedRow>,
}

#[derive(Serialize, specta::Type)]
pub struct PresentedRow {
    pub cells: Vec<String>,
    /// The row's own tables and documents.
    pub more: Presented,
    /// Operations whose required fields this row can fill, such as its printout.
    pub links: Vec<(String, BTreeMap<String, Vec<String>>)>,
}

struct Presenter<'a> {
    description: &'a Description,
    others: Vec<&'a Operation>,
}

impl Presented {
    pub(super) fn of(
        content: &Content,
        description: &Description,
        operation: &Operation,
        offered: &[Operation],
    ) -> Self {
        let mut presented = Self::default();
        let presenter = Presenter {
            description,
            others: offered.iter().filter(|other| other.id != operation.id).collect(),
        };
        match content {
            Content::Pdf(pdf) => {
                presented.documents.push((operation.title.clone(), BASE64_STANDARD.encode(pdf)))
            }
            Content::Json(value @ Value::Object(_)) => {
                presenter.add(&mut presented, "", value, &description.shape(operation.reply.as_ref()))
            }
            Content::Json(value) => presenter.add(
                &mut presented,
                &operation.title,
                value,
                &description.shape(operation.reply.as_ref()),
            ),
            _ => {}
        }
        presented
    }
}

impl Presenter<'_> {
    fn add(&self, into: &mut Presented, label: &str, value: &Value, shape: &Shape) {
        match value {
            Value::Null => {}
            Value::String(text) if text.starts_with(PDF_START) => {
                into.documents.push((label.into(), text.clone()))
            }
            Value::Object(fields) => {
                let described = shape.properties.iter().filter_map(|(name, _)| fields.get_key_value(name));
                // P1's own verdict has been acted on, and says nothing to a reader.
                let is_verdict = |name: &str, value: &Value| {
                    name.eq_ignore_ascii_case("wynik") && value.get("major").is_some()
                };
                for (name, value) in described
                    .chain(fields.iter().filter(|(name, _)| shape.property(name).is_none()))
                    .filter(|(name, value)| !is_verdict(name, value))
                {
                    let inner = self.description.shape(shape.property(name));
                    let own = inner.label(name);
                    self.add(
                        into,
                        &if label.is_empty() { own } else { format!("{label} · {own}") },
                        value,
                        &inner,
                    );
                }
            }
            Value::Array(items)
                if items.iter().all(is_scalar)
                    && (!items.is_empty()
                        || self.description.shape(shape.items.as_ref()).properties.is_empty()) =>
            {
                into.fields.push((label.into(), items.iter().map(show).collect::<Vec<_>>().join(", ")));
            }
            Value::Array(items) => into.tables.push(self.table(label, items, shape.items.as_ref())),
            scalar => into.fields.push((label.into(), show(scalar))),
        }
    }

    fn table(&self, title: &str, items: &[Value], link: Option<&Link>) -> PresentedTable {
        let shape = self.description.shape(link);
        let (mut columns, mut rows) = (Vec::<(String, usize)>::new(), Vec::new());
        for item in items {
            let (mut more, mut cells, mut seen) =
                (Presented::default(), Vec::new(), BTreeMap::<String, usize>::new());
            self.add(&mut more, "", item, &shape);
            for (label, text) in std::mem::take(&mut more.fields) {
                // Two properties may share a label, and each still needs a column.
                let key = (label.clone(), *seen.entry(label).and_modify(|count| *count += 1).or_default());
                let at = columns.iter().position(|column| *column == key).unwrap_or_else(|| {
                    columns.push(key);
                    columns.len() - 1
                });
                cells.resize(cells.len().max(at + 1), String::new());
                cells[at] = text;
            }
            rows.push(PresentedRow {
                cells,
                more,
                links: self.others.iter().filter_map(|other| link_to(other, item)).collect(),
            });
        }
        rows.iter_mut().for_each(|row| row.cells.resize(columns.len(), String::new()));
        PresentedTable {
            title: title.into(),
            columns: columns.into_iter().map(|column| column.0).collect(),
            rows,
        }
    }
}

fn link_to(operation: &Operation, row: &Value) -> Option<(String, BTreeMap<String, Vec<String>>)> {
    let needed = operation
        .fields
        .iter()
        .filter(|field| field.required && field.patient.is_none() && field.default.is_none());
    let from_row = |name: &str| {
        row.as_object()?
            .iter()
            .find(|(key, value)| fold(key) == fold(name) && !plain(value).is_empty())
            .map(|(_, value)| plain(value))
    };
    let values: BTreeMap<_, _> = needed
        .map(|field| Some((field.name.clone(), vec![from_row(&field.name)?])))
        .collect::<Option<_>>()?;
    (!values.is_empty()).then(|| (operation.id.clone(), values))
}

/// With dates and decimal commas as they are written in Poland.
fn show(value: &Value) -> String {
    let language = Language::current();
    match value {
        Value::Bool(true) => language.pick("tak", "yes").into(),
        Value::Bool(false) => language.pick("nie", "no").into(),
        Value::Number(number) => number.to_string().replace('.', language.pick(",", ".")),
        Value::String(text) if text.as_bytes().get(4) == Some(&b'-') => {
            let zoned = text.parse().ok().map(|instant| p1_client::polish_time().to_datetime(instant));
            let format = if text.len() == 10 { "%d.%m.%Y" } else { "%d.%m.%Y %H:%M" };
            zoned
                .or_else(|| text.parse().ok())
                .map_or(text.clone(), |local| local.strftime(format).to_string())
        }
        other => plain(other),
    }
}
