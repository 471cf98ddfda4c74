//! Access tokens and SAML tokens.

use base64::prelude::*;
use futures_util::future::try_join_all;
use p1_client::{Caller, ErrorKind, Purpose, Role, Scope};
use p1_sandbox::CLINIC;
use serde_json::{Value, json};

use crate::clinic::{Clinic, DOCTOR, caller, failure};

/// The claims of the JWT in the form that asks for a token.
fn claims_in(form: &str) -> Value {
    let payload = form.split('.').nth(1).unwrap();
    serde_json::from_slice(&BASE64_URL_SAFE_NO_PAD.decode(payload).unwrap()).unwrap()
}

#[tokio::test]
async fn all_thirteen_roles_get_both_tokens_with_their_own_claims() {
    let Clinic { sandbox, client } = Clinic::start().await;
    assert_eq!(Role::ALL.len(), 13);

    for &role in Role::ALL {
        let caller = caller(role).for_purpose(Purpose::Emergency);
        client.prepare(&caller, Scope::Reports).await.unwrap();
        client.check_saml(&caller).await.unwrap();

        let claims = claims_in(&sandbox.take_requests()[0].body);
        let assisted = match role {
            Role::MedicalAssistant => Some(DOCTOR),
            _ => None,
        };
        assert_eq!(claims["user_role"], role.code());
        assert_eq!(claims["purpose"], "BTG");
        assert_eq!(claims["child_organization"], CLINIC.workplace);
        assert_eq!(claims["con"].as_str(), assisted);
    }
}

#[tokio::test]
async fn concurrent_callers_share_a_token_which_a_401_renews_once() {
    let clinic = Clinic::start().await;
    let nurse = caller(Role::Nurse);
    let id = "1002".parse().unwrap();

    for generation in 0..2 {
        clinic
            .sandbox
            .change(|settings| settings.token_generation = generation);

        let calls = (0..5).map(|_| clinic.client.vaccination_proof(&nurse, &id));
        try_join_all(calls).await.unwrap();

        assert_eq!(clinic.take_count_of("/token"), 1);
    }
}

#[tokio::test]
async fn a_refused_token_names_the_claim_at_fault() {
    let clinic = Clinic::start().await;
    let nurse = caller(Role::Nurse);
    let body = json!({ "error": { "diagnostics": "Zła rola", "location": ["user_role"] } });
    clinic.answer("/token", 422, "application/json", &body.to_string());

    let refusal = failure(clinic.client.prepare(&nurse, Scope::Fhir).await);

    let ErrorKind::TokenRefused {
        status,
        claim,
        message,
        ..
    } = &refusal
    else {
        panic!("expected a refused token, got {refusal:?}");
    };
    assert_eq!(*status, 422);
    assert_eq!(claim.as_deref(), Some("user_role"));
    assert_eq!(message, "Zła rola");
}

#[tokio::test]
async fn an_assistant_who_acts_for_nobody_is_refused_before_p1_is_called() {
    let Clinic { sandbox, client } = Clinic::start().await;
    let provider = CLINIC.id.parse().unwrap();
    let assistant = Caller::new(provider, DOCTOR.parse().unwrap(), Role::MedicalAssistant);

    let outcome = client.prepare(&assistant, Scope::Reports).await;

    assert_eq!(failure(outcome), ErrorKind::AssistantActsForNobody);
    assert!(sandbox.take_requests().is_empty());
}
