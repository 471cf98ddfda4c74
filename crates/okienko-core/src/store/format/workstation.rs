//! Settings, certificates and what the workstation remembers.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::{Note, Record};

pub(crate) const CONFIG: Record<Config> = Record::fixed("config");
pub(crate) const CERTIFICATES: Record<Certificates> = Record::fixed("certificates");
pub(crate) const RENEWAL: Record<Renewal> = Record::fixed("certificate_request");
/// When the last backup was made. It is removed when the keys change.
pub(crate) const BACKED_UP: Record<Timestamp> = Record::fixed("backed_up");
/// The e-Profil's OpenAPI description, as text.
pub(crate) const PROFILE_DESCRIPTION: Record<String> = Record::fixed("profile_description");
pub(crate) const PROFILE_CHOICES: Record<ProfileChoices> = Record::fixed("profile_choices");
pub(crate) const PRINT_HABITS: Note<PrintHabits> = Note::fixed("printing");
/// Newest first.
pub(crate) const FAILURES: Note<Vec<Failure>> = Note::fixed("failures");
/// Where a long save is under way, or was when its process was killed.
pub(crate) const DRAFT_FOLDERS: Note<Vec<PathBuf>> = Note::fixed("draft_folders");

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Config {
    pub(crate) clinic: Clinic,
    pub(crate) environment: Environment,
    pub(crate) trusted: Vec<Der>,
    pub(crate) proof_key: Option<Der>,
    pub(crate) idle_minutes: u32,
}

/// Public DER, as hexadecimal.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Der(#[serde(with = "hex")] pub(crate) Vec<u8>);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Clinic {
    pub(crate) name: String,
    pub(crate) id: String,
    pub(crate) workplace: Option<String>,
    pub(crate) oid_node: Option<String>,
    pub(crate) specialty: Option<String>,
    pub(crate) medical_field: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Environment {
    pub(crate) kind: EnvironmentKind,
    pub(crate) overrides: BTreeMap<String, String>,
    pub(crate) tls: TlsLibrary,
    pub(crate) proxy: Proxy,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum EnvironmentKind {
    Production,
    Integration,
    Custom,
    Training,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TlsLibrary {
    Rustls,
    System,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Proxy {
    System,
    Direct,
    Http {
        url: String,
        login: Option<String>,
        password: Option<String>,
    },
}

/// Where the keyring has the pair in use.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Certificates {
    pub(crate) tls: Certificate,
    pub(crate) wss: Certificate,
}

/// A key and its chain, each by its SHA-256, which names its entry in the keyring.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Certificate {
    pub(crate) key: String,
    pub(crate) chain: Vec<String>,
    /// So that the warning needs no keyring.
    pub(crate) expires: Timestamp,
}

/// Keys that wait for their certificates.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Renewal {
    pub(crate) made: Timestamp,
    pub(crate) keys: Vec<(KeyUse, String)>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum KeyUse {
    Tls,
    Wss,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ProfileChoices {
    pub(crate) searches: BTreeSet<String>,
    pub(crate) patient_fields: BTreeMap<String, Option<PatientPart>>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PatientPart {
    Number,
    Root,
    Whole,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct PrintHabits {
    pub(crate) printer: Option<String>,
    pub(crate) style: PrintStyle,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct PrintStyle {
    pub(crate) layout: PrintLayout,
    pub(crate) language: PrintLanguage,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PrintLayout {
    #[default]
    A4,
    A6,
    Receipt,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PrintLanguage {
    #[default]
    Pl,
    En,
}

/// A failed call, free of tokens and personal data.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Failure {
    pub(crate) at: Timestamp,
    pub(crate) operation: String,
    pub(crate) code: String,
    pub(crate) request: String,
    pub(crate) reply: String,
}

impl EnvironmentKind {
    pub(crate) const ALL: [Self; 4] = [
        Self::Production,
        Self::Integration,
        Self::Custom,
        Self::Training,
    ];

    /// The name of something that holds in this environment alone. It keeps a real patient's data
    /// from ever being sent to the integration environment.
    pub(in crate::store) fn qualify(self, name: &str) -> String {
        let suffix = match self {
            Self::Production => "production",
            Self::Integration => "integration",
            Self::Custom => "custom",
            Self::Training => "training",
        };

        format!("{name}.{suffix}")
    }
}
