//! The connection test: each link of the chain from the keyring to P1's services, in order.

use p1_client::{Client, ConnectionFailure, ErrorKind, Scope, TlsBackend};
use serde::Serialize;

use crate::{
    base::{Cause, Error, Language, Problem, Result},
    run::{Job, Permission, Probe, Session},
    station::{certificates, settings::ProxySettings},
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

/// A test under way.
struct Test<'a> {
    job: &'a Job,
    probe: Probe,
    checks: Vec<Check>,
    failures: Vec<Error>,
}

impl Step {
    const ALL: [Self; 13] = [
        Self::Keyring,
        Self::Certificates,
        Self::Proxy,
        Self::Dns,
        Self::Tcp,
        Self::Tls,
        Self::Clock,
        Self::FhirToken,
        Self::ReportsToken,
        Self::ProfileToken,
        Self::ProfileHost,
        Self::SamlToken,
        Self::AuditPort,
    ];
}

impl Check {
    /// The whole list, for a home that cannot even be opened.
    pub fn without_keyring(error: &Error, language: Language) -> Vec<Self> {
        let mut checks = Self::all_skipped();

        checks[Step::Keyring as usize] = Self {
            step: Step::Keyring,
            verdict: Verdict::Failed,
            problem: Some(error.problem(language)),
        };
        checks
    }

    fn all_skipped() -> Vec<Self> {
        let skipped = |step| Self {
            step,
            verdict: Verdict::Skipped,
            problem: None,
        };
        Step::ALL.map(skipped).into()
    }
}

/// Uses a new connection and new tokens, and sends no patient's data.
pub async fn diagnose(session: &Session) -> Result<Vec<Check>> {
    let job = &session.start(Permission::Own).await?;
    let expiry = job.look(certificates::expiry_warnings).await?;
    let may_read_profile = session.check(Permission::PatientProfile).await.is_ok();

    job.probe(|probe| async move {
        let mut test = Test {
            job,
            probe,
            checks: Check::all_skipped(),
            failures: Vec::new(),
        };
        test.run(expiry, may_read_profile).await;

        for failure in &test.failures {
            test.probe.keep_failure(failure).await;
        }
        (test.checks, test.failures.into_iter().next())
    })
    .await
}

/// Opens the connection and fetches tokens ahead of the first job. No patient's data is sent.
pub(crate) async fn warm_up(session: Session) {
    for (permission, scope) in [
        (Permission::Vaccination, Scope::Fhir),
        (Permission::Reports, Scope::Reports),
    ] {
        if let Ok(job) = session.start(permission).await
            && !job.needs_principal()
        {
            let preparing = job.poll("token", |p1| async move {
                Ok(p1.client.prepare(&p1.caller, scope).await?)
            });
            // A failure comes again, to the job that needs the token.
            let _ = preparing.await;
        }
    }
}

