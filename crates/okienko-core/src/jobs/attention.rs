//! What needs attention before it stops the clinic's work.

use super::audit;
use crate::{
    base::{Cause, Problem, Result, text::shown_time},
    run::{Permission, Session},
    station::{certificates, lost_writes},
    store::format::UnsettledWrite,
};

/// A warning that cannot be worked out is replaced by the reason, so this never stops a sign-in.
pub async fn warnings(session: &Session) -> Vec<Problem> {
    let mut warnings = Vec::new();

    for found in [of_the_store(session).await, audit::warnings(session).await] {
        match found {
            Ok(problems) => warnings.extend(problems),
            Err(error) => warnings.push(error.problem(session.language())),
        }
    }

    warnings.dedup();
    warnings
}

async fn of_the_store(session: &Session) -> Result<Vec<Problem>> {
    let job = session.start(Permission::Own).await?;
    let environment = job.environment();
    let login = job.member().login.clone();

    let looking = job.look(move |db| {
        let mut causes = certificates::expiry_warnings(db)?;

        if let count @ 1.. = db.all_work::<UnsettledWrite>(environment)?.len() {
            causes.push(Cause::WritesUnsettled { count });
        }
        for write in lost_writes::of(db, environment, &login)? {
            causes.push(Cause::WriteLost {
                time: shown_time(write.sent),
                document: write.unique_id,
            });
        }
        if let count @ 1.. = db.unreadable_rows()? {
            causes.push(Cause::RowsUnreadable { count });
        }
        Ok(causes)
    });

    let causes = looking.await?.into_iter();
    Ok(causes.map(|cause| cause.problem(job.language())).collect())
}
