//! A parameter of a report: how the catalogue describes it, and which values it accepts.

use serde_json::{Value, json};

const PESEL_PATTERN: &str = r"^\d{4}[0-3]{1}\d{6}$";
const PESEL_LENGTH: usize = 11;

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) id: u32,
    pub(super) code: &'static str,
    pub(super) name: &'static str,
    pub(super) description: Option<&'static str>,
    pub(super) is_required: bool,
    pub(super) kind: Kind,
}

/// The control that a form shows for a parameter.
#[derive(Clone)]
pub(super) enum Kind {
    /// A note to read. It takes no value.
    Info,
    Pesel,
    Date,
    OneOf(Choices),
    ManyOf(Choices),
}

/// The values that a list offers.
#[derive(Clone)]
pub(super) struct Choices {
    pub(super) value_type: ValueType,
    pub(super) values: Vec<String>,
    pub(super) default_index: Option<usize>,
}

/// The JSON type in which a choice is sent back. The catalogue itself writes each as a string.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueType {
    String,
    Integer,
}

impl Parameter {
    pub(super) fn to_json(&self) -> Value {
        let category = match self.kind {
            Kind::Info => "INFO",
            Kind::Pesel => "INPUT",
            Kind::Date => "DATEPICKER",
            Kind::OneOf(_) => "DROPDOWN",
            Kind::ManyOf(_) => "MULTIDROPDOWN",
        };
        let choices = match &self.kind {
            Kind::OneOf(choices) | Kind::ManyOf(choices) => choices.to_json(),
            _ => Vec::new(),
        };

        let mut described = json!({
            "parametrRaportuDefinicjaId": self.id,
            "parametrNazwa": self.name,
            "parametrKod": self.code,
            "parametrOpis": self.description,
            "parametrRegex": null,
            "parametrRegexKomunikat": null,
            "parametrWymagany": self.is_required,
            "parametrKategoria": category,
            "parametryDostepneWartosci": choices,
        });
        if matches!(self.kind, Kind::Pesel) {
            described["parametrRegex"] = json!(PESEL_PATTERN);
            described["parametrRegexKomunikat"] = json!("Nieprawidłowy format numeru PESEL");
        }
        described
    }

    pub(super) fn accepts(&self, values: &[Value]) -> bool {
        match (&self.kind, values) {
            (Kind::Pesel, [Value::String(text)]) => {
                text.len() == PESEL_LENGTH && text.bytes().all(|byte| byte.is_ascii_digit())
            }
            (Kind::Date, [Value::String(_)]) => true,
            (Kind::OneOf(choices), [value]) => choices.offers(value),
            (Kind::ManyOf(choices), [_, ..]) => values.iter().all(|value| choices.offers(value)),
            _ => false,
        }
    }
}

impl Choices {
    /// Choices of which none is the default.
    pub(super) fn new(value_type: ValueType, values: &[&str]) -> Self {
        Self {
            value_type,
            values: values.iter().map(|&value| value.to_owned()).collect(),
            default_index: None,
        }
    }

    fn to_json(&self) -> Vec<Value> {
        let value_type = match self.value_type {
            ValueType::String => "STRING",
            ValueType::Integer => "INTEGER",
        };

        let mut described = Vec::new();
        for (index, value) in self.values.iter().enumerate() {
            let is_default = self.default_index == Some(index);
            described.push(json!({
                "id": index + 1,
                "typ": value_type,
                "wartosc": value,
                "domyslny": is_default,
            }));
        }
        described
    }

    fn offers(&self, value: &Value) -> bool {
        match (self.value_type, value) {
            (ValueType::String, Value::String(text)) => self.values.contains(text),
            (ValueType::Integer, Value::Number(number)) => {
                self.values.contains(&number.to_string())
            }
            _ => false,
        }
    }
}
