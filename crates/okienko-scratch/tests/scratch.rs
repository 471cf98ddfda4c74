//! A scratch file behaves as a plain file that only grows.

use std::io::{Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use okienko_scratch::ScratchFile;
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

#[derive(Debug, Clone)]
enum Step {
    Append(Vec<u8>),
    Seek(SeekFrom),
    Read(u64),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        2 => vec(any::<u8>(), 0..100).prop_map(Step::Append),
        1 => (0..400u64).prop_map(|to| Step::Seek(SeekFrom::Start(to))),
        1 => (-100..20i64).prop_map(|by| Step::Seek(SeekFrom::End(by))),
        1 => (-60..60i64).prop_map(|by| Step::Seek(SeekFrom::Current(by))),
        4 => (0..80u64).prop_map(Step::Read),
    ]
}

/// Takes the step, and returns what it read.
fn take_step(file: &mut (impl Read + Write + Seek), step: &Step) -> std::io::Result<Vec<u8>> {
    let mut read = Vec::new();
    match step {
        Step::Append(bytes) => {
            file.seek(SeekFrom::End(0))?;
            file.write_all(bytes)?;
        }
        Step::Seek(to) => {
            file.seek(*to)?;
        }
        Step::Read(length) => {
            file.take(*length).read_to_end(&mut read)?;
        }
    }
    Ok(read)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn reads_and_seeks_agree_with_a_vector(steps in vec(step(), 0..40)) {
        let mut scratch = ScratchFile::new()?;
        let mut model = Cursor::new(Vec::new());

        for step in &steps {
            prop_assert_eq!(take_step(&mut scratch, step).ok(), take_step(&mut model, step).ok());
            prop_assert_eq!(scratch.stream_position()?, model.position());
            prop_assert_eq!(scratch.size(), model.get_ref().len() as u64);
        }
    }
}

#[test]
fn megabytes_written_at_once_are_read_back_on_another_thread() {
    let content = "Zażółć gęślą jaźń.\n".repeat(200_000);
    let mut scratch = ScratchFile::new().unwrap();
    scratch.write_all(content.as_bytes()).unwrap();

    let reader = std::thread::spawn(move || {
        scratch.rewind().unwrap();
        std::io::read_to_string(scratch).unwrap()
    });

    assert!(reader.join().unwrap() == content);
}

#[test]
fn a_write_anywhere_but_at_the_end_is_refused_and_changes_nothing() {
    let mut scratch = ScratchFile::new().unwrap();
    scratch.write_all(b"first").unwrap();

    for position in [0, 4, 6] {
        scratch.seek(SeekFrom::Start(position)).unwrap();
        let refusal = scratch.write(b"second").unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Unsupported);
    }

    scratch.rewind().unwrap();
    assert_eq!(std::io::read_to_string(scratch).unwrap(), "first");
}
