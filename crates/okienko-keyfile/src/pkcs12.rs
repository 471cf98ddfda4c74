//! PKCS#12 (RFC 7292) through p12-keystore, which reads only DER.

use p12_keystore::{Pkcs12Archive, error::Error};
use zeroize::Zeroizing;

use crate::{
    MOST_ROUNDS,
    ber::{CONTEXT_0, INTEGER, OCTET_STRING, OID, SEQUENCE, Value},
    contents::{Contents, StoredKey},
    error::Failure,
};

const VERSION: u8 = 3;
/// 1.2.840.113549.1.7.1
const DATA: &[u8] = &[0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x07, 0x01];
/// 1.2.840.113549.1.12.10.1.2
const SHROUDED_KEY_BAG: &[u8] = &[
    0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x0c, 0x0a, 0x01, 0x02,
];

/// A file's fields are its version, its safes and, optionally, a MAC.
const FIELDS_BEFORE_MAC: usize = 2;
/// The way from a file to the octet string that wraps its safes.
const PATH_TO_SAFES: &[usize] = &[1, 1, 0];
/// The way from a safe to its content: an octet string, or `EncryptedData`.
const PATH_TO_CONTENT: &[usize] = &[1, 0];
/// The way from `EncryptedData` to the encrypted bytes.
const PATH_TO_CIPHERTEXT: &[usize] = &[1, 2];
/// Iteration counts are sought through this many layers of octet strings.
const MOST_WRAPPINGS: u8 = 4;

pub(crate) fn read(pfx: &Value, passwords: &[&str]) -> Result<Contents, Failure> {
    if total_rounds(pfx, 0) > MOST_ROUNDS {
        return Err(Failure::TooManyRounds);
    }

    // Rewriting the outer layers leaves the bytes under the MAC as they were.
    let outer_der = pfx.to_der();
    let has_mac = pfx.children.len() > FIELDS_BEFORE_MAC;

    let mut failure = Failure::Password;
    for password in passwords {
        let mut opened = Pkcs12Archive::from_pkcs12(&outer_der, password);

        // The MAC is checked first, so it held; what failed to parse is BER further in.
        if matches!(opened, Err(Error::DerError(_))) {
            let all_der = with_safes_in_der(pfx.clone()).ok_or(Failure::Format)?;
            opened = Pkcs12Archive::from_pkcs12(&all_der, password);
        }

        match opened {
            Ok(archive) => return Ok(contents_of(archive)),
            Err(
                Error::UnsupportedEncryptionScheme
                | Error::UnsupportedContentType
                | Error::InvalidVersion,
            ) => failure = Failure::Format,
            // Without a MAC, this is also how a wrong password shows.
            Err(Error::DerError(_)) if has_mac => failure = Failure::Format,
            Err(_) => {}
        }
    }
    Err(failure)
}

/// Reads an encrypted PKCS#8 key. PKCS#12 calls that a shrouded key, so it is read as a file of
/// one bag.
pub(crate) fn read_encrypted_key(key: Value, passwords: &[&str]) -> Result<Contents, Failure> {
    let bag = with_type(SHROUDED_KEY_BAG, key);
    let safe = data_holding(bag);
    let safes = data_holding(safe);
    let pfx = Value::constructed(SEQUENCE, [Value::primitive(INTEGER, [VERSION]), safes]);

    read(&pfx, passwords)
}

fn contents_of(archive: Pkcs12Archive) -> Contents {
    let mut contents = Contents::default();

    for bag in archive.keys {
        contents.keys.push(StoredKey {
            der: Zeroizing::new(bag.key.as_der().to_vec()),
            alias: bag.friendly_name.unwrap_or_default(),
        });
    }
    for bag in archive.certs {
        contents.certificates.push(bag.cert.as_der().to_vec());
    }

    contents
}

/// A type's OID and a content, which is the shape of both `ContentInfo` and `SafeBag`.
fn with_type(oid: &[u8], content: Value) -> Value {
    let content_type = Value::primitive(OID, oid);
    let content = Value::constructed(CONTEXT_0, [content]);
    Value::constructed(SEQUENCE, [content_type, content])
}

/// A `ContentInfo` of plain data, which is a list of one item.
fn data_holding(item: Value) -> Value {
    let list = Value::constructed(SEQUENCE, [item]);
    with_type(DATA, Value::primitive(OCTET_STRING, list.to_der()))
}

/// The same file with its safes in DER, and so without the MAC that covered their BER.
fn with_safes_in_der(mut pfx: Value) -> Option<Vec<u8>> {
    pfx.children.truncate(FIELDS_BEFORE_MAC);
    let wrapper = pfx.descendant_mut(PATH_TO_SAFES)?;
    let mut safes = Value::parse(&wrapper.bytes)?;

    for safe in &mut safes.children {
        let content = safe.descendant_mut(PATH_TO_CONTENT)?;
        if content.tag == OCTET_STRING {
            content.bytes = Value::parse(&content.bytes)?.to_der();
        } else if let Some(ciphertext) = content.descendant_mut(PATH_TO_CIPHERTEXT)
            && ciphertext.tag == CONTEXT_0
        {
            *ciphertext = ciphertext.joined();
        }
    }

    wrapper.bytes = safes.to_der();
    Some(pfx.to_der())
}

/// The sum of all iteration counts in a value. Each is an integer that follows its salt.
fn total_rounds(value: &Value, wrappings: u8) -> u64 {
    let mut total: u64 = 0;

    for pair in value.children.windows(2) {
        let follows_salt = pair[0].tag == OCTET_STRING;
        if follows_salt && pair[1].tag == INTEGER {
            total = total.saturating_add(saturating_number(&pair[1].bytes));
        }
    }

    for child in &value.children {
        total = total.saturating_add(total_rounds(child, wrappings));
    }

    // Safes are wrapped in octet strings.
    let may_wrap = value.tag == OCTET_STRING && wrappings < MOST_WRAPPINGS;
    if may_wrap && let Some(wrapped) = Value::parse(&value.bytes) {
        total = total.saturating_add(total_rounds(&wrapped, wrappings + 1));
    }

    total
}

fn saturating_number(big_endian: &[u8]) -> u64 {
    let mut number: u64 = 0;
    for &byte in big_endian {
        number = number.saturating_mul(256).saturating_add(byte.into());
    }
    number
}
