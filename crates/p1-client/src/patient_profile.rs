//! Access to the e-Profil Pacjenta. CeZ publishes its operations separately, as OpenAPI, so this
//! module makes any read that it is given, and only ever on the profile's own host.

use std::fmt;

use serde_json::Value;
use url::Url;

use crate::{
    Caller, Client, ErrorKind, Role, Scope,
    error::{Error, Result},
    profile::{Key, fill_placeholder, percent_encode},
    transport::{Body, Request, retrying},
};

/// The roles that the e-Profil admits.
pub const ROLES: &[Role] = &[Role::Doctor, Role::Pharmacist, Role::Nurse, Role::Midwife];

/// Headers that are the client's own, whatever a description asks for.
const RESERVED_HEADERS: [&str; 9] = [
    "authorization",
    "uuidzdarzeniainicjujacego",
    "host",
    "accept",
    "content-type",
    "content-length",
    "transfer-encoding",
    "connection",
    "proxy-authorization",
];

/// One read. Every value stays text: none can add a path segment, a parameter or a header.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Read {
    /// The path under the profile's `epp_url`, with `{name}` for each of `path_values`.
    pub path: String,
    /// The names in the path and their values, not yet encoded. `.`, `..` and nothing are refused.
    pub path_values: Vec<(String, String)>,
    /// The query's names and values, not yet encoded. A name may repeat.
    pub query: Vec<(String, String)>,
    /// More headers, by name and value. Those for which [`is_reserved_header`] holds are left out.
    pub headers: Vec<(String, String)>,
    /// JSON to send, which makes the read a POST. It is still retried as a read.
    pub body: Option<Value>,
}

/// What a read returned, told by its bytes and not by its content type.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// JSON that reports no failure. It is `Null` where the reply is empty.
    Json(Value),
    /// A PDF that has its end marker.
    Pdf(Vec<u8>),
}

/// The id of one action of a user, sent as `uuidZdarzeniaInicjujacego`. Retries of that action
/// keep it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct EventId(uuid::Uuid);

impl Client {
    /// Makes one read of the e-Profil, always for the purpose of continued treatment.
    ///
    /// A caller whose role is not among [`ROLES`] is refused before anything is sent.
    pub async fn read_patient_profile(
        &self,
        caller: &Caller,
        event: EventId,
        read: &Read,
    ) -> Result<Content> {
        if !ROLES.contains(&caller.role) {
            return Err(ErrorKind::RoleNotAllowed { role: caller.role }.into());
        }

        let request = read.request(self.profile().origin(Key::EppUrl), event)?;

        retrying(|| async {
            let reply = self
                .send_authorised(caller, Scope::PatientProfile, &request)
                .await?;
            reply.body().await?.read(Content::read)
        })
        .await
    }
}

/// Whether the client sets this header itself, so that a [`Read`] cannot. Case does not matter.
pub fn is_reserved_header(name: &str) -> bool {
    RESERVED_HEADERS
        .iter()
        .any(|reserved| reserved.eq_ignore_ascii_case(name))
}

impl Read {
    fn request(&self, origin: Url, event: EventId) -> Result<Request> {
        let url = self.url(origin)?;
        let mut request = match &self.body {
            Some(body) => Request::post(url, "application/json", body.to_string())?,
            None => Request::get(url),
        };

        for (name, value) in &self.headers {
            if !is_reserved_header(name) {
                request = request.header(name, value).map_err(|_| unsendable(name))?;
            }
        }

        request
            .header("accept", "application/json, application/pdf")?
            .header("uuidZdarzeniaInicjujacego", &event.to_string())
    }

    fn url(&self, origin: Url) -> Result<Url> {
        let base = origin.path().trim_end_matches('/');
        let path = format!("{base}/{}", self.filled_path()?.trim_start_matches('/'));

        let mut url = origin;
        url.set_path(&path);
        url.set_query(self.encoded_query().as_deref());
        Ok(url)
    }

    fn filled_path(&self) -> Result<String> {
        let mut path = self.path.clone();

        for (name, value) in &self.path_values {
            // A URL resolves these away however they are encoded.
            if matches!(value.as_str(), "" | "." | "..") {
                return Err(unsendable(name));
            }
            path = fill_placeholder(&path, name, value);
        }

        Ok(path)
    }

    fn encoded_query(&self) -> Option<String> {
        if self.query.is_empty() {
            return None;
        }

        let pairs: Vec<String> = self
            .query
            .iter()
            .map(|(name, value)| format!("{}={}", percent_encode(name), percent_encode(value)))
            .collect();
        Some(pairs.join("&"))
    }
}

/// Shows only the path, as the values name the patient.
impl fmt::Debug for Read {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Read")
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}

impl Content {
    fn read(body: &Body) -> Result<Self> {
        body.check_status()?;

        if body.bytes.is_empty() {
            return Ok(Self::Json(Value::Null));
        }
        if !body.bytes.starts_with(b"%PDF-") {
            return Ok(Self::Json(body.json()?));
        }

        if memchr::memmem::rfind(&body.bytes, b"%%EOF").is_none() {
            return Err(Error::unreadable("the PDF ends early"));
        }
        Ok(Self::Pdf(body.bytes.clone()))
    }
}

impl EventId {
    /// A random id, for an action that the user has just started.
    pub fn fresh() -> Self {
        Self(uuid::Uuid::new_v4())
    }
}

impl fmt::Display for EventId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

fn unsendable(name: &str) -> Error {
    let name = name.to_owned();
    ErrorKind::UnsendableValue { name }.into()
}
