use bytes::Bytes;

use super::{GenerationId, generation::read_generation};
use crate::{
    Caller, Client, ErrorKind, Limit, Scope,
    error::{Error, Result},
    json::{self, Tolerant},
    profile::Key,
    transport::{Body, Reply, Request, retrying},
};

/// Enough of a reply to tell a file from a message.
const LOOKAHEAD: usize = 512;

/// A report's file as it arrives. It is known not to be a JSON or HTML message.
pub struct Download {
    reply: Reply,
    start: Option<Bytes>,
}

impl Client {
    /// Starts a download. P1's documents disagree on which id it takes, so both are tried.
    pub async fn download_report(&self, caller: &Caller, id: &GenerationId) -> Result<Download> {
        let mut ids: Vec<&str> = id.spellings().collect();
        if self.profile().text(Key::ReportDownloadId) == "number-first" {
            ids.reverse();
        }
        let first = retrying(|| self.start_download(caller, ids[0])).await;
        match (first.as_ref().map_err(Error::kind), ids.get(1)) {
            (
                Err(ErrorKind::Refused {
                    status: 400 | 404, ..
                }),
                Some(other),
            ) => retrying(|| self.start_download(caller, other)).await,
            _ => first,
        }
    }

    async fn start_download(&self, caller: &Caller, id: &str) -> Result<Download> {
        let request = Request::get(self.profile().url(Key::ReportDownloadPath, &[("id", id)]))
            .header("accept", "*/*")?;
        let mut reply = self
            .send_authorised(caller, Scope::Reports, &request)
            .await?;
        let mut start = Vec::new();
        while start.len() < LOOKAHEAD
            && let Some(chunk) = reply.chunk(Limit::ReportSize).await?
        {
            start.extend_from_slice(&chunk);
        }
        if reply.status() == 200 && !is_message(&start) {
            return Ok(Download {
                reply,
                start: Some(start.into()),
            });
        }
        reply
            .body_after(start)
            .await?
            .read(|body| Err(self.explain(body)))
    }

    fn explain(&self, body: &Body) -> Error {
        if body.bytes.is_empty() && matches!(body.status, 202 | 204) {
            return ErrorKind::ReportNotReady {
                status: String::new(),
            }
            .into();
        }
        let generation = body.json().and_then(|body| {
            read_generation(
                body.field("generacje").items().first().unwrap_or(&body),
                self.profile(),
            )
        });
        generation.map_or_else(
            |error| error,
            |generation| {
                ErrorKind::ReportNotReady {
                    status: generation.status_text.unwrap_or_default(),
                }
                .into()
            },
        )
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

    pub fn length(&self) -> Option<u64> {
        self.reply.length()
    }

    /// The server's suggestion: make it safe before using it as a name on disk.
    pub fn file_name(&self) -> Option<String> {
        let disposition = self.reply.header("content-disposition")?;
        let value = |name| {
            disposition
                .split(';')
                .find_map(|part| part.trim().strip_prefix(name))
        };
        let encoded = value("filename*=").and_then(|value| value.rsplit('\'').next());
        let decoded = encoded.and_then(|text| {
            Some(
                url::form_urlencoded::parse(text.as_bytes())
                    .next()?
                    .0
                    .into_owned(),
            )
        });
        decoded.or_else(|| Some(value("filename=")?.trim_matches('"').to_owned()))
    }
}

impl std::fmt::Debug for Download {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Download")
            .field("length", &self.length())
            .finish_non_exhaustive()
    }
}

/// Goes by content: gateways label files as JSON and errors as files.
fn is_message(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(&start[..start.len().min(LOOKAHEAD)]).to_ascii_lowercase();
    let squeezed: String = text
        .trim_start_matches('\u{feff}')
        .split_whitespace()
        .collect();
    let openings = [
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
    openings.iter().any(|opening| squeezed.starts_with(opening))
        || json::parse(start).is_ok_and(|value| value.is_object() || value.is_array())
}
