use std::process::ExitCode;

use okienko_core::{
    Cause, Result, say,
    support::{Check, Step, Verdict},
};
use serde_json::json;

use crate::{context::Context, output::describe};

pub(super) async fn run(context: &Context) -> Result<ExitCode> {
    let checks = match context.station().await {
        Ok(station) => context.sign_in(&station)?.diagnose().await?,
        Err(error)
            if matches!(
                error.cause(),
                Cause::KeyringUnavailable | Cause::KeyringEntryMissing
            ) =>
        {
            Check::without_keyring(&error)
        }
        Err(error) => return Err(error),
    };
    let first_failure = checks
        .iter()
        .find(|check| check.verdict == Verdict::Failed)
        .and_then(|check| check.problem.as_ref());
    let mut result = json!({ "checks": checks });
    if let Some(problem) = first_failure {
        result["error"] = json!(problem);
    }
    let line = |check: &Check| {
        let why = check
            .problem
            .as_ref()
            .map(|problem| format!("  {}\n", describe(problem)))
            .unwrap_or_default();
        format!(
            "{:10} {}\n{why}",
            verdict_name(check.verdict),
            step_name(check.step)
        )
    };
    context
        .output
        .done_unless(first_failure.is_some(), &result, || {
            checks.iter().map(line).collect()
        })
}

fn verdict_name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Ok => say("Działa", "OK"),
        Verdict::Warning => say("Uwaga", "Warning"),
        Verdict::Failed => say("Błąd", "Failed"),
        Verdict::Skipped => say("Pominięto", "Skipped"),
    }
}

fn step_name(step: Step) -> &'static str {
    match step {
        Step::Keyring => say("Magazyn kluczy", "Keyring"),
        Step::Certificates => say("Ważność certyfikatów", "Certificate validity"),
        Step::Proxy => say("Serwer proxy", "Proxy server"),
        Step::Dns => say("Adres serwera (DNS)", "Server address (DNS)"),
        Step::Tcp => say(
            "Połączenie z serwerem (TCP)",
            "Connection to the server (TCP)",
        ),
        Step::Tls => say("Szyfrowanie (TLS)", "Encryption (TLS)"),
        Step::Clock => say("Zegar komputera", "Computer clock"),
        Step::FhirToken => say("Dostęp do szczepień", "Access to vaccinations"),
        Step::ReportsToken => say("Dostęp do raportów", "Access to reports"),
        Step::ProfileToken => say("Dostęp do e-Profilu", "Access to the e-Profil"),
        Step::ProfileHost => say("Serwer e-Profilu", "e-Profil server"),
        Step::SamlToken => say(
            "Dostęp do dokumentacji (SAML)",
            "Access to documents (SAML)",
        ),
        Step::AuditPort => say("Usługa audytu", "Audit service"),
    }
}
