//! The answers about the workstation: its set-up, connection, staff, journal and certificates.

use jiff::Timestamp;
use okienko_core::{
    jobs::{
        certificates::CertificateStatus,
        diagnostics::{self, Step, Verdict},
        journal,
    },
    p1::Identifier,
    station::{certificates::CertificateInfo, staff::MemberForm},
};
use serde::Serialize;

use super::{PathText, Problem, list};

/// The answer of `setup`.
#[derive(Serialize)]
pub(crate) struct SetUp<'a> {
    pub(crate) home: PathText,
    /// Null on a home that was set up before.
    pub(crate) recovery_code: Option<&'a str>,
}

/// The answer of `restore`.
#[derive(Serialize)]
pub(crate) struct Restored {
    pub(crate) home: PathText,
}

/// The answer of `recover`.
#[derive(Serialize)]
pub(crate) struct Recovered<'a> {
    pub(crate) recovery_code: &'a str,
}

/// The answer of `doctor`.
#[derive(Serialize)]
pub(crate) struct Diagnosis {
    pub(crate) checks: Vec<Check>,
    /// That of the first check that failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) error: Option<Problem>,
}

#[derive(Serialize)]
pub(crate) struct Check {
    step: &'static str,
    verdict: &'static str,
    problem: Option<Problem>,
}

/// The answer of every `staff` command.
#[derive(Serialize)]
pub(crate) struct Staff<'a> {
    pub(crate) staff: Vec<Member<'a>>,
}

#[derive(Serialize)]
pub(crate) struct Member<'a> {
    login: &'a str,
    given_name: &'a str,
    family_name: &'a str,
    roles: Vec<&'a str>,
    admin: bool,
    disabled: bool,
}

/// The answer of `journal verify`.
#[derive(Serialize)]
pub(crate) struct JournalHead<'a> {
    entries: i64,
    hash: &'a str,
}

/// The answer of `journal list`.
#[derive(Serialize)]
pub(crate) struct JournalPage<'a> {
    entries: Vec<JournalEntry<'a>>,
    has_more: bool,
}

#[derive(Serialize)]
struct JournalEntry<'a> {
    number: i64,
    at: &'a str,
    login: &'a str,
    role: &'a str,
    action: &'a str,
    patient: &'a str,
    subject: &'a str,
    purpose: &'a str,
    reason: &'a str,
    result: &'a str,
    hash: &'a str,
}

/// The answer of `journal export`.
#[derive(Serialize)]
pub(crate) struct JournalExport {
    pub(crate) file: PathText,
    pub(crate) entries: usize,
}

/// The answer of `cert list` and `cert import`.
#[derive(Serialize)]
pub(crate) struct Certificates<'a> {
    tls: Certificate<'a>,
    wss: Certificate<'a>,
    requested_at: Option<Timestamp>,
    backed_up_at: Option<Timestamp>,
}

#[derive(Serialize)]
struct Certificate<'a> {
    fingerprint: &'a str,
    subject: &'a str,
    issuer: &'a str,
    not_before: Timestamp,
    not_after: Timestamp,
    provider: Option<&'a Identifier>,
}

/// The answer of `cert request`.
#[derive(Serialize)]
pub(crate) struct CertificateRequests {
    pub(crate) files: Vec<PathText>,
}

impl From<&diagnostics::Check> for Check {
    fn from(check: &diagnostics::Check) -> Self {
        let step = match check.step {
            Step::Keyring => "keyring",
            Step::Certificates => "certificates",
            Step::Proxy => "proxy",
            Step::Dns => "dns",
            Step::Tcp => "tcp",
            Step::Tls => "tls",
            Step::Clock => "clock",
            Step::FhirToken => "fhir_token",
            Step::ReportsToken => "reports_token",
            Step::ProfileToken => "profile_token",
            Step::ProfileHost => "profile_host",
            Step::SamlToken => "saml_token",
            Step::AuditPort => "audit_port",
        };
        let verdict = match check.verdict {
            Verdict::Ok => "ok",
            Verdict::Warning => "warning",
            Verdict::Failed => "failed",
            Verdict::Skipped => "skipped",
        };

        Self {
            step,
            verdict,
            problem: check.problem.as_ref().map(Problem::from),
        }
    }
}

impl<'a> From<&'a MemberForm> for Member<'a> {
    fn from(member: &'a MemberForm) -> Self {
        Self {
            login: &member.login,
            given_name: &member.given_name,
            family_name: &member.family_name,
            roles: member.posts.iter().map(|post| post.role.code()).collect(),
            admin: member.admin,
            disabled: member.disabled,
        }
    }
}

impl<'a> From<&'a journal::JournalHead> for JournalHead<'a> {
    fn from(head: &'a journal::JournalHead) -> Self {
        Self {
            entries: head.entries,
            hash: &head.hash,
        }
    }
}

impl<'a> From<&'a journal::JournalPage> for JournalPage<'a> {
    fn from(page: &'a journal::JournalPage) -> Self {
        Self {
            entries: list(&page.entries),
            has_more: page.has_more,
        }
    }
}

impl<'a> From<&'a journal::JournalEntry> for JournalEntry<'a> {
    fn from(entry: &'a journal::JournalEntry) -> Self {
        Self {
            number: entry.number,
            at: &entry.at,
            login: &entry.login,
            role: &entry.role,
            action: &entry.action,
            patient: &entry.patient,
            subject: &entry.subject,
            purpose: &entry.purpose,
            reason: &entry.reason,
            result: &entry.result,
            hash: &entry.hash,
        }
    }
}

impl<'a> From<&'a CertificateStatus> for Certificates<'a> {
    fn from(status: &'a CertificateStatus) -> Self {
        Self {
            tls: Certificate::from(&status.tls),
            wss: Certificate::from(&status.wss),
            requested_at: status.requested_at,
            backed_up_at: status.backed_up_at,
        }
    }
}

impl<'a> From<&'a CertificateInfo> for Certificate<'a> {
    fn from(info: &'a CertificateInfo) -> Self {
        Self {
            fingerprint: &info.fingerprint,
            subject: &info.subject,
            issuer: &info.issuer,
            not_before: info.not_before,
            not_after: info.not_after,
            provider: info.provider.as_ref(),
        }
    }
}
