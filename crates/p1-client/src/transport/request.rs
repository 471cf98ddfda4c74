use bytes::Bytes;
use reqwest::{
    Method,
    header::{HeaderMap, HeaderName, HeaderValue},
};
use url::Url;

use crate::{
    Exchange,
    error::{Error, Result},
};

/// How many bytes of a request or a reply an error keeps.
const LONGEST_EXCERPT: usize = 64 << 10;

/// A request that can be sent again and described after a failure.
#[derive(Clone)]
pub(crate) struct Request {
    url: Url,
    method: Method,
    headers: HeaderMap,
    body: Bytes,
    writes: bool,
}

impl Request {
    /// A GET that accepts JSON.
    pub(crate) fn get(url: Url) -> Self {
        let mut headers = HeaderMap::new();
        headers.insert("accept", HeaderValue::from_static("application/json"));

        Self {
            url,
            method: Method::GET,
            headers,
            body: Bytes::new(),
            writes: false,
        }
    }

    /// A POST that accepts JSON. It counts as a read unless it is marked as [`Request::writing`].
    pub(crate) fn post(url: Url, content_type: &str, body: impl Into<Bytes>) -> Result<Self> {
        let request = Self {
            method: Method::POST,
            body: body.into(),
            ..Self::get(url)
        };
        request.header("content-type", content_type)
    }

    /// Sets a header, in place of any earlier one of that name.
    pub(crate) fn header(mut self, name: &str, value: &str) -> Result<Self> {
        let invalid = || Error::unreadable(format_args!("the value for {name} is not header text"));
        let header = HeaderName::try_from(name).map_err(|_| invalid())?;
        let value = HeaderValue::from_str(value).map_err(|_| invalid())?;

        self.headers.insert(header, value);
        Ok(self)
    }

    pub(crate) fn bearer(self, token: &str) -> Result<Self> {
        self.header("authorization", &format!("Bearer {token}"))
    }

    /// Marks a request that changes something, so that it is not repeated once it may have arrived.
    pub(crate) fn writing(self) -> Self {
        Self {
            writes: true,
            ..self
        }
    }

    pub(crate) fn url(&self) -> &Url {
        &self.url
    }

    pub(super) fn build(&self) -> reqwest::Request {
        let mut request = reqwest::Request::new(self.method.clone(), self.url.clone());
        *request.headers_mut() = self.headers.clone();

        if !self.body.is_empty() {
            *request.body_mut() = Some(self.body.clone().into());
        }

        request
    }

    /// The record of this request, as yet with no reply.
    pub(super) fn exchange(&self) -> Exchange {
        Exchange {
            method: self.method.to_string(),
            url: self.url.to_string(),
            request_body: excerpt(&self.body),
            writes: self.writes,
            ..Exchange::default()
        }
    }
}

/// The start of a body, as text.
pub(super) fn excerpt(body: &[u8]) -> String {
    let start = &body[..body.len().min(LONGEST_EXCERPT)];
    String::from_utf8_lossy(start).into_owned()
}
