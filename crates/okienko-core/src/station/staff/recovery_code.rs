//! The code that resets an administrator's password. Only its hash is kept.

use super::password;
use crate::{
    base::{Result, hash::random_bytes},
    store::{Writer, format::RECOVERY_CODE_HASH},
};

/// No two of these look alike.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/// Voids the old code, and returns a new one of 100 bits.
pub(crate) fn replace(db: &Writer<'_>) -> Result<String> {
    let letters = random_bytes::<20>().map(|byte| char::from(ALPHABET[usize::from(byte % 32)]));
    db.set(
        &RECOVERY_CODE_HASH,
        &password::hash(&String::from_iter(letters))?,
    )?;

    let groups: Vec<String> = letters.chunks(5).map(String::from_iter).collect();
    Ok(groups.join("-"))
}

/// Forgives letter case, separators and letters that look like digits.
pub(crate) fn matches(typed: &str, hash: Option<&str>) -> bool {
    let plain = typed
        .to_uppercase()
        .replace('O', "0")
        .replace(['I', 'L'], "1")
        .replace(|c: char| !c.is_ascii_alphanumeric(), "");

    password::matches(&plain, hash)
}
