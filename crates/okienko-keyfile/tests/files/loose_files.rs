//! Keys and certificates in PEM and DER.

use okienko_keyfile::{Error, LIMIT_MIB, rsa_public_key};

use crate::bench::{Bench, PLAIN, POLISH};

/// Has OpenSSL rewrite the key as `a.key`, and reads that beside the certificate.
#[track_caller]
fn assert_reads_key(command: &str, password: &str) -> Bench {
    let bench = Bench::new();
    bench.openssl_with_password(&format!("{command} -in key.pem -out a.key"), password);

    bench.assert_key_and_leaf(&["leaf.pem", "a.key"], password);
    bench
}

#[track_caller]
fn assert_reads_encrypted_key(command: &str, password: &str) {
    assert_reads_key(command, password).assert_needs_password("a.key");
}

#[track_caller]
fn assert_reads_p7b(form: &str) {
    let bench = Bench::new();
    bench.openssl(&format!(
        "crl2pkcs7 -nocrl -certfile chain.pem -outform {form} -out a.p7b"
    ));

    bench.assert_key_and_chain(&["a.p7b", "key.pem"], PLAIN);
}

/// Reads the chain and the key after `save` has rewritten the text of each.
#[track_caller]
fn assert_reads_when_saved(save: impl Fn(&str) -> Vec<u8>) {
    let bench = Bench::new();
    bench.write("chain.txt", save(&bench.read_text("chain.pem")));
    bench.write("key.txt", save(&bench.read_text("key.pem")));

    bench.assert_key_and_chain(&["chain.txt", "key.txt"], PLAIN);
}

fn as_in_notepad(text: &str) -> String {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
}

#[test]
fn reads_a_pkcs8_key() {
    Bench::new().assert_key_and_leaf(&["leaf.pem", "key.pem"], PLAIN);
}

#[test]
fn reads_a_pkcs1_key() {
    assert_reads_key("rsa -traditional", PLAIN);
}

#[test]
fn reads_a_pkcs1_key_in_der() {
    assert_reads_key("rsa -traditional -outform DER", PLAIN);
}

#[test]
fn reads_a_pkcs1_key_under_aes() {
    assert_reads_encrypted_key("rsa -traditional -aes256", POLISH);
}

#[test]
fn reads_a_pkcs1_key_under_aes_with_shorter_keys() {
    assert_reads_encrypted_key("rsa -traditional -aes128", PLAIN);
    assert_reads_encrypted_key("rsa -traditional -aes192", PLAIN);
}

#[test]
fn reads_a_pkcs1_key_under_triple_des() {
    assert_reads_encrypted_key("rsa -traditional -des3", PLAIN);
}

#[test]
fn reads_a_pkcs8_key_under_aes() {
    assert_reads_encrypted_key("pkcs8 -topk8 -v2 aes-256-cbc", POLISH);
}

#[test]
fn reads_a_pkcs8_key_under_triple_des() {
    assert_reads_encrypted_key("pkcs8 -topk8 -v2 des3", PLAIN);
}

#[test]
fn reads_a_pkcs8_key_under_pkcs12s_triple_des() {
    assert_reads_encrypted_key("pkcs8 -topk8 -v1 PBE-SHA1-3DES", PLAIN);
}

#[test]
fn reads_an_encrypted_pkcs8_key_in_der() {
    assert_reads_encrypted_key("pkcs8 -topk8 -outform DER", PLAIN);
}

#[test]
fn reads_a_der_certificate_with_a_der_key() {
    Bench::new().assert_key_and_leaf(&["leaf.der", "key.der"], PLAIN);
}

#[test]
fn reads_one_pem_file_with_bag_attributes_the_chain_and_the_key() {
    let bench = Bench::new();
    bench.pkcs12("a.p12", "", PLAIN);
    bench.openssl(&format!(
        "pkcs12 -in a.p12 -nodes -passin pass:{PLAIN} -out a.pem"
    ));

    bench.assert_key_and_chain(&["a.pem"], PLAIN);
}

#[test]
fn reads_a_p7b_chain_in_pem() {
    assert_reads_p7b("PEM");
}

#[test]
fn reads_a_p7b_chain_in_der() {
    assert_reads_p7b("DER");
}

