use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Subcommand;
use okienko_core::{Cause, Result, Workstation, files, say, support::ReportForm};
use serde_json::json;

use super::{doctor, journal, staff};
use crate::{context::Context, output::saved, prompt};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Set the workstation up from a file; on one that exists, only an administrator may
    Setup { file: PathBuf },
    /// Test the keyring, the certificates, the route to P1 and its services
    Doctor,
    /// Write a report for CeZ on the last failed calls, without tokens or personal data
    ProblemReport {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        /// Who reports it, with an e-mail address and a telephone number
        #[arg(long, default_value = "")]
        contact: String,
        /// What was being done
        #[arg(long, default_value = "")]
        description: String,
    },
    /// Save everything, keys included, under a passphrase [env: OKIENKO_PASSPHRASE]
    Backup {
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Restore a backup into a home that is not set up [env: OKIENKO_PASSPHRASE]
    Restore { file: PathBuf },
    /// Set an administrator's forgotten password [env: OKIENKO_RECOVERY_CODE, OKIENKO_NEW_PASSWORD]
    Recover { login: String },
    /// The people who may sign in
    #[command(subcommand)]
    Staff(staff::Command),
    /// Who did what
    #[command(subcommand)]
    Journal(journal::Command),
}

pub(crate) async fn run(command: Command, context: &Context) -> Result<ExitCode> {
    let output = &context.output;
    match command {
        Command::Setup { file } => set_up(&file, context),
        Command::Doctor => doctor::run(context).await,
        Command::ProblemReport {
            out,
            contact,
            description,
        } => {
            files::save(
                &out,
                context
                    .session()
                    .await?
                    .problem_report(&ReportForm {
                        contact,
                        description,
                    })?
                    .as_bytes(),
            )?;
            let advice = say(
                "Przeczytaj go, zanim wyślesz go do CeZ.",
                "Read it before you send it to CeZ.",
            );
            output.done(&json!({ "file": out }), || {
                format!("{}\n{advice}", saved(&out))
            })
        }
        Command::Backup { out } => {
            let session = context.session().await?;
            session.back_up(
                &prompt::new_secret("OKIENKO_PASSPHRASE", &files::name(&out))?,
                &out,
            )?;
            output.done(&json!({ "file": out }), || saved(&out))
        }
        Command::Restore { file } => {
            let home = context.home()?;
            Workstation::restore(
                &home,
                &file,
                &prompt::secret("OKIENKO_PASSPHRASE", &files::name(&file))?,
            )?;
            output.done(&json!({ "home": home.folder() }), || saved(home.folder()))
        }
        Command::Recover { login } => {
            let station = context.station().await?;
            let code = prompt::line(
                "OKIENKO_RECOVERY_CODE",
                say("Kod odzyskiwania", "Recovery code"),
            )?;
            let next = station.recover(
                &code,
                &login,
                &prompt::new_secret("OKIENKO_NEW_PASSWORD", &login)?,
            )?;
            output.done(&json!({ "recovery_code": next }), || recovery_notice(&next))
        }
        Command::Staff(command) => staff::run(command, context).await,
        Command::Journal(command) => journal::run(command, context).await,
    }
}

fn set_up(file: &Path, context: &Context) -> Result<ExitCode> {
    let home = context.home()?;
    let secrets = |variable: Option<&str>, owner: &str| match variable {
        Some(variable) => prompt::secret(variable, owner),
        None => Ok(
            prompt::typed_secret(owner).ok_or(Cause::PasswordSourceMissing {
                owner: owner.into(),
            })?,
        ),
    };
    let recovery_code = if home.is_set_up() {
        let session = context
            .sign_in(&Workstation::open(&home)?)
            .map_err(|error| match error.cause() {
                Cause::SecretNeeded { .. } => Cause::AlreadySetUp.detail(error.problem().remedy),
                _ => error,
            })?;
        session.apply_setup_file(file, &secrets).map(|()| None)?
    } else {
        Some(Workstation::create_from_file(&home, file, &secrets)?.recovery_code)
    };
    let next = say(
        "Sprawdź połączenie (doctor) i zrób kopię zapasową (backup): utrata magazynu kluczy to utrata kluczy.",
        "Test the connection (doctor) and make a backup (backup): a lost keyring is a lost key.",
    );
    context.output.done(
        &json!({ "home": home.folder(), "recovery_code": recovery_code }),
        || {
            format!(
                "{}\n{}{next}",
                saved(home.folder()),
                recovery_code
                    .as_deref()
                    .map(recovery_notice)
                    .unwrap_or_default()
            )
        },
    )
}

fn recovery_notice(code: &str) -> String {
    let advice = say(
        "Kod odzyskiwania hasła administratora; zapisz go, bo nie pokaże się ponownie",
        "The administrator's recovery code; write it down, as it is not shown again",
    );
    format!("{advice}: {code}\n")
}
