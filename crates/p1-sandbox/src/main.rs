//! The sandbox as a program: it writes the clinic's files, and serves until it is interrupted.

use std::{io, path::PathBuf};

use clap::Parser;
use p1_sandbox::{Options, Sandbox};

const DEFAULT_AUDIT_PORT: u16 = 6514;
const DEFAULT_PASSWORD: &str = "sandbox";

/// A stand-in for P1 on loopback, with an invented clinic.
///
/// The certificates' password is P1_CERT_PASSWORD, or "sandbox" where that is unset.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// Where to write the certificates and the set-up file; keys found there are reused
    #[arg(long, default_value = "target/sandbox")]
    out: PathBuf,
    /// The port on 127.0.0.1; 0 picks a free one
    #[arg(long, default_value_t = 8443)]
    port: u16,
    /// The audit port [default: 6514, or a free one with --port 0]
    #[arg(long)]
    audit_port: Option<u16>,
}

#[tokio::main]
async fn main() -> io::Result<()> {
    let arguments = Arguments::parse();
    let audit_port = match arguments.audit_port {
        Some(port) => port,
        None if arguments.port == 0 => 0,
        None => DEFAULT_AUDIT_PORT,
    };

    let options = Options {
        port: arguments.port,
        audit_port,
        key_folder: Some(arguments.out.join("keys")),
    };
    let sandbox = Sandbox::start(options).await?;

    let chosen_password = std::env::var("P1_CERT_PASSWORD").ok();
    let password = chosen_password.as_deref().unwrap_or(DEFAULT_PASSWORD);
    sandbox.write_files(&arguments.out, password)?;

    // A password of the user's own is already in their environment, and is not shown.
    let password_variable = match chosen_password {
        Some(_) => String::new(),
        None => format!("P1_CERT_PASSWORD={DEFAULT_PASSWORD} "),
    };
    println!(
        "Listening on {}\n\
         To set up a home against it, choose a staff password and run:\n  \
         {password_variable}STAFF_PASSWORD=... okienko-cli --home DIR setup {}",
        sandbox.url(),
        arguments.out.join("setup.toml").display()
    );

    tokio::signal::ctrl_c().await
}
