//! Preparing an index: a form filled from the file, what it would send, and what is doubtful in it.

use std::path::{Path, PathBuf};

use jiff::Timestamp;
use p1_client::{
    Identifier,
    xds::{DocumentEntry, Submission},
};
use serde::Serialize;
use tokio::task::spawn_blocking;

use super::{IndexForm, form::DraftedFile, registry};
use crate::{
    base::{Cause, Field, Problem, Result, files, patient, text::polish_date},
    jobs::{
        documents::{Content, LIMIT_MIB},
        repositories::{self, Repositories},
    },
    run::{Job, Permission, Session},
};

/// Enough for a signature's envelope and a long prolog.
const SEARCHED_FOR_ROOT: usize = 1 << 20;

/// What would be sent. Relations and folders are added once the registry has given their ids.
#[derive(Serialize, specta::Type)]
pub struct IndexPreview {
    /// The required fields that are empty. While there are any, the rest is absent.
    pub missing: Vec<Field>,
    pub entry: Option<DocumentEntry>,
    pub xml: Option<String>,
    /// What indexing will ask about.
    pub doubts: Vec<Problem>,
}

/// A whole form that has been checked, with its file.
pub(super) struct Prepared {
    pub(super) patient: Identifier,
    pub(super) entry: DocumentEntry,
    /// Empty for a paper document.
    pub(super) bytes: Vec<u8>,
    pub(super) doubts: Vec<Cause>,
}

/// A form filled from the file, the clinic and the user. With no file it is for a paper document.
pub async fn draft(session: &Session, file: Option<PathBuf>) -> Result<IndexForm> {
    let job = session.start(Permission::Documents).await?;
    let mut form = blank_form(&job, repositories::known(&job).await?);

    let Some(file) = file else {
        form.offline = true;
        form.number_by(uuid::Uuid::new_v4().as_bytes());
        return Ok(form);
    };

    spawn_blocking(move || fill_from_file(form, &file)).await?
}

pub async fn preview(
    session: &Session,
    form: &IndexForm,
    file: Option<PathBuf>,
) -> Result<IndexPreview> {
    let job = session.start(Permission::Documents).await?;
    let submitter = registry::submitter(&job)?;

    let missing = form.missing();
    if !missing.is_empty() {
        return Ok(IndexPreview {
            missing,
            entry: None,
            xml: None,
            doubts: Vec::new(),
        });
    }

    let prepared = prepare(&job, form, file).await?;
    let submission = Submission::new(prepared.entry);
    let xml = submission.to_xml(
        &prepared.patient,
        &submitter,
        &job.config().environment.profile()?,
    )?;

    Ok(IndexPreview {
        missing,
        entry: Some(submission.entry),
        xml: Some(xml),
        doubts: prepared
            .doubts
            .into_iter()
            .map(|doubt| doubt.problem(job.language()))
            .collect(),
    })
}

/// Call it once nothing is missing.
pub(super) async fn prepare(
    job: &Job,
    form: &IndexForm,
    file: Option<PathBuf>,
) -> Result<Prepared> {
    let clinic = job.config().clinic.clone();
    let form = form.clone();

    spawn_blocking(move || {
        let bytes = file.as_deref().map(read).transpose()?.unwrap_or_default();
        // A practice system may save its next export under the same name.
        if let Some(drafted) = &form.drafted_from
            && *drafted != DraftedFile::of(&bytes)
        {
            return Err(Cause::DraftedFileChanged.into());
        }

        let (patient, entry) = form.parse(&clinic, &bytes)?;
        let doubts = doubts(&Content::of(&bytes), &patient);
        Ok(Prepared {
            patient,
            entry,
            bytes,
            doubts,
        })
    })
    .await?
}

fn doubts(content: &Content, patient: &Identifier) -> Vec<Cause> {
    let is_anothers = content.names_another_than(patient);
    let mut doubts = Vec::new();

    // A number that the document itself gives was not mistyped here.
    if content.cda().is_none() || is_anothers {
        doubts.extend(patient::doubt(patient));
    }
    if is_anothers {
        doubts.push(Cause::IndexedForAnother);
    }
    if content
        .cda()
        .is_some_and(|document| !document.further_patients.is_empty())
    {
        doubts.push(Cause::SeveralPatients);
    }
    doubts
}

fn blank_form(job: &Job, known: Repositories) -> IndexForm {
    let clinic = job.config().clinic.clone();
    let only_repository = known.own.first().filter(|_| known.own.len() == 1).cloned();

    IndexForm {
        unique_id: clinic
            .oid_node
            .map(|node| format!("{node}.22^"))
            .unwrap_or_default(),
        created: polish_date(Timestamp::now()).to_string(),
        confidentiality: "N".into(),
        format: "urn:ihe:iti:xds:2017:mimeTypeSufficient".into(),
        mime_type: "application/octet-stream".into(),
        language: "pl-PL".into(),
        author_id: job.post().id.to_string(),
        author_given_names: job.member().given_name.clone(),
        author_family_name: job.member().family_name.clone(),
        author_role: job.post().role.author_role().into(),
        institution_id: clinic.id.to_string(),
        institution_name: clinic.name,
        facility_type: clinic.specialty.unwrap_or_default(),
        practice_setting: clinic.medical_field.unwrap_or_default(),
        repository: known.last_used.or(only_repository).unwrap_or_default(),
        ..IndexForm::default()
    }
}

fn fill_from_file(mut form: IndexForm, file: &Path) -> Result<IndexForm> {
    let bytes = read(file)?;
    form.number_by(&bytes);
    form.drafted_from = Some(DraftedFile::of(&bytes));

    match Content::of(&bytes) {
        Content::Cda { document } => form.fill_from(&document),
        Content::Pdf { .. } => form.mime_type = "application/pdf".into(),
        Content::Image { media_type, .. } => form.mime_type = media_type,
        Content::Dicom { .. } => form.mime_type = "application/dicom".into(),
        // A damaged clinical document must not pass for a text file.
        _ if is_meant_as_cda(&bytes) => {
            p1_cda::Document::parse(&bytes).map_err(|error| Cause::NotCda.detail(error))?;
        }
        Content::Text { .. } => form.mime_type = "text/plain".into(),
        Content::TooLarge | Content::Unknown => {}
    }
    Ok(form)
}

/// Markup with such an element, as against any file that mentions the word.
fn is_meant_as_cda(bytes: &[u8]) -> bool {
    let start = okienko_text::decode(&bytes[..bytes.len().min(SEARCHED_FOR_ROOT)]);

    let is_markup = start.trim_start().starts_with('<');
    is_markup && (start.contains("<ClinicalDocument") || start.contains(":ClinicalDocument"))
}

fn read(file: &Path) -> Result<Vec<u8>> {
    let bytes = files::read(file, LIMIT_MIB)?;

    if bytes.is_empty() {
        return Err(Cause::FileEmpty {
            file: files::name(file),
        }
        .into());
    }
    Ok(bytes)
}
