//! A document's index as a form: filled from a CDA header where there is one, and checked before it leaves.

use jiff::{
    SignedDuration, Timestamp,
    civil::{DateTime, Time},
};
use p1_client::{
    Identifier, Oid, polish_time,
    xds::{
        Author, Availability, Code, DocumentEntry, Institution, PatientDetails, Person, QualifiedId,
    },
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{codes, header};
use crate::{
    base::{
        Cause, Field, Result,
        hash::sha256,
        patient::PatientId,
        text::{optional, parse_date},
    },
    jobs::{documents::Content, repositories::repository_id},
    station::clinic::Clinic,
};

/// The fields without which no index is sent, in the form's order.
pub(super) const REQUIRED_FIELDS: [Field; 17] = [
    Field::UniqueId,
    Field::Title,
    Field::Created,
    Field::Class,
    Field::DocumentType,
    Field::Confidentiality,
    Field::Format,
    Field::MimeType,
    Field::Language,
    Field::Patient,
    Field::PatientFamilyName,
    Field::AuthorId,
    Field::InstitutionId,
    Field::FacilityType,
    Field::PracticeSetting,
    Field::Event,
    Field::Repository,
];

/// The arcs under a clinic's node for its own patients' numbers.
const PATIENTS_ARCS: &str = "17.1";
/// The arcs under a clinic's node for its medical events.
const EVENTS_ARCS: &str = "15.1";

/// How many hexadecimal digits of a hash make a document's number.
const NUMBER_LENGTH: usize = 16;

const START_OF_DAY: Time = Time::midnight();
const END_OF_DAY: Time = Time::constant(23, 59, 59, 0);
/// How far ahead a typed date may be, since a workstation's clock may be wrong.
const CLOCK_LEEWAY: SignedDuration = SignedDuration::from_hours(24);

/// A document's index as it is typed. An empty field is an absent one.
#[derive(Debug, Clone, Default, Serialize, Deserialize, specta::Type)]
pub struct IndexForm {
    /// `root^extension`.
    pub unique_id: String,
    pub title: String,
    /// ISO 8601, or `21.12.2026` with an optional `14:05`; so are the other dates.
    pub created: String,
    /// P1's class, such as `00.20`.
    pub class: String,
    /// LOINC, such as `18842-5`.
    pub document_type: String,
    /// `N`, `R` or `V`.
    pub confidentiality: String,
    pub format: String,
    pub mime_type: String,
    pub language: String,
    /// A PESEL, or `root:extension`.
    pub patient: String,
    /// The patient's number in the clinic's own system, or `root:extension`.
    pub local_patient_id: String,
    pub patient_given_names: String,
    pub patient_family_name: String,
    pub patient_born: String,
    pub patient_sex: String,
    pub patient_city: String,
    /// `root:extension`; so is the institution's.
    pub author_id: String,
    pub author_prefix: String,
    pub author_given_names: String,
    pub author_family_name: String,
    pub author_role: String,
    pub institution_id: String,
    pub institution_name: String,
    pub facility_type: String,
    pub practice_setting: String,
    pub service_start: String,
    pub service_stop: String,
    /// The medical event's number under the clinic's node, or `root:extension`.
    pub event: String,
    pub repository: String,
    pub offline: bool,
    /// Hand the file to the repository too (ITI-41).
    pub store: bool,
    pub related: Option<RelatedDocument>,
    /// The title of one of the patient's folders, or of a new one.
    pub folder: String,
    /// Absent for a paper document.
    pub drafted_from: Option<DraftedFile>,
}

/// The content from which a form was filled in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct DraftedFile {
    sha256: String,
}

impl DraftedFile {
    pub(super) fn of(content: &[u8]) -> Self {
        Self {
            sha256: sha256(content),
        }
    }
}

/// An earlier document, by its unique id, and what this one is to it.
#[derive(Debug, Clone, Serialize, Deserialize, specta::Type)]
#[serde(tag = "kind", content = "unique_id", rename_all = "snake_case")]
pub enum RelatedDocument {
    Replaces(String),
    Appends(String),
}

