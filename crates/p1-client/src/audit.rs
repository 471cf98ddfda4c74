//! Record Audit Event (ITI-20): syslog over mutual TLS, which P1 acknowledges.

use base64::prelude::*;
use jiff::Timestamp;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::{
    Caller, Client, ConnectionFailure, ErrorKind, Identifier,
    error::{Error, Result},
    profile::Key,
    xml::{Element, element},
};

const END_OF_TEXT: u8 = 0x03;
const ACCEPTED: &str = "Komunikat_logu_zostal_zarejestrowany";
const REFUSED: &str = "Komunikat_logu_nie_zostal_zarejestrowany";

/// A whole syslog message. It serialises, so that it can wait in an outbox until P1 has it.
#[derive(Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct AuditMessage(String);

/// A document that was fetched from a repository.
pub(crate) struct Import<'a> {
    pub(crate) patient: &'a Identifier,
    pub(crate) unique_id: &'a str,
    pub(crate) home_community: Option<&'a str>,
    pub(crate) repository: &'a str,
    pub(crate) repository_url: &'a url::Url,
}

impl Client {
    /// Succeeds only on P1's acknowledgement. [`ErrorKind::AuditRefused`] will not pass by itself.
    pub async fn send_audit(&self, message: &AuditMessage) -> Result<()> {
        let length = match self.profile().text(Key::AuditFraming) {
            "plain" => String::new(),
            "length-with-terminator" => format!("{} ", message.0.len() + 1),
            _ => format!("{} ", message.0.len()),
        };
        let exchange = async {
            let mut socket = self
                .0
                .transport
                .connect(self.profile().text(Key::AuditAddress))
                .await?;
            let broken = |_| ConnectionFailure::Interrupted;
            socket
                .write_all(&[length.as_bytes(), message.0.as_bytes(), &[END_OF_TEXT]].concat())
                .await
                .map_err(broken)?;
            socket.flush().await.map_err(broken)?;
            read_verdict(socket).await
        };
        tokio::time::timeout(self.profile().duration(Key::AuditTimeout), exchange)
            .await
            .map_err(|_| ConnectionFailure::TimedOut)?
    }

    /// Shakes hands with the audit port and sends nothing.
    pub async fn check_audit_port(&self) -> Result<()> {
        let mut socket = self
            .0
            .transport
            .connect(self.profile().text(Key::AuditAddress))
            .await?;
        let _ = socket.shutdown().await;
        Ok(())
    }
}

impl AuditMessage {
    /// IHE ITI TF-2, 3.43.6.1.1.
    pub(crate) fn of_import(caller: &Caller, import: &Import<'_>) -> Self {
        let now = format!("{:.3}", Timestamp::now());
        let participant = |id: &str, is_requestor: &str| {
            element("ActiveParticipant")
                .attribute("UserID", id)
                .attribute("UserIsRequestor", is_requestor)
        };
        let object = |id: &str, kind: &str, role: &str| {
            element("ParticipantObjectIdentification")
                .attribute("ParticipantObjectID", id)
                .attribute("ParticipantObjectTypeCode", kind)
                .attribute("ParticipantObjectTypeCodeRole", role)
        };
        let host = import.repository_url.host();
        let event = element("EventIdentification")
            .attribute("EventActionCode", "C")
            .attribute("EventDateTime", &now)
            .attribute("EventOutcomeIndicator", "0")
            .child(coded("EventID", ["110107", "DCM", "Import"]))
            .child(coded(
                "EventTypeCode",
                ["ITI-43", "IHE Transactions", "Retrieve Document Set"],
            ));
        let source = participant(import.repository_url.as_str(), "false")
            .attribute(
                "NetworkAccessPointID",
                import.repository_url.host_str().unwrap_or_default(),
            )
            .attribute(
                "NetworkAccessPointTypeCode",
                if matches!(host, Some(url::Host::Domain(_))) {
                    "1"
                } else {
                    "2"
                },
            )
            .child(coded("RoleIDCode", ["110153", "DCM", "Source Role ID"]));
        let destination = participant(&caller.provider.to_cx(), "false")
            .attribute("AlternativeUserID", &std::process::id().to_string())
            .child(coded(
                "RoleIDCode",
                ["110152", "DCM", "Destination Role ID"],
            ));
        let destination = match ["COMPUTERNAME", "HOSTNAME"]
            .iter()
            .find_map(|name| std::env::var(name).ok())
        {
            Some(name) => destination
                .attribute("NetworkAccessPointID", &name)
                .attribute("NetworkAccessPointTypeCode", "1"),
            None => destination,
        };
        let details = [
            ("Repository Unique Id", Some(import.repository)),
            ("ihe:homeCommunityID", import.home_community),
        ];
        let details = details.into_iter().filter_map(|(kind, value)| {
            Some(
                element("ParticipantObjectDetail")
                    .attribute("type", kind)
                    .attribute("value", &BASE64_STANDARD.encode(value?)),
            )
        });
        let message = element("AuditMessage").children([
            event,
            source,
            destination,
            participant(&caller.user.to_cx(), "true"),
            element("AuditSourceIdentification")
                .attribute("AuditSourceID", &caller.provider.to_cx()),
            object(&import.patient.to_cx(), "1", "1").child(coded(
                "ParticipantObjectIDTypeCode",
                ["2", "RFC-3881", "Patient Number"],
            )),
            object(import.unique_id, "2", "3")
                .child(coded(
                    "ParticipantObjectIDTypeCode",
                    ["9", "RFC-3881", "Report Number"],
                ))
                .children(details),
        ]);
        Self(format!(
            "<85>1 {now} - p1-client {} IHE+RFC-3881 - \u{feff}<?xml version=\"1.0\" encoding=\"UTF-8\"?>{message}",
            std::process::id()
        ))
    }
}

impl std::fmt::Debug for AuditMessage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("AuditMessage(…)")
    }
}

fn coded(name: &str, [code, system, text]: [&str; 3]) -> Element {
    element(name)
        .attribute("csd-code", code)
        .attribute("codeSystemName", system)
        .attribute("originalText", text)
}

/// The reply's framing is unknown, so success goes by its words and a refusal is read until it pauses.
async fn read_verdict(mut socket: impl AsyncReadExt + Unpin) -> Result<()> {
    let (mut reply, mut buffer) = (Vec::new(), [0; 1024]);
    loop {
        let text = String::from_utf8_lossy(&reply).into_owned();
        let text =
            text.trim_matches(|c: char| c.is_control() || c.is_whitespace() || c == '\u{feff}');
        if text.contains(ACCEPTED) {
            return Ok(());
        }
        let patience = std::time::Duration::from_millis(if text.contains(REFUSED) {
            300
        } else {
            3_600_000
        });
        match tokio::time::timeout(patience, socket.read(&mut buffer)).await {
            Ok(Ok(amount @ 1..)) if reply.len() < 8192 => reply.extend(&buffer[..amount]),
            _ => {
                return Err(match text.split_once(REFUSED) {
                    Some((_, reason)) => ErrorKind::AuditRefused {
                        reason: reason.replace('_', " ").trim_matches(['-', ' ']).into(),
                    }
                    .into(),
                    None if text.is_empty() => ConnectionFailure::Interrupted.into(),
                    None => Error::unreadable(text.chars().take(200).collect::<String>()),
                });
            }
        }
    }
}
