//! The seal of a QR code: RSA with the private key over the content itself, not over its hash.
//!
//! The cryptographic library has no such operation, so the arithmetic of RFC 8017 is done here.

use num_bigint::BigUint;
use x509_parser::der_parser::parse_der;

/// The length of a 2048-bit modulus, in bytes.
const BLOCK_LENGTH: usize = 256;

/// A private key in the form that the Chinese remainder theorem uses (RFC 8017, 3.2).
struct PrivateKey {
    p: BigUint,
    q: BigUint,
    exponent_p: BigUint,
    exponent_q: BigUint,
    q_inverse: BigUint,
}

/// Seals the content with a key in PKCS#8. Fails if that is not an RSA key.
pub(super) fn seal(content: &[u8], pkcs8: &[u8]) -> Option<Vec<u8>> {
    let key = PrivateKey::parse(pkcs8)?;
    let block = BigUint::from_bytes_be(&padded(content));
    let digits = key.apply(&block).to_bytes_be();

    let mut sealed = vec![0; BLOCK_LENGTH - digits.len()];
    sealed.extend(digits);
    Some(sealed)
}

/// The content in a PKCS#1 v1.5 block of type 1.
fn padded(content: &[u8]) -> Vec<u8> {
    let mut block = vec![0, 1];
    block.resize(BLOCK_LENGTH - content.len() - 1, 0xff);
    block.push(0);
    block.extend_from_slice(content);
    block
}

impl PrivateKey {
    fn parse(pkcs8: &[u8]) -> Option<Self> {
        let (_rest, key_info) = parse_der(pkcs8).ok()?;
        let pkcs1 = key_info.as_sequence().ok()?.get(2)?.as_slice().ok()?;

        let (_rest, key) = parse_der(pkcs1).ok()?;
        let fields = key.as_sequence().ok()?;
        let number = |index: usize| {
            let bytes = fields.get(index)?.as_slice().ok()?;
            Some(BigUint::from_bytes_be(bytes))
        };

        Some(Self {
            p: number(4)?,
            q: number(5)?,
            exponent_p: number(6)?,
            exponent_q: number(7)?,
            q_inverse: number(8)?,
        })
    }

    /// The signature primitive (RFC 8017, 5.2.1).
    fn apply(&self, block: &BigUint) -> BigUint {
        let modulo_p = block.modpow(&self.exponent_p, &self.p);
        let modulo_q = block.modpow(&self.exponent_q, &self.q);

        // Adding p first keeps the difference from going below zero.
        let difference = modulo_p + &self.p - &modulo_q % &self.p;
        let multiplier = difference * &self.q_inverse % &self.p;

        multiplier * &self.q + modulo_q
    }
}
