//! Finding out what became of writes that the journal holds as unknown. It only looks, and never resends.

use futures_util::FutureExt;
use jiff::Timestamp;
use p1_client::Identifier;

use super::registry;
use crate::{
    base::{Cause, Code, Error, Result},
    run::{
        Job, Permission, Session,
        call::ARRIVAL_TIME,
        supervisor::{LastingWork, Unattended},
    },
    station::journal::{Action, Entry},
    store::format::{UnsettledWrite, Work},
};

pub(in crate::jobs) const UNSETTLED_WRITES: LastingWork = LastingWork {
    kind: UnsettledWrite::KIND,
    waiting: |db, environment| {
        let writes = db.all_work::<UnsettledWrite>(environment)?;
        Ok(writes.into_iter().map(|(id, _)| id).collect())
    },
    advance: |unattended, id| settle_unattended(unattended, id).boxed(),
};

pub struct Settled {
    pub settled: Vec<SettledWrite>,
    /// Why each of the others is still unknown.
    pub failures: Vec<Error>,
}

pub struct SettledWrite {
    /// Whose write it was.
    pub login: String,
    /// As the journal names it.
    pub action: String,
    pub unique_id: String,
    pub has_arrived: bool,
}

/// Settles everyone's unknown writes. The registry is asked in this person's name.
pub async fn settle(session: &Session) -> Result<Settled> {
    let job = session.start(Permission::Documents).await?;
    let mut result = Settled {
        settled: Vec::new(),
        failures: Vec::new(),
    };

    for (id, write) in load_all(&job).await? {
        match settle_one(&job, id, write).await {
            Ok(write) => result.settled.push(write),
            Err(error) if error.code() == Code::Cancelled => return Err(error),
            Err(error) => result.failures.push(error),
        }
    }
    Ok(result)
}

/// Call it before a write to this document, or what the registry shows afterwards would be taken
/// for the earlier write's doing.
pub(super) async fn settle_document(job: &Job, unique_id: &str) -> Result<()> {
    for (id, write) in load_all(job).await? {
        if write.evidence.unique_id != unique_id {
            continue;
        }

        // If the registry will not tell, that is no reason to refuse the new write too.
        if let Err(error) = settle_one(job, id, write).await
            && (error.is_outage() || error.p1().is_none())
        {
            return Err(error);
        }
    }
    Ok(())
}

async fn settle_unattended(unattended: Unattended, id: i64) -> Result<()> {
    let environment = unattended.environment();
    let write: Option<UnsettledWrite> = unattended.look(move |db| db.work(environment, id)).await?;
    let write = write.ok_or(Cause::Gone)?;

    let job = unattended
        .resume(&write.owner, Permission::Documents)
        .await?;
    settle_one(&job, id, write).await?;
    Ok(())
}

async fn settle_one(job: &Job, id: i64, write: UnsettledWrite) -> Result<SettledWrite> {
    let age = Timestamp::now().duration_since(write.sent).unsigned_abs();
    job.pause(ARRIVAL_TIME.saturating_sub(age)).await?;

    let evidence = &write.evidence;
    let entry = Entry::new(Action::SearchDocuments)
        .for_patient(&evidence.patient.parse::<Identifier>()?)
        .on(&evidence.unique_id);
    let has_arrived = job
        .read(
            entry,
            |p1| async move { registry::shows(&p1, evidence).await },
        )
        .await?;

    let outcome = if has_arrived {
        Ok(())
    } else {
        Err(Code::WriteNeverArrived)
    };
    job.settle(id, write.clone(), outcome).await?;

    Ok(SettledWrite {
        login: write.line.login,
        action: write.line.action,
        unique_id: write.evidence.unique_id,
        has_arrived,
    })
}

async fn load_all(job: &Job) -> Result<Vec<(i64, UnsettledWrite)>> {
    let environment = job.environment();

    job.look(move |db| db.all_work(environment)).await
}
