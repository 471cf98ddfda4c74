//! Measures jobs inside one long-lived process, as the window is, and prints JSON. `scripts/bench`
//! runs it with `OKIENKO_HOME` set up against a sandbox, and with `OKIENKO_PASSWORD` for `lekarz`.

use std::{collections::BTreeMap, error::Error, fs, time::Instant};

use okienko_core::{
    Home, PatientId, Session, Workstation,
    config::EnvironmentKind,
    edm::{Access, SearchRequest},
    proofs::Style,
};
use serde_json::{Value, json};

type Outcome<T> = Result<T, Box<dyn Error>>;

#[tokio::main]
async fn main() -> Outcome<()> {
    let home = Home::at(std::env::var("OKIENKO_HOME")?);
    let session =
        Workstation::open(&home)?.sign_in("lekarz", &std::env::var("OKIENKO_PASSWORD")?)?;
    if session.settings()?.environment.kind != EnvironmentKind::Custom {
        return Err("this home is not set up against a sandbox".into());
    }
    let figures = match std::env::args().nth(1).as_deref() {
        Some("proof") => warm_proofs(&session).await?,
        Some("endurance") => endurance(&session).await?,
        _ => return Err("say proof or endurance".into()),
    };
    println!("{figures}");
    Ok(())
}

/// The seconds from each request to its finished PDF, after a first one that opens the connection.
async fn warm_proofs(session: &Session) -> Outcome<Value> {
    let mut seconds = Vec::new();
    for _ in 0..=30 {
        let started = Instant::now();
        proof(session).await?;
        seconds.push(started.elapsed().as_secs_f64());
    }
    Ok(json!(seconds[1..]))
}

/// Ten thousand mixed operations, with the memory and the open files after each thousand.
async fn endurance(session: &Session) -> Outcome<Value> {
    let (patient, access) = (PatientId::from_text("80010199914")?, Access::default());
    let documents = ["2.16.840.1.113883.3.4424.2.7.999.2.1^1".into()];
    let mut samples = Vec::new();
    for done in 1..=10_000 {
        match done % 5 {
            0 => drop(proof(session).await?),
            1 => drop(session.report_catalogue().await?),
            2 => drop(
                session
                    .search_documents(&patient, &access, &SearchRequest::default(), drop)
                    .await?,
            ),
            3 => drop(
                session
                    .read_profile("recepty", Some(&patient), &BTreeMap::new())
                    .await?,
            ),
            _ => {
                session
                    .fetch_documents(&patient, &access, &documents)
                    .await?
                    .remove(0)?
                    .document
                    .read()?;
                session.send_new_audit().await?;
            }
        }
        if done % 1000 == 0 {
            let status = fs::read_to_string("/proc/self/status")?;
            let resident = status.lines().find_map(|line| {
                line.strip_prefix("VmRSS:")?
                    .trim_end_matches("kB")
                    .trim()
                    .parse::<u64>()
                    .ok()
            });
            samples.push(json!({ "done": done, "resident_kib": resident, "handles": fs::read_dir("/proc/self/fd")?.count() }));
        }
    }
    Ok(samples.into())
}

async fn proof(session: &Session) -> Outcome<Vec<u8>> {
    Ok(session.proof_pdf([&session.proof("1002", None).await?], Style::default())?)
}
