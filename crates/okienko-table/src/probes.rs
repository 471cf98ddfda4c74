//! What holds of a table for any input. The property test and the fuzz target both call this.

use std::io::Write;

use crate::{Query, Table};

/// Panics unless a table's first rows, its count and its rows by number all agree.
pub fn table(bytes: &[u8]) {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    file.write_all(bytes).expect("room for it");

    let Ok(table) = Table::open(file.path(), None) else {
        return;
    };
    let Ok(count) = table.count() else {
        return;
    };

    let first_rows = &table.head().rows;
    assert_eq!(first_rows.len(), count.min(100));
    assert_eq!(&table.rows(None, 0, 100).expect("counted rows"), first_rows);

    let by_first_column = Query {
        sort_by: Some(0),
        ..Query::default()
    };
    table.view(&by_first_column).expect("counted rows");
}

#[cfg(test)]
mod tests {
    use std::fs;

    use proptest::{prelude::*, test_runner::RngSeed};

    #[test]
    fn the_fuzzers_seeds_and_past_findings_pass() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/seeds/table");
        let seeds: Vec<_> = fs::read_dir(folder).unwrap().collect();
        assert!(!seeds.is_empty());

        for seed in seeds {
            super::table(&fs::read(seed.unwrap().path()).unwrap());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 500,
            rng_seed: RngSeed::Fixed(1),
            ..Default::default()
        })]

        #[test]
        fn any_text_is_sniffed_as_one_consistent_table(
            text in "(\u{feff}|sep=;\n)?[aż1;,\t \u{a0}\"\r\n]{0,60}",
        ) {
            super::table(text.as_bytes());
        }
    }
}
