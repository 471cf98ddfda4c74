//! What a clinic would get from CeZ, and a set-up file that points at the sandbox.

use std::{fs, io, path::Path};

use p12_keystore::{
    Certificate, EncryptionAlgorithm, KeyStore, KeyStoreEntry, MacAlgorithm, PrivateKey,
    PrivateKeyChain,
};

use crate::{CLINIC, Identity, STAFF, Sandbox};

impl Sandbox {
    /// Writes `setup.toml`, `tls.p12`, `wss.p12`, `ca.pem`, `qr-key.pem`, `epp-sample.yaml`, and each chain as PEM.
    pub fn write_files(&self, folder: &Path, password: &str) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        let write = |name: &str, content: &[u8]| fs::write(folder.join(name), content);
        write(
            "tls.p12",
            &pkcs12(self.tls(), "uwierzytelnienie systemu", password).map_err(io::Error::other)?,
        )?;
        write(
            "wss.p12",
            &pkcs12(self.wss(), "uwierzytelnienie danych", password).map_err(io::Error::other)?,
        )?;
        write(
            "ca.pem",
            as_pem("CERTIFICATE", &[self.root_certificate().to_vec()]).as_bytes(),
        )?;
        write(
            "qr-key.pem",
            as_pem("PUBLIC KEY", &[self.proof_public_key()]).as_bytes(),
        )?;
        for (name, identity) in [
            ("tls", self.tls()),
            ("wss", self.wss()),
            ("server", &self.state.pki.server),
        ] {
            write(
                &format!("{name}-chain.pem"),
                as_pem("CERTIFICATE", &identity.chain).as_bytes(),
            )?;
        }
        write("epp-sample.yaml", crate::PROFILE_DESCRIPTION.as_bytes())?;
        write("setup.toml", self.setup_file().as_bytes())
    }

    fn setup_file(&self) -> String {
        let (url, audit) = (self.url(), self.audit_address());
        let mut file = format!(
            "[clinic]\nname = {:?}\nid = {:?}\nworkplace = {:?}\noid_node = {:?}\n\
             specialty = \"1008\"\nmedical_field = \"05\"\n\n\
             [environment]\nkind = \"custom\"\nbase_url = {url:?}\nepp_url = {url:?}\n\
             audit_address = {audit:?}\ntrust = [\"ca.pem\"]\n\n\
             [certificates]\ntls = [\"tls.p12\"]\nwss = [\"wss.p12\"]\npassword_env = \"P1_CERT_PASSWORD\"\n",
            CLINIC.name, CLINIC.id, CLINIC.workplace, CLINIC.oid_node
        );
        for member in STAFF {
            file += &format!(
                "\n[[staff]]\nlogin = {:?}\ngiven_name = {:?}\nfamily_name = {:?}\nrole = {:?}\nid = {:?}\n\
                 admin = {}\npassword_env = \"STAFF_PASSWORD\"\n",
                member.login,
                member.given_name,
                member.family_name,
                member.role,
                member.id,
                member.admin
            );
        }
        file
    }
}

pub(crate) fn as_pem(label: &str, items: &[Vec<u8>]) -> String {
    let config = pem::EncodeConfig::new().set_line_ending(pem::LineEnding::LF);
    items
        .iter()
        .map(|der| pem::encode_config(&pem::Pem::new(label, &der[..]), config))
        .collect()
}

/// With legacy encryption, like CeZ's integration kit.
fn pkcs12(identity: &Identity, alias: &str, password: &str) -> p12_keystore::Result<Vec<u8>> {
    let chain: p12_keystore::Result<Vec<_>> = identity
        .chain
        .iter()
        .map(|der| Certificate::from_der(der))
        .collect();
    let entry = PrivateKeyChain::new(alias, PrivateKey::from_der(&identity.key)?, chain?);
    let mut store = KeyStore::new();
    store.add_entry(
        &format!("{} - {alias}", CLINIC.name),
        KeyStoreEntry::PrivateKeyChain(entry),
    );
    store
        .writer(password)
        .encryption_algorithm(EncryptionAlgorithm::PbeWithShaAnd3KeyTripleDesCbc)
        .encryption_iterations(2048)
        .mac_algorithm(MacAlgorithm::HmacSha1)
        .mac_iterations(2048)
        .write()
}
