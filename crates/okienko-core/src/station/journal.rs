//! Who did what, for which patient, when, why and with what result.
//!
//! A job that may take time first stores an *open entry*. Its result then replaces that with a
//! journal entry. If its process ends first, whoever finds the open entry closes it.

use jiff::Timestamp;
use p1_client::{Identifier, Purpose};
use serde::{Deserialize, Serialize};

use crate::{
    base::{Code, Result},
    store::{
        Writer,
        format::{JournalLine, OpenEntry, Owner, UnsettledWrite},
    },
};

/// The reason of an entry that gives the outcome of an earlier, unknown one.
const SETTLED: &str = "settled";

macro_rules! actions {
    ($($variant:ident $name:literal,)*) => {
        /// What an entry records. The names are stored, so none is ever changed.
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
    Setup "setup",
    Restore "restore",
    Backup "backup",
    ChangeSettings "change_settings",
    SignIn "sign_in",
    Lock "lock",
    SwitchRole "switch_role",
    ChangePassword "change_password",
    Recover "recover",
    NewRecoveryCode "new_recovery_code",
    AddMember "add_member",
    ChangeMember "change_member",
    RequestCertificates "request_certificates",
    ImportCertificates "import_certificates",
    VerifyJournal "verify_journal",
    ExportJournal "export_journal",
    Diagnose "diagnose",
    ProblemReport "problem_report",
    ListVaccinations "list_vaccinations",
    FetchProof "fetch_proof",
    Print "print",
    ListReports "list_reports",
    OrderReport "order_report",
    DownloadReport "download_report",
    ViewReport "view_report",
    SearchDocuments "search_documents",
    FetchDocument "fetch_document",
    SendAudit "send_audit",
    IndexDocument "index_document",
    CorrectDocument "correct_document",
    CancelDocument "cancel_document",
    ChangeAvailability "change_availability",
    CheckAccess "check_access",
    ChangeRepository "change_repository",
    ImportProfileDescription "import_profile_description",
    ReadProfile "read_profile",
    ChangeReportSet "change_report_set",
    StopWork "stop_work",
    SendBulkTask "send_bulk_task",
}

/// What a job does, for whom and why. The runner adds who does it, and the result.
#[derive(Clone)]
pub(crate) struct Entry {
    action: Action,
    patient: String,
    subject: String,
    purpose: &'static str,
    reason: String,
}

/// How a job ended: well, or with this code.
pub(crate) type Outcome = std::result::Result<(), Code>;

impl Entry {
    pub(crate) fn new(action: Action) -> Self {
        Self {
            action,
            patient: String::new(),
            subject: String::new(),
            purpose: "",
            reason: String::new(),
        }
    }

    /// Names what is acted on, such as a vaccination's id or a report's code.
    pub(crate) fn on(mut self, subject: impl ToString) -> Self {
        self.subject = subject.to_string();
        self
    }

    /// Takes a patient, or an optional one.
    pub(crate) fn for_patient<'a>(mut self, patient: impl Into<Option<&'a Identifier>>) -> Self {
        self.patient = patient
            .into()
            .map(Identifier::to_string)
            .unwrap_or_default();
        self
    }

    pub(crate) fn why(mut self, purpose: Purpose, reason: &str) -> Self {
        self.purpose = purpose.code();
        self.reason = reason.into();
        self
    }

    pub(crate) fn settled(mut self) -> Self {
        self.reason = SETTLED.into();
        self
    }

    pub(crate) fn action(&self) -> Action {
        self.action
    }

    /// With nobody, it is the workstation's own.
    pub(crate) fn by(&self, person: Option<&Owner>) -> JournalLine {
        JournalLine {
            login: person
                .map(|person| person.login.clone())
                .unwrap_or_default(),
            role: person.map(|person| person.role.clone()).unwrap_or_default(),
            action: self.action.name().into(),
            patient: self.patient.clone(),
            subject: self.subject.clone(),
            purpose: self.purpose.into(),
            reason: self.reason.clone(),
        }
    }
}

pub(crate) fn outcome_of<T>(result: &Result<T>) -> Outcome {
    match result {
        Ok(_) => Ok(()),
        Err(error) => Err(error.code()),
    }
}

/// `ok`, or the code.
pub(crate) fn result_name(outcome: Outcome) -> &'static str {
    outcome.map_or_else(Code::as_str, |()| "ok")
}

pub(crate) fn append(db: &Writer<'_>, line: &JournalLine, outcome: Outcome) -> Result<()> {
    db.append_to_journal(Timestamp::now(), line, result_name(outcome))
}

/// Journals a job whose result never came. A write that had left is unknown whatever stopped it,
/// and waits to be settled; anything else ends with `why`.
pub(crate) fn append_unfinished(
    db: &Writer<'_>,
    entry: OpenEntry,
    at: Timestamp,
    why: Code,
) -> Result<()> {
    let Some(intent) = entry.intent else {
        return db.append_to_journal(at, &entry.line, why.as_str());
    };
    db.append_to_journal(at, &entry.line, Code::OutcomeUnknown.as_str())?;

    if let Some(evidence) = intent.evidence {
        let unsettled = UnsettledWrite {
            line: entry.line,
            owner: intent.owner,
            sent: intent.sent,
            evidence,
        };
        db.add_work(intent.environment, &unsettled)?;
    }
    Ok(())
}

/// Journals what became of an unknown write, under the person who made it.
pub(crate) fn append_settled(
    db: &Writer<'_>,
    write: &UnsettledWrite,
    outcome: Outcome,
) -> Result<()> {
    let line = JournalLine {
        reason: SETTLED.into(),
        ..write.line.clone()
    };

    append(db, &line, outcome)
}
