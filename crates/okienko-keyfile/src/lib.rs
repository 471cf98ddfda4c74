//! Certificate and key files, recognised by their content and never by their names.

pub(crate) mod ber;
mod jks;
mod pem;
mod pkcs12;

use std::{
    io::Cursor,
    path::{Path, PathBuf},
};

use aws_lc_rs::{
    encoding::{AsDer, Pkcs8V1Der},
    signature::{KeyPair, RsaKeyPair},
};
use x509_parser::{prelude::FromDer, public_key::PublicKey, x509::SubjectPublicKeyInfo};
use zeroize::Zeroizing;

use self::ber::Value;
use super::{Use, info::parse};
use crate::{Cause, Result, files, say};

const LIMIT_MIB: u64 = 1;
const MOST_FILES_IN_A_ZIP: usize = 64;

/// Keys and certificates, not yet matched with each other.
#[derive(Default)]
pub(super) struct Found {
    pub(super) keys: Vec<Key>,
    /// Each with the name of its file.
    pub(super) certificates: Vec<(Vec<u8>, String)>,
}

pub(super) struct Key {
    pub(super) pkcs8: Zeroizing<Vec<u8>>,
    /// PKCS#1, as a certificate holds it.
    pub(super) public: Vec<u8>,
    pub(super) purpose: Option<Use>,
}

/// What one file gave, or why it gave nothing.
type Reading = Result<Contents, Failure>;

#[derive(Default)]
struct Contents {
    /// Each with its alias.
    keys: Vec<(Zeroizing<Vec<u8>>, String)>,
    certificates: Vec<Vec<u8>>,
}

#[derive(Debug, PartialEq)]
enum Failure {
    Format,
    Password,
    Rounds,
}

impl Found {
    pub(super) fn read(paths: &[PathBuf], passwords: &[String]) -> Result<Self> {
        // An empty password is always worth a try, and so is one without the spaces of a careless paste.
        let passwords: Vec<&str> = passwords
            .iter()
            .flat_map(|given| [given.as_str(), given.trim()])
            .chain([""])
            .collect();
        let mut found = Self::default();
        for path in paths {
            let (name, bytes) = (
                files::name(path),
                Zeroizing::new(files::read(path, LIMIT_MIB)?),
            );
            if bytes.starts_with(b"PK\x03\x04") {
                found.add_zip(&name, &bytes, &passwords)?;
            } else {
                found.add(&name, read_file(&bytes, &passwords))?;
            }
        }
        Ok(found)
    }

    /// Takes PKCS#8 or PKCS#1.
    pub(super) fn add_key(&mut self, der: &[u8], alias: &str, purpose: Option<Use>) -> Result<()> {
        let key = RsaKeyPair::from_pkcs8(der)
            .or_else(|error| RsaKeyPair::from_der(der).map_err(|_| error));
        let key = key.map_err(|error| Cause::KeyUnusable.detail(error))?;
        let pkcs8: Pkcs8V1Der<'_> = key.as_der().map_err(|_| Cause::KeyUnusable)?;
        self.keys.push(Key {
            pkcs8: Zeroizing::new(pkcs8.as_ref().to_vec()),
            public: key.public_key().as_ref().to_vec(),
            purpose: purpose.or_else(|| super::pairing::use_named_in(alias)),
        });
        Ok(())
    }

    pub(super) fn add_certificate(&mut self, der: Vec<u8>, file: &str) {
        if self.certificates.iter().all(|(known, _)| *known != der) {
            self.certificates.push((der, file.into()));
        }
    }

    fn add(&mut self, file: &str, reading: Reading) -> Result<()> {
        let contents = reading.map_err(|failure| match failure {
            Failure::Format => Cause::CertificateFormat { file: file.into() }.in_field("files"),
            Failure::Rounds => {
                let limit = say("10 000 000 iteracji", "10,000,000 iterations").into();
                Cause::FileOverLimit {
                    file: file.into(),
                    limit,
                }
                .in_field("files")
            }
            Failure::Password => {
                Cause::CertificatePassword { file: file.into() }.in_field("password")
            }
        })?;
        contents
            .certificates
            .into_iter()
            .for_each(|der| self.add_certificate(der, file));
        contents
            .keys
            .iter()
            .try_for_each(|(der, alias)| self.add_key(der, alias, None))
    }