impl IndexForm {
    /// Sets a field of text by its name, or clears `related`.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        if name == "related" && value.is_empty() {
            self.related = None;
            return Ok(());
        }

        let internal = |error| Cause::Internal.detail(error);
        let mut fields = serde_json::to_value(&*self).map_err(internal)?;
        if !fields[name].is_string() {
            let known = names_of_texts(&fields).join(", ");
            return Err(Cause::BadCommand.detail(format_args!("{name}? {known}")));
        }

        fields[name] = value.into();
        *self = serde_json::from_value(fields).map_err(internal)?;
        Ok(())
    }

    /// Derives the document's number from what sets it apart, so that indexing it again is recognised.
    pub fn number_by(&mut self, essence: &[u8]) {
        if let Some((root, _)) = self.unique_id.split_once('^') {
            let hash = sha256(essence);
            self.unique_id = format!("{root}^{}", &hash[..NUMBER_LENGTH]);
        }
    }

    /// The required fields that are empty.
    pub(super) fn missing(&self) -> Vec<Field> {
        let is_empty = |field: &Field| {
            let text = self.required_text(*field).unwrap_or_default();
            text.trim().is_empty()
        };

        REQUIRED_FIELDS.into_iter().filter(is_empty).collect()
    }

    /// The patient, and the entry for a document with this content. Call it once nothing is missing.
    pub(super) fn parse(
        &self,
        clinic: &Clinic,
        content: &[u8],
    ) -> Result<(Identifier, DocumentEntry)> {
        let node = clinic.oid_node.as_ref().ok_or(Cause::ClinicNodeMissing)?;
        let patient =
            PatientId::from_text(&self.patient).map_err(|error| error.in_field(Field::Patient))?;

        let mut entry = DocumentEntry::default();
        entry.authors.push(self.author()?);
        entry.unique_id =
            parse_unique_id(&self.unique_id).map_err(|error| error.in_field(Field::UniqueId))?;
        entry.title = optional(&self.title);
        entry.mime_type = Some(codes::mime_type(&self.mime_type)?.into());
        entry.language = Some(codes::language(&self.language)?.into());

        let created = optional_time(&self.created, START_OF_DAY, Field::Created)?;
        entry.created = created.as_ref().map(DateTime::to_string);

        self.add_service_period(&mut entry)?;
        self.add_patient_and_event(&mut entry, &patient, node)?;
        self.add_codes(&mut entry)?;
        self.add_content(&mut entry, content)?;

        match p1_cda::Document::parse(content) {
            Ok(document) => header::complete(&mut entry, &document),
            // A clinical document's date is its own, but this one was typed.
            Err(_) if created.is_some_and(is_ahead) => {
                return Err(Cause::DateAhead.in_field(Field::Created));
            }
            Err(_) => {}
        }

        entry.describe_patient(&self.patient_details()?);
        Ok((patient, entry))
    }

    /// What is typed in one of the [`REQUIRED_FIELDS`].
    fn required_text(&self, field: Field) -> Option<&str> {
        let text = match field {
            Field::UniqueId => &self.unique_id,
            Field::Title => &self.title,
            Field::Created => &self.created,
            Field::Class => &self.class,
            Field::DocumentType => &self.document_type,
            Field::Confidentiality => &self.confidentiality,
            Field::Format => &self.format,
            Field::MimeType => &self.mime_type,
            Field::Language => &self.language,
            Field::Patient => &self.patient,
            Field::PatientFamilyName => &self.patient_family_name,
            Field::AuthorId => &self.author_id,
            Field::InstitutionId => &self.institution_id,
            Field::FacilityType => &self.facility_type,
            Field::PracticeSetting => &self.practice_setting,
            Field::Event => &self.event,
            Field::Repository => &self.repository,
            _ => return None,
        };
        Some(text)
    }

    fn author(&self) -> Result<Author> {
        let mut person = Person::default();
        person.id = Some(whole_id(&self.author_id, Field::AuthorId)?);
        person.prefix = optional(&self.author_prefix);
        person.given_names = optional(&self.author_given_names);
        person.family_name = optional(&self.author_family_name);

        let institution_id = whole_id(&self.institution_id, Field::InstitutionId)?;
        let institution = Institution::new(self.institution_name.trim(), Some(institution_id));

        let mut author = Author::default();
        author.person = Some(person);
        author.institutions.push(institution);
        author.roles.extend(optional(&self.author_role));
        Ok(author)
    }

    fn add_service_period(&self, entry: &mut DocumentEntry) -> Result<()> {
        let start = optional_time(&self.service_start, START_OF_DAY, Field::ServiceStart)?;
        let stop = optional_time(&self.service_stop, END_OF_DAY, Field::ServiceStop)?;
        if start.zip(stop).is_some_and(|(start, stop)| start > stop) {
            return Err(Cause::PeriodReversed.in_field(Field::ServiceStop));
        }

        entry.service_start = start.as_ref().map(DateTime::to_string);
        entry.service_stop = stop.as_ref().map(DateTime::to_string);
        Ok(())
    }

    fn add_patient_and_event(
        &self,
        entry: &mut DocumentEntry,
        patient: &Identifier,
        node: &Oid,
    ) -> Result<()> {
        let local_number = optional(&self.local_patient_id);
        let local_number = local_number.as_deref().unwrap_or(patient.extension());
        let patients = format!("{node}.{PATIENTS_ARCS}");
        let events = format!("{node}.{EVENTS_ARCS}");

        entry.patient = Some(patient.into());
        entry.source_patient = Some(id_under(&patients, local_number, Field::LocalPatientId)?);
        entry.medical_event = Some(id_under(&events, &self.event, Field::Event)?);
        Ok(())
    }

    fn add_codes(&self, entry: &mut DocumentEntry) -> Result<()> {
        entry.class = Some(codes::class(&self.class)?);
        entry.document_type = Some(codes::document_type(&self.document_type)?);
        entry.confidentiality = vec![codes::confidentiality(&self.confidentiality)?];
        entry.format = Some(Code::format(&self.format));
        entry.facility_type = Some(Code::facility_type(&self.facility_type));
        entry.practice_setting = Some(Code::practice_setting(&self.practice_setting));
        Ok(())
    }

    /// Where the document is kept, and by what it is recognised there.
    fn add_content(&self, entry: &mut DocumentEntry, content: &[u8]) -> Result<()> {
        entry.repository = Some(repository_id(&self.repository)?);
        entry.availability = if self.offline {
            Availability::Offline
        } else {
            Availability::Online
        };
        entry.describe_content(content);

        // A file's own name may be a patient's.
        if let Some(hash) = &entry.hash
            && !content.is_empty()
        {
            entry.uri = Some(format!("{hash}.{}", Content::extension_of(content)));
        }
        Ok(())
    }

    fn patient_details(&self) -> Result<PatientDetails> {
        let born = optional_time(&self.patient_born, START_OF_DAY, Field::PatientBorn)?;

        let mut details = PatientDetails::default();
        details.family_name = self.patient_family_name.trim().into();
        details.given_names = self.patient_given_names.trim().into();
        details.born = born.as_ref().map(DateTime::to_string).unwrap_or_default();
        details.sex = self.patient_sex.trim().into();
        details.city = self.patient_city.trim().into();
        Ok(details)
    }
}

