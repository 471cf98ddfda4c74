//! Checking a proof's QR code against the fields that are printed beside it.

use num_bigint::BigUint;
use serde_json::Value;
use x509_parser::{prelude::FromDer, public_key::PublicKey, x509::SubjectPublicKeyInfo};

use super::{Proof, ProofDate, proof::birthday, qr::decode_base64};
use crate::polish_time;

/// PKCS#1 v1.5 pads with at least this many bytes.
const SHORTEST_PADDING: usize = 8;

/// Why a code does not vouch for its proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    /// The code was made with another key, is damaged, or is not a national proof's.
    #[error("the code does not open with this key")]
    DoesNotOpen,
    /// The code and the proof differ, first in the field that has this name on the wire.
    #[error("the code disagrees with {0}")]
    Field(&'static str),
}

impl Proof {
    /// Opens the code with CeZ's RSA public key (a DER `SubjectPublicKeyInfo`) and compares it with
    /// every field that P1 returned. This library does not ship the key.
    pub fn check_code(&self, public_key: &[u8]) -> Result<(), Mismatch> {
        let content = open(self.qr.text(), public_key).ok_or(Mismatch::DoesNotOpen)?;
        let fields: Vec<&str> = content.splitn(8, ';').map(str::trim).collect();
        let [id, version, issued, names, initial, born, until, vaccine] = fields[..] else {
            return Err(Mismatch::DoesNotOpen);
        };

        compare("szczepienieId", id, &self.vaccination_id)?;
        compare("wersjaZasobu", version, &self.version)?;
        compare_dates("dataWydania", issued, &self.issued)?;
        compare("imiona", names, &self.given_names)?;
        compare("pierwszaLiteraNazwiska", initial, &self.surname_initial)?;
        compare("skroconaDataUrodzenia", &birthday(born), &self.birthday)?;
        compare_dates("dataWaznosciDowodu", until, &self.valid_until)?;
        compare("danaTechniczna", vaccine, &self.vaccine)
    }
}

/// Compares without regard to case. A field that P1 left out is not printed, so it cannot disagree.
fn compare(field: &'static str, coded: &str, printed: &str) -> Result<(), Mismatch> {
    if printed.is_empty() || coded.to_lowercase() == printed.to_lowercase() {
        return Ok(());
    }
    Err(Mismatch::Field(field))
}

fn compare_dates(field: &'static str, coded: &str, printed: &ProofDate) -> Result<(), Mismatch> {
    let coded = ProofDate::read(&Value::from(coded), &polish_time());
    compare(field, &coded.to_string(), &printed.to_string())
}

/// The text inside a code's block.
fn open(code: &str, public_key: &[u8]) -> Option<String> {
    let (_version, block) = code.split_once(';')?;
    let block = decode_base64(block)?;

    let padded = recover(&block, public_key)?;
    let content = without_padding(&padded)?;

    Some(String::from_utf8_lossy(content).into_owned())
}

/// RSA with message recovery, which aws-lc-rs does not offer. Returns the padded message after its
/// leading zero.
///
/// Only public values are involved, so plain big-number arithmetic is safe.
fn recover(block: &[u8], public_key: &[u8]) -> Option<Vec<u8>> {
    let (_, info) = SubjectPublicKeyInfo::from_der(public_key).ok()?;
    let PublicKey::RSA(key) = info.parsed().ok()? else {
        return None;
    };

    let modulus = BigUint::from_bytes_be(key.modulus);
    let exponent = BigUint::from_bytes_be(key.exponent);
    let fits_the_key = modulus.bits().div_ceil(8) == block.len() as u64;
    if !fits_the_key || block.is_empty() {
        return None;
    }

    // A number has no leading zero, so a sound message is exactly one byte shorter than its block.
    let message = BigUint::from_bytes_be(block).modpow(&exponent, &modulus);
    let message = message.to_bytes_be();
    if message.len() + 1 != block.len() {
        return None;
    }

    Some(message)
}

/// Strips PKCS#1 v1.5 padding of block type 1: the byte 1, a run of 0xff, and a zero.
fn without_padding(padded: &[u8]) -> Option<&[u8]> {
    let after_type = padded.strip_prefix(&[1])?;

    let padding = after_type.iter().take_while(|&&byte| byte == 0xff).count();
    if padding < SHORTEST_PADDING {
        return None;
    }

    after_type[padding..].strip_prefix(&[0])
}
