#![allow(clippy::unwrap_used)]

mod faults;
mod operations;

use std::{collections::BTreeMap, path::PathBuf};

use okienko_core::{
    Cause, Job, PatientId, Session, Workstation,
    edm::{
        Access, Reading,
        records::{BulkItem, CorrectionForm},
    },
    p1::xds::Availability,
    staff::MemberForm,
    table::Table,
};
use p1_sandbox::{AuditPort, Fault, FaultKind};

const DOCUMENTS: &str = "2.16.840.1.113883.3.4424.2.7.999.2.1";

async fn doctor() -> Session {
    Workstation::training()
        .await
        .unwrap()
        .sign_in("lekarz", "szkolenie")
        .unwrap()
}

fn fault(session: &Session, request: &str, kind: FaultKind) {
    session.station().sandbox().unwrap().inject(Fault {
        request: request.into(),
        times: 1,
        kind,
    });
}

fn corpus() -> Vec<PathBuf> {
    let Some(folder) = std::env::var_os("P1_CORPUS") else {
        eprintln!("skipped: P1_CORPUS is not set");
        return Vec::new();
    };
    let files: Vec<_> = std::fs::read_dir(PathBuf::from(folder).join("cda"))
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect();
    assert_eq!(files.len(), 35);
    files
}

#[tokio::test]
async fn a_fetch_is_audited_through_an_outage_and_an_altered_document_is_refused() {
    let (session, patient, ids) = (
        doctor().await,
        PatientId::from_text("80010199914").unwrap(),
        [format!("{DOCUMENTS}^1")],
    );
    let sandbox = session.station().sandbox().unwrap();
    sandbox.change(|settings| settings.audit_port = AuditPort::Down);
    let fetched = session
        .fetch_documents(&patient, &Access::default(), &ids)
        .await
        .unwrap()
        .remove(0)
        .unwrap();
    assert!(
        fetched
            .document
            .read()
            .unwrap()
            .plain_text()
            .unwrap()
            .contains("Napadowe migotanie przedsionków")
    );
    assert!(session.flush_audit().await.is_err());
    sandbox.change(|settings| settings.audit_port = AuditPort::Working);
    assert_eq!(
        [
            session.flush_audit().await.unwrap(),
            session.flush_audit().await.unwrap()
        ],
        [1, 0]
    );

    fault(&session, "/repozytorium", FaultKind::FlipByte);
    let altered = session
        .fetch_documents(&patient, &Access::default(), &ids)
        .await
        .unwrap()
        .remove(0);
    assert_eq!(*altered.err().unwrap().cause(), Cause::DocumentAltered);
}

#[tokio::test]
async fn a_lost_reply_registers_once_and_a_correction_keeps_unknown_slots() {
    let (session, patient) = (doctor().await, PatientId::from_text("80010199914").unwrap());
    let mut form = session.draft_index(None).unwrap();
    [
        form.title,
        form.class,
        form.document_type,
        form.patient,
        form.patient_family_name,
        form.event,
        form.repository,
    ] = [
        "Karta <papierowa>",
        "05.00",
        "11488-4",
        "80010199914",
        "O'Test^&",
        "7",
        "1.2.3",
    ]
    .map(String::from);
    fault(&session, "Iti42", FaultKind::LoseReply);
    assert!(
        !session
            .index_document(&form, None)
            .await
            .unwrap()
            .already_there
    );
    let indexed = session.index_document(&form, None).await.unwrap();
    assert!(
        indexed.already_there
            && indexed.entry.version == Some(1)
            && indexed.entry.title == Some(form.title)
    );
    session
        .cancel_document(&patient, &form.unique_id, &indexed.entry.id)
        .await
        .unwrap();
    assert_eq!(
        *session
            .own_document(&patient, &form.unique_id)
            .await
            .unwrap_err()
            .cause(),
        Cause::DocumentNotFound
    );

    let (own, correction) = (
        format!("{DOCUMENTS}^4"),
        CorrectionForm {
            version: Some(1),
            title: Some("Nowy".into()),
            ..Default::default()
        },
    );
    session
        .correct_document(&patient, &own, &correction)
        .await
        .unwrap();
    assert_eq!(
        *session
            .correct_document(&patient, &own, &correction)
            .await
            .unwrap_err()
            .cause(),
        Cause::VersionConflict
    );
    let job = session
        .place_bulk(
            vec![BulkItem {
                row: 1,
                unique_id: own.clone(),
                patient: None,
            }],
            Availability::Offline,
        )
        .unwrap();
    session.run_bulk(job).await.unwrap();
    let entry = session.own_document(&patient, &own).await.unwrap();
    assert_eq!(
        (entry.version, entry.availability, entry.title.as_deref()),
        (Some(3), Availability::Offline, Some("Nowy"))
    );
    assert_eq!(
        entry.other_slots[0].name,
        "urn:extpl:SlotName:StorageCategory"
    );
}

