//! Every address, path, action and assumed spelling, as data that can be changed without a rebuild.

use std::{collections::BTreeMap, time::Duration};

use jiff::tz::TimeZone;
use url::Url;

use crate::dates::POLISH_TIME;

/// Where an environment of P1 is and how it spells things.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Profile {
    values: BTreeMap<Key, String>,
    is_custom: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileError {
    #[error("the profile has no key {key}")]
    UnknownKey { key: String },
    #[error("{key} must be {expected}")]
    BadValue { key: &'static str, expected: String },
}

enum Shape {
    Origin,
    /// A path under the base address, or a whole `https` address.
    Path,
    /// The same, or nothing.
    OptionalPath,
    /// The local name of an XML element.
    Name,
    /// A `strftime` pattern for a day.
    DateFormat,
    HostAndPort,
    Seconds,
    OneOf(&'static [&'static str]),
    Zone,
    Text,
}

macro_rules! keys {
    ($($variant:ident $name:literal $shape:expr, $default:expr;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key { $($variant),* }

        impl Key {
            const ALL: &[Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            fn shape(self) -> Shape {
                use Shape::*;
                match self { $(Self::$variant => $shape),* }
            }

            fn default(self) -> &'static str {
                match self { $(Self::$variant => $default),* }
            }
        }
    };
}

// docs/protocol.md gives the evidence for each default. Hosts have none: a constructor sets them.
keys! {
    BaseUrl "base_url" Origin, "";
    EppUrl "epp_url" Origin, "";
    AuditAddress "audit_address" HostAndPort, "";
    Timeout "timeout_seconds" Seconds, "60";
    Zone "time_zone" Zone, POLISH_TIME;
    TokenPath "token_path" Path, "/token";
    TokenAudience "token_audience" Text, "https://ezdrowie.gov.pl/token";
    TokenLifetime "token_lifetime_seconds" Seconds, "180";
    FhirScope "fhir_scope" Text, "https://ezdrowie.gov.pl/fhir";
    ReportsScope "reports_scope" Text, "https://ezdrowie.gov.pl/raporty";
    EppScope "epp_scope" Text, "https://ezdrowie.gov.pl/epp";
    EppTokenPath "epp_token_path" Path, "/token";
    ProofPath "proof_path" Path, "/sws/dowod-szczepienia/{id}";
    QrData "qr_data" OneOf(&["by-shape", "verbatim"]), "by-shape";
    ImmunizationSearch "immunization_search" Path, "/fhir/Immunization?plpatient=urn:oid:{root}%7C{extension}";
    ReportCataloguePath "report_catalogue_path" Path, "/raport-ext/katalogRaportow";
    ReportOrdersPath "report_orders_path" Path, "/raport-ext/obiektWynikowy/generacja";
    ReportHistoryPath "report_history_path" Path, "/raport-ext/obiektWynikowy/generacja/historia";
    ReportDownloadPath "report_download_path" Path, "/raport-ext/obiektWynikowy/pobierz/{id}";
    ReportDownloadId "report_download_id" OneOf(&["uuid-first", "number-first"]), "uuid-first";
    ReportReadyStatus "report_ready_status" Text, "WYGENEROWANO";
    ReportFailedStatus "report_failed_status" Text, "BLAD";
    ReportValues "report_values" OneOf(&["typed", "text"]), "typed";
    FaultDetails "fault_details" Text, "kodBleduMajor,kodBleduMinor,opis";
    SamlPath "saml_path" Path, "/services/ObslugaGenerowanieTokenuSamlWS";
    SamlAction "saml_action" Text, "http://docs.oasis-open.org/ws-sx/ws-trust/200512/RST/Issue";
    SamlNamespace "saml_namespace" Text, "http://docs.oasis-open.org/ws-sx/ws-trust/200512/";
    SamlTokenType "saml_token_type" Text, "http://docs.oasis-open.org/wss/oasis-wss-saml-tokenprofile-1.1#SAMLV2.0";
    SamlActionIds "saml_action_ids" Text, "READ,CREATE,UPDATE,DELETE";
    AuditFraming "audit_framing" OneOf(&["length", "length-with-terminator", "plain"]), "length";
    AuditTimeout "audit_timeout_seconds" Seconds, "15";
    Iti18Path "iti18_path" Path, "/services/ObslugaEdmIti18WS";
    Iti18Action "iti18_action" Text, "urn:ihe:iti:2007:RegistryStoredQuery";
    Iti41Address "iti41_address" OptionalPath, "";
    Iti41Action "iti41_action" Text, "urn:ihe:iti:2007:ProvideAndRegisterDocumentSet-b";
    Iti42Path "iti42_path" Path, "/services/ObslugaEdmIti42WS";
    Iti42Action "iti42_action" Text, "urn:ihe:iti:2007:RegisterDocumentSet-b";
    Iti43Action "iti43_action" Text, "urn:ihe:iti:2007:RetrieveDocumentSet";
    Iti57Path "iti57_path" Path, "/services/ObslugaEdmIti57WS";
    Iti57Action "iti57_action" Text, "urn:ihe:iti:2010:UpdateDocumentSet";
    OwnLookupPurpose "own_lookup_purpose" OneOf(&["TREAT", "CONTT"]), "TREAT";
    UpdateContentType "update_content_type" Text, "REGISTER";
    FolderBranch "folder_branch" Text, "21";
    TaskPath "task_path" OptionalPath, "";
    TaskAction "task_action" Text, "urn:extpl:RegisterTask";
    TaskQueryPath "task_query_path" OptionalPath, "";
    TaskQueryAction "task_query_action" Text, "urn:extpl:RegistryStoredTaskQuery";
    TaskQueryId "task_query_id" Text, "urn:extpl:GetTask";
    TaskQueryParameter "task_query_parameter" Text, "$TaskId";
    TaskResultSlot "task_result_slot" Text, "status";
    SzarRegisterPath "szar_register_path" Path, "/services/ObslugaRejestrowanieDanychDostepowychWS";
    SzarLookupPath "szar_lookup_path" Path, "/services/ObslugaPobranieDanychDostepowychWS";
    SzarLookupAction "szar_lookup_action" Text, "urn:pobierzDaneDostepowe";
    SzarLookupRequest "szar_lookup_request" Name, "PobranieDanychDostepowychRequest";
    SzarLookupId "szar_lookup_id" Name, "identyfikatorRepozytorium";
    SzarParameter "szar_parameter" Name, "parametr";
    SozPath "soz_path" Path, "/services/ObslugaWeryfikacjiDostepuDoDanychWS";
    SozAction "soz_action" Text, "urn:weryfikujDostepDoDanych";
    SozDocuments "soz_documents" OneOf(&["together", "one-by-one"]), "together";
    SozDateFormat "soz_date_format" DateFormat, "%Y-%m-%d";
}

impl Profile {
    pub fn production() -> Self {
        Self::at(
            "https://sus.ezdrowie.gov.pl",
            "https://epei-prod.cez.gov.pl",
            "sus.ezdrowie.gov.pl",
        )
    }

    pub fn integration() -> Self {
        let mut profile = Self::at(
            "https://isus.ezdrowie.gov.pl",
            "https://epei-int.cez.gov.pl",
            "isus.ezdrowie.gov.pl",
        );
        // The repository that CeZ runs for integrators stores at another address than it serves from.
        profile.values.insert(
            Key::Iti41Address,
            "https://irmdsus.ezdrowie.gov.pl/services/ObslugaRedDzIti41WS".into(),
        );
        profile
    }

    /// P1's usual paths under another address. Every service starts out on that host.
    pub fn custom(base_url: &str) -> Result<Self, ProfileError> {
        let host = https_url(base_url.trim()).and_then(|url| url.host_str().map(str::to_owned));
        Self {
            is_custom: true,
            ..Self::at("", "", &host.unwrap_or_default())
        }
        .with("base_url", base_url)?
        .with("epp_url", base_url)
    }

    /// Overrides one key. [`Profile::entries`] lists them.
    pub fn with(mut self, key: &str, value: &str) -> Result<Self, ProfileError> {
        let key = *Key::ALL
            .iter()
            .find(|known| known.name() == key)
            .ok_or_else(|| ProfileError::UnknownKey {
                key: key.to_owned(),
            })?;
        let value = value.trim();
        key.shape()
            .check(value)
            .map_err(|expected| ProfileError::BadValue {
                key: key.name(),
                expected,
            })?;
        self.values.insert(key, value.to_owned());
        Ok(self)
    }

    /// Every key with its value.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &str)> {
        Key::ALL.iter().map(|&key| (key.name(), self.text(key)))
    }

    fn at(base_url: &str, epp_url: &str, audit_host: &str) -> Self {
        let values = BTreeMap::from([
            (Key::BaseUrl, base_url.to_owned()),
            (Key::EppUrl, epp_url.to_owned()),
            (Key::AuditAddress, format!("{audit_host}:6514")),
        ]);
        Self {
            values,
            is_custom: false,
        }
    }

    /// Production or integration, where a repository must have a public address.
    pub(crate) fn is_p1s_own(&self) -> bool {
        !self.is_custom
    }

    pub(crate) fn text(&self, key: Key) -> &str {
        self.values.get(&key).map_or(key.default(), String::as_str)
    }

    pub(crate) fn list(&self, key: Key) -> impl Iterator<Item = &str> {
        self.text(key)
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
    }

    pub(crate) fn duration(&self, key: Key) -> Duration {
        Duration::from_secs(self.text(key).parse().expect("checked when set"))
    }

    pub(crate) fn zone(&self) -> TimeZone {
        TimeZone::posix(self.text(Key::Zone)).expect("checked when set")
    }

    /// The address of a path, with each `{name}` replaced by its percent-encoded value.
    pub(crate) fn url(&self, key: Key, values: &[(&str, &str)]) -> Url {
        let mut address = self.text(key).to_owned();
        for (name, value) in values {
            address = address.replace(&format!("{{{name}}}"), &percent_encode(value));
        }
        if address.starts_with('/') {
            address.insert_str(0, self.text(Key::BaseUrl).trim_end_matches('/'));
        }
        address.parse().expect("checked when set")
    }

    pub(crate) fn origin(&self, key: Key) -> Url {
        self.text(key).parse().expect("checked when set")
    }
}

