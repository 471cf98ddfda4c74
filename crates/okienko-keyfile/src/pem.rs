//! PEM in any text encoding, bare Base64, and OpenSSL's traditional key encryption.

use aes::{Aes128, Aes192, Aes256};
use base64::prelude::*;
use cbc::{
    Decryptor,
    cipher::{BlockModeDecrypt, KeyIvInit, block_padding::Pkcs7},
};
use des::TdesEde3;
use md5::{Digest, Md5};
use pem::Pem;

use crate::{
    contents::{Contents, read_asn1},
    error::Failure,
};

/// The header of an encrypted block. It holds a cipher and an IV, such as `AES-256-CBC,0011…`.
const CIPHER_HEADER: &str = "DEK-Info";
/// How much of the IV is also the salt.
const SALT_LENGTH: usize = 8;

pub(crate) fn read(bytes: &[u8], passwords: &[&str]) -> Result<Contents, Failure> {
    let mut all = Contents::default();

    for block in blocks(bytes) {
        match read_block(&block, passwords) {
            Ok(contents) => {
                all.keys.extend(contents.keys);
                all.certificates.extend(contents.certificates);
            }
            // Such as the request that a certificate was pasted beneath.
            Err(Failure::Format) => {}
            Err(failure) => return Err(failure),
        }
    }

    if all.is_empty() {
        return Err(Failure::Format);
    }
    Ok(all)
}

/// The bytes of every block, whatever its label.
pub(crate) fn objects(bytes: &[u8]) -> Vec<Vec<u8>> {
    blocks(bytes).into_iter().map(Pem::into_contents).collect()
}

fn blocks(bytes: &[u8]) -> Vec<Pem> {
    let text = okienko_text::decode(bytes);
    if text.contains("-----BEGIN") {
        return pem::parse_many(tidy(&text)).unwrap_or_default();
    }

    let bare_base64: String = text.split_whitespace().collect();
    match BASE64_STANDARD.decode(bare_base64) {
        Ok(der) => vec![Pem::new("", der)],
        Err(_) => Vec::new(),
    }
}

/// Undoes what mail programs and editors do: they indent lines, double them and change their
/// endings.
fn tidy(text: &str) -> String {
    let mut tidied = String::new();

    for line in text.split(['\r', '\n']).map(str::trim) {
        if line.is_empty() {
            continue;
        }
        tidied.push_str(line);
        tidied.push('\n');

        // The one empty line that matters is the one that ends the headers.
        if line.starts_with(CIPHER_HEADER) {
            tidied.push('\n');
        }
    }

    tidied
}

fn read_block(block: &Pem, passwords: &[&str]) -> Result<Contents, Failure> {
    let Some(cipher_header) = block.headers().get(CIPHER_HEADER) else {
        return read_asn1(block.contents(), passwords);
    };

    // There is no check value: a password is right if what it decrypts can be read.
    for password in passwords {
        if let Some(der) = decrypt(cipher_header, block.contents(), password)
            && let Ok(contents) = read_asn1(&der, &[])
        {
            return Ok(contents);
        }
    }
    Err(Failure::Password)
}

fn decrypt(cipher_header: &str, encrypted: &[u8], password: &str) -> Option<Vec<u8>> {
    let (cipher, iv) = cipher_header.split_once(',')?;
    let iv = hex::decode(iv.trim()).ok()?;
    let key = derive_key(password.as_bytes(), iv.get(..SALT_LENGTH)?);

    match cipher.trim() {
        "AES-128-CBC" => decrypt_with::<Decryptor<Aes128>>(&key[..16], &iv, encrypted),
        "AES-192-CBC" => decrypt_with::<Decryptor<Aes192>>(&key[..24], &iv, encrypted),
        "AES-256-CBC" => decrypt_with::<Decryptor<Aes256>>(&key, &iv, encrypted),
        "DES-EDE3-CBC" => decrypt_with::<Decryptor<TdesEde3>>(&key[..24], &iv, encrypted),
        _ => None,
    }
}

/// Derives 32 bytes as OpenSSL's `EVP_BytesToKey` does with MD5 and one round.
fn derive_key(password: &[u8], salt: &[u8]) -> Vec<u8> {
    let first = Md5::digest([password, salt].concat());
    let second = Md5::digest([&first, password, salt].concat());
    [first, second].concat()
}

fn decrypt_with<Cipher: BlockModeDecrypt + KeyIvInit>(
    key: &[u8],
    iv: &[u8],
    encrypted: &[u8],
) -> Option<Vec<u8>> {
    let cipher = Cipher::new_from_slices(key, iv).ok()?;
    cipher.decrypt_padded_vec::<Pkcs7>(encrypted).ok()
}
