use std::collections::BTreeMap;

use p1_client::{Profile, Proxy, TlsBackend};
use serde::{Deserialize, Serialize};
use url::Url;

use crate::base::{Cause, Field, Result};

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

impl Environment {
    /// Refuses what could not be connected with, before it is stored.
    pub fn checked(self) -> Result<Self> {
        if self.kind == EnvironmentKind::Training {
            return Err(Cause::NotInTraining.in_field(Field::Kind));
        }

        self.profile()?;
        self.client_proxy()?;
        Ok(self)
    }

    pub(crate) fn profile(&self) -> Result<Profile> {
        let mut profile = self.defaults()?;

        for (key, value) in &self.overrides {
            profile = profile.with(key, value)?;
        }
        Ok(profile)
    }

    pub(crate) fn client_proxy(&self) -> Result<Proxy> {
        let (url, login, password) = match &self.proxy {
            ProxySettings::System => return Ok(Proxy::System),
            ProxySettings::Direct => return Ok(Proxy::Direct),
            ProxySettings::Http {
                url,
                login,
                password,
            } => (url, login, password),
        };

        let url = proxy_url(url).ok_or_else(|| Cause::BadProxyAddress.in_field(Field::ProxyUrl))?;
        let login = login.clone().filter(|login| !login.is_empty());

        Ok(Proxy::Http {
            url,
            login: login.map(|login| (login, password.clone().unwrap_or_default())),
        })
    }

    /// Every key of the profile, with its value and its default.
    pub(crate) fn entries(&self) -> Result<Vec<ProfileEntry>> {
        let profile = self.profile()?;
        let defaults = self.defaults()?;

        let pairs = profile.entries().zip(defaults.entries());
        let entries = pairs.map(|((key, value), (_, default))| ProfileEntry {
            key: key.into(),
            value: value.into(),
            default: default.into(),
        });
        Ok(entries.collect())
    }

    pub(crate) fn without_password(mut self) -> Self {
        if let ProxySettings::Http { password, .. } = &mut self.proxy {
            *password = None;
        }
        self
    }

    pub(super) fn keeping_password_of(mut self, old: &Self) -> Self {
        if let ProxySettings::Http {
            login, password, ..
        } = &mut self.proxy
            && let ProxySettings::Http { password: kept, .. } = &old.proxy
            && login.is_some()
            && password.is_none()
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

/// Plain HTTP with no login in it. The scheme may be left out.
fn proxy_url(typed: &str) -> Option<Url> {
    let typed = typed.trim();
    let scheme = if typed.contains("://") { "" } else { "http://" };

    let url = Url::parse(&format!("{scheme}{typed}")).ok()?;
    (url.scheme() == "http" && url.username().is_empty()).then_some(url)
}
