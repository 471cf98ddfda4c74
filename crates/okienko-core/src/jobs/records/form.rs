//! A document's index as a form: filled from a CDA header where there is one, and checked before it leaves.

use jiff::{SignedDuration, Timestamp};
use p1_client::{
    Identifier, Oid,
    xds::{
        Author, Availability, Code, DocumentEntry, Institution, PatientDetails, Person, QualifiedId,
    },
};
use serde::{Deserialize, Serialize};

use super::{codes, header};
use crate::{
    Cause, Error, PatientId, Result,
    config::Clinic,
    edm::{Content, repositories::repository_id},
    home::Fingerprint,
    text::{self, optional},
};

/// An empty field is an absent one. An error's field is one of these names.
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
}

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
            let texts = fields
                .as_object()
                .into_iter()
                .flatten()
                .filter(|(_, value)| value.is_string());
            let known = texts
                .map(|(name, _)| name.as_str())
                .collect::<Vec<_>>()
                .join(", ");
            return Err(Cause::BadCommand.detail(format_args!("{name}? {known}")));
        }
        fields[name] = value.into();
        *self = serde_json::from_value(fields).map_err(internal)?;
        Ok(())
    }

    /// Derives the document's number from what sets it apart, so that indexing it again is recognised.
    pub fn number_by(&mut self, essence: &[u8]) {
        if let Some((root, _)) = self.unique_id.split_once('^') {
            self.unique_id = format!("{root}^{}", &Fingerprint::of(essence).0[..16]);
        }
    }

    /// The names of the required fields that are empty.
    pub(super) fn missing(&self) -> Vec<&'static str> {
        macro_rules! empty_among {
            ($($field:ident),*) => { [$((stringify!($field), &self.$field)),*].into_iter().filter(|(_, value)| value.trim().is_empty()).map(|(name, _)| name).collect() };
        }
        empty_among!(
            unique_id,
            title,
            created,
            class,
            document_type,
            confidentiality,
            format,
            mime_type,
            language,
            patient,
            patient_family_name,
            author_id,
            institution_id,
            facility_type,
            practice_setting,
            event,
            repository
        )
    }

    /// Call it once nothing is missing.
    pub(super) fn parse(
        &self,
        clinic: &Clinic,
        content: &[u8],
    ) -> Result<(Identifier, DocumentEntry)> {
        let node = clinic.oid_node.as_ref().ok_or(Cause::ClinicNodeMissing)?;
        let patient =
            PatientId::from_text(&self.patient).map_err(|error| error.in_field("patient"))?;
        let local = optional(&self.local_patient_id).unwrap_or(patient.extension().into());
        let (mut entry, mut author, mut person) = (
            DocumentEntry::default(),
            Author::default(),
            Person::default(),
        );
        person.id = Some(qualified(&self.author_id, None, "author_id")?);
        [person.prefix, person.given_names, person.family_name] = [
            &self.author_prefix,
            &self.author_given_names,
            &self.author_family_name,
        ]
        .map(|part| optional(part));
        author.person = Some(person);
        author.institutions = vec![Institution::new(
            self.institution_name.trim(),
            Some(qualified(&self.institution_id, None, "institution_id")?),
        )];
        author.roles.extend(optional(&self.author_role));
        entry.authors = vec![author];
        entry.unique_id =
            parse_unique_id(&self.unique_id).map_err(|error| error.in_field("unique_id"))?;
        entry.title = optional(&self.title);
        entry.mime_type = Some(codes::mime_type(&self.mime_type)?.into());
        entry.language = Some(codes::language(&self.language)?.into());
        entry.created = moment(&self.created, "00:00", "created")?;
        (entry.service_start, entry.service_stop) = (
            moment(&self.service_start, "00:00", "service_start")?,
            moment(&self.service_stop, "23:59:59", "service_stop")?,
        );
        if entry.service_stop.is_some() && entry.service_start > entry.service_stop {
            return Err(Cause::PeriodReversed.in_field("service_stop"));
        }
        entry.patient = Some((&patient).into());
        entry.source_patient = Some(qualified(
            &local,
            Some(format!("{node}.17.1")),
            "local_patient_id",
        )?);
        entry.medical_event = Some(qualified(
            &self.event,
            Some(format!("{node}.15.1")),
            "event",
        )?);
        (entry.class, entry.document_type) = (
            Some(codes::class(&self.class)?),
            Some(codes::document_type(&self.document_type)?),
        );
        entry.confidentiality = vec![codes::confidentiality(&self.confidentiality)?];
        entry.format = Some(Code::format(&self.format));
        entry.facility_type = Some(Code::facility_type(&self.facility_type));
        entry.practice_setting = Some(Code::practice_setting(&self.practice_setting));
        entry.repository = Some(repository_id(&self.repository)?);
        entry.availability = if self.offline {
            Availability::Offline
        } else {
            Availability::Online
        };
        entry.describe_content(content);
        // A file's own name may be a patient's.
        entry.uri = entry
            .hash
            .as_ref()
            .filter(|_| !content.is_empty())
            .map(|hash| format!("{hash}.{}", Content::extension_of(content)));
        match p1_cda::Document::parse(content) {
            Ok(document) => header::complete(&mut entry, &document),
            // A clinical document's date is its own, but this one was typed.
            Err(_) if entry.created.as_deref().is_some_and(is_ahead) => {
                return Err(Cause::DateAhead.in_field("created"));
            }
            Err(_) => {}
        }
        let mut details = PatientDetails::default();
        details.born = moment(&self.patient_born, "00:00", "patient_born")?.unwrap_or_default();
        [
            details.family_name,
            details.given_names,
            details.sex,
            details.city,
        ] = [
            &self.patient_family_name,
            &self.patient_given_names,
            &self.patient_sex,
            &self.patient_city,
        ]
        .map(|text| text.trim().into());
        entry.describe_patient(&details);
        Ok((patient, entry))
    }
}

