//! Proofs, and the search for a patient's doses.

use base64::prelude::*;
use p1_client::{
    Role,
    vaccination::{Mismatch, Proof},
};
use serde_json::json;

use crate::clinic::{Clinic, caller, patient, why_unreadable};

async fn proof_of(clinic: &Clinic, id: &str) -> Proof {
    let nurse = caller(Role::Nurse);
    let id = id.parse().unwrap();
    clinic.client.vaccination_proof(&nurse, &id).await.unwrap()
}

#[tokio::test]
async fn every_plausible_proof_reads_the_same() {
    let clinic = Clinic::start().await;

    let block = BASE64_STANDARD.encode([0xa7; 256]);
    let code = format!("1;{block}");
    let wrappings = [code.clone(), BASE64_STANDARD.encode(&code), block];
    let dates = [
        json!("2021-05-12"),
        json!("12-05-2021"),
        json!("12.05.2021"),
        json!("2021-05-11T22:30:00Z"),
        json!(1_620_813_600_000u64),
        json!([2021, 5, 12]),
    ];

    for (date, data) in dates.iter().zip(wrappings.iter().cycle()) {
        let fields =
            json!({ "SzczepienieId": 7, "dataWydania": date, "imiona": "Żaneta", "QRDATA": data });
        let replies = [
            json!({ "Wynik": { "Major": "SUKCES" }, "DowodSzczepienia": fields }),
            json!({ "major": "urn:csioz:p1:kod:major:Sukces", "dowodSzczepienia": fields }),
        ];

        for reply in replies {
            clinic.answer_json("/sws", &reply);
            let proof = proof_of(&clinic, "Immunization/7/_history/2").await;

            assert_eq!(proof.qr.text(), code);
            assert_eq!(proof.issued.to_string(), "2021-05-12");
            assert_eq!(proof.vaccination_id, "7");
        }
    }

    for (data, is_recognised) in [("HC1:6BF", true), ("coś innego", false)] {
        clinic.answer_json("/sws", &json!({ "qrData": data }));
        let proof = proof_of(&clinic, "7").await;

        assert_eq!(proof.qr.text(), data);
        assert_eq!(proof.qr.is_recognised(), is_recognised);
    }
}

#[tokio::test]
async fn a_code_vouches_only_for_the_fields_that_it_holds() {
    let clinic = Clinic::start().await;
    let key = clinic.sandbox.proof_public_key();

    let mut proof = proof_of(&clinic, "1002").await;
    assert_eq!(proof.check_code(&key), Ok(()));
    assert_eq!(proof.check_code(b"no key"), Err(Mismatch::DoesNotOpen));

    proof.given_names = "Ktoś Inny".to_owned();
    assert_eq!(proof.check_code(&key), Err(Mismatch::Field("imiona")));
}

#[tokio::test]
async fn paging_is_followed_on_the_same_host_only() {
    let clinic = Clinic::start().await;
    let nurse = caller(Role::Nurse);

    let doses = clinic.client.immunizations(&nurse, &patient()).await;
    let doses = doses.unwrap();
    let ids: Vec<&str> = doses.iter().map(|dose| dose.id.as_str()).collect();
    assert_eq!(ids, ["1001", "1002"]);

    let elsewhere = clinic.sandbox.url().replace("localhost", "127.0.0.1") + "/fhir/Immunization";
    let link = json!({ "relation": "next", "url": elsewhere });
    clinic.answer_json(
        "/fhir",
        &json!({ "resourceType": "Bundle", "link": [link] }),
    );

    let outcome = clinic.client.immunizations(&nurse, &patient()).await;
    assert_eq!(why_unreadable(outcome), "the next page is on another host");
}
