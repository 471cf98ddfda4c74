//! From domain types to ebRIM objects, and from those objects to XML.

use super::{
    Author, Availability, Code, DocumentEntry, Institution, Person, QualifiedId,
    ebrim::{Object, new_id},
    hl7::{dtm, escape},
    scheme,
};
use crate::{
    ErrorKind,
    error::Result,
    xml::{Element, element},
};

/// The most characters that ebRIM allows in a slot's value, a code or an identifier.
const MAX_VALUE_LENGTH: usize = 256;
/// The most characters that ebRIM allows in a name or a description.
const MAX_TEXT_LENGTH: usize = 1024;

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

        object.set_entry_slots(entry);
        object.set_entry_classifications(entry);

        let patient = entry
            .patient
            .as_ref()
            .map(QualifiedId::to_cx)
            .unwrap_or_default();
        let unique_id = entry.unique_id.clone();
        object.add_identifier(scheme::PATIENT_ID, "XDSDocumentEntry.patientId", patient);
        object.add_identifier(scheme::UNIQUE_ID, "XDSDocumentEntry.uniqueId", unique_id);
        object
    }

    /// An author's classification, whose `scheme` says whether it is an entry's or a set's.
    pub(super) fn of_author(scheme: &str, author: &Author) -> Self {
        let person = author.person.as_ref().map(Person::to_xcn);
        let institutions = author.institutions.iter().map(Institution::to_xon);
        let roles = author.roles.iter().map(|role| escape(role));
        let specialties = author.specialties.iter().map(|specialty| escape(specialty));

        let mut object = Self {
            scheme: scheme.into(),
            ..Self::default()
        };
        object.set_slot("authorPerson", person);
        object.set_slot("authorInstitution", institutions);
        object.set_slot("authorRole", roles);
        object.set_slot("authorSpecialty", specialties);
        object
    }

    pub(super) fn set_availability(&mut self, availability: Availability) {
        let urn = match availability {
            Availability::Online => "urn:ihe:iti:2010:DocumentAvailability:Online",
            Availability::Offline => "urn:ihe:iti:2010:DocumentAvailability:Offline",
        };
        self.set_slot(scheme::AVAILABILITY, [urn.to_owned()]);
    }

    /// Replaces the classifications in a scheme with one for each code.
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
            part.set_slot("codingScheme", code.scheme.clone());
            self.parts.push(part);
        }
    }

    /// The object as an element called `name`, unless one of its texts is too long.
    pub(super) fn to_element(&self, name: &str) -> Result<Element> {
        let id = self.id.as_deref().unwrap_or_default();
        let mut xml = element(name).attribute("id", id);
        if let Some(logical_id) = &self.logical_id {
            xml = xml.attribute("lid", logical_id);
        }
        if let Some(mime_type) = &self.mime_type {
            xml = xml.attribute("mimeType", mime_type);
        }
        xml = xml.children(self.slots_and_texts()?);

        // The schema wants the classifications before the identifiers.
        let mut parts: Vec<&Self> = self
            .parts
            .iter()
            .filter(|part| !part.scheme.is_empty())
            .collect();
        parts.sort_by_key(|part| part.is_identifier);
        for part in parts {
            xml = xml.child(part.to_part_element(id)?);
        }
        Ok(xml)
    }

    fn set_entry_slots(&mut self, entry: &DocumentEntry) {
        let source_patient = entry.source_patient.as_ref().map(QualifiedId::to_cx);
        let legal_authenticator = entry.legal_authenticator.as_ref().map(Person::to_xcn);
        let medical_event = entry
            .medical_event
            .as_ref()
            .map(|id| format!("{}^urn:ihe:iti:xds:2015:encounterId", id.to_cx()));

        self.set_slot("creationTime", entry.created.as_deref().map(dtm));
        self.set_slot("serviceStartTime", entry.service_start.as_deref().map(dtm));
        self.set_slot("serviceStopTime", entry.service_stop.as_deref().map(dtm));
        self.set_slot("languageCode", entry.language.clone());
        self.set_slot("repositoryUniqueId", entry.repository.clone());
        self.set_availability(entry.availability);
        self.set_slot("size", entry.size.map(|size| size.to_string()));
        self.set_slot("hash", entry.hash.clone());
        self.set_slot("URI", entry.uri.clone());
        self.set_slot("sourcePatientId", source_patient);
        self.set_slot("sourcePatientInfo", entry.source_patient_info.clone());
        self.set_slot("legalAuthenticator", legal_authenticator);
        self.set_slot(scheme::MEDICAL_EVENT, medical_event);
    }

    fn set_entry_classifications(&mut self, entry: &DocumentEntry) {
        for author in &entry.authors {
            self.parts.push(Self::of_author(scheme::AUTHOR, author));
        }

        self.set_codes(scheme::CLASS, &entry.class);
        self.set_codes(scheme::TYPE, &entry.document_type);
        self.set_codes(scheme::CONFIDENTIALITY, &entry.confidentiality);
        self.set_codes(scheme::FORMAT, &entry.format);
        self.set_codes(scheme::FACILITY_TYPE, &entry.facility_type);
        self.set_codes(scheme::PRACTICE_SETTING, &entry.practice_setting);
        self.set_codes(scheme::EVENT, &entry.events);
    }

    /// A part gets a new id each time it is written, as every object of a submission must.
    fn to_part_element(&self, owner_id: &str) -> Result<Element> {
        let value = self.value.as_deref().unwrap_or_default();
        let xml = if self.is_identifier {
            element("rim:ExternalIdentifier")
                .attribute("id", &new_id())
                .attribute("identificationScheme", &self.scheme)
                .attribute("registryObject", owner_id)
                .attribute("value", value)
        } else {
            element("rim:Classification")
                .attribute("id", &new_id())
                .attribute("classificationScheme", &self.scheme)
                .attribute("classifiedObject", owner_id)
                .attribute("nodeRepresentation", value)
        };

        Ok(xml.children(self.slots_and_texts()?))
    }

    /// The children with which every object starts: its slots, its name and its description.
    fn slots_and_texts(&self) -> Result<Vec<Element>> {
        self.check_lengths()?;

        let mut children = Vec::new();
        for slot in &self.slots {
            children.push(slot_element(&slot.name, &slot.values));
        }
        if let Some(name) = &self.name {
            children.push(text_element("rim:Name", name));
        }
        if let Some(description) = &self.description {
            children.push(text_element("rim:Description", description));
        }
        Ok(children)
    }

    fn check_lengths(&self) -> Result<()> {
        for slot in &self.slots {
            for value in &slot.values {
                check_length(&slot.name, Some(value), MAX_VALUE_LENGTH)?;
            }
        }

        check_length("Name", self.name.as_deref(), MAX_TEXT_LENGTH)?;
        check_length("Description", self.description.as_deref(), MAX_TEXT_LENGTH)?;
        check_length("value", self.value.as_deref(), MAX_VALUE_LENGTH)
    }
}

pub(super) fn slot_element(
    name: &str,
    values: impl IntoIterator<Item = impl AsRef<str>>,
) -> Element {
    let values = values
        .into_iter()
        .map(|value| element("rim:Value").text(value.as_ref()));

    element("rim:Slot")
        .attribute("name", name)
        .child(element("rim:ValueList").children(values))
}

/// The request that carries any write to the registry.
pub(super) fn submit_objects_request(objects: Vec<Element>) -> Element {
    element("lcm:SubmitObjectsRequest")
        .attribute("xmlns:lcm", scheme::LCM)
        .attribute("xmlns:rim", scheme::RIM)
        .child(element("rim:RegistryObjectList").children(objects))
}

fn text_element(name: &str, text: &str) -> Element {
    element(name).child(element("rim:LocalizedString").attribute("value", text))
}

fn check_length(field: &str, text: Option<&str>, max_length: usize) -> Result<()> {
    if text.is_some_and(|text| text.chars().count() > max_length) {
        let field = field.into();
        return Err(ErrorKind::ValueTooLong { field }.into());
    }
    Ok(())
}
