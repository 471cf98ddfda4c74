//! Java's own key store. It is read here because the `jks` crate fails on Polish passwords.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use zeroize::Zeroizing;

use crate::{
    ber::{Value, read_number},
    contents::{Contents, StoredKey},
    error::Failure,
};

pub(crate) const MAGIC: &[u8] = &[0xfe, 0xed, 0xfe, 0xed];

const SHA1_LENGTH: usize = 20;
const TIMESTAMP_LENGTH: usize = 8;
const PRIVATE_KEY_ENTRY: usize = 1;
/// The format puts this phrase between the password and the bytes under its checksum.
const CHECKSUM_PHRASE: &[u8] = b"Mighty Aphrodite";

pub(crate) fn read(bytes: &[u8], passwords: &[&str]) -> Result<Contents, Failure> {
    let (body, checksum) = bytes
        .split_last_chunk::<SHA1_LENGTH>()
        .ok_or(Failure::Format)?;
    let mut contents = read_entries(body).ok_or(Failure::Format)?;

    // A store of certificates alone is readable without its password.
    if contents.keys.is_empty() {
        return Ok(contents);
    }

    let passwords: Vec<Vec<u8>> = passwords.iter().map(|text| utf16(text)).collect();
    let opens_store = |password: &Vec<u8>| sha1(&[password, CHECKSUM_PHRASE, body]) == checksum;
    if !passwords.iter().any(opens_store) {
        return Err(Failure::Password);
    }

    // Each key may have a password of its own.
    for key in &mut contents.keys {
        let key_info = Value::parse(&key.der).ok_or(Failure::Format)?;
        let protected = key_info.children.get(1).ok_or(Failure::Format)?;

        key.der = passwords
            .iter()
            .find_map(|password| unprotect(&protected.bytes, password))
            .ok_or(Failure::Password)?;
    }

    Ok(contents)
}

/// Reads the certificates, and the keys still under their protection.
fn read_entries(mut body: &[u8]) -> Option<Contents> {
    let input = &mut body;
    let _magic = input.split_off(..MAGIC.len())?;
    let version = read_number(input, 4)?;
    let entry_count = read_number(input, 4)?;

    let mut contents = Contents::default();
    for _ in 0..entry_count {
        let entry_kind = read_number(input, 4)?;
        let alias = read_with_length(input, 2)?;
        let _created = input.split_off(..TIMESTAMP_LENGTH)?;

        if entry_kind != PRIVATE_KEY_ENTRY {
            contents
                .certificates
                .push(read_certificate(input, version)?);
            continue;
        }

        contents.keys.push(StoredKey {
            der: Zeroizing::new(read_with_length(input, 4)?.to_vec()),
            alias: String::from_utf8_lossy(alias).into_owned(),
        });

        let chain_length = read_number(input, 4)?;
        for _ in 0..chain_length {
            contents
                .certificates
                .push(read_certificate(input, version)?);
        }
    }

    Some(contents)
}

fn read_certificate(input: &mut &[u8], version: usize) -> Option<Vec<u8>> {
    if version == 2 {
        let _certificate_type = read_with_length(input, 2)?;
    }
    Some(read_with_length(input, 4)?.to_vec())
}

/// Reads a length of `width` bytes, and then as many bytes as it says.
fn read_with_length<'a>(input: &mut &'a [u8], width: usize) -> Option<&'a [u8]> {
    let length = read_number(input, width)?;
    input.split_off(..length)
}

/// Decrypts a key: a salt, the key under a stream of chained SHA-1s, then a check value.
fn unprotect(protected: &[u8], password: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
    let (salt, rest) = protected.split_first_chunk::<SHA1_LENGTH>()?;
    let (encrypted, check_value) = rest.split_last_chunk::<SHA1_LENGTH>()?;

    let mut key = Zeroizing::new(encrypted.to_vec());
    let mut mask = salt.to_vec();
    for block in key.chunks_mut(SHA1_LENGTH) {
        mask = sha1(&[password, &mask]);
        for (byte, mask_byte) in block.iter_mut().zip(&mask) {
            *byte ^= mask_byte;
        }
    }

    if sha1(&[password, &key]) != check_value {
        return None;
    }
    Some(key)
}

/// A password as Java holds it.
fn utf16(password: &str) -> Vec<u8> {
    password.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

fn sha1(parts: &[&[u8]]) -> Vec<u8> {
    let hash = digest(&SHA1_FOR_LEGACY_USE_ONLY, &parts.concat());
    hash.as_ref().to_vec()
}
