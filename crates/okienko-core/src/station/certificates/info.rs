use jiff::Timestamp;
use p1_client::Identifier;
use serde::Serialize;
use x509_parser::{certificate::X509Certificate, x509::X509Name};

use crate::home::Fingerprint;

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
        let time = |seconds| Timestamp::from_second(seconds).unwrap_or(Timestamp::MAX);
        Some(Self {
            fingerprint: Fingerprint::of(der).0,
            subject: short_name(certificate.subject()),
            issuer: short_name(certificate.issuer()),
            not_before: time(validity.not_before.timestamp()),
            not_after: time(validity.not_after.timestamp()),
            provider: find_provider(&certificate),
        })
    }
}

pub(super) fn parse(der: &[u8]) -> Option<X509Certificate<'_>> {
    x509_parser::parse_x509_certificate(der)
        .ok()
        .map(|(_, certificate)| certificate)
}

fn short_name(name: &X509Name<'_>) -> String {
    let mut names = name
        .iter_common_name()
        .chain(name.iter_organization())
        .filter_map(|attribute| attribute.as_str().ok());
    names
        .find(|name| !name.starts_with("2.16."))
        .map_or_else(|| name.to_string(), str::to_owned)
}

/// CeZ does not say which attribute holds the provider's OID, so the subject and every extension are searched.
fn find_provider(certificate: &X509Certificate<'_>) -> Option<Identifier> {
    let attributes = certificate
        .subject()
        .iter_attributes()
        .map(|attribute| attribute.as_slice());
    attributes
        .chain(
            certificate
                .extensions()
                .iter()
                .map(|extension| extension.value),
        )
        .find_map(|value| {
            // Dropping zero bytes makes a BMPString read like the others.
            let text = String::from_utf8_lossy(value).replace('\0', "");
            text.match_indices("2.16.840.1.113883.3.4424.2.")
                .find_map(|(at, _)| {
                    let mut runs = text[at..]
                        .split(|c: char| !c.is_ascii_digit() && c != '.')
                        .filter(|run| !run.is_empty());
                    let root = runs.next()?;
                    let (root, number) = root
                        .rsplit_once('.')
                        .filter(|(_, last)| last.len() == 12)
                        .or_else(|| Some((root, runs.next()?)))?;
                    let id =
                        Identifier::new(root.parse().ok()?, number.get(..12).unwrap_or(number))
                            .ok()?;
                    id.provider_kind().map(|_| id)
                })
        })
}
