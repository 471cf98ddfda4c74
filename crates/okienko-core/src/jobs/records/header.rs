//! What a CDA header says of a document's index.

use p1_cda::{Document, Id, Organization, Party, PartyRole, Patient};
use p1_client::{
    Identifier,
    xds::{DocumentEntry, Person, QualifiedId},
};

use super::{IndexForm, RelatedDocument};
use crate::jobs::registers::{is_national, professional_id};

const CDA_FORMAT: &str = "urn:extPL:pl-cda";
/// How the OID of the PESEL register ends.
const PESEL_ARCS: &str = ".1.1.616";
/// How the OID of the register of pharmacies ends.
const PHARMACY_ARCS: &str = ".4424.2.6";
/// The length of `2026-12-21`.
const DATE_LENGTH: usize = 10;

/// An organisation, with the one of its ids that the index names it by.
#[derive(Clone, Copy)]
struct Institution<'a> {
    unit: &'a Organization,
    id: &'a Id,
}

impl IndexForm {
    /// Fills the form from a header. What the header lacks is left empty, so that the user and
    /// their clinic do not pass for its author; only the language and the kind of facility stay.
    pub(super) fn fill_from(&mut self, document: &Document) {
        self.unique_id = document.id.as_ref().map(unique_id).unwrap_or_default();
        self.title = text(&document.title);
        self.created = text(&document.created);
        self.class = code(&document.class);
        self.document_type = code(&document.document_type);
        self.confidentiality = text(&document.confidentiality);
        self.format = CDA_FORMAT.into();
        self.mime_type = "text/xml".into();
        self.related = related_document(document);
        if let Some(language) = &document.language {
            self.language = language.clone();
        }

        let author = main_author(document).cloned().unwrap_or_default();
        self.fill_patient(&document.patient);
        self.fill_author(&author);
        self.fill_institution(&author.organizations);
        self.fill_service_period(document);
    }

    fn fill_patient(&mut self, patient: &Patient) {
        let ids = || patient.ids.iter();

        let national = ids()
            .filter(|id| is_national(&id.root))
            .max_by_key(|id| is_pesel(id));
        self.patient = match national {
            Some(id) if is_pesel(id) => text(&id.extension),
            Some(id) => whole_id(id),
            None => String::new(),
        };

        let local = ids().find(|id| !is_national(&id.root) && id.extension.is_some());
        self.local_patient_id = local.map(whole_id).unwrap_or_default();

        let born = text(&patient.born);
        self.patient_given_names = text(&patient.given_names);
        self.patient_family_name = text(&patient.family_name);
        self.patient_born = born.get(..DATE_LENGTH).unwrap_or_default().into();
        self.patient_sex = text(&patient.sex);
        self.patient_city = text(&patient.city);
    }

    fn fill_author(&mut self, author: &Party) {
        self.author_id = professional_id(author).map(whole_id).unwrap_or_default();
        self.author_prefix = text(&author.prefix);
        self.author_given_names = text(&author.given_names);
        self.author_family_name = text(&author.family_name);

        let function = author.function.clone();
        let role = function.and_then(|function| function.name.or(function.code));
        self.author_role = role.unwrap_or_default();
    }

    /// `units` are the author's workplace and the wholes that it is a part of.
    fn fill_institution(&mut self, units: &[Organization]) {
        let institution = main_institution(units);
        let id = institution.map(|institution| whole_id(institution.id));
        self.institution_id = id.unwrap_or_default();

        let own_name = institution.and_then(|institution| institution.unit.name.clone());
        let any_name = || units.iter().find_map(|unit| unit.name.clone());
        self.institution_name = own_name.or_else(any_name).unwrap_or_default();

        let specialty = |unit: &Organization| unit.specialty.as_ref()?.code.clone();
        if let Some(specialty) = units.iter().find_map(specialty) {
            self.facility_type = specialty;
        }
    }

    /// The visit's or stay's period, or else the first service's.
    fn fill_service_period(&mut self, document: &Document) {
        if let Some(stay) = &document.encounter {
            self.service_start = text(&stay.start);
            self.service_stop = text(&stay.end);
        } else if let Some(service) = document.services.first() {
            self.service_start = text(&service.start);
            self.service_stop = text(&service.end);
        } else {
            self.service_start.clear();
            self.service_stop.clear();
        }
    }
}

