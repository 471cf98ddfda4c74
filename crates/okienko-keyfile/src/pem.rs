//! PEM in any text encoding, bare Base64, and OpenSSL's traditional key encryption.

use base64::prelude::*;
use cbc::cipher::{BlockModeDecrypt, KeyIvInit, block_padding::Pkcs7};
use md5::{Digest, Md5};

use super::{Contents, Failure, Reading, read_binary};
use crate::text;

pub(super) fn read(bytes: &[u8], passwords: &[&str]) -> Reading {
    let mut all = Contents::default();
    for block in blocks(bytes) {
        let reading = match block.headers().get("DEK-Info") {
            Some(cipher) => {
                let attempt = |password: &&str| {
                    read_binary(&decrypt(cipher, block.contents(), password)?, &[]).ok()
                };
                passwords.iter().find_map(attempt).ok_or(Failure::Password)
            }
            None => read_binary(block.contents(), passwords),
        };
        match reading {
            Ok(contents) => {
                all.keys.extend(contents.keys);
                all.certificates.extend(contents.certificates);
            }
            // Such as the request that a certificate was pasted beneath.
            Err(Failure::Format) => {}
            Err(failure) => return Err(failure),
        }
    }
    if all.keys.is_empty() && all.certificates.is_empty() {
        Err(Failure::Format)
    } else {
        Ok(all)
    }
}

pub(super) fn objects(bytes: &[u8]) -> Vec<Vec<u8>> {
    blocks(bytes)
        .into_iter()
        .map(pem::Pem::into_contents)
        .collect()
}

fn blocks(bytes: &[u8]) -> Vec<pem::Pem> {
    let text = text::decode(bytes);
    if !text.contains("-----BEGIN") {
        let bare = BASE64_STANDARD.decode(text.split_whitespace().collect::<String>());
        return bare.into_iter().map(|der| pem::Pem::new("", der)).collect();
    }
    // Mail programs and editors indent lines, double them and change their endings.
    let lines = text
        .split(['\r', '\n'])
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let tidy: String = lines
        .map(|line| {
            format!(
                "{line}{}",
                if line.starts_with("DEK-Info") {
                    "\n\n"
                } else {
                    "\n"
                }
            )
        })
        .collect();
    pem::parse_many(tidy).unwrap_or_default()
}

/// `cipher` is a name and an IV, such as `AES-256-CBC,0011…`.
fn decrypt(cipher: &str, encrypted: &[u8], password: &str) -> Option<Vec<u8>> {
    let (name, iv) = cipher.split_once(',')?;
    let iv = hex::decode(iv.trim()).ok()?;
    // EVP_BytesToKey with MD5 and one round.
    let first = Md5::digest([password.as_bytes(), iv.get(..8)?].concat());
    let key = [
        first,
        Md5::digest([&first, password.as_bytes(), &iv[..8]].concat()),
    ]
    .concat();
    fn run<C: BlockModeDecrypt + KeyIvInit>(
        key: &[u8],
        iv: &[u8],
        encrypted: &[u8],
    ) -> Option<Vec<u8>> {
        C::new_from_slices(key, iv)
            .ok()?
            .decrypt_padded_vec::<Pkcs7>(encrypted)
            .ok()
    }
    match name.trim() {
        "AES-128-CBC" => run::<cbc::Decryptor<aes::Aes128>>(&key[..16], &iv, encrypted),
        "AES-192-CBC" => run::<cbc::Decryptor<aes::Aes192>>(&key[..24], &iv, encrypted),
        "AES-256-CBC" => run::<cbc::Decryptor<aes::Aes256>>(&key, &iv, encrypted),
        "DES-EDE3-CBC" => run::<cbc::Decryptor<des::TdesEde3>>(&key[..24], &iv, encrypted),
        _ => None,
    }
}
