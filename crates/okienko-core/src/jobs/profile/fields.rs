//! An operation's inputs, wherever the request carries them.

use jiff::Timestamp;
use okienko_text::{fold, parse_date};
use p1_client::Identifier;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{ProfileChoices, shape::Shape};
use crate::base::{Cause, Error, Field as FormField, Result};

/// The names of a field that counts pages.
const PAGE_NAMES: &[&str] = &["page", "pagenumber", "strona", "numerstrony", "nrstrony"];

/// Words that make a name someone else's number, or something else of the patient's.
const OTHER_THINGS: &[&str] = &[
    "lekarz",
    "pracownik",
    "opiekun",
    "autor",
    "wystaw",
    "upowazn",
    "pelnomocn",
    "dzieck",
    "czypesel",
    "typ",
    "rodzaj",
    "telefon",
    "phone",
    "recept",
    "skierowan",
    "dokument",
    "document",
    "zdarzen",
    "context",
    "searchtext",
];

/// One input of an operation.
#[derive(Debug, Clone, Serialize, specta::Type)]
#[serde(rename = "ProfileField")]
pub struct Field {
    /// A body's nested properties are joined with dots.
    pub name: String,
    pub label: String,
    pub description: Option<String>,
    pub kind: FieldKind,
    pub required: bool,
    /// It takes several values.
    pub many: bool,
    pub choices: Vec<String>,
    pub default: Option<String>,
    /// The patient bar fills it, so the form leaves it out.
    pub patient: Option<PatientPart>,
    /// It counts pages, starting at this number.
    pub first_page: Option<u32>,
    #[serde(skip)]
    pub(super) place: Place,
}

/// The kind of value that a field takes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum FieldKind {
    Text,
    Integer,
    Number,
    Boolean,
    Date,
    DateTime,
}

/// The part of the patient's identifier that a field takes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum PatientPart {
    /// The PESEL, or another document's number.
    Number,
    /// The OID of the register that the number is from.
    Root,
    /// `root:extension`.
    Whole,
}

/// Where a request carries a field.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Place {
    Path,
    /// Several values go as one, with commas, unless they are exploded.
    Query {
        exploded: bool,
    },
    Header,
    /// The names of the properties that lead to it.
    Body(Vec<String>),
}

impl Field {
    /// An optional field of one value. `shape` is that of one value, even where it takes several.
    pub(super) fn new(name: String, place: Place, shape: &Shape, choices: &ProfileChoices) -> Self {
        let kind = FieldKind::of(shape);
        let patient = match choices.patient_fields.get(&name) {
            Some(chosen) => *chosen,
            None => guess_patient_part(&name, kind, shape),
        };
        let first_page = if kind == FieldKind::Integer && names_a_page(&name) {
            Some(first_page(shape))
        } else {
            None
        };

        let own_name = name.rsplit('.').next().unwrap_or_default();
        Self {
            label: shape.label(own_name),
            description: shape.description.clone(),
            kind,
            required: false,
            many: false,
            choices: shape.choices.clone(),
            default: shape.default.clone(),
            patient,
            first_page,
            place,
            name,
        }
    }

    /// The values to send, typed as the schema wants them.
    pub(super) fn values(
        &self,
        patient: Option<&Identifier>,
        given: &[String],
    ) -> Result<Vec<Value>> {
        let from_patient = patient.zip(self.patient).map(|(id, part)| part.of(id));
        let mut texts: Vec<&str> = given.iter().map(|text| text.trim()).collect();
        texts.retain(|text| !text.is_empty());

        if let Some(own) = from_patient.as_deref() {
            if texts.iter().any(|text| *text != own) {
                let name = self.name.clone();
                return Err(Cause::TwoPatients { name }.into());
            }
            texts = vec![own];
        }
        if texts.is_empty() && self.required {
            texts.extend(self.default.as_deref());
        }

        self.checked_values(&texts)
            .map_err(|error| error.in_item(FormField::Parameter, &self.name))
    }

    fn checked_values(&self, texts: &[&str]) -> Result<Vec<Value>> {
        let name = self.label.clone();
        let is_offered = |text: &&str| self.choices.iter().any(|choice| choice == text);

        if texts.is_empty() && self.required {
            return Err(Cause::ParameterMissing { name }.detail(&self.name));
        }
        if !self.choices.is_empty() && !texts.iter().all(is_offered) {
            let offered = self.choices.join(", ");
            return Err(Cause::ValueNotOffered { name, offered }.into());
        }
        if texts.len() > 1 && !self.many {
            return Err(Cause::ValueMalformed { name }.into());
        }

        let mut values = Vec::new();
        for text in texts {
            values.push(self.typed(text).ok_or_else(|| self.malformed())?);
        }
        Ok(values)
    }

