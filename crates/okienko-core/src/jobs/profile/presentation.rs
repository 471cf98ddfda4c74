//! A reply as labelled fields and tables. The schema gives the labels; what it leaves out is shown all the same.

use std::{
    cell::{OnceCell, RefCell},
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use base64::prelude::*;
use jiff::{Timestamp, civil::DateTime};
use okienko_text::fold;
use p1_client::patient_profile::Content;
use serde::Serialize;
use serde_json::{Map, Value};

use super::{
    description::{Description, plain},
    fields::Field,
    operations::Operation,
    shape::{Link, Shape},
};
use crate::base::{Language, messages};

/// How a PDF begins in Base64.
const PDF_START: &str = "JVBERi0";
/// The length of `2026-12-21`.
const DATE_LENGTH: usize = 10;
/// Names that could be the id of anything.
const VAGUE_NAMES: [&str; 3] = ["id", "uuid", "numer"];

/// A reply, or a part of one, ready to be shown.
#[derive(Default, Serialize, specta::Type)]
pub struct Presented {
    /// Labels and values.
    pub fields: Vec<(String, String)>,
    pub tables: Vec<PresentedTable>,
    /// Labels and PDFs in Base64.
    pub documents: Vec<(String, String)>,
}

/// A list of objects, with a column for each field that any of them has.
#[derive(Serialize, specta::Type)]
pub struct PresentedTable {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<PresentedRow>,
}

/// One object of a list.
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
    words: Words,
}

/// The catalogue's words, looked up once for all the values of a reply.
struct Words {
    yes: String,
    no: String,
    decimal_mark: String,
}

/// A schema, unfolded as far as the data has led. Every row of a table shares one.
struct Guide {
    shape: Shape,
    properties: RefCell<HashMap<String, Rc<Guide>>>,
    items: OnceCell<Box<Guide>>,
}

/// A table's column. Two properties may share a label, and each still needs a column.
#[derive(PartialEq)]
struct Column {
    label: String,
    /// How many fields of a row have had this label before.
    repeat: usize,
}

impl Presented {
    /// Presents the reply to `operation`. Its rows may link to the `offered` ones.
    pub(super) fn of(
        content: &Content,
        description: &Description,
        operation: &Operation,
        offered: &[Operation],
        language: Language,
    ) -> Self {
        let presenter = Presenter {
            description,
            operation,
            offered,
            words: Words::of(language),
        };

        let mut presented = Self::default();
        match content {
            Content::Pdf(pdf) => {
                let base64 = BASE64_STANDARD.encode(pdf);
                presented.documents.push((operation.title.clone(), base64));
            }
            Content::Json(value) => {
                // An object's properties have labels of their own.
                let label = match value {
                    Value::Object(_) => "",
                    _ => operation.title.as_str(),
                };
                let guide = Guide::new(description, operation.reply.as_ref());
                presenter.add(&mut presented, label, value, &guide);
            }
            _ => {}
        }
        presented
    }
}

impl Presenter<'_> {
    fn add(&self, into: &mut Presented, label: &str, value: &Value, guide: &Guide) {
        match value {
            Value::Null => {}
            Value::String(text) if text.starts_with(PDF_START) => {
                into.documents.push((label.into(), text.clone()));
            }
            Value::Object(fields) => self.add_object(into, label, fields, guide),
            Value::Array(items) => self.add_list(into, label, items, guide),
            scalar => into.fields.push((label.into(), self.words.show(scalar))),
        }
    }

    /// Adds the properties in the schema's order, and then those that the schema leaves out.
    fn add_object(
        &self,
        into: &mut Presented,
        label: &str,
        fields: &Map<String, Value>,
        guide: &Guide,
    ) {
        let shape = &guide.shape;
        let described = shape
            .properties
            .iter()
            .filter_map(|property| fields.get_key_value(&property.name));
        let undescribed = fields
            .iter()
            .filter(|(name, _)| shape.property(name).is_none());

        for (name, value) in described.chain(undescribed) {
            // P1's own verdict has been acted on, and says nothing to a reader.
            if name.eq_ignore_ascii_case("wynik") && value.get("major").is_some() {
                continue;
            }

            let inner = guide.property(self.description, name);
            let own_label = inner.shape.label(name);
            let whole_label = match label {
                "" => own_label,
                _ => format!("{label} · {own_label}"),
            };
            self.add(into, &whole_label, value, &inner);
        }
    }

    /// Adds scalars as one field, and anything else as a table. An empty list goes by its schema.
    fn add_list(&self, into: &mut Presented, label: &str, items: &[Value], guide: &Guide) {
        let item_guide = || guide.item(self.description);
        let is_table = match items {
            [] => !item_guide().shape.properties.is_empty(),
            _ => items.iter().any(|item| item.is_object() || item.is_array()),
        };

        if is_table {
            into.tables.push(self.table(label, items, item_guide()));
        } else {
            let texts: Vec<String> = items.iter().map(|item| self.words.show(item)).collect();
            into.fields.push((label.into(), texts.join(", ")));
        }
    }

    fn table(&self, title: &str, items: &[Value], guide: &Guide) -> PresentedTable {
        let mut columns = Vec::new();
        let mut rows = Vec::new();

        for item in items {
            let mut more = Presented::default();
            self.add(&mut more, "", item, guide);

            let fields = std::mem::take(&mut more.fields);
            rows.push(PresentedRow {
                cells: cells(fields, &mut columns),
                more,
                links: self.links(item),
            });
        }

        // A later row may have added columns.
        for row in &mut rows {
            row.cells.resize(columns.len(), String::new());
        }
        PresentedTable {
            title: title.into(),
            columns: columns.into_iter().map(|column| column.label).collect(),
            rows,
        }
    }

    /// The other operations that need something, and find all of it in this row.
    fn links(&self, row: &Value) -> Vec<(String, BTreeMap<String, Vec<String>>)> {
        let mut links = Vec::new();

        for target in self.offered {
            if target.id != self.operation.id
                && let Some(values) = self.values_for(target, row)
                && !values.is_empty()
            {
                links.push((target.id.clone(), values));
            }
        }
        links
    }

    /// The row's value for each field that the user would have to fill, if it has them all.
    fn values_for(&self, target: &Operation, row: &Value) -> Option<BTreeMap<String, Vec<String>>> {
        let mut values = BTreeMap::new();

        for field in target.fields.iter().filter(|field| must_be_typed(field)) {
            let value = self.value_for(target, &field.name, row)?;
            values.insert(field.name.clone(), vec![value]);
        }
        Some(values)
    }

    /// A field as vague as `id` is filled only for an operation that lies under the row's own.
    fn value_for(&self, target: &Operation, name: &str, row: &Value) -> Option<String> {
        match target.path.strip_prefix(&self.operation.path) {
            Some(rest) if rest.starts_with(&format!("/{{{name}}}")) => {
                property(row, name).or_else(|| property(row, "id"))
            }
            None if VAGUE_NAMES.contains(&fold(name).as_str()) => None,
            _ => property(row, name),
        }
    }
}

