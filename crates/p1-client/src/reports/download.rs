//! Downloading a report's file, and never mistaking a message for it.

use std::fmt;

use bytes::Bytes;

use super::{Generation, GenerationId};
use crate::{
    Caller, Client, ErrorKind, Limit, Profile, Scope,
    error::{Error, Result},
    json,
    profile::Key,
    transport::{Body, Reply, Request, retrying},
};

/// Enough of a reply to tell a file from a message.
const LOOKAHEAD: usize = 512;

/// How JSON, HTML and XML begin, in lower case and without white space.
const MESSAGE_OPENINGS: [&str; 10] = [
    "{\"",
    "[{",
    "<!doctype",
    "<html",
    "<head",
    "<body",
    "<?xml",
    "<!--",
    "<h1",
    "<title",
];

/// A report's file as it arrives. It is known not to be a JSON or HTML message.
pub struct Download {
    reply: Reply,
    /// The bytes that were looked at, until they are handed out.
    start: Option<Bytes>,
}

impl Client {
    /// Starts a download. P1's documents disagree on which id it takes, so both are tried.
    ///
    /// If P1 answers with the generation's status, the error is [`ErrorKind::ReportNotReady`].
    pub async fn download_report(&self, caller: &Caller, id: &GenerationId) -> Result<Download> {
        let mut ids: Vec<&str> = id.spellings().collect();
        if self.profile().text(Key::ReportDownloadId) == "number-first" {
            ids.reverse();
        }

        let first_try = retrying(|| self.start_download(caller, ids[0])).await;
        let is_wrong_id = first_try.as_ref().is_err_and(may_be_the_wrong_id);

        match ids.get(1) {
            Some(other) if is_wrong_id => retrying(|| self.start_download(caller, other)).await,
            _ => first_try,
        }
    }

    async fn start_download(&self, caller: &Caller, id: &str) -> Result<Download> {
        let url = self.profile().url(Key::ReportDownloadPath, &[("id", id)]);
        let request = Request::get(url).header("accept", "*/*")?;
        let mut reply = self
            .send_authorised(caller, Scope::Reports, &request)
            .await?;

        let mut start = Vec::new();
        while start.len() < LOOKAHEAD
            && let Some(chunk) = reply.chunk(Limit::ReportSize).await?
        {
            start.extend_from_slice(&chunk);
        }

        if reply.status() != 200 || is_message(&start) {
            let body = reply.body_after(start).await?;
            return body.read(|body| Err(why_no_file(body, self.profile())));
        }

        Ok(Download {
            reply,
            start: Some(start.into()),
        })
    }
}

impl Download {
    /// The next bytes, or `None` at the end. A transfer that was cut is an error, never an end.
    pub async fn chunk(&mut self) -> Result<Option<Bytes>> {
        match self.start.take() {
            Some(start) => Ok(Some(start)),
            None => self.reply.chunk(Limit::ReportSize).await,
        }
    }

    /// The size of the whole file in bytes, if the server states it.
    pub fn length(&self) -> Option<u64> {
        self.reply.length()
    }

    /// The name that the server suggests. Make it safe before using it as a name on disk.
    pub fn file_name(&self) -> Option<String> {
        file_name_in(self.reply.header("content-disposition")?)
    }
}

impl fmt::Debug for Download {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Download")
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}

fn may_be_the_wrong_id(error: &Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::Refused {
            status: 400 | 404,
            ..
        }
    )
}

/// The error that a reply with no file stands for.
fn why_no_file(body: &Body, profile: &Profile) -> Error {
    match stated_status(body, profile) {
        Ok(status) => ErrorKind::ReportNotReady { status }.into(),
        Err(error) => error,
    }
}

fn stated_status(body: &Body, profile: &Profile) -> Result<String> {
    if body.bytes.is_empty() && matches!(body.status, 202 | 204) {
        return Ok(String::new());
    }

    let generation = Generation::read_single(&body.json()?, profile)?;
    Ok(generation.status_text.unwrap_or_default())
}

/// Whether a reply starts like a message. Its content type is no guide: gateways label files as
/// JSON and errors as files.
fn is_message(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(&start[..start.len().min(LOOKAHEAD)]).to_ascii_lowercase();
    let squeezed: String = text
        .trim_start_matches('\u{feff}')
        .split_whitespace()
        .collect();

    let opens_like_one = MESSAGE_OPENINGS
        .iter()
        .any(|opening| squeezed.starts_with(opening));
    opens_like_one || json::parse(start).is_ok_and(|value| value.is_object() || value.is_array())
}

/// The name in a `Content-Disposition` header, where the encoded form wins (RFC 6266).
fn file_name_in(disposition: &str) -> Option<String> {
    let parameter = |prefix| {
        disposition
            .split(';')
            .find_map(|part| part.trim().strip_prefix(prefix))
    };

    if let Some(name) = parameter("filename*=").and_then(decode_file_name) {
        return Some(name);
    }

    let quoted = parameter("filename=")?;
    Some(quoted.trim_matches('"').to_owned())
}

/// Decodes `charset'language'name`, taking the charset to be UTF-8.
fn decode_file_name(value: &str) -> Option<String> {
    let encoded = value.rsplit('\'').next()?;
    let (name, _) = url::form_urlencoded::parse(encoded.as_bytes()).next()?;
    Some(name.into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_and_pages_are_messages_even_when_cut_short() {
        for start in [
            "\u{feff}{\n  \"wynik\": {",
            "[ {\"generacjaId\"",
            "{}",
            "[]",
            "\r\n<!DOCTYPE html>",
            "<H1>Blocked",
        ] {
            assert!(is_message(start.as_bytes()), "{start}");
        }
    }

    #[test]
    fn a_file_is_no_message_even_if_it_starts_with_a_bracket() {
        for start in ["", "%PDF-1.7", "PK\u{3}\u{4}", "[Lp];Kwota", "2021;12"] {
            assert!(!is_message(start.as_bytes()), "{start}");
        }
    }

    #[test]
    fn an_encoded_file_name_wins_over_the_plain_one() {
        let plain = "attachment; filename=\"luty.csv\"";
        let both = format!("{plain}; filename*=UTF-8''stycze%C5%84.csv");

        assert_eq!(file_name_in(plain).as_deref(), Some("luty.csv"));
        assert_eq!(file_name_in(&both).as_deref(), Some("styczeń.csv"));
        assert_eq!(file_name_in("attachment"), None);
    }
}
