//! Domain types as ebRIM objects, and those objects as XML.

use super::{
    Author, Availability, Code, DocumentEntry, Slot,
    ebrim::Object,
    hl7::{dtm, escape},
    query::slot,
    scheme,
};
use crate::{
    ErrorKind,
    error::Result,
    xml::{Element, element},
};

/// The longest slot value that ebRIM allows.
const LONGEST_VALUE: usize = 256;
const LONGEST_NAME: usize = 1024;

pub(super) fn new_id() -> String {
    uuid::Uuid::new_v4().urn().to_string()
}

impl Object {
    pub(super) fn of_entry(entry: &DocumentEntry) -> Self {
        let mut object = Self {
            id: Some(entry.id.clone()),
            mime_type: entry.mime_type.clone(),
            name: entry.title.clone(),
            description: entry.comments.clone(),
            slots: entry.other_slots.clone(),
            ..Self::default()
        };
        object.set("creationTime", entry.created.as_deref().map(dtm));
        object.set("serviceStartTime", entry.service_start.as_deref().map(dtm));
        object.set("serviceStopTime", entry.service_stop.as_deref().map(dtm));
        object.set("languageCode", entry.language.clone());
        object.set("repositoryUniqueId", entry.repository.clone());
        object.set_availability(entry.availability);
        object.set("size", entry.size.map(|size| size.to_string()));
        object.set("hash", entry.hash.clone());
        object.set("URI", entry.uri.clone());
        object.set(
            "sourcePatientId",
            entry.source_patient.as_ref().map(|id| id.to_cx()),
        );
        object.set("sourcePatientInfo", entry.source_patient_info.clone());
        object.set(
            "legalAuthenticator",
            entry
                .legal_authenticator
                .as_ref()
                .map(|person| person.to_xcn()),
        );
        object.set(
            scheme::MEDICAL_EVENT,
            entry
                .medical_event
                .as_ref()
                .map(|id| format!("{}^urn:ihe:iti:xds:2015:encounterId", id.to_cx())),
        );
        object.parts.extend(
            entry
                .authors
                .iter()
                .map(|author| Self::of_author(scheme::AUTHOR, author)),
        );
        object.set_codes(scheme::CLASS, &entry.class);
        object.set_codes(scheme::TYPE, &entry.document_type);
        object.set_codes(scheme::CONFIDENTIALITY, &entry.confidentiality);
        object.set_codes(scheme::FORMAT, &entry.format);
        object.set_codes(scheme::FACILITY_TYPE, &entry.facility_type);
        object.set_codes(scheme::PRACTICE_SETTING, &entry.practice_setting);
        object.set_codes(scheme::EVENT, &entry.events);
        object.identify(
            scheme::PATIENT_ID,
            "XDSDocumentEntry.patientId",
            entry
                .patient
                .as_ref()
                .map(|id| id.to_cx())
                .unwrap_or_default(),
        );
        object.identify(
            scheme::UNIQUE_ID,
            "XDSDocumentEntry.uniqueId",
            entry.unique_id.clone(),
        );
        object
    }

    pub(super) fn of_author(scheme: &str, author: &Author) -> Self {
        let mut object = Self {
            scheme: scheme.into(),
            ..Self::default()
        };
        object.set(
            "authorPerson",
            author.person.as_ref().map(|person| person.to_xcn()),
        );
        object.set(
            "authorInstitution",
            author
                .institutions
                .iter()
                .map(|institution| institution.to_xon()),
        );
        object.set("authorRole", author.roles.iter().map(|role| escape(role)));
        object.set(
            "authorSpecialty",
            author.specialties.iter().map(|specialty| escape(specialty)),
        );
        object
    }

    /// No values remove the slot.
    pub(super) fn set(&mut self, name: &str, values: impl IntoIterator<Item = String>) {
        self.take(name);
        let values: Vec<String> = values.into_iter().collect();
        self.slots.extend((!values.is_empty()).then(|| Slot {
            name: name.into(),
            values,
        }));
    }

