//! A ZIP, unpacked file by file in memory and within the limits.

use std::io::{Cursor, Read};

use zeroize::Zeroizing;
use zip::{ZipArchive, result::ZipError};

use crate::{Error, LIMIT_BYTES, MOST_FILES_IN_A_ZIP};

pub(crate) const MAGIC: &[u8] = b"PK\x03\x04";

/// An open ZIP that holds no more files than are allowed.
pub(crate) struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

/// One file out of a ZIP.
pub(crate) struct UnpackedFile {
    pub(crate) name: String,
    pub(crate) bytes: Zeroizing<Vec<u8>>,
}

impl<'a> Archive<'a> {
    pub(crate) fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self, Error> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| broken(name, &error))?;
        if zip.len() > MOST_FILES_IN_A_ZIP {
            return Err(Error::TooManyFiles { file: name.into() });
        }

        Ok(Self { name, zip })
    }

    pub(crate) fn file_count(&self) -> usize {
        self.zip.len()
    }

    pub(crate) fn is_encrypted(&mut self, index: usize) -> Result<bool, Error> {
        match self.zip.by_index_raw(index) {
            Ok(entry) => Ok(entry.encrypted()),
            Err(error) => Err(broken(self.name, &error)),
        }
    }

    /// Unpacks an encrypted file with the first password that fits.
    ///
    /// ZIP's own check lets one wrong password in 256 through, and the file then looks damaged.
    /// So every failure counts as a wrong password.
    pub(crate) fn decrypt(
        &mut self,
        index: usize,
        passwords: &[&str],
    ) -> Result<UnpackedFile, Error> {
        for password in passwords {
            if let Ok(file) = self.unpack(index, password) {
                return Ok(file);
            }
        }

        Err(Error::Password {
            file: self.name.into(),
        })
    }

    /// Unpacks one file. The password is ignored if the file is not encrypted.
    pub(crate) fn unpack(&mut self, index: usize, password: &str) -> Result<UnpackedFile, Error> {
        let entry = self
            .zip
            .by_index_decrypt(index, password.as_bytes())
            .map_err(|error| broken(self.name, &error))?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();

        // The size that the ZIP declares may be false, so the bytes are counted as they come.
        let mut bytes = Zeroizing::new(Vec::new());
        if let Err(error) = entry.take(LIMIT_BYTES + 1).read_to_end(&mut bytes) {
            return Err(Error::Unreadable {
                file: name,
                detail: error.to_string(),
            });
        }
        if bytes.len() as u64 > LIMIT_BYTES {
            return Err(Error::TooLarge { file: name });
        }

        Ok(UnpackedFile { name, bytes })
    }
}

fn broken(name: &str, error: &ZipError) -> Error {
    Error::BrokenZip {
        file: name.into(),
        detail: error.to_string(),
    }
}
