//! What holds of the parser for any input. Property tests and fuzz targets both call this, and it
//! panics where that does not hold.

use crate::ber::Value;

/// Checks that whatever is read as BER is written as DER that reads the same.
pub fn ber(bytes: &[u8]) {
    if let Some(value) = Value::parse(bytes) {
        assert_eq!(Value::parse(&value.to_der()), Some(value));
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    /// Bytes that often make a tag or a length, so that many inputs parse.
    const LIKELY_BYTES: &[u8] = &[0, 1, 2, 4, 6, 0x24, 0x30, 0x80, 0x81, 0xa0];

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/seeds/ber");
        let seeds: Vec<_> = fs::read_dir(folder).unwrap().collect();
        assert!(!seeds.is_empty());

        for seed in seeds {
            super::ber(&fs::read(seed.unwrap().path()).unwrap());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5000,
            rng_seed: RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn whatever_is_read_is_written_so_that_it_reads_the_same(
            bytes in vec(select(LIKELY_BYTES), 0..24),
        ) {
            super::ber(&bytes);
        }
    }
}
