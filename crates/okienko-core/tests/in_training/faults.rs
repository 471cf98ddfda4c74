//! Every operation against every fault that applies. A read is struck for as long as it tries and a
//! write once. Each must fail with a code or give the right result, and be right once the fault is gone.

use std::{path::Path, time::Duration};

use futures_util::future::try_join_all;
use okienko_core::{Cause, Result, Session, Workstation};
use p1_sandbox::{AuditPort, Fault, FaultKind, Options};
use serde_json::Value;

use crate::operations::{Operation, READS, WRITES};

/// Far beyond what any case takes: it tells a hang from a slow machine.
const HUNG: Duration = Duration::from_secs(240);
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
    let keys = tempfile::tempdir().unwrap();
    let mut sessions = Vec::new();
    for _ in 0..=READS.len() + WRITES.len() {
        let options = Options {
            key_folder: Some(keys.path().into()),
            ..Options::default()
        };
        sessions.push(
            Workstation::training_with(options, &PROFILE)
                .await
                .unwrap()
                .sign_in("lekarz", "szkolenie")
                .unwrap(),
        );
    }
    let audit = tokio::spawn(strike_audit(sessions.remove(0)));
    let rows = READS
        .map(|row| (row, u32::MAX))
        .into_iter()
        .chain(WRITES.map(|row| (row, 1)));
    let striking = rows
        .zip(sessions)
        .map(|(((operation, request), times), session)| {
            tokio::spawn(strike(session, operation, request, times))
        });
    let cases: usize = try_join_all(striking.chain([audit]))
        .await
        .unwrap()
        .into_iter()
        .sum();
    println!("The fault matrix has {cases} cases.");
    assert_eq!(cases, 331, "docs/architecture.md gives this count");
}

async fn strike(session: Session, operation: Operation, request: &str, times: u32) -> usize {
    let sandbox = session.station().sandbox().unwrap();
    sandbox.change(|settings| {
        (
            settings.report_seconds,
            settings.large_report_bytes,
            settings.own_documents,
        ) = (0, 4000, 16)
    });
    let right = undisturbed(&session, operation, 0, tempfile::tempdir().unwrap().path())
        .await
        .unwrap();
    let faults = faults(operation);
    for (round, fault) in (1..).zip(&faults) {
        let (case, folder) = (
            format!("{operation:?} against {fault:?}"),
            tempfile::tempdir().unwrap(),
        );
        if fault.is_none() || matches!(operation, Operation::Token | Operation::Assertion) {
            sandbox.change(|settings| settings.token_generation += 1);
        }
        fault.iter().for_each(|kind| {
            sandbox.inject(Fault {
                request: request.into(),
                times,
                kind: kind.clone(),
            })
        });
        let outcome = tokio::time::timeout(HUNG, operation.run(&session, round, folder.path()))
            .await
            .expect(&case);
        let is_starved = outcome.as_ref().is_err_and(is_timeout);
        let has_struck = sandbox.clear_faults().iter().all(|left| left.times < times);
        assert!(has_struck || is_starved, "{case} missed its request");
        let result = match outcome {
            Ok(result) => result,
            Err(error) => {
                assert!(
                    *error.cause() != Cause::Internal
                        && !error.cause().is_bad_input()
                        && (fault.is_some() || is_starved),
                    "{case}: {error}"
                );
                // An order's last step lists what was ordered, and may time out with the file whole.
                assert!(
                    folder.path().read_dir().unwrap().next().is_none()
                        || (is_starved && operation == Operation::Order),
                    "{case} left a file"
                );
                undisturbed(&session, operation, round, folder.path())
                    .await
                    .expect(&case)
            }
        };
        assert_eq!(result, right, "{case}");
    }
    session.verify_journal().unwrap();
    faults.len()
}

async fn strike_audit(session: Session) -> usize {
    let (sandbox, faults) = (
        session.station().sandbox().unwrap(),
        [AuditPort::Down, AuditPort::Silent, AuditPort::Refusing],
    );
    for (waiting, fault) in (1..).zip(faults) {
        sandbox.change(|settings| settings.audit_port = fault);
        undisturbed(
            &session,
            Operation::Retrieve,
            0,
            tempfile::tempdir().unwrap().path(),
        )
        .await
        .unwrap();
        assert!(
            tokio::time::timeout(HUNG, session.flush_audit())
                .await
                .unwrap()
                .is_err()
        );
        assert_eq!(session.audit_outbox().unwrap().len(), waiting);
    }
    sandbox.change(|settings| settings.audit_port = AuditPort::Working);
    assert_eq!(
        (
            session.flush_audit().await.unwrap(),
            session.audit_outbox().unwrap().len()
        ),
        (3, 0)
    );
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

fn is_timeout(error: &okienko_core::Error) -> bool {
    let problem = error.problem();
    ["NET-02", "NET-03"].iter().any(|code| {
        problem.code == *code
            || problem
                .detail
                .as_ref()
                .is_some_and(|cause| cause.contains(code))
    })
}
