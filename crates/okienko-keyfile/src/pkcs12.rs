//! PKCS#12 through p12-keystore, which reads only DER.

use p12_keystore::{Pkcs12Archive, error::Error};

use super::{
    Contents, Failure, Reading,
    ber::{CONTEXT_0, INTEGER, OCTET_STRING, OID, SEQUENCE, Value},
};

const DATA: &[u8] = &[0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x07, 0x01];
const SHROUDED_KEY_BAG: &[u8] = &[
    0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x0c, 0x0a, 0x01, 0x02,
];
/// A small file could otherwise ask for hours of key stretching.
const MOST_ROUNDS: u64 = 10_000_000;

pub(super) fn read(pfx: Value, passwords: &[&str]) -> Reading {
    if rounds(&pfx, 0) > MOST_ROUNDS {
        return Err(Failure::Rounds);
    }
    // Rewriting the outer layers leaves the bytes under the MAC as they were.
    let (outer, has_mac) = (pfx.to_der(), pfx.children.len() == 3);
    let mut failure = Failure::Password;
    for password in passwords {
        let opened = match Pkcs12Archive::from_pkcs12(&outer, password) {
            // The MAC is checked first, so it held; what failed to parse is BER further in.
            Err(Error::DerError(_)) => Pkcs12Archive::from_pkcs12(
                &inner_as_der(pfx.clone()).ok_or(Failure::Format)?,
                password,
            ),
            opened => opened,
        };
        match opened {
            Ok(archive) => {
                let keys = archive.keys.into_iter().map(|bag| {
                    (
                        bag.key.as_der().to_vec().into(),
                        bag.friendly_name.unwrap_or_default(),
                    )
                });
                let certificates = archive.certs.iter().map(|bag| bag.cert.as_der().to_vec());
                return Ok(Contents {
                    keys: keys.collect(),
                    certificates: certificates.collect(),
                });
            }
            Err(
                Error::UnsupportedEncryptionScheme
                | Error::UnsupportedContentType
                | Error::InvalidVersion,
            ) => failure = Failure::Format,
            Err(Error::DerError(_)) if has_mac => failure = Failure::Format,
            Err(_) => {}
        }
    }
    Err(failure)
}

/// An encrypted PKCS#8 key is what PKCS#12 calls a shrouded key, so it is read as a file of one bag.
pub(super) fn read_encrypted_key(key: Value, passwords: &[&str]) -> Reading {
    let typed = |oid: &[u8], content| {
        Value::constructed(
            SEQUENCE,
            [
                Value::primitive(OID, oid),
                Value::constructed(CONTEXT_0, [content]),
            ],
        )
    };
    let data = |item| {
        typed(
            DATA,
            Value::primitive(OCTET_STRING, Value::constructed(SEQUENCE, [item]).to_der()),
        )
    };
    read(
        Value::constructed(
            SEQUENCE,
            [
                Value::primitive(INTEGER, [3]),
                data(data(typed(SHROUDED_KEY_BAG, key))),
            ],
        ),
        passwords,
    )
}

/// The same file with its safes in DER, and so without the MAC that covered their BER.
fn inner_as_der(mut pfx: Value) -> Option<Vec<u8>> {
    pfx.children.truncate(2);
    let wrapped = pfx.at_mut(&[1, 1, 0])?;
    let mut safes = Value::parse(&wrapped.bytes)?;
    for safe in &mut safes.children {
        let content = safe.at_mut(&[1, 0])?;
        if content.tag == OCTET_STRING {
            content.bytes = Value::parse(&content.bytes)?.to_der();
        } else if let Some(encrypted) = content
            .at_mut(&[1, 2])
            .filter(|encrypted| encrypted.tag == CONTEXT_0)
        {
            *encrypted = encrypted.joined();
        }
    }
    wrapped.bytes = safes.to_der();
    Some(pfx.to_der())
}

/// The sum of the iteration counts, each of which follows its salt. Safes are wrapped in octet strings.
fn rounds(value: &Value, wrappings: u8) -> u64 {
    let counts = value
        .children
        .windows(2)
        .filter(|pair| [pair[0].tag, pair[1].tag] == [OCTET_STRING, INTEGER]);
    let own = counts.map(|pair| {
        pair[1].bytes.iter().fold(0u64, |sum, &digit| {
            sum.saturating_mul(256).saturating_add(digit.into())
        })
    });
    let wrapped = (value.tag == OCTET_STRING && wrappings < 4)
        .then(|| Value::parse(&value.bytes))
        .flatten();
    let inner = value
        .children
        .iter()
        .map(|child| rounds(child, wrappings))
        .chain(wrapped.map(|inner| rounds(&inner, wrappings + 1)));
    own.chain(inner).fold(0, u64::saturating_add)
}
