//! The keys of the set-up file and of the machine-wide file. They are a promise: add to them, but
//! never rename or remove one.

use std::collections::{BTreeMap, BTreeSet};

use p1_client::TlsBackend;
use serde::Deserialize;
use toml::Spanned;

use crate::station::settings::Lock;

/// A string that knows where in the file it stands.
pub(super) type Text = Spanned<String>;

/// The set-up file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    pub(super) clinic: ClinicSection,
    /// It may be left out where the machine-wide file has one.
    pub(super) environment: Option<EnvironmentSection>,
    pub(super) certificates: Option<CertificatesSection>,
    #[serde(default)]
    pub(super) workstation: WorkstationSection,
    #[serde(default)]
    pub(super) staff: Vec<StaffSection>,
}

/// The machine-wide file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MachineFile {
    #[serde(default)]
    pub(super) locked: BTreeSet<Lock>,
    pub(super) environment: Option<EnvironmentSection>,
    pub(super) idle_minutes: Option<Spanned<u32>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ClinicSection {
    pub(super) name: Text,
    pub(super) id: Text,
    pub(super) workplace: Option<Text>,
    pub(super) oid_node: Option<Text>,
    pub(super) specialty: Option<String>,
    pub(super) medical_field: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct EnvironmentSection {
    pub(super) kind: Text,
    pub(super) base_url: Option<Text>,
    pub(super) epp_url: Option<Text>,
    pub(super) audit_address: Option<Text>,
    #[serde(default)]
    pub(super) trust: Vec<String>,
    #[serde(default)]
    pub(super) tls: TlsBackend,
    pub(super) proxy: Option<Text>,
    pub(super) proxy_login: Option<String>,
    pub(super) proxy_password_env: Option<String>,
    #[serde(default)]
    pub(super) profile: BTreeMap<String, Spanned<toml::Value>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CertificatesSection {
    pub(super) tls: Paths,
    pub(super) wss: Paths,
    pub(super) password_env: Option<String>,
    pub(super) tls_password_env: Option<String>,
    pub(super) wss_password_env: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a file name or a list of them")]
pub(super) enum Paths {
    One(String),
    Many(Vec<String>),
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WorkstationSection {
    pub(super) idle_minutes: Option<Spanned<u32>>,
    pub(super) proof_key: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StaffSection {
    pub(super) login: Text,
    pub(super) given_name: Text,
    pub(super) family_name: Text,
    pub(super) role: Text,
    pub(super) id: Text,
    pub(super) workplace: Option<Text>,
    pub(super) workplace_name: Option<String>,
    #[serde(default)]
    pub(super) admin: bool,
    #[serde(default)]
    pub(super) disabled: bool,
    pub(super) password_env: Option<String>,
}
