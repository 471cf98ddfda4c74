//! Which addresses a repository may have, so that a stranger cannot point us at the clinic's LAN.

use std::{
    collections::HashSet,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
    sync::{Mutex, MutexGuard, PoisonError},
};

use url::{Host, Url};

use crate::{ConnectionFailure, ErrorKind, Profile, error::Result, profile::Key};

/// Top-level domains under which names belong to a local network.
const LOCAL_DOMAINS: [&str; 9] = [
    "localhost",
    "local",
    "localdomain",
    "internal",
    "intranet",
    "lan",
    "home",
    "corp",
    "arpa",
];

/// A repository whose address may be called.
#[derive(Debug, Clone, PartialEq)]
pub struct Repository {
    pub(crate) id: String,
    pub(crate) url: Url,
}

/// Resolves names, keeping only public addresses for the hosts that were restricted.
///
/// Its answer is the one that the connection uses, so a name cannot pass the check and then point
/// inwards.
#[derive(Default)]
pub(crate) struct PublicOnly {
    restricted_hosts: Mutex<HashSet<String>>,
}

impl Repository {
    /// The repository with this OID at this address, which is checked without being resolved.
    ///
    /// The address must be HTTPS with no user name and, in P1's own environments, public. Any
    /// other is [`ErrorKind::RepositoryAddress`].
    pub fn new(id: &str, address: &str, profile: &Profile) -> Result<Self> {
        match Url::parse(address.trim()) {
            Ok(url) if is_allowed(&url, profile) => Ok(Self { id: id.into(), url }),
            _ => {
                let address = address.into();
                Err(ErrorKind::RepositoryAddress { address }.into())
            }
        }
    }

    /// The repository at the address that the profile gives for storing documents.
    ///
    /// `None` means that the profile gives none, and documents go to the usual address.
    pub fn for_storing(id: &str, profile: &Profile) -> Option<Result<Self>> {
        if profile.text(Key::Iti41Address).is_empty() {
            return None;
        }

        let url = profile.url(Key::Iti41Address, &[]);
        Some(Self::new(id, url.as_str(), profile))
    }

    /// The address as a normalised URL.
    pub fn address(&self) -> &str {
        self.url.as_str()
    }
}

impl PublicOnly {
    /// From now on this host resolves to public addresses alone.
    pub(super) fn restrict(&self, host: &str) {
        self.restricted_hosts().insert(host.into());
    }

    fn restricted_hosts(&self) -> MutexGuard<'_, HashSet<String>> {
        self.restricted_hosts
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl reqwest::dns::Resolve for PublicOnly {
    fn resolve(&self, name: reqwest::dns::Name) -> reqwest::dns::Resolving {
        let is_restricted = self.restricted_hosts().contains(name.as_str());

        Box::pin(async move {
            let addresses: Vec<SocketAddr> = tokio::net::lookup_host((name.as_str(), 0))
                .await?
                .filter(|address| !is_restricted || is_public(address.ip()))
                .collect();

            if addresses.is_empty() {
                let host = name.as_str().into();
                return Err(ConnectionFailure::NotPublic { host }.into());
            }
            Ok(Box::new(addresses.into_iter()) as reqwest::dns::Addrs)
        })
    }
}

fn is_allowed(url: &Url, profile: &Profile) -> bool {
    let has_public_host = match url.host() {
        Some(Host::Ipv4(address)) => is_public(address.into()),
        Some(Host::Ipv6(address)) => is_public(address.into()),
        Some(Host::Domain(name)) => is_public_name(name),
        None => return false,
    };
    let is_plain_https = url.scheme() == "https" && url.username().is_empty();
    let may_be_local = !profile.is_p1s_own();

    is_plain_https && (has_public_host || may_be_local)
}

/// A name of one label is local too.
fn is_public_name(name: &str) -> bool {
    match name.trim_end_matches('.').rsplit_once('.') {
        Some((_, top_level)) => !LOCAL_DOMAINS.contains(&top_level),
        None => false,
    }
}

fn is_public(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(address) => is_public_v4(address),
        IpAddr::V6(address) => is_public_v6(address),
    }
}

fn is_public_v4(address: Ipv4Addr) -> bool {
    // "This network", multicast and above; carriers' NAT; the IETF's own; benchmarking.
    let is_reserved = matches!(
        address.octets(),
        [0 | 224.., ..] | [100, 64..=127, ..] | [192, 0, 0, _] | [198, 18 | 19, ..]
    );
    let is_local = address.is_private() || address.is_loopback() || address.is_link_local();

    !is_reserved && !is_local && !address.is_documentation()
}

fn is_public_v6(address: Ipv6Addr) -> bool {
    match address.segments() {
        // NAT64 and 6to4 carry an IPv4 address inside.
        [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            is_public_v4(Ipv4Addr::from_bits(u32::from(high) << 16 | u32::from(low)))
        }
        // Teredo, and the range for documentation.
        [0x2001, 0 | 0xdb8, ..] => false,
        // Global unicast.
        [first, ..] => (0x2000..0x3fff).contains(&first),
    }
}

#[cfg(test)]
mod tests {
    use reqwest::dns::Resolve;

    use super::*;

    #[tokio::test]
    async fn a_restricted_name_does_not_resolve_to_a_private_address() {
        let resolver = PublicOnly::default();
        let resolve = || resolver.resolve("localhost".parse().unwrap());
        assert!(resolve().await.is_ok());

        resolver.restrict("localhost");
        assert!(resolve().await.is_err());
    }
}
