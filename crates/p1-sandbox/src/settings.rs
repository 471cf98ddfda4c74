//! What a test or a trainer can change in a running sandbox.

use serde::Deserialize;

/// How the sandbox behaves. A change holds from the next request.
#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Whether requests are kept for [`crate::Sandbox::take_requests`].
    pub log: bool,
    /// The least time from a request to its reply. The work is done in the middle of it.
    pub latency_ms: u32,
    /// How far the sandbox's clock is ahead of the machine's.
    pub clock_offset_seconds: i32,
    /// Tokens and assertions issued under another number are refused, as if they had expired early.
    pub token_generation: u32,
    /// How long a report takes to generate.
    pub report_seconds: u32,
    /// The size of the report `DUZY_PLIK`.
    pub large_report_bytes: u64,
    /// How many documents the patient with `many_documents` has.
    pub archive_size: u32,
    /// How many more documents of the clinic's own the first patient has, numbered from 200000.
    pub own_documents: u32,
    /// The size of the first patient's document number 300000. With zero there is none.
    pub large_document_bytes: usize,
    /// Above this many entries, a search for whole entries times out with HTTP 504.
    pub registry_capacity: u32,
    /// Whether a patient's doses can be searched for. If not, the search answers HTTP 400.
    pub immunization_search: bool,
    /// Downloads go by the generation's number and refuse its UUID.
    pub download_by_number: bool,
    /// What the audit port does with a message.
    pub audit_port: AuditPort,
}

/// What the audit port does with a message.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AuditPort {
    /// Checks the message, and keeps it if it is right.
    Working,
    /// Closes each connection at once.
    Down,
    /// Reads the message and says nothing.
    Silent,
    /// Refuses every message, as if it did not know the clinic.
    Refusing,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            log: true,
            latency_ms: 0,
            clock_offset_seconds: 0,
            token_generation: 0,
            report_seconds: 2,
            large_report_bytes: 64 << 20,
            archive_size: 10_000,
            own_documents: 0,
            large_document_bytes: 0,
            registry_capacity: u32::MAX,
            immunization_search: true,
            download_by_number: false,
            audit_port: AuditPort::Working,
        }
    }
}
