use std::collections::BTreeMap;

use p1_client::{Profile, Proxy, TlsBackend};
use serde::{Deserialize, Serialize};
use url::Url;

use crate::{Cause, Result};

/// Which P1 to call, and by what route.
#[derive(Clone, PartialEq, Serialize, Deserialize, specta::Type)]
pub struct Environment {
    pub kind: EnvironmentKind,
    /// Profile keys that differ from the kind's own. A custom environment needs `base_url`.
    pub overrides: BTreeMap<String, String>,
    pub tls: TlsBackend,
    pub proxy: ProxySettings,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, specta::Type)]
#[serde(rename_all = "snake_case")]
pub enum EnvironmentKind {
    Production,
    Integration,
    Custom,
    Training,
}

#[derive(Clone, PartialEq, Default, Serialize, Deserialize, specta::Type)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum ProxySettings {
    #[default]
    System,
    Direct,
    Http {
        url: String,
        login: Option<String>,
        password: Option<String>,
    },
}

#[derive(Serialize, specta::Type)]
pub struct ProfileEntry {
    pub key: String,
    pub value: String,
    pub default: String,
}

impl EnvironmentKind {
    pub(crate) const ALL: [Self; 4] = [
        Self::Production,
        Self::Integration,
        Self::Custom,
        Self::Training,
    ];

    /// The store's name for a record, or a kind of work, that holds in this environment alone.
    /// It keeps a real patient's data from ever being sent to the integration environment.
    pub(crate) fn own(self, name: &str) -> String {
        let suffix = match self {
            Self::Production => "production",
            Self::Integration => "integration",
            Self::Custom => "custom",
            Self::Training => "training",
        };
        format!("{name}.{suffix}")
    }
}

impl Environment {
    pub(crate) fn profile(&self) -> Result<Profile> {
        Ok(self
            .overrides
            .iter()
            .try_fold(self.defaults()?, |profile, (key, value)| {
                profile.with(key, value)
            })?)
    }

    pub(crate) fn client_proxy(&self) -> Result<Proxy> {
        Ok(match &self.proxy {
            ProxySettings::System => Proxy::System,
            ProxySettings::Direct => Proxy::Direct,
            ProxySettings::Http {
                url,
                login,
                password,
            } => {
                let url = url.trim();
                let url = Url::parse(&if url.contains("://") {
                    url.into()
                } else {
                    format!("http://{url}")
                })
                .ok();
                let url = url.filter(|url| url.scheme() == "http" && url.username().is_empty());
                let login = login.clone().filter(|login| !login.is_empty());
                Proxy::Http {
                    url: url.ok_or_else(|| Cause::BadProxyAddress.in_field("proxy_url"))?,
                    login: login.map(|login| (login, password.clone().unwrap_or_default())),
                }
            }
        })
    }

    /// Refuses what could not be connected with, before it is stored.
    pub fn checked(self) -> Result<Self> {
        if self.kind == EnvironmentKind::Training {
            return Err(Cause::NotInTraining.in_field("kind"));
        }
        self.profile()?;
        self.client_proxy()?;
        Ok(self)
    }

    pub(super) fn entries(&self) -> Result<Vec<ProfileEntry>> {
        let (profile, defaults) = (self.profile()?, self.defaults()?);
        let entry = |((key, value), (_, default)): ((&str, &str), (&str, &str))| ProfileEntry {
            key: key.into(),
            value: value.into(),
            default: default.into(),
        };
        Ok(profile
            .entries()
            .zip(defaults.entries())
            .map(entry)
            .collect())
    }

    pub(super) fn without_password(mut self) -> Self {
        if let ProxySettings::Http { password, .. } = &mut self.proxy {
            *password = None;
        }
        self
    }

    pub(super) fn keeping_password_of(mut self, old: &Self) -> Self {
        if let ProxySettings::Http {
            login: Some(_),
            password: password @ None,
            ..
        } = &mut self.proxy
            && let ProxySettings::Http { password: kept, .. } = &old.proxy
        {
            password.clone_from(kept);
        }
        self
    }

    fn defaults(&self) -> Result<Profile> {
        Ok(match self.kind {
            EnvironmentKind::Production => Profile::production(),
            EnvironmentKind::Integration => Profile::integration(),
            EnvironmentKind::Custom | EnvironmentKind::Training => {
                Profile::custom(self.overrides.get("base_url").map_or("", String::as_str))?
            }
        })
    }
}
