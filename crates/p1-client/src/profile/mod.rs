//! Every address, path, action and assumed spelling, as data that can be changed without a rebuild.

mod key;
mod shape;
#[cfg(test)]
mod tests;

use std::{collections::BTreeMap, time::Duration};

use jiff::tz::TimeZone;
use url::Url;

pub(crate) use self::key::Key;
use self::shape::https_url;

const AUDIT_PORT: u16 = 6514;
/// The repository that CeZ runs for integrators stores at another address than it serves from.
const INTEGRATION_ITI41_ADDRESS: &str =
    "https://irmdsus.ezdrowie.gov.pl/services/ObslugaRedDzIti41WS";

/// Where an environment of P1 is and how it spells things.
///
/// Start from an environment and correct it key by key with [`Profile::with`]. The project's
/// `docs/protocol.md` lists the keys, each with the evidence for its default.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Profile {
    /// The hosts, and the keys that were overridden. Each value fits its key's shape.
    values: BTreeMap<Key, String>,
    is_custom: bool,
}

/// Why a profile does not take a value.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileError {
    /// The key is not among [`Profile::entries`].
    #[error("the profile has no key {key}")]
    UnknownKey {
        /// The key as it was given.
        key: String,
    },

    /// The value does not have the shape that its key needs.
    #[error("{key} must be {expected}")]
    BadValue {
        /// The key whose value was refused.
        key: &'static str,
        /// What it takes, as a pattern, a range or a list of choices.
        expected: String,
    },
}

impl Profile {
    /// P1 itself, with real patients, at `sus.ezdrowie.gov.pl`.
    pub fn production() -> Self {
        Self::with_hosts(
            "https://sus.ezdrowie.gov.pl",
            "https://epei-prod.cez.gov.pl",
            "sus.ezdrowie.gov.pl",
        )
    }

    /// CeZ's environment for vendors' tests, at `isus.ezdrowie.gov.pl`. It takes the certificates of
    /// an integration kit.
    pub fn integration() -> Self {
        let mut profile = Self::with_hosts(
            "https://isus.ezdrowie.gov.pl",
            "https://epei-int.cez.gov.pl",
            "isus.ezdrowie.gov.pl",
        );

        let storing_address = INTEGRATION_ITI41_ADDRESS.to_owned();
        profile.values.insert(Key::Iti41Address, storing_address);
        profile
    }

    /// P1's usual paths under another `https` address, such as a sandbox's.
    ///
    /// Every service starts out on that host, and a repository may have a private address.
    pub fn custom(base_url: &str) -> Result<Self, ProfileError> {
        let url = https_url(base_url.trim());
        let host = url.as_ref().and_then(Url::host_str).unwrap_or_default();

        let mut profile = Self::with_hosts("", "", host);
        profile.is_custom = true;

        // Set as overrides, so that the address is checked.
        profile
            .with("base_url", base_url)?
            .with("epp_url", base_url)
    }

    /// Overrides one key with a value, which is trimmed. [`Profile::entries`] lists the keys.
    pub fn with(mut self, key: &str, value: &str) -> Result<Self, ProfileError> {
        let Some(key) = Key::named(key) else {
            return Err(ProfileError::UnknownKey {
                key: key.to_owned(),
            });
        };

        let value = value.trim();
        let shape = key.shape();
        if !shape.accepts(value) {
            return Err(ProfileError::BadValue {
                key: key.name(),
                expected: shape.description(),
            });
        }

        self.values.insert(key, value.to_owned());
        Ok(self)
    }

    /// Every key with its value, whether that is the default or an override.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &str)> {
        Key::ALL.iter().map(|&key| (key.name(), self.text(key)))
    }

    /// Whether this is production or integration, where a repository must have a public address.
    pub(crate) fn is_p1s_own(&self) -> bool {
        !self.is_custom
    }

    pub(crate) fn text(&self, key: Key) -> &str {
        match self.values.get(&key) {
            Some(value) => value,
            None => key.default_value(),
        }
    }

    /// The items of a value that is separated by commas.
    pub(crate) fn list(&self, key: Key) -> impl Iterator<Item = &str> {
        self.text(key)
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
    }

    pub(crate) fn duration(&self, key: Key) -> Duration {
        Duration::from_secs(self.text(key).parse().expect("checked when set"))
    }

    /// The zone of P1's times that name none.
    pub(crate) fn zone(&self) -> TimeZone {
        TimeZone::posix(self.text(Key::Zone)).expect("checked when set")
    }

    /// The address of a path, with each `{name}` replaced by its percent-encoded value.
    pub(crate) fn url(&self, key: Key, values: &[(&str, &str)]) -> Url {
        let mut address = self.text(key).to_owned();
        for (name, value) in values {
            address = fill_placeholder(&address, name, value);
        }

        if address.starts_with('/') {
            address.insert_str(0, self.text(Key::BaseUrl).trim_end_matches('/'));
        }

        address.parse().expect("checked when set")
    }

    /// The address under `base_url` or `epp_url`.
    pub(crate) fn origin(&self, key: Key) -> Url {
        self.text(key).parse().expect("checked when set")
    }

    fn with_hosts(base_url: &str, epp_url: &str, audit_host: &str) -> Self {
        let values = BTreeMap::from([
            (Key::BaseUrl, base_url.to_owned()),
            (Key::EppUrl, epp_url.to_owned()),
            (Key::AuditAddress, format!("{audit_host}:{AUDIT_PORT}")),
        ]);

        Self {
            values,
            is_custom: false,
        }
    }
}

/// Replaces `{name}` in an address with the percent-encoded value.
pub(crate) fn fill_placeholder(address: &str, name: &str, value: &str) -> String {
    address.replace(&format!("{{{name}}}"), &percent_encode(value))
}

/// Encodes a value for a path or a query.
pub(crate) fn percent_encode(value: &str) -> String {
    let as_form: String = url::form_urlencoded::byte_serialize(value.as_bytes()).collect();

    // A plus sign stands for a space only in a form.
    as_form.replace('+', "%20")
}
