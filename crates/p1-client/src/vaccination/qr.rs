//! What goes into the QR code, and checking it against the fields printed beside it.

use base64::{Engine, alphabet, engine};
use num_bigint::BigUint;
use serde_json::Value;
use x509_parser::{prelude::FromDer, public_key::PublicKey, x509::SubjectPublicKeyInfo};

use super::{Proof, ProofDate, proof::birthday};
use crate::polish_time;

const RSA_BLOCK: usize = 256;

/// The text to encode. It is always text: raw bytes never go into the code.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct QrText {
    text: String,
    recognised: bool,
}

/// Why a code does not vouch for its proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    #[error("the code does not open with this key")]
    DoesNotOpen,
    /// The field's name on the wire.
    #[error("the code disagrees with {0}")]
    Field(&'static str),
}

impl QrText {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// False where `qrData` had no known shape and went into the code unchanged.
    pub fn is_recognised(&self) -> bool {
        self.recognised
    }

    pub(super) fn verbatim(text: String) -> Self {
        Self {
            recognised: is_code_text(&text),
            text,
        }
    }

    pub(super) fn by_shape(data: String) -> Self {
        let Some(bytes) = decode(&data).filter(|_| !is_code_text(&data)) else {
            return Self::verbatim(data);
        };
        match std::str::from_utf8(&bytes).map(str::trim) {
            Ok(text) if is_code_text(text) => Self::verbatim(text.to_owned()),
            _ if bytes.len() == RSA_BLOCK => Self::verbatim(format!(
                "1;{}",
                engine::general_purpose::STANDARD.encode(bytes)
            )),
            _ => Self::verbatim(data),
        }
    }
}

impl Proof {
    /// Opens the code with CeZ's RSA public key (a DER `SubjectPublicKeyInfo`) and compares it with
    /// every field that P1 returned.
    pub fn check_code(&self, public_key: &[u8]) -> Result<(), Mismatch> {
        let content = open(self.qr.text(), public_key).ok_or(Mismatch::DoesNotOpen)?;
        let fields: Vec<&str> = content.splitn(8, ';').map(str::trim).collect();
        let [id, version, issued, names, initial, born, until, vaccine] = fields[..] else {
            return Err(Mismatch::DoesNotOpen);
        };
        let date = |text: &str| ProofDate::read(&Value::from(text), &polish_time()).to_string();
        let pairs = [
            ("szczepienieId", id.to_owned(), self.vaccination_id.clone()),
            ("wersjaZasobu", version.to_owned(), self.version.clone()),
            ("dataWydania", date(issued), self.issued.to_string()),
            ("imiona", names.to_owned(), self.given_names.clone()),
            (
                "pierwszaLiteraNazwiska",
                initial.to_owned(),
                self.surname_initial.clone(),
            ),
            (
                "skroconaDataUrodzenia",
                birthday(born),
                self.birthday.clone(),
            ),
            (
                "dataWaznosciDowodu",
                date(until),
                self.valid_until.to_string(),
            ),
            ("danaTechniczna", vaccine.to_owned(), self.vaccine.clone()),
        ];
        let differs = |coded: &str, printed: &str| {
            !printed.is_empty() && coded.to_lowercase() != printed.to_lowercase()
        };
        pairs
            .iter()
            .find(|(_, coded, printed)| differs(coded, printed))
            .map_or(Ok(()), |pair| Err(Mismatch::Field(pair.0)))
    }
}

/// RSA with message recovery (PKCS#1 v1.5, block type 1), which aws-lc-rs does not offer.
/// Only public values are involved, so plain big-number arithmetic is safe.
fn open(code: &str, public_key: &[u8]) -> Option<String> {
    let block = decode(code.split_once(';')?.1)?;
    let (_, info) = SubjectPublicKeyInfo::from_der(public_key).ok()?;
    let PublicKey::RSA(key) = info.parsed().ok()? else {
        return None;
    };
    let modulus = BigUint::from_bytes_be(key.modulus);
    if modulus.bits().div_ceil(8) != block.len() as u64 || block.is_empty() {
        return None;
    }
    let opened = BigUint::from_bytes_be(&block)
        .modpow(&BigUint::from_bytes_be(key.exponent), &modulus)
        .to_bytes_be();
    let padded = opened
        .strip_prefix(&[1])
        .filter(|_| opened.len() + 1 == block.len())?;
    let padding = padded.iter().take_while(|&&byte| byte == 0xff).count();
    let content = padded[padding..]
        .strip_prefix(&[0])
        .filter(|_| padding >= 8)?;
    Some(String::from_utf8_lossy(content).into_owned())
}

fn is_code_text(text: &str) -> bool {
    let versioned = |(version, _): (&str, &str)| {
        !version.is_empty() && version.bytes().all(|b| b.is_ascii_digit())
    };
    !text.contains(char::is_control)
        && (text.starts_with("HC1:") || text.split_once(';').is_some_and(versioned))
}

/// Either alphabet, with or without padding and line breaks.
fn decode(text: &str) -> Option<Vec<u8>> {
    let plain: String = text.split_whitespace().collect();
    let plain = plain
        .trim_end_matches('=')
        .replace('-', "+")
        .replace('_', "/");
    engine::GeneralPurpose::new(&alphabet::STANDARD, engine::general_purpose::NO_PAD)
        .decode(plain)
        .ok()
}
