//! The commands that look after the workstation as a whole.

use std::path::{Path, PathBuf};

use clap::Subcommand;
use okienko_core::{
    Cause, Language, Result, Workstation, files,
    jobs::{
        backup,
        problem_report::{self, ReportForm},
        settings,
    },
    messages,
    station::setup::Secrets,
};

use super::{doctor, journal, staff};
use crate::{
    context::Context,
    json::{
        PathText, SavedFile,
        administration::{Recovered, Restored, SetUp},
    },
    output::Exit,
    prompt,
    text::saved,
};

const PASSPHRASE_VARIABLE: &str = "OKIENKO_PASSPHRASE";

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

pub(super) async fn run(command: Command, context: &Context) -> Result<Exit> {
    match command {
        Command::Setup { file } => set_up(file, context).await,
        Command::Doctor => doctor::run(context).await,
        Command::ProblemReport {
            out,
            contact,
            description,
        } => {
            let form = ReportForm {
                contact,
                description,
            };
            report_problem(form, &out, context).await
        }
        Command::Backup { out } => back_up(&out, context).await,
        Command::Restore { file } => restore(&file, context).await,
        Command::Recover { login } => recover(&login, context).await,
        Command::Staff(command) => staff::run(command, context).await,
        Command::Journal(command) => journal::run(command, context).await,
    }
}

async fn set_up(file: PathBuf, context: &Context) -> Result<Exit> {
    let language = context.language();
    let home = context.home()?;

    let recovery_code = if home.is_set_up() {
        set_up_again(file, context).await?;
        None
    } else {
        let created = Workstation::create_from_file(&home, &file, secrets(language)).await?;
        Some(created.recovery_code)
    };

    let json = SetUp {
        home: PathText::of(home.folder()),
        recovery_code: recovery_code.as_deref(),
    };
    context.output().done(&json, || {
        let mut lines = vec![saved(home.folder(), language)];
        if let Some(code) = &recovery_code {
            lines.push(language.text(messages::cli_recovery_notice(code)));
        }
        lines.push(language.text(messages::cli_after_setup()));
        lines.join("\n")
    })
}

async fn set_up_again(file: PathBuf, context: &Context) -> Result<()> {
    let language = context.language();
    let station = context.station().await?;

    let session = match context.sign_in(&station).await {
        // A script that gives no login takes the home for a new one.
        Err(error) if matches!(error.cause(), Cause::SecretNeeded { .. }) => {
            return Err(Cause::AlreadySetUp.detail(error.problem(language).remedy));
        }
        signed_in => signed_in?,
    };

    settings::apply_file(&session, file, secrets(language)).await
}

/// Finds the passwords of a set-up file.
fn secrets(language: Language) -> impl Secrets {
    move |variable: Option<&str>, owner: &str| find_secret(variable, owner, language)
}

fn find_secret(variable: Option<&str>, owner: &str, language: Language) -> Result<String> {
    if let Some(variable) = variable {
        return prompt::secret(variable, owner, language);
    }

    let typed = prompt::typed_secret(owner, language)?;
    let owner = owner.into();
    Ok(typed.ok_or(Cause::PasswordSourceMissing { owner })?)
}

async fn report_problem(form: ReportForm, out: &Path, context: &Context) -> Result<Exit> {
    let language = context.language();
    let session = context.session().await?;

    let report = problem_report::compose(&session, form).await?;
    files::save(out, report.as_bytes())?;

    context.output().done(&SavedFile::from(out), || {
        let advice = language.text(messages::cli_read_before_sending());
        format!("{}\n{advice}", saved(out, language))
    })
}

async fn back_up(out: &Path, context: &Context) -> Result<Exit> {
    let session = context.session().await?;
    let passphrase =
        prompt::new_secret(PASSPHRASE_VARIABLE, &files::name(out), context.language())?;

    backup::save(&session, passphrase, out.to_owned()).await?;
    context.output().saved(out)
}

async fn restore(file: &Path, context: &Context) -> Result<Exit> {
    let language = context.language();
    let home = context.home()?;
    let passphrase = prompt::secret(PASSPHRASE_VARIABLE, &files::name(file), language)?;

    Workstation::restore(&home, file, passphrase).await?;

    let json = Restored {
        home: PathText::of(home.folder()),
    };
    context
        .output()
        .done(&json, || saved(home.folder(), language))
}

async fn recover(login: &str, context: &Context) -> Result<Exit> {
    let language = context.language();
    let station = context.station().await?;

    let label = language.text(messages::cli_recovery_code());
    let code = prompt::line("OKIENKO_RECOVERY_CODE", &label)?;
    let password = prompt::new_secret(staff::NEW_PASSWORD_VARIABLE, login, language)?;
    context.refuse_if_stopped()?;

    let next_code = station.recover(code, login, password).await?;

    let json = Recovered {
        recovery_code: &next_code,
    };
    context.output().done(&json, || {
        language.text(messages::cli_recovery_notice(&next_code))
    })
}
