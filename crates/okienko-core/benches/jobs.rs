//! Measures jobs inside one long-lived process, as the window is, and prints JSON. `scripts/bench`
//! runs it with `OKIENKO_HOME` set up against a sandbox, and with `OKIENKO_PASSWORD` for `lekarz`.

use std::{collections::BTreeMap, env, error::Error, fs, time::Instant};

use okienko_core::{
    Home, Language, PatientId, Session, Workstation,
    jobs::{
        audit,
        documents::{self, Access, SearchRequest},
        profile,
        proofs::{self, Style},
        reports, settings,
    },
    station::settings::EnvironmentKind,
};
use serde_json::{Value, json};

type Outcome<T> = Result<T, Box<dyn Error>>;

#[tokio::main]
async fn main() -> Outcome<()> {
    let station = Workstation::open(&Home::at(env::var("OKIENKO_HOME")?)).await?;
    let session = Session::sign_in(&station, "lekarz", &env::var("OKIENKO_PASSWORD")?).await?;
    if settings::show(&session).await?.environment.kind != EnvironmentKind::Custom {
        return Err("this home is not set up against a sandbox".into());
    }

    let figures = match env::args().nth(1).as_deref() {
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
    let mut samples = Vec::new();

    for done in 1..=10_000 {
        one_of_five_jobs(session, done).await?;

        if done % 1000 == 0 {
            let handles = fs::read_dir("/proc/self/fd")?.count();
            samples
                .push(json!({ "done": done, "resident_kib": resident_kib()?, "handles": handles }));
        }
    }
    Ok(samples.into())
}

async fn one_of_five_jobs(session: &Session, turn: u32) -> Outcome<()> {
    let patient = PatientId::from_text("80010199914")?;
    let access = Access::default();

    match turn % 5 {
        0 => proof(session).await?,
        1 => {
            reports::catalogue(session).await?;
        }
        2 => {
            documents::search(session, &patient, &access, &SearchRequest::default(), drop).await?;
        }
        3 => {
            profile::read(session, "recepty", Some(&patient), &BTreeMap::new()).await?;
        }
        _ => {
            let ids = ["2.16.840.1.113883.3.4424.2.7.999.2.1^1".into()];
            let fetched = documents::fetch(session, &patient, &access, &ids)
                .await?
                .remove(0)?;
            fetched.document.read(Language::Polish)?;
            audit::send_new(session).await?;
        }
    }
    Ok(())
}

async fn proof(session: &Session) -> Outcome<()> {
    let issued = proofs::fetch(session, "1002", None).await?;

    proofs::pdf(session, vec![issued], Style::default()).await?;
    Ok(())
}

fn resident_kib() -> Outcome<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:"))
        .ok_or("no VmRSS")?;

    Ok(line.trim_end_matches("kB").trim().parse()?)
}
