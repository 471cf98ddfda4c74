//! Prints the seconds that building and signing one search takes. `scripts/bench` runs it.

use std::{error::Error, time::Instant};

use p1_client::{Client, Credential, Pesel, Profile};
use p1_sandbox::{Options, Sandbox};

const ROUNDS: u32 = 2000;

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error>> {
    let sandbox = Sandbox::start(Options::default()).await?;
    let tls = Credential::new(sandbox.tls().key.clone(), sandbox.tls().chain.clone())?;
    let wss = Credential::new(sandbox.wss().key.clone(), sandbox.wss().chain.clone())?;
    let client = Client::builder(Profile::custom(&sandbox.url())?, tls, wss).build()?;
    let patient = "80010199914".parse::<Pesel>()?.into();

    let started = Instant::now();
    for _ in 0..ROUNDS {
        client.sign_search(&patient)?;
    }

    println!("{}", (started.elapsed() / ROUNDS).as_secs_f64());
    Ok(())
}
