//! Every call that Okienko makes, as the job that makes it.

use std::{collections::BTreeMap, fs, path::Path};

use okienko_core::{
    Cause, PatientId, Result, Session,
    edm::{
        Access, AccessQuestion, SearchRequest,
        records::{BulkItem, CorrectionForm},
    },
    p1::{Identifier, reports::Period, xds::Availability},
    reports::{OrderRequest, OrderState},
};
use serde_json::{Value, json};

use crate::DOCUMENTS;

const REPOSITORY: &str = "2.16.840.1.113883.3.4424.7.24.1";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Token,
    Immunizations,
    Proof,
    Catalogue,
    History,
    Order,
    Download,
    Assertion,
    Search,
    Directory,
    Retrieve,
    Consent,
    Register,
    Provide,
    Correct,
    Cancel,
    Task,
    TaskReport,
    RegisterRepository,
    Publish,
    Profile,
    ProfilePdf,
}

use Operation::*;

/// Each with the request that faults strike.
pub(crate) const READS: [(Operation, &str); 14] = [
    (Token, "POST /token"),
    (Immunizations, "GET /fhir"),
    (Proof, "GET /sws"),
    (Catalogue, "katalogRaportow"),
    (History, "GET /raport-ext/obiektWynikowy/generacja"),
    (Download, "/pobierz/"),
    (Assertion, "TokenuSaml"),
    (Search, "Iti18"),
    (Directory, "PobranieDanych"),
    (Retrieve, "/repozytorium"),
    (Consent, "WeryfikacjiDostepu"),
    (TaskReport, "raporty-zadan"),
    (Profile, "/recepty"),
    (ProfilePdf, "/wydruk"),
];
pub(crate) const WRITES: [(Operation, &str); 8] = [
    (Order, "POST /raport-ext"),
    (Register, "Iti42"),
    (Provide, "/repozytorium"),
    (Correct, "Iti57"),
    (Cancel, "Iti57"),
    (Task, "/zadania"),
    (RegisterRepository, "RejestrowanieDanych"),
    (Publish, "RejestrowanieDanych"),
];

impl Operation {
    /// Does the job for the `round`th time, or takes it up again. What it returns is the same in
    /// every round unless something was misread, lost or done twice.
    pub(crate) async fn run(self, session: &Session, round: usize, folder: &Path) -> Result<Value> {
        let (patient, access) = (&PatientId::from_text("80010199914")?, &Access::default());
        let own = format!("{DOCUMENTS}^4");
        Ok(match self {
            Token | Catalogue => json!(session.report_catalogue().await?),
            Immunizations => json!(session.vaccinations(patient).await?),
            Proof => json!(session.proof("1002", None).await?.summary()),
            History => json!(session.report_history(Period::Week).await?.len()),
            Order | Download => report(session, round, folder).await?,
            Assertion | Search => {
                json!(
                    session
                        .search_documents(patient, access, &SearchRequest::default(), drop)
                        .await?
                )
            }
            Directory => json!(session.repository_access_data(REPOSITORY).await?),
            Retrieve => fetch(session, patient, &format!("{DOCUMENTS}^1"), folder).await?,
            Consent => json!(
                session
                    .check_access(
                        patient,
                        access,
                        &AccessQuestion {
                            unique_ids: vec![own],
                            ..Default::default()
                        }
                    )
                    .await?
            ),
            Register | Provide => {
                index(session, patient, round, (self == Provide).then_some(folder)).await?
            }
            Correct => {
                let form = CorrectionForm {
                    title: Some(format!("Wersja {round}")),
                    ..Default::default()
                };
                session.correct_document(patient, &own, &form).await?;
                json!(
                    session
                        .own_document(patient, &own)
                        .await?
                        .version
                        .map(|version| version as usize - round)
                )
            }
            Cancel => {
                let id = format!("{DOCUMENTS}^{}", 200_000 + round);
                if let Ok(entry) = session.own_document(patient, &id).await {
                    session.cancel_document(patient, &id, &entry.id).await?;
                }
                json!(
                    session
                        .own_document(patient, &id)
                        .await
                        .is_err_and(|error| *error.cause() == Cause::DocumentNotFound)
                )
            }
            Task | TaskReport => {
                let wanted = [Availability::Offline, Availability::Online][round % 2];
                let job = session.place_bulk(
                    vec![BulkItem {
                        row: 1,
                        unique_id: own.clone(),
                        patient: None,
                    }],
                    wanted,
                )?;
                session.run_bulk(job).await?;
                json!([
                    session.bulk_jobs()?[0].rows[0].done,
                    session.own_document(patient, &own).await?.availability == wanted
                ])
            }
            RegisterRepository => json!(session.register_repository(false).await?),
            Publish => {
                let address = format!("https://localhost/{round}");
                session
                    .publish_repository_address(REPOSITORY, &address)
                    .await?;
                json!(
                    session
                        .repository_access_data(REPOSITORY)
                        .await?
                        .iter()
                        .map(|(_, value)| *value == address)
                        .collect::<Vec<_>>()
                )
            }
            Profile => {
                json!(
                    session
                        .read_profile("recepty", Some(patient), &BTreeMap::new())
                        .await?
                        .presented
                )
            }
            ProfilePdf => {
                let values = BTreeMap::from([("numerRecepty".into(), vec!["R-1000".into()])]);
                json!(
                    session
                        .read_profile("wydrukRecepty", Some(patient), &values)
                        .await?
                        .presented
                )
            }
        })
    }
}

