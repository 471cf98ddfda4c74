//! Access to the e-Profil Pacjenta. CeZ publishes its operations separately, as OpenAPI, so this
//! module makes any read that it is given, and only ever on the profile's own host.

use serde_json::Value;
use url::Url;

use crate::{
    Caller, Client, ErrorKind, Role, Scope,
    error::{Error, Result},
    profile::{Key, percent_encode},
    transport::{Request, retrying},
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
    /// With `{name}` for each of `path_values`.
    pub path: String,
    pub path_values: Vec<(String, String)>,
    pub query: Vec<(String, String)>,
    pub headers: Vec<(String, String)>,
    /// Makes it a POST.
    pub body: Option<Value>,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// `Null` where the reply is empty.
    Json(Value),
    Pdf(Vec<u8>),
}

/// Names one action of a user, as `uuidZdarzeniaInicjujacego`. Retries of that action keep it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct EventId(uuid::Uuid);

/// Its values name the patient.
impl std::fmt::Debug for Read {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Read")
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}

impl EventId {
    pub fn fresh() -> Self {
        Self(uuid::Uuid::new_v4())
    }
}

impl std::fmt::Display for EventId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

pub fn is_reserved_header(name: &str) -> bool {
    RESERVED_HEADERS
        .iter()
        .any(|reserved| reserved.eq_ignore_ascii_case(name))
}

impl Client {
    pub async fn read_patient_profile(
        &self,
        caller: &Caller,
        event: EventId,
        read: &Read,
    ) -> Result<Content> {
        if !ROLES.contains(&caller.role) {
            return Err(ErrorKind::RoleNotAllowed { role: caller.role }.into());
        }
        let url = read.url(self.profile().origin(Key::EppUrl))?;
        let mut request = match &read.body {
            Some(body) => Request::post(url, "application/json", body.to_string())?,
            None => Request::get(url),
        };
        for (name, value) in read
            .headers
            .iter()
            .filter(|(name, _)| !is_reserved_header(name))
        {
            request = request
                .header(name, value)
                .map_err(|_| ErrorKind::UnsendableValue { name: name.clone() })?;
        }
        let request = request
            .header("accept", "application/json, application/pdf")?
            .header("uuidZdarzeniaInicjujacego", &event.to_string())?;
        retrying(|| async {
            self.send_authorised(caller, Scope::PatientProfile, &request)
                .await?
                .body()
                .await?
                .read(|body| {
                    body.check_status()?;
                    Ok(match &body.bytes[..] {
                        [] => Content::Json(Value::Null),
                        pdf if pdf.starts_with(b"%PDF-") => {
                            memchr::memmem::rfind(pdf, b"%%EOF")
                                .ok_or_else(|| Error::unreadable("the PDF ends early"))?;
                            Content::Pdf(pdf.to_vec())
                        }
                        _ => Content::Json(body.json()?),
                    })
                })
        })
        .await
    }
}

impl Read {
    fn url(&self, mut url: Url) -> Result<Url> {
        let mut path = self.path.clone();
        for (name, value) in &self.path_values {
            // A URL resolves these away however they are encoded.
            if ["", ".", ".."].contains(&value.as_str()) {
                return Err(ErrorKind::UnsendableValue { name: name.clone() }.into());
            }
            path = path.replace(&format!("{{{name}}}"), &percent_encode(value));
        }
        url.set_path(&format!(
            "{}/{}",
            url.path().trim_end_matches('/'),
            path.trim_start_matches('/')
        ));
        let pairs: Vec<String> = self
            .query
            .iter()
            .map(|(name, value)| format!("{}={}", percent_encode(name), percent_encode(value)))
            .collect();
        url.set_query((!pairs.is_empty()).then(|| pairs.join("&")).as_deref());
        Ok(url)
    }
}
