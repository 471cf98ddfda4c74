//! Why a file gave no keys or certificates.

use std::fmt::Display;

use crate::{LIMIT_MIB, MOST_FILES_IN_A_ZIP, MOST_ROUNDS};

/// Why a file or a key was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The file is in no form that is read here.
    #[error("{file} holds no certificate or key in a known form")]
    Format {
        /// The file's name.
        file: String,
    },

    /// The file starts as a ZIP, but cannot be opened as one.
    #[error("{file} is a broken ZIP: {detail}")]
    BrokenZip {
        /// The ZIP's name.
        file: String,
        /// What the ZIP library said.
        detail: String,
    },

    /// None of the passwords opens the file.
    #[error("no password opens {file}")]
    Password {
        /// The name of the file that is locked: a ZIP, or a file in one.
        file: String,
    },

    /// The file asks for more than [`MOST_ROUNDS`] of key stretching.
    #[error("{file} asks for more than {} rounds of key stretching", MOST_ROUNDS)]
    TooManyRounds {
        /// The file's name.
        file: String,
    },

    /// The ZIP holds more than [`MOST_FILES_IN_A_ZIP`].
    #[error("{file} holds more than {} files", MOST_FILES_IN_A_ZIP)]
    TooManyFiles {
        /// The ZIP's name.
        file: String,
    },

    /// The file is larger than [`LIMIT_MIB`].
    #[error("{file} is larger than {} MiB", LIMIT_MIB)]
    TooLarge {
        /// The file's name.
        file: String,
    },

    /// A file in a ZIP is damaged.
    #[error("{file} cannot be unpacked: {detail}")]
    Unreadable {
        /// The name of the file in the ZIP.
        file: String,
        /// What the ZIP library said.
        detail: String,
    },

    /// A private key is not RSA, or is too short to sign with.
    #[error("the key cannot be used: {detail}")]
    UnusableKey {
        /// What the cryptographic library said.
        detail: String,
    },
}

impl Error {
    pub(crate) fn unusable_key(cause: impl Display) -> Self {
        Self::UnusableKey {
            detail: cause.to_string(),
        }
    }
}

/// An error as the reader of one format sees it, without the file's name.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Failure {
    Format,
    Password,
    TooManyRounds,
}

impl Failure {
    pub(crate) fn in_file(self, name: &str) -> Error {
        let file = name.to_owned();
        match self {
            Self::Format => Error::Format { file },
            Self::Password => Error::Password { file },
            Self::TooManyRounds => Error::TooManyRounds { file },
        }
    }
}
