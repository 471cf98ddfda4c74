use std::{
    collections::HashSet,
    net::{IpAddr, Ipv4Addr, SocketAddr},
    sync::{Mutex, PoisonError},
};

use url::{Host, Url};

use crate::{ConnectionFailure, ErrorKind, Profile, error::Result, profile::Key};

/// A repository whose address may be called.
#[derive(Debug, Clone, PartialEq)]
pub struct Repository {
    pub(crate) id: String,
    pub(crate) url: Url,
}

/// Resolves names, keeping only public addresses for the hosts that were put under that rule.
/// It is the answer that the connection uses, so a name cannot pass the check and then point inwards.
#[derive(Default)]
pub(crate) struct PublicOnly(Mutex<HashSet<String>>);

impl Repository {
    /// Checks the address without connecting or resolving it.
    pub fn new(id: &str, address: &str, profile: &Profile) -> Result<Self> {
        let refused = || ErrorKind::RepositoryAddress {
            address: address.into(),
        };
        let url = Url::parse(address.trim()).map_err(|_| refused())?;
        let is_public = match url.host().ok_or_else(refused)? {
            Host::Ipv4(address) => is_public(address.into()),
            Host::Ipv6(address) => is_public(address.into()),
            Host::Domain(name) => {
                name.trim_end_matches('.')
                    .rsplit_once('.')
                    .is_some_and(|(_, top)| {
                        ![
                            "localhost",
                            "local",
                            "localdomain",
                            "internal",
                            "intranet",
                            "lan",
                            "home",
                            "corp",
                            "arpa",
                        ]
                        .contains(&top)
                    })
            }
        };
        let is_allowed = url.scheme() == "https"
            && url.username().is_empty()
            && (is_public || !profile.is_p1s_own());
        if is_allowed {
            Ok(Self { id: id.into(), url })
        } else {
            Err(refused().into())
        }
    }

    /// Where the profile says that documents are stored, if that is not the repository's usual address.
    pub fn for_storing(id: &str, profile: &Profile) -> Option<Result<Self>> {
        let is_set = !profile.text(Key::Iti41Address).is_empty();
        is_set.then(|| Self::new(id, profile.url(Key::Iti41Address, &[]).as_str(), profile))
    }

    pub fn address(&self) -> &str {
        self.url.as_str()
    }
}

impl PublicOnly {
    pub(super) fn rule(&self, host: &str) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(host.into());
    }
}

impl reqwest::dns::Resolve for PublicOnly {
    fn resolve(&self, name: reqwest::dns::Name) -> reqwest::dns::Resolving {
        let is_ruled = self
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .contains(name.as_str());
        Box::pin(async move {
            let found: Vec<SocketAddr> = tokio::net::lookup_host((name.as_str(), 0))
                .await?
                .filter(|found| !is_ruled || is_public(found.ip()))
                .collect();
            if found.is_empty() {
                return Err(ConnectionFailure::NotPublic {
                    host: name.as_str().into(),
                }
                .into());
            }
            Ok(Box::new(found.into_iter()) as reqwest::dns::Addrs)
        })
    }
}

fn is_public(address: IpAddr) -> bool {
    match address.to_canonical() {
        IpAddr::V4(address) => {
            let is_reserved = matches!(
                address.octets(),
                [0 | 224.., ..] | [100, 64..=127, ..] | [192, 0, 0, _] | [198, 18 | 19, ..]
            );
            !(is_reserved
                || address.is_private()
                || address.is_loopback()
                || address.is_link_local()
                || address.is_documentation())
        }
        IpAddr::V6(address) => match address.segments() {
            // NAT64 and 6to4 carry an IPv4 address inside.
            [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
                is_public(Ipv4Addr::from_bits(u32::from(high) << 16 | u32::from(low)).into())
            }
            [0x2001, 0 | 0xdb8, ..] => false,
            [first, ..] => (0x2000..0x3fff).contains(&first),
        },
    }
}

#[cfg(test)]
mod tests {
    use reqwest::dns::Resolve;

    use super::*;

    #[tokio::test]
    async fn a_name_under_the_rule_does_not_resolve_to_a_private_address() {
        let resolver = PublicOnly::default();
        assert!(resolver.resolve("localhost".parse().unwrap()).await.is_ok());
        resolver.rule("localhost");
        assert!(
            resolver
                .resolve("localhost".parse().unwrap())
                .await
                .is_err()
        );
    }
}
