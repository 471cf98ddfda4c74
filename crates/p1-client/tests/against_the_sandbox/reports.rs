//! The catalogue of reports, orders and generations.

use p1_client::{
    Role,
    reports::{Generation, GenerationStatus, Order, Period, Report},
};
use serde_json::{Value, json};

use crate::clinic::{Clinic, caller, why_unreadable};

const CATALOGUE: &str = "katalogRaportow";
const ORDERS: &str = "obiektWynikowy/generacja";

/// A report with one parameter, whose choices are numbers.
async fn monthly_report(clinic: &Clinic) -> Report {
    let month = json!({
        "parametrRaportuDefinicjaId": 3,
        "parametryDostepneWartosci": { "wartosc": "1", "typ": "Integer" },
    });
    let report = json!({ "id": "7", "raportKod": "MIESIAC", "parametry": month });
    clinic.answer_json(CATALOGUE, &json!({ "Raporty": report }));

    let catalogue = clinic.client.report_catalogue(&caller(Role::Doctor)).await;
    catalogue.unwrap().remove(0)
}

async fn listed_as(clinic: &Clinic, generation: Value) -> Generation {
    let doctor = caller(Role::Doctor);
    clinic.answer_json(ORDERS, &json!([generation]));

    let listed = clinic
        .client
        .report_generations(&doctor, Period::Week)
        .await;
    listed.unwrap().remove(0)
}

#[tokio::test]
async fn a_success_with_no_list_is_empty_but_other_json_is_not() {
    let clinic = Clinic::start().await;
    let doctor = caller(Role::Doctor);

    for reply in [
        json!([]),
        json!({ "raporty": null }),
        json!({ "wynik": { "major": "SUKCES" } }),
    ] {
        clinic.answer_json(CATALOGUE, &reply);
        let catalogue = clinic.client.report_catalogue(&doctor).await.unwrap();
        assert!(catalogue.is_empty(), "{reply}");
    }

    clinic.answer_json(CATALOGUE, &json!({ "status": "UP" }));
    let outcome = clinic.client.report_catalogue(&doctor).await;
    assert_eq!(why_unreadable(outcome), "the reply has no raporty");
}

#[tokio::test]
async fn a_status_is_ready_only_by_the_whole_word_and_failed_by_a_part() {
    let clinic = Clinic::start().await;

    for (words, expected) in [
        ("WYGENEROWANO   ", GenerationStatus::Ready),
        ("NIE WYGENEROWANO", GenerationStatus::Pending),
        ("Błąd generacji", GenerationStatus::Failed),
        ("", GenerationStatus::Pending),
    ] {
        let listed = json!({ "generacjaId": 1, "generacjaStatus": words });
        assert_eq!(listed_as(&clinic, listed).await.status, expected, "{words}");
    }
}

#[tokio::test]
async fn an_order_sends_typed_values_and_is_recognised_by_them() {
    let clinic = Clinic::start().await;
    let doctor = caller(Role::Doctor);
    let report = monthly_report(&clinic).await;
    let mut order = Order::new(&report, "CSV");
    order.set(&report.parameters[0], &["5".to_owned()]);

    clinic.answer_json(ORDERS, &json!({ "generacjaId": 1 }));
    clinic.client.order_report(&doctor, &order).await.unwrap();

    let sent = clinic.sandbox.take_requests().pop().unwrap();
    let expected = json!({
        "raportId": 7,
        "formatKod": "CSV",
        "uzupelnioneWartosciParametrow": [{ "parametrRaportuDefinicjaId": 3, "wartosci": [5] }],
    });
    assert_eq!(sent.body, expected.to_string());

    for (format, months, is_ours) in [
        ("csv", json!(["5.0"]), true),
        ("PDF", json!([5]), false),
        ("CSV", json!([6]), false),
        ("CSV", json!([5, 6]), false),
    ] {
        let listed = json!({
            "generacjaId": 1,
            "raportKod": "MIESIAC",
            "generacjaFormat": format,
            "przekazaneWartosciParametrow": { "parametrRaportuDefinicjaId": 3, "wartosci": months },
        });
        let generation = listed_as(&clinic, listed).await;

        assert_eq!(order.matches(&generation), is_ours, "{format} {months}");
    }
}
