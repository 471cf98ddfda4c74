//! Lasting work: it needs no sign-in, respects its owner's account, and never undoes newer work.

use std::collections::BTreeMap;

use okienko_core::{
    Code, Desk, Home, Session,
    jobs::{
        records::{self, CorrectionForm, bulk},
        reports::{self, OrderRequest, OrderState},
    },
    p1::{reports::Period, xds::Availability},
    station::journal::Action,
};
use p1_sandbox::FaultKind;

use crate::clinic::{Clinic, PASSWORD, bulk_items, document, patient, until};

const UNAVAILABLE: FaultKind = FaultKind::Status {
    status: 503,
    retry_after: None,
};

async fn clinic_with_documents() -> Clinic {
    let clinic = Clinic::open().await;

    clinic.sandbox().change(|settings| {
        settings.own_documents = 3;
        settings.report_seconds = 0;
        settings.large_report_bytes = 4000;
    });
    clinic
}

async fn availability_of(clinic: &Clinic, number: usize) -> Availability {
    let entry = records::own_document(&clinic.doctor, &patient(), &document(number)).await;
    entry.unwrap().availability
}

/// Each row's error, in this person's newest job.
async fn row_errors(session: &Session) -> Vec<Option<Code>> {
    let rows = bulk::list(session).await.unwrap().remove(0).rows;
    rows.into_iter()
        .map(|row| row.error.map(|error| error.code))
        .collect()
}

fn report() -> OrderRequest {
    OrderRequest {
        code: "DUZY_PLIK".into(),
        format: "CSV".into(),
        values: BTreeMap::new(),
    }
}

#[tokio::test]
async fn work_goes_on_with_nobody_signed_in_but_not_in_a_disabled_persons_name() {
    let clinic = clinic_with_documents().await;
    let colleague = clinic.colleague().await;
    bulk::place(&colleague, bulk_items([200_000]), Availability::Offline)
        .await
        .unwrap();
    bulk::place(&clinic.doctor, bulk_items([200_001]), Availability::Offline)
        .await
        .unwrap();
    clinic.disable_colleague().await;

    let desk = Desk::new(Home::at("unused"));
    desk.occupy(Ok(clinic.station.clone())).await;
    until(async || bulk::list(&clinic.doctor).await.unwrap()[0].finished).await;

    assert_eq!(
        availability_of(&clinic, 200_001).await,
        Availability::Offline
    );
    assert_eq!(
        availability_of(&clinic, 200_000).await,
        Availability::Online
    );
    assert_eq!(clinic.results(Action::ChangeAvailability).await, ["ok"]);
}

#[tokio::test]
async fn an_older_change_leaves_alone_what_anyone_has_changed_since() {
    let clinic = clinic_with_documents().await;
    let colleague = clinic.colleague().await;
    let older = bulk::place(
        &colleague,
        bulk_items(200_000..200_003),
        Availability::Offline,
    )
    .await
    .unwrap();

    let newer = bulk::place(&clinic.doctor, bulk_items([200_000]), Availability::Online)
        .await
        .unwrap();
    bulk::run(&clinic.doctor, newer).await.unwrap();
    bulk::dismiss(&clinic.doctor, newer).await.unwrap();
    let online = CorrectionForm {
        availability: Some(Availability::Online),
        ..CorrectionForm::default()
    };
    records::correct(&clinic.doctor, &patient(), &document(200_001), &online)
        .await
        .unwrap();

    bulk::run(&colleague, older).await.unwrap();
    bulk::retry(&colleague, older).await.unwrap();
    bulk::run(&colleague, older).await.unwrap();

    let superseded = Some(Code::ChangeSuperseded);
    assert_eq!(row_errors(&colleague).await, [superseded, superseded, None]);
    assert_eq!(
        availability_of(&clinic, 200_000).await,
        Availability::Online
    );
    assert_eq!(
        availability_of(&clinic, 200_001).await,
        Availability::Online
    );
    assert_eq!(
        availability_of(&clinic, 200_002).await,
        Availability::Offline
    );
}

#[tokio::test]
async fn a_block_page_pauses_a_bulk_change_whatever_its_status() {
    let clinic = clinic_with_documents().await;
    let job = bulk::place(
        &clinic.doctor,
        bulk_items(200_000..200_003),
        Availability::Offline,
    )
    .await
    .unwrap();

    for status in [200, 403] {
        let page = FaultKind::Reply {
            status,
            content_type: "text/html".into(),
            body: "<!DOCTYPE html><html><title>Blocked</title></html>".into(),
        };
        clinic.fault("Iti18", u32::MAX, page);

        assert!(bulk::run(&clinic.doctor, job).await.is_err());
        assert_eq!(row_errors(&clinic.doctor).await, [None; 3]);
        clinic.sandbox().clear_faults();
    }

    bulk::run(&clinic.doctor, job).await.unwrap();
    assert!(
        bulk::list(&clinic.doctor).await.unwrap()[0]
            .rows
            .iter()
            .all(|row| row.done)
    );
}

#[tokio::test]
async fn an_order_that_was_moved_meanwhile_still_reaches_the_folder_that_was_asked_for() {
    let clinic = clinic_with_documents().await;
    let doctor = &clinic.doctor;
    let folders = [tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap()];

    let first = reports::place_order(doctor, &report(), folders[0].path())
        .await
        .unwrap();
    let second = reports::place_order(doctor, &report(), folders[1].path())
        .await
        .unwrap();
    for (id, folder) in [first, second].into_iter().zip(&folders) {
        let order = reports::fulfil_into(doctor, id, folder.path())
            .await
            .unwrap();
        assert_eq!(order.file.unwrap().parent(), Some(folder.path()));
    }

    assert_eq!(
        reports::history(doctor, Period::Week).await.unwrap().len(),
        1
    );
}

#[tokio::test]
async fn an_assistants_order_goes_on_once_they_act_for_someone_who_is_not_disabled() {
    let clinic = clinic_with_documents().await;
    let folder = tempfile::tempdir().unwrap();
    clinic.colleague().await;
    let assistant = Session::sign_in(&clinic.station, "asystent", PASSWORD)
        .await
        .unwrap();
    let for_colleague = assistant.switch(0, Some("kolega")).await.unwrap();
    let id = reports::place_order(&for_colleague, &report(), folder.path())
        .await
        .unwrap();
    clinic.disable_colleague().await;

    let desk = Desk::new(Home::at("unused"));
    desk.occupy(Ok(clinic.station.clone())).await;
    let order = async || reports::order(&assistant, id).await.unwrap();
    until(async || order().await.problem.is_some()).await;
    assert_eq!(order().await.state, OrderState::Sending);

    desk.seat(&assistant.switch(0, Some("lekarz")).await.unwrap());
    until(async || order().await.state == OrderState::Saved).await;
}

#[tokio::test]
async fn an_order_is_sent_three_times_and_no_more() {
    let clinic = clinic_with_documents().await;
    let folder = tempfile::tempdir().unwrap();
    clinic.fault("POST /raport-ext", 10, UNAVAILABLE);

    let id = reports::place_order(&clinic.doctor, &report(), folder.path())
        .await
        .unwrap();
    for _ in 0..3 {
        assert!(reports::fulfil(&clinic.doctor, id).await.is_err());
    }

    let order = reports::order(&clinic.doctor, id).await.unwrap();
    assert_eq!(
        (order.state, order.problem.unwrap().code),
        (OrderState::Failed, Code::OrderNotTaken)
    );
    assert_eq!(clinic.sandbox().clear_faults()[0].times, 7);
}
