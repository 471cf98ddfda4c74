//! A reply past a limit is refused by that limit's name.
//!
//! That refusing an endless one takes little memory is tested on the whole program, under a cap.

use p1_client::{
    Error, ErrorKind, Limit, Role,
    xds::{Filter, Search},
};

use crate::clinic::{Clinic, caller, envelope, failure, patient, why_unreadable};

const CATALOGUE: &str = "katalogRaportow";
const ASSERTION: &str = "Saml";
const REGISTRY: &str = "Iti18";

async fn search(clinic: &Clinic) -> Result<Search, Error> {
    let doctor = caller(Role::Doctor);
    let filter = Filter::default();
    clinic
        .client
        .find_documents(&doctor, &patient(), &filter)
        .await
}

/// Deep enough to overflow the stack of a parser that recursed into it.
fn nested(open: &str, close: &str) -> String {
    open.repeat(200_000) + &close.repeat(200_000)
}

fn registry_reply(objects: &str) -> String {
    let success = "urn:oasis:names:tc:ebxml-regrep:ResponseStatusType:Success";
    envelope(&format!(
        "<AdhocQueryResponse status='{success}'>\
         <RegistryObjectList>{objects}</RegistryObjectList></AdhocQueryResponse>"
    ))
}

#[tokio::test]
async fn json_of_over_32_mib_is_refused() {
    let clinic = Clinic::start().await;
    let body = " ".repeat((32 << 20) + 1);
    clinic.answer(CATALOGUE, 200, "application/json", &body);

    let refusal = failure(clinic.client.report_catalogue(&caller(Role::Doctor)).await);

    assert_eq!(refusal, ErrorKind::LimitExceeded(Limit::ReplySize));
    assert!(refusal.to_string().ends_with("limit of 32 MiB"));
}

#[tokio::test]
async fn deep_json_is_refused() {
    let clinic = Clinic::start().await;
    clinic.answer(CATALOGUE, 200, "application/json", &nested("[", "]"));

    let refusal = failure(clinic.client.report_catalogue(&caller(Role::Doctor)).await);

    assert_eq!(refusal, ErrorKind::LimitExceeded(Limit::Nesting));
}

#[tokio::test]
async fn deep_xml_is_refused_in_an_assertion_and_from_the_registry() {
    let clinic = Clinic::start().await;

    for service in [ASSERTION, REGISTRY] {
        clinic.answer_xml(service, &envelope(&nested("<a>", "</a>")));
        let refusal = failure(search(&clinic).await);

        assert_eq!(refusal, ErrorKind::LimitExceeded(Limit::Nesting));
        assert!(refusal.to_string().contains("limit of 256 levels"));
    }
}

#[tokio::test]
async fn xml_that_declares_entities_is_refused_for_its_doctype() {
    let clinic = Clinic::start().await;
    let doctype = "<!DOCTYPE s:Envelope [<!ENTITY e 'lol'>]>";

    for service in [ASSERTION, REGISTRY] {
        clinic.answer_xml(service, &format!("{doctype}{}", envelope("&e;")));
        let reason = why_unreadable(search(&clinic).await);

        let names_it = reason.contains("DTD") || reason.contains("DOCTYPE");
        assert!(names_it, "{service}: {reason}");
    }
}

#[tokio::test]
async fn a_search_may_bring_100_000_references_and_no_more() {
    let clinic = Clinic::start().await;
    let references = |count| registry_reply(&"<ObjectRef id='a'/>".repeat(count));

    clinic.answer_xml(REGISTRY, &references(100_000));
    assert_eq!(search(&clinic).await.unwrap().references.len(), 100_000);

    clinic.answer_xml(REGISTRY, &references(100_001));
    assert_eq!(
        failure(search(&clinic).await),
        ErrorKind::LimitExceeded(Limit::RegistryEntries)
    );
}

#[tokio::test]
async fn one_entry_of_over_4_mib_is_refused() {
    let clinic = Clinic::start().await;
    let slot = format!("<Slot name='{}'/>", "a".repeat(1024));
    let slots = slot.repeat(4096);
    let entry = format!("<ExtrinsicObject id='a'>{slots}</ExtrinsicObject>");
    clinic.answer_xml(REGISTRY, &registry_reply(&entry));

    let refusal = failure(search(&clinic).await);

    assert_eq!(refusal, ErrorKind::LimitExceeded(Limit::EntrySize));
}
