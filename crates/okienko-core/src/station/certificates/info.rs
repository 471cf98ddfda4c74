//! What a certificate says of itself.

use jiff::Timestamp;
use p1_client::Identifier;
use serde::Serialize;
use x509_parser::{certificate::X509Certificate, time::ASN1Time, x509::X509Name};

use crate::base::hash::sha256;

/// How the OID of every register of providers starts.
const PROVIDER_REGISTERS: &str = "2.16.840.1.113883.3.4424.2.";
const BOOK_NUMBER_DIGITS: usize = 12;

/// What a person needs to recognise a certificate.
#[derive(Debug, Clone, Serialize, specta::Type)]
pub struct CertificateInfo {
    /// SHA-256, in hexadecimal.
    pub fingerprint: String,
    pub subject: String,
    pub issuer: String,
    #[specta(type = String)]
    pub not_before: Timestamp,
    #[specta(type = String)]
    pub not_after: Timestamp,
    /// The provider that it names, if one can be found in it.
    pub provider: Option<Identifier>,
}

impl CertificateInfo {
    pub(crate) fn of(der: &[u8]) -> Option<Self> {
        let certificate = parse(der)?;
        let validity = certificate.validity();

        Some(Self {
            fingerprint: sha256(der),
            subject: short_name(certificate.subject()),
            issuer: short_name(certificate.issuer()),
            not_before: timestamp(validity.not_before),
            not_after: timestamp(validity.not_after),
            provider: find_provider(&certificate),
        })
    }
}

pub(super) fn parse(der: &[u8]) -> Option<X509Certificate<'_>> {
    let (_rest, certificate) = x509_parser::parse_x509_certificate(der).ok()?;
    Some(certificate)
}

fn timestamp(time: ASN1Time) -> Timestamp {
    Timestamp::from_second(time.timestamp()).unwrap_or(Timestamp::MAX)
}

/// The first common name or organisation that is not an OID, or else the whole name.
fn short_name(name: &X509Name<'_>) -> String {
    name.iter_common_name()
        .chain(name.iter_organization())
        .filter_map(|attribute| attribute.as_str().ok())
        .find(|text| !text.starts_with("2.16."))
        .map_or_else(|| name.to_string(), str::to_owned)
}

/// CeZ does not say which attribute holds the provider's OID, so the subject and every extension
/// are searched.
fn find_provider(certificate: &X509Certificate<'_>) -> Option<Identifier> {
    let attributes = certificate.subject().iter_attributes();
    let extensions = certificate.extensions().iter();

    attributes
        .map(|attribute| attribute.as_slice())
        .chain(extensions.map(|extension| extension.value))
        .find_map(provider_in)
}

fn provider_in(value: &[u8]) -> Option<Identifier> {
    // Dropping zero bytes makes a BMPString read like the others.
    let text = String::from_utf8_lossy(value).replace('\0', "");

    text.match_indices(PROVIDER_REGISTERS)
        .find_map(|(start, _)| provider_at_start(&text[start..]))
}

/// The book number is either the OID's last arc or the next run of digits after it.
fn provider_at_start(text: &str) -> Option<Identifier> {
    let mut runs = text
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .filter(|run| !run.is_empty());

    let oid = runs.next()?;
    let (root, number) = match oid.rsplit_once('.') {
        Some((root, last_arc)) if last_arc.len() == BOOK_NUMBER_DIGITS => (root, last_arc),
        _ => (oid, runs.next()?),
    };
    let number = number.get(..BOOK_NUMBER_DIGITS).unwrap_or(number);

    let id = Identifier::new(root.parse().ok()?, number).ok()?;
    id.provider_kind().is_some().then_some(id)
}
