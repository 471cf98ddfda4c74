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

/// A request that can be sent again and described after a failure.
#[derive(Clone)]
pub(crate) struct Request {
    pub(super) url: Url,
    method: Method,
    headers: HeaderMap,
    body: Bytes,
    writes: bool,
}

impl Request {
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

    pub(crate) fn post(url: Url, content_type: &str, body: impl Into<Bytes>) -> Result<Self> {
        Self {
            method: Method::POST,
            body: body.into(),
            ..Self::get(url)
        }
        .header("content-type", content_type)
    }

    pub(crate) fn header(mut self, name: &str, value: &str) -> Result<Self> {
        let parsed = HeaderName::try_from(name)
            .ok()
            .zip(HeaderValue::from_str(value).ok());
        let (name, value) = parsed.ok_or_else(|| {
            Error::unreadable(format_args!("the value for {name} is not header text"))
        })?;
        self.headers.insert(name, value);
        Ok(self)
    }

    pub(crate) fn url(&self) -> &Url {
        &self.url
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

    pub(super) fn build(&self) -> reqwest::Request {
        let mut request = reqwest::Request::new(self.method.clone(), self.url.clone());
        *request.headers_mut() = self.headers.clone();
        *request.body_mut() = (!self.body.is_empty()).then(|| self.body.clone().into());
        request
    }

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

pub(super) fn excerpt(body: &[u8]) -> String {
    String::from_utf8_lossy(&body[..body.len().min(64 << 10)]).into_owned()
}
