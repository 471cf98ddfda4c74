#![allow(clippy::unwrap_used)]

use base64::prelude::*;
use p1_client::{
    Caller, Client, Credential, ErrorKind, Profile, Purpose, Role, Scope, repository::Repository,
};
use p1_sandbox::{CLINIC, Fault, FaultKind, Options, Sandbox};
use serde_json::{Value, json};

const DOCTOR: &str = "2.16.840.1.113883.3.4424.1.6.2:5425740";

async fn connect() -> (Sandbox, Client) {
    let sandbox = Sandbox::start(Options::default()).await.unwrap();
    let [tls, wss] = [sandbox.tls(), sandbox.wss()]
        .map(|issued| Credential::new(issued.key.clone(), issued.chain.clone()).unwrap());
    let client = Client::builder(Profile::custom(&sandbox.url()).unwrap(), tls, wss)
        .trust([sandbox.root_certificate().to_vec()]);
    (sandbox, client.build().unwrap())
}

fn caller(role: Role) -> Caller {
    Caller::new(CLINIC.id.parse().unwrap(), DOCTOR.parse().unwrap(), role)
        .at(CLINIC.workplace.parse().unwrap())
        .acting_for(DOCTOR.parse().unwrap())
}

fn answer(sandbox: &Sandbox, request: &str, body: &Value) {
    let kind = FaultKind::Reply {
        status: 200,
        content_type: "application/json".into(),
        body: body.to_string(),
    };
    sandbox.inject(Fault {
        request: request.into(),
        times: 1,
        kind,
    });
}

#[tokio::test]
async fn all_thirteen_roles_get_both_tokens_with_their_own_claims() {
    let (sandbox, client) = connect().await;
    assert_eq!(Role::ALL.len(), 13);
    for &role in Role::ALL {
        let caller = caller(role).for_purpose(Purpose::Emergency);
        client.prepare(&caller, Scope::Reports).await.unwrap();
        client.check_saml(&caller).await.unwrap();
        let form = sandbox.take_requests().remove(0).body;
        let claims: Value = serde_json::from_slice(
            &BASE64_URL_SAFE_NO_PAD
                .decode(form.split('.').nth(1).unwrap())
                .unwrap(),
        )
        .unwrap();
        assert_eq!(
            [
                &claims["user_role"],
                &claims["purpose"],
                &claims["child_organization"]
            ],
            [role.code(), "BTG", CLINIC.workplace]
        );
        assert_eq!(
            claims["con"].as_str(),
            (role == Role::MedicalAssistant).then_some(DOCTOR)
        );
    }
}

#[tokio::test]
async fn concurrent_callers_share_a_token_which_a_401_renews_once() {
    let (sandbox, client) = connect().await;
    let (nurse, id) = (caller(Role::Nurse), "1002".parse().unwrap());
    for generation in 0..2 {
        sandbox.change(|settings| settings.token_generation = generation);
        futures_util::future::try_join_all((0..5).map(|_| client.vaccination_proof(&nurse, &id)))
            .await
            .unwrap();
        assert_eq!(
            sandbox
                .take_requests()
                .iter()
                .filter(|request| request.path == "/token")
                .count(),
            1
        );
    }
}

#[tokio::test]
async fn every_plausible_proof_reads_the_same() {
    let (sandbox, client) = connect().await;
    let (nurse, block) = (caller(Role::Nurse), BASE64_STANDARD.encode([0xa7; 256]));
    let code = format!("1;{block}");
    let dates = [
        json!("2021-05-12"),
        json!("12-05-2021"),
        json!("12.05.2021"),
        json!("2021-05-11T22:30:00Z"),
        json!(1_620_813_600_000u64),
        json!([2021, 5, 12]),
    ];
    for (date, data) in dates.iter().zip(
        [code.clone(), BASE64_STANDARD.encode(&code), block]
            .iter()
            .cycle(),
    ) {
        let proof =
            json!({ "SzczepienieId": 7, "dataWydania": date, "imiona": "Żaneta", "QRDATA": data });
        for body in [
            json!({ "Wynik": { "Major": "SUKCES" }, "DowodSzczepienia": proof }),
            json!({ "major": "urn:csioz:p1:kod:major:Sukces", "dowodSzczepienia": proof }),
        ] {
            answer(&sandbox, "/sws", &body);
            let proof = client
                .vaccination_proof(&nurse, &"Immunization/7/_history/2".parse().unwrap())
                .await
                .unwrap();
            assert_eq!(
                [
                    proof.qr.text(),
                    &proof.issued.to_string(),
                    &proof.vaccination_id
                ],
                [&code, "2021-05-12", "7"]
            );
        }
    }
    for (data, is_recognised) in [("HC1:6BF", true), ("coś innego", false)] {
        answer(&sandbox, "/sws", &json!({ "qrData": data }));
        let qr = client
            .vaccination_proof(&nurse, &"7".parse().unwrap())
            .await
            .unwrap()
            .qr;
        assert_eq!((qr.text(), qr.is_recognised()), (data, is_recognised));
    }
}

#[tokio::test]
async fn paging_is_followed_on_the_same_host_only() {
    let (sandbox, client) = connect().await;
    let (nurse, patient) = (
        caller(Role::Nurse),
        "80010199914".parse::<p1_client::Pesel>().unwrap().into(),
    );
    let doses = client.immunizations(&nurse, &patient).await.unwrap();
    assert_eq!(
        doses
            .iter()
            .map(|dose| dose.id.as_str())
            .collect::<Vec<_>>(),
        ["1001", "1002"]
    );
    let elsewhere = sandbox.url().replace("localhost", "127.0.0.1") + "/fhir/Immunization";
    answer(
        &sandbox,
        "/fhir",
        &json!({ "resourceType": "Bundle", "link": [{ "relation": "next", "url": elsewhere }] }),
    );
    assert!(matches!(
        client
            .immunizations(&nurse, &patient)
            .await
            .unwrap_err()
            .kind(),
        ErrorKind::Unreadable { .. }
    ));
}

#[test]
fn a_repository_of_p1s_own_environments_must_be_public_https() {
    let is_allowed =
        |address: &str| Repository::new("1.2.3", address, &Profile::production()).is_ok();
    assert!(is_allowed("https://repozytorium.example.org/iti43"));
    let refused = [
        "http://example.org",
        "https://localhost",
        "https://10.0.0.1",
        "https://0x7f.1",
        "https://[::ffff:192.168.0.1]",
        "https://[fd00::1]",
        "https://serwer.local",
    ];
    assert_eq!(refused.map(is_allowed), [false; 7]);
}
