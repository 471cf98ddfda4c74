//! The table of a profile's keys.

use super::shape::Shape;
use crate::dates::POLISH_TIME;

/// Declares [`Key`] from rows of `Variant "name" shape, default;`.
macro_rules! keys {
    ($($variant:ident $name:literal $shape:expr, $default:expr;)*) => {
        /// One setting of a profile.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key {
            $($variant),*
        }

        impl Key {
            pub(super) const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name by which a user overrides it.
            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }

            pub(super) fn shape(self) -> Shape {
                use Shape::*;

                match self {
                    $(Self::$variant => $shape),*
                }
            }

            pub(super) fn default_value(self) -> &'static str {
                match self {
                    $(Self::$variant => $default),*
                }
            }
        }
    };
}

// docs/protocol.md gives the evidence for each default. Hosts have none: a constructor sets them.
keys! {
    // The environment
    BaseUrl "base_url" Origin, "";
    EppUrl "epp_url" Origin, "";
    AuditAddress "audit_address" HostAndPort, "";
    Timeout "timeout_seconds" Seconds, "60";
    Zone "time_zone" Zone, POLISH_TIME;

    // Access tokens
    TokenPath "token_path" Path, "/token";
    TokenAudience "token_audience" Text, "https://ezdrowie.gov.pl/token";
    TokenLifetime "token_lifetime_seconds" Seconds, "180";
    FhirScope "fhir_scope" Text, "https://ezdrowie.gov.pl/fhir";
    ReportsScope "reports_scope" Text, "https://ezdrowie.gov.pl/raporty";
    EppScope "epp_scope" Text, "https://ezdrowie.gov.pl/epp";
    EppTokenPath "epp_token_path" Path, "/token";

    // Vaccinations
    ProofPath "proof_path" Path, "/sws/dowod-szczepienia/{id}";
    QrData "qr_data" OneOf(&["by-shape", "verbatim"]), "by-shape";
    ImmunizationSearch "immunization_search" Path, "/fhir/Immunization?plpatient=urn:oid:{root}%7C{extension}";

    // Reports
    ReportCataloguePath "report_catalogue_path" Path, "/raport-ext/katalogRaportow";
    ReportOrdersPath "report_orders_path" Path, "/raport-ext/obiektWynikowy/generacja";
    ReportHistoryPath "report_history_path" Path, "/raport-ext/obiektWynikowy/generacja/historia";
    ReportDownloadPath "report_download_path" Path, "/raport-ext/obiektWynikowy/pobierz/{id}";
    ReportDownloadId "report_download_id" OneOf(&["uuid-first", "number-first"]), "uuid-first";
    ReportReadyStatus "report_ready_status" Text, "WYGENEROWANO";
    ReportFailedStatus "report_failed_status" Text, "BLAD";
    ReportValues "report_values" OneOf(&["typed", "text"]), "typed";

    // SOAP faults and the SAML token
    FaultDetails "fault_details" Text, "kodBleduMajor,kodBleduMinor,opis";
    SamlPath "saml_path" Path, "/services/ObslugaGenerowanieTokenuSamlWS";
    SamlAction "saml_action" Text, "http://docs.oasis-open.org/ws-sx/ws-trust/200512/RST/Issue";
    SamlNamespace "saml_namespace" Text, "http://docs.oasis-open.org/ws-sx/ws-trust/200512/";
    SamlTokenType "saml_token_type" Text, "http://docs.oasis-open.org/wss/oasis-wss-saml-tokenprofile-1.1#SAMLV2.0";
    SamlActionIds "saml_action_ids" Text, "READ,CREATE,UPDATE,DELETE";

    // Audit messages
    AuditFraming "audit_framing" OneOf(&["length", "length-with-terminator", "plain"]), "length";
    AuditTimeout "audit_timeout_seconds" Seconds, "15";

    // The registry and repositories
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

    // Bulk changes of availability
    TaskPath "task_path" OptionalPath, "";
    TaskAction "task_action" Text, "urn:extpl:RegisterTask";
    TaskQueryPath "task_query_path" OptionalPath, "";
    TaskQueryAction "task_query_action" Text, "urn:extpl:RegistryStoredTaskQuery";
    TaskQueryId "task_query_id" Text, "urn:extpl:GetTask";
    TaskQueryParameter "task_query_parameter" Text, "$TaskId";
    TaskResultSlot "task_result_slot" Text, "status";

    // The directory of repositories (SZAR)
    SzarRegisterPath "szar_register_path" Path, "/services/ObslugaRejestrowanieDanychDostepowychWS";
    SzarLookupPath "szar_lookup_path" Path, "/services/ObslugaPobranieDanychDostepowychWS";
    SzarLookupAction "szar_lookup_action" Text, "urn:pobierzDaneDostepowe";
    SzarLookupRequest "szar_lookup_request" Name, "PobranieDanychDostepowychRequest";
    SzarLookupId "szar_lookup_id" Name, "identyfikatorRepozytorium";
    SzarParameter "szar_parameter" Name, "parametr";

    // Checking access (SOZ)
    SozPath "soz_path" Path, "/services/ObslugaWeryfikacjiDostepuDoDanychWS";
    SozAction "soz_action" Text, "urn:weryfikujDostepDoDanych";
    SozDocuments "soz_documents" OneOf(&["together", "one-by-one"]), "together";
    SozDateFormat "soz_date_format" DateFormat, "%Y-%m-%d";
}

impl Key {
    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|key| key.name() == name)
    }
}
