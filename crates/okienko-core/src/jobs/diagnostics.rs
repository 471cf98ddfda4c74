//! The connection test: each link of the chain from the keyring to P1's services, in order.

use p1_client::{Client, ConnectionFailure, ErrorKind, Scope, TlsBackend};
use serde::Serialize;

use crate::{
    Cause, Error, Job, Problem, Result, Session,
    config::ProxySettings,
    journal::{Action, Deed},
};

/// Signed messages live 300 s, and P1's own tolerance is unknown.
const CLOCK_WARNING_SECONDS: i64 = 30;
const CLOCK_FAILURE_SECONDS: i64 = 120;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    Keyring,
    Certificates,
    Proxy,
    Dns,
    Tcp,
    Tls,
    Clock,
    FhirToken,
    ReportsToken,
    ProfileToken,
    ProfileHost,
    SamlToken,
    AuditPort,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Ok,
    Warning,
    Failed,
    /// It does not apply, or an earlier step failed.
    Skipped,
}

#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct Check {
    pub step: Step,
    pub verdict: Verdict,
    pub problem: Option<Problem>,
}

struct Findings<'a> {
    session: &'a Session,
    checks: Vec<Check>,
    first_failure: Option<Error>,
}

impl Step {
    const ALL: [Self; 13] = {
        use Step::*;
        [
            Keyring,
            Certificates,
            Proxy,
            Dns,
            Tcp,
            Tls,
            Clock,
            FhirToken,
            ReportsToken,
            ProfileToken,
            ProfileHost,
            SamlToken,
            AuditPort,
        ]
    };
}

impl Check {
    /// The whole list, for a home that cannot even be opened.
    pub fn without_keyring(error: &Error) -> Vec<Self> {
        let mut checks = Self::all_skipped();
        (checks[0].verdict, checks[0].problem) = (Verdict::Failed, Some(error.problem()));
        checks
    }

    fn all_skipped() -> Vec<Self> {
        Step::ALL
            .map(|step| Self {
                step,
                verdict: Verdict::Skipped,
                problem: None,
            })
            .into()
    }
}

impl Session {
    /// Uses a new connection and new tokens, and sends no patient's data.
    pub async fn diagnose(&self) -> Result<Vec<Check>> {
        self.allow(Job::Own)?;
        let mut findings = Findings {
            session: self,
            checks: Check::all_skipped(),
            first_failure: None,
        };
        findings.run().await?;
        self.journal(
            &Deed::new(Action::Diagnose),
            findings.first_failure.as_ref().map_or(Ok(()), Err),
        )?;
        Ok(findings.checks)
    }
}