#[test]
fn reads_pem_with_a_bom_and_crlf() {
    assert_reads_when_saved(|text| as_in_notepad(text).into_bytes());
}

#[test]
fn reads_pem_in_utf16() {
    assert_reads_when_saved(|text| {
        let text = as_in_notepad(text);
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    });
}

#[test]
fn reads_pem_that_a_mail_program_indented_and_spaced_out() {
    assert_reads_when_saved(|text| text.replace('\n', "\n\n    ").into_bytes());
}

#[test]
fn reads_base64_without_its_begin_and_end_lines() {
    let bench = Bench::new();
    bench.openssl("base64 -in leaf.der -out leaf.txt");

    bench.assert_key_and_leaf(&["leaf.txt", "key.pem"], PLAIN);
}

#[test]
fn a_request_above_the_certificate_is_passed_over() {
    let bench = Bench::new();
    bench.openssl("req -new -subj /CN=Testowa -key key.pem -out request.pem");
    let both = bench.read_text("request.pem") + &bench.read_text("leaf.pem");
    bench.write("both.pem", both);

    bench.assert_key_and_leaf(&["both.pem", "key.pem"], PLAIN);
}

#[test]
fn a_certificate_given_twice_is_kept_once_under_its_first_file() {
    let bench = Bench::new();

    let found = bench.assert_key_and_chain(&["leaf.pem", "chain.pem", "key.pem"], PLAIN);

    assert_eq!(found.certificates[0].file, "leaf.pem");
    assert_eq!(found.certificates[1].file, "chain.pem");
}

#[test]
fn a_key_does_not_fit_another_keys_certificate() {
    let bench = Bench::new();

    let found = bench.open(&["key.pem"], &[]).unwrap();

    assert!(!found.keys[0].fits(&bench.read("issuer.der")));
    assert!(!found.keys[0].fits(b"no certificate"));
}

#[test]
fn elliptic_and_short_keys_are_refused_as_unusable() {
    let bench = Bench::new();
    bench.openssl("ecparam -genkey -noout -name prime256v1 -out elliptic.pem");
    bench.openssl("genrsa -out short.pem 1024");

    for name in ["elliptic.pem", "short.pem"] {
        let error = bench.refusal(name, &[]);
        assert!(
            matches!(error, Error::UnusableKey { .. }),
            "{name}: {error}"
        );
    }
}

#[test]
fn a_web_page_is_refused_for_its_format() {
    let bench = Bench::new();
    bench.write("a.p12", "<html>Zaloguj się</html>");

    let file = "a.p12".into();
    assert_eq!(bench.refusal("a.p12", &[PLAIN]), Error::Format { file });
}

#[test]
fn a_file_is_read_up_to_the_limit_and_refused_past_it() {
    let bench = Bench::new();
    let mut padded = bench.read("leaf.der");
    padded.resize((LIMIT_MIB << 20) as usize, 0);

    bench.write("a.cer", &padded);
    bench.assert_key_and_leaf(&["a.cer", "key.pem"], PLAIN);

    padded.push(0);
    bench.write("a.cer", &padded);
    let file = "a.cer".into();
    assert_eq!(bench.refusal("a.cer", &[]), Error::TooLarge { file });
}

#[test]
fn an_rsa_public_key_is_found_alone_or_in_a_certificate() {
    let bench = Bench::new();
    bench.openssl("pkey -in key.pem -pubout -out public.pem");
    bench.openssl("pkey -in key.pem -pubout -outform DER -out public.der");

    for name in ["public.pem", "public.der", "chain.pem", "leaf.der"] {
        let found = rsa_public_key(&bench.read(name));
        assert_eq!(found, Some(bench.read("public.der")), "{name}");
    }
}

#[test]
fn a_private_or_elliptic_key_is_no_rsa_public_key() {
    let bench = Bench::new();
    bench.openssl("ecparam -genkey -noout -name prime256v1 -out elliptic.pem");
    bench.openssl("pkey -in elliptic.pem -pubout -out public.pem");

    assert_eq!(rsa_public_key(&bench.read("key.pem")), None);
    assert_eq!(rsa_public_key(&bench.read("public.pem")), None);
}
