//! The sandbox's RSA keys, which are generated, or kept in a folder between runs.

use std::{
    fs,
    io::{self, Error},
    path::Path,
    thread::{self, ScopedJoinHandle},
};

use rcgen::{KeyPair, PKCS_RSA_SHA512, RsaKeySize};

/// Every private key that the sandbox has.
pub(super) struct Keys {
    pub(super) root: KeyPair,
    pub(super) tls_authority: KeyPair,
    pub(super) wss_authority: KeyPair,
    pub(super) tls: KeyPair,
    pub(super) wss: KeyPair,
    pub(super) server: KeyPair,
}

impl Keys {
    /// Takes the keys that the folder has, and generates the rest side by side, as that is slow.
    pub(super) fn load_or_generate(folder: Option<&Path>) -> io::Result<Self> {
        thread::scope(|scope| {
            let root = scope.spawn(move || key(folder, "root"));
            let tls_authority = scope.spawn(move || key(folder, "tls-ca"));
            let wss_authority = scope.spawn(move || key(folder, "wss-ca"));
            let tls = scope.spawn(move || key(folder, "tls"));
            let wss = scope.spawn(move || key(folder, "wss"));
            let server = scope.spawn(move || key(folder, "server"));

            Ok(Self {
                root: wait_for(root)?,
                tls_authority: wait_for(tls_authority)?,
                wss_authority: wait_for(wss_authority)?,
                tls: wait_for(tls)?,
                wss: wait_for(wss)?,
                server: wait_for(server)?,
            })
        })
    }
}

fn wait_for(thread: ScopedJoinHandle<'_, io::Result<KeyPair>>) -> io::Result<KeyPair> {
    thread
        .join()
        .map_err(|_| Error::other("key generation failed"))?
}

fn key(folder: Option<&Path>, name: &str) -> io::Result<KeyPair> {
    let Some(folder) = folder else {
        return generate();
    };

    let path = folder.join(format!("{name}.key"));
    if let Ok(kept) = fs::read_to_string(&path) {
        return KeyPair::from_pem_and_sign_algo(&kept, &PKCS_RSA_SHA512).map_err(Error::other);
    }

    let key = generate()?;
    fs::create_dir_all(folder)?;
    fs::write(path, key.serialize_pem())?;
    Ok(key)
}

fn generate() -> io::Result<KeyPair> {
    KeyPair::generate_rsa_for(&PKCS_RSA_SHA512, RsaKeySize::_2048).map_err(Error::other)
}
