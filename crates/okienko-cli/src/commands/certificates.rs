//! `cert`: the clinic's two certificates, and their renewal.

use std::{env, path::PathBuf};

use clap::{Args, Subcommand};
use okienko_core::{
    Cause, Result, Session, files,
    jobs::certificates::{self, CertificateStatus},
    shown_time,
    station::certificates::{CertificateFiles, CertificateInfo, Use},
};

use crate::{
    context::Context,
    json::{
        PathText,
        administration::{CertificateRequests, Certificates},
    },
    output::Exit,
    prompt,
    text::{columns, saved},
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
    Import(Import),
}

#[derive(Args)]
pub(crate) struct Import {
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
}

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    let session = context.session().await?;

    match command {
        Command::List => show(&certificates::status(&session).await?, context),
        Command::Request { out } => request(&session, out, context).await,
        Command::Import(given) => import(&session, given.into_files(), context).await,
    }
}

async fn request(session: &Session, folder: PathBuf, context: &Context) -> Result<Exit> {
    let language = context.language();
    let written = certificates::request(session, folder).await?;

    let json = CertificateRequests {
        files: written.iter().map(PathText::of).collect(),
    };
    let lines = written.iter().map(|file| saved(file, language) + "\n");
    context.output().done(&json, || lines.collect())
}

async fn import(session: &Session, mut files: CertificateFiles, context: &Context) -> Result<Exit> {
    if prompt::has_terminal() {
        ask_for_passwords(session, &mut files, context).await?;
    }

    let status = certificates::import(session, files).await?;
    show(&status, context)
}

/// Asks once for each file that no password so far opens.
async fn ask_for_passwords(
    session: &Session,
    files: &mut CertificateFiles,
    context: &Context,
) -> Result<()> {
    let mut asked = Vec::new();

    while let Some(file) = locked_file(session, files).await {
        if asked.contains(&file) {
            break;
        }
        let Some(password) = prompt::typed_secret(&file, context.language())? else {
            break;
        };

        files.passwords.push(password);
        asked.push(file);
    }
    Ok(())
}

/// The name of the first file that lacks its password. Any other fault is left for the import to report.
async fn locked_file(session: &Session, files: &CertificateFiles) -> Option<String> {
    let error = certificates::inspect(session, files.clone()).await.err()?;

    match error.cause() {
        Cause::CertificatePassword { file } => Some(file.clone()),
        _ => None,
    }
}

fn show(status: &CertificateStatus, context: &Context) -> Result<Exit> {
    let rows = [
        certificate_row("TLS", &status.tls),
        certificate_row("WSS", &status.wss),
    ];

    let text = || columns(rows, context.language());
    context.output().done(&Certificates::from(status), text)
}

fn certificate_row(label: &str, info: &CertificateInfo) -> [String; 4] {
    let validity = format!(
        "{} – {}",
        shown_time(info.not_before),
        shown_time(info.not_after)
    );

    [
        label.into(),
        info.subject.clone(),
        info.issuer.clone(),
        validity,
    ]
}

impl Import {
    fn into_files(self) -> CertificateFiles {
        let mut chosen = Vec::new();
        if let Some(path) = &self.tls {
            chosen.push((files::name(path), Use::Tls));
        }
        if let Some(path) = &self.wss {
            chosen.push((files::name(path), Use::Wss));
        }

        // Beside other files these two only label them, or a file inside a zip.
        let mut paths = self.paths;
        if paths.is_empty() {
            paths.extend(self.tls);
            paths.extend(self.wss);
        }

        let passwords = self
            .password_env
            .iter()
            .filter_map(|variable| env::var(variable).ok());
        CertificateFiles {
            paths,
            passwords: passwords.collect(),
            chosen,
        }
    }
}
