//! A reply as labelled fields and tables. The schema gives the labels; what it leaves out is shown all the same.

use std::{
    cell::{OnceCell, RefCell},
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use base64::prelude::*;
use p1_client::patient_profile::Content;
use serde::Serialize;
use serde_json::Value;

use super::{
    Operation,
    description::{Description, plain},
    fields::Field,
    shape::{Link, Shape, is_scalar},
};
use crate::{say, text::fold};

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
    operation: &'a Operation,
    offered: &'a [Operation],
}

/// A schema, unfolded as far as the data has led. Every row of a table shares one.
struct Guide {
    shape: Shape,
    properties: RefCell<HashMap<String, Rc<Guide>>>,
    items: OnceCell<Box<Guide>>,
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
            operation,
            offered,
        };
        let guide = presenter.guide(operation.reply.as_ref());
        match content {
            Content::Pdf(pdf) => presented
                .documents
                .push((operation.title.clone(), BASE64_STANDARD.encode(pdf))),
            Content::Json(value) => presenter.add(
                &mut presented,
                if value.is_object() {
                    ""
                } else {
                    &operation.title
                },
                value,
                &guide,
            ),
            _ => {}
        }
        presented
    }
}

impl Presenter<'_> {
    fn guide(&self, link: Option<&Link>) -> Guide {
        Guide {
            shape: self.description.shape(link),
            properties: RefCell::default(),
            items: OnceCell::new(),
        }
    }

    fn add(&self, into: &mut Presented, label: &str, value: &Value, guide: &Guide) {
        let shape = &guide.shape;
        let item = || {
            guide
                .items
                .get_or_init(|| self.guide(shape.items.as_ref()).into())
        };
        match value {
            Value::Null => {}
            Value::String(text) if text.starts_with(PDF_START) => {
                into.documents.push((label.into(), text.clone()))
            }
            Value::Object(fields) => {
                let described = shape
                    .properties
                    .iter()
                    .filter_map(|(name, _)| fields.get_key_value(name));
                // P1's own verdict has been acted on, and says nothing to a reader.
                let is_verdict = |name: &str, value: &Value| {
                    name.eq_ignore_ascii_case("wynik") && value.get("major").is_some()
                };
                for (name, value) in described
                    .chain(
                        fields
                            .iter()
                            .filter(|(name, _)| shape.property(name).is_none()),
                    )
                    .filter(|(name, value)| !is_verdict(name, value))
                {
                    let unfold = || self.guide(shape.property(name)).into();
                    let inner = guide
                        .properties
                        .borrow_mut()
                        .entry(name.clone())
                        .or_insert_with(unfold)
                        .clone();
                    let own = inner.shape.label(name);
                    self.add(
                        into,
                        &if label.is_empty() {
                            own
                        } else {
                            format!("{label} · {own}")
                        },
                        value,
                        &inner,
                    );
                }
            }
            Value::Array(items)
                if items.iter().all(is_scalar)
                    && (!items.is_empty() || item().shape.properties.is_empty()) =>
            {
                into.fields.push((
                    label.into(),
                    items.iter().map(show).collect::<Vec<_>>().join(", "),
                ));
            }
            Value::Array(items) => into.tables.push(self.table(label, items, item())),
            scalar => into.fields.push((label.into(), show(scalar))),
        }
    }

    fn table(&self, title: &str, items: &[Value], guide: &Guide) -> PresentedTable {
        let (mut columns, mut rows) = (Vec::<(String, usize)>::new(), Vec::new());
        for item in items {
            let (mut more, mut cells, mut seen) = (
                Presented::default(),
                Vec::new(),
                BTreeMap::<String, usize>::new(),
            );
            self.add(&mut more, "", item, guide);
            for (label, text) in std::mem::take(&mut more.fields) {
                // Two properties may share a label, and each still needs a column.
                let key = (
                    label.clone(),
                    *seen
                        .entry(label)
                        .and_modify(|count| *count += 1)
                        .or_default(),
                );
                let at = columns
                    .iter()
                    .position(|column| *column == key)
                    .unwrap_or_else(|| {
                        columns.push(key);
                        columns.len() - 1
                    });
                cells.resize(cells.len().max(at + 1), String::new());
                cells[at] = text;
            }
            rows.push(PresentedRow {
                cells,
                more,
                links: self
                    .offered
                    .iter()
                    .filter_map(|other| link(self.operation, other, item))
                    .collect(),
            });
        }
        rows.iter_mut()
            .for_each(|row| row.cells.resize(columns.len(), String::new()));
        PresentedTable {
            title: title.into(),
            columns: columns.into_iter().map(|column| column.0).collect(),
            rows,
        }
    }
}

/// A field as vague as `id` is filled only for an operation that lies under the row's own.
fn link(
    from: &Operation,
    operation: &Operation,
    row: &Value,
) -> Option<(String, BTreeMap<String, Vec<String>>)> {
    let is_needed = |field: &&Field| {
        field.required
            && field.patient.is_none()
            && field.default.is_none()
            && field.first_page.is_none()
    };
    let needed = operation
        .fields
        .iter()
        .filter(|_| operation.id != from.id)
        .filter(is_needed);
    let below = operation.path.strip_prefix(&from.path);
    let cell = |name: &str| {
        let found = row
            .as_object()?
            .iter()
            .find(|(key, value)| fold(key) == fold(name) && !plain(value).is_empty());
        found.map(|(_, value)| plain(value))
    };
    let from_row = |name: &str| match below {
        Some(rest) => {
            cell(name).or_else(|| cell("id").filter(|_| rest.starts_with(&format!("/{{{name}}}"))))
        }
        None => cell(name).filter(|_| !["id", "uuid", "numer"].contains(&fold(name).as_str())),
    };
    let values: BTreeMap<_, _> = needed
        .map(|field| Some((field.name.clone(), vec![from_row(&field.name)?])))
        .collect::<Option<_>>()?;
    (!values.is_empty()).then(|| (operation.id.clone(), values))
}

/// With dates and decimal commas as they are written in Poland.
fn show(value: &Value) -> String {
    match value {
        Value::Bool(true) => say("tak", "yes").into(),
        Value::Bool(false) => say("nie", "no").into(),
        Value::Number(number) => number.to_string().replace('.', say(",", ".")),
        Value::String(text) if text.as_bytes().get(4) == Some(&b'-') => {
            let zoned = text
                .parse()
                .ok()
                .map(|instant| p1_client::polish_time().to_datetime(instant));
            let format = if text.len() == 10 {
                "%d.%m.%Y"
            } else {
                "%d.%m.%Y %H:%M"
            };
            zoned
                .or_else(|| text.parse().ok())
                .map_or(text.clone(), |local| local.strftime(format).to_string())
        }
        other => plain(other),
    }
}