#[test]
fn every_word_of_every_narrative_in_the_corpus_is_shown() {
    for file in corpus() {
        let (source, shown) = (
            std::fs::read_to_string(&file).unwrap(),
            Reading::open_cda(&file).unwrap().plain_text().unwrap(),
        );
        let xml = roxmltree::Document::parse(&source).unwrap();
        let blocks = xml.descendants().filter(|node| {
            node.tag_name().name() == "text"
                && node.parent().unwrap().tag_name().name() == "section"
        });
        for word in blocks
            .flat_map(|block| block.descendants())
            .filter(|node| node.is_text())
            .flat_map(|node| node.text().unwrap().split_whitespace())
        {
            assert!(shown.contains(word), "{word} of {}", file.display());
        }
    }
}

#[tokio::test]
async fn the_profile_is_read_from_its_description_and_a_refusal_names_its_event() {
    let session = doctor().await;
    let read = async |pesel: &str| {
        session
            .read_profile(
                "recepty",
                None,
                &BTreeMap::from([("pesel".into(), vec![pesel.into()])]),
            )
            .await
    };
    let table = read("80010199914")
        .await
        .unwrap()
        .presented
        .tables
        .remove(0);
    assert_eq!(
        (
            table.columns[0].as_str(),
            table.rows[0].cells[0].as_str(),
            table.rows.len()
        ),
        ("Wystawiono", "01.12.2026", 20)
    );
    let refusal = read("92022999929").await.err().unwrap().problem();
    assert!(
        refusal.code == "EPP-07"
            && refusal
                .detail
                .unwrap()
                .contains("uuidZdarzeniaInicjujacego")
    );
}

#[test]
fn a_header_is_found_under_labels_and_not_invented_where_there_is_none() {
    let folder = tempfile::tempdir().unwrap();
    for (text, first_title, rows) in [
        (
            "Podmiot;Przychodnia\nOkres;2026-11\n\nKod;Kwota\n0101;1,00\n0102;2,00\n",
            "Kod",
            2,
        ),
        ("02270803628;Bąk;12,50\n80010199914;Żuk;1,00\n", "", 2),
        ("Usługa;2025;2026\nPorada;3;4\n", "Usługa", 1),
    ] {
        std::fs::write(folder.path().join("a.csv"), text).unwrap();
        let table = Table::open(&folder.path().join("a.csv"), None).unwrap();
        assert_eq!(
            (table.head().columns[0].as_str(), table.count().unwrap()),
            (first_title, rows),
            "{text}"
        );
    }
}

#[test]
fn rows_past_excels_limit_go_to_a_further_sheet() {
    let folder = tempfile::tempdir().unwrap();
    let [csv, xlsx] = ["a.csv", "a.xlsx"].map(|name| folder.path().join(name));
    std::fs::write(&csv, format!("Kod\n{}ostatni\n", "a\n".repeat(1_048_575))).unwrap();
    assert_eq!(Table::open(&csv, None).unwrap().export(&xlsx).unwrap(), 2);
    assert_eq!(
        Table::open(&xlsx, Some(1)).unwrap().head().rows,
        [["ostatni"]]
    );
}

#[tokio::test]
async fn an_assistant_stops_when_the_doctor_is_disabled_and_a_disabled_account_changes_no_job() {
    let administrator = doctor().await;
    let form = || {
        administrator
            .staff()
            .unwrap()
            .into_iter()
            .find(|form| form.login == "lekarz")
            .unwrap()
    };
    let colleague = |password: &str, disabled| MemberForm {
        login: "kolega".into(),
        password: Some(password.into()).filter(|password: &String| !password.is_empty()),
        admin: false,
        disabled,
        ..form()
    };
    administrator
        .add_member(&colleague("szkolenie", false))
        .unwrap();
    let station = administrator.station();
    let assistant = station
        .sign_in("asystent", "szkolenie")
        .unwrap()
        .switch(0, Some("kolega"))
        .unwrap();
    let disabled = station.sign_in("kolega", "szkolenie").unwrap();
    assistant.allow(Job::Documents).unwrap();

    administrator.change_member(&colleague("", true)).unwrap();
    assert_eq!(
        *assistant.allow(Job::Documents).unwrap_err().cause(),
        Cause::SignedOut
    );
    for refusal in [disabled.retry_bulk(1), disabled.dismiss_bulk(1)] {
        assert_eq!(*refusal.unwrap_err().cause(), Cause::AccountDisabled);
    }
}
