//! Mutual TLS without HTTP, for the audit port. It takes the same route and trusts the same roots.

use base64::prelude::*;
use tokio::{
    io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt},
    net::TcpStream,
};
use tokio_native_tls::native_tls;

use super::{CONNECT_TIMEOUT, Proxy, TlsBackend, Transport, failure, tls};
use crate::{ConnectionFailure, credential::unusable, error::Result};

pub(crate) trait Socket: AsyncRead + AsyncWrite + Send + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin> Socket for T {}

impl Transport {
    /// `address` is `host:port`.
    pub(crate) async fn connect(&self, address: &str) -> Result<Box<dyn Socket>> {
        let host = address
            .rsplit_once(':')
            .map_or(address, |(host, _)| host)
            .trim_matches(['[', ']']);
        let connecting = async {
            let socket = match &self.options.proxy {
                Proxy::Http { url, login } => {
                    let proxy = format!(
                        "{}:{}",
                        url.host_str().unwrap_or_default(),
                        url.port().unwrap_or(80)
                    );
                    tunnel(&proxy, login.as_ref(), address).await?
                }
                Proxy::System | Proxy::Direct => tcp(address, host).await?,
            };
            self.shake_hands(socket, host).await
        };
        let unreachable = |_| ConnectionFailure::Unreachable {
            host: address.into(),
        };
        tokio::time::timeout(CONNECT_TIMEOUT, connecting)
            .await
            .map_err(unreachable)?
    }

    async fn shake_hands(&self, socket: TcpStream, host: &str) -> Result<Box<dyn Socket>> {
        let (identity, trusted) = (&self.options.identity, &self.options.trusted);
        let failed = |error: &(dyn std::error::Error + 'static)| {
            failure::of_handshake(error, host, self.verifier.has_accepted(host))
        };
        if self.options.backend == TlsBackend::Rustls {
            let connector = tokio_rustls::TlsConnector::from(std::sync::Arc::new(
                tls::rustls_config(identity, self.verifier.clone())?,
            ));
            let name = host
                .to_owned()
                .try_into()
                .map_err(|_| ConnectionFailure::UnknownHost { host: host.into() })?;
            return Ok(Box::new(
                connector
                    .connect(name, socket)
                    .await
                    .map_err(|error| failed(&error))?,
            ));
        }
        let mut builder = native_tls::TlsConnector::builder();
        builder
            .disable_built_in_roots(true)
            .min_protocol_version(Some(native_tls::Protocol::Tlsv12));
        builder.identity(
            native_tls::Identity::from_pkcs8(
                tls::chain_pem(identity).as_bytes(),
                identity.key_pem().as_bytes(),
            )
            .map_err(unusable)?,
        );
        for root in tls::roots(trusted) {
            builder
                .add_root_certificate(native_tls::Certificate::from_der(&root).map_err(unusable)?);
        }
        let connector = tokio_native_tls::TlsConnector::from(builder.build().map_err(unusable)?);
        Ok(Box::new(
            connector
                .connect(host, socket)
                .await
                .map_err(|error| failed(&error))?,
        ))
    }
}

async fn tcp(address: &str, host: &str) -> Result<TcpStream, ConnectionFailure> {
    let found = tokio::net::lookup_host(address)
        .await
        .map_err(|_| ConnectionFailure::UnknownHost { host: host.into() })?;
    TcpStream::connect(&found.collect::<Vec<_>>()[..])
        .await
        .map_err(|_| ConnectionFailure::Unreachable {
            host: address.into(),
        })
}

async fn tunnel(
    proxy: &str,
    login: Option<&(String, String)>,
    address: &str,
) -> Result<TcpStream, ConnectionFailure> {
    let failed = |error: std::io::Error| ConnectionFailure::Proxy {
        detail: error.to_string(),
    };
    let mut socket = TcpStream::connect(proxy).await.map_err(failed)?;
    let credentials = login.map(|(user, password)| {
        format!(
            "Proxy-Authorization: Basic {}\r\n",
            BASE64_STANDARD.encode(format!("{user}:{password}"))
        )
    });
    let request = format!(
        "CONNECT {address} HTTP/1.1\r\nHost: {address}\r\n{}\r\n",
        credentials.unwrap_or_default()
    );
    socket.write_all(request.as_bytes()).await.map_err(failed)?;
    // Byte by byte, so that nothing of the handshake that follows is swallowed.
    let mut reply = Vec::new();
    while !reply.ends_with(b"\r\n\r\n") && reply.len() < 16 << 10 {
        reply.push(socket.read_u8().await.map_err(failed)?);
    }
    let reply = String::from_utf8_lossy(&reply);
    match reply.split_whitespace().nth(1) {
        Some("200") => Ok(socket),
        Some("407") => Err(ConnectionFailure::ProxyLogin),
        _ => Err(ConnectionFailure::Proxy {
            detail: reply.lines().next().unwrap_or_default().into(),
        }),
    }
}