async fn report(session: &Session, round: usize, folder: &Path) -> Result<Value> {
    let request = OrderRequest {
        code: "DUZY_PLIK".into(),
        format: "CSV".into(),
        values: BTreeMap::new(),
    };
    let id = match session
        .orders()?
        .into_iter()
        .find(|order| order.state != OrderState::Saved)
    {
        Some(unfinished) => unfinished.id,
        None if fs::read_dir(folder).unwrap().count() > 0 => session.orders()?[0].id,
        None => session.place_order(&request, folder).await?,
    };
    session.fulfil(id).await?;
    let sizes: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().metadata().unwrap().len())
        .collect();
    Ok(
        json!({ "sizes": sizes, "ordered": session.report_history(Period::Week).await?.len() - round }),
    )
}

async fn fetch(session: &Session, patient: &Identifier, id: &str, folder: &Path) -> Result<Value> {
    let file = folder.join("fetched");
    session
        .fetch_documents(patient, &Access::default(), &[id.into()])
        .await?
        .remove(0)?
        .document
        .save(&file)?;
    Ok(json!(fs::read_to_string(file).unwrap()))
}

/// With a folder it stores a file too; without, it indexes a paper document.
async fn index(
    session: &Session,
    patient: &Identifier,
    round: usize,
    folder: Option<&Path>,
) -> Result<Value> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "Wynik testowy").unwrap();
    let path = folder.map(|_| file.path());
    let (mut form, id) = (session.draft_index(path)?, format!("1.2.3^{round}"));
    let fields = [
        ("unique_id", &*id),
        ("title", "Test"),
        ("class", "05.00"),
        ("document_type", "11488-4"),
        ("patient", patient.extension()),
        ("patient_family_name", "Testowy"),
        ("event", "7"),
        ("repository", REPOSITORY),
    ];
    fields
        .into_iter()
        .try_for_each(|(name, value)| form.set(name, value))?;
    form.store = folder.is_some();
    session.index_document(&form, path).await?;
    let found = session
        .search_documents(
            patient,
            &Access::default(),
            &SearchRequest {
                history: true,
                ..Default::default()
            },
            drop,
        )
        .await?;
    let stored = match folder {
        Some(folder) => fetch(session, patient, &id, folder).await?,
        None => Value::Null,
    };
    Ok(
        json!({ "entries": found.documents.iter().filter(|entry| entry.unique_id == id).count(), "stored": stored }),
    )
}
