//! PKCS#12 and JKS: one file with the key and its chain, under a password.

use okienko_keyfile::Error;

use crate::bench::{Bench, PLAIN, POLISH};

const RC2: &str = "-legacy -certpbe PBE-SHA1-RC2-40 -keypbe PBE-SHA1-3DES";
const TRIPLE_DES: &str = "-certpbe PBE-SHA1-3DES -keypbe PBE-SHA1-3DES -macalg sha1";
const AES: &str = "-certpbe AES-256-CBC -keypbe AES-256-CBC -macalg sha256";

const BOUNCY_CASTLE: &str = "PKCS12 -destprovidername BC \
    -providerclass org.bouncycastle.jce.provider.BouncyCastleProvider \
    -providerpath /usr/share/java/bcprov.jar";

#[track_caller]
fn assert_reads_openssls(name: &str, options: &str, password: &str) {
    let bench = Bench::new();
    bench.pkcs12(name, options, password);

    bench.assert_key_and_chain(&[name], password);
    if !password.is_empty() {
        bench.assert_needs_password(name);
    }
}

/// Returns the file that keytool made.
#[track_caller]
fn assert_reads_keytools(store_type: &str, password: &str) -> Vec<u8> {
    let bench = Bench::new();
    bench.pkcs12("source.p12", "-name klucz", "source");
    let command = format!(
        "-importkeystore -noprompt -srckeystore source.p12 -srcstorepass source -srcalias klucz \
         -destkeystore store -deststoretype {store_type}"
    );
    let passwords = ["-deststorepass", password, "-destkeypass", password];
    bench.run("keytool", &command, &passwords);

    let found = bench.assert_key_and_chain(&["store"], password);
    assert_eq!(found.keys[0].alias, "klucz");
    bench.assert_needs_password("store");

    bench.read("store")
}

#[track_caller]
fn assert_reads_bouncy_castles(password: &str) {
    let file = assert_reads_keytools(BOUNCY_CASTLE, password);
    assert_eq!(file[..2], [0x30, 0x80], "BER's indefinite length");
}

#[test]
fn reads_pkcs12_with_rc2() {
    assert_reads_openssls("a.p12", RC2, PLAIN);
}

#[test]
fn reads_a_pfx_with_triple_des() {
    assert_reads_openssls("a.pfx", TRIPLE_DES, PLAIN);
}

#[test]
fn reads_pkcs12_with_aes() {
    assert_reads_openssls("a.p12", AES, PLAIN);
}

#[test]
fn reads_pkcs12_with_rc2_and_a_polish_password() {
    assert_reads_openssls("a.p12", RC2, POLISH);
}

#[test]
fn reads_pkcs12_with_aes_and_a_polish_password() {
    assert_reads_openssls("a.p12", AES, POLISH);
}

#[test]
fn reads_pkcs12_with_rc2_and_an_empty_password() {
    assert_reads_openssls("a.p12", RC2, "");
}

#[test]
fn reads_pkcs12_with_aes_and_an_empty_password() {
    assert_reads_openssls("a.p12", AES, "");
}

#[test]
fn reads_pkcs12_under_a_misleading_extension() {
    assert_reads_openssls("a.pem", AES, PLAIN);
}

#[test]
fn reads_keytools_pkcs12() {
    assert_reads_keytools("PKCS12", PLAIN);
}

#[test]
fn reads_keytools_jks() {
    assert_reads_keytools("JKS", PLAIN);
}

#[test]
fn reads_jks_with_a_polish_password() {
    assert_reads_keytools("JKS", POLISH);
}

#[test]
fn reads_bouncy_castles_ber() {
    assert_reads_bouncy_castles(PLAIN);
}

#[test]
fn reads_bouncy_castles_ber_with_a_polish_password() {
    assert_reads_bouncy_castles(POLISH);
}

#[test]
fn a_password_pasted_with_spaces_still_opens_the_file() {
    let bench = Bench::new();
    bench.pkcs12("a.p12", AES, PLAIN);

    bench.assert_key_and_chain(&["a.p12"], &format!(" {PLAIN}\r\n"));
}

#[test]
fn the_empty_password_is_tried_though_another_was_given() {
    let bench = Bench::new();
    bench.pkcs12("a.p12", AES, "");

    bench.assert_key_and_chain(&["a.p12"], PLAIN);
}

#[test]
fn a_file_that_asks_for_too_many_rounds_is_refused() {
    let version = [0x02, 0x01, 0x03];
    let salt = [0x04, 0x01, 0xaa];
    let ten_million_and_one = [0x02, 0x04, 0x00, 0x98, 0x96, 0x81];
    let parameters = [&[0x30, 9][..], &salt, &ten_million_and_one].concat();
    let bench = Bench::new();
    bench.write("a.p12", [&[0x30, 14][..], &version, &parameters].concat());

    let file = "a.p12".into();
    assert_eq!(bench.refusal("a.p12", &[]), Error::TooManyRounds { file });
}