impl Words {
    fn of(language: Language) -> Self {
        Self {
            yes: language.text(messages::profile_yes()),
            no: language.text(messages::profile_no()),
            decimal_mark: language.text(messages::profile_decimal_mark()),
        }
    }

    /// A scalar as it is read in this language, with dates as they are written in Poland.
    fn show(&self, value: &Value) -> String {
        match value {
            Value::Bool(true) => self.yes.clone(),
            Value::Bool(false) => self.no.clone(),
            Value::Number(number) => number.to_string().replace('.', &self.decimal_mark),
            Value::String(text) => as_polish_time(text).unwrap_or_else(|| text.clone()),
            other => plain(other),
        }
    }
}

impl Guide {
    fn new(description: &Description, link: Option<&Link>) -> Self {
        Self {
            shape: description.shape(link),
            properties: RefCell::default(),
            items: OnceCell::new(),
        }
    }

    fn property(&self, description: &Description, name: &str) -> Rc<Self> {
        let unfold = || Rc::new(Self::new(description, self.shape.property(name)));

        let mut unfolded = self.properties.borrow_mut();
        Rc::clone(unfolded.entry(name.into()).or_insert_with(unfold))
    }

    fn item(&self, description: &Description) -> &Self {
        let unfold = || Box::new(Self::new(description, self.shape.items.as_ref()));

        self.items.get_or_init(unfold)
    }
}

/// Puts each of a row's fields under its column, adding the columns that are new.
fn cells(fields: Vec<(String, String)>, columns: &mut Vec<Column>) -> Vec<String> {
    let mut cells = vec![String::new(); columns.len()];
    let mut repeats: BTreeMap<String, usize> = BTreeMap::new();

    for (label, text) in fields {
        let repeat = repeats.entry(label.clone()).or_default();
        let column = Column {
            label,
            repeat: *repeat,
        };
        *repeat += 1;

        match columns.iter().position(|known| *known == column) {
            Some(position) => cells[position] = text,
            None => {
                columns.push(column);
                cells.push(text);
            }
        }
    }
    cells
}

fn must_be_typed(field: &Field) -> bool {
    let fills_itself =
        field.patient.is_some() || field.default.is_some() || field.first_page.is_some();

    field.required && !fills_itself
}

/// A row's scalar of this name, whatever its letter case and accents, unless it is empty.
fn property(row: &Value, name: &str) -> Option<String> {
    let name = fold(name);

    row.as_object()?
        .iter()
        .filter(|(key, _)| fold(key) == name)
        .map(|(_, value)| plain(value))
        .find(|text| !text.is_empty())
}

/// An ISO date or time as `21.12.2026` or `21.12.2026 14:05`. One with a zone becomes Polish time.
fn as_polish_time(text: &str) -> Option<String> {
    // Without its dashes, a date could be any number.
    if text.as_bytes().get(4) != Some(&b'-') {
        return None;
    }

    let local: DateTime = match text.parse::<Timestamp>() {
        Ok(instant) => p1_client::polish_time().to_datetime(instant),
        Err(_) => text.parse().ok()?,
    };
    let format = match text.len() {
        DATE_LENGTH => "%d.%m.%Y",
        _ => "%d.%m.%Y %H:%M",
    };
    Some(local.strftime(format).to_string())
}
