//! An operation's inputs, wherever the request carries them.

use p1_client::Identifier;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{ProfileChoices, shape::Shape};
use crate::{
    Cause, Result,
    text::{self, fold},
};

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

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Place {
    Path,
    /// Several values go as one, with commas, unless they are exploded.
    Query {
        exploded: bool,
    },
    Header,
    Body(Vec<String>),
}

impl Field {
    /// `shape` is that of one value, even where the field takes several.
    pub(super) fn new(name: String, place: Place, shape: &Shape, choices: &ProfileChoices) -> Self {
        let kind = match (shape.kind.as_deref(), shape.format.as_deref()) {
            (Some("integer"), _) => FieldKind::Integer,
            (Some("number"), _) => FieldKind::Number,
            (Some("boolean"), _) => FieldKind::Boolean,
            (_, Some("date")) => FieldKind::Date,
            (_, Some("date-time")) => FieldKind::DateTime,
            _ => FieldKind::Text,
        };
        let bare = fold(&name).replace(|c: char| !c.is_alphabetic(), "");
        let is_page = kind == FieldKind::Integer
            && ["page", "pagenumber", "strona", "numerstrony", "nrstrony"]
                .iter()
                .any(|word| bare == *word || name.to_lowercase().ends_with(&format!(".{word}")));
        Self {
            label: shape.label(name.rsplit('.').next().unwrap_or_default()),
            description: shape.description.clone(),
            kind,
            required: false,
            many: false,
            choices: shape.choices.clone(),
            default: shape.default.clone(),
            patient: choices
                .patient_fields
                .get(&name)
                .copied()
                .unwrap_or_else(|| patient_part(&bare, kind, shape)),
            first_page: is_page.then(|| {
                shape
                    .default
                    .as_ref()
                    .and_then(|first| first.parse().ok())
                    .or(shape.minimum.map(|least| least as u32))
                    .unwrap_or(0)
            }),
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
        let own = patient.zip(self.patient).map(|(patient, part)| match part {
            PatientPart::Number => patient.extension().to_owned(),
            PatientPart::Root => patient.root().to_string(),
            PatientPart::Whole => patient.to_string(),
        });
        let contradicts = |own: &String| given.iter().any(|text| !["", own].contains(&text.trim()));
        if own.as_ref().is_some_and(contradicts) {
            return Err(Cause::TwoPatients {
                name: self.name.clone(),
            }
            .into());
        }
        let mut texts: Vec<&str> = own
            .as_ref()
            .map_or(given, std::slice::from_ref)
            .iter()
            .map(|text| text.trim())
            .filter(|text| !text.is_empty())
            .collect();
        texts.extend(
            self.default
                .as_deref()
                .filter(|_| texts.is_empty() && self.required),
        );
        let name = self.label.clone();
        let not_offered = !self.choices.is_empty()
            && texts
                .iter()
                .any(|text| !self.choices.iter().any(|choice| choice == text));
        match texts.len() {
            0 if self.required => Err(Cause::ParameterMissing { name }.detail(&self.name)),
            _ if not_offered => Err(Cause::ValueNotOffered {
                name,
                offered: self.choices.join(", "),
            }
            .into()),
            2.. if !self.many => Err(Cause::ValueMalformed { name }.into()),
            _ => texts
                .into_iter()
                .map(|text| {
                    self.typed(text).ok_or_else(|| match self.kind {
                        FieldKind::Date | FieldKind::DateTime => Cause::BadDate.into(),
                        _ => Cause::ValueMalformed { name: name.clone() }.into(),
                    })
                })
                .collect(),
        }
        .map_err(|error: crate::Error| error.in_field(&self.name))
    }

    fn typed(&self, text: &str) -> Option<Value> {
        Some(match self.kind {
            FieldKind::Text => text.into(),
            // A PESEL may begin with a zero.
            FieldKind::Integer | FieldKind::Number
                if self.patient.is_some() && !matches!(self.place, Place::Body(_)) =>
            {
                text.into()
            }
            FieldKind::Integer => text.parse::<i64>().ok()?.into(),
            FieldKind::Number => Value::Number(text.replace(',', ".").parse().ok()?),
            FieldKind::Boolean => text.to_lowercase().parse::<bool>().ok()?.into(),
            FieldKind::Date => text::parse_date(text).ok()?.to_string().into(),
            FieldKind::DateTime if text.parse::<jiff::Timestamp>().is_ok() => text.into(),
            FieldKind::DateTime => {
                let (day, clock) = text.split_once([' ', 'T']).unwrap_or((text, "00:00"));
                let (zone, local) = (
                    p1_client::polish_time(),
                    text::parse_date(day).ok()?.to_datetime(clock.parse().ok()?),
                );
                let instant = zone.to_timestamp(local).ok()?;
                instant
                    .display_with_offset(zone.to_offset(instant))
                    .to_string()
                    .into()
            }
        })
    }
}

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

/// By the name, in letters alone; an identifier is a whole one where its description speaks of a root or an OID.
fn patient_part(name: &str, kind: FieldKind, shape: &Shape) -> Option<PatientPart> {
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let about = fold(shape.description.as_deref().unwrap_or_default());
    match has(&["pacjent", "patient", "uslugobiorc"]) {
        _ if has(OTHER_THINGS)
            || !matches!(
                kind,
                FieldKind::Text | FieldKind::Integer | FieldKind::Number
            ) =>
        {
            None
        }
        true if has(&["root", "oid", "system"]) => Some(PatientPart::Root),
        _ if !shape.choices.is_empty() => None,
        _ if has(&["pesel"]) => Some(PatientPart::Number),
        false => None,
        true if has(&["ext", "numer", "number", "wartosc", "value"]) => Some(PatientPart::Number),
        true if !has(&["id"]) && !["pacjent", "patient"].contains(&name) => None,
        true if about.contains("root") || about.contains("oid") => Some(PatientPart::Whole),
        true => Some(PatientPart::Number),
    }
}