    fn typed(&self, text: &str) -> Option<Value> {
        // A PESEL may begin with a zero, and only JSON has to make a number of it.
        let keeps_digits = self.patient.is_some() && !matches!(self.place, Place::Body(_));

        let value = match self.kind {
            FieldKind::Text => text.into(),
            FieldKind::Integer | FieldKind::Number if keeps_digits => text.into(),
            FieldKind::Integer => text.parse::<i64>().ok()?.into(),
            FieldKind::Number => Value::Number(text.replace(',', ".").parse().ok()?),
            FieldKind::Boolean => text.to_lowercase().parse::<bool>().ok()?.into(),
            FieldKind::Date => parse_date(text)?.to_string().into(),
            FieldKind::DateTime => time_with_offset(text)?.into(),
        };
        Some(value)
    }

    fn malformed(&self) -> Error {
        match self.kind {
            FieldKind::Date | FieldKind::DateTime => Cause::BadDate.into(),
            _ => {
                let name = self.label.clone();
                Cause::ValueMalformed { name }.into()
            }
        }
    }
}

impl FieldKind {
    fn of(shape: &Shape) -> Self {
        match (shape.kind.as_deref(), shape.format.as_deref()) {
            (Some("integer"), _) => Self::Integer,
            (Some("number"), _) => Self::Number,
            (Some("boolean"), _) => Self::Boolean,
            (_, Some("date")) => Self::Date,
            (_, Some("date-time")) => Self::DateTime,
            _ => Self::Text,
        }
    }
}

impl PatientPart {
    fn of(self, patient: &Identifier) -> String {
        match self {
            Self::Number => patient.extension().to_owned(),
            Self::Root => patient.root().to_string(),
            Self::Whole => patient.to_string(),
        }
    }
}

/// A time in RFC 3339. One typed without a zone is Polish time, and a bare day is its midnight.
fn time_with_offset(text: &str) -> Option<String> {
    if text.parse::<Timestamp>().is_ok() {
        return Some(text.into());
    }

    let (day, clock) = text.split_once([' ', 'T']).unwrap_or((text, "00:00"));
    let local = parse_date(day)?.to_datetime(clock.parse().ok()?);

    let zone = p1_client::polish_time();
    let instant = zone.to_timestamp(local).ok()?;
    let offset = zone.to_offset(instant);
    Some(instant.display_with_offset(offset).to_string())
}

/// A name in lower-case letters alone, without accents.
fn letters_of(name: &str) -> String {
    fold(name).replace(|c: char| !c.is_alphabetic(), "")
}

/// Whether the whole name, or a nested property's own, is that of a page's number.
fn names_a_page(name: &str) -> bool {
    let is_page = |word: &str| PAGE_NAMES.contains(&word);
    let own_name = name.rsplit_once('.').map(|(_, own)| own.to_lowercase());

    is_page(&letters_of(name)) || own_name.as_deref().is_some_and(is_page)
}

fn first_page(shape: &Shape) -> u32 {
    let default = shape.default.as_ref().and_then(|page| page.parse().ok());
    let minimum = shape.minimum.map(|least| least as u32);

    default.or(minimum).unwrap_or(0)
}

/// Which part of the patient's identifier a field takes, judged by its name.
fn guess_patient_part(name: &str, kind: FieldKind, shape: &Shape) -> Option<PatientPart> {
    let name = letters_of(name);
    let says = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let names_patient = says(&["pacjent", "patient", "uslugobiorc"]);

    let can_hold_id = matches!(
        kind,
        FieldKind::Text | FieldKind::Integer | FieldKind::Number
    );
    if !can_hold_id || says(OTHER_THINGS) {
        return None;
    }

    // Registers may be listed as choices, but people's numbers never are.
    if names_patient && says(&["root", "oid", "system"]) {
        return Some(PatientPart::Root);
    }
    if !shape.choices.is_empty() {
        return None;
    }

    let names_number = says(&["ext", "numer", "number", "wartosc", "value"]);
    if says(&["pesel"]) || (names_patient && names_number) {
        return Some(PatientPart::Number);
    }

    let names_identifier = says(&["id"]) || name == "pacjent" || name == "patient";
    if !names_patient || !names_identifier {
        return None;
    }

    // An identifier is a whole one where its description speaks of a root or an OID.
    let description = fold(shape.description.as_deref().unwrap_or_default());
    if description.contains("root") || description.contains("oid") {
        Some(PatientPart::Whole)
    } else {
        Some(PatientPart::Number)
    }
}
