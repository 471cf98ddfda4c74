//! What these tests start from: a training workstation with its administrator signed in.

use std::{path::PathBuf, sync::LazyLock, time::Duration};

use okienko_core::{
    Doubted, PatientId, Result, Session, Workstation,
    jobs::{
        journal::{self, JournalEntry, JournalFilter},
        records::{self, IndexForm, Indexed, bulk::BulkItem},
        staff,
    },
    p1::Identifier,
    station::{journal::Action, staff::MemberForm},
};
use p1_sandbox::{Fault, FaultKind, Options, Sandbox};
use tokio::sync::Mutex;

pub(crate) const PASSWORD: &str = "szkolenie";
pub(crate) const PESEL: &str = "80010199914";
pub(crate) const REPOSITORY: &str = "2.16.840.1.113883.3.4424.7.24.1";
/// Far beyond what anything takes: it tells a hang from a slow machine.
pub(crate) const HUNG: Duration = Duration::from_secs(240);

/// The sandbox's keys are made once for all the tests.
static KEY_FOLDER: LazyLock<Mutex<PathBuf>> =
    LazyLock::new(|| Mutex::new(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("sandbox-keys")));

pub(crate) struct Clinic {
    pub(crate) station: Workstation,
    /// A doctor, who is also the administrator.
    pub(crate) doctor: Session,
}

impl Clinic {
    pub(crate) async fn open() -> Self {
        Self::with_profile(&[]).await
    }

    pub(crate) async fn with_profile(profile: &[(&str, &str)]) -> Self {
        let key_folder = KEY_FOLDER.lock().await;
        let options = Options {
            key_folder: Some(key_folder.clone()),
            ..Options::default()
        };
        let station = Workstation::training_with(options, profile).await.unwrap();
        drop(key_folder);

        let doctor = Session::sign_in(&station, "lekarz", PASSWORD)
            .await
            .unwrap();
        Self { station, doctor }
    }

    pub(crate) fn sandbox(&self) -> &Sandbox {
        self.station.sandbox().unwrap()
    }

    pub(crate) fn fault(&self, request: &str, times: u32, kind: FaultKind) {
        let request = request.into();
        self.sandbox().inject(Fault {
            request,
            times,
            kind,
        });
    }

    /// Waits for a request to reach the sandbox, whose log must be on.
    pub(crate) async fn until_request(&self, path: &str) {
        until(async || {
            self.sandbox()
                .take_requests()
                .iter()
                .any(|request| request.path.contains(path))
        })
        .await;
    }

    /// The entries of one kind, oldest first.
    pub(crate) async fn journal(&self, action: Action) -> Vec<JournalEntry> {
        let filter = JournalFilter {
            action: Some(action),
            ..JournalFilter::default()
        };

        let page = journal::read(&self.doctor, &filter, None).await.unwrap();
        page.entries.into_iter().rev().collect()
    }

    pub(crate) async fn results(&self, action: Action) -> Vec<String> {
        self.journal(action)
            .await
            .into_iter()
            .map(|entry| entry.result)
            .collect()
    }

    /// Adds a second doctor, and signs them in.
    pub(crate) async fn colleague(&self) -> Session {
        let form = MemberForm {
            password: Some(PASSWORD.into()),
            ..self.colleagues_form().await
        };
        staff::add(&self.doctor, form).await.unwrap();

        Session::sign_in(&self.station, "kolega", PASSWORD)
            .await
            .unwrap()
    }

    pub(crate) async fn disable_colleague(&self) {
        let form = MemberForm {
            disabled: true,
            ..self.colleagues_form().await
        };

        staff::change(&self.doctor, form).await.unwrap();
    }

    async fn colleagues_form(&self) -> MemberForm {
        let forms = staff::list(&self.doctor).await.unwrap();

        MemberForm {
            login: "kolega".into(),
            admin: false,
            ..forms
                .into_iter()
                .find(|form| form.login == "lekarz")
                .unwrap()
        }
    }
}

pub(crate) fn patient() -> Identifier {
    PatientId::from_text(PESEL).unwrap()
}

/// One of the sandbox's documents. Number 4, and those from 200000, are the clinic's own.
pub(crate) fn document(number: usize) -> String {
    format!("2.16.840.1.113883.3.4424.2.7.999.2.1^{number}")
}

pub(crate) fn bulk_items(numbers: impl IntoIterator<Item = usize>) -> Vec<BulkItem> {
    let items = (1..).zip(numbers).map(|(row, number)| BulkItem {
        row,
        unique_id: document(number),
        patient: None,
    });

    items.collect()
}

/// A form for the first patient with nothing missing.
pub(crate) async fn whole_form(session: &Session, file: Option<PathBuf>) -> Result<IndexForm> {
    Ok(IndexForm {
        title: "Test".into(),
        class: "05.00".into(),
        document_type: "11488-4".into(),
        patient: PESEL.into(),
        patient_family_name: "Testowy".into(),
        event: "7".into(),
        repository: REPOSITORY.into(),
        ..records::draft(session, file).await?
    })
}

pub(crate) async fn index(
    session: &Session,
    form: &IndexForm,
    file: Option<PathBuf>,
) -> Result<Indexed> {
    match records::index(session, form, file, &[]).await? {
        Doubted::Done(indexed) => Ok(indexed),
        Doubted::Doubtful(doubts) => panic!("{doubts:?}"),
    }
}

pub(crate) async fn until(mut holds: impl AsyncFnMut() -> bool) {
    let waiting = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };

    tokio::time::timeout(HUNG, waiting).await.unwrap();
}
