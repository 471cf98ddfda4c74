//! `doctor`: the test of the connection.

use okienko_core::{
    Code, Language, Result,
    jobs::diagnostics::{self, Check, Step, Verdict},
    messages::{self, Message},
};

use crate::{
    context::Context,
    json::{self, administration::Diagnosis},
    output::Exit,
    text::describe,
};

pub(super) async fn run(context: &Context) -> Result<Exit> {
    let language = context.language();
    let checks = diagnose(context).await?;

    let first_failure = checks
        .iter()
        .find(|check| check.verdict == Verdict::Failed)
        .and_then(|check| check.problem.as_ref());

    let json = Diagnosis {
        checks: json::list(&checks),
        error: first_failure.map(json::Problem::from),
    };
    let lines = checks.iter().map(|check| check_lines(check, language));
    context.output().print(&json, || lines.collect())?;

    Ok(Exit::done_if(first_failure.is_none()))
}

async fn diagnose(context: &Context) -> Result<Vec<Check>> {
    let station = match context.station().await {
        Err(error)
            if matches!(
                error.code(),
                Code::KeyringUnavailable | Code::KeyringEntryMissing
            ) =>
        {
            return Ok(Check::without_keyring(&error, context.language()));
        }
        opened => opened?,
    };

    let session = context.sign_in(&station).await?;
    diagnostics::diagnose(&session).await
}

fn check_lines(check: &Check, language: Language) -> String {
    let verdict = language.text(verdict_name(check.verdict));
    let step = language.text(step_name(check.step));

    let mut lines = format!("{verdict:10} {step}\n");
    if let Some(problem) = &check.problem {
        lines += &format!("  {}\n", describe(problem));
    }
    lines
}

fn verdict_name(verdict: Verdict) -> Message {
    match verdict {
        Verdict::Ok => messages::cli_verdict_ok(),
        Verdict::Warning => messages::cli_verdict_warning(),
        Verdict::Failed => messages::cli_verdict_failed(),
        Verdict::Skipped => messages::cli_verdict_skipped(),
    }
}

fn step_name(step: Step) -> Message {
    match step {
        Step::Keyring => messages::cli_step_keyring(),
        Step::Certificates => messages::cli_step_certificates(),
        Step::Proxy => messages::cli_step_proxy(),
        Step::Dns => messages::cli_step_dns(),
        Step::Tcp => messages::cli_step_tcp(),
        Step::Tls => messages::cli_step_tls(),
        Step::Clock => messages::cli_step_clock(),
        Step::FhirToken => messages::cli_step_fhir_token(),
        Step::ReportsToken => messages::cli_step_reports_token(),
        Step::ProfileToken => messages::cli_step_profile_token(),
        Step::ProfileHost => messages::cli_step_profile_host(),
        Step::SamlToken => messages::cli_step_saml_token(),
        Step::AuditPort => messages::cli_step_audit_port(),
    }
}