impl Shape {
    fn check(&self, value: &str) -> Result<(), String> {
        let (holds, expected) = match self {
            Self::Origin => (
                https_url(value).is_some_and(|url| url.query().is_none()),
                "https://host[:port]",
            ),
            Self::Path => (
                value.starts_with('/') || https_url(value).is_some(),
                "/path or https://host/path",
            ),
            Self::OptionalPath => {
                return if value.is_empty() {
                    Ok(())
                } else {
                    Self::Path.check(value)
                };
            }
            Self::Name => (
                value.starts_with(char::is_alphabetic) && value.chars().all(char::is_alphanumeric),
                "letters and digits",
            ),
            Self::DateFormat => (
                jiff::fmt::strtime::format(value, jiff::civil::Date::MAX).is_ok(),
                "a pattern such as %Y-%m-%d",
            ),
            Self::HostAndPort => {
                let parts = value.rsplit_once(':');
                let is_host = |host| url::Host::parse(host).is_ok();
                (
                    parts.is_some_and(|(host, port)| is_host(host) && port.parse::<u16>().is_ok()),
                    "host:port",
                )
            }
            Self::Seconds => (
                value.parse().is_ok_and(|n: u32| (1..=3600).contains(&n)),
                "1…3600",
            ),
            Self::OneOf(options) => {
                return options
                    .contains(&value)
                    .then_some(())
                    .ok_or(options.join(" | "));
            }
            Self::Zone => (
                TimeZone::posix(value).is_ok(),
                "a POSIX time zone, such as UTC0",
            ),
            Self::Text => (true, "one line of text"),
        };
        let is_one_line = !value.contains(|c: char| c.is_control() || c == '"');
        (holds && is_one_line)
            .then_some(())
            .ok_or_else(|| expected.to_owned())
    }
}

fn https_url(text: &str) -> Option<Url> {
    let url = Url::parse(text).ok()?;
    let is_plain = url.username().is_empty() && !url.host_str()?.contains('{');
    (url.scheme() == "https" && is_plain).then_some(url)
}

pub(crate) fn percent_encode(value: &str) -> String {
    url::form_urlencoded::byte_serialize(value.as_bytes())
        .collect::<String>()
        .replace('+', "%20")
}