impl Test<'_> {
    async fn run(&mut self, expiry: Vec<Cause>, may_read_profile: bool) {
        let backend = self.job.config().environment.tls;
        let client = self.probe.new_client(backend).await;
        let Some(client) = self.note(Step::Keyring, client) else {
            return;
        };

        self.judge_certificates(expiry);
        if self.follow_route(&client, backend).await {
            self.try_services(&client, may_read_profile).await;
        }
    }

    fn judge_certificates(&mut self, expiry: Vec<Cause>) {
        let is_expiring = |cause: &Cause| matches!(cause, Cause::CertificateExpiring { .. });

        match expiry.into_iter().min_by_key(is_expiring) {
            None => self.pass(Step::Certificates),
            Some(cause) if is_expiring(&cause) => self.warn(Step::Certificates, cause),
            Some(expired) => self.fail(Step::Certificates, expired.into()),
        }
    }

    /// One request passes every step of the route, so its failure tells how far it came.
    async fn follow_route(&mut self, client: &Client, backend: TlsBackend) -> bool {
        let pinged = match client.ping().await {
            Ok(ahead) => Ok(ahead),
            Err(error) if backend == TlsBackend::Rustls => Err(self.second_opinion(error).await),
            Err(error) => Err(self.with_issuer_named(error).await),
        };
        let last_step = match pinged.as_ref().map_err(Error::cause) {
            Err(Cause::ProxyLogin | Cause::ProxyFailed) => Step::Proxy,
            Err(Cause::UnknownHost { .. }) => Step::Dns,
            Err(Cause::Unreachable { .. }) => Step::Tcp,
            _ => Step::Tls,
        };

        let has_proxy = matches!(
            self.job.config().environment.proxy,
            ProxySettings::Http { .. }
        );
        for step in [Step::Proxy, Step::Dns, Step::Tcp] {
            let applies = step != Step::Proxy || has_proxy;
            if applies && step < last_step {
                self.pass(step);
            }
        }

        let Some(clock_ahead) = self.note(last_step, pinged) else {
            return false;
        };
        if let Some(ahead) = clock_ahead {
            self.judge_clock(ahead.as_secs().abs());
        }
        true
    }

    fn judge_clock(&mut self, seconds: i64) {
        let wrong = Cause::ClockWrong { seconds };

        match seconds {
            ..CLOCK_WARNING_SECONDS => self.pass(Step::Clock),
            CLOCK_WARNING_SECONDS..CLOCK_FAILURE_SECONDS => self.warn(Step::Clock, wrong),
            _ => self.fail(Step::Clock, wrong.into()),
        }
    }

    /// Some servers just hang up on what rustls lacks. If the system's TLS gets through, that was it.
    async fn second_opinion(&self, error: p1_client::Error) -> Error {
        // Schannel keeps a copy of the key outside the keyring, so only an administrator's choice uses it.
        if cfg!(windows) {
            return error.into();
        }

        let suspected = match error.kind() {
            ErrorKind::Connection(ConnectionFailure::Handshake { .. }) => Cause::NoCommonCipher,
            ErrorKind::Connection(ConnectionFailure::Interrupted | ConnectionFailure::TimedOut) => {
                Cause::Renegotiation
            }
            _ => return error.into(),
        };

        match self.probe.new_client(TlsBackend::System).await {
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

        if is_untrusted(&error)
            && let Ok(rustls) = self.probe.new_client(TlsBackend::Rustls).await
            && let Err(named) = rustls.ping().await
            && is_untrusted(&named)
        {
            return named.into();
        }
        error.into()
    }

    async fn try_services(&mut self, client: &Client, may_read_profile: bool) {
        let caller = &self.probe.caller.clone();

        if !self.job.needs_principal() {
            self.note(Step::FhirToken, client.prepare(caller, Scope::Fhir).await);
            self.note(
                Step::ReportsToken,
                client.prepare(caller, Scope::Reports).await,
            );
        }
        if may_read_profile {
            self.note(
                Step::ProfileToken,
                client.prepare(caller, Scope::PatientProfile).await,
            );
            self.note(Step::ProfileHost, client.ping_patient_profile().await);
        }

        self.note(Step::SamlToken, client.check_saml(caller).await);
        self.note(Step::AuditPort, client.check_audit_port().await);
    }

    fn note<T>(&mut self, step: Step, result: Result<T, impl Into<Error>>) -> Option<T> {
        match result {
            Ok(value) => {
                self.pass(step);
                Some(value)
            }
            Err(error) => {
                self.fail(step, error.into());
                None
            }
        }
    }

    fn pass(&mut self, step: Step) {
        self.set(step, Verdict::Ok, None);
    }

    fn warn(&mut self, step: Step, cause: Cause) {
        self.set(step, Verdict::Warning, Some(&cause.into()));
    }

    fn fail(&mut self, step: Step, error: Error) {
        self.set(step, Verdict::Failed, Some(&error));
        self.failures.push(error);
    }

    fn set(&mut self, step: Step, verdict: Verdict, why: Option<&Error>) {
        let problem = why.map(|error| error.problem(self.job.language()));
        self.checks[step as usize] = Check {
            step,
            verdict,
            problem,
        };
    }
}
