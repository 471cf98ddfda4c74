//! The protocols of P1, Poland's national e-health platform.
//!
//! A [`Client`] holds a clinic's two certificates and a [`Profile`] of addresses. Each call names a
//! [`Caller`], the member of staff on whose behalf it is made; the client fetches and reuses the
//! tokens that P1 wants for them. Nothing here touches a disk or a keyring.
//!
//! This library has not been run against P1 itself. What it assumes is a key of the [`Profile`].
//!
//! ```
//! use p1_client::{Caller, Client, Credential, Profile, Role};
//!
//! # #[tokio::main] async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let sandbox = p1_sandbox::Sandbox::start(p1_sandbox::Options::default()).await?;
//! # let (tls, wss, url) = (sandbox.tls(), sandbox.wss(), sandbox.url());
//! let client = Client::builder(
//!     Profile::custom(&url)?,
//!     Credential::new(tls.key.clone(), tls.chain.clone())?,
//!     Credential::new(wss.key.clone(), wss.chain.clone())?,
//! )
//! .trust([sandbox.root_certificate().to_vec()])
//! .build()?;
//!
//! let doctor = Caller::new(
//!     "2.16.840.1.113883.3.4424.2.3.1:000000012345".parse()?,
//!     "2.16.840.1.113883.3.4424.1.6.2:5425740".parse()?,
//!     Role::Doctor,
//! );
//! let proof = client.vaccination_proof(&doctor, &"1002".parse()?).await?;
//! assert!(proof.qr.text().starts_with("1;"));
//! # Ok(()) }
//! ```

#![warn(missing_docs)]

mod audit;
mod cache;
mod caller;
mod client;
pub mod consent;
mod credential;
mod dates;
mod error;
mod id;
mod json;
mod oauth;
pub mod patient_profile;
#[cfg(any(test, feature = "probes"))]
#[doc(hidden)]
pub mod probes;
mod profile;
pub mod reports;
pub mod repository;
mod saml;
mod soap;
mod transport;
pub mod vaccination;
mod verdict;
pub mod xds;
mod xml;

pub use audit::AuditMessage;
pub use caller::{Caller, Purpose};
pub use client::{Client, ClientBuilder};
pub use credential::Credential;
pub use dates::polish_time;
pub use error::{ConnectionFailure, Error, ErrorKind, Exchange, Limit};
pub use id::{ForeignDocument, IdError, Identifier, Oid, Pesel, ProviderKind, Role, Sex};
pub use oauth::Scope;
pub use profile::{Profile, ProfileError};
pub use transport::{Proxy, TlsBackend};
