//! What a CDA header says of a document's index.

use p1_cda::{Document, Id, PartyRole};
use p1_client::{
    Identifier,
    xds::{DocumentEntry, Person, QualifiedId},
};

use super::{IndexForm, RelatedDocument};
use crate::edm::registers::{is_national, professional_id};

const CDA_FORMAT: &str = "urn:extPL:pl-cda";

impl IndexForm {
    /// Whatever the header lacks stays as it was, except who wrote it and where.
    pub(super) fn fill_from(&mut self, document: &Document) {
        let text = |value: &Option<String>| value.clone().unwrap_or_default();
        let code = |code: &Option<p1_cda::Code>| {
            code.as_ref()
                .and_then(|code| code.code.clone())
                .unwrap_or_default()
        };
        let joined = |id: &Id, between| {
            id.extension.as_ref().map_or(id.root.clone(), |extension| {
                format!("{}{between}{extension}", id.root)
            })
        };
        let patient = &document.patient;
        let national = patient
            .ids
            .iter()
            .filter(|id| is_national(&id.root))
            .max_by_key(|id| id.root.ends_with(".1.1.616"));
        // An analyser may be named ahead of the person who answers for the result.
        let author = document
            .parties
            .iter()
            .filter(|party| party.role == PartyRole::Author)
            .min_by_key(|party| !party.ids.iter().any(|id| is_national(&id.root)))
            .cloned()
            .unwrap_or_default();
        let ids = || {
            author
                .organizations
                .iter()
                .flat_map(|unit| unit.ids.iter().map(move |id| (unit, id)))
        };
        let is_provider = |id: &Id| {
            joined(id, ":")
                .parse()
                .is_ok_and(|id: Identifier| id.provider_kind().is_some())
        };
        let institution = ids()
            .find(|(_, id)| is_provider(id))
            .or_else(|| ids().find(|(_, id)| id.root.ends_with(".4424.2.6")))
            .or_else(|| ids().next());
        let period = document
            .encounter
            .iter()
            .map(|stay| (&stay.start, &stay.end))
            .chain(
                document
                    .services
                    .iter()
                    .map(|event| (&event.start, &event.end)),
            )
            .next();
        let specialty = author
            .organizations
            .iter()
            .find_map(|unit| unit.specialty.as_ref()?.code.clone());
        let related = document
            .related
            .iter()
            .find_map(|related| match related.kind.as_str() {
                "RPLC" => Some(RelatedDocument::Replaces(joined(&related.id, "^"))),
                "APND" => Some(RelatedDocument::Appends(joined(&related.id, "^"))),
                _ => None,
            });
        *self = Self {
            unique_id: document
                .id
                .as_ref()
                .map(|id| joined(id, "^"))
                .unwrap_or_default(),
            title: text(&document.title),
            created: text(&document.created),
            class: code(&document.class),
            document_type: code(&document.document_type),
            confidentiality: text(&document.confidentiality),
            format: CDA_FORMAT.into(),
            mime_type: "text/xml".into(),
            language: document.language.clone().unwrap_or(self.language.clone()),
            patient: national
                .map(|id| {
                    if id.root.ends_with(".1.1.616") {
                        text(&id.extension)
                    } else {
                        joined(id, ":")
                    }
                })
                .unwrap_or_default(),
            local_patient_id: patient
                .ids
                .iter()
                .find(|id| !is_national(&id.root) && id.extension.is_some())
                .map(|id| joined(id, ":"))
                .unwrap_or_default(),
            patient_given_names: text(&patient.given_names),
            patient_family_name: text(&patient.family_name),
            patient_born: text(&patient.born).get(..10).unwrap_or_default().into(),
            patient_sex: text(&patient.sex),
            patient_city: text(&patient.city),
            author_id: professional_id(&author)
                .map(|id| joined(id, ":"))
                .unwrap_or_default(),
            author_prefix: text(&author.prefix),
            author_given_names: text(&author.given_names),
            author_family_name: text(&author.family_name),
            author_role: author
                .function
                .as_ref()
                .and_then(|function| function.name.clone().or(function.code.clone()))
                .unwrap_or_default(),
            institution_id: institution
                .map(|(_, id)| joined(id, ":"))
                .unwrap_or_default(),
            institution_name: institution
                .and_then(|(unit, _)| unit.name.clone())
                .or_else(|| {
                    author
                        .organizations
                        .iter()
                        .find_map(|unit| unit.name.clone())
                })
                .unwrap_or_default(),
            facility_type: specialty.unwrap_or(self.facility_type.clone()),
            service_start: period.map(|period| text(period.0)).unwrap_or_default(),
            service_stop: period.map(|period| text(period.1)).unwrap_or_default(),
            related,
            ..self.clone()
        };
    }
}

/// Adds what the form has no field for: who authenticated it, and the names of codes that were left as they were.
pub(super) fn complete(entry: &mut DocumentEntry, document: &Document) {
    let authenticator = document
        .parties
        .iter()
        .find(|party| party.role == PartyRole::LegalAuthenticator);
    entry.legal_authenticator = authenticator.and_then(|party| {
        let (id, mut person) = (professional_id(party)?, Person::default());
        person.id = Some(QualifiedId::new(&id.root, id.extension.as_ref()?));
        [person.prefix, person.given_names, person.family_name] =
            [&party.prefix, &party.given_names, &party.family_name].map(Clone::clone);
        Some(person)
    });
    let specialties = document
        .parties
        .iter()
        .flat_map(|party| &party.organizations)
        .filter_map(|unit| unit.specialty.as_ref());
    let named: Vec<_> = document
        .class
        .iter()
        .chain(&document.document_type)
        .chain(specialties)
        .collect();
    let codes = [
        &mut entry.class,
        &mut entry.document_type,
        &mut entry.facility_type,
    ]
    .into_iter()
    .flatten();
    for code in codes.filter(|code| code.name.as_ref() == Some(&code.code)) {
        let name = named
            .iter()
            .filter(|stated| stated.code.as_ref() == Some(&code.code))
            .find_map(|stated| stated.name.clone());
        code.name = name.or(code.name.take());
    }
}
