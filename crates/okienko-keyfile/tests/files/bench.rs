//! A folder in which the outside makers turn one key and its chain into files.

use std::{fs, process::Command, sync::LazyLock};

use okienko_keyfile::{Error, KeyFiles};
use tempfile::TempDir;

pub(crate) const PLAIN: &str = "Haslo-123";
pub(crate) const POLISH: &str = "Zażółć gęślą jaźń";

/// The files that every bench starts with. Each `.der` is what its `.pem` must be read as.
const STARTING_FILES: [&str; 7] = [
    "key.pem",
    "leaf.pem",
    "chain.pem",
    "key.der",
    "leaf.der",
    "issuer.der",
    "root.der",
];

/// The content of [`STARTING_FILES`], made once because keys are slow to generate.
static STARTING_CONTENT: LazyLock<[Vec<u8>; 7]> = LazyLock::new(|| {
    let bench = Bench::empty();
    // BouncyCastle keeps one certificate for each public key, so the authorities share none.
    bench.openssl("genrsa -out root.key 2048");
    bench.openssl("genrsa -out issuer.key 2048");
    bench.openssl("genrsa -out key.pem 2048");
    bench.openssl("pkcs8 -topk8 -nocrypt -in key.pem -outform DER -out key.der");

    bench.openssl("req -x509 -subj /CN=Root -key root.key -out root.pem");
    bench.openssl(
        "req -x509 -subj /CN=Issuer -key issuer.key -out issuer.pem \
         -CA root.pem -CAkey root.key",
    );
    bench.openssl(
        "req -x509 -subj /CN=Testowa -key key.pem -out leaf.pem \
         -CA issuer.pem -CAkey issuer.key",
    );

    let mut chain = Vec::new();
    for name in ["leaf", "issuer", "root"] {
        bench.openssl(&format!("x509 -in {name}.pem -outform DER -out {name}.der"));
        chain.extend(bench.read(&format!("{name}.pem")));
    }
    bench.write("chain.pem", chain);

    STARTING_FILES.map(|name| bench.read(name))
});

/// A temporary folder that starts with [`STARTING_FILES`].
pub(crate) struct Bench {
    folder: TempDir,
}

impl Bench {
    pub(crate) fn new() -> Self {
        let bench = Self::empty();
        for (name, content) in STARTING_FILES.iter().zip(STARTING_CONTENT.iter()) {
            bench.write(name, content);
        }
        bench
    }

    fn empty() -> Self {
        Self {
            folder: TempDir::new().expect("a temporary folder"),
        }
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.folder.path().join(name)).expect("a file of the bench")
    }

    pub(crate) fn read_text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).expect("a text file")
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), content).expect("room for a file");
    }

    /// Runs a program that has to succeed. `command` is split at spaces, and `more` is not.
    pub(crate) fn run(&self, program: &str, command: &str, more: &[&str]) {
        let output = Command::new(program)
            .args(command.split_whitespace())
            .args(more)
            .current_dir(self.folder.path())
            // Java reads a Polish password by the locale.
            .env("LC_ALL", "C.UTF-8")
            .output()
            .unwrap_or_else(|error| panic!("{program} did not start: {error}"));

        assert!(
            output.status.success(),
            "{program} {command} failed:\n{}{}",
            String::from_utf8_lossy(&output.stdout),
            String::from_utf8_lossy(&output.stderr),
        );
    }

    pub(crate) fn openssl(&self, command: &str) {
        self.run("openssl", command, &[]);
    }

    pub(crate) fn openssl_with_password(&self, command: &str, password: &str) {
        let password = format!("pass:{password}");
        self.run("openssl", command, &["-passout", &password]);
    }

    /// Has OpenSSL put the key and its chain in a PKCS#12 file.
    pub(crate) fn pkcs12(&self, out: &str, options: &str, password: &str) {
        let command = format!("pkcs12 -export -inkey key.pem -in chain.pem -out {out} {options}");
        self.openssl_with_password(&command, password);
    }

    /// Gives files of the bench to the reader under test.
    pub(crate) fn open(&self, names: &[&str], passwords: &[&str]) -> Result<KeyFiles, Error> {
        let passwords: Vec<String> = passwords.iter().map(|&text| text.to_owned()).collect();

        let mut found = KeyFiles::default();
        for name in names {
            found.add_file(name, &self.read(name), &passwords)?;
        }
        Ok(found)
    }

    /// The error for a file that has to be refused.
    #[track_caller]
    pub(crate) fn refusal(&self, name: &str, passwords: &[&str]) -> Error {
        let Err(error) = self.open(&[name], passwords) else {
            panic!("{name} was accepted");
        };
        error
    }

    #[track_caller]
    pub(crate) fn assert_needs_password(&self, name: &str) {
        let expected = Error::Password { file: name.into() };
        assert_eq!(self.refusal(name, &["another"]), expected);
    }

    /// Asserts that the files give the key, its certificate and both authorities, byte for byte.
    #[track_caller]
    pub(crate) fn assert_key_and_chain(&self, names: &[&str], password: &str) -> KeyFiles {
        self.assert_key_and(&["leaf.der", "issuer.der", "root.der"], names, password)
    }

    /// Asserts that the files give the key and its certificate, byte for byte.
    #[track_caller]
    pub(crate) fn assert_key_and_leaf(&self, names: &[&str], password: &str) -> KeyFiles {
        self.assert_key_and(&["leaf.der"], names, password)
    }

    #[track_caller]
    fn assert_key_and(&self, certificates: &[&str], names: &[&str], password: &str) -> KeyFiles {
        let found = self.open(names, &[password]).expect("readable files");

        assert_eq!(found.keys.len(), 1);
        assert_eq!(*found.keys[0].pkcs8, self.read("key.der"));
        assert!(found.keys[0].fits(&self.read("leaf.der")));

        assert_eq!(found.certificates.len(), certificates.len());
        for name in certificates {
            let der = self.read(name);
            let is_found = found.certificates.iter().any(|other| other.der == der);
            assert!(is_found, "{name} is missing");
        }

        found
    }
}
