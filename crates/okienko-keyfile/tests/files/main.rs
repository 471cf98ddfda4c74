//! Files as clinics hold them, made while the tests run by OpenSSL, keytool, BouncyCastle and zip.

// Only on Linux does `scripts/prepare` install those makers.
#![cfg(target_os = "linux")]

mod bench;
mod key_stores;
mod loose_files;
mod zips;
