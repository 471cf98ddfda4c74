//! What all the office's writes share: who submits, what the registry holds, and what it refuses.

use p1_client::{
    ErrorKind, Identifier,
    xds::{
        Author, DocumentEntry, EntryStatus, Institution, OwnEntry, Person, RegistryError, Submitter,
    },
};

use crate::{
    base::{Cause, Code, Error, Field, Result},
    run::{Call, Job, Write},
    store::format::{Evidence, Sign},
};

/// The registry's rules that have a remedy of their own.
const KNOWN_RULES: [(&str, Cause); 5] = [
    ("REG.WER.6860", Cause::EventUnknown),
    ("REG.WER.4636", Cause::SubmissionTime),
    ("XDSMetadataVersionError", Cause::VersionConflict),
    ("XDSDuplicateUniqueIdInRegistry", Cause::AlreadyIndexed),
    ("XDSNonIdenticalHash", Cause::AlreadyIndexed),
];

pub(super) fn submitter(job: &Job) -> Result<Submitter> {
    let clinic = &job.config().clinic;
    let node = clinic.oid_node.clone().ok_or(Cause::ClinicNodeMissing)?;

    let mut person = Person::default();
    person.id = Some((&job.post().id).into());
    person.given_names = Some(job.member().given_name.clone());
    person.family_name = Some(job.member().family_name.clone());

    let mut author = Author::default();
    author.person = Some(person);
    author.institutions = vec![Institution::new(&clinic.name, Some((&clinic.id).into()))];
    author.roles = vec![job.post().role.author_role().into()];

    Ok(Submitter::new(node, author))
}

/// The version of one of the clinic's entries that is in force.
pub(super) async fn current_entry(
    p1: &Call,
    patient: Option<&Identifier>,
    unique_id: &str,
) -> Result<OwnEntry> {
    let versions = p1
        .client
        .own_entries(&p1.caller, patient, unique_id)
        .await?;

    let is_theirs = |entry: &DocumentEntry| match (patient, &entry.patient) {
        (Some(asked), Some(named)) => named.is(asked),
        _ => true,
    };
    let current = versions
        .into_iter()
        .find(|own| is_theirs(&own.entry) && own.entry.status == EntryStatus::Approved);

    Ok(current.ok_or(Cause::DocumentNotFound)?)
}

/// Sends a write that the registry will show by `sign`, and never twice if it has arrived.
pub(super) async fn send_once<Sent>(
    write: &Write,
    patient: &Identifier,
    unique_id: &str,
    sign: Sign,
    request: impl Fn() -> Sent,
) -> Result<()>
where
    Sent: Future<Output = Result<(), p1_client::Error>>,
{
    let evidence = Evidence {
        patient: patient.to_string(),
        unique_id: unique_id.into(),
        sign,
    };

    let sent = write
        .send_once(&evidence, request, || shows(&write.call, &evidence))
        .await;
    sent.map_err(explain)
}

/// Whether the registry shows that a write has arrived.
pub(super) async fn shows(p1: &Call, evidence: &Evidence) -> Result<bool> {
    let patient = evidence.patient.parse()?;
    let versions = p1
        .client
        .own_entries(&p1.caller, Some(&patient), &evidence.unique_id)
        .await?;

    Ok(versions
        .iter()
        .any(|OwnEntry { entry: version, .. }| match &evidence.sign {
            Sign::Indexed { .. } => sign_of_indexing(version) == evidence.sign,
            Sign::Revised { entry } => version.id == *entry,
            Sign::Cancelled { entry } => {
                version.id == *entry && version.status == EntryStatus::Deprecated
            }
        }))
}

/// What makes two entries under one id the same indexing.
pub(super) fn sign_of_indexing(entry: &DocumentEntry) -> Sign {
    let event = entry.medical_event.as_ref();

    Sign::Indexed {
        hash: entry.hash.as_deref().map(str::to_lowercase),
        event: event.map(|id| {
            format!(
                "{}:{}",
                id.root.as_deref().unwrap_or_default(),
                id.extension
            )
        }),
        repository: entry.repository.clone(),
    }
}

/// Gives the rules that we know their remedy. P1's own text stays beneath.
fn explain(error: Error) -> Error {
    let Some(ErrorKind::Registry(refusals)) = error.p1().map(p1_client::Error::kind) else {
        return error;
    };
    if error.code() == Code::OutcomeUnknown {
        return error;
    }

    let is_broken = |rule: &str| refusals.iter().any(|refusal| names(refusal, rule));
    match KNOWN_RULES.into_iter().find(|(rule, _)| is_broken(rule)) {
        Some((_, Cause::EventUnknown)) => error.because(Cause::EventUnknown).in_field(Field::Event),
        Some((_, cause)) => error.because(cause),
        None => error,
    }
}

fn names(refusal: &RegistryError, rule: &str) -> bool {
    let mut texts = [&refusal.code, &refusal.message]
        .into_iter()
        .chain(&refusal.location);

    texts.any(|text| text.contains(rule))
}
