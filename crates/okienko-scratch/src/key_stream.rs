//! AES-256 in counter mode, starting at any byte.

use std::io;

use aws_lc_rs::{
    cipher::{AES_256, AES_256_KEY_LEN, EncryptingKey, EncryptionContext, UnboundCipherKey},
    error::Unspecified,
    rand,
};
use zeroize::Zeroizing;

const BLOCK_LENGTH: usize = 16;

/// The key stream of one file. No other file has its key, so the counter can start at zero.
pub(crate) struct KeyStream {
    key: EncryptingKey,
}

impl KeyStream {
    pub(crate) fn random() -> io::Result<Self> {
        let mut secret = Zeroizing::new([0; AES_256_KEY_LEN]);
        rand::fill(secret.as_mut_slice()).map_err(cipher_failed)?;

        let key = UnboundCipherKey::new(&AES_256, secret.as_slice()).map_err(cipher_failed)?;
        let key = EncryptingKey::ctr(key).map_err(cipher_failed)?;
        Ok(Self { key })
    }

    /// Encrypts or decrypts, which is one operation, the bytes that lie at `offset` in the file.
    pub(crate) fn apply(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        let block_number = offset / BLOCK_LENGTH as u64;
        let offset_in_block = (offset % BLOCK_LENGTH as u64) as usize;
        if offset_in_block == 0 {
            return self.apply_from_block(block_number, bytes);
        }

        // The library starts only at a block's edge, so the first bytes are set in a whole block.
        let head_length = bytes.len().min(BLOCK_LENGTH - offset_in_block);
        let (head, rest) = bytes.split_at_mut(head_length);
        let place = offset_in_block..offset_in_block + head_length;
        let mut block = [0; BLOCK_LENGTH];
        block[place.clone()].copy_from_slice(head);
        self.apply_from_block(block_number, &mut block)?;
        head.copy_from_slice(&block[place]);

        self.apply_from_block(block_number + 1, rest)
    }

    fn apply_from_block(&self, block_number: u64, bytes: &mut [u8]) -> io::Result<()> {
        let counter = u128::from(block_number).to_be_bytes();
        self.key
            .less_safe_encrypt(bytes, EncryptionContext::Iv128(counter.into()))
            .map_err(cipher_failed)?;
        Ok(())
    }
}

fn cipher_failed(_: Unspecified) -> io::Error {
    io::Error::other("the cipher of a scratch file failed")
}
