//! The DICOM audit message that records a fetch (IHE ITI TF-2, 3.43.6.1.1).

use std::{env, fmt, process};

use base64::prelude::*;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use url::{Host, Url};

use crate::{
    Caller, Identifier,
    xml::{self, Element, element},
};

/// The values of `NetworkAccessPointTypeCode`.
const MACHINE_NAME: &str = "1";
const IP_ADDRESS: &str = "2";

/// A whole syslog message, which names a patient. It serialises, so that it can wait in an outbox
/// until P1 has it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AuditMessage(String);

/// A document that was fetched from a repository.
pub(crate) struct Import<'a> {
    pub(crate) patient: &'a Identifier,
    pub(crate) unique_id: &'a str,
    pub(crate) home_community: Option<&'a str>,
    pub(crate) repository: &'a str,
    pub(crate) repository_url: &'a Url,
}

impl AuditMessage {
    /// The record that `caller` has just fetched a document.
    pub(crate) fn of_import(caller: &Caller, import: &Import<'_>) -> Self {
        let now = format!("{:.3}", Timestamp::now());

        let message = element("AuditMessage")
            .child(import_event(&now))
            .child(source(import.repository_url))
            .child(destination(&caller.provider))
            .child(requestor(&caller.user))
            .child(audit_source(&caller.provider))
            .child(patient(import.patient))
            .child(document(import));

        // RFC 5424: priority, version, time, host, program, process, message id, structured data.
        let header = format!("<85>1 {now} - p1-client {} IHE+RFC-3881 -", process::id());
        Self(format!("{header} \u{feff}{}{message}", xml::DECLARATION))
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

impl fmt::Debug for AuditMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("AuditMessage(…)")
    }
}

fn import_event(time: &str) -> Element {
    let transaction = coded(
        "EventTypeCode",
        "ITI-43",
        "IHE Transactions",
        "Retrieve Document Set",
    );

    element("EventIdentification")
        .attribute("EventActionCode", "C")
        .attribute("EventDateTime", time)
        .attribute("EventOutcomeIndicator", "0")
        .child(coded("EventID", "110107", "DCM", "Import"))
        .child(transaction)
}

/// The repository that gave the document.
fn source(repository: &Url) -> Element {
    let host = repository.host_str().unwrap_or_default();
    let host_kind = match repository.host() {
        Some(Host::Domain(_)) => MACHINE_NAME,
        _ => IP_ADDRESS,
    };

    element("ActiveParticipant")
        .attribute("UserID", repository.as_str())
        .attribute("UserIsRequestor", "false")
        .attribute("NetworkAccessPointID", host)
        .attribute("NetworkAccessPointTypeCode", host_kind)
        .child(coded("RoleIDCode", "110153", "DCM", "Source Role ID"))
}

/// The clinic's workstation that received it.
fn destination(provider: &Identifier) -> Element {
    let mut participant = element("ActiveParticipant")
        .attribute("UserID", &provider.to_cx())
        .attribute("UserIsRequestor", "false")
        .attribute("AlternativeUserID", &process::id().to_string());

    if let Ok(machine) = env::var("COMPUTERNAME").or_else(|_| env::var("HOSTNAME")) {
        participant = participant
            .attribute("NetworkAccessPointID", &machine)
            .attribute("NetworkAccessPointTypeCode", MACHINE_NAME);
    }

    participant.child(coded("RoleIDCode", "110152", "DCM", "Destination Role ID"))
}

/// The person who asked for it.
fn requestor(user: &Identifier) -> Element {
    element("ActiveParticipant")
        .attribute("UserID", &user.to_cx())
        .attribute("UserIsRequestor", "true")
}

fn audit_source(provider: &Identifier) -> Element {
    element("AuditSourceIdentification").attribute("AuditSourceID", &provider.to_cx())
}

/// The patient: a person (type 1) in the role of a patient (role 1).
fn patient(patient: &Identifier) -> Element {
    element("ParticipantObjectIdentification")
        .attribute("ParticipantObjectID", &patient.to_cx())
        .attribute("ParticipantObjectTypeCode", "1")
        .attribute("ParticipantObjectTypeCodeRole", "1")
        .child(id_type("2", "Patient Number"))
}

/// The document: a system object (type 2) in the role of a report (role 3).
fn document(import: &Import<'_>) -> Element {
    let mut document = element("ParticipantObjectIdentification")
        .attribute("ParticipantObjectID", import.unique_id)
        .attribute("ParticipantObjectTypeCode", "2")
        .attribute("ParticipantObjectTypeCodeRole", "3")
        .child(id_type("9", "Report Number"))
        .child(detail("Repository Unique Id", import.repository));

    if let Some(community) = import.home_community {
        document = document.child(detail("ihe:homeCommunityID", community));
    }

    document
}

fn id_type(code: &str, text: &str) -> Element {
    coded("ParticipantObjectIDTypeCode", code, "RFC-3881", text)
}

fn detail(kind: &str, value: &str) -> Element {
    element("ParticipantObjectDetail")
        .attribute("type", kind)
        .attribute("value", &BASE64_STANDARD.encode(value))
}

fn coded(name: &str, code: &str, system: &str, text: &str) -> Element {
    element(name)
        .attribute("csd-code", code)
        .attribute("codeSystemName", system)
        .attribute("originalText", text)
}
