//! Argon2id, with the library's default costs. A hash carries its own costs, so they can rise later.

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};

use crate::{Cause, Result};

const SHORTEST: usize = 8;

pub(crate) fn hash(password: &str) -> Result<String> {
    check_length(password, SHORTEST, "password")?;
    Ok(Argon2::default()
        .hash_password(password.as_bytes())
        .map_err(|error| Cause::Internal.detail(error))?
        .to_string())
}

/// With no hash it takes as long as with one, so the time does not tell which logins exist.
pub(super) fn matches(password: &str, hash: Option<&str>) -> bool {
    match hash.and_then(|hash| PasswordHash::new(hash).ok()) {
        Some(hash) => Argon2::default()
            .verify_password(password.as_bytes(), &hash)
            .is_ok(),
        None => {
            let _ = std::hint::black_box(Argon2::default().hash_password(password.as_bytes()));
            false
        }
    }
}

pub(crate) fn check_length(password: &str, least: usize, field: &str) -> Result<()> {
    if password.chars().count() < least {
        Err(Cause::PasswordTooShort { least }.in_field(field))
    } else {
        Ok(())
    }
}
