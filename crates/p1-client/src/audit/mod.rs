//! Record Audit Event (ITI-20): syslog over mutual TLS, which P1 acknowledges.

mod message;

use std::time::Duration;

use tokio::{
    io::{AsyncRead, AsyncReadExt, AsyncWriteExt},
    time::timeout,
};

pub use self::message::AuditMessage;
pub(crate) use self::message::Import;
use crate::{
    Client, ConnectionFailure, ErrorKind, Profile,
    error::{Error, Result},
    profile::Key,
};

const END_OF_TEXT: u8 = 0x03;
const ACCEPTED: &str = "Komunikat_logu_zostal_zarejestrowany";
const REFUSED: &str = "Komunikat_logu_nie_zostal_zarejestrowany";
const LONGEST_REPLY: usize = 8192;
/// The silence after which a refusal's reason is taken to be whole.
const WAIT_FOR_REASON: Duration = Duration::from_millis(300);
/// As long as any profile's `audit_timeout_seconds`, which is what ends the wait.
const WAIT_FOR_REPLY: Duration = Duration::from_secs(3600);

impl Client {
    /// Sends one audit message, once. It succeeds only on P1's acknowledgement; silence is a failure.
    ///
    /// Keep the message and try again later, unless the error is [`ErrorKind::AuditRefused`], which
    /// will not pass by itself.
    pub async fn send_audit(&self, message: &AuditMessage) -> Result<()> {
        let frame = framed(message, self.profile());
        let limit = self.profile().duration(Key::AuditTimeout);

        match timeout(limit, self.deliver_audit(&frame)).await {
            Ok(outcome) => outcome,
            Err(_) => Err(ConnectionFailure::TimedOut.into()),
        }
    }

    /// Shakes hands with the audit port and sends nothing, to show that no firewall blocks it.
    pub async fn check_audit_port(&self) -> Result<()> {
        let address = self.profile().text(Key::AuditAddress);
        let mut socket = self.0.transport.connect(address).await?;

        // The handshake was the test, so an untidy close does not matter.
        let _ = socket.shutdown().await;
        Ok(())
    }

    async fn deliver_audit(&self, frame: &[u8]) -> Result<()> {
        let address = self.profile().text(Key::AuditAddress);
        let mut socket = self.0.transport.connect(address).await?;

        let broken = |_| ConnectionFailure::Interrupted;
        socket.write_all(frame).await.map_err(broken)?;
        socket.flush().await.map_err(broken)?;

        read_acknowledgement(socket).await
    }
}

/// The message with P1's terminator, and with RFC 5425's length in front unless the profile says no.
fn framed(message: &AuditMessage, profile: &Profile) -> Vec<u8> {
    let message = message.as_bytes();
    let length = match profile.text(Key::AuditFraming) {
        "plain" => String::new(),
        "length-with-terminator" => format!("{} ", message.len() + 1),
        _ => format!("{} ", message.len()),
    };

    [length.as_bytes(), message, &[END_OF_TEXT]].concat()
}

/// The reply's framing is unknown, so success goes by its words and a refusal is read until it pauses.
async fn read_acknowledgement(mut socket: impl AsyncRead + Unpin) -> Result<()> {
    let mut received = Vec::new();
    let mut buffer = [0; 1024];

    loop {
        let reply = without_framing(&received);
        if reply.contains(ACCEPTED) {
            return Ok(());
        }

        let wait = if reply.contains(REFUSED) {
            WAIT_FOR_REASON
        } else {
            WAIT_FOR_REPLY
        };
        match timeout(wait, socket.read(&mut buffer)).await {
            Ok(Ok(amount @ 1..)) if received.len() < LONGEST_REPLY => {
                received.extend_from_slice(&buffer[..amount]);
            }
            _ => return Err(failure_in(&reply)),
        }
    }
}

fn without_framing(received: &[u8]) -> String {
    let is_framing = |c: char| c.is_control() || c.is_whitespace() || c == '\u{feff}';
    let text = String::from_utf8_lossy(received);
    text.trim_matches(is_framing).to_owned()
}

/// The error for a reply that has ended without an acknowledgement.
fn failure_in(reply: &str) -> Error {
    if let Some((_, reason)) = reply.split_once(REFUSED) {
        let reason = reason.replace('_', " ").trim_matches(['-', ' ']).to_owned();
        return ErrorKind::AuditRefused { reason }.into();
    }
    if reply.is_empty() {
        return ConnectionFailure::Interrupted.into();
    }

    let start: String = reply.chars().take(200).collect();
    Error::unreadable(start)
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn failure_of(reply: &str) -> ErrorKind {
        let error = read_acknowledgement(reply.as_bytes()).await.unwrap_err();
        error.kind().clone()
    }

    #[test]
    fn the_profile_chooses_the_length_that_goes_in_front() {
        let message: AuditMessage = serde_json::from_str("\"żal\"").unwrap();

        for (framing, expected) in [
            ("length", "4 żal\u{3}"),
            ("length-with-terminator", "5 żal\u{3}"),
            ("plain", "żal\u{3}"),
        ] {
            let profile = crate::probes::profile().with("audit_framing", framing);
            assert_eq!(framed(&message, &profile.unwrap()), expected.as_bytes());
        }
    }

    #[tokio::test]
    async fn an_acknowledgement_counts_in_any_framing() {
        for reply in [ACCEPTED.to_owned(), format!("36 {ACCEPTED}\u{3}")] {
            assert!(read_acknowledgement(reply.as_bytes()).await.is_ok());
        }
    }

    #[tokio::test]
    async fn a_refusal_gives_its_reason_in_words() {
        let reply = format!("{REFUSED}_-_zly_format\u{3}");
        let reason = "zly format".to_owned();

        assert_eq!(failure_of(&reply).await, ErrorKind::AuditRefused { reason });
    }

    #[tokio::test]
    async fn neither_silence_nor_other_words_are_an_acknowledgement() {
        let interrupted = ErrorKind::Connection(ConnectionFailure::Interrupted);
        let detail = "OK".to_owned();

        assert_eq!(failure_of("").await, interrupted);
        assert_eq!(failure_of("OK\n").await, ErrorKind::Unreadable { detail });
    }
}