pub(super) fn parse_unique_id(text: &str) -> Result<String> {
    let (root, extension) = text
        .trim()
        .split_once('^')
        .map_or((text.trim(), None), |(root, extension)| {
            (root, Some(extension))
        });
    let is_root = root.parse::<Oid>().is_ok()
        && root.matches('.').count() >= 2
        && root.starts_with(['0', '1', '2'])
        && root.as_bytes()[1] == b'.';
    let is_extension = extension
        .is_none_or(|extension| !extension.is_empty() && !extension.contains(['^', '\n', '\r']));
    if is_root && is_extension {
        Ok(text.trim().into())
    } else {
        Err(Cause::BadDocumentId.into())
    }
}

fn qualified(text: &str, usual_root: Option<String>, field: &str) -> Result<QualifiedId> {
    let stated = text
        .trim()
        .split_once(':')
        .filter(|(root, extension)| root.parse::<Oid>().is_ok() && !extension.is_empty());
    let usual = usual_root
        .as_deref()
        .filter(|_| !text.contains(':'))
        .map(|root| (root, text.trim()));
    stated
        .or(usual)
        .map(|(root, extension)| QualifiedId::new(root, extension))
        .ok_or_else(|| Cause::BadIdentifier.in_field(field))
}

/// A day's leeway covers a workstation's clock.
fn is_ahead(moment: &str) -> bool {
    *moment
        > *p1_client::polish_time()
            .to_datetime(Timestamp::now() + SignedDuration::from_hours(24))
            .to_string()
}

/// In Polish time, as the registry keeps it. A bare day is taken at `usual_time`.
fn moment(typed: &str, usual_time: &str, field: &str) -> Result<Option<String>> {
    let Some(typed) = optional(typed) else {
        return Ok(None);
    };
    if let Ok(instant) = typed.parse() {
        return Ok(Some(
            p1_client::polish_time().to_datetime(instant).to_string(),
        ));
    }
    let (day, clock) = typed.split_once([' ', 'T']).unwrap_or((&typed, usual_time));
    let parsed = text::parse_date(day).and_then(|day| {
        Ok(day.to_datetime(
            clock
                .trim()
                .parse()
                .map_err(|_| Error::from(Cause::BadDate))?,
        ))
    });
    parsed
        .map(|moment| Some(moment.to_string()))
        .map_err(|error| error.in_field(field))
}