impl Findings<'_> {
    async fn run(&mut self) -> Result<()> {
        let station = self.session.station();
        let environment = station.config()?.environment;
        let Some(client) = self.note(Step::Keyring, station.new_client(environment.tls)) else {
            return Ok(());
        };
        match station
            .certificate_warnings()?
            .into_iter()
            .min_by_key(|warning| warning.code())
        {
            Some(warning) if matches!(warning.cause(), Cause::CertificateExpiring { .. }) => {
                self.warn(Step::Certificates, &warning)
            }
            expired => drop(self.note(Step::Certificates, expired.map_or(Ok(()), Err))),
        }
        if self
            .route(
                &client,
                environment.tls,
                matches!(environment.proxy, ProxySettings::Http { .. }),
            )
            .await
        {
            self.services(&client).await?;
        }
        Ok(())
    }

    /// One request passes every step of the route, so its failure tells how far it came.
    async fn route(&mut self, client: &Client, backend: TlsBackend, has_proxy: bool) -> bool {
        let pinged = match client.ping().await {
            Err(error) if backend == TlsBackend::Rustls => Err(self.second_opinion(error).await),
            Err(error) => Err(self.with_issuer_named(error).await),
            Ok(ahead) => Ok(ahead),
        };
        let failed_at = pinged.as_ref().err().map(|error| match error.cause() {
            Cause::ProxyLogin | Cause::ProxyFailed => Step::Proxy,
            Cause::UnknownHost { .. } => Step::Dns,
            Cause::Unreachable { .. } => Step::Tcp,
            _ => Step::Tls,
        });
        for step in [Step::Proxy, Step::Dns, Step::Tcp, Step::Tls] {
            if failed_at.is_none_or(|failed| step < failed) && (step != Step::Proxy || has_proxy) {
                self.note(step, Ok(()));
            }
        }
        let Some(ahead) = self.note(failed_at.unwrap_or(Step::Tls), pinged) else {
            return false;
        };
        if let Some(seconds) = ahead.map(|ahead| ahead.as_secs().abs()) {
            let wrong = Error::from(Cause::ClockWrong { seconds });
            match seconds {
                ..CLOCK_WARNING_SECONDS => drop(self.note(Step::Clock, Ok(()))),
                CLOCK_WARNING_SECONDS..CLOCK_FAILURE_SECONDS => self.warn(Step::Clock, &wrong),
                _ => drop(self.note::<()>(Step::Clock, Err(wrong))),
            }
        }
        true
    }

    /// Some servers just hang up on what rustls lacks. If the system's TLS gets through, that was it.
    async fn second_opinion(&self, error: p1_client::Error) -> Error {
        let suspected = match error.kind() {
            // Schannel keeps a copy of the key outside the keyring, so only an administrator's choice uses it.
            _ if cfg!(windows) => return error.into(),
            ErrorKind::Connection(ConnectionFailure::Handshake { .. }) => Cause::NoCommonCipher,
            ErrorKind::Connection(ConnectionFailure::Interrupted | ConnectionFailure::TimedOut) => {
                Cause::Renegotiation
            }
            _ => return error.into(),
        };
        match self.session.station().new_client(TlsBackend::System) {
            Ok(system) if system.ping().await.is_ok() => Error::from(error).because(suspected),
            _ => error.into(),
        }
    }

    /// The system's TLS does not tell a strange issuer's name, and rustls does.
    async fn with_issuer_named(&self, error: p1_client::Error) -> Error {
        let is_untrusted = |error: &p1_client::Error| {
            matches!(
                error.kind(),
                ErrorKind::Connection(ConnectionFailure::UntrustedIssuer { .. })
            )
        };
        match self.session.station().new_client(TlsBackend::Rustls) {
            Ok(rustls) if is_untrusted(&error) => rustls
                .ping()
                .await
                .err()
                .filter(is_untrusted)
                .unwrap_or(error)
                .into(),
            _ => error.into(),
        }
    }

    async fn services(&mut self, client: &Client) -> Result<()> {
        let caller = self.session.caller()?;
        if !self.session.needs_principal() {
            self.note(
                Step::FhirToken,
                client
                    .prepare(&caller, Scope::Fhir)
                    .await
                    .map_err(Into::into),
            );
            self.note(
                Step::ReportsToken,
                client
                    .prepare(&caller, Scope::Reports)
                    .await
                    .map_err(Into::into),
            );
        }
        if self.session.allow(Job::PatientProfile).is_ok() {
            self.note(
                Step::ProfileToken,
                client
                    .prepare(&caller, Scope::PatientProfile)
                    .await
                    .map_err(Into::into),
            );
            self.note(
                Step::ProfileHost,
                client.ping_patient_profile().await.map_err(Into::into),
            );
        }
        self.note(
            Step::SamlToken,
            client.check_saml(&caller).await.map_err(Into::into),
        );
        self.note(
            Step::AuditPort,
            client.check_audit_port().await.map_err(Into::into),
        );
        Ok(())
    }

    fn note<T>(&mut self, step: Step, outcome: Result<T>) -> Option<T> {
        let check = &mut self.checks[step as usize];
        check.verdict = if outcome.is_ok() {
            Verdict::Ok
        } else {
            Verdict::Failed
        };
        check.problem = outcome.as_ref().err().map(Error::problem);
        if let Err(error) = &outcome {
            self.session
                .station()
                .keep_failure(Action::Diagnose.name(), error);
            self.first_failure.get_or_insert_with(|| error.clone());
        }
        outcome.ok()
    }

    fn warn(&mut self, step: Step, warning: &Error) {
        self.checks[step as usize] = Check {
            step,
            verdict: Verdict::Warning,
            problem: Some(warning.problem()),
        };
    }
}