/// Reads a document's id: an OID, then a caret and a number if it has one.
pub(super) fn parse_unique_id(text: &str) -> Result<String> {
    let text = text.trim();
    let is_number = |number: &str| !number.is_empty() && !number.contains(['^', '\n', '\r']);

    let is_id = match text.split_once('^') {
        Some((root, number)) => is_document_root(root) && is_number(number),
        None => is_document_root(text),
    };
    if !is_id {
        return Err(Cause::BadDocumentId.into());
    }
    Ok(text.into())
}

/// Stricter than any OID, so that a decimal number does not pass for one.
fn is_document_root(text: &str) -> bool {
    let has_first_arc = ["0.", "1.", "2."].iter().any(|arc| text.starts_with(arc));
    let has_three_arcs = text.matches('.').count() >= 2;

    has_first_arc && has_three_arcs && text.parse::<Oid>().is_ok()
}

fn names_of_texts(fields: &Value) -> Vec<&str> {
    let mut names = Vec::new();

    for (name, value) in fields.as_object().into_iter().flatten() {
        if value.is_string() {
            names.push(name.as_str());
        }
    }
    names
}

/// Reads `root:extension`.
fn whole_id(text: &str, field: Field) -> Result<QualifiedId> {
    match text.trim().split_once(':') {
        Some((root, extension)) if root.parse::<Oid>().is_ok() && !extension.is_empty() => {
            Ok(QualifiedId::new(root, extension))
        }
        _ => Err(Cause::BadIdentifier.in_field(field)),
    }
}

/// Reads `root:extension`, or a bare number under its usual root.
fn id_under(usual_root: &str, text: &str, field: Field) -> Result<QualifiedId> {
    if text.contains(':') {
        whole_id(text, field)
    } else {
        Ok(QualifiedId::new(usual_root, text.trim()))
    }
}

fn is_ahead(time: DateTime) -> bool {
    time > polish_time().to_datetime(Timestamp::now() + CLOCK_LEEWAY)
}

/// A field's time in Poland, as the registry keeps it. A bare day is taken at `usual_time`.
fn optional_time(typed: &str, usual_time: Time, field: Field) -> Result<Option<DateTime>> {
    let Some(typed) = optional(typed) else {
        return Ok(None);
    };

    let time = parse_time(&typed, usual_time).map_err(|error| error.in_field(field))?;
    Ok(Some(time))
}

fn parse_time(text: &str, usual_time: Time) -> Result<DateTime> {
    if let Ok(instant) = text.parse::<Timestamp>() {
        return Ok(polish_time().to_datetime(instant));
    }
    let Some((day, clock)) = text.split_once([' ', 'T']) else {
        return Ok(parse_date(text)?.to_datetime(usual_time));
    };

    let clock: Time = clock.trim().parse().map_err(|_| Cause::BadDate)?;
    Ok(parse_date(day)?.to_datetime(clock))
}
