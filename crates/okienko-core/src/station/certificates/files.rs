//! Reads the user's certificate and key files from the disk.

use std::path::{Path, PathBuf};

use okienko_keyfile::{KeyFiles, LIMIT_MIB};
use zeroize::Zeroizing;

use crate::base::{Cause, Result, files};

/// Every key and certificate in the files. Each password is tried on each file.
pub(super) fn read_key_files(paths: &[PathBuf], passwords: &[String]) -> Result<KeyFiles> {
    let mut found = KeyFiles::default();

    for path in paths {
        let bytes = Zeroizing::new(files::read(path, LIMIT_MIB)?);
        found.add_file(&files::name(path), &bytes, passwords)?;
    }
    Ok(found)
}

/// Certificates to trust, in DER, from files that need no password.
pub(crate) fn read_authorities(paths: &[PathBuf]) -> Result<Vec<Vec<u8>>> {
    let certificates = read_key_files(paths, &[])?.certificates;

    if let Some(path) = paths.first()
        && certificates.is_empty()
    {
        let file = files::name(path);
        return Err(Cause::CertificateFormat { file }.into());
    }
    Ok(certificates.into_iter().map(|found| found.der).collect())
}

/// The RSA `SubjectPublicKeyInfo` in a key file or a certificate.
pub(crate) fn read_public_key(path: &Path) -> Result<Vec<u8>> {
    let bytes = files::read(path, LIMIT_MIB)?;

    okienko_keyfile::rsa_public_key(&bytes).ok_or_else(|| {
        let file = files::name(path);
        Cause::NotAPublicKey { file }.into()
    })
}