/// Adds what the form has no field for: who authenticated the document, and the names of codes
/// that were left as they were.
pub(super) fn complete(entry: &mut DocumentEntry, document: &Document) {
    entry.legal_authenticator = legal_authenticator(document);

    let codes = [
        &mut entry.class,
        &mut entry.document_type,
        &mut entry.facility_type,
    ];
    for code in codes.into_iter().flatten() {
        let is_unnamed = code.name.as_ref() == Some(&code.code);
        if is_unnamed && let Some(name) = stated_name(document, &code.code) {
            code.name = Some(name);
        }
    }
}

fn legal_authenticator(document: &Document) -> Option<Person> {
    let mut parties = document.parties.iter();
    let party = parties.find(|party| party.role == PartyRole::LegalAuthenticator)?;
    let id = professional_id(party)?;

    let mut person = Person::default();
    person.id = Some(QualifiedId::new(&id.root, id.extension.as_ref()?));
    person.prefix = party.prefix.clone();
    person.given_names = party.given_names.clone();
    person.family_name = party.family_name.clone();
    Some(person)
}

/// The name that a header gives to a class, a type or a specialty.
fn stated_name(document: &Document, code: &str) -> Option<String> {
    let specialties = document
        .parties
        .iter()
        .flat_map(|party| &party.organizations)
        .filter_map(|unit| unit.specialty.as_ref());
    let kinds = document.class.iter().chain(&document.document_type);

    kinds
        .chain(specialties)
        .filter(|stated| stated.code.as_deref() == Some(code))
        .find_map(|stated| stated.name.clone())
}

/// The first author with a national id, or else the first: an analyser may be named ahead of the
/// person who answers for the result.
fn main_author(document: &Document) -> Option<&Party> {
    let authors = || {
        let parties = document.parties.iter();
        parties.filter(|party| party.role == PartyRole::Author)
    };

    authors()
        .find(|author| author.ids.iter().any(|id| is_national(&id.root)))
        .or_else(|| authors().next())
}

/// The first registered provider, or else the first pharmacy, or else the first with any id.
fn main_institution(units: &[Organization]) -> Option<Institution<'_>> {
    let mut all = Vec::new();
    for unit in units {
        for id in &unit.ids {
            all.push(Institution { unit, id });
        }
    }

    let provider = all.iter().find(|found| is_provider(found.id));
    let pharmacy = all.iter().find(|found| is_pharmacy(found.id));
    provider.or(pharmacy).or(all.first()).copied()
}

fn related_document(document: &Document) -> Option<RelatedDocument> {
    for related in &document.related {
        match related.kind.as_str() {
            "RPLC" => return Some(RelatedDocument::Replaces(unique_id(&related.id))),
            "APND" => return Some(RelatedDocument::Appends(unique_id(&related.id))),
            _ => {}
        }
    }
    None
}

fn is_pesel(id: &Id) -> bool {
    id.root.ends_with(PESEL_ARCS)
}

fn is_pharmacy(id: &Id) -> bool {
    id.root.ends_with(PHARMACY_ARCS)
}

fn is_provider(id: &Id) -> bool {
    let parsed = whole_id(id).parse::<Identifier>();
    parsed.is_ok_and(|id| id.provider_kind().is_some())
}

/// A document's id as the form takes it.
fn unique_id(id: &Id) -> String {
    spell(id, '^')
}

/// A person's or an organisation's id as the form takes it.
fn whole_id(id: &Id) -> String {
    spell(id, ':')
}

fn spell(id: &Id, separator: char) -> String {
    match &id.extension {
        Some(extension) => format!("{}{separator}{extension}", id.root),
        None => id.root.clone(),
    }
}

fn text(value: &Option<String>) -> String {
    value.clone().unwrap_or_default()
}

fn code(stated: &Option<p1_cda::Code>) -> String {
    match stated {
        Some(stated) => text(&stated.code),
        None => String::new(),
    }
}
