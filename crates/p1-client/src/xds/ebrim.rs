//! The generic registry object of ebRIM, which stands between the XML and the domain types.

use super::Slot;

/// An entry, a folder, an association, a classification or an external identifier.
#[derive(Debug, Clone, PartialEq, Default)]
pub(super) struct Object {
    /// Whether it is an external identifier. Any other part is a classification.
    pub(super) is_identifier: bool,
    pub(super) id: Option<String>,
    pub(super) logical_id: Option<String>,
    pub(super) status: Option<String>,
    pub(super) home: Option<String>,
    pub(super) mime_type: Option<String>,
    /// The classification scheme, identification scheme or association type.
    pub(super) scheme: String,
    /// The code of a classification or the value of an identifier.
    pub(super) value: Option<String>,
    /// The id of the object from which an association leads.
    pub(super) source: Option<String>,
    /// The id of the object to which an association leads.
    pub(super) target: Option<String>,
    pub(super) name: Option<String>,
    pub(super) description: Option<String>,
    pub(super) version: Option<String>,
    pub(super) slots: Vec<Slot>,
    /// Classifications and external identifiers.
    pub(super) parts: Vec<Object>,
}

/// A fresh id for an object, as a UUID URN.
pub(super) fn new_id() -> String {
    uuid::Uuid::new_v4().urn().to_string()
}

impl Object {
    /// Removes a slot and returns its values, so that what remains is what we do not understand.
    pub(super) fn take_slot(&mut self, name: &str) -> Vec<String> {
        match self.slots.iter().position(|slot| slot.name == name) {
            Some(index) => self.slots.remove(index).values,
            None => Vec::new(),
        }
    }

    /// Removes a slot and returns the first of its values that is not empty.
    pub(super) fn take_value(&mut self, name: &str) -> Option<String> {
        self.take_slot(name)
            .into_iter()
            .find(|value| !value.is_empty())
    }

    /// Parses a slot's first value. The slot is removed only if that loses nothing.
    pub(super) fn take_parsed<T>(
        &mut self,
        name: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let slot = self.slots.iter().find(|slot| slot.name == name)?;
        let value = parse(slot.values.first()?)?;

        if slot.values.len() == 1 {
            self.take_slot(name);
        }
        Some(value)
    }

    /// Replaces a slot, which then comes last. With no values, the slot is only removed.
    pub(super) fn set_slot(&mut self, name: &str, values: impl IntoIterator<Item = String>) {
        self.take_slot(name);

        let values = Vec::from_iter(values);
        if !values.is_empty() {
            self.slots.push(Slot {
                name: name.into(),
                values,
            });
        }
    }

    /// Adds an external identifier.
    pub(super) fn add_identifier(&mut self, scheme: &str, name: &str, value: String) {
        self.parts.push(Self {
            is_identifier: true,
            scheme: scheme.into(),
            name: Some(name.into()),
            value: Some(value),
            ..Self::default()
        });
    }
}
