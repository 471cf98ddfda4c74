//! Gives the clinic's certificate and the trusted roots to either TLS library.

use std::{error::Error, sync::Arc};

use rustls::{
    ClientConfig,
    crypto::aws_lc_rs::default_provider,
    pki_types::{CertificateDer, PrivatePkcs8KeyDer},
    sign::{CertifiedKey, SingleCertAndKey},
};
use tokio_native_tls::native_tls;

use super::verifier::Verifier;
use crate::{Credential, credential::unusable, error::Result};

/// The settings of rustls, for HTTP and for a bare socket alike.
pub(super) fn rustls_config(
    identity: &Credential,
    verifier: Arc<Verifier>,
) -> Result<ClientConfig> {
    let provider = Arc::new(default_provider());

    let pkcs8 = PrivatePkcs8KeyDer::from(identity.pkcs8().to_vec());
    let key = provider
        .key_provider
        .load_private_key(pkcs8.into())
        .map_err(unusable)?;
    let certified = CertifiedKey::new(certificates(identity.chain()), key);

    Ok(ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(unusable)?
        .dangerous()
        .with_custom_certificate_verifier(verifier)
        // Not `with_client_auth_cert`, which refuses our own certificate if it is X.509 v1.
        .with_client_cert_resolver(Arc::new(SingleCertAndKey::from(certified))))
}

/// Makes an HTTP client use the system's TLS.
pub(super) fn use_system(
    builder: reqwest::ClientBuilder,
    identity: &Credential,
    trusted: &[Vec<u8>],
) -> Result<reqwest::ClientBuilder> {
    let mut anchors = Vec::new();
    for root in roots(trusted) {
        anchors.push(reqwest::Certificate::from_der(&root).map_err(unusable)?);
    }

    let chain = chain_pem(identity);
    let key = identity.key_pem();
    let identity = reqwest::Identity::from_pkcs8_pem(chain.as_bytes(), key.as_bytes())
        // reqwest's own words are only "builder error".
        .map_err(|error| unusable(error.source().unwrap_or(&error)))?;

    Ok(builder
        .tls_backend_native()
        .tls_version_min(reqwest::tls::Version::TLS_1_2)
        .tls_certs_only(anchors)
        .identity(identity))
}

/// The system's TLS for a bare socket, set up as [`use_system`] does for HTTP.
pub(super) fn system_connector(
    identity: &Credential,
    trusted: &[Vec<u8>],
) -> Result<tokio_native_tls::TlsConnector> {
    let chain = chain_pem(identity);
    let key = identity.key_pem();
    let identity =
        native_tls::Identity::from_pkcs8(chain.as_bytes(), key.as_bytes()).map_err(unusable)?;

    let mut builder = native_tls::TlsConnector::builder();
    builder.identity(identity);
    builder.min_protocol_version(Some(native_tls::Protocol::Tlsv12));

    builder.disable_built_in_roots(true);
    for root in roots(trusted) {
        builder.add_root_certificate(native_tls::Certificate::from_der(&root).map_err(unusable)?);
    }

    Ok(builder.build().map_err(unusable)?.into())
}

/// The public roots that are built in, then the caller's own. The system's store is not used.
pub(super) fn roots(trusted: &[Vec<u8>]) -> impl Iterator<Item = CertificateDer<'_>> {
    let public = webpki_root_certs::TLS_SERVER_ROOT_CERTS
        .iter()
        .map(|der| &der[..]);
    let own = trusted.iter().map(Vec::as_slice);

    public.chain(own).map(CertificateDer::from)
}

/// Copies DER certificates into the type that rustls takes.
pub(super) fn certificates(list: &[Vec<u8>]) -> Vec<CertificateDer<'static>> {
    list.iter().cloned().map(CertificateDer::from).collect()
}

fn chain_pem(identity: &Credential) -> String {
    // On Windows native-tls presents the last certificate that it is given, and Schannel takes the
    // issuers from the user's store.
    let chain = if cfg!(windows) {
        &identity.chain()[..1]
    } else {
        identity.chain()
    };

    chain
        .iter()
        .map(|der| pem::encode(&pem::Pem::new("CERTIFICATE", &der[..])))
        .collect()
}
