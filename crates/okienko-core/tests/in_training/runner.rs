//! The runner's promises: whatever ends a job, the journal tells the truth about it.

use okienko_core::{
    Code, Session, Stop,
    jobs::{
        attention,
        documents::{self, Access},
        records, settings,
    },
    station::{journal::Action, settings::Change},
};
use p1_sandbox::FaultKind;

use crate::clinic::{Clinic, PESEL, document, patient};

async fn watched_clinic(profile: &[(&str, &str)]) -> Clinic {
    let clinic = Clinic::with_profile(profile).await;

    clinic.sandbox().change(|settings| settings.log = true);
    clinic
}

async fn cancel_own_document(session: &Session) -> okienko_core::Result<()> {
    let entry = records::own_document(session, &patient(), &document(4)).await?;

    records::cancel(session, &patient(), &document(4), &entry.id).await
}

#[tokio::test]
async fn a_stopped_fetch_has_its_entry() {
    let clinic = watched_clinic(&[]).await;
    let session = clinic.doctor.with_stop(Stop::default());
    clinic.fault("/repozytorium", 1, FaultKind::Stall);

    let fetching =
        async { documents::fetch(&session, &patient(), &Access::default(), &[document(1)]).await };
    let stopping = async {
        clinic.until_request("/repozytorium").await;
        session.stop().request();
    };
    let (fetched, ()) = tokio::join!(fetching, stopping);

    assert_eq!(
        fetched.unwrap().remove(0).err().unwrap().code(),
        Code::Cancelled
    );
    let entry = clinic.journal(Action::FetchDocument).await.remove(0);
    assert_eq!(
        (entry.result.as_str(), entry.subject),
        ("HOME-12", document(1))
    );
    assert!(entry.patient.ends_with(PESEL));
}

#[tokio::test]
async fn a_write_that_has_left_outlives_a_stop() {
    let clinic = watched_clinic(&[("timeout_seconds", "5")]).await;
    let session = clinic.doctor.with_stop(Stop::default());
    clinic.fault("Iti57", 1, FaultKind::StallAfter);

    let stopping = async {
        clinic.until_request("Iti57").await;
        session.stop().request();
        session.stop().is_held_by_a_write()
    };
    let (cancelled, was_held) = tokio::join!(cancel_own_document(&session), stopping);

    cancelled.unwrap();
    assert!(was_held);
    assert_eq!(clinic.results(Action::CancelDocument).await, ["ok"]);
    assert!(!session.stop().is_held_by_a_write());
}

#[tokio::test]
async fn a_write_that_is_dropped_is_unknown_until_it_is_settled() {
    for (fault, truth) in [(FaultKind::StallAfter, "ok"), (FaultKind::Stall, "HOME-16")] {
        let clinic = watched_clinic(&[]).await;
        let colleague = clinic.colleague().await;
        clinic.fault("Iti57", 1, fault);

        tokio::select! {
            _ = cancel_own_document(&colleague) => panic!("the sandbox never answers"),
            () = clinic.until_request("Iti57") => {}
        }
        assert_eq!(clinic.results(Action::CancelDocument).await, ["IDX-08"]);
        assert_eq!(
            attention::warnings(&clinic.doctor).await[0].code,
            Code::WritesUnsettled
        );

        let writes = records::settle(&clinic.doctor).await.unwrap().settled;
        let arrivals: Vec<_> = writes.iter().map(|write| write.has_arrived).collect();
        assert_eq!(arrivals, [truth == "ok"]);

        let settled = clinic.journal(Action::CancelDocument).await.remove(1);
        assert_eq!(
            [settled.login, settled.reason, settled.result],
            ["kolega", "settled", truth]
        );
        assert!(attention::warnings(&clinic.doctor).await.is_empty());

        // Only the author is told of a write that never arrived, until it is made.
        if truth != "ok" {
            let warnings = attention::warnings(&colleague).await;
            assert_eq!(warnings[0].code, Code::WriteLost);
            cancel_own_document(&colleague).await.unwrap();
        }
        assert!(attention::warnings(&colleague).await.is_empty());
    }
}

#[tokio::test]
async fn a_refused_job_changes_nothing_and_is_journalled() {
    let clinic = Clinic::open().await;
    let colleague = clinic.colleague().await;

    let refused = settings::change(&colleague, Change::IdleMinutes(3)).await;

    assert_eq!(refused.err().unwrap().code(), Code::AdministratorOnly);
    assert_eq!(
        settings::show(&clinic.doctor).await.unwrap().idle_minutes,
        10
    );
    assert_eq!(clinic.results(Action::ChangeSettings).await, ["USER-06"]);
}
