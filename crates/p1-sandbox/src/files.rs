//! What a clinic would get from CeZ, and a set-up file that points at the sandbox.

use std::{fs, io, path::Path};

use p12_keystore::{
    Certificate, EncryptionAlgorithm, KeyStore, KeyStoreEntry, MacAlgorithm, PrivateKey,
    PrivateKeyChain,
};
use pem::{EncodeConfig, LineEnding, Pem};

use crate::{CLINIC, Identity, PROFILE_DESCRIPTION, STAFF, Sandbox, StaffMember};

const PKCS12_ITERATIONS: u32 = 2048;

impl Sandbox {
    /// Writes `setup.toml`, `tls.p12`, `wss.p12`, `ca.pem`, `qr-key.pem`, `epp-sample.yaml`, and
    /// each chain as PEM.
    pub fn write_files(&self, folder: &Path, password: &str) -> io::Result<()> {
        fs::create_dir_all(folder)?;

        let tls = pkcs12(self.tls(), "uwierzytelnienie systemu", password);
        fs::write(folder.join("tls.p12"), tls.map_err(io::Error::other)?)?;
        let wss = pkcs12(self.wss(), "uwierzytelnienie danych", password);
        fs::write(folder.join("wss.p12"), wss.map_err(io::Error::other)?)?;

        let root = as_pem("CERTIFICATE", &[self.root_certificate().to_vec()]);
        fs::write(folder.join("ca.pem"), root)?;
        let proof_key = as_pem("PUBLIC KEY", &[self.proof_public_key()]);
        fs::write(folder.join("qr-key.pem"), proof_key)?;

        write_chain(&folder.join("tls-chain.pem"), self.tls())?;
        write_chain(&folder.join("wss-chain.pem"), self.wss())?;
        write_chain(&folder.join("server-chain.pem"), &self.state.pki.server)?;

        fs::write(folder.join("epp-sample.yaml"), PROFILE_DESCRIPTION)?;
        fs::write(folder.join("setup.toml"), self.setup_file())
    }

    fn setup_file(&self) -> String {
        let mut file = format!(
            r#"[clinic]
name = {name:?}
id = {id:?}
workplace = {workplace:?}
oid_node = {oid_node:?}
specialty = "1008"
medical_field = "05"

[environment]
kind = "custom"
base_url = {url:?}
epp_url = {url:?}
audit_address = {audit_address:?}
trust = ["ca.pem"]

[certificates]
tls = ["tls.p12"]
wss = ["wss.p12"]
password_env = "P1_CERT_PASSWORD"
"#,
            name = CLINIC.name,
            id = CLINIC.id,
            workplace = CLINIC.workplace,
            oid_node = CLINIC.oid_node,
            url = self.url(),
            audit_address = self.audit_address(),
        );

        for member in STAFF {
            file += &staff_table(member);
        }
        file
    }
}

/// DER objects as PEM blocks of one label.
pub(crate) fn as_pem(label: &str, objects: &[Vec<u8>]) -> String {
    let config = EncodeConfig::new().set_line_ending(LineEnding::LF);
    objects
        .iter()
        .map(|der| pem::encode_config(&Pem::new(label, &der[..]), config))
        .collect()
}

fn write_chain(path: &Path, identity: &Identity) -> io::Result<()> {
    fs::write(path, as_pem("CERTIFICATE", &identity.chain))
}

fn staff_table(member: &StaffMember) -> String {
    let StaffMember {
        login,
        given_name,
        family_name,
        role,
        id,
        admin,
    } = member;

    format!(
        r#"
[[staff]]
login = {login:?}
given_name = {given_name:?}
family_name = {family_name:?}
role = {role:?}
id = {id:?}
admin = {admin}
password_env = "STAFF_PASSWORD"
"#
    )
}

/// A PKCS#12 file with legacy encryption, like those in CeZ's integration kit.
fn pkcs12(identity: &Identity, alias: &str, password: &str) -> p12_keystore::Result<Vec<u8>> {
    let mut chain = Vec::new();
    for der in &identity.chain {
        chain.push(Certificate::from_der(der)?);
    }
    let entry = PrivateKeyChain::new(alias, PrivateKey::from_der(&identity.key)?, chain);

    let mut store = KeyStore::new();
    store.add_entry(
        &format!("{} - {alias}", CLINIC.name),
        KeyStoreEntry::PrivateKeyChain(entry),
    );

    store
        .writer(password)
        .encryption_algorithm(EncryptionAlgorithm::PbeWithShaAnd3KeyTripleDesCbc)
        .encryption_iterations(PKCS12_ITERATIONS)
        .mac_algorithm(MacAlgorithm::HmacSha1)
        .mac_iterations(PKCS12_ITERATIONS)
        .write()
}
