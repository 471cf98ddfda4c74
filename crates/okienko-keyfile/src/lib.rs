//! Certificate and key files, recognised by their content and never by their names.
//!
//! [`KeyFiles`] collects the keys and certificates of any number of files. Which key belongs to
//! which certificate, and what each is for, is left to the caller.

#![warn(missing_docs)]

mod archive;
mod ber;
mod contents;
mod error;
mod jks;
mod pem;
mod pkcs12;
#[cfg(any(test, feature = "probes"))]
pub mod probes;

use aws_lc_rs::{
    encoding::{AsDer, Pkcs8V1Der},
    signature::{KeyPair, RsaKeyPair},
};
use x509_parser::{
    certificate::X509Certificate, prelude::FromDer, public_key::PublicKey,
    x509::SubjectPublicKeyInfo,
};
use zeroize::Zeroizing;

pub use self::error::Error;
use self::{archive::Archive, contents::Contents, error::Failure};

/// The size of the largest file that is read, in MiB. It holds for each file in a ZIP too.
pub const LIMIT_MIB: u64 = 1;

/// The most files that a ZIP may hold.
pub const MOST_FILES_IN_A_ZIP: usize = 64;

/// The most rounds of key stretching that one file may ask for. A small file could otherwise
/// take hours to open.
pub const MOST_ROUNDS: u64 = 10_000_000;

const LIMIT_BYTES: u64 = LIMIT_MIB << 20;

/// Keys and certificates, not yet matched with each other.
#[derive(Default)]
pub struct KeyFiles {
    /// The private keys, in the order in which they were found.
    pub keys: Vec<Key>,
    /// The certificates, in the order in which they were found, each only once.
    pub certificates: Vec<Certificate>,
}

/// An RSA private key that can sign.
pub struct Key {
    /// The private key in PKCS#8, not encrypted.
    pub pkcs8: Zeroizing<Vec<u8>>,
    /// The public key in PKCS#1, as a certificate holds it.
    pub public: Vec<u8>,
    /// The key's name in its key store. It is empty if the file gave none.
    pub alias: String,
}

/// An X.509 certificate, and where it came from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Certificate {
    /// The certificate in DER.
    pub der: Vec<u8>,
    /// The name of the first file that held it. For a ZIP, that is the name of the file inside.
    pub file: String,
}

impl KeyFiles {
    /// Adds what one file holds. The file may be a ZIP of others.
    ///
    /// `name` only labels certificates and errors. Each password is also tried without the
    /// spaces of a careless paste, and so is the empty password. After an error, a part of the
    /// file may have been added.
    pub fn add_file(
        &mut self,
        name: &str,
        bytes: &[u8],
        passwords: &[String],
    ) -> Result<(), Error> {
        if bytes.len() as u64 > LIMIT_BYTES {
            return Err(Error::TooLarge { file: name.into() });
        }

        let passwords = passwords_to_try(passwords);
        if bytes.starts_with(archive::MAGIC) {
            return self.add_zip(name, bytes, &passwords);
        }

        let contents =
            contents::read(bytes, &passwords).map_err(|failure| failure.in_file(name))?;
        self.add_contents(name, contents)
    }

    /// Adds a private key in PKCS#8 or PKCS#1.
    pub fn add_key(&mut self, der: &[u8], alias: &str) -> Result<(), Error> {
        // PKCS#8 is the usual form, so its complaint is the one worth passing on.
        let key = RsaKeyPair::from_pkcs8(der)
            .or_else(|complaint| RsaKeyPair::from_der(der).map_err(|_| complaint))
            .map_err(Error::unusable_key)?;
        let pkcs8: Pkcs8V1Der<'_> = key.as_der().map_err(Error::unusable_key)?;

        self.keys.push(Key {
            pkcs8: Zeroizing::new(pkcs8.as_ref().to_vec()),
            public: key.public_key().as_ref().to_vec(),
            alias: alias.into(),
        });
        Ok(())
    }

    /// Adds a certificate in DER, unless it is already here.
    pub fn add_certificate(&mut self, der: Vec<u8>, file: &str) {
        let is_known = self.certificates.iter().any(|known| known.der == der);
        if !is_known {
            self.certificates.push(Certificate {
                der,
                file: file.into(),
            });
        }
    }

    fn add_contents(&mut self, file: &str, contents: Contents) -> Result<(), Error> {
        for der in contents.certificates {
            self.add_certificate(der, file);
        }
        for key in &contents.keys {
            self.add_key(&key.der, &key.alias)?;
        }
        Ok(())
    }

    /// Adds the files in a ZIP. Letters and instructions packed beside them are passed over.
    fn add_zip(&mut self, name: &str, bytes: &[u8], passwords: &[&str]) -> Result<(), Error> {
        let mut archive = Archive::open(name, bytes)?;
        let count_before = self.count();
        let mut last_refusal = None;

        for index in 0..archive.file_count() {
            let unpacked = if archive.is_encrypted(index)? {
                Ok(archive.decrypt(index, passwords)?)
            } else {
                archive.unpack(index, "")
            };

            match unpacked {
                Ok(file) => match contents::read(&file.bytes, passwords) {
                    Ok(contents) => self.add_contents(&file.name, contents)?,
                    Err(Failure::Format) => {}
                    Err(failure) => return Err(failure.in_file(&file.name)),
                },
                // A long manual is no fault, unless the ZIP turns out to hold nothing else.
                Err(refusal) => last_refusal = Some(refusal),
            }
        }

        if self.count() > count_before {
            return Ok(());
        }
        Err(last_refusal.unwrap_or_else(|| Error::Format { file: name.into() }))
    }

    fn count(&self) -> usize {
        self.keys.len() + self.certificates.len()
    }
}

impl Key {
    /// Whether a certificate, given in DER, was issued for this key.
    pub fn fits(&self, certificate: &[u8]) -> bool {
        let Some(certificate) = parse_certificate(certificate) else {
            return false;
        };
        *certificate.public_key().subject_public_key.data == self.public
    }
}

/// The first RSA `SubjectPublicKeyInfo` in a public key file or a certificate, in DER.
pub fn rsa_public_key(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut objects = pem::objects(bytes);
    objects.push(bytes.to_vec());

    objects
        .into_iter()
        .map(|der| public_key_of_certificate(&der).unwrap_or(der))
        .find(|der| is_rsa_public_key(der))
}

fn passwords_to_try(given: &[String]) -> Vec<&str> {
    let mut passwords = Vec::new();
    for password in given {
        passwords.push(password.as_str());
        passwords.push(password.trim());
    }
    passwords.push("");
    passwords
}

fn parse_certificate(der: &[u8]) -> Option<X509Certificate<'_>> {
    let (_rest, certificate) = x509_parser::parse_x509_certificate(der).ok()?;
    Some(certificate)
}

fn public_key_of_certificate(der: &[u8]) -> Option<Vec<u8>> {
    parse_certificate(der).map(|certificate| certificate.public_key().raw.to_vec())
}

fn is_rsa_public_key(der: &[u8]) -> bool {
    SubjectPublicKeyInfo::from_der(der)
        .is_ok_and(|(_rest, info)| matches!(info.parsed(), Ok(PublicKey::RSA(_))))
}