    /// Letters and instructions packed beside the certificates are passed over.
    fn add_zip(&mut self, name: &str, bytes: &[u8], passwords: &[&str]) -> Result<()> {
        let unreadable = |error| Cause::CertificateFormat { file: name.into() }.detail(error);
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        if archive.len() > MOST_FILES_IN_A_ZIP {
            let limit = format!(
                "{MOST_FILES_IN_A_ZIP} {}",
                say("pliki w archiwum", "files in a zip")
            );
            return Err(Cause::FileOverLimit {
                file: name.into(),
                limit,
            }
            .in_field("files"));
        }
        let (before, mut too_large) = (self.keys.len() + self.certificates.len(), None);
        for at in 0..archive.len() {
            let is_encrypted = archive.by_index_raw(at).map_err(unreadable)?.encrypted();
            let mut attempts = passwords
                .iter()
                .take(if is_encrypted { usize::MAX } else { 1 })
                .map(|password| {
                    let entry = archive
                        .by_index_decrypt(at, password.as_bytes())
                        .map_err(unreadable)?;
                    let inner = String::from_utf8_lossy(entry.name_raw()).into_owned();
                    files::read_from(entry, &inner, LIMIT_MIB)
                        .map(|content| (inner, Zeroizing::new(content)))
                });
            let unpacked = if is_encrypted {
                attempts.find(Result::is_ok)
            } else {
                attempts.next()
            };
            match unpacked.ok_or_else(|| {
                Cause::CertificatePassword { file: name.into() }.in_field("password")
            })? {
                Ok((inner, content)) => match read_file(&content, passwords) {
                    Err(Failure::Format) => {}
                    reading => self.add(&inner, reading)?,
                },
                Err(error) => too_large = Some(error),
            }
        }
        if self.keys.len() + self.certificates.len() > before {
            return Ok(());
        }
        Err(too_large
            .unwrap_or_else(|| Cause::CertificateFormat { file: name.into() }.in_field("files")))
    }
}

impl Key {
    pub(super) fn fits(&self, certificate: &[u8]) -> bool {
        parse(certificate).is_some_and(|certificate| {
            *certificate.public_key().subject_public_key.data == self.public
        })
    }
}

fn read_file(bytes: &[u8], passwords: &[&str]) -> Reading {
    if bytes.starts_with(jks::MAGIC) {
        return jks::read(bytes, passwords);
    }
    match read_binary(bytes, passwords) {
        Err(Failure::Format) => pem::read(bytes, passwords),
        reading => reading,
    }
}

/// One ASN.1 object, told by the first fields of its outer sequence.
fn read_binary(bytes: &[u8], passwords: &[&str]) -> Reading {
    let value = Value::parse(bytes)
        .filter(|value| value.tag == ber::SEQUENCE)
        .ok_or(Failure::Format)?;
    let tags: Vec<u8> = value.children.iter().map(|child| child.tag).collect();
    let mut contents = Contents::default();
    match tags[..] {
        [ber::SEQUENCE, ber::SEQUENCE, ber::BIT_STRING] if parse(bytes).is_some() => {
            contents.certificates.push(value.to_der())
        }
        [ber::INTEGER, ber::SEQUENCE] | [ber::INTEGER, ber::SEQUENCE, ber::SEQUENCE] => {
            return pkcs12::read(value, passwords);
        }
        [ber::INTEGER, ber::SEQUENCE, ber::OCTET_STRING, ..]
        | [ber::INTEGER, ber::INTEGER | ber::OCTET_STRING, ..] => {
            contents.keys.push((value.to_der().into(), String::new()));
        }
        [ber::SEQUENCE, ber::OCTET_STRING] => return pkcs12::read_encrypted_key(value, passwords),
        // PKCS#7 signed data, whose certificates stand in its field [0].
        [ber::OID, ber::CONTEXT_0] => {
            let signed = value.children[1].children.first().ok_or(Failure::Format)?;
            let set = signed
                .children
                .iter()
                .find(|field| field.tag == ber::CONTEXT_0)
                .ok_or(Failure::Format)?;
            contents.certificates = set
                .children
                .iter()
                .map(Value::to_der)
                .filter(|der| parse(der).is_some())
                .collect();
        }
        _ => return Err(Failure::Format),
    }
    Ok(contents)
}

/// Certificates to trust, from files that need no password.
pub(crate) fn read_authorities(paths: &[PathBuf]) -> Result<Vec<Vec<u8>>> {
    let found = Found::read(paths, &[])?;
    match paths.first() {
        Some(path) if found.certificates.is_empty() => Err(Cause::CertificateFormat {
            file: files::name(path),
        }
        .into()),
        _ => Ok(found.certificates.into_iter().map(|(der, _)| der).collect()),
    }
}

/// The RSA `SubjectPublicKeyInfo` in a key file or a certificate.
pub(crate) fn read_public_key(path: &Path) -> Result<Vec<u8>> {
    let bytes = files::read(path, LIMIT_MIB)?;
    let is_rsa = |der: &Vec<u8>| {
        SubjectPublicKeyInfo::from_der(der)
            .is_ok_and(|(_, info)| matches!(info.parsed(), Ok(PublicKey::RSA(_))))
    };
    let key_of = |der: Vec<u8>| {
        parse(&der)
            .map(|certificate| certificate.public_key().raw.to_vec())
            .unwrap_or(der)
    };
    let objects = pem::objects(&bytes).into_iter().chain([bytes.clone()]);
    Ok(objects
        .map(key_of)
        .find(is_rsa)
        .ok_or(Cause::NotAPublicKey {
            file: files::name(path),
        })?)
}
