//! ZIPs of the other forms.

use okienko_keyfile::{Error, LIMIT_MIB, MOST_FILES_IN_A_ZIP};

use crate::bench::{Bench, PLAIN};

/// Packs files of the bench into `a.zip`, or adds them to it.
fn zip(bench: &Bench, arguments: &str) {
    bench.run("zip", &format!("-q a.zip {arguments}"), &[]);
}

fn write_oversized_manual(bench: &Bench) {
    bench.write("manual.pdf", vec![0; (LIMIT_MIB << 20) as usize + 1]);
}

#[test]
fn reads_a_zip_of_pem_files() {
    let bench = Bench::new();
    zip(&bench, "chain.pem key.pem");

    let found = bench.assert_key_and_chain(&["a.zip"], PLAIN);

    assert_eq!(found.certificates[0].file, "chain.pem");
}

#[test]
fn reads_an_encrypted_zip() {
    let bench = Bench::new();
    zip(&bench, &format!("-P {PLAIN} chain.pem key.pem"));

    bench.assert_key_and_chain(&["a.zip"], PLAIN);
    bench.assert_needs_password("a.zip");
}

#[test]
fn letters_and_manuals_beside_the_certificates_are_passed_over() {
    let bench = Bench::new();
    bench.write("letter.txt", "Dzień dobry");
    write_oversized_manual(&bench);
    bench.pkcs12("a.p12", "", PLAIN);
    zip(&bench, "letter.txt manual.pdf a.p12");

    bench.assert_key_and_chain(&["a.zip"], PLAIN);
}

#[test]
fn a_locked_file_in_a_zip_is_named() {
    let bench = Bench::new();
    bench.pkcs12("a.p12", "", PLAIN);
    zip(&bench, "a.p12");

    let file = "a.p12".into();
    assert_eq!(bench.refusal("a.zip", &[]), Error::Password { file });
}

#[test]
fn a_zip_of_only_a_letter_is_refused_for_its_format() {
    let bench = Bench::new();
    bench.write("letter.txt", "Dzień dobry");
    zip(&bench, "letter.txt");

    let file = "a.zip".into();
    assert_eq!(bench.refusal("a.zip", &[]), Error::Format { file });
}

#[test]
fn a_zip_of_only_an_oversized_file_names_that_file() {
    let bench = Bench::new();
    write_oversized_manual(&bench);
    zip(&bench, "manual.pdf");

    let file = "manual.pdf".into();
    assert_eq!(bench.refusal("a.zip", &[]), Error::TooLarge { file });
}

#[test]
fn a_zip_is_read_up_to_the_most_files_and_refused_past_that() {
    let bench = Bench::new();
    let mut names = vec!["chain.pem".to_owned(), "key.pem".to_owned()];
    while names.len() < MOST_FILES_IN_A_ZIP {
        let name = format!("{}.txt", names.len());
        bench.write(&name, "Dzień dobry");
        names.push(name);
    }

    zip(&bench, &names.join(" "));
    bench.assert_key_and_chain(&["a.zip"], PLAIN);

    zip(&bench, "leaf.pem");
    let file = "a.zip".into();
    assert_eq!(bench.refusal("a.zip", &[]), Error::TooManyFiles { file });
}

#[test]
fn a_zip_that_was_cut_short_is_refused_as_broken() {
    let bench = Bench::new();
    zip(&bench, "chain.pem key.pem");
    let whole = bench.read("a.zip");
    bench.write("a.zip", &whole[..whole.len() / 2]);

    let error = bench.refusal("a.zip", &[]);

    assert!(matches!(error, Error::BrokenZip { file, .. } if file == "a.zip"));
}

#[test]
fn a_damaged_file_in_a_zip_is_named() {
    let bench = Bench::new();
    zip(&bench, "-0 chain.pem");
    let mut damaged = bench.read("a.zip");
    let middle = damaged.len() / 2;
    damaged[middle] ^= 1;
    bench.write("a.zip", damaged);

    let error = bench.refusal("a.zip", &[]);

    assert!(matches!(error, Error::Unreadable { file, .. } if file == "chain.pem"));
}
