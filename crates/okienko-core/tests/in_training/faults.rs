//! Every operation against every fault that applies. A read is struck for as long as it tries and a
//! write once. Each must fail with a code or give the right result, and be right once the fault is gone.

use std::path::Path;

use futures_util::future::try_join_all;
use okienko_core::{
    Code, Error, Language, Result, Session,
    jobs::{audit, journal},
};
use p1_sandbox::{AuditPort, FaultKind};
use serde_json::Value;
use tokio::time::timeout;

use crate::{
    clinic::{Clinic, HUNG},
    operations::{Operation, READS, WRITES},
};

const PROFILE: [(&str, &str); 4] = [
    ("timeout_seconds", "3"),
    ("audit_timeout_seconds", "3"),
    ("task_path", "/services/zadania"),
    ("task_query_path", "/services/raporty-zadan"),
];

/// `None` is a token that expires early.
fn faults(operation: Operation) -> Vec<Option<FaultKind>> {
    use FaultKind::*;
    let statuses = [401, 429, 500, 503].map(|status| Status {
        status,
        retry_after: (status == 429).then_some(1),
    });
    let mut kinds = [
        &statuses[..],
        &[
            ProxyPage,
            Reset,
            Stall,
            LoseReply,
            StallAfter,
            Cut,
            StallMidway,
            Drip,
        ],
    ]
    .concat();
    // A report has no syntax that could be wrong, and an endless one is refused only at 8 GiB.
    if operation != Operation::Download {
        kinds.extend([Malformed, Endless]);
    }
    kinds.into_iter().map(Some).chain([None]).collect()
}

#[tokio::test(flavor = "multi_thread")]
async fn every_operation_survives_every_fault() {
    let reads = READS.map(|(operation, request)| (operation, request, u32::MAX));
    let writes = WRITES.map(|(operation, request)| (operation, request, 1));

    // All are opened first, because that is slow enough to starve the others of their short time-outs.
    let mut clinics = Vec::new();
    for _ in 0..=reads.len() + writes.len() {
        clinics.push(Clinic::with_profile(&PROFILE).await);
    }

    let mut striking = vec![tokio::spawn(strike_audit(clinics.remove(0)))];
    for ((operation, request, times), clinic) in reads.into_iter().chain(writes).zip(clinics) {
        striking.push(tokio::spawn(strike(clinic, operation, request, times)));
    }

    let cases: usize = try_join_all(striking).await.unwrap().into_iter().sum();
    assert_eq!(cases, 331, "docs/testing.md gives this count");
}

async fn strike(clinic: Clinic, operation: Operation, request: &str, times: u32) -> usize {
    let sandbox = clinic.sandbox();
    let session = &clinic.doctor;
    sandbox.change(|settings| {
        settings.report_seconds = 0;
        settings.large_report_bytes = 4000;
        settings.own_documents = 16;
    });
    let right = undisturbed(session, operation, 0, tempfile::tempdir().unwrap().path())
        .await
        .unwrap();

    let faults = faults(operation);
    for (round, fault) in (1..).zip(&faults) {
        let case = format!("{operation:?} against {fault:?}");
        let folder = tempfile::tempdir().unwrap();
        if fault.is_none() || matches!(operation, Operation::Token | Operation::Assertion) {
            sandbox.change(|settings| settings.token_generation += 1);
        }
        if let Some(kind) = fault {
            clinic.fault(request, times, kind.clone());
        }

        let outcome = timeout(HUNG, operation.run(session, round, folder.path()))
            .await
            .expect(&case);
        let is_starved = outcome.as_ref().is_err_and(is_timeout);
        let has_struck = sandbox.clear_faults().iter().all(|left| left.times < times);
        assert!(has_struck || is_starved, "{case} missed its request");

        let result = match outcome {
            Ok(result) => result,
            Err(error) => {
                let is_explained = error.code() != Code::Internal && !error.cause().is_bad_input();
                assert!(
                    is_explained && (fault.is_some() || is_starved),
                    "{case}: {error}"
                );

                // An order's last step lists what was ordered, and may time out with the file whole.
                let may_be_whole = is_starved && operation == Operation::Order;
                let is_empty = folder.path().read_dir().unwrap().next().is_none();
                assert!(is_empty || may_be_whole, "{case} left a file");

                undisturbed(session, operation, round, folder.path())
                    .await
                    .expect(&case)
            }
        };
        assert_eq!(result, right, "{case}");
    }

    journal::verify(session).await.unwrap();
    faults.len()
}

async fn strike_audit(clinic: Clinic) -> usize {
    let session = &clinic.doctor;
    let faults = [AuditPort::Down, AuditPort::Silent, AuditPort::Refusing];

    for (waiting, fault) in (1..).zip(faults) {
        clinic
            .sandbox()
            .change(|settings| settings.audit_port = fault);
        undisturbed(
            session,
            Operation::Retrieve,
            0,
            tempfile::tempdir().unwrap().path(),
        )
        .await
        .unwrap();

        assert!(timeout(HUNG, audit::flush(session)).await.unwrap().is_err());
        assert_eq!(audit::outbox(session).await.unwrap().len(), waiting);
    }

    clinic
        .sandbox()
        .change(|settings| settings.audit_port = AuditPort::Working);
    assert_eq!(audit::flush(session).await.unwrap(), 3);
    assert!(audit::outbox(session).await.unwrap().is_empty());
    faults.len()
}

/// The time-out is short, so a busy machine may run into it with no fault at all.
async fn undisturbed(
    session: &Session,
    operation: Operation,
    round: usize,
    folder: &Path,
) -> Result<Value> {
    let mut tries = 0;

    loop {
        match operation.run(session, round, folder).await {
            Err(error) if is_timeout(&error) && tries < 10 => tries += 1,
            outcome => return outcome,
        }
    }
}

/// A repository's failure gives its own cause in the detail.
fn is_timeout(error: &Error) -> bool {
    let detail = error.problem(Language::English).detail.unwrap_or_default();

    [Code::Unreachable, Code::TimedOut]
        .into_iter()
        .any(|code| error.code() == code || detail.contains(code.as_str()))
}
