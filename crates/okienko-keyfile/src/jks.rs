//! Java's own key store. It is read here because the `jks` crate fails on Polish passwords.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use zeroize::Zeroizing;

use super::{Contents, Failure, Reading, ber::Value};

pub(super) const MAGIC: &[u8] = &[0xfe, 0xed, 0xfe, 0xed];
const SHA1_LENGTH: usize = 20;

pub(super) fn read(bytes: &[u8], passwords: &[&str]) -> Reading {
    let (body, checksum) = bytes
        .split_last_chunk::<SHA1_LENGTH>()
        .ok_or(Failure::Format)?;
    let mut contents = entries(body).ok_or(Failure::Format)?;
    let passwords: Vec<Vec<u8>> = passwords
        .iter()
        .map(|text| text.encode_utf16().flat_map(u16::to_be_bytes).collect())
        .collect();
    // The odd phrase is part of the format. A store of certificates alone is readable without it.
    let opens = |password: &Vec<u8>| sha1(&[password, b"Mighty Aphrodite", body]) == checksum;
    if !contents.keys.is_empty() && !passwords.iter().any(opens) {
        return Err(Failure::Password);
    }
    for (key, _) in &mut contents.keys {
        let protected = Value::parse(key)
            .and_then(|info| info.children.into_iter().nth(1))
            .ok_or(Failure::Format)?;
        *key = passwords
            .iter()
            .find_map(|password| unprotect(&protected.bytes, password))
            .ok_or(Failure::Password)?;
    }
    Ok(contents)
}

/// The certificates, and the keys still under their protection.
fn entries(mut input: &[u8]) -> Option<Contents> {
    let input = &mut input;
    input.split_off(..MAGIC.len())?;
    let (version, count) = (number(input, 4)?, number(input, 4)?);
    let mut contents = Contents::default();
    for _ in 0..count {
        let is_key = number(input, 4)? == 1;
        let alias = String::from_utf8_lossy(sized(input, 2)?).into_owned();
        let _created = input.split_off(..8)?;
        if is_key {
            contents
                .keys
                .push((sized(input, 4)?.to_vec().into(), alias));
        }
        for _ in 0..if is_key { number(input, 4)? } else { 1 } {
            if version == 2 {
                let _kind = sized(input, 2)?;
            }
            contents.certificates.push(sized(input, 4)?.to_vec());
        }
    }
    Some(contents)
}

/// A salt, the key under a stream of chained SHA-1s, then a check value.
fn unprotect(protected: &[u8], password: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
    let (salt, rest) = protected.split_first_chunk::<SHA1_LENGTH>()?;
    let (hidden, check) = rest.split_last_chunk::<SHA1_LENGTH>()?;
    let stream = std::iter::successors(Some(salt.to_vec()), |last| Some(sha1(&[password, last])))
        .skip(1)
        .flatten();
    let key = Zeroizing::new(
        hidden
            .iter()
            .zip(stream)
            .map(|(byte, mask)| byte ^ mask)
            .collect::<Vec<u8>>(),
    );
    (sha1(&[password, &key]) == check).then_some(key)
}

fn number(input: &mut &[u8], width: usize) -> Option<usize> {
    Some(
        input
            .split_off(..width)?
            .iter()
            .fold(0, |sum, &digit| sum << 8 | usize::from(digit)),
    )
}

fn sized<'a>(input: &mut &'a [u8], width: usize) -> Option<&'a [u8]> {
    let length = number(input, width)?;
    input.split_off(..length)
}

fn sha1(parts: &[&[u8]]) -> Vec<u8> {
    digest(&SHA1_FOR_LEGACY_USE_ONLY, &parts.concat())
        .as_ref()
        .to_vec()
}
