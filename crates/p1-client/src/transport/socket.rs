//! Mutual TLS without HTTP, for the audit port. It takes the same route and trusts the same roots.

use std::{error::Error, net::SocketAddr, sync::Arc};

use rustls::pki_types::ServerName;
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::{TcpStream, lookup_host},
    time::timeout,
};

use super::{CONNECT_TIMEOUT, Proxy, TlsBackend, Transport, failure, proxy, tls};
use crate::{ConnectionFailure, error::Result};

/// An encrypted stream from either TLS library.
pub(crate) trait Socket: AsyncRead + AsyncWrite + Send + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin> Socket for T {}

impl Transport {
    /// Connects to `address`, which is `host:port`, and shakes hands.
    pub(crate) async fn connect(&self, address: &str) -> Result<Box<dyn Socket>> {
        match timeout(CONNECT_TIMEOUT, self.open_socket(address)).await {
            Ok(outcome) => outcome,
            Err(_) => Err(unreachable_at(address).into()),
        }
    }

    async fn open_socket(&self, address: &str) -> Result<Box<dyn Socket>> {
        let stream = match &self.options.proxy {
            Proxy::Http { url, login } => proxy::tunnel(url, login.as_ref(), address).await?,
            Proxy::System | Proxy::Direct => connect_directly(address).await?,
        };

        let host = host_of(address);
        match self.options.backend {
            TlsBackend::Rustls => self.shake_hands_with_rustls(stream, host).await,
            TlsBackend::System => self.shake_hands_with_system_tls(stream, host).await,
        }
    }

    async fn shake_hands_with_rustls(
        &self,
        stream: TcpStream,
        host: &str,
    ) -> Result<Box<dyn Socket>> {
        let config = tls::rustls_config(&self.options.identity, self.verifier.clone())?;
        let connector = tokio_rustls::TlsConnector::from(Arc::new(config));
        let name = ServerName::try_from(host.to_owned()).map_err(|_| unknown(host))?;

        match connector.connect(name, stream).await {
            Ok(socket) => Ok(Box::new(socket)),
            Err(error) => Err(self.handshake_failure(&error, host).into()),
        }
    }

    async fn shake_hands_with_system_tls(
        &self,
        stream: TcpStream,
        host: &str,
    ) -> Result<Box<dyn Socket>> {
        let connector = tls::system_connector(&self.options.identity, &self.options.trusted)?;

        match connector.connect(host, stream).await {
            Ok(socket) => Ok(Box::new(socket)),
            Err(error) => Err(self.handshake_failure(&error, host).into()),
        }
    }

    fn handshake_failure(&self, error: &(dyn Error + 'static), host: &str) -> ConnectionFailure {
        failure::classify(error, host, self.verifier.stage_reached(host))
    }
}

/// Resolves the name as a step of its own, so that its failure can be told from a closed port.
async fn connect_directly(address: &str) -> Result<TcpStream, ConnectionFailure> {
    let found: Vec<SocketAddr> = lookup_host(address)
        .await
        .map_err(|_| unknown(host_of(address)))?
        .collect();

    TcpStream::connect(found.as_slice())
        .await
        .map_err(|_| unreachable_at(address))
}

/// The host of `host:port`, without the brackets of an IPv6 address.
fn host_of(address: &str) -> &str {
    let (host, _port) = address.rsplit_once(':').unwrap_or((address, ""));
    host.trim_matches(['[', ']'])
}

fn unknown(host: &str) -> ConnectionFailure {
    let host = host.to_owned();
    ConnectionFailure::UnknownHost { host }
}

fn unreachable_at(address: &str) -> ConnectionFailure {
    let host = address.to_owned();
    ConnectionFailure::Unreachable { host }
}
