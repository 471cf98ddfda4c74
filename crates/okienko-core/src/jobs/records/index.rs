use std::path::Path;

use jiff::Timestamp;
use p1_client::{
    Caller, Client, Identifier,
    repository::Repository,
    xds::{DocumentEntry, EarlierEntry, EntryStatus, FolderChoice, Submission},
};
use serde::Serialize;

use super::{IndexForm, RelatedDocument, current_entry, write_once};
use crate::{
    Cause, Error, Job, Result, Session,
    edm::{Content, Repositories, document::LIMIT_MIB, repositories::blame},
    files,
    journal::{Action, Deed},
    text,
};

/// What would be sent. Relations and folders are added once the registry has given their ids.
#[derive(Serialize, specta::Type)]
pub struct IndexPreview {
    /// The names of the required fields that are empty. While there are any, the rest is absent.
    pub missing: Vec<String>,
    pub entry: Option<DocumentEntry>,
    pub xml: Option<String>,
}

#[derive(Serialize, specta::Type)]
pub struct Indexed {
    pub entry: DocumentEntry,
    /// The registry had this very document, so nothing was sent.
    pub already_there: bool,
}

impl Session {
    /// A form filled from the file, the clinic and the user. With no file it is for a paper document.
    pub fn draft_index(&self, file: Option<&Path>) -> Result<IndexForm> {
        let (clinic, Repositories { own, last_used, .. }) =
            (self.station().config()?.clinic, self.repositories()?);
        let content = content(file)?;
        let kind = file.map(|_| Content::of(&content));
        let mut form = IndexForm {
            unique_id: clinic
                .oid_node
                .map(|node| format!("{node}.22^"))
                .unwrap_or_default(),
            created: text::polish_date(Timestamp::now()).to_string(),
            confidentiality: "N".into(),
            format: "urn:ihe:iti:xds:2017:mimeTypeSufficient".into(),
            mime_type: match &kind {
                Some(Content::Pdf { .. }) => "application/pdf",
                Some(Content::Image { media_type, .. }) => media_type,
                Some(Content::Dicom { .. }) => "application/dicom",
                Some(Content::Text { .. }) => "text/plain",
                _ => "application/octet-stream",
            }
            .into(),
            language: "pl-PL".into(),
            author_id: self.post().id.to_string(),
            author_given_names: self.member().given_name.clone(),
            author_family_name: self.member().family_name.clone(),
            author_role: self.post().role.author_role().into(),
            institution_id: clinic.id.to_string(),
            institution_name: clinic.name,
            facility_type: clinic.specialty.unwrap_or_default(),
            practice_setting: clinic.medical_field.unwrap_or_default(),
            repository: last_used
                .or(own.first().filter(|_| own.len() == 1).cloned())
                .unwrap_or_default(),
            offline: file.is_none(),
            ..IndexForm::default()
        };
        match file {
            Some(_) => form.number_by(&content),
            None => form.number_by(uuid::Uuid::new_v4().as_bytes()),
        }
        match kind {
            Some(Content::Cda { document }) => form.fill_from(&document),
            // A damaged clinical document must not pass for a text file.
            _ if memchr::memmem::find(&content, b"ClinicalDocument").is_some() => {
                p1_cda::Document::parse(&content).map_err(|error| Cause::NotCda.detail(error))?;
            }
            _ => {}
        }
        Ok(form)
    }

    pub fn preview_index(&self, form: &IndexForm, file: Option<&Path>) -> Result<IndexPreview> {
        self.allow(Job::Documents)?;
        let (submitter, config) = (self.submitter()?, self.station().config()?);
        let missing: Vec<String> = form.missing().into_iter().map(Into::into).collect();
        if !missing.is_empty() {
            return Ok(IndexPreview {
                missing,
                entry: None,
                xml: None,
            });
        }
        let (patient, entry) = form.parse(&config.clinic, &content(file)?)?;
        let submission = Submission::new(entry);
        let xml = submission.to_xml(&patient, &submitter, &config.environment.profile()?)?;
        Ok(IndexPreview {
            missing,
            entry: Some(submission.entry),
            xml: Some(xml),
        })
    }

