//! Single jobs, a step off their straight path.

use std::{collections::BTreeMap, fs};

use okienko_core::{
    Cause, Code, Doubted, Language, Permission, Session,
    jobs::{
        audit,
        documents::{self, Access},
        profile,
        records::{self, CorrectionForm, IndexForm, bulk},
    },
    p1::xds::Availability,
    station::journal::Action,
};
use p1_sandbox::{AuditPort, FaultKind};

use crate::clinic::{Clinic, PASSWORD, bulk_items, document, index, patient, whole_form};

async fn fetch(session: &Session, number: usize) -> okienko_core::Result<documents::Fetched> {
    let results =
        documents::fetch(session, &patient(), &Access::default(), &[document(number)]).await;
    results.unwrap().remove(0)
}

#[tokio::test]
async fn a_fetch_is_audited_through_an_outage_and_an_altered_document_is_refused() {
    let clinic = Clinic::open().await;
    let doctor = &clinic.doctor;

    clinic
        .sandbox()
        .change(|settings| settings.audit_port = AuditPort::Down);
    let reading = fetch(doctor, 1)
        .await
        .unwrap()
        .document
        .read(Language::Polish)
        .unwrap();
    assert!(
        reading
            .plain_text(Language::Polish)
            .unwrap()
            .contains("Napadowe migotanie przedsionków")
    );
    assert!(audit::flush(doctor).await.is_err());

    clinic
        .sandbox()
        .change(|settings| settings.audit_port = AuditPort::Working);
    assert_eq!(audit::flush(doctor).await.unwrap(), 1);
    assert_eq!(audit::flush(doctor).await.unwrap(), 0);

    clinic.fault("/repozytorium", 1, FaultKind::FlipByte);
    assert_eq!(
        fetch(doctor, 1).await.err().unwrap().code(),
        Code::DocumentAltered
    );
}

#[tokio::test]
async fn an_audit_message_is_journalled_under_whoever_fetched_even_once_they_are_disabled() {
    let clinic = Clinic::open().await;
    fetch(&clinic.colleague().await, 1).await.unwrap();
    clinic.disable_colleague().await;

    assert_eq!(audit::flush(&clinic.doctor).await.unwrap(), 1);
    assert_eq!(clinic.journal(Action::SendAudit).await[0].login, "kolega");
}

#[tokio::test]
async fn a_lost_reply_registers_once() {
    let clinic = Clinic::open().await;
    let doctor = &clinic.doctor;
    let form = IndexForm {
        title: "Karta <papierowa>".into(),
        patient_family_name: "O'Test^&".into(),
        ..whole_form(doctor, None).await.unwrap()
    };

    clinic.fault("Iti42", 1, FaultKind::LoseReply);
    assert!(!index(doctor, &form, None).await.unwrap().already_there);

    let again = index(doctor, &form, None).await.unwrap();
    assert!(again.already_there);
    assert_eq!(
        (again.entry.version, again.entry.title),
        (Some(1), Some(form.title))
    );

    records::cancel(doctor, &patient(), &form.unique_id, &again.entry.id)
        .await
        .unwrap();
    let gone = records::own_document(doctor, &patient(), &form.unique_id).await;
    assert_eq!(gone.unwrap_err().code(), Code::DocumentNotFound);
}

#[tokio::test]
async fn a_correction_refuses_a_stale_version_and_keeps_unknown_slots() {
    let clinic = Clinic::open().await;
    let doctor = &clinic.doctor;
    let correction = CorrectionForm {
        version: Some(1),
        title: Some("Nowy".into()),
        ..CorrectionForm::default()
    };

    records::correct(doctor, &patient(), &document(4), &correction)
        .await
        .unwrap();
    let stale = records::correct(doctor, &patient(), &document(4), &correction).await;
    assert_eq!(stale.unwrap_err().code(), Code::VersionConflict);

    let job = bulk::place(doctor, bulk_items([4]), Availability::Offline)
        .await
        .unwrap();
    bulk::run(doctor, job).await.unwrap();

    let entry = records::own_document(doctor, &patient(), &document(4))
        .await
        .unwrap();
    assert_eq!(
        (entry.version, entry.availability, entry.title.as_deref()),
        (Some(3), Availability::Offline, Some("Nowy"))
    );
    assert_eq!(
        entry.other_slots[0].name,
        "urn:extpl:SlotName:StorageCategory"
    );
}

