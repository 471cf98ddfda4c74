//! How refusals and outages are told apart, and which of them are retried.

use std::time::Duration;

use p1_client::{
    ConnectionFailure, Error, ErrorKind, Role,
    reports::Order,
    vaccination::{Proof, Refusal},
};
use p1_sandbox::FaultKind;

use crate::clinic::{Clinic, caller, envelope, failure, why_unreadable};

const PROOFS: &str = "/sws/";

async fn ask_for_proof(clinic: &Clinic, id: &str) -> Result<Proof, Error> {
    let nurse = caller(Role::Nurse);
    let id = id.parse().unwrap();
    clinic.client.vaccination_proof(&nurse, &id).await
}

fn unavailable(retry_after: Option<u32>) -> FaultKind {
    FaultKind::Status {
        status: 503,
        retry_after,
    }
}

#[tokio::test]
async fn an_unknown_vaccination_is_refused_in_p1s_own_words() {
    let clinic = Clinic::start().await;

    let error = ask_for_proof(&clinic, "987654321").await.unwrap_err();

    assert_eq!(Refusal::of(&error), Some(Refusal::UnknownVaccination));
    assert!(error.to_string().contains("Nie znaleziono szczepienia"));
    assert_eq!(error.exchange().unwrap().status, Some(404));
    assert_eq!(clinic.take_count_of(PROOFS), 1);
}

#[tokio::test]
async fn a_read_that_meets_503_is_tried_three_times_and_then_given_up() {
    let clinic = Clinic::start().await;
    clinic.inject(PROOFS, 100, unavailable(None));

    let kind = failure(ask_for_proof(&clinic, "1002").await);

    assert!(matches!(kind, ErrorKind::Unavailable { status: 503, .. }));
    assert_eq!(clinic.take_count_of(PROOFS), 3);
}

#[tokio::test]
async fn a_long_retry_after_is_reported_and_not_sat_out() {
    let clinic = Clinic::start().await;
    clinic.inject(PROOFS, 1, unavailable(Some(21)));

    let kind = failure(ask_for_proof(&clinic, "1002").await);

    let ErrorKind::Unavailable { retry_after, .. } = &kind else {
        panic!("expected an outage, got {kind:?}");
    };
    assert_eq!(*retry_after, Some(Duration::from_secs(21)));
    assert_eq!(clinic.take_count_of(PROOFS), 1);
}

#[tokio::test]
async fn a_write_that_may_have_arrived_is_not_repeated() {
    let clinic = Clinic::start().await;
    let doctor = caller(Role::Doctor);
    let catalogue = clinic.client.report_catalogue(&doctor).await.unwrap();
    let order = Order::new(&catalogue[0], "CSV");

    for fault in [FaultKind::LoseReply, unavailable(None)] {
        clinic.inject("POST /raport-ext", 1, fault);
        let outcome = clinic.client.order_report(&doctor, &order).await;

        assert!(outcome.unwrap_err().outcome_unknown());
        assert_eq!(clinic.take_count_of("/generacja"), 1);
    }
}

#[tokio::test]
async fn a_web_page_in_place_of_data_is_told_by_its_title() {
    let clinic = Clinic::start().await;

    clinic.inject(PROOFS, 1, FaultKind::ProxyPage);
    assert_eq!(
        why_unreadable(ask_for_proof(&clinic, "1002").await),
        "a web page came instead of data: Access blocked"
    );

    let from_nginx = "<html><title>400 The SSL certificate error</title></html>";
    clinic.answer(PROOFS, 400, "text/html", from_nginx);
    assert_eq!(
        failure(ask_for_proof(&clinic, "1002").await),
        ErrorKind::Connection(ConnectionFailure::ClientCertificateRejected)
    );
}

#[tokio::test]
async fn a_fault_reads_the_same_in_either_soap_and_inside_mime() {
    let clinic = Clinic::start().await;
    let doctor = caller(Role::Doctor);

    let soap11 = envelope(
        "<s:Fault><faultcode>s:Sender</faultcode><faultstring>Odmowa</faultstring>\
         <detail><opis>Konto zablokowane</opis></detail></s:Fault>",
    );
    let soap12 = envelope(
        "<s:Fault><s:Code><s:Value>s:Sender</s:Value></s:Code>\
         <s:Reason><s:Text>Odmowa</s:Text></s:Reason>\
         <s:Detail><opis>Konto zablokowane</opis></s:Detail></s:Fault>",
    );
    let in_mime = format!("--b\r\nContent-Type: application/xop+xml\r\n\r\n{soap12}\r\n--b--");

    for reply in [soap11, soap12, in_mime] {
        clinic.answer("Saml", 500, "text/xml", &reply);
        let fault = failure(clinic.client.check_saml(&doctor).await);

        assert_eq!(
            fault.to_string(),
            "SOAP fault s:Sender: Odmowa; Konto zablokowane"
        );
    }
}