    pub(super) fn set_availability(&mut self, availability: Availability) {
        self.set("documentAvailability", [availability.urn()]);
    }

    pub(super) fn set_codes<'a>(
        &mut self,
        scheme: &str,
        codes: impl IntoIterator<Item = &'a Code>,
    ) {
        self.parts
            .retain(|part| !part.scheme.eq_ignore_ascii_case(scheme));
        for code in codes {
            let mut part = Self {
                scheme: scheme.into(),
                value: Some(code.code.clone()),
                name: code.name.clone(),
                ..Self::default()
            };
            part.set("codingScheme", code.scheme.clone());
            self.parts.push(part);
        }
    }

    pub(super) fn identify(&mut self, scheme: &str, name: &str, value: String) {
        self.parts.push(Self {
            scheme: scheme.into(),
            name: Some(name.into()),
            value: Some(value),
            is_identifier: true,
            ..Self::default()
        });
    }

    /// Its parts get new ids, as every object of a submission must.
    pub(super) fn to_element(&self, name: &str) -> Result<Element> {
        let id = self.id.as_deref().unwrap_or_default();
        let mut parts: Vec<&Self> = self.parts.iter().collect();
        parts.sort_by_key(|part| part.is_identifier);
        let part = |part: &Self| {
            let (kind, attributes) = match part.is_identifier {
                true => (
                    "rim:ExternalIdentifier",
                    ["identificationScheme", "registryObject", "value"],
                ),
                false => (
                    "rim:Classification",
                    [
                        "classificationScheme",
                        "classifiedObject",
                        "nodeRepresentation",
                    ],
                ),
            };
            let values = [
                part.scheme.as_str(),
                id,
                part.value.as_deref().unwrap_or_default(),
            ];
            part.fill(attributes.into_iter().zip(values).fold(
                element(kind).attribute("id", &new_id()),
                |all, (name, value)| all.attribute(name, value),
            ))
        };
        let optional = [("lid", &self.logical_id), ("mimeType", &self.mime_type)]
            .into_iter()
            .filter_map(|(name, value)| Some((name, value.as_ref()?)));
        let whole = self.fill(
            optional.fold(element(name).attribute("id", id), |all, (name, value)| {
                all.attribute(name, value)
            }),
        )?;
        Ok(whole.children(
            parts
                .into_iter()
                .filter(|part| !part.scheme.is_empty())
                .map(part)
                .collect::<Result<Vec<_>>>()?,
        ))
    }

    fn fill(&self, holder: Element) -> Result<Element> {
        let is_long = |text: &String, most| text.chars().count() > most;
        let long_slot = self
            .slots
            .iter()
            .find(|slot| {
                slot.values
                    .iter()
                    .any(|value| is_long(value, LONGEST_VALUE))
            })
            .map(|slot| slot.name.as_str());
        let long_text = [
            ("Name", &self.name, LONGEST_NAME),
            ("Description", &self.description, LONGEST_NAME),
            ("value", &self.value, LONGEST_VALUE),
        ];
        if let Some(field) = long_slot.or(long_text
            .iter()
            .find(|(_, text, most)| text.as_ref().is_some_and(|text| is_long(text, *most)))
            .map(|found| found.0))
        {
            return Err(ErrorKind::ValueTooLong {
                field: field.into(),
            }
            .into());
        }
        let text = |(name, text): (&str, &Option<String>)| {
            Some(
                element(name)
                    .child(element("rim:LocalizedString").attribute("value", text.as_ref()?)),
            )
        };
        Ok(holder
            .children(self.slots.iter().map(|item| slot(&item.name, &item.values)))
            .children(
                [
                    ("rim:Name", &self.name),
                    ("rim:Description", &self.description),
                ]
                .into_iter()
                .filter_map(text),
            ))
    }
}

impl Availability {
    pub(super) fn urn(self) -> String {
        format!(
            "urn:ihe:iti:2010:DocumentAvailability:{}",
            if self == Self::Online {
                "Online"
            } else {
                "Offline"
            }
        )
    }
}
