use std::{path::PathBuf, process::ExitCode};

use clap::Subcommand;
use okienko_core::{
    Cause, Result, Session,
    certificates::{CertificateFiles, CertificateInfo, CertificateStatus, Use},
    files,
};
use serde_json::json;

use crate::{
    context::Context,
    output::{columns, moment, saved},
    prompt,
};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show both, with their ends of validity
    List,
    /// Write the two renewal requests for CeZ; their keys stay in the keyring
    Request {
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Switch to the certificates in these files
    Import {
        #[arg(required_unless_present_any = ["tls", "wss"], value_name = "FILE")]
        paths: Vec<PathBuf>,
        /// Which of the files is the TLS certificate, where they do not tell
        #[arg(long, value_name = "FILE")]
        tls: Option<PathBuf>,
        /// Which is the WSS certificate
        #[arg(long, value_name = "FILE")]
        wss: Option<PathBuf>,
        /// A variable that holds a password for the files; it may be repeated
        #[arg(long, value_name = "NAME", default_value = "P1_CERT_PASSWORD")]
        password_env: Vec<String>,
    },
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let session = context.session().await?;
    let status = match command {
        Command::List => session.certificates()?,
        Command::Request { out } => {
            let written = session.request_certificates(&out)?;
            return context.output.done(&json!({ "files": written }), || {
                written.iter().map(|file| saved(file) + "\n").collect()
            });
        }
        Command::Import {
            mut paths,
            tls,
            wss,
            password_env,
        } => {
            // Beside other files these only label them, or a file inside a zip.
            if paths.is_empty() {
                paths.extend([&tls, &wss].into_iter().flatten().cloned());
            }
            let chosen = [(tls, Use::Tls), (wss, Use::Wss)]
                .into_iter()
                .filter_map(|(path, purpose)| Some((files::name(&path?), purpose)));
            let passwords = password_env
                .iter()
                .filter_map(|variable| std::env::var(variable).ok());
            import(
                &session,
                CertificateFiles {
                    paths,
                    passwords: passwords.collect(),
                    chosen: chosen.collect(),
                },
            )?
        }
    };
    let row = |(label, info): (&str, &CertificateInfo)| {
        [
            label.into(),
            info.subject.clone(),
            info.issuer.clone(),
            format!(
                "{} – {}",
                moment(Some(info.not_before)),
                moment(Some(info.not_after))
            ),
        ]
    };
    context.output.done(&status, || {
        columns([("TLS", &status.tls), ("WSS", &status.wss)].map(row))
    })
}

/// On a terminal, asks once for each file that no password so far opens.
fn import(session: &Session, mut files: CertificateFiles) -> Result<CertificateStatus> {
    let mut asked = Vec::new();
    while prompt::has_terminal()
        && let Err(error) = session.inspect_certificates(&files)
        && let Cause::CertificatePassword { file } = error.cause()
        && !asked.contains(file)
        && let Some(password) = prompt::typed_secret(file)
    {
        files.passwords.push(password);
        asked.push(file.clone());
    }
    session.import_certificates(&files)
}
