//! The route to a server: straight, or through an HTTP proxy.

use std::{fmt, io};

use base64::prelude::*;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};
use url::{Host, Url};

use crate::ConnectionFailure;

const LONGEST_TUNNEL_REPLY: usize = 16 << 10;

/// The route by which the client reaches P1 and repositories. `Debug` hides the login.
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Proxy {
    /// What the user's environment or system settings name, except for loopback addresses.
    /// Audit messages are not HTTP, and under this setting they go directly.
    #[default]
    System,
    /// No proxy, whatever the system says.
    Direct,
    /// An HTTP proxy, which must also allow `CONNECT` to the audit port.
    Http {
        /// The proxy's address, such as `http://proxy.example:3128`.
        url: Url,
        /// A user name and a password for Basic authentication, if the proxy wants them.
        login: Option<(String, String)>,
    },
}

impl Proxy {
    /// Makes an HTTP client take this route to `destination`.
    pub(super) fn configure(
        &self,
        builder: reqwest::ClientBuilder,
        destination: &Url,
    ) -> Result<reqwest::ClientBuilder, ConnectionFailure> {
        match self {
            Self::System if !is_loopback(destination) => Ok(builder),
            Self::System | Self::Direct => Ok(builder.no_proxy()),
            Self::Http { url, login } => {
                let mut proxy = reqwest::Proxy::all(url.as_str()).map_err(proxy_failure)?;
                if let Some((user, password)) = login {
                    proxy = proxy.basic_auth(user, password);
                }
                Ok(builder.proxy(proxy))
            }
        }
    }
}

impl fmt::Debug for Proxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::System => f.write_str("System"),
            Self::Direct => f.write_str("Direct"),
            Self::Http { url, .. } => write!(f, "Http({:?})", url.host_str()),
        }
    }
}

/// Asks an HTTP proxy for a tunnel to `address`, which is `host:port`.
pub(super) async fn tunnel(
    proxy: &Url,
    login: Option<&(String, String)>,
    address: &str,
) -> Result<TcpStream, ConnectionFailure> {
    let host = proxy.host_str().unwrap_or_default();
    let port = proxy.port().unwrap_or(80);
    let mut socket = TcpStream::connect(format!("{host}:{port}"))
        .await
        .map_err(proxy_failure)?;

    let request = connect_request(address, login);
    socket
        .write_all(request.as_bytes())
        .await
        .map_err(proxy_failure)?;

    let reply = read_head(&mut socket).await.map_err(proxy_failure)?;
    let status = reply.split_whitespace().nth(1);
    match status {
        Some("200") => Ok(socket),
        Some("407") => Err(ConnectionFailure::ProxyLogin),
        _ => Err(proxy_failure(reply.lines().next().unwrap_or_default())),
    }
}

fn connect_request(address: &str, login: Option<&(String, String)>) -> String {
    let mut request = format!("CONNECT {address} HTTP/1.1\r\nHost: {address}\r\n");

    if let Some((user, password)) = login {
        let credentials = BASE64_STANDARD.encode(format!("{user}:{password}"));
        request += &format!("Proxy-Authorization: Basic {credentials}\r\n");
    }

    request + "\r\n"
}

/// Reads a reply's head byte by byte, so that nothing of the handshake that follows is swallowed.
async fn read_head(socket: &mut TcpStream) -> io::Result<String> {
    let mut head = Vec::new();
    while !head.ends_with(b"\r\n\r\n") && head.len() < LONGEST_TUNNEL_REPLY {
        head.push(socket.read_u8().await?);
    }

    Ok(String::from_utf8_lossy(&head).into_owned())
}

fn proxy_failure(detail: impl ToString) -> ConnectionFailure {
    let detail = detail.to_string();
    ConnectionFailure::Proxy { detail }
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}
