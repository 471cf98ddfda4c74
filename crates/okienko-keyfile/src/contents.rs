//! Tells one file's format from its bytes, and hands it to that format's reader.

use zeroize::Zeroizing;

use crate::{
    ber::{BIT_STRING, CONTEXT_0, INTEGER, OCTET_STRING, OID, SEQUENCE, Value},
    error::Failure,
    jks, parse_certificate, pem, pkcs12,
};

/// What one file holds.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) keys: Vec<StoredKey>,
    /// Each in DER.
    pub(crate) certificates: Vec<Vec<u8>>,
}

/// A private key as its file holds it. Nothing has checked yet that it can be used.
pub(crate) struct StoredKey {
    pub(crate) der: Zeroizing<Vec<u8>>,
    pub(crate) alias: String,
}

impl Contents {
    pub(crate) fn is_empty(&self) -> bool {
        self.keys.is_empty() && self.certificates.is_empty()
    }

    fn of_key(der: Vec<u8>) -> Self {
        let key = StoredKey {
            der: Zeroizing::new(der),
            alias: String::new(),
        };
        Self {
            keys: vec![key],
            certificates: Vec::new(),
        }
    }

    fn of_certificates(certificates: Vec<Vec<u8>>) -> Self {
        Self {
            keys: Vec::new(),
            certificates,
        }
    }
}

/// Reads a file in any format but ZIP.
pub(crate) fn read(bytes: &[u8], passwords: &[&str]) -> Result<Contents, Failure> {
    if bytes.starts_with(jks::MAGIC) {
        return jks::read(bytes, passwords);
    }

    match read_asn1(bytes, passwords) {
        Err(Failure::Format) => pem::read(bytes, passwords),
        outcome => outcome,
    }
}

/// Reads one ASN.1 object, which is told by the first fields of its outer sequence.
pub(crate) fn read_asn1(bytes: &[u8], passwords: &[&str]) -> Result<Contents, Failure> {
    let value = Value::parse(bytes)
        .filter(|value| value.tag == SEQUENCE)
        .ok_or(Failure::Format)?;
    let tags: Vec<u8> = value.children.iter().map(|child| child.tag).collect();

    match tags[..] {
        // A certificate. A request and a revocation list have the same three fields.
        [SEQUENCE, SEQUENCE, BIT_STRING] if parse_certificate(bytes).is_some() => {
            Ok(Contents::of_certificates(vec![value.to_der()]))
        }
        // PKCS#12, without a MAC or with one.
        [INTEGER, SEQUENCE] | [INTEGER, SEQUENCE, SEQUENCE] => pkcs12::read(&value, passwords),
        // A key in PKCS#8.
        [INTEGER, SEQUENCE, OCTET_STRING, ..] => Ok(Contents::of_key(value.to_der())),
        // A key in PKCS#1, or an elliptic one, which is later refused as a key that cannot be used.
        [INTEGER, INTEGER | OCTET_STRING, ..] => Ok(Contents::of_key(value.to_der())),
        // An encrypted key in PKCS#8.
        [SEQUENCE, OCTET_STRING] => pkcs12::read_encrypted_key(value, passwords),
        // PKCS#7 signed data, as in a .p7b.
        [OID, CONTEXT_0] => read_signed_data(&value.children[1]),
        _ => Err(Failure::Format),
    }
}

/// Reads the certificates of PKCS#7 signed data, which stand in its field `[0]`.
fn read_signed_data(content: &Value) -> Result<Contents, Failure> {
    let signed_data = content.children.first().ok_or(Failure::Format)?;
    let certificate_set = signed_data
        .children
        .iter()
        .find(|field| field.tag == CONTEXT_0)
        .ok_or(Failure::Format)?;

    let certificates = certificate_set
        .children
        .iter()
        .map(Value::to_der)
        .filter(|der| parse_certificate(der).is_some())
        .collect();
    Ok(Contents::of_certificates(certificates))
}
