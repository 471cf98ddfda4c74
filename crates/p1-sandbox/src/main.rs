use std::{io, path::PathBuf};

use clap::Parser;
use p1_sandbox::{Options, Sandbox};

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
    let Arguments {
        out,
        port,
        audit_port,
    } = Arguments::parse();
    let audit_port = audit_port.unwrap_or(if port == 0 { 0 } else { 6514 });
    let sandbox = Sandbox::start(Options {
        port,
        audit_port,
        key_folder: Some(out.join("keys")),
    })
    .await?;
    let password = std::env::var("P1_CERT_PASSWORD").ok();
    sandbox.write_files(&out, password.as_deref().unwrap_or("sandbox"))?;
    println!(
        "Listening on {}\nTo set up a home against it, choose a staff password and run:\n  \
         {}STAFF_PASSWORD=... okienko-cli --home DIR setup {}",
        sandbox.url(),
        if password.is_some() {
            ""
        } else {
            "P1_CERT_PASSWORD=sandbox "
        },
        out.join("setup.toml").display()
    );
    tokio::signal::ctrl_c().await
}