#[tokio::test]
async fn a_document_is_filed_under_another_patient_only_once_that_very_doubt_is_accepted() {
    let clinic = Clinic::open().await;
    let doctor = &clinic.doctor;
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("wypis.xml");
    fetch(doctor, 1)
        .await
        .unwrap()
        .document
        .save(&file)
        .unwrap();

    let form = IndexForm {
        unique_id: "1.2.3^9".into(),
        patient: "92022999929".into(),
        ..whole_form(doctor, Some(file.clone())).await.unwrap()
    };
    let index_accepting = async |accepted| {
        records::index(doctor, &form, Some(file.clone()), accepted)
            .await
            .unwrap()
    };

    for accepted in [&[][..], &[Code::CheckDigit]] {
        let Doubted::Doubtful(doubts) = index_accepting(accepted).await else {
            panic!("it was indexed");
        };
        assert_eq!(doubts, [Cause::IndexedForAnother.problem(Language::Polish)]);
    }
    assert!(clinic.journal(Action::IndexDocument).await.is_empty());

    assert!(matches!(
        index_accepting(&[Code::IndexedForAnother]).await,
        Doubted::Done(_)
    ));
}

#[tokio::test]
async fn only_markup_is_taken_for_a_damaged_clinical_document() {
    let clinic = Clinic::open().await;
    let file = tempfile::NamedTempFile::new().unwrap();
    let cut_short = "<?xml version='1.0'?><ClinicalDocument><title>Wyp";
    let in_utf16: Vec<u8> = format!("\u{feff}{cut_short}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();

    for (bytes, expected) in [
        (&b"%PDF-1.7 <ClinicalDocument>"[..], Ok("application/pdf")),
        (b"Plik ma element <ClinicalDocument>.", Ok("text/plain")),
        (
            b"PK\x03\x04\x01<ClinicalDocument>",
            Ok("application/octet-stream"),
        ),
        (cut_short.as_bytes(), Err(Code::NotCda)),
        (&in_utf16, Err(Code::NotCda)),
    ] {
        fs::write(&file, bytes).unwrap();
        let drafted = records::draft(&clinic.doctor, Some(file.path().into())).await;

        let judged = drafted
            .as_ref()
            .map(|form| form.mime_type.as_str())
            .map_err(|error| error.code());
        assert_eq!(judged, expected);
    }
}

#[tokio::test]
async fn the_profile_is_read_from_its_description_and_a_refusal_names_its_event() {
    let clinic = Clinic::open().await;
    let read = async |pesel: &str| {
        let values = BTreeMap::from([("pesel".into(), vec![pesel.into()])]);
        profile::read(&clinic.doctor, "recepty", None, &values).await
    };

    let table = read("80010199914")
        .await
        .unwrap()
        .presented
        .tables
        .remove(0);
    assert_eq!(table.columns[0], "Wystawiono");
    assert_eq!(
        (table.rows[0].cells[0].as_str(), table.rows.len()),
        ("01.12.2026", 20)
    );

    let refusal = read("92022999929")
        .await
        .err()
        .unwrap()
        .problem(Language::Polish);
    assert_eq!(refusal.code.as_str(), "EPP-07");
    assert!(
        refusal
            .detail
            .unwrap()
            .contains("uuidZdarzeniaInicjujacego")
    );
}

#[tokio::test]
async fn an_assistant_stops_when_the_doctor_is_disabled_and_a_disabled_account_changes_no_job() {
    let clinic = Clinic::open().await;
    let colleague = clinic.colleague().await;
    let assistant = Session::sign_in(&clinic.station, "asystent", PASSWORD)
        .await
        .unwrap();
    let assistant = assistant.switch(0, Some("kolega")).await.unwrap();
    assistant.check(Permission::Documents).await.unwrap();

    clinic.disable_colleague().await;

    assert_eq!(
        assistant
            .check(Permission::Documents)
            .await
            .unwrap_err()
            .code(),
        Code::SignedOut
    );
    for refusal in [
        bulk::retry(&colleague, 1).await,
        bulk::dismiss(&colleague, 1).await,
    ] {
        assert_eq!(refusal.unwrap_err().code(), Code::AccountDisabled);
    }
}
