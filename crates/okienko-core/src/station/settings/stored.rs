//! The settings on their way into the store and back.

use p1_client::TlsBackend;

use super::{Config, Environment, EnvironmentKind, ProxySettings};
use crate::{
    base::{Cause, Result},
    station::clinic::Clinic,
    store::{
        Reader, Writer,
        format::{self, CONFIG, Der, TlsLibrary},
    },
};

impl Config {
    /// Without the machine-wide file's locks.
    pub(crate) fn load(db: &Reader<'_>) -> Result<Self> {
        let stored = db.require(&CONFIG)?;

        Ok(Self {
            clinic: clinic_from(stored.clinic).ok_or(Cause::StoreDamaged)?,
            environment: stored.environment.into(),
            trusted: stored.trusted.into_iter().map(|der| der.0).collect(),
            proof_key: stored.proof_key.map(|der| der.0),
            idle_minutes: stored.idle_minutes,
        })
    }

    pub(crate) fn save(&self, db: &Writer<'_>) -> Result<()> {
        let stored = format::Config {
            clinic: stored_clinic(self.clinic.clone()),
            environment: self.environment.clone().into(),
            trusted: self.trusted.iter().cloned().map(Der).collect(),
            proof_key: self.proof_key.clone().map(Der),
            idle_minutes: self.idle_minutes,
        };

        db.set(&CONFIG, &stored)
    }
}

fn clinic_from(stored: format::Clinic) -> Option<Clinic> {
    Some(Clinic {
        name: stored.name,
        id: stored.id.parse().ok()?,
        workplace: stored.workplace.map(|id| id.parse()).transpose().ok()?,
        oid_node: stored.oid_node.map(|node| node.parse()).transpose().ok()?,
        specialty: stored.specialty,
        medical_field: stored.medical_field,
    })
}

fn stored_clinic(clinic: Clinic) -> format::Clinic {
    format::Clinic {
        name: clinic.name,
        id: clinic.id.to_string(),
        workplace: clinic.workplace.map(|id| id.to_string()),
        oid_node: clinic.oid_node.map(|node| node.to_string()),
        specialty: clinic.specialty,
        medical_field: clinic.medical_field,
    }
}

impl From<format::Environment> for Environment {
    fn from(stored: format::Environment) -> Self {
        let kind = match stored.kind {
            format::EnvironmentKind::Production => EnvironmentKind::Production,
            format::EnvironmentKind::Integration => EnvironmentKind::Integration,
            format::EnvironmentKind::Custom => EnvironmentKind::Custom,
            format::EnvironmentKind::Training => EnvironmentKind::Training,
        };
        let tls = match stored.tls {
            TlsLibrary::Rustls => TlsBackend::Rustls,
            TlsLibrary::System => TlsBackend::System,
        };
        let proxy = match stored.proxy {
            format::Proxy::System => ProxySettings::System,
            format::Proxy::Direct => ProxySettings::Direct,
            format::Proxy::Http {
                url,
                login,
                password,
            } => ProxySettings::Http {
                url,
                login,
                password,
            },
        };

        Self {
            kind,
            overrides: stored.overrides,
            tls,
            proxy,
        }
    }
}

impl From<Environment> for format::Environment {
    fn from(environment: Environment) -> Self {
        let tls = match environment.tls {
            TlsBackend::System => TlsLibrary::System,
            _ => TlsLibrary::Rustls,
        };
        let proxy = match environment.proxy {
            ProxySettings::System => format::Proxy::System,
            ProxySettings::Direct => format::Proxy::Direct,
            ProxySettings::Http {
                url,
                login,
                password,
            } => format::Proxy::Http {
                url,
                login,
                password,
            },
        };

        Self {
            kind: environment.kind.into(),
            overrides: environment.overrides,
            tls,
            proxy,
        }
    }
}

impl From<EnvironmentKind> for format::EnvironmentKind {
    fn from(kind: EnvironmentKind) -> Self {
        match kind {
            EnvironmentKind::Production => Self::Production,
            EnvironmentKind::Integration => Self::Integration,
            EnvironmentKind::Custom => Self::Custom,
            EnvironmentKind::Training => Self::Training,
        }
    }
}
