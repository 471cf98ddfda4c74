//! The records office: indexing, correcting and withdrawing the clinic's own documents.
//!
//! Every write is preceded by a look at the registry, and a write whose reply is lost is followed
//! by another. So repeating any of them, even after a crash, registers nothing twice.

mod bulk;
mod change;
mod codes;
mod form;
mod header;
mod index;

use std::time::Duration;

use p1_client::{
    Caller, Client, ErrorKind, Identifier,
    xds::{Author, EntryStatus, Institution, OwnEntry, Person, Submitter},
};
use serde::Serialize;

pub use self::{
    bulk::{BulkItem, BulkRow, BulkSummary, read_bulk_list},
    change::CorrectionForm,
    form::{IndexForm, RelatedDocument},
    index::{IndexPreview, Indexed},
};
use super::dictionary::DOCUMENT_CLASSES;
use crate::{Cause, Error, Result, Session};

/// How long the registry gets to show a write whose reply was lost.
const SETTLING: Duration = Duration::from_secs(2);

/// What the office's forms offer, and by what it knows the clinic's own entries.
#[derive(Serialize, specta::Type)]
pub struct RecordsOffice {
    /// P1's classes of document, as codes and names.
    pub classes: Vec<(String, String)>,
    pub clinic: Identifier,
    /// Nothing can be indexed or changed until the administrator has given it.
    pub oid_node: Option<String>,
    pub repositories: Vec<String>,
}

impl Session {
    pub fn records_office(&self) -> Result<RecordsOffice> {
        let (repositories, clinic) = (self.repositories()?.own, self.station().config()?.clinic);
        Ok(RecordsOffice {
            classes: DOCUMENT_CLASSES
                .map(|(code, name)| (code.into(), name.into()))
                .into(),
            clinic: clinic.id,
            oid_node: clinic.oid_node.map(|node| node.to_string()),
            repositories: repositories.into_iter().collect(),
        })
    }

    fn submitter(&self) -> Result<Submitter> {
        let clinic = self.station().config()?.clinic;
        let (mut person, mut author) = (Person::default(), Author::default());
        (person.given_names, person.family_name) = (
            Some(self.member().given_name.clone()),
            Some(self.member().family_name.clone()),
        );
        person.id = Some((&self.post().id).into());
        author.person = Some(person);
        author.institutions = vec![Institution::new(&clinic.name, Some((&clinic.id).into()))];
        author.roles = vec![self.post().role.author_role().into()];
        Ok(Submitter::new(
            clinic.oid_node.ok_or(Cause::ClinicNodeMissing)?,
            author,
        ))
    }
}

async fn current_entry(
    client: &Client,
    caller: &Caller,
    patient: Option<&Identifier>,
    unique_id: &str,
) -> Result<OwnEntry> {
    let versions = client
        .own_entries(caller, patient, unique_id)
        .await?
        .into_iter();
    let is_theirs = |own: &OwnEntry| {
        patient
            .zip(own.entry.patient.as_ref())
            .is_none_or(|(asked, named)| named.is(asked))
    };
    Ok(versions
        .filter(is_theirs)
        .find(|own| own.entry.status == EntryStatus::Approved)
        .ok_or(Cause::DocumentNotFound)?)
}

/// Sends a write. If its reply is lost, the registry is read, and it is sent once more only if it is not there.
async fn write_once<Sent, Seen>(
    send: impl Fn() -> Sent,
    has_arrived: impl Fn() -> Seen,
) -> Result<()>
where
    Sent: Future<Output = Result<(), p1_client::Error>>,
    Seen: Future<Output = Result<bool, p1_client::Error>>,
{
    let mut is_resend = false;
    loop {
        let error = match send().await {
            Ok(()) => return Ok(()),
            // The refusal of a resend may only mean that the first one arrived late.
            Err(error) if error.outcome_unknown() || is_resend => error,
            Err(error) => return Err(explain(error)),
        };
        tokio::time::sleep(SETTLING).await;
        match has_arrived().await {
            Ok(true) => return Ok(()),
            Ok(false) if is_resend => return Err(explain(error)),
            Ok(false) => is_resend = true,
            Err(_) => return Err(Error::from(error).because(Cause::OutcomeUnknown)),
        }
    }
}

/// Gives the rules that we know their remedy. P1's own text stays beneath.
fn explain(error: p1_client::Error) -> Error {
    let ErrorKind::Registry(errors) = error.kind() else {
        return error.into();
    };
    let known = [
        ("REG.WER.6860", Cause::EventUnknown),
        ("REG.WER.4636", Cause::SubmissionTime),
        ("XDSMetadataVersionError", Cause::VersionConflict),
        ("XDSDuplicateUniqueIdInRegistry", Cause::AlreadyIndexed),
        ("XDSNonIdenticalHash", Cause::AlreadyIndexed),
    ];
    let is_named = |rule: &str| {
        errors.iter().any(|error| {
            [&error.code, &error.message]
                .into_iter()
                .chain(&error.location)
                .any(|text| text.contains(rule))
        })
    };
    let cause = known
        .into_iter()
        .find(|(rule, _)| is_named(rule))
        .map_or(Cause::RegistryRefused, |found| found.1);
    let is_about_event = cause == Cause::EventUnknown;
    let error = Error::from(error).because(cause);
    if is_about_event {
        error.in_field("event")
    } else {
        error
    }
}
