//! Argon2id, with the library's default costs. A hash carries its own costs, so they can rise later.

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};

use crate::base::{Cause, Field, Result};

/// In characters.
const SHORTEST: usize = 8;

/// The hash of a new password, which must be long enough.
pub(crate) fn hash(password: &str) -> Result<String> {
    check_length(password, SHORTEST, Field::Password)?;

    let hash = Argon2::default()
        .hash_password(password.as_bytes())
        .map_err(|error| Cause::Internal.detail(error))?;
    Ok(hash.to_string())
}

/// Whether the password is the one that was hashed. With no hash it takes as long as with one, so
/// the time does not tell which logins exist.
pub(crate) fn matches(password: &str, hash: Option<&str>) -> bool {
    let argon2 = Argon2::default();

    let Some(hash) = hash.and_then(|hash| PasswordHash::new(hash).ok()) else {
        let _ = std::hint::black_box(argon2.hash_password(password.as_bytes()));
        return false;
    };
    argon2.verify_password(password.as_bytes(), &hash).is_ok()
}

/// Refuses a password or passphrase of fewer than `least` characters.
pub(crate) fn check_length(password: &str, least: usize, field: Field) -> Result<()> {
    if password.chars().count() < least {
        return Err(Cause::PasswordTooShort { least }.in_field(field));
    }
    Ok(())
}
