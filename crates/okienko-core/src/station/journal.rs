//! Who did what, for which patient, when, why and with what result.
//!
//! Each entry's hash covers the one before it, and a separate record holds the last, so an edit, a
//! gap or a shortened end all show. Whoever holds the store's key could rewrite the whole chain;
//! a head written down elsewhere exposes that too.

mod reading;

use jiff::Timestamp;
use p1_client::{Identifier, Purpose};
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};

pub use self::reading::{JournalFilter, JournalPage};
use crate::{
    Error, Result, Session,
    home::{Fingerprint, Records, to_json},
};

const HEAD: &str = "journal_head";

macro_rules! actions {
    ($($variant:ident $name:literal),* $(,)?) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
        pub enum Action { $(#[serde(rename = $name)] $variant),* }

        impl Action {
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }
        }
    };
}

actions! {
    Setup "setup", Restore "restore", Backup "backup", ChangeSettings "change_settings",
    SignIn "sign_in", Lock "lock", SwitchRole "switch_role", ChangePassword "change_password",
    Recover "recover", NewRecoveryCode "new_recovery_code", AddMember "add_member", ChangeMember "change_member",
    RequestCertificates "request_certificates", ImportCertificates "import_certificates",
    VerifyJournal "verify_journal", ExportJournal "export_journal", Diagnose "diagnose", ProblemReport "problem_report",
    ListVaccinations "list_vaccinations", FetchProof "fetch_proof", Print "print",
    ListReports "list_reports", OrderReport "order_report", DownloadReport "download_report", ViewReport "view_report",
    SearchDocuments "search_documents", FetchDocument "fetch_document", SendAudit "send_audit",
    IndexDocument "index_document", CorrectDocument "correct_document", CancelDocument "cancel_document",
    ChangeAvailability "change_availability", CheckAccess "check_access", ChangeRepository "change_repository",
    ImportProfileDescription "import_profile_description", ReadProfile "read_profile",
}

/// A field that does not apply is empty.
#[derive(Debug, Clone, PartialEq, Serialize, specta::Type)]
pub struct JournalEntry {
    pub number: i64,
    pub at: String,
    pub login: String,
    pub role: String,
    #[specta(type = Action)]
    pub action: String,
    /// `root:extension`.
    pub patient: String,
    /// What was acted on, such as a vaccination's id or a report's code.
    pub subject: String,
    pub purpose: String,
    pub reason: String,
    /// `ok`, or an error's code.
    pub result: String,
    pub hash: String,
}

/// The journal's length and its last hash.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize, specta::Type)]
pub struct JournalHead {
    pub entries: i64,
    pub hash: String,
}

/// An entry before its result is known.
#[derive(Clone)]
pub(crate) struct Deed {
    action: Action,
    patient: String,
    subject: String,
    purpose: &'static str,
    reason: String,
}

impl Deed {
    pub(crate) fn new(action: Action) -> Self {
        Self {
            action,
            patient: String::new(),
            subject: String::new(),
            purpose: "",
            reason: String::new(),
        }
    }

    pub(crate) fn on(self, subject: impl ToString) -> Self {
        Self {
            subject: subject.to_string(),
            ..self
        }
    }

    pub(crate) fn for_patient(self, patient: &Identifier) -> Self {
        Self {
            patient: patient.to_string(),
            ..self
        }
    }

    pub(crate) fn why(self, purpose: Purpose, reason: &str) -> Self {
        Self {
            purpose: purpose.code(),
            reason: reason.into(),
            ..self
        }
    }

    pub(crate) fn action(&self) -> Action {
        self.action
    }

    /// Call inside a write transaction.
    pub(crate) fn append(
        &self,
        db: &Connection,
        by: Option<&Session>,
        outcome: Result<(), &Error>,
    ) -> Result<()> {
        let head: JournalHead = db.record_or_default(HEAD)?;
        let result = outcome.map_or_else(Error::code, |()| "ok");
        tracing::info!(action = self.action.name(), result);
        let mut entry = JournalEntry {
            number: head.entries + 1,
            at: format!("{:.3}", Timestamp::now()),
            login: by
                .map(|session| session.member().login.clone())
                .unwrap_or_default(),
            role: by.map_or("", |session| session.post().role.code()).into(),
            action: self.action.name().into(),
            patient: self.patient.clone(),
            subject: self.subject.clone(),
            purpose: self.purpose.into(),
            reason: self.reason.clone(),
            result: result.into(),
            hash: String::new(),
        };
        entry.hash = entry.hash_after(&head.hash)?;
        let JournalEntry {
            number,
            at,
            login,
            role,
            action,
            patient,
            subject,
            purpose,
            reason,
            result,
            hash,
        } = &entry;
        db.prepare_cached(
            "INSERT INTO journal VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)",
        )?
        .execute(params![
            number, at, login, role, action, patient, subject, purpose, reason, result, hash
        ])?;
        db.set_record(
            HEAD,
            &JournalHead {
                entries: entry.number,
                hash: entry.hash,
            },
        )
    }
}

impl JournalEntry {
    /// SHA-256 of a JSON array of the previous hash, the number and the other fields in order.
    fn hash_after(&self, previous: &str) -> Result<String> {
        let Self {
            number,
            at,
            login,
            role,
            action,
            patient,
            subject,
            purpose,
            reason,
            result,
            hash: _,
        } = self;
        let covered = (
            previous, number, at, login, role, action, patient, subject, purpose, reason, result,
        );
        Ok(Fingerprint::of(to_json(&covered)?.as_bytes()).0)
    }
}
