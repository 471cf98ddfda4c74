//! Every call that Okienko makes, as the job that makes it.

use std::{collections::BTreeMap, fs, path::Path};

use okienko_core::{
    Code, Language, Result, Session,
    jobs::{
        documents::{self, Access, AccessQuestion, SearchRequest},
        profile, proofs,
        records::{self, CorrectionForm, IndexForm, bulk},
        reports::{self, OrderRequest, OrderState},
        repositories,
    },
    p1::{
        reports::Period,
        xds::{Availability, Search as Found},
    },
};
use serde_json::{Value, json};

use crate::clinic::{self, REPOSITORY, bulk_items, document, patient, whole_form};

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
        Ok(match self {
            Token | Catalogue => json!(reports::catalogue(session).await?),
            Immunizations => json!(proofs::vaccinations(session, &patient()).await?),
            Proof => json!(
                proofs::fetch(session, "1002", None)
                    .await?
                    .summary(Language::Polish)
            ),
            History => json!(reports::history(session, Period::Week).await?.len()),
            Order | Download => report(session, round, folder).await?,
            Assertion | Search => json!(search(session, &SearchRequest::default()).await?),
            Directory => json!(repositories::access_data(session, REPOSITORY).await?),
            Retrieve => fetch(session, &document(1), folder).await?,
            Consent => check_access(session).await?,
            Register => index(session, round, None).await?,
            Provide => index(session, round, Some(folder)).await?,
            Correct => correct(session, round).await?,
            Cancel => cancel(session, round).await?,
            Task | TaskReport => change_availability(session, round).await?,
            RegisterRepository => json!(repositories::register(session, false).await?),
            Publish => publish(session, round).await?,
            Profile => read_profile(session, "recepty", BTreeMap::new()).await?,
            ProfilePdf => {
                let values = BTreeMap::from([("numerRecepty".into(), vec!["R-1000".into()])]);
                read_profile(session, "wydrukRecepty", values).await?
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
    let orders = reports::orders(session).await?;

    let id = match orders.iter().find(|order| order.state != OrderState::Saved) {
        Some(unfinished) => unfinished.id,
        None if fs::read_dir(folder).unwrap().count() > 0 => orders[0].id,
        None => reports::place_order(session, &request, folder).await?,
    };
    reports::fulfil(session, id).await?;

    let files = fs::read_dir(folder).unwrap();
    let sizes: Vec<_> = files
        .map(|file| file.unwrap().metadata().unwrap().len())
        .collect();
    let generations = reports::history(session, Period::Week).await?.len();
    Ok(json!({ "sizes": sizes, "ordered": generations - round }))
}

async fn search(session: &Session, request: &SearchRequest) -> Result<Found> {
    let found = documents::search(session, &patient(), &Access::default(), request, drop).await?;
    Ok(found.search)
}

async fn fetch(session: &Session, id: &str, folder: &Path) -> Result<Value> {
    let file = folder.join("fetched");
    let mut fetched =
        documents::fetch(session, &patient(), &Access::default(), &[id.into()]).await?;

    fetched.remove(0)?.document.save(&file)?;
    Ok(json!(fs::read_to_string(file).unwrap()))
}

async fn check_access(session: &Session) -> Result<Value> {
    let question = AccessQuestion {
        unique_ids: vec![document(4)],
        ..AccessQuestion::default()
    };

    Ok(json!(
        documents::check_access(session, &patient(), &Access::default(), &question).await?
    ))
}

/// With a folder it stores a file too; without, it indexes a paper document.
async fn index(session: &Session, round: usize, folder: Option<&Path>) -> Result<Value> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "Wynik testowy").unwrap();
    let path = folder.map(|_| file.path().to_owned());

    let id = format!("1.2.3^{round}");
    let form = IndexForm {
        unique_id: id.clone(),
        store: folder.is_some(),
        ..whole_form(session, path.clone()).await?
    };
    clinic::index(session, &form, path).await?;

    let with_history = SearchRequest {
        history: true,
        ..SearchRequest::default()
    };
    let found = search(session, &with_history).await?.documents;
    let entries = found.iter().filter(|entry| entry.unique_id == id).count();
    let stored = match folder {
        Some(folder) => fetch(session, &id, folder).await?,
        None => Value::Null,
    };
    Ok(json!({ "entries": entries, "stored": stored }))
}

async fn correct(session: &Session, round: usize) -> Result<Value> {
    let form = CorrectionForm {
        title: Some(format!("Wersja {round}")),
        ..CorrectionForm::default()
    };
    records::correct(session, &patient(), &document(4), &form).await?;

    let entry = records::own_document(session, &patient(), &document(4)).await?;
    Ok(json!(entry.version.map(|version| version as usize - round)))
}

async fn cancel(session: &Session, round: usize) -> Result<Value> {
    let id = document(200_000 + round);
    if let Ok(entry) = records::own_document(session, &patient(), &id).await {
        records::cancel(session, &patient(), &id, &entry.id).await?;
    }

    let after = records::own_document(session, &patient(), &id).await;
    Ok(json!(
        after.is_err_and(|error| error.code() == Code::DocumentNotFound)
    ))
}

async fn change_availability(session: &Session, round: usize) -> Result<Value> {
    let wanted = [Availability::Offline, Availability::Online][round % 2];
    let job = bulk::place(session, bulk_items([4]), wanted).await?;
    bulk::run(session, job).await?;

    let is_done = bulk::list(session).await?[0].rows[0].done;
    let entry = records::own_document(session, &patient(), &document(4)).await?;
    Ok(json!([is_done, entry.availability == wanted]))
}

async fn publish(session: &Session, round: usize) -> Result<Value> {
    let address = format!("https://localhost/{round}");
    repositories::publish_address(session, REPOSITORY, &address).await?;

    let data = repositories::access_data(session, REPOSITORY).await?;
    Ok(data.iter().map(|(_, value)| *value == address).collect())
}

async fn read_profile(
    session: &Session,
    operation: &str,
    values: BTreeMap<String, Vec<String>>,
) -> Result<Value> {
    let reply = profile::read(session, operation, Some(&patient()), &values).await?;
    Ok(json!(reply.presented))
}