    pub async fn index_document(&self, form: &IndexForm, file: Option<&Path>) -> Result<Indexed> {
        let (submitter, missing) = (&self.submitter()?, form.missing());
        if let Some(first) = missing.first() {
            return Err(Cause::FieldsMissing {
                fields: missing.join(", "),
            }
            .in_field(*first));
        }
        let content = &content(file)?;
        let (patient, entry) = &form.parse(&self.station().config()?.clinic, content)?;
        let deed = Deed::new(Action::IndexDocument)
            .for_patient(patient)
            .on(&entry.unique_id);
        self.call(Job::Documents, deed, |client, caller| async move {
            let (client, caller) = (&client, &caller);
            let versions = || client.own_entries(caller, Some(patient), &entry.unique_id);
            // P1 refuses a duplicate itself, so only an outage here stops the work.
            let earlier = versions().await.map_err(Error::from).or_else(|error| {
                if error.is_outage() {
                    Err(error)
                } else {
                    Ok(Vec::new())
                }
            })?;
            let is_same = |known: &DocumentEntry| {
                known.status == EntryStatus::Approved
                    && known.hash.as_ref().map(|hash| hash.to_lowercase()) == entry.hash
                    && (&known.medical_event, &known.repository)
                        == (&entry.medical_event, &entry.repository)
            };
            match earlier.iter().find(|own| is_same(&own.entry)) {
                Some(own) => {
                    return Ok(Indexed {
                        entry: own.entry.clone(),
                        already_there: true,
                    });
                }
                None if !earlier.is_empty() => {
                    return Err(Cause::AlreadyIndexed.in_field("unique_id"));
                }
                None => {}
            }
            let submission = &place(
                Submission::new(entry.clone()),
                form,
                client,
                caller,
                patient,
            )
            .await?;
            let store_in = entry
                .repository
                .as_ref()
                .filter(|_| form.store && file.is_some());
            let repository = &match store_in {
                Some(id) => Some(match Repository::for_storing(id, client.profile()) {
                    Some(stated) => stated?,
                    None => self.locate(client, id).await?,
                }),
                None => None,
            };
            let send = || async move {
                match repository {
                    Some(repository) => {
                        client
                            .provide_document(
                                caller, patient, submitter, submission, repository, content,
                            )
                            .await
                    }
                    None => {
                        client
                            .register_document(caller, patient, submitter, submission)
                            .await
                    }
                }
            };
            write_once(send, || async {
                Ok(versions().await?.iter().any(|own| is_same(&own.entry)))
            })
            .await
            .map_err(|error| repository.iter().fold(error, blame))?;
            self.change_repositories(|known| known.last_used.clone_from(&entry.repository))?;
            Ok(Indexed {
                entry: submission.entry.clone(),
                already_there: false,
            })
        })
        .await
    }
}

/// Turns the form's related document and folder into the registry's ids.
async fn place(
    mut submission: Submission,
    form: &IndexForm,
    client: &Client,
    caller: &Caller,
    patient: &Identifier,
) -> Result<Submission> {
    if let Some(related) = &form.related {
        let (relate, unique_id): (fn(String) -> EarlierEntry, _) = match related {
            RelatedDocument::Replaces(unique_id) => (EarlierEntry::Replaced, unique_id),
            RelatedDocument::Appends(unique_id) => (EarlierEntry::AppendedTo, unique_id),
        };
        let earlier = current_entry(client, caller, Some(patient), unique_id.trim())
            .await
            .map_err(|error| error.in_field("related"))?;
        submission.relation = Some(relate(earlier.entry.id));
    }
    if let Some(title) = text::optional(&form.folder) {
        let mut folders = client.get_all(caller, patient).await?.folders.into_iter();
        let existing = folders
            .find(|folder| folder.title.as_deref().map(text::fold) == Some(text::fold(&title)));
        submission.folder =
            Some(existing.map_or(FolderChoice::New { title }, FolderChoice::Existing));
    }
    Ok(submission)
}

fn content(file: Option<&Path>) -> Result<Vec<u8>> {
    let Some(path) = file else {
        return Ok(Vec::new());
    };
    let content = files::read(path, LIMIT_MIB)?;
    if content.is_empty() {
        return Err(Cause::FileEmpty {
            file: files::name(path),
        }
        .into());
    }
    Ok(content)
}
